#!/usr/bin/env python3
"""Prints the tables of bench/results/agents.md, by running `vgdlab bench` on GVGAI's games.

    bench/agents.py build/vgdlab ../shared/gvgai --out runs/agents [TABLE...]

Each benchmark has a folder of its own under --out. Running the script again finishes those that were
stopped, and plays nothing twice.
"""

import argparse
import csv
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

# The ten games of the first competition, with the ticks that GVGAI's own sample MCTS and OLETS simulate in a
# move of 40 ms. bench/results/agents.md says how they were counted.
PEER_TICKS = {
    "aliens": {"mcts": 781, "olets": 1023},
    "boulderdash": {"mcts": 152, "olets": 131},
    "butterflies": {"mcts": 691, "olets": 430},
    "chase": {"mcts": 719, "olets": 526},
    "frogs": {"mcts": 471, "olets": 329},
    "missilecommand": {"mcts": 1315, "olets": 690},
    "portals": {"mcts": 897, "olets": 643},
    "sokoban": {"mcts": 2403, "olets": 1495},
    "survivezombies": {"mcts": 1018, "olets": 820},
    "zelda": {"mcts": 887, "olets": 604},
}
COMPETITION = list(PEER_TICKS)
PAPER = ["plants", "realportals", "solarfox"]  # with zelda, the games of the illumination paper
BROKEN = ["invest"]  # it names an effect that does not exist
AGENTS = ["idle", "random", "onestep", "mcts", "olets", "roam", "rhea", "iw", "solver", "auto"]
PEER_SEEDS = 2
PORTALS_BUDGET = 5000


@dataclass
class Episode:
    game: str
    level: str
    won: bool
    ticks: int


@dataclass
class Runner:
    program: Path
    games: dict[str, Path]
    out: Path
    threads: list[str]

    def play(self, name: str, agent: str, games: Iterable[str], options: str) -> list[Episode]:
        folder = self.out / f"{name}-{agent}"
        command = [str(self.program), "bench", *(str(self.games[game]) for game in games)]
        command += ["--agents", agent, "--out", str(folder), *options.split(), *self.threads]
        if folder.exists():
            command.append("--resume")
        status = subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode
        if status != 0:
            sys.exit(status)
        with (folder / "episodes.csv").open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        return [Episode(row["game"], row["level"], row["result"] == "win", int(row["ticks"])) for row in rows]


def split(names: Iterable[str]) -> dict[str, list[str]]:
    """The competition's and the paper's games are for tuning. The rest alternate, in alphabetical order."""
    rest = sorted((name for name in names if name not in COMPETITION + PAPER), key=str.lower)
    return {"Tuning": COMPETITION + PAPER + rest[0::2], "Held out": rest[1::2]}


def wins(episodes: Sequence[Episode], games: Sequence[str], percent: bool = True) -> str:
    results = [episode.won for episode in episodes if episode.game in games]
    count = f"{sum(results)} of {len(results)}"
    return f"{count} ({sum(results) / len(results):.0%})" if percent else count


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print("|", " | ".join(header), "|")
    print("|---" * len(header) + "|")
    for row in rows:
        print("|", " | ".join(row), "|")
    print()


def competition(runner: Runner) -> None:
    played = runner.play("competition", "auto", COMPETITION, "--seeds 3 --ms 4")
    rows = [[game, wins(played, [game], percent=False)] for game in COMPETITION]
    print_table(["Game", "`auto`"], [*rows, ["All", wins(played, COMPETITION)]])


def all_games(runner: Runner) -> None:
    agents = ["olets", "auto"]
    played = [runner.play("all", agent, runner.games, "--seeds 1 --ms 2 --actions") for agent in agents]
    parts = {**split(runner.games), "All": list(runner.games)}
    rows = [[part, str(len(games)), *(wins(each, games) for each in played)] for part, games in parts.items()]
    print_table(["Part", "Games", *(f"`{agent}`" for agent in agents)], rows)


def everyone(runner: Runner) -> None:
    played = [runner.play("everyone", agent, COMPETITION, "--seeds 1 --budget 500") for agent in AGENTS]
    print_table([f"`{agent}`" for agent in AGENTS], [[str(sum(one.won for one in each)) for each in played]])


def portals(runner: Runner) -> None:
    played = runner.play("portals", "auto", ["realportals"], f"--seeds 1 --budget {PORTALS_BUDGET}")
    rows = [[each.level, f"won in {each.ticks} ticks" if each.won else "not won"] for each in played]
    print_table(["Level", "`auto`"], rows)


def peers(runner: Runner) -> None:
    played: dict[str, list[Episode]] = {"mcts": [], "olets": []}
    rows = []
    for game, budgets in PEER_TICKS.items():
        row = [game]
        for agent, ticks in budgets.items():
            played[agent] += runner.play(
                f"peers-{game}", agent, [game], f"--seeds {PEER_SEEDS} --budget {ticks}"
            )
            row += [f"{ticks:,}", wins(played[agent], [game], percent=False)]
        rows.append(row)
    rows.append(["All", "", wins(played["mcts"], COMPETITION), "", wins(played["olets"], COMPETITION)])
    print_table(["Game", "Ticks", "`mcts`", "Ticks", "`olets`"], rows)


TABLES: dict[str, Callable[[Runner], None]] = {
    "competition": competition,
    "all": all_games,
    "everyone": everyone,
    "portals": portals,
    "peers": peers,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("program", type=Path)
    parser.add_argument("gvgai", type=Path, help="the folder that holds gridphysics and contphysics")
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"{', '.join(TABLES)}; by default each")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--threads", type=int)
    args = parser.parse_intermixed_args()

    files = sorted(args.gvgai.glob("*physics/*.txt"))
    games = {path.stem: path for path in files if "_lvl" not in path.stem and path.stem not in BROKEN}
    if missing := [name for name in COMPETITION + PAPER if name not in games]:
        parser.error(f"{args.gvgai} has no gridphysics/{missing[0]}.txt")
    if unknown := [name for name in args.tables if name not in TABLES]:
        parser.error(f"there is no table '{unknown[0]}'; choose from {', '.join(TABLES)}")
    threads = ["--threads", str(args.threads)] if args.threads else []
    for name in args.tables or TABLES:
        TABLES[name](Runner(args.program.resolve(), games, args.out, threads))


if __name__ == "__main__":
    main()
