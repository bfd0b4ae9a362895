#!/usr/bin/env python3
"""Reproduces the tables of bench/results/illuminate.md.

    bench/generators.py paper      the paper's four experiments
    bench/generators.py elites     default `illuminate` on every GVGAI game
    bench/generators.py threads    one thread, two threads, and a run that is killed and resumed

Every level that a run lists is replayed, and the script stops if one does not give what its summary states.
"""

import argparse
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent

# The paper's count of elites, and the settings in which its experiments differ from each other.
PAPER: dict[str, tuple[int, list[str]]] = {
    "zelda": (25, []),
    "solarfox": (10, ["--fresh", "0.1", "--tile-weight", "0.2"]),
    "plants": (14, ["--tile-weight", "0.2"]),
    "realportals": (231, []),
}


@dataclass
class Run:
    summary: dict[str, Any]
    cpu_seconds: float
    wall_seconds: float
    megabytes: float

    @property
    def levels(self) -> list[dict[str, Any]]:
        return list(self.summary["levels"])

    @property
    def cost(self) -> str:
        return f"{self.cpu_seconds:.0f}" + ("" if self.summary["complete"] else ", stopped")


def stop_after(pid: int, cpu_seconds: float) -> None:
    """Returns when a child has ended, or has used its time and been sent Ctrl-C."""
    while True:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        if fields[0] == "Z":
            return
        if int(fields[11]) + int(fields[12]) >= cpu_seconds * os.sysconf("SC_CLK_TCK"):
            os.kill(pid, signal.SIGINT)
            return
        time.sleep(0.2)


@dataclass
class Bench:
    program: Path
    shared: Path
    out: Path
    threads: int
    names: list[str]
    options: list[str]
    bundled: bool
    every: int
    limit: float

    def games(self) -> list[Path]:
        folder = ROOT / "games" if self.bundled else self.shared / "gvgai"
        found = (path for path in folder.glob("*/*.txt") if "_lvl" not in path.name)
        wanted = (path for path in found if not self.names or path.stem in self.names)
        return sorted(wanted, key=lambda path: path.stem.lower())[:: self.every]

    def paper_game(self, name: str) -> list[str]:
        game = self.shared / "gvgai" / "gridphysics" / f"{name}.txt"
        return [str(game), "--mechanics", str(self.shared / "mechanics" / f"{name}.json")]

    def start(self, name: str, arguments: list[str]) -> subprocess.Popen[bytes]:
        command = [str(self.program), *arguments, *self.options, "--out", str(self.out / name)]
        command += [] if "--threads" in arguments else ["--threads", str(self.threads)]
        command += [] if "--resume" in arguments else ["--force"]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def run(self, name: str, arguments: list[str]) -> Run:
        started = time.monotonic()
        process = self.start(name, arguments)
        if self.limit:
            stop_after(process.pid, self.limit)
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.monotonic() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"{name}: vgdlab exited with {process.returncode}")
        summary = json.loads((self.out / name / "summary.json").read_text())
        self.check_replays(self.out / name, summary)
        return Run(summary, usage.ru_utime + usage.ru_stime, wall_seconds, usage.ru_maxrss / 1024)

    def check_replays(self, folder: Path, summary: dict[str, Any]) -> None:
        preset = ["--preset", "paper"] if summary["events"] == "every" else []
        for level in summary["levels"]:
            files = [str(folder / name) for name in (summary["game"], level["level"], level["actions"])]
            command = [str(self.program), "replay", *files, *preset, "--json"]
            outcome = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
            if any(outcome[key] != level[key] for key in ("result", "score", "ticks", "mechanics")):
                sys.exit(f"{files[1]} replays to {outcome}")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*cells: str) -> None:
    row(*cells)
    print("|" + "---|" * len(cells))


def paper(bench: Bench) -> None:
    head(
        "Game",
        "Paper's elites",
        "Our elites",
        "Won",
        "Cells",
        "Ticks simulated",
        "Seconds",
        "CPU seconds",
        "MB",
    )
    for name in bench.names or PAPER:
        theirs, settings = PAPER[name]
        run = bench.run(
            f"paper-{name}", ["illuminate", *bench.paper_game(name), "--preset", "paper", *settings]
        )
        won = sum(level["result"] == "win" for level in run.levels)
        ticks = f"{run.summary['simulated'] / 1e6:.0f} million"
        costs = (ticks, round(run.wall_seconds), round(run.cpu_seconds), round(run.megabytes))
        row(name, theirs, len(run.levels), won, run.summary["cells"], *costs)


def elites(bench: Bench) -> None:
    head("Game", "Elites", "Won only by playing", "CPU seconds", "Why none")
    for game in bench.games():
        run = bench.run(f"elites-{game.stem}", ["illuminate", str(game)])
        played = sum(not level["idle_wins"] for level in run.levels)
        row(game.stem, len(run.levels), played, run.cost, run.summary.get("explanation", ""))


def contents(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in [folder / "summary.json", *folder.glob("levels/*")]}


def threads(bench: Bench) -> None:
    head("Game", "One thread, s", "Two threads, s", "Ratio", "Same on both, and after SIGKILL")
    for name in bench.names or PAPER:
        search = ["illuminate", *bench.paper_game(name)]
        one = bench.run("one", [*search, "--threads", "1"]).wall_seconds
        two = bench.run("two", [*search, "--threads", "2"]).wall_seconds
        victim = bench.start("killed", [*search, "--threads", "2"])
        time.sleep(0.6 * two)
        victim.kill()
        victim.wait()
        bench.run("killed", [*search, "--threads", "2", "--resume"])
        same = contents(bench.out / "one") == contents(bench.out / "two") == contents(bench.out / "killed")
        row(name, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}", "yes" if same else "NO")


def main() -> None:
    tables: dict[str, Callable[[Bench], None]] = {table.__name__: table for table in (paper, elites, threads)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", choices=tables)
    parser.add_argument("names", nargs="*", help="only these games")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "vgdlab")
    parser.add_argument(
        "--shared", type=Path, default=ROOT.parent / "shared", help="has gvgai/ and mechanics/"
    )
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "generators", help="for the run folders")
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--options", default="", help="more for vgdlab, as in --options='--seed 2'")
    parser.add_argument("--bundled", action="store_true", help="the bundled games, in place of GVGAI's")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth game, by name")
    parser.add_argument("--limit", type=float, default=0, metavar="S", help="stop a run after S CPU seconds")
    given = parser.parse_args()
    program = given.program.resolve()
    bench = Bench(
        program,
        given.shared,
        given.out,
        given.threads,
        given.names,
        given.options.split(),
        given.bundled,
        given.every,
        given.limit,
    )
    tables[given.table](bench)


if __name__ == "__main__":
    main()
