"""Whole plays: by the built-in agents, or from action files; and their traces."""

import ctypes
import json
import os
from collections.abc import Iterable
from typing import Any

from vgdlab._native import MAX_TICKS, Handle, InputError, call, call_for_text, encoded, lib
from vgdlab.game import Level, PathLike
from vgdlab.state import Action, Result, State, checked_seed


def agents() -> list[str]:
    """The names of the built-in agents."""
    return [lib.vg_builtin_agent_name(index).decode() for index in range(lib.vg_builtin_agent_count())]


class Episode:
    """A level, a seed and actions, with what comes of them. `forfeit` says why an agent gave up."""

    def __init__(self, level: Level, seed: int, actions: Iterable[int], forfeit: str | None = None) -> None:
        self.state = State(level, seed)
        self.state.step(*actions)
        self.level, self.seed, self.forfeit = level, self.state.seed, forfeit
        self.actions: tuple[Action, ...] = self.state.history
        self.result: Result = "loss" if forfeit else self.state.result
        self.score, self.ticks, self.mechanics = self.state.score, self.state.ticks, self.state.mechanics

    def _play(self) -> tuple[Handle, int, bytes, int]:
        return self.level._handle, self.seed, bytes(self.actions), len(self.actions)

    def trace(self, sprites: bool = False) -> list[dict[str, Any]]:
        """The lines of `vgdlab replay --trace`: one for each tick, and then the outcome."""
        text = call_for_text(
            lib.vgpy_trace, *self._play(), self.level.game._tracking, encoded(self.forfeit), sprites
        )
        return [json.loads(line) for line in text.rstrip("\n").split("\n")]

    def save(self, path: PathLike, force: bool = False) -> None:
        """Writes an action file, which GVGAI replays too."""
        if not force and os.path.exists(path):
            raise FileExistsError(f"{os.fspath(path)} exists; force=True replaces it")
        call(lib.vgpy_write_actions, *self._play(), encoded(os.fspath(path)))

    def __repr__(self) -> str:
        return f"<Episode of {self.level.game.name}: {self.result} in {self.ticks} ticks, score {self.score}>"


def _listed(names: str | Iterable[str]) -> bytes | None:
    return encoded((names if isinstance(names, str) else ",".join(names)) or None)


def play(
    level: Level,
    agent: PathLike = "auto",
    *,
    seed: int = 1,
    budget: int | None = None,
    ms: float | None = None,
    show: str | Iterable[str] = (),
    avoid: str | Iterable[str] = (),
) -> Episode:
    """Plays as `vgdlab run` does. The agent is a built-in one, a Lua file or a shared library.

    For each move it may simulate `budget` ticks, or think for `ms` milliseconds. It tries to trigger the
    mechanics in `show` and none in `avoid`.
    """
    if budget is not None and ms is not None:
        raise InputError("give budget or ms, not both")
    if (budget is not None and not 0 < budget <= 10**9) or (ms is not None and not 0 < ms <= 10**6):
        raise InputError("budget is from 1 to 10**9, and ms is above 0 and up to 10**6")
    terms = (checked_seed(seed), budget or 0, ms or 0, level.game._tracking, _listed(show), _listed(avoid))
    handle = call(lib.vgpy_episode_new, encoded(os.fspath(agent)), level._handle, *terms)
    try:
        actions = []
        while (action := call(lib.vgpy_episode_step, handle)) >= 0:
            actions.append(action)
        return Episode(
            level, seed, actions, lib.vgpy_episode_forfeit(handle).decode(errors="replace") or None
        )
    finally:
        lib.vgpy_episode_free(handle)


def replay(level: Level, path: PathLike) -> Episode:
    """Plays an action file."""
    seed, actions = ctypes.c_int64(), ctypes.create_string_buffer(MAX_TICKS)
    count = call(lib.vgpy_read_actions, level._handle, encoded(os.fspath(path)), ctypes.byref(seed), actions)
    return Episode(level, seed.value, actions.raw[:count])
