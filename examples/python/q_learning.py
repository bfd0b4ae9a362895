"""Learns to win a level of Zelda by tabular Q-learning, on 256 environments at once.

The learner sees only where the avatar is and whether it has the key. It knows nothing of the monsters.
"""

import gymnasium
import numpy as np
from numpy.typing import NDArray

import vgdlab

PLAYS, STEPS, RATE, DISCOUNT = 256, 4000, 0.2, 0.97


def situations(observations: NDArray[np.uint8], channels: tuple[str, ...]) -> NDArray[np.intp]:
    avatar = observations[:, [channels.index("nokey"), channels.index("withkey")]]
    return np.asarray(avatar.reshape(len(observations), -1).argmax(axis=1))


def main() -> None:
    channels = vgdlab.Game("zelda").types
    envs = gymnasium.make_vec("vgdlab/zelda-v0", PLAYS, levels=0, max_ticks=150, win_reward=5, loss_reward=-1)
    random = np.random.default_rng(1)
    observations, _ = envs.reset(seed=1)
    values = np.full((2 * observations[0, 0].size, len(vgdlab.Action)), 5.0)  # hope makes it explore
    restarting = np.zeros(PLAYS, bool)
    wins: list[bool] = []
    for step in range(STEPS):
        now = situations(observations, channels)
        explores = random.random(PLAYS) < 0.3 * (1 - step / (0.9 * STEPS))
        actions = np.where(
            explores, random.integers(len(vgdlab.Action), size=PLAYS), values[now].argmax(axis=1)
        )
        observations, rewards, terminated, truncated, info = envs.step(actions)
        targets = rewards + DISCOUNT * values[situations(observations, channels)].max(axis=1) * ~terminated
        values[now, actions] += RATE * (targets - values[now, actions]) * ~restarting
        restarting = terminated | truncated
        wins += info["won"][restarting].tolist()
    print(f"Won {sum(wins[:500])} of the first 500 episodes, and {sum(wins[-500:])} of the last 500.")


if __name__ == "__main__":
    main()
