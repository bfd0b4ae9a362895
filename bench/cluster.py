#!/usr/bin/env python3
"""How far `illuminate` and `bench` would scale, from the job and message costs of two ranks on this machine.

    bench/cluster.py [--program build/vgdlab] [--latency SECONDS]

It runs each command under mpirun with VGDLAB_TIMINGS set. Then it deals the measured jobs out, in their
order, to more workers than there are here. A worker waits for its round trip and for the leader, which
answers one at a time. A batch ends with its last job; then come the leader's own work and a broadcast.
"""

import argparse
import csv
import heapq
import itertools
import math
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

WORKERS = (4, 16, 64, 256)
BYTES_A_SECOND = 1e9
RUNS = (
    "illuminate zelda --iterations 20",
    "illuminate zelda --iterations 2 --batch 1000",
    "bench zelda solarfox --agents mcts,auto --seeds 25 --budget 100",
)
Row = dict[str, str]


def measure(program: Path, words: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        timings = Path(folder, "timings.csv")
        launch = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2", "-x", "VGDLAB_TIMINGS"]
        command = [*launch, str(program), *words.split(), "--threads", "1", "--out", f"{folder}/run"]
        subprocess.run(
            command, env=os.environ | {"VGDLAB_TIMINGS": str(timings)}, capture_output=True, check=True
        )
        return list(csv.DictReader(timings.read_text().splitlines()))


def batch_seconds(jobs: list[Row], workers: int, round_trip: float) -> float:
    asking, leader_free = [0.0] * workers, 0.0
    for job in sorted(jobs, key=lambda job: int(job["job"])):
        leader_free = max(leader_free, heapq.heappop(asking)) + float(job["serial"])
        heapq.heappush(
            asking, leader_free + round_trip + int(job["bytes"]) / BYTES_A_SECOND + float(job["cpu"])
        )
    return max(asking)


def run_seconds(rows: list[Row], workers: int, round_trip: float) -> float:
    jobs = (row for row in rows if row["event"] == "job")
    batches = itertools.groupby(jobs, key=lambda row: row["batch"])
    serial = sum(float(row["serial"]) for row in rows if row["event"] == "between")
    sends = sum(round_trip + int(row["bytes"]) / BYTES_A_SECOND for row in rows if row["event"] == "share")
    return (
        sum(batch_seconds(list(batch), workers, round_trip) for _, batch in batches)
        + serial
        + sends * math.log2(workers)
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--program", type=Path, default=Path(__file__).resolve().parent.parent / "build/vgdlab"
    )
    parser.add_argument("--latency", type=float, default=100e-6, help="that a network adds to a round trip")
    options = parser.parse_args()
    print(
        "| Command | Mean job, ms | Longest, ms | Result, bytes | Round trip, µs |",
        " | ".join(map(str, WORKERS)),
        "|",
    )
    print("|---" * (5 + len(WORKERS)) + "|")
    for words in RUNS:
        rows = measure(options.program, words)
        jobs = [row for row in rows if row["event"] == "job"]
        costs = [float(job["cpu"]) for job in jobs]
        round_trip = statistics.median(float(job["waited"]) for job in jobs if job["rank"] != "0")
        size = statistics.mean(int(job["bytes"]) for job in jobs)
        gains = (
            run_seconds(rows, 1, 0) / run_seconds(rows, count, round_trip + options.latency)
            for count in WORKERS
        )
        figures = f"{1000 * statistics.mean(costs):.1f} | {1000 * max(costs):.0f}"
        figures += f" | {size:.0f} | {1e6 * round_trip:.0f}"
        print(f"| `{words}` | {figures} |", " | ".join(f"{gain:.1f}×" for gain in gains), "|", flush=True)


if __name__ == "__main__":
    main()
