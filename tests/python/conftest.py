import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def build(root):
    return Path(os.environ.get("VGDLAB_BUILD", root / "build"))


@pytest.fixture(scope="session")
def shell():
    """Runs a command that must succeed, and gives what it printed."""

    def run(*words, **options):
        done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def command(build, shell):
    return lambda *words: shell(build / "vgdlab", *words)


@pytest.fixture(scope="session")
def run_folder(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("illuminated") / "run"
    command("illuminate", "zelda", "--iterations", 3, "--batch", 40, "--search-budget", 4000, "--out", folder)
    return folder
