"""A play in progress. A State holds an immutable snapshot, so a copy costs next to nothing. To work on one,
the library loads it into the one whole state that each thread has for each game."""

import ctypes
import enum
import operator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from vgdlab._native import Handle, InputError, SpriteVisitor, Status, call, lib
from vgdlab.game import Level, unknown

Result = Literal["open", "win", "loss"]
_RESULTS: tuple[Result, ...] = ("open", "win", "loss")
MAX_CELL = 64
FACINGS = ("facing up", "facing left", "facing down", "facing right")


class Action(enum.IntEnum):
    NIL = 0
    UP = 1
    LEFT = 2
    DOWN = 3
    RIGHT = 4
    USE = 5


@dataclass(frozen=True)
class Sprite:
    """Its place and size are in pixels: see `Level.block_size`."""

    type: str
    x: int
    y: int
    width: int
    height: int
    facing: tuple[float, float]
    health: int
    is_player: bool
    id: int


def checked_seed(seed: int) -> int:
    if not -(2**63) <= (seed := operator.index(seed)) < 2**63:
        raise InputError(f"a seed must fit in 64 bits with its sign, and {seed} does not")
    return seed


def checked_cell(cell: int) -> int:
    if not 1 <= cell <= MAX_CELL:
        raise InputError(f"a cell is 1 to {MAX_CELL} pixels a side, not {cell}")
    return cell


class _Workspace:
    def __init__(self, level: Level) -> None:
        self.levels = [level._handle] * 2  # the one that the state is on, and the one that it is leaving
        self.state = Handle(lib.vg_state_new(level._handle, 0), lib.vg_state_free, self.levels)
        self.status = Status()
        self.painters: dict[int, Handle] = {}

    @staticmethod
    def of(level: Level) -> "_Workspace":
        own = level.game._per_thread
        if not hasattr(own, "workspace"):
            own.workspace = _Workspace(level)
        workspace: _Workspace = own.workspace
        workspace.levels[:] = level._handle, workspace.levels[0]
        return workspace


class State:
    """The start of a level. The seed is the game's, as in an action file."""

    __slots__ = ("level", "seed", "score", "result", "_actions", "_reseeds", "_snapshot")
    score: int
    result: Result

    def __init__(self, level: Level, seed: int = 1) -> None:
        self.level, self.seed = level, checked_seed(seed)
        self._actions = b""
        self._reseeds: tuple[tuple[int, int], ...] = ()
        workspace = _Workspace.of(level)
        if not lib.vg_state_reset(workspace.state, level._handle, self.seed):
            raise MemoryError
        lib.vg_state_track(workspace.state, level.game._tracking)
        lib.vgpy_report(workspace.state, ctypes.byref(workspace.status))
        self._keep(workspace)

    def _keep(self, workspace: _Workspace) -> None:
        status = workspace.status
        self._snapshot = ctypes.string_at(status.snapshot, status.size)
        self.score, self.result = status.score, _RESULTS[status.result]
        if status.has_problems:
            call(lib.vg_state_check, workspace.state)

    def _load(self) -> _Workspace:
        workspace = _Workspace.of(self.level)
        if not lib.vg_state_restore(workspace.state, self.level._handle, self._snapshot):
            raise MemoryError
        return workspace

    def step(self, *actions: int) -> None:
        """Plays a tick for each action, until the game ends. One that the avatar lacks counts as NIL."""
        if not all(0 <= action < len(Action) for action in actions):
            raise InputError(f"an action is a number from 0 to {len(Action) - 1}")
        moves, workspace = bytes(actions), _Workspace.of(self.level)
        played = lib.vgpy_advance(
            workspace.state,
            self.level._handle,
            self._snapshot,
            moves,
            len(moves),
            ctypes.byref(workspace.status),
        )
        if played < 0:
            raise MemoryError
        self._actions += moves[:played]
        self._keep(workspace)

    def copy(self) -> "State":
        """It has the same random generator: `reseed` it unless it should foresee the original's draws."""
        twin = State.__new__(State)
        for name in State.__slots__:
            setattr(twin, name, getattr(self, name))
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "State":
        return self.copy()

    def reseed(self, seed: int) -> None:
        workspace = self._load()
        lib.vg_state_reseed(workspace.state, checked_seed(seed))
        lib.vgpy_report(workspace.state, ctypes.byref(workspace.status))
        self._reseeds += ((self.ticks, seed),)
        self._keep(workspace)

    @property
    def ticks(self) -> int:
        return len(self._actions)

    @property
    def history(self) -> tuple[Action, ...]:
        return tuple(map(Action, self._actions))

    @property
    def actions(self) -> tuple[Action, ...]:
        """What the avatar can do now, NIL first."""
        found = (ctypes.c_int * len(Action))()
        return tuple(map(Action, found[: lib.vg_state_actions(self._load().state, found)]))

    @property
    def mechanics(self) -> tuple[str, ...]:
        """Those triggered so far."""
        state = self._load().state
        return tuple(
            name
            for index, name in enumerate(self.level.game.mechanics)
            if lib.vgpy_has_triggered(state, index)
        )

    @property
    def key(self) -> int:
        """For finding duplicates in a search: equal for states that differ only in tick, score and chance."""
        return int(lib.vg_state_hash(self._load().state))

    def _type(self, name: str) -> int:
        types = self.level.game.types
        if name not in types:
            raise unknown("sprite type", name, types)
        return types.index(name)

    def count(self, name: str) -> int:
        """Living sprites of a type and its subtypes."""
        return int(lib.vg_state_count(self._load().state, self._type(name)))

    def resource(self, name: str) -> int:
        """How much of it the avatar holds."""
        return int(lib.vg_state_resource(self._load().state, self._type(name)))

    def sprites(self, name: str | None = None) -> list[Sprite]:
        """Those whose own type has this name, or all in drawing order."""
        types, found = self.level.game.types, []

        def visit(_context: object, pointer: Any) -> None:
            view = pointer.contents
            place, facing = (view.x, view.y, view.width, view.height), (view.facing_x, view.facing_y)
            found.append(Sprite(types[view.type], *place, facing, view.health, view.is_player, view.id))

        lib.vg_state_sprites(
            self._load().state, -1 if name is None else self._type(name), SpriteVisitor(visit), None
        )
        return found

    def planes(self, facing: bool = False) -> NDArray[np.uint8]:
        """[type][row][column], 1 where a sprite of that type or a subtype is. `facing` adds four planes."""
        level = self.level
        out = np.empty(
            (len(level.game.types) + len(FACINGS) * bool(facing), level.height, level.width), np.uint8
        )
        if not lib.vgpy_draw_planes(self._load().state, level.width, level.height, facing, out.ctypes.data):
            raise MemoryError
        return out

    def rgb(self, cell: int = 24) -> NDArray[np.uint8]:
        """[row][column][3], with `cell` pixels to a cell's side."""
        level, workspace = self.level, self._load()
        if checked_cell(cell) not in workspace.painters:
            game = level.game._handle
            workspace.painters[cell] = Handle(
                call(lib.vgpy_painter_new, game, cell), lib.vgpy_painter_free, game
            )
        out = np.empty((level.height * cell, level.width * cell, 3), np.uint8)
        if not lib.vgpy_paint(
            workspace.painters[cell], workspace.state, level.width, level.height, out.ctypes.data
        ):
            raise MemoryError
        return out

    def __reduce__(self) -> tuple[Any, ...]:
        # The play and not the snapshot, whose layout may change between releases.
        return _restore_state, (self.level, self.seed, self._actions, self._reseeds)

    def __repr__(self) -> str:
        return f"<State of {self.level.game.name} at tick {self.ticks}: {self.result}, score {self.score}>"


def _restore_state(level: Level, seed: int, actions: bytes, reseeds: tuple[tuple[int, int], ...]) -> State:
    state = State(level, seed)
    for tick, new_seed in reseeds:
        state.step(*actions[state.ticks : tick])
        state.reseed(new_seed)
    state.step(*actions[state.ticks :])
    return state
