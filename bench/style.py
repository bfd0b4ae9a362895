#!/usr/bin/env python3
"""Reproduces the tables of bench/results/style.md and bench/results/evolve.md.

    bench/style.py evaluation    the proposal's experiment: four generators, five profiles, 30 seeds
    bench/style.py recognition   whether a profile from half of a game's levels picks out the other half
    bench/style.py speed         one Mario level; with --classpath, also Zelda against GVGAI's generator

Every level is checked apart from the generator: a game's is replayed, and a legend's is crossed by a search
in this file. The script stops at one that is not playable.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import mean, median
from typing import Any

from generators import ROOT, head, row
from rank_test import cliffs_delta, mann_whitney

CORPORA = {"mario": "60x14", "kidicarus": "16x40", "loderunner": "32x22"}
GAMES = {"zelda": "13x9", "sokoban": "13x9"}
AWARE = "style-aware"
BASELINES = {
    "style-agnostic": ["--style-weight", "0"],
    "constructive": ["--method", "constructive"],
    "random": ["--method", "random"],
}
ARMS = {AWARE: [], **BASELINES, "aware, single tiles only": ["--motif-share", "0"]}

Json = dict[str, Any]


@dataclass
class Bench:
    program: Path
    shared: Path
    out: Path
    seeds: int
    threads: int
    classpath: str | None
    names: list[str]

    def vgdlab(self, *arguments: object) -> Json:
        command = [str(self.program), *map(str, arguments), "--json"]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)}\n{done.stderr}")
        return dict(json.loads(done.stdout))

    def game(self, name: str) -> Path:
        return self.shared / "gvgai" / "gridphysics" / f"{name}.txt"

    def legend(self, name: str) -> Path:
        return next((self.shared / "vglc" / name).glob("*.json"))

    def tiles(self, name: str) -> list[object]:
        return ["--game", self.game(name)] if name in GAMES else ["--legend", self.legend(name)]

    def examples(self, name: str) -> list[Path]:
        if name in GAMES:
            return sorted(self.game(name).parent.glob(f"{name}_lvl?.txt"))
        return sorted(self.legend(name).parent.glob("*.txt"))

    def learn(self, name: str, levels: list[Path]) -> Path:
        profile = self.out / f"{name}.json"
        self.vgdlab("style", *levels, *self.tiles(name), "--out", profile, "--force")
        return profile

    def fits(self, name: str, levels: list[Path], profile: Path) -> list[Json]:
        return list(self.vgdlab("style", *levels, *self.tiles(name), "--against", profile)["levels"])


# ---- Playability ----

RISE = [(0, -1), (0, -2), (0, -3), (0, -4), (1, -4)]
LEAP = [(0, -1), (1, -1), (1, -2), (2, -2), (2, -3), (3, -3), (3, -4), (4, -4)]


def can_be_crossed(rows: list[str], legend: Path) -> bool:
    """By Sturgeon's moves and by climbing, between the outer four cells of the longer side."""
    tags = json.loads(legend.read_text())["tiles"]
    cells = {(x, y): set(tags[tile]) for y, line in enumerate(rows) for x, tile in enumerate(line)}
    free = {cell for cell, own in cells.items() if "solid" not in own}
    stands = {(x, y) for x, y in free if cells.get((x, y + 1), set()) & {"solid", "solidtop", "climbable"}}

    def moves(x: int, y: int) -> Iterator[tuple[int, int]]:
        arcs = [[(0, 1), (1, 1)]]
        arcs += [[(1, 0)], RISE, LEAP] if (x, y) in stands else []
        arcs += [[(1, 0)], [(0, -1)]] if "climbable" in cells[x, y] else []
        for arc, heading in ((arc, heading) for arc in arcs for heading in (1, -1)):
            for dx, dy in arc:
                if (x + heading * dx, y + dy) not in free:
                    break
                yield x + heading * dx, y + dy

    width, height = len(rows[0]), len(rows)
    advance = {(x, y): height - 1 - y if height > width else x for x, y in stands}
    frontier = [cell for cell in stands if advance[cell] < 4]
    seen = set(frontier)
    while frontier:
        fresh = set(moves(*frontier.pop())) - seen
        seen |= fresh
        frontier += fresh
    return any(advance[cell] >= max(width, height) - 4 for cell in seen & stands)


# ---- The proposal's experiment ----


def generate(bench: Bench, name: str, arm: str, options: list[str], seed: int) -> Json:
    """A level's entry in its summary, with its `rows` and what the checks found."""
    folder = bench.out / name / arm.replace(",", "").replace(" ", "-") / str(seed)
    task = [*bench.tiles(name), "--style", bench.out / f"{name}.json", "--size", (CORPORA | GAMES)[name]]
    run = ["--count", 1, "--seed", seed, "--threads", bench.threads, "--out", folder, "--force"]
    bench.vgdlab("evolve", *task, *options, *run)
    summary = json.loads((folder / "summary.json").read_text())
    level: Json = summary["levels"][0]
    path = folder / level["level"]
    level["rows"] = path.read_text().splitlines()
    level["unaided"] = summary["attempts"] == 1 and level["repairs"] == 0
    if name in GAMES:
        playable = (
            bench.vgdlab("replay", bench.game(name), path, folder / level["actions"])["result"] == "win"
        )
        play = bench.vgdlab("run", bench.game(name), path, "--agent", "auto", "--budget", 300, "--seed", seed)
        level["agent_wins"] = play["result"] == "win"
    else:
        playable = can_be_crossed(level["rows"], bench.legend(name))
    if not playable:
        sys.exit(f"{path} is not playable")
    return level


def distances(levels: list[Json], term: str) -> list[float]:
    return [1 - level[term] for level in levels]


def rank_test(a: list[float], b: list[float]) -> str:
    return f"{cliffs_delta(a, b):+.2f}, {mann_whitney(a, b):.1g}"


def differing(a: bytes, b: bytes) -> int:
    return len(a) - (int.from_bytes(a, "big") ^ int.from_bytes(b, "big")).to_bytes(len(a), "big").count(0)


def windows(path: Path, width: int, height: int) -> Iterator[bytes]:
    rows = path.read_bytes().split()
    for top in range(len(rows) - height + 1):
        for left in range(len(rows[0]) - width + 1):
            yield b"".join(line[left : left + width] for line in rows[top : top + height])


def variety(bench: Bench, name: str, levels: list[Json]) -> tuple[str, str]:
    """The share of the cells in which a level differs from another, and from the nearest example."""
    width, height = len(levels[0]["rows"][0]), len(levels[0]["rows"])
    grids = ["".join(level["rows"]).encode() for level in levels]
    parts = [part for path in bench.examples(name) for part in windows(path, width, height)]
    apart = mean(differing(a, b) for a, b in combinations(grids, 2)) / (width * height)
    nearest = mean(min(differing(grid, part) for part in parts) for grid in grids) / (width * height)
    return f"{apart:.0%}", f"{nearest:.0%}"


def adherence_table(bench: Bench, results: dict[str, dict[str, list[Json]]]) -> None:
    head("Profile", "Generator", "Structural", "Ratio", "δ, p", "Visual", "Ratio", "δ, p")
    for name, arms in results.items():
        examples = bench.fits(name, bench.examples(name), bench.out / f"{name}.json")
        for arm, levels in (arms | {"the examples": examples}).items():
            cells = []
            for term in ("structural", "visual"):
                own, aware = distances(levels, term), distances(arms[AWARE], term)
                compared = [f"{mean(aware) / mean(own):.2f}", rank_test(own, aware)]
                cells += [f"{mean(own):.3f}", *(["", ""] if arm in (AWARE, "the examples") else compared)]
            row(name if arm == AWARE else "", arm, *cells)


def playability_table(results: dict[str, dict[str, list[Json]]]) -> None:
    head("Profile", "Generator", "Unaided", "δ, p", "Reached", "δ, p", "Won by `auto`", "δ, p")
    for name, arms in results.items():
        for arm in [AWARE, *BASELINES]:
            cells = []
            for field in ("unaided", "reached", "agent_wins"):
                own, aware = (
                    [float(one[field]) for one in arms[key] if field in one] for key in (arm, AWARE)
                )
                figure = "" if not own else f"{mean(own):.3f}" if field == "reached" else f"{sum(own):.0f}"
                cells += [figure, rank_test(aware, own) if own and arm != AWARE else ""]
            row(name if arm == AWARE else "", arm, *cells)


def evaluation(bench: Bench) -> None:
    results: dict[str, dict[str, list[Json]]] = {}
    for name in bench.names or CORPORA | GAMES:
        bench.learn(name, bench.examples(name))
        results[name] = {
            arm: [generate(bench, name, arm, options, seed) for seed in range(1, bench.seeds + 1)]
            for arm, options in ARMS.items()
        }
    adherence_table(bench, results)
    print()
    playability_table(results)
    print()
    head("Profile", "Generations", "Levels bred", "Differs from another", "From the nearest example")
    for name, made in results.items():
        work = [f"{median(level[field] for level in made[AWARE]):,.0f}" for field in ("generations", "bred")]
        row(name, *work, *variety(bench, name, made[AWARE]))


# ---- Telling games apart ----

SCORES: dict[str, Callable[[Json], float]] = {
    "both": lambda fit: fit["structural"] + fit["visual"],
    "structural": lambda fit: fit["structural"],
    "visual": lambda fit: fit["visual"],
}


def recognition(bench: Bench) -> None:
    """Folders whose names start alike, such as mario and mario2j, are one game and not rivals."""
    names = bench.names or sorted(legend.parent.name for legend in bench.shared.glob("vglc/*/*.json"))
    head(
        "Profile from",
        "Held out",
        "Rivals",
        "Pairs",
        "Structural",
        "Visual",
        "Top places",
        "Against its sibling",
    )
    for name in names:
        kin = [other for other in names if other != name and other[:5] == name[:5]]
        levels = bench.examples(name)
        pairs: dict[str, list[bool]] = {key: [] for key in [*SCORES, "kin"]}
        top: list[bool] = []
        for seed in range(bench.seeds):
            half = random.Random(seed).sample(levels, (len(levels) + 1) // 2)
            profile = bench.learn(name, half)
            fits = {
                other: bench.fits(
                    other, [path for path in bench.examples(other) if path not in half], profile
                )
                for other in names
            }
            own = fits.pop(name)
            rivals = [fit for other in fits if other not in kin for fit in fits[other]]
            for key, score in SCORES.items():
                pairs[key] += [score(a) > score(b) for a in own for b in rivals]
            score = SCORES["both"]
            pairs["kin"] += [score(a) > score(b) for a in own for other in kin for b in fits[other]]
            top += [fit in own for fit in sorted(rivals + own, key=score, reverse=True)[: len(own)]]
        shares = [*(pairs[key] for key in SCORES), top, pairs["kin"]]
        row(name, len(own), len(rivals), *(f"{mean(share):.1%}" if share else "" for share in shares))


# ---- Speed ----

PEER_SECONDS = 90
PEER = """public class Peer {
    public static void main(String[] files) {
        tracks.levelGeneration.LevelGenMachine.generateOneLevel(
            files[0], "tracks.levelGeneration.geneticLevelGenerator.LevelGenerator", files[1]);
    }
}"""


def peer_rate(classpath: str, game: Path) -> tuple[int, float]:
    """The levels that GVGAI's generator evaluates, and the seconds that they take, without its start-up."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Peer.java").write_text(PEER)
        command = ["java", "-Djava.awt.headless=true", "-cp", classpath, "Peer.java", str(game), "level.txt"]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as java:
            count, started = 0, time.monotonic()
            for line in java.stdout or []:
                started = time.monotonic() if line.startswith("Generation #1:") else started
                count += "Chromosome #" in line
                if "Chromosome #" in line and (seconds := time.monotonic() - started) > PEER_SECONDS:
                    java.kill()
                    return count, seconds
    sys.exit("GVGAI's generator ended early; check --classpath")


def speed(bench: Bench) -> None:
    def evolve(name: str, *options: object) -> Json:
        profile = bench.learn(name, bench.examples(name))
        out = ["--out", bench.out / "speed", "--force"]
        return bench.vgdlab("evolve", *bench.tiles(name), "--style", profile, *options, *out)

    task = ["--size", CORPORA["mario"], "--count", 1, "--threads", bench.threads]
    times = [evolve("mario", *task, "--seed", seed)["seconds"] for seed in range(1, 11)]
    print(f"60×14 Mario on {bench.threads} threads: median {median(times):.2f} s, most {max(times):.2f} s\n")
    if not bench.classpath:
        return
    count, seconds = peer_rate(bench.classpath, bench.game("zelda").resolve())
    ours = evolve("zelda", "--size", "16x16", "--count", 10, "--threads", 1)
    head("Zelda, one thread", "Levels", "Seconds", "Levels a second", "Ratio")
    row("GVGAI", count, f"{seconds:.1f}", f"{count / seconds:.2f}", 1)
    for label, field in (("given a verdict", "evaluated"), ("played afresh by the solver", "searched")):
        rate = ours[field] / ours["seconds"]
        row(
            f"vgdlab, {label}",
            ours[field],
            f"{ours['seconds']:.1f}",
            f"{rate:.0f}",
            f"{rate * seconds / count:.0f}",
        )


def main() -> None:
    tables: dict[str, Callable[[Bench], None]] = {
        table.__name__: table for table in (evaluation, recognition, speed)
    }
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", choices=tables)
    parser.add_argument("names", nargs="*", help="only these profiles")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "vgdlab")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="has vglc/ and gvgai/")
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "style", help="for the run folders")
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--classpath", help="of a compiled GVGAI, with absolute paths")
    given = parser.parse_args()
    given.out.mkdir(parents=True, exist_ok=True)
    options = (given.seeds, given.threads, given.classpath, given.names)
    tables[given.table](Bench(given.program, given.shared, given.out, *options))


if __name__ == "__main__":
    main()
