#!/usr/bin/env python3
"""Steps of Zelda a second from Python, on one core and with observations, beside Griddly's Zelda.

    bench/vector.py [--griddly PYTHON]

PYTHON is an interpreter that has the package griddly, which needs older versions of others than vgdlab does.
Both engines take random actions and start again when an episode ends.
"""

import argparse
import os
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

SECONDS = 3


def rate(step: Callable[[Any], object], choices: int, shape: tuple[int, ...]) -> float:
    actions = np.random.default_rng(1).integers(choices, size=(1000, *shape))
    started, steps = time.perf_counter(), 0
    while (spent := time.perf_counter() - started) < SECONDS:
        for action in actions:
            step(action)
        steps += actions.size
    return steps / spent


def rate_of_one(env: Any, choices: int) -> float:
    def step(action: int) -> None:
        if any(env.step(int(action))[2:-1]):
            env.reset()

    env.reset()
    return rate(step, choices, ())


def measure_griddly() -> None:
    from griddly import GymWrapper, gd

    observers = {"player_observer_type": gd.ObserverType.VECTOR, "global_observer_type": gd.ObserverType.NONE}
    env = GymWrapper("Single-Player/GVGAI/zelda.yaml", level=0, max_steps=2000, **observers)
    env.reset()
    actions = [[kind, direction] for kind in range(2) for direction in range(5)]  # move or attack

    def step(action: int) -> None:
        if env.step(actions[action])[2]:
            env.reset()

    print(rate(step, len(actions), ()), "×".join(map(str, env.observation_space.shape)))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--griddly", metavar="PYTHON", default=sys.executable)
    parser.add_argument("--game", default="zelda", help="ours, such as GVGAI's zelda.txt")
    parser.add_argument("--as-peer", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    if options.as_peer:
        return measure_griddly()

    import vgdlab

    peer, peer_shape = subprocess.check_output([options.griddly, __file__, "--as-peer"], text=True).split()[
        -2:
    ]
    print("| Environment | Observation | Steps a second | Ratio |\n|---|---|---|---|")
    print(f"| Griddly | {peer_shape} | {float(peer):,.0f} | |")

    def show(name: str, shape: tuple[int, ...] | None, steps: float) -> None:
        print(
            f"| {name} | {'×'.join(map(str, shape or ()))} | {steps:,.0f} | {steps / float(peer):.1f}× |",
            flush=True,
        )

    env = vgdlab.Env(options.game, 0)
    show("`Env`", env.observation_space.shape, rate_of_one(env, len(vgdlab.Action)))
    for count, observation in ((16, "planes"), (256, "planes"), (1024, "planes"), (64, "rgb")):
        envs = vgdlab.VectorEnv(options.game, 0, num_envs=count, observation=observation)
        envs.reset(seed=1)
        show(
            f"`VectorEnv` of {count}",
            envs.single_observation_space.shape,
            rate(envs.step, len(vgdlab.Action), (count,)),
        )


if __name__ == "__main__":
    main()
