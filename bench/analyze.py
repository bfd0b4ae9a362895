#!/usr/bin/env python3
"""Reproduces the tables of bench/results/analyze.md.

    bench/analyze.py sokoban DIR      shortest wins, and challenge against people; DIR has players.csv
    bench/analyze.py gvgai DIR...     every level in folders of GVGAI's games

Each level gets a process of its own, on one thread. Times are processor time.
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
REFUSED = 2  # the exit status for bad input


@dataclass
class Outcome:
    name: str
    status: int
    seconds: float
    megabytes: float
    found: dict[str, Any]  # empty if the level was not analysed


def analyze(options: argparse.Namespace, game: Path, level: Path) -> Outcome:
    command = [options.program, "analyze", game, level, "--json", "--threads", "1"]
    command += ["--budget", options.budget] if options.budget else []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    found = json.loads(output)["levels"][0] if process.returncode == 0 else {}
    seconds = usage.ru_utime + usage.ru_stime
    outcome = Outcome(level.stem, process.returncode, seconds, usage.ru_maxrss / 1024, found)
    if options.log:
        with options.log.open("a") as log:
            print(json.dumps(asdict(outcome)), file=log)
    return outcome


def ranks(values: Sequence[float]) -> list[float]:
    return [sum((other < value) + (other == value) / 2 for other in values) for value in values]


def spearman(a: Sequence[float], b: Sequence[float]) -> float:
    return statistics.correlation(ranks(a), ranks(b))


def print_costs(outcomes: Sequence[Outcome]) -> None:
    slowest = max(outcomes, key=lambda outcome: outcome.seconds)
    largest = max(outcomes, key=lambda outcome: outcome.megabytes)
    seconds = [outcome.seconds for outcome in outcomes]
    print(f"time: {sum(seconds):.0f} s in all, median {statistics.median(seconds):.2f} s")
    print(f"slowest: {slowest.name}, {slowest.seconds:.1f} s")
    print(f"largest: {largest.name}, {largest.megabytes:.0f} MB")
    print(f"most work: {max(outcome.found.get('spent', 0) for outcome in outcomes)}")
    print("refused:", [outcome.name for outcome in outcomes if outcome.status == REFUSED])
    print("failed:", [outcome.name for outcome in outcomes if outcome.status not in (0, REFUSED)])


def sokoban(options: argparse.Namespace) -> None:
    (folder,) = options.folders
    with (folder / "players.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    outcomes = [analyze(options, folder / "warehouse.txt", folder / row["level"]) for row in rows]
    pairs = [(row, outcome.found) for row, outcome in zip(rows, outcomes, strict=True)]
    proved = [(row, found) for row, found in pairs if found.get("shortest")]
    print(f"shortest proved: {len(proved)} of {len(rows)}")
    print(f"as listed: {sum(found['shortest'] == int(row['shortest']) for row, found in proved)}")
    for row, found in pairs:
        if found.get("shortest") != int(row["shortest"]):
            print(f"  {row['level']}: {found.get('shortest')}, listed {row['shortest']}")
    print(f"exhausted: {sum(found.get('exhausted', False) for _, found in pairs)}")
    print_costs(outcomes)
    for methods in (("decisions", "agent"), ("decisions",)):
        rated = [(row, found) for row, found in pairs if found.get("challenge_method") in methods]
        failures = [1 - int(row["solved"]) / int(row["played"]) for row, _ in rated]
        challenge = spearman([found["challenge"] for _, found in rated], failures)
        length = spearman([int(row["shortest"]) for row, _ in rated], failures)
        print(f"{len(rated)} rated by {' or '.join(methods)}: challenge {challenge:.3f}, length {length:.3f}")


def gvgai(options: argparse.Namespace) -> None:
    levels = [level for folder in options.folders for level in sorted(folder.glob("*_lvl[0-9].txt"))]
    outcomes = [
        analyze(options, level.with_stem(level.stem.rpartition("_lvl")[0]), level) for level in levels
    ]
    counts: Counter[str] = Counter()
    for found in (outcome.found for outcome in outcomes if outcome.found):
        counts.update(["analysed", f"winnable {found['winnable']}"])
        counts.update(key for key in ("chance", "exhausted", "shortest", "unsettled") if found[key])
        counts.update(f"needs {how}" for how in found["needs"].values())
        counts.update(f"levels with a need {how}" for how in set(found["needs"].values()))
        counts[f"challenge by {found['challenge_method']}"] += 1
    for key, count in sorted(counts.items()):
        print(f"{key}: {count}")
    print_costs(outcomes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("table", choices=("sokoban", "gvgai"))
    parser.add_argument("folders", type=Path, nargs="+", metavar="DIR")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "vgdlab")
    parser.add_argument("--budget", help="in place of the default")
    parser.add_argument("--log", type=Path, help="adds a line of JSON to this file for each level")
    options = parser.parse_args()
    {"sokoban": sokoban, "gvgai": gvgai}[options.table](options)


if __name__ == "__main__":
    main()
