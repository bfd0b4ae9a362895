"""The two promises: what a release stored still opens, and what it offered is still there.

tests/released/ holds files as each release wrote them. Never edit or regenerate them.
"""

import json
import re
import shutil
import sys

import pytest


@pytest.fixture
def release(root, tmp_path, monkeypatch):
    folder = shutil.copytree(root / "tests/released/1e9af81", tmp_path / "release")
    monkeypatch.chdir(folder)
    return folder


def read(path):
    return json.loads(path.read_text())


def test_its_flags_and_symbols_are_still_offered(release, command, shell, build):
    offers = read(release / "offers.json")
    for name, flags in offers["flags"].items():
        assert set(flags.split()) <= set(re.findall(r"^ +(--[a-z-]+)", command(name, "--help"), re.M)), name
    exported = shell("nm", "-D", "--defined-only", build / "libvgdlab.so.0").split()
    assert set(offers["symbols"]) <= set(exported)


def test_its_run_replays_as_stated(release, command):
    summary = read(release / "elites/summary.json")
    assert len(summary["levels"]) == 14
    for level in summary["levels"]:
        files = [f"elites/{name}" for name in (summary["game"], level["level"], level["actions"])]
        end = json.loads(command("replay", *files, "--json"))
        for key in ("result", "score", "ticks", "mechanics"):
            assert end[key] == level[key], level["level"]


@pytest.mark.parametrize(
    ("line", "folder"),
    [
        ("illuminate zelda --iterations 5", "elites"),
        ("tutorial zelda", "stopped-course"),
        ("bench elites --agents idle,mcts --seeds 4 --budget 2000", "stopped-bench"),
    ],
)
def test_its_runs_resume(release, command, line, folder):
    before = read(release / folder / "summary.json")
    command(*line.split(), "--out", folder, "--resume")
    after = read(release / folder / "summary.json")
    assert after["complete"] and after != before and set(before) <= set(after)


@pytest.mark.parametrize(
    "line",
    [
        "sample zelda.safetensors --count 2 --unfiltered",
        "evolve --game zelda --style style.json --count 1 --generations 5",
        "bench elites --agents agent.lua --seeds 1 --budget 50",
    ],
)
def test_its_model_style_and_agent_still_serve(release, command, line):
    assert json.loads(command(*line.split(), "--out", "new", "--json"))["complete"]


def test_its_python_program_and_pickle_still_work(release, shell):
    shell(sys.executable, release / "use.py")


def test_the_python_program_of_every_shared_release_still_works(root, shell):
    programs = sorted(root.glob("../shared/released/*/use.py"))
    if not programs:
        pytest.skip("the files of past releases are not at ../shared/released")
    for program in programs:
        shell(sys.executable, program)
