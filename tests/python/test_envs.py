import json
import multiprocessing
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import vgdlab


def roll(envs, steps=150, seed=0):
    actions = np.random.default_rng(seed).integers(6, size=(steps, envs.num_envs))
    return [np.array(part) for part in zip(*(envs.step(row)[:4] for row in actions), strict=True)]


def assert_same(first, second):
    for a, b in zip(first, second, strict=True):
        np.testing.assert_array_equal(a, b)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("observation", ["planes", "rgb"])
@pytest.mark.parametrize("name", vgdlab.games())
def test_gymnasium_accepts_every_bundled_game(name, observation):
    env = gymnasium.make(f"vgdlab/{name}-v0", observation=observation)
    check_env(env.unwrapped)
    for level in range(len(env.unwrapped.levels)):
        assert env.reset(options={"level": level})[0] in env.observation_space


def test_a_small_level_is_padded_with_zeros():
    game = vgdlab.Game("zelda")
    small = game.parse_level("wwwww\nwA+gw\nwwwww")
    observation, info = vgdlab.Env(game, [0, small]).reset(options={"level": 1})
    assert info["level"] == 1
    np.testing.assert_array_equal(observation[:, :3, :5], vgdlab.State(small).planes())
    assert observation.sum() == observation[:, :3, :5].sum()


def test_a_run_folders_proofs_win_its_environment(run_folder):
    env = gymnasium.make("vgdlab/Game-v0", game=run_folder, win_reward=10).unwrapped
    entries = json.loads((run_folder / "summary.json").read_text())["levels"]
    assert len(env.levels) == len(entries) > 1
    for level, entry in zip(env.levels, entries, strict=True):
        assert list(vgdlab.replay(level, run_folder / entry["actions"]).mechanics) == entry["mechanics"]
    env.reset(seed=1, options={"level": 0})
    win = vgdlab.play(env.levels[0], seed=env.episode().seed, budget=500)
    steps = [env.step(action) for action in win.actions]
    assert steps[-1][2:] == (
        True,
        False,
        {"level": 0, "ticks": win.ticks, "score": win.score, "won": True, "mechanics": win.mechanics},
    )
    assert sum(step[1] for step in steps) == win.score + 10


@pytest.mark.parametrize("name", ["zelda", "snake"])
def test_the_vector_environment_equals_separate_ones_on_any_threads(name):
    separate = gymnasium.make_vec(f"vgdlab/{name}-v0", 5, vectorization_mode="sync", max_ticks=60)
    first = separate.reset(seed=7)[0]
    expected = roll(separate)
    assert expected[2].any() or expected[3].any()
    for threads in (1, 3):
        envs = gymnasium.make_vec(f"vgdlab/{name}-v0", 5, threads=threads, max_ticks=60)
        assert isinstance(envs, vgdlab.VectorEnv)
        np.testing.assert_array_equal(envs.reset(seed=7)[0], first)
        assert_same(roll(envs), expected)


def test_info_has_each_plays_mechanics():
    envs = vgdlab.VectorEnv("zelda", num_envs=2)
    envs.reset(seed=1)
    info = envs.step([vgdlab.Action.USE, vgdlab.Action.NIL])[4]
    assert info["mechanics"]["space-nokey"].tolist() == [True, False]


def test_it_goes_on_alike_after_a_fork_and_after_a_pickle():
    envs = vgdlab.VectorEnv("zelda", num_envs=8, threads=2, max_ticks=50)
    envs.reset(seed=2)
    roll(envs, 20, seed=5)
    restored = pickle.loads(pickle.dumps(envs))
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(roll(envs)), daemon=True)
    child.start()
    expected = roll(envs)
    assert receiver.poll(60)
    assert_same(receiver.recv(), expected)
    assert_same(roll(restored), expected)


def test_misuse_is_an_exception():
    envs = vgdlab.VectorEnv("zelda", num_envs=2)
    with pytest.raises(vgdlab.InputError, match="reset"):
        envs.step([0, 0])
    envs.reset()
    for actions in ([0], [0, 6], [0.5, 1]):
        with pytest.raises(vgdlab.InputError):
            envs.step(actions)
    with pytest.raises(vgdlab.InputError, match="no level 99"):
        envs.reset(options={"level": 99})
    with pytest.raises(vgdlab.InputError, match="at least"):
        vgdlab.Env("zelda", size=(3, 3))
