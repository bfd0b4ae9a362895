#!/usr/bin/env python3
"""Reproduces the table of all games in bench/results/generate.md.

    bench/generate.py --out DIR FOLDER...      every game in folders such as GVGAI's gridphysics

Each game gets a process of its own, on one thread. One that has used up --seconds of processor time is
stopped as by Ctrl-C, and counts with the levels that it has. To save time, a short run comes first, and
stands if it gives three combinations. In order of name, the games at even places are the half that the
search was tuned on. A game that DIR has a result for is not run again.
"""

import argparse
import json
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
FIRST_SHARE = 0.15
HALVES = ("tuning", "held out")


def processor_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def generate(options: argparse.Namespace, game: Path, share: float) -> dict[str, Any]:
    folder = options.out / f"{game.stem}-{round(100 * share)}"
    saved = folder.with_suffix(".json")
    if saved.exists():
        return dict(json.loads(saved.read_text()))
    command = [options.program, "generate", game, "--out", folder, "--force", "--threads", "1"]
    command += ["--effort", str(share * options.effort)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        is_stopped = False
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            if not is_stopped and processor_seconds(process.pid) >= share * options.seconds:
                process.send_signal(signal.SIGINT)
                is_stopped = True
            time.sleep(0.1)
        process.returncode = os.waitstatus_to_exitcode(ended[1])
    summary = folder / "summary.json"
    levels = json.loads(summary.read_text())["levels"] if summary.exists() else []
    result = {
        "game": game.stem,
        "status": process.returncode,
        "stopped": is_stopped,
        "seconds": round(ended[2].ru_utime + ended[2].ru_stime, 1),
        "megabytes": ended[2].ru_maxrss // 1024,
        "combinations": len({tuple(level["ideas"]) for level in levels}),
    }
    saved.write_text(json.dumps(result))
    print(*result.values(), flush=True)
    return result


def measure(options: argparse.Namespace, game: Path) -> dict[str, Any]:
    first = generate(options, game, FIRST_SHARE)
    return first if first["combinations"] >= 3 else generate(options, game, 1)


def report(name: str, results: list[dict[str, Any]]) -> None:
    def named(least: int, most: int) -> str:
        return ", ".join(row["game"] for row in results if least <= row["combinations"] <= most) or "none"

    some, three = (sum(row["combinations"] >= least for row in results) for least in (1, 3))
    seconds = [row["seconds"] for row in results]
    print(f"\n{name}: {len(results)} games, {some} with a level, {three} with three combinations or more")
    print(f"  seconds: {sum(seconds) / len(seconds):.1f} on average, {max(seconds)} at most")
    print(f"  megabytes: {max(row['megabytes'] for row in results)} at most")
    print(f"  no level: {named(0, 0)}\n  one or two: {named(1, 2)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--program", type=Path, default=ROOT / "build/vgdlab")
    parser.add_argument("--effort", type=float, default=0.35)
    parser.add_argument("--seconds", type=float, default=29.5)
    parser.add_argument("--half", choices=HALVES)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth game of a half")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    games = [path for folder in options.folders for path in folder.glob("*.txt") if "_lvl" not in path.name]
    games.sort(key=lambda path: path.name)
    for place, half in enumerate(HALVES):
        if options.half in (None, half):
            with ThreadPoolExecutor(options.jobs) as pool:
                chosen = games[place::2][:: options.every]
                report(half, list(pool.map(lambda game: measure(options, game), chosen)))


if __name__ == "__main__":
    main()
