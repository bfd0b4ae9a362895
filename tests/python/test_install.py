"""What `cmake --install` and CPack give, used from outside the checkout."""

import os
import subprocess

import pytest

QUICK = ["--iterations", 2, "--batch", 30, "--search-budget", 3000]


@pytest.fixture(scope="module")
def prefix(build, shell, tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    shell("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def test_the_program_finds_its_games(prefix, shell, tmp_path):
    shell(prefix / "bin/vgdlab", "illuminate", "zelda", *QUICK, "--out", "run", cwd=tmp_path)
    assert (tmp_path / "run/levels/000.txt").is_file()


def test_the_c_example_builds_with_pkg_config_and_with_cmake(root, prefix, shell, tmp_path):
    (package,) = prefix.glob("**/vgdlab.pc")
    environment = os.environ | {
        "PKG_CONFIG_PATH": str(package.parent),
        "LD_LIBRARY_PATH": str(package.parents[1]),
    }
    flags = shell("pkg-config", "--cflags", "--libs", "vgdlab", env=environment).split()
    games = shell("pkg-config", "--variable=gamesdir", "vgdlab", env=environment).strip()
    shell("cc", root / "examples/c/rollouts.c", *flags, "-o", tmp_path / "by-hand")
    shell("cmake", "-S", root / "examples/c", "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    shell("cmake", "--build", tmp_path)
    for program in ("by-hand", "rollouts"):
        assert "of 1000 plays" in shell(
            tmp_path / program, f"{games}/zelda/zelda.txt", f"{games}/zelda/zelda_lvl0.txt", env=environment
        )


def test_the_manual_has_every_command(prefix, command):
    page = (prefix / "share/man/man1/vgdlab.1").read_text()
    names = command("--complete", "").split()
    assert len(names) > 10
    assert [name for name in names if f".SS vgdlab {name} " not in page] == []


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("illu", "illuminate"),
        ("illuminate zel", "zelda"),
        ("train --ep", "--epochs"),
        ("tutorial zelda --need getkey,to", "getkey,touchgoal"),
    ],
)
def test_bash_completes(prefix, shell, tmp_path, words, offered):
    script = f"""source {prefix}/share/bash-completion/completions/vgdlab
        COMP_WORDS=(vgdlab {words}); COMP_CWORD={len(words.split())}
        _vgdlab {prefix}/bin/vgdlab; echo "${{COMPREPLY[@]}}" """
    assert shell("bash", "-c", script, cwd=tmp_path).split() == [offered]


@pytest.mark.skipif(subprocess.call(["sh", "-c", "command -v dpkg-shlibdeps"]) != 0, reason="not Debian")
def test_the_debian_package_works_and_names_its_libraries(build, shell, tmp_path):
    shell("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("vgdlab_*.deb")
    assert "liblua5.4" in shell("dpkg-deb", "--field", package, "Depends")
    shell("dpkg-deb", "--extract", package, tmp_path / "root")
    shell(tmp_path / "root/usr/bin/vgdlab", "illuminate", "zelda", *QUICK, "--out", "run", cwd=tmp_path)
    assert (tmp_path / "run/report.html").is_file()
