#!/usr/bin/env python3
"""Reproduces the tables of bench/results/sketches.md and bench/results/models.md.

    bench/model.py searches             the three searches for map sketches
    bench/model.py samples MODEL...     the measures of what models of maps make
    bench/model.py logits MODEL...      whether PyTorch gives the same logits from the same file
    bench/model.py torch                training and sampling beside PyTorch
    bench/model.py levels MODEL         conditioning, and a fresh search, for a model of Zelda

`logits` and `torch` need the packages torch and safetensors.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
Options = argparse.Namespace


def vgdlab(options: Options, out: str, *words: object, may_fail: bool = False) -> dict[str, Any]:
    """What --json prints, with the process's "wall" and "cpu" seconds and its "megabytes"."""
    command = [
        options.program,
        *words,
        "--threads",
        options.threads,
        "--json",
        "--force",
        "--out",
        options.out / out,
    ]
    started = time.monotonic()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    printed = process.stdout.read() if process.stdout else b""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > may_fail or process.returncode < 0:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    costs = {"wall": time.monotonic() - started, "cpu": usage.ru_utime + usage.ru_stime}
    return {**json.loads(printed), **costs, "megabytes": usage.ru_maxrss / 1024}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*cells: str) -> None:
    row(*cells)
    print("|" + "---|" * len(cells))


def spread(runs: Sequence[dict[str, Any]], key: str, scale: float, digits: int) -> str:
    values = [scale * run[key] for run in runs]
    deviation = f" ± {statistics.stdev(values):.{digits}f}" if len(values) > 1 else ""
    return f"{statistics.mean(values):.{digits}f}{deviation}"


def searches(options: Options) -> None:
    columns = [
        ("feasibility", 100, 1),
        ("hypervolume", 1000, 1),
        ("uniformity", 1, 3),
        ("seconds", 1, 1),
        ("wall", 1, 1),
        ("megabytes", 1, 0),
    ]
    head("Method", "Feasible, %", "Hypervolume ×1000", "Uniformity", "Search, s", "Command, s", "MB")
    for method in ("cpa", "fins", "random"):
        runs = [
            vgdlab(options, f"{method}-{seed}", "sketch", "--method", method, "--seed", seed)
            for seed in range(1, options.runs + 1)
        ]
        row(method, *(spread(runs, *column) for column in columns))


def samples(options: Options) -> None:
    columns = [
        ("feasibility", 100, 1),
        ("unseen", 100, 2),
        ("unique", 100, 2),
        ("similarity", 1, 2),
        ("hypervolume", 1000, 1),
        ("uniformity", 1, 3),
    ]
    head(
        "Model",
        "Feasible, %",
        "Unseen, %",
        "Unique, %",
        "Similarity",
        "Hypervolume ×1000",
        "Uniformity",
        "CPU ms a map",
    )
    for model in options.models:
        run = vgdlab(options, f"samples-{model.stem}", "sample", model, "--count", options.count)
        row(
            model.name,
            *(spread([run], *column) for column in columns),
            f"{1000 * run['cpu'] / options.count:.2f}",
        )


def logits(options: Options) -> None:
    import torch

    from torch_model import Model

    head("Model", "Logits", "Largest difference")
    for path in options.models:
        model = Model(path)
        request = ["--show", "sword-kill"] if model.shape["conditions"] else []
        vgdlab(options, "logits", "sample", path, "--unfiltered", "--logits", "--count", 1, *request)
        ours = json.loads((options.out / "logits" / "logits.json").read_text())
        conditions = torch.tensor(ours["conditions"], dtype=torch.float) if request else None
        theirs = model.logits(torch.tensor(ours["tokens"]).view(-1, model.shape["length"]), conditions)
        row(path.name, theirs.numel(), f"{(theirs.flatten() - torch.tensor(ours['logits'])).abs().max():.1e}")


def rate(work: Callable[[], object], items: int, seconds: float) -> float:
    work()
    started, rounds = time.monotonic(), 0
    while (spent := time.monotonic() - started) < seconds:
        work()
        rounds += 1
    return items * rounds / spent


def torch_training_rate(path: Path, maps: Path, seconds: float) -> float:
    """The best of f32 and, where the processor has it, bf16."""
    import torch

    from torch_model import FIRST_TILE_TOKEN, Model

    model = Model(path)
    optimizer = torch.optim.AdamW(model.parameters(), 0.001, fused=True)
    tokens = (
        torch.tensor([list(map(int, line)) for line in maps.read_text().split()[-64:]]) + FIRST_TILE_TOKEN
    )

    def step(in_bf16: bool) -> None:
        with torch.autocast("cpu", enabled=in_bf16):
            loss = torch.nn.functional.cross_entropy(model.logits(tokens).flatten(0, 1), tokens.flatten())
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()

    choices = {False, "avx512_bf16" in Path("/proc/cpuinfo").read_text()}
    return max(rate(partial(step, in_bf16), len(tokens), seconds) for in_bf16 in choices)


def beside_torch(options: Options) -> None:
    import torch

    from torch_model import Model

    torch.set_num_threads(options.threads)
    print(f"PyTorch {torch.__version__}, {options.threads} threads, in maps a second\n")
    head("Model", "Kernels", "Training", "PyTorch", "Ratio", "Sampling", "PyTorch", "Ratio")
    for preset, maps, drawn in (("default", 20000, 20000), ("paper", 3200, 3000)):
        data, path = options.out / "maps", options.out / preset
        vgdlab(options, data.name, "sketch", "--count", maps)
        trained = vgdlab(options, path.name, "train", data, "--preset", preset, "--epochs", 1)
        training = 0.8 * maps / trained["seconds"]  # our time also holds the validation and the checkpoints
        their_training = torch_training_rate(path, data / "maps.txt", trained["seconds"])
        sampling = (
            drawn / vgdlab(options, "drawn", "sample", path, "--unfiltered", "--count", drawn)["seconds"]
        )
        with torch.inference_mode():
            model = Model(path)
            their_sampling = max(rate(partial(model.sample, size), size, 2) for size in (64, 256, 1024))
        figures = [
            (f"{ours:,.0f}", f"{theirs:,.0f}", f"{ours / theirs:.1f}×")
            for ours, theirs in ((training, their_training), (sampling, their_sampling))
        ]
        row(preset, trained["kernels"], *figures[0], *figures[1])


def read_data(model: Path) -> tuple[list[str], list[list[str]]]:
    with model.open("rb") as file:
        header = json.loads(file.read(int.from_bytes(file.read(8), "little")))
    source = json.loads(header["__metadata__"]["vgdlab"])["data"]["sources"][0]
    first, _, *lines = Path(source, "dataset.tsv").read_text().splitlines()
    return json.loads(first)["mechanics"], [line.split("\t") for line in lines]


def search_seconds(options: Options, request: list[str], seed: int) -> float:
    """Until `illuminate` has its first level, to within a batch of ten."""
    for iterations in (1, 2, 4, 8, 16, 32, 64, 128, 256):
        words = [
            "illuminate",
            "zelda",
            *request,
            "--bare",
            "--batch",
            10,
            "--iterations",
            iterations,
            "--seed",
            seed,
        ]
        run = vgdlab(options, "search", *words, may_fail=True)
        if run["elites"]:
            history = json.loads(Path(run["summary"]).read_text())["history"]
            needed = next(point["evaluations"] for point in history if point["elites"])
            return float(run["seconds"] * needed / (10 * iterations))
    return float(run["seconds"])


def levels(options: Options) -> None:
    (model,) = options.models
    names, data = read_data(model)
    known = {line[0] for line in data}
    head(
        "Mechanics",
        "In the data",
        "Raw samples that pass",
        "Unconditioned",
        "New",
        "Model, ms",
        "Search, ms",
        "Ratio",
    )
    for signs, count in Counter(line[1] for line in data).most_common():
        shown, avoided = (
            [name for name, sign in zip(names, signs, strict=True) if sign == wanted] for wanted in "+-"
        )
        request = ["--show", ",".join(shown), *(["--avoid", ",".join(avoided)] if avoided else [])]
        raw = [
            vgdlab(options, "raw", "sample", model, *request, "--unfiltered", "--count", 200, *more)
            for more in ([], ["--unconditioned"])
        ]
        kept = vgdlab(options, "kept", "sample", model, *request, "--count", 200)
        made = [
            "".join(path.read_text().splitlines()) for path in (options.out / "kept").glob("levels/*.txt")
        ]
        new = sum(level not in known for level in made)
        ours = kept["seconds"] / new
        theirs = statistics.mean(
            search_seconds(options, request, seed) for seed in range(1, options.runs + 1)
        )
        shares = (f"{run['feasible'] / run['generated']:.0%}" for run in raw)
        row(
            ", ".join(shown),
            count,
            *shares,
            f"{new / len(made):.0%}",
            f"{1000 * ours:.1f}",
            f"{1000 * theirs:.0f}",
            f"{theirs / ours:.0f}×",
        )


def main() -> None:
    tables = {
        "searches": searches,
        "samples": samples,
        "logits": logits,
        "torch": beside_torch,
        "levels": levels,
    }
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", choices=tables)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "vgdlab")
    parser.add_argument(
        "--out", type=Path, default=ROOT / "build" / "bench-model", help="for the run folders"
    )
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--runs", type=int, default=3, help="of each search")
    parser.add_argument("--count", type=int, default=800000, help="feasible maps from each model")
    options = parser.parse_args()
    tables[options.table](options)


if __name__ == "__main__":
    main()
