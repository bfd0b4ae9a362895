#!/usr/bin/env python3
"""Prints the tables of bench/results/speed.md. Each figure is a ratio of two timings from this run."""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ROUNDS = 5

ROAMERS = """BasicGame square_size=10
    SpriteSet
        floor > Immovable
        coin > Immovable
        mover >
            walker > RandomNPC
            runner > Missile speed=0.3 orientation=RIGHT
        avatar > MovingAvatar
    LevelMapping
        . > floor
        c > floor coin
        1 > floor walker
        2 > floor runner
        A > floor avatar
    InteractionSet
        avatar wall > stepBack
        walker wall mover > stepBack
        runner wall > reverseDirection
        coin avatar > killSprite scoreChange=1
    TerminationSet
        Timeout limit=1000
"""


def speed(vgdlab: str, game: Path, level: Path, seconds: float) -> dict[str, int]:
    command = [vgdlab, "speed", str(game), str(level), "--seconds", str(seconds), "--json"]
    figures: dict[str, int] = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return figures


def cost_ratio(vgdlab: str, changed: tuple[Path, Path], plain: tuple[Path, Path]) -> float:
    """How many times as long a tick takes. The two take turns, so that a busy machine slows both."""
    return statistics.median(
        speed(vgdlab, *plain, 0.2)["ticks_per_second"] / speed(vgdlab, *changed, 0.2)["ticks_per_second"]
        for _ in range(ROUNDS)
    )


def write_level(folder: Path, width: int, height: int, movers: int) -> Path:
    """A walled room in which a tenth of the cells are wall and a twentieth are coins."""
    dice = random.Random(1)
    cells = (width - 2) * (height - 2)
    inside = ["A"] + ["12"[i % 2] for i in range(movers)] + ["w"] * (cells // 10) + ["c"] * (cells // 20)
    inside += ["."] * (cells - len(inside))
    dice.shuffle(inside)
    rows = ["w" + "".join(inside[i : i + width - 2]) + "w" for i in range(0, cells, width - 2)]
    path = folder / f"{width}x{height}-{movers}.txt"
    path.write_text("\n".join(["w" * width, *rows, "w" * width]))
    return path


def print_scaling(vgdlab: str, folder: Path) -> None:
    game = folder / "roamers.txt"
    game.write_text(ROAMERS)
    print("| Change | Cost of a tick |\n|---|---|")
    for name, changed, plain in [
        ("20 movers; 20×20 cells become 80×50", (80, 50, 20), (20, 20, 20)),
        ("20 movers; 80×50 cells become 200×200", (200, 200, 20), (80, 50, 20)),
        ("80×50 cells; 20 movers become 200", (80, 50, 200), (80, 50, 20)),
        ("200×200 cells; 200 movers become 2,000", (200, 200, 2000), (200, 200, 200)),
    ]:
        ratio = cost_ratio(vgdlab, (game, write_level(folder, *changed)), (game, write_level(folder, *plain)))
        print(f"| {name} | {ratio:.2f}× |")


def print_scripting(vgdlab: str, folder: Path) -> None:
    plain, level = ROOT / "games/zelda/zelda.txt", ROOT / "games/zelda/zelda_lvl3.txt"
    rules = plain.read_text()
    assert "enemy sword > killSprite" in rules
    scripted = folder / "scripted.txt"
    scripted.write_text(rules.replace("enemy sword > killSprite", "enemy sword > slay"))
    scripted.with_suffix(".lua").write_text('effect("slay", function(enemy) enemy:kill() end)')
    ratio = cost_ratio(vgdlab, (scripted, level), (plain, level))
    print(f"| Zelda's sword rule moves into Lua | {ratio:.2f}× |")


def print_against_gvgai(vgdlab: str, conformance: Path, classpath: str) -> None:
    command = [str(conformance / "speed.py"), vgdlab, "--gvgai", classpath]
    *rows, verdict = subprocess.run(
        command, stdout=subprocess.PIPE, text=True, check=True
    ).stdout.splitlines()
    print(f"\n{verdict}\n")
    print("| Game | Ticks a second | GVGAI | Ratio | State, bytes | Copy, ns |\n|---|--:|--:|--:|--:|--:|")
    for name, ours, theirs, ratio in (row.split() for row in rows):
        game = next((conformance.parent / "gvgai").glob(f"*/{name}.txt"))
        state = speed(vgdlab, game, game.with_name(f"{name}_lvl0.txt"), 0.04)
        sizes = f"{state['state_bytes']:,} | {state['copy_nanoseconds']}"
        print(f"| {name} | {ours} | {theirs} | {ratio.replace('x', '×')} | {sizes} |")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vgdlab", help="the program, such as build/vgdlab")
    parser.add_argument("--gvgai", metavar="CLASSPATH", help="also time this compiled GVGAI on its own games")
    parser.add_argument("--conformance", type=Path, default=ROOT.parent / "shared/conformance", metavar="DIR")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print_scaling(args.vgdlab, Path(folder))
        print_scripting(args.vgdlab, Path(folder))
    if args.gvgai:
        print_against_gvgai(args.vgdlab, args.conformance, args.gvgai)
    return 0


if __name__ == "__main__":
    sys.exit(main())
