#!/usr/bin/env python3
"""Reproduces the tables of bench/results/tutorials.md.

    bench/tutorials.py --out DIR [--effort X] [--examiner FILE] GAME_OR_FOLDER...

A source is a bundled game's name, a game file, or a folder of games. Each game gets a process of its own,
on one thread. One that has used up --seconds of processor time is stopped as by Ctrl-C, and counts with the
levels that it has. A game that DIR has a result for is not run again.

The examiner is a Python file with a class Examiner(program), whose run(folder, most) gives for each level
"held", "straight", "mashed" and "bypassed". Without one, those columns stay empty.
"""

import argparse
import json
import os
import runpy
import signal
import statistics
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
FINALE_TICKS, FINALE_MASHED, RISE = 20, 0.01, 0.7

Result = dict[str, Any]


def processor_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def make_course(options: argparse.Namespace, game: Path, folder: Path) -> Result:
    command = [options.program, "tutorial", game, "--out", folder, "--force", "--threads", "1"]
    command += ["--effort", options.effort, "--seed", options.seed]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        is_stopped = False
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            if not is_stopped and processor_seconds(process.pid) >= options.seconds:
                process.send_signal(signal.SIGINT)
                is_stopped = True
            time.sleep(0.1)
        process.returncode = os.waitstatus_to_exitcode(ended[1])
    seconds = round(ended[2].ru_utime + ended[2].ru_stime)
    return {"game": game.stem, "status": process.returncode, "stopped": is_stopped, "seconds": seconds}


def rise(values: list[float]) -> float | None:
    """Spearman's correlation of some values with their order. Equal values share the mean of their ranks."""
    if len(values) < 3 or len(set(values)) == 1:
        return None
    ranks = [sum(other < value for other in values) + values.count(value) / 2 for value in values]
    return round(statistics.correlation(ranks, range(len(ranks))), 2)


def layout(path: Path) -> tuple[str, ...]:
    """The same for a level and its turns and mirrors."""
    rows = path.read_text().splitlines()
    turned = ["".join(column) for column in zip(*rows, strict=False)]
    return min(
        tuple(row[::x] for row in grid[::y]) for grid in (rows, turned) for x in (1, -1) for y in (1, -1)
    )


def measure(options: argparse.Namespace, folder: Path) -> Result:
    path = folder / "summary.json"
    summary = json.loads(path.read_text()) if path.exists() else {"levels": [], "missing": []}
    levels = summary["levels"]
    has_finale = bool(levels) and levels[-1]["role"] == "finale"
    result = {
        "levels": len(levels),
        "practice": sum(level["role"] == "practice" for level in levels),
        "repeats": len(levels) - len({layout(folder / level["level"]) for level in levels}),
        "finale": levels[-1]["ticks"] if has_finale else None,
        "rise": rise([level["challenge"] or 0 for level in levels]),
        "missing": [entry["mechanic"] for entry in summary["missing"] if entry["sought"]],
    }
    if options.examiner and levels:
        examiner = runpy.run_path(options.examiner)["Examiner"](options.program)
        try:
            seen = examiner.run(folder, len(levels))
        except SystemExit as failure:
            return {**result, "unexamined": str(failure)}
        result["bypassed"] = sum(bool(level["bypassed"]) for level in seen)
        result |= {flaw: sum(bool(level[flaw]) for level in seen[1:]) for flaw in ("held", "straight")}
        result["mashed"] = seen[-1]["mashed"] if has_finale else None
    return result


def run_game(options: argparse.Namespace, game: Path) -> Result:
    folder, saved = options.out / game.stem, options.out / f"{game.stem}.json"
    if not saved.exists():
        saved.write_text(json.dumps(make_course(options, game, folder) | measure(options, folder)))
    return dict(json.loads(saved.read_text()))


def row(*cells: object) -> None:
    print("| " + " | ".join("" if cell is None else str(cell) for cell in cells) + " |", flush=True)


def print_result(result: Result) -> None:
    keys = ("game", "levels", "practice", "bypassed", "held", "straight", "finale", "mashed", "rise")
    notes = ", stopped" if result["stopped"] else f", exit {result['status']}" if result["status"] else ""
    notes += ", not examined" if "unexamined" in result else ""
    row(*(result.get(key) for key in keys), f"{result['seconds']}{notes}", ", ".join(result["missing"]))


def print_totals(results: list[Result]) -> None:
    def total(key: str) -> int:
        return sum(result.get(key, 0) for result in results)

    print(f"\n{len(results)} games, {total('levels')} levels, {total('repeats')} of them twice in a course.")
    print("No level:", ", ".join(result["game"] for result in results if not result["levels"]) or "none")
    print("Three levels or more:", sum(result["levels"] >= 3 for result in results))
    finales = [result for result in results if result["finale"]]
    hard = sum(it["finale"] >= FINALE_TICKS and (it.get("mashed") or 0) <= FINALE_MASHED for it in finales)
    print(f"Finales: {len(finales)}; of {FINALE_TICKS} ticks or more that random play seldom wins: {hard}")
    print(f"Rise of {RISE} or more:", sum((result["rise"] or 0) >= RISE for result in results))
    if later := sum(result["levels"] - 1 for result in results if "held" in result):
        print(f"Levels with a claim bypassed: {total('bypassed')}")
        print(f"Of {later} levels after a first: {total('held')} held, {total('straight')} straight")


def games_in(source: Path) -> list[Path]:
    if not source.is_dir():
        return [source]
    return sorted(
        (path for path in source.glob("*.txt") if "_lvl" not in path.name), key=lambda it: it.stem.lower()
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sources", type=Path, nargs="+")
    parser.add_argument("--out", type=Path, required=True, help="for the run folders and the results")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "vgdlab")
    parser.add_argument("--examiner")
    parser.add_argument("--effort", default="1")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--seconds", type=float, default=240, help="of processor time for each game")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="games at a time")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    games = [game for source in options.sources for game in games_in(source)]
    columns = (
        "Game,Levels,Practice,Bypassed,Held,Straight,Finale,Mashed,Rise,CPU seconds,No lesson for".split(",")
    )
    print(f"Effort {options.effort}, seed {options.seed}.\n")
    row(*columns)
    print("|" + "---|" * len(columns))
    results = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for result in pool.map(lambda game: run_game(options, game), games):
            print_result(result)
            results.append(result)
    print_totals(results)


if __name__ == "__main__":
    main()
