"""Each kind of report, opened from its file in Chromium."""

import json
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

PLATFORM = "--legend {root}/examples/platform/legend.json --size 20x14"
EXAMPLES = "{root}/examples/platform/meadow.txt " + PLATFORM + " --pattern nbr-plus"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for argument in (
        "--headless=new",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--window-size=1280,900",
    ):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    driver = shutil.which("chromedriver")
    assert driver, "install chromium and chromium-driver"
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


def find(browser, selector):
    return browser.find_elements(By.CSS_SELECTOR, selector)


def show(browser, page):
    browser.get(page.as_uri())
    WebDriverWait(browser, 60).until(lambda _: find(browser, "main") or print(browser.get_log("browser")))
    assert browser.get_log("browser") == []


def test_the_gallery_filters_by_mechanic_and_plays_a_win(browser, run_folder):
    levels = json.loads((run_folder / "summary.json").read_text())["levels"]
    with_sword = sum("sword-kill" in level["mechanics"] for level in levels)
    show(browser, run_folder / "report.html")
    assert len(find(browser, ".card")) == len(levels) > with_sword > 0
    (chip,) = (chip for chip in find(browser, "button.chip") if chip.text.startswith("sword-kill"))
    chip.click()
    assert len(find(browser, ".card")) == with_sword
    find(browser, ".card")[0].click()
    find(browser, "dialog .player")[0].send_keys(Keys.END)
    assert "Won" in find(browser, "dialog .status")[0].text
    assert any("sword-kill" in lane.text for lane in find(browser, "dialog .lane.fired"))
    assert browser.get_log("browser") == []


def test_the_gallery_says_which_labels_are_needed(browser, run_folder):
    levels = json.loads((run_folder / "summary.json").read_text())["levels"]
    assert all(list(level["labels"]) == level["mechanics"] for level in levels)
    assert {level["labels"]["getkey"] for level in levels} == {"needed"}
    index = next(i for i, level in enumerate(levels) if level["labels"].get("stepback") == "optional")
    show(browser, run_folder / "report.html")
    browser.execute_script(f"location.hash = '{index:03}'")
    chips = WebDriverWait(browser, 60).until(lambda _: find(browser, "dialog .labels .chip"))
    assert {"getkey needed", "stepback optional"} <= {chip.text for chip in chips}


@pytest.fixture(scope="module")
def generated(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated") / "run"
    command("generate", "vault", "--effort", 0.02, "--out", folder)
    return folder


def test_generated_levels_are_grouped_and_filtered(browser, generated):
    summary = json.loads((generated / "summary.json").read_text())
    levels = summary["levels"]
    show(browser, generated / "report.html")
    assert len(find(browser, ".card")) == len(levels)
    assert len(find(browser, ".group")) == len({tuple(level["needs"]) for level in levels})
    pushing = sum("push" in level["needs"] for level in levels)
    assert 0 < pushing < len(levels)
    (chip,) = (chip for chip in find(browser, "button.chip") if chip.text.startswith("push"))
    for count in pushing, len(levels) - pushing, len(levels):
        chip.click()
        assert len(find(browser, ".card")) == count
    hazard = next(name for level in levels for name in level["hazards"])
    next(chip for chip in find(browser, "button.chip") if chip.text.startswith(hazard)).click()
    assert len(find(browser, ".card")) == sum(hazard in level["hazards"] for level in levels)
    next(button for button in find(browser, "button") if button.text == "Clear the filter").click()
    find(browser, "input[aria-label='Least challenge']")[0].send_keys(Keys.RIGHT, Keys.RIGHT)
    assert len(find(browser, ".card")) == sum(level["challenge"] >= 1 for level in levels) < len(levels)
    assert summary["missing"][0]["reason"] in find(browser, ".gaps")[0].text


def test_a_generated_level_shows_its_evidence_until_it_is_edited(browser, command, generated, tmp_path):
    show(browser, generated / "report.html")
    find(browser, ".card")[0].click()
    assert "leave proved, and essential" in find(browser, "dialog .findings")[0].text
    find(browser, "dialog .player")[0].send_keys(Keys.END)
    assert "Won" in find(browser, "dialog .status")[0].text
    edited = shutil.copytree(generated, tmp_path / "run")
    (edited / "levels/000.txt").write_text("wwwww\nwA.ew\nwwwww\n")
    command("render", edited, "--out", tmp_path / "again.html")
    show(browser, tmp_path / "again.html")
    find(browser, ".card:has(.changed)")[0].click()
    assert "proved" not in find(browser, "dialog")[0].text
    assert browser.get_log("browser") == []


@pytest.mark.parametrize(
    ("words", "heading"),
    [
        ("tutorial zelda --need getkey", "key"),
        ("bench zelda --agents idle,random --seeds 1", "idle"),
        (f"solve {EXAMPLES} --count 2", "Levels"),
        (f"explore {EXAMPLES} --bins 2x1", "range"),
        (f"evolve {PLATFORM} --style meadow --count 1 --generations 3", "Convergence"),
        ("sketch --count 3000 --rounds 1", "F16 exploration balance"),
        ("sketch --game zelda --count 50", "confirmed by the judge"),
    ],
    ids=lambda value: value.split()[0],
)
def test_every_report_draws_without_an_error(browser, command, root, tmp_path, words, heading):
    command(*(word.format(root=root) for word in words.split()), "--out", tmp_path / "run")
    show(browser, tmp_path / "run/report.html")
    assert heading in find(browser, "main")[0].text
    assert find(browser, "canvas, svg")


def test_an_analysis_plays_its_evidence_until_the_level_is_edited(browser, command, tmp_path):
    level = tmp_path / "pen.txt"
    level.write_text("wwwwww\nwA+..w\nww2wgw\nwwwwww\n")
    command("analyze", "zelda", level, "--budget", "2e6", "--out", tmp_path / "run")
    show(browser, tmp_path / "run/report.html")
    assert "proved" in find(browser, ".evidence .findings")[0].text
    find(browser, ".player")[0].send_keys(Keys.END)
    assert "Won" in find(browser, ".status")[0].text
    (tmp_path / "run/levels/000.txt").write_text("wwwww\nwA+gw\nwwwww\n")
    command("render", tmp_path / "run", "--out", tmp_path / "again.html")
    show(browser, tmp_path / "again.html")
    assert "This level has changed" in find(browser, "main")[0].text
    assert "proved" not in find(browser, "main")[0].text


def test_markup_in_a_mechanics_name_stays_text(browser, command, tmp_path):
    name = "</script><img src=x id=planted>"
    mechanics = tmp_path / "mechanics.json"
    mechanics.write_text(
        json.dumps([{"name": name, "any": [{"effect": "transformTo", "a": "nokey", "b": "key"}]}])
    )
    command(
        "illuminate",
        "zelda",
        "--mechanics",
        mechanics,
        "--iterations",
        1,
        "--batch",
        30,
        "--out",
        tmp_path / "run",
    )
    show(browser, tmp_path / "run/report.html")
    assert name in find(browser, "main")[0].text
    assert not find(browser, "#planted")
