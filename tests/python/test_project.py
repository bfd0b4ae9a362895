"""Rules of the source tree that no compiler checks."""

import re

LAYERS = ["base", "vgdl", "engine", "agents", "generators", "render", "cli", "python"]
# The shared folders of generators/, lowest first. Every other folder there is a generator.
SHARED = ["game", "analysis", "judge", "edit", "corpus", "style", "run", "elites", "maps"]
# The one exception, by design: a course is made of searches for levels.
BUILDS_ON = {"tutorial": ["generate"]}


def test_includes_point_one_way(root):
    wrong = [
        f"{path.relative_to(root)} includes {folder}/"
        for rank, layer in enumerate(LAYERS)
        for path in (root / layer).rglob("*.[ch]")
        for folder in re.findall(r'^#include "(\w+)/', path.read_text(), re.MULTILINE)
        if folder not in ["vgdlab", *LAYERS[: rank + 1]]
    ]
    assert wrong == []


def test_generators_include_only_themselves_and_lower_shared_folders(root):
    folders = [folder for folder in (root / "generators").iterdir() if folder.is_dir()]
    wrong = []
    for folder in folders:
        below = SHARED[: SHARED.index(folder.name)] if folder.name in SHARED else SHARED
        wrong += [
            f"{path.relative_to(root)} includes generators/{other}/"
            for path in folder.rglob("*.[ch]")
            for other in re.findall(r'^#include "generators/(\w+)/', path.read_text(), re.MULTILINE)
            if other not in [folder.name, *below, *BUILDS_ON.get(folder.name, [])]
        ]
    assert {"generate", "illuminate", *SHARED} <= {folder.name for folder in folders}
    assert wrong == []


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """Those that GitHub makes of a page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each link that stays within the project."""
    for target in re.findall(r"\]\(([^):]+)\)", prose(page)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path if path else page).resolve(), anchor


def test_the_docs_link_to_files_and_headings_that_exist(root):
    pages = [root / "README.md", *root.glob("docs/*.md"), *root.glob("bench/results/*.md")]
    broken = [
        f"{page.relative_to(root)}: {file}#{anchor}"
        for page in pages
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_readme_links_to_every_page_and_the_manual_to_every_result(root):
    pages = {page.resolve() for page in root.glob("docs/*.md")}
    results = {page.resolve() for page in root.glob("bench/results/*.md")}
    assert pages - {file for file, _ in links(root / "README.md")} == set()
    assert results - {file for page in pages for file, _ in links(page)} == set()
