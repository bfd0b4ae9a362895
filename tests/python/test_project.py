"""Rules of the source tree that no compiler checks."""

import re

LAYERS = ["base", "vgdl", "engine", "agents", "generators", "cli", "python"]


def test_includes_point_one_way(root):
    wrong = [
        f"{path.relative_to(root)} includes {folder}/"
        for rank, layer in enumerate(LAYERS)
        for path in (root / layer).rglob("*.[ch]")
        for folder in re.findall(r'^#include "(\w+)/', path.read_text(), re.MULTILINE)
        if folder not in ["vgdlab", *LAYERS[: rank + 1]]
    ]
    assert wrong == []


def test_the_docs_link_to_files_that_exist_and_the_readme_to_every_page(root):
    pages = sorted(root.glob("docs/*.md"))
    readme = root / "README.md"
    broken = [
        f"{page.name}: {target}"
        for page in [readme, *pages]
        for target in re.findall(r"\]\(([^):#]+)(?:#[^)]*)?\)", page.read_text())
        if not (page.parent / target).exists()
    ]
    assert broken == []
    assert [page.name for page in pages if f"(docs/{page.name})" not in readme.read_text()] == []
