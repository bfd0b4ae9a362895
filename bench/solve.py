#!/usr/bin/env python3
"""Reproduces the tables of bench/results/solve.md, on the Mario levels of the Video Game Level Corpus.

    bench/solve.py segments                  ten levels for each of some targets: their time and variety
    bench/solve.py sturgeon --sturgeon DIR   the same targets against a Sturgeon that is ready to run
    bench/solve.py explore                   the paper's experiment, and the unconstrained baseline

Times are processor time, but for the wall time of `explore`. Every level of ours is checked here once more,
for its patterns, counts and path, and the script stops at one that fails.
"""

import argparse
import itertools
import json
import os
import random
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
WIDTH, HEIGHT, MARGIN = 20, 14, 4
PAPER_SECONDS = {"nbr-plus": 0.98, "block2": 8.36, "ring": 150.09}
LEFT_OUT = ("mario-5-1", "mario-7-1")
NO_SOLUTION = 255  # Sturgeon's exit status
OPEN = "-Eo"

Level = list[str]
Cell = tuple[int, int]  # row, column
Target = tuple[int, int]  # the least density and difficulty of a cell of 10 by 2

SHAPES: dict[str, list[list[Cell]]] = {
    "nbr-plus": [[(0, 0), offset] for offset in ((0, 1), (1, 0), (0, -1), (-1, 0))],
    "block2": [[(0, 0), (0, 1), (1, 0), (1, 1)]],
    "ring": [[(row, column) for row in (-1, 0, 1) for column in (-1, 0, 1)]],
}
JUMPS: list[list[Cell]] = [
    [(-1, 0), (-2, 0), (-3, 0), (-4, 0), (-4, 1)],
    [(-1, 0), (-1, 1), (-2, 1), (-2, 2), (-3, 2), (-3, 3), (-4, 3), (-4, 4)],
]


# ---- An independent check ----


def patterns_in(level: Level, pattern: str) -> set[tuple[int, str]]:
    rows = [" " * (WIDTH + 2), *(f" {row} " for row in level), " " * (WIDTH + 2)]
    return {
        (index, "".join([rows[row + down][column + right] for down, right in shape]))
        for index, shape in enumerate(SHAPES[pattern])
        for row in range(1, HEIGHT + 1)
        for column in range(1, WIDTH + 1)
    }


def open_cells(level: Level) -> tuple[set[Cell], set[Cell]]:
    """All of them, and those with solid ground below."""
    free = {(row, column) for row in range(HEIGHT) for column in range(WIDTH) if level[row][column] in OPEN}
    return free, {(row, column) for row, column in free if row + 1 < HEIGHT and (row + 1, column) not in free}


def can_be_crossed(level: Level) -> bool:
    free, standing = open_cells(level)
    queue = [cell for cell in standing if cell[1] < MARGIN]
    reached = set(queue)
    for row, column in queue:
        arcs = [[(0, 1)], *JUMPS] if (row, column) in standing else [[(1, 0), (1, 1)]]
        for arc, side in itertools.product(arcs, (1, -1)):
            cells = [(row + down, column + side * right) for down, right in arc]
            fresh = set(itertools.takewhile(free.__contains__, cells)) - reached
            reached |= fresh
            queue += fresh
    return any(cell[1] >= WIDTH - MARGIN for cell in reached & standing)


def cell_of(level: Level) -> Target:
    tiles = "".join(level)
    return (len(tiles) - tiles.count("-")) // 10 * 10, (tiles.count("E") + level[-1].count("-")) // 2 * 2


# ---- Running things ----


@dataclass
class Cost:
    status: int
    cpu_seconds: float
    wall_seconds: float
    megabytes: float


def measure(command: list[str], folder: Path | None = None, most_seconds: int | None = None) -> Cost:
    started = time.monotonic()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if most_seconds:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (most_seconds, most_seconds))
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Cost(
        process.returncode,
        usage.ru_utime + usage.ru_stime,
        time.monotonic() - started,
        usage.ru_maxrss / 1024,
    )


@dataclass
class Run:
    cost: Cost
    summary: dict[str, Any]
    attempts: list[dict[str, Any]]
    levels: list[Level]

    def seconds(self) -> list[float]:
        return [attempt["seconds"] for attempt in self.attempts]


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.out: Path = options.out.resolve()
        self.out.mkdir(parents=True, exist_ok=True)
        self.files = [path for path in sorted(options.mario.glob("*.txt")) if path.stem not in LEFT_OUT]
        self.windows = [
            [row[column : column + WIDTH] for row in rows[-HEIGHT:]]
            for rows in (path.read_text().split() for path in self.files)
            for column in range(len(rows[0]) - WIDTH + 1)
        ]
        self.known: dict[str, set[tuple[int, str]]] = {}

    def targets(self) -> list[Target]:
        """Drawn evenly from the cells of the corpus's range."""
        densities, difficulties = zip(*map(cell_of, self.windows), strict=True)
        cells = itertools.product(
            range(min(densities), max(densities) + 1, 10), range(0, max(difficulties) + 1, 2)
        )
        return random.Random(self.options.seed).sample(list(cells), self.options.targets)

    def check(self, levels: list[Level], pattern: str) -> None:
        if pattern not in self.known:
            self.known[pattern] = set().union(*(patterns_in(window, pattern) for window in self.windows))
        for level in levels:
            if not patterns_in(level, pattern) <= self.known[pattern] or not can_be_crossed(level):
                sys.exit("this level breaks a pattern or has no path:\n" + "\n".join(level))
        if len(set(map(tuple, levels)) - set(map(tuple, self.windows))) != len(levels):
            sys.exit("a level repeats another, or an example")

    def run(self, command: str, pattern: str, name: str, arguments: list[str]) -> Run:
        folder = self.out / f"{name}-{pattern}"
        words = [self.options.program, command, *self.files, "--legend", self.options.mario / "smb.json"]
        words += ["--pattern", pattern, "--size", f"{WIDTH}x{HEIGHT}", "--seed", self.options.seed]
        words += ["--timeout", self.options.timeout]
        cost = measure([*map(str, words), *arguments, "--out", str(folder), "--force"])
        if cost.status not in (0, 1):
            sys.exit(f"{folder}: vgdlab exited with {cost.status}")
        summary = json.loads((folder / "summary.json").read_text())
        levels = [(folder / level["level"]).read_text().split() for level in summary["levels"]]
        self.check(levels, pattern)
        return Run(cost, summary, json.loads((folder / "times.json").read_text())["attempts"], levels)

    def solve(self, pattern: str, target: Target, count: int) -> Run:
        ranges = ["--density", f"{target[0]}:{target[0] + 9}", "--difficulty", f"{target[1]}:{target[1] + 1}"]
        run = self.run("solve", pattern, "solve", [*ranges, "--count", str(count), "--threads", "1"])
        if any(cell_of(level) != target for level in run.levels):
            sys.exit(f"a level misses the target {target}")
        return run


# ---- Sturgeon ----


def with_ends(level: Level) -> Iterator[Level]:
    """Sturgeon's start and goal are tiles, so it needs some examples that have them."""
    standing = sorted(open_cells(level)[1], key=lambda cell: (-cell[0], abs(cell[1] - WIDTH / 2)))
    starts, goals = (
        [cell for cell in standing if cell[1] in side]
        for side in (range(MARGIN), range(WIDTH - MARGIN, WIDTH))
    )
    for start, goal in zip(starts[:1], goals[:1], strict=False):
        marks = {start: "{", goal: "}"}
        yield [
            "".join(marks.get((row, column), tile) for column, tile in enumerate(level[row]))
            for row in range(HEIGHT)
        ]


class Sturgeon:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.work = bench.out / "sturgeon"
        self.work.mkdir(exist_ok=True)

    def call(self, script: str, *arguments: object, most_seconds: int | None = None) -> Cost:
        options = self.bench.options
        command = [options.python, options.sturgeon.resolve() / script, *arguments]
        cost = measure(list(map(str, command)), self.work, most_seconds)
        if cost.status > 0 and cost.status != NO_SOLUTION:
            sys.exit(f"Sturgeon's {script} exited with {cost.status}")
        return cost

    def learn(self, pattern: str) -> None:
        """This is kept for later runs, and its time is not counted."""
        if not (self.work / "mario.tile").exists():
            windows = self.bench.windows
            examples = windows + [marked for window in windows[::10] for marked in with_ends(window)]
            for index, level in enumerate(examples):
                (self.work / f"{index}.lvl").write_text("\n".join(level) + "\n")
            self.call(
                "input2tile.py",
                "--outfile",
                "mario.tile",
                "--textfile",
                *(f"{i}.lvl" for i in range(len(examples))),
            )
        if not (self.work / f"{pattern}.scheme").exists():
            template = pattern.replace("block2", "block,2")
            self.call(
                "tile2scheme.py",
                "--outfile",
                f"{pattern}.scheme",
                "--tilefile",
                "mario.tile",
                "--pattern",
                template,
            )

    def solve(self, pattern: str, target: Target) -> Cost:
        """Density is asked for as a count of the background: the smallest constraint that says it."""
        background, difficulty = WIDTH * HEIGHT - len("{}") - target[0], target[1]
        everywhere, bottom = (0, 0, HEIGHT, WIDTH), (HEIGHT - 1, 0, HEIGHT, WIDTH)
        return self.call(
            "scheme2output.py",
            *(
                "--outfile",
                "level",
                "--schemefile",
                f"{pattern}.scheme",
                "--size",
                HEIGHT,
                WIDTH,
                "--pattern-hard",
            ),
            *(
                "--reach-start-goal",
                "l-r",
                MARGIN,
                "--reach-connect",
                f"--src {{ --dst }} --move platform --open={OPEN}",
            ),
            *("--custom", "text-count", *everywhere, "-", background - 9, background, "hard"),
            *("--custom", "text-count", *everywhere, "E", *bottom, "-", difficulty, difficulty + 1, "hard"),
            most_seconds=self.bench.options.most_seconds,
        )


# ---- The tables ----


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*cells: str) -> None:
    row(*cells)
    print("|" + "---|" * len(cells))


def variety(levels: list[Level]) -> float:
    pairs = itertools.combinations(map("".join, levels), 2)
    return statistics.mean(sum(a != b for a, b in zip(one, other, strict=True)) for one, other in pairs)


def segments(bench: Bench) -> None:
    head(
        "Pattern",
        "Median attempt",
        "Below the paper's mean",
        "Whole command, for each level",
        "Tiles that differ: mean",
        "Least",
    )
    for pattern in bench.options.patterns:
        runs = [bench.solve(pattern, target, 10) for target in bench.targets()]
        median = statistics.median(seconds for run in runs for seconds in run.seconds())
        whole = statistics.median(run.cost.cpu_seconds / len(run.attempts) for run in runs)
        varieties = [variety(run.levels) for run in runs if len(run.levels) > 1]
        times = (
            f"{1000 * median:.1f} ms",
            f"{PAPER_SECONDS[pattern] / median:,.0f}×",
            f"{1000 * whole:.0f} ms",
        )
        row(pattern, *times, round(statistics.mean(varieties)), round(min(varieties)))


def sturgeon(bench: Bench) -> None:
    if not bench.options.sturgeon:
        sys.exit("give the folder of a Sturgeon with --sturgeon, and its interpreter with --python")
    peer = Sturgeon(bench)
    head("Pattern", "Sturgeon", "Cut off", "Ours, one level", "Ratio", "Ours, each of ten", "Ratio")
    for pattern in bench.options.patterns:
        peer.learn(pattern)
        costs = [peer.solve(pattern, target) for target in bench.targets()]
        theirs = statistics.median(cost.cpu_seconds for cost in costs)
        cut_off = sum(cost.status < 0 for cost in costs)
        bound = "over " if 2 * cut_off >= len(costs) else ""
        cells = [f"{bound}{theirs:.1f} s", f"{cut_off} of {len(costs)}"]
        for count in (1, 10):
            runs = [bench.solve(pattern, target, count) for target in bench.targets()]
            ours = statistics.median(run.cost.cpu_seconds / len(run.attempts) for run in runs)
            cells += [f"{1000 * ours:.0f} ms", f"{bound}{theirs / ours:,.0f}×"]
        row(pattern, *cells)


def explore(bench: Bench) -> None:
    head(
        *(
            "Pattern",
            "Attempts",
            "Levels",
            "Proofs",
            "Timed out",
            "Cells full",
            "Median attempt",
            "Wall",
            "CPU",
            "MB",
        ),
        *("Cells of its levels", "Of the baseline's", "Cells in all", "With the baseline"),
    )
    for pattern in bench.options.patterns:
        run = bench.run("explore", pattern, "explore", ["--bins", "10x2"])
        blind = bench.run(
            "explore", pattern, "baseline", ["--bins", "10x2", "--baseline", str(len(run.levels))]
        )
        outcomes = [run.summary["attempts"][key] for key in ("level", "impossible", "timed_out")]
        statuses = [target["status"] for target in run.summary["targets"]]
        times = [f"{1000 * statistics.median(run.seconds()):.1f} ms"]
        times += [f"{seconds:.0f} s" for seconds in (run.cost.wall_seconds, run.cost.cpu_seconds)]
        new = [set(map(cell_of, levels)) for levels in (run.levels, blind.levels)]
        cells = [*map(len, new), *(len(made | set(map(cell_of, bench.windows))) for made in new)]
        full = f"{statuses.count('full')} of {len(statuses)}"
        row(pattern, len(run.attempts), *outcomes, full, *times, round(run.cost.megabytes), *cells)


def main() -> None:
    tables = {table.__name__: table for table in (segments, sturgeon, explore)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", choices=tables)
    parser.add_argument("--patterns", nargs="+", choices=PAPER_SECONDS, default=list(PAPER_SECONDS))
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "vgdlab")
    parser.add_argument(
        "--mario", type=Path, default=ROOT.parent / "shared" / "vglc" / "mario", help="the corpus's folder"
    )
    parser.add_argument(
        "--out", type=Path, default=ROOT / "build" / "bench-solve", help="for the run folders"
    )
    parser.add_argument("--targets", type=int, default=25, help="how many cells to draw")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=20, help="for each of our attempts")
    parser.add_argument("--sturgeon", type=Path, help="the folder that holds its scheme2output.py")
    parser.add_argument("--python", default=sys.executable, help="an interpreter that has its packages")
    parser.add_argument("--most-seconds", type=int, default=15, help="after which it is cut off")
    options = parser.parse_args()
    bench = Bench(options)
    if not bench.files:
        sys.exit(f"{options.mario} holds no levels; give the corpus's Super Mario Bros. folder with --mario")
    print(f"{len(bench.windows):,} windows\n")
    tables[options.table](bench)


if __name__ == "__main__":
    main()
