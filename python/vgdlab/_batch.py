"""Many plays of one game that step in one call: python/native/batch.h, with NumPy arrays for its tables."""

import ctypes
import math
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vgdlab._native import MAX_TICKS, Handle, InputError, Plan, call, lib
from vgdlab.episodes import Episode
from vgdlab.game import Game, Level, PathLike
from vgdlab.state import FACINGS, checked_cell

LEVEL, SEED, TICKS, SCORE = range(4)
TERMINATED, TRUNCATED, WON, FIRST_MECHANIC = range(4)
ANY_LEVEL, GO_ON = -1, -2
MAX_PLAYS, MAX_THREADS = 1_000_000, 4096

LevelSource = int | PathLike | Level


@dataclass(frozen=True)
class Settings:
    """The keywords that both environments take, as docs/python.md describes them."""

    observation: Literal["planes", "rgb"] = "planes"
    facing: bool = False
    cell: int = 8
    size: tuple[int, int] | None = None
    max_ticks: int = MAX_TICKS
    win_reward: float = 0
    loss_reward: float = 0

    def __post_init__(self) -> None:
        if self.observation not in ("planes", "rgb"):
            raise InputError(f"observation is 'planes' or 'rgb', not {self.observation!r}")
        if not 1 <= self.max_ticks <= MAX_TICKS:
            raise InputError(f"max_ticks is from 1 to {MAX_TICKS}, not {self.max_ticks}")
        checked_cell(self.cell)


def load_levels(
    game: Game | PathLike, levels: LevelSource | Sequence[LevelSource] | None, mechanics: PathLike | None
) -> list[Level]:
    if not isinstance(game, Game):
        game = Game(game, mechanics)
    elif mechanics is not None:
        raise InputError("a Game has its mechanics already; give them to Game()")
    if levels is None:
        levels = range(game.level_count)
    sources = levels if isinstance(levels, Sequence) and not isinstance(levels, str) else [levels]
    if not sources:
        raise InputError(f"there are no levels of {game.name}; name their files with levels=[...]")
    if any(isinstance(level, Level) and level.game is not game for level in sources):
        raise InputError("a Level must come from the Game that is given with it")
    return [level if isinstance(level, Level) else game.level(level) for level in sources]


class Batch:
    def __init__(
        self, levels: list[Level], settings: Settings, count: int, threads: int, restarts: bool
    ) -> None:
        if not (1 <= count <= MAX_PLAYS and 1 <= threads <= MAX_THREADS):
            raise InputError(f"num_envs is from 1 to {MAX_PLAYS}, and threads from 1 to {MAX_THREADS}")
        self._arguments = (levels, settings, count, threads, restarts)
        self._lock = threading.Lock()
        self.levels, self.game, self.count = levels, levels[0].game, count
        least = (max(level.width for level in levels), max(level.height for level in levels))
        width, height = settings.size or least
        if width < least[0] or height < least[1]:
            raise InputError(f"size must be at least {least}, to hold every level")
        cell = settings.cell if settings.observation == "rgb" else 0
        self.channels = (
            ("red", "green", "blue") if cell else self.game.types + FACINGS * bool(settings.facing)
        )
        self.shape = (height * cell, width * cell, 3) if cell else (len(self.channels), height, width)
        if math.prod(self.shape) >= 2**31:
            raise InputError(f"an observation of shape {self.shape} is past the limit of 2 GiB")
        self.most = 255 if cell else 1
        self.rewards = np.zeros(count)
        self.numbers = np.zeros((SCORE + 1, count), np.int64)
        self.flags = np.zeros((FIRST_MECHANIC + len(self.game.mechanics), count), np.bool_)
        self.has_started = False
        pointers = (ctypes.c_void_p * len(levels))(*(level._handle._as_parameter_ for level in levels))
        plan = Plan(
            *(ctypes.addressof(pointers), len(levels), count, threads, width, height, cell),
            *(settings.max_ticks, self.game._tracking, settings.facing, restarts),
            *(settings.win_reward, settings.loss_reward),
            *(table.ctypes.data for table in (self.rewards, self.numbers, self.flags)),
        )
        self._handle = Handle(
            call(lib.vgpy_batch_new, ctypes.byref(plan)), lib.vgpy_batch_free, pointers, tuple(levels)
        )

    def stream(self, index: int) -> ctypes.c_uint64:
        return ctypes.c_uint64.from_address(lib.vgpy_batch_stream(self._handle, index))

    def _run(self, function: Any, orders: ArrayLike) -> NDArray[np.uint8]:
        given = np.asarray(orders)
        if given.shape != (self.count,) or given.dtype.kind not in "iu":
            raise InputError(
                f"expected {self.count} whole numbers, and got {given.dtype} in the shape {given.shape}"
            )
        numbers = np.array(given, np.int64, order="C")
        observations = np.empty((self.count, *self.shape), np.uint8)
        with self._lock:
            call(function, self._handle, numbers.ctypes.data, observations.ctypes.data)
        return observations

    def reset(self, level: ArrayLike | None, mask: ArrayLike = True) -> NDArray[np.uint8]:
        """Starts the plays that the mask picks, each on that level, or for None on one at random."""
        if level is not None and not np.all(np.isin(level, range(len(self.levels)))):
            raise InputError(f"there are {len(self.levels)} levels, counted from 0, so no level {level!r}")
        orders = np.where(np.broadcast_to(mask, self.count), ANY_LEVEL if level is None else level, GO_ON)
        observations = self._run(lib.vgpy_batch_reset, orders)
        self.has_started = True
        return observations

    def step(self, actions: ArrayLike) -> NDArray[np.uint8]:
        return self._run(lib.vgpy_batch_step, actions)

    def _actions(self, index: int) -> bytes:
        return ctypes.string_at(lib.vgpy_batch_actions(self._handle, index), int(self.numbers[TICKS, index]))

    def episode(self, index: int) -> Episode:
        if not self.has_started:
            raise InputError("call reset() first")
        index = range(self.count)[index]
        return Episode(
            self.levels[self.numbers[LEVEL, index]], int(self.numbers[SEED, index]), self._actions(index)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        plays = (
            [(self.stream(i).value, self._actions(i)) for i in range(self.count)] if self.has_started else []
        )
        return Batch, self._arguments, (self.numbers, plays)

    def __setstate__(self, saved: tuple[NDArray[np.int64], list[tuple[int, bytes]]]) -> None:
        self.numbers[:], plays = saved
        for index, (stream, actions) in enumerate(plays):
            self.stream(index).value = stream
            call(lib.vgpy_batch_resume, self._handle, index, actions)
        self.has_started = bool(plays)
