"""The Gymnasium environments. Play i of a VectorEnv with seed s is the play of an Env with seed s + i."""

import itertools
import operator
from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy as np
from gymnasium.spaces import Box, Discrete
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from vgdlab._batch import (
    FIRST_MECHANIC,
    LEVEL,
    SCORE,
    TERMINATED,
    TICKS,
    TRUNCATED,
    WON,
    Batch,
    LevelSource,
    Settings,
    load_levels,
)
from vgdlab._native import InputError
from vgdlab.episodes import Episode
from vgdlab.game import Game, PathLike, games
from vgdlab.state import Action

Observation = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Info = dict[str, Any]
_METADATA: Info = {"render_modes": ["rgb_array"], "render_fps": 10}


def _checked_mode(render_mode: str | None) -> str | None:
    if render_mode not in (None, "rgb_array"):
        raise InputError(f"render_mode is 'rgb_array' or None, not {render_mode!r}")
    return render_mode


def _seed(batch: Batch, index: int, seed: int | None, entropy: np.random.Generator) -> None:
    if seed is not None:
        batch.stream(index).value = seed % 2**64
    elif not batch.has_started:
        batch.stream(index).value = int(entropy.integers(2**63))


def _fields(numbers: Any, flags: Any, mechanics: object) -> Info:
    """What `info` holds, from the batch's tables or from one play's column of them."""
    return {
        "level": numbers[LEVEL],
        "ticks": numbers[TICKS],
        "score": numbers[SCORE],
        "won": flags[WON],
        "mechanics": mechanics,
    }


class Env(gymnasium.Env[Observation, Any]):
    """Each episode is on one of the levels, at random or as `options={"level": N}` says."""

    metadata = _METADATA

    def __init__(
        self,
        game: Game | PathLike,
        levels: LevelSource | Sequence[LevelSource] | None = None,
        *,
        mechanics: PathLike | None = None,
        render_mode: str | None = None,
        **settings: Any,
    ) -> None:
        self._batch = batch = Batch(
            load_levels(game, levels, mechanics), Settings(**settings), 1, 1, restarts=False
        )
        self.game, self.levels, self.channels = batch.game, batch.levels, batch.channels
        self.render_mode = _checked_mode(render_mode)
        self.observation_space = Box(0, batch.most, batch.shape, np.uint8)
        self.action_space = Discrete(len(Action))

    def _info(self) -> Info:
        numbers, flags = self._batch.numbers[:, 0].tolist(), self._batch.flags[:, 0].tolist()
        return _fields(numbers, flags, tuple(itertools.compress(self.game.mechanics, flags[FIRST_MECHANIC:])))

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        super().reset(seed=seed)
        _seed(self._batch, 0, seed, self.np_random)
        return self._batch.reset((options or {}).get("level"))[0], self._info()

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, Info]:
        batch = self._batch
        observation = batch.step([operator.index(action)])[0]
        return (
            observation,
            float(batch.rewards[0]),
            bool(batch.flags[TERMINATED, 0]),
            bool(batch.flags[TRUNCATED, 0]),
            self._info(),
        )

    def episode(self) -> Episode:
        """The play so far: its state to plan from, its trace and its action file."""
        return self._batch.episode(0)

    def render(self) -> Any:
        return self.episode().state.rgb() if self.render_mode else None


class VectorEnv(gymnasium.vector.VectorEnv[Observation, ArrayLike, NDArray[Any]]):
    """Steps all its plays in one call to C, without the GIL. One that is over restarts at its next step."""

    metadata = {**_METADATA, "autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(
        self,
        game: Game | PathLike,
        levels: LevelSource | Sequence[LevelSource] | None = None,
        *,
        num_envs: int = 1,
        threads: int = 1,
        mechanics: PathLike | None = None,
        render_mode: str | None = None,
        max_episode_steps: int | None = None,
        **settings: Any,
    ) -> None:
        if max_episode_steps is not None:  # what gymnasium.make_vec calls it
            settings["max_ticks"] = max_episode_steps
        self._batch = batch = Batch(
            load_levels(game, levels, mechanics), Settings(**settings), num_envs, threads, restarts=True
        )
        self.game, self.levels, self.channels = batch.game, batch.levels, batch.channels
        self.num_envs, self.render_mode = num_envs, _checked_mode(render_mode)
        self.single_observation_space = Box(0, batch.most, batch.shape, np.uint8)
        self.single_action_space = Discrete(len(Action))
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._mechanic_masks = [f"_{name}" for name in self.game.mechanics]  # Gymnasium's keys for them

    def _info(self, flags: Flags) -> Info:
        numbers, everywhere = self._batch.numbers.copy(), np.ones(self.num_envs, np.bool_)
        mechanics: Info = dict.fromkeys(self._mechanic_masks, everywhere)
        mechanics.update(zip(self.game.mechanics, flags[FIRST_MECHANIC:], strict=True))
        fields = _fields(numbers, flags, mechanics)
        return fields | {f"_{name}": everywhere for name in fields}

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        if isinstance(seed, Sequence):
            seeds = list(seed)
        else:
            super().reset(seed=seed)
            seeds = [None if seed is None else seed + index for index in range(self.num_envs)]
        if len(seeds) != self.num_envs:
            raise InputError(f"there are {self.num_envs} environments and {len(seeds)} seeds")
        options = options or {}
        mask = np.broadcast_to(options.get("reset_mask", True), self.num_envs)
        for index in np.flatnonzero(mask).tolist():
            _seed(self._batch, index, seeds[index], self.np_random)
        return self._batch.reset(options.get("level"), mask), self._info(self._batch.flags.copy())

    def step(self, actions: ArrayLike) -> tuple[Observation, NDArray[np.float64], Flags, Flags, Info]:
        observations = self._batch.step(actions)
        flags = self._batch.flags.copy()
        return (
            observations,
            self._batch.rewards.copy(),
            flags[TERMINATED],
            flags[TRUNCATED],
            self._info(flags),
        )

    def episode(self, index: int) -> Episode:
        """One play so far, as `Env.episode` gives it."""
        return self._batch.episode(index)

    def render(self) -> Any:
        return tuple(self.episode(i).state.rgb() for i in range(self.num_envs)) if self.render_mode else None


def register_bundled_games() -> None:
    """`vgdlab/NAME-v0` for each, and `vgdlab/Game-v0`, which takes `game=` a file or a run folder."""
    for name, keywords in [*((name, {"game": name}) for name in games()), ("Game", {})]:
        gymnasium.register(
            f"vgdlab/{name}-v0",
            "vgdlab.envs:Env",
            vector_entry_point="vgdlab.envs:VectorEnv",
            kwargs=keywords,
        )
