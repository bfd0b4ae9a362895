"""Games and levels. Both are constant, and a pickle of one holds its text, so it loads on any machine."""

import difflib
import functools
import itertools
import json
import os
import threading
import warnings
from pathlib import Path
from typing import Any

from vgdlab._native import (
    TRACK_APPLIED,
    TRACK_EVERY_EVENT,
    Handle,
    InputError,
    InputWarning,
    call,
    call_for_text,
    encoded,
    lib,
)

PathLike = str | os.PathLike[str]
_BUNDLED = Path(__file__).with_name("games")


def games() -> list[str]:
    """The names of the bundled games."""
    return sorted(folder.name for folder in _BUNDLED.iterdir() if folder.is_dir())


def unknown(kind: str, name: str, known: tuple[str, ...]) -> InputError:
    close = difflib.get_close_matches(name, known, n=1)
    return InputError(f"there is no {kind} '{name}'" + (f"; did you mean '{close[0]}'?" if close else ""))


def _find_game(name: str) -> Path:
    given = Path(name)
    for path in (given, given / f"{given.resolve().name}.txt", _BUNDLED / name / f"{name}.txt"):
        if path.is_file():
            return path
    raise unknown("game file, run folder or bundled game", name, tuple(games()))


def _levels_beside(game: Path) -> list[Path]:
    paths = (game.with_name(f"{game.stem}_lvl{number}.txt") for number in itertools.count())
    return list(itertools.takewhile(Path.is_file, paths))


class Game:
    """A bundled game, a VGDL file, or a run folder's game. A `mechanics` file replaces its own."""

    name: str
    types: tuple[str, ...]  # of sprites, in the order of an observation's channels
    mechanics: tuple[str, ...]

    def __init__(self, source: PathLike, mechanics: PathLike | None = None) -> None:
        tracking = TRACK_APPLIED
        if Path(source, "summary.json").is_file():
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", InputWarning)  # loading the game below repeats them
                run = json.loads(call_for_text(lib.vgpy_run_folder, encoded(os.fspath(source))))
            path, levels, tracking = (
                Path(run["game"]),
                [Path(level) for level in run["levels"]],
                run["tracking"],
            )
        else:
            path = _find_game(os.fspath(source))
            levels = _levels_beside(path)
        mechanics_path = None if mechanics is None else os.fspath(mechanics)
        pointer = call(lib.vg_game_load, encoded(str(path)), encoded(mechanics_path))
        self._adopt(pointer, path.stem, tuple(level.absolute() for level in levels), tracking)

    def _adopt(self, pointer: int, name: str, level_paths: tuple[Path, ...], tracking: int) -> None:
        self._handle = game = Handle(pointer, lib.vg_game_free)
        self._level_paths, self._tracking = level_paths, tracking
        self._per_thread = threading.local()  # for state.py
        self.name = name
        self.types = tuple(
            lib.vg_game_type_name(game, i).decode() for i in range(lib.vg_game_type_count(game))
        )
        self.mechanics = tuple(
            lib.vg_game_mechanic_name(game, i).decode() for i in range(lib.vg_game_mechanic_count(game))
        )

    @property
    def level_count(self) -> int:
        """The levels that are beside the game's file, or that its run folder lists."""
        return len(self._level_paths)

    @property
    def counts_every_event(self) -> bool:
        """Whether a mechanic counts even to no effect, as in a run folder of `--preset paper`."""
        return self._tracking == TRACK_EVERY_EVENT

    def level(self, level: int | PathLike = 0) -> "Level":
        """One of those levels by its number, or any file."""
        if not isinstance(level, str | os.PathLike):
            if not 0 <= level < self.level_count:
                raise InputError(
                    f"{self.name} has {self.level_count} levels, counted from 0, so no level {level}"
                )
            level = self._level_paths[level]
        return Level(self, call(lib.vg_level_load, self._handle, encoded(os.fspath(level))))

    def parse_level(self, text: str) -> "Level":
        return Level(self, call(lib.vg_level_parse, self._handle, b"<level>", encoded(text)))

    def __reduce__(self) -> tuple[Any, ...]:
        texts = call_for_text(lib.vgpy_game_texts, self._handle)
        return _restore_game, (self.name, texts, self._level_paths, self._tracking)

    def __repr__(self) -> str:
        return f"<Game {self.name}>"


@functools.lru_cache(maxsize=16)
def _restore_game(name: str, texts: str, level_paths: tuple[Path, ...], tracking: int) -> Game:
    parts = json.loads(texts)
    sources = (encoded(parts[part]) for part in ("vgdl", "script", "mechanics"))
    pointer = lib.vgpy_game_restore(encoded(f"{name}.txt"), *sources, None)
    if not pointer:
        raise InputError(f"the pickled game {name} does not load")
    game = Game.__new__(Game)
    game._adopt(pointer, name, level_paths, tracking)
    return game


class Level:
    """From `Game.level` or `Game.parse_level`. Its size is in cells, each of `block_size` pixels a side."""

    def __init__(self, game: Game, pointer: int) -> None:
        self.game = game
        self._handle = Handle(pointer, lib.vg_level_free, game._handle)
        self.width: int = lib.vg_level_width(pointer)
        self.height: int = lib.vg_level_height(pointer)
        self.block_size: int = lib.vg_level_block_size(pointer)

    @property
    def text(self) -> str:
        return call_for_text(lib.vgpy_level_text, self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return Game.parse_level, (self.game, self.text)

    def __repr__(self) -> str:
        return f"<Level of {self.game.name}, {self.width}x{self.height}>"
