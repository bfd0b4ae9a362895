import gc
import json
import pickle
import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import vgdlab
from vgdlab import Action, Game, State


def wander(seed, ticks=40):
    return random.Random(seed).choices(list(Action), k=ticks)


def outcome(state):
    return state.result, state.score, state.ticks, state.mechanics, state.sprites()


@pytest.mark.parametrize("name", vgdlab.games())
def test_copies_and_pickles_step_like_their_original(name):
    state = State(Game(name).level(0), seed=3)
    state.step(*wander(1, 4))
    state.reseed(9)
    state.step(*wander(2, 4))
    before, twins = outcome(state), [state.copy(), pickle.loads(pickle.dumps(state))]
    for twin in twins:
        twin.step(*wander(3))
    assert outcome(state) == before
    state.step(*wander(3))
    assert [outcome(twin) for twin in twins] == [outcome(state)] * 2


def test_an_agent_plays_and_traces_as_the_command_does(command, tmp_path):
    level = Game("zelda").level(0)
    episode = vgdlab.play(level, "auto", seed=4, budget=500)
    printed = command("run", "zelda", 0, "--agent", "auto", "--seed", 4, "--budget", 500, "--trace", "-")
    assert episode.trace() == [json.loads(line) for line in printed.splitlines()]
    assert episode.result == "win" and "getkey" in episode.mechanics
    episode.save(tmp_path / "win.actions")
    assert vgdlab.replay(level, tmp_path / "win.actions").actions == episode.actions
    with pytest.raises(FileExistsError):
        episode.save(tmp_path / "win.actions")


@pytest.mark.parametrize("name", ["zelda", "lasers", "solarfox", "realportals"])
def test_planes_follow_a_whole_play(name):
    game = Game(name)
    state = State(game.level(0))
    side = state.level.block_size
    for action in vgdlab.play(state.level, budget=100).actions[:80]:
        state.step(action)
        planes = state.planes()
        for kind in {sprite.type for sprite in State(state.level).sprites()}:
            cells = {
                ((s.y + s.height // 2) // side, (s.x + s.width // 2) // side) for s in state.sprites(kind)
            }
            if len(state.sprites(kind)) == state.count(kind):  # no subtype shares the plane
                assert set(zip(*planes[game.types.index(kind)].nonzero(), strict=True)) == cells


def test_planes_and_pixels_show_the_sprites():
    game = Game("zelda")
    state = State(game.level(0))
    (avatar,), side = state.sprites("nokey"), state.level.block_size
    planes = state.planes()
    assert planes[game.types.index("nokey")].nonzero() == (avatar.y // side, avatar.x // side)
    assert planes[game.types.index("wall")].sum() == state.count("wall") > 0
    pixels = state.rgb(8)
    assert pixels.shape == (8 * state.level.height, 8 * state.level.width, 3)
    state.step(*wander(1))
    assert (state.rgb(8) != pixels).any()


def test_a_state_outlives_the_names_of_its_game_and_threads_share_it():
    start = State(Game("lasers").level(1))
    gc.collect()

    def finish(seed):
        state = start.copy()
        for action in wander(seed):
            state.step(action)
        return outcome(state)

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(finish, range(12))) == [finish(seed) for seed in range(12)]


def test_a_pickle_needs_no_files(root, tmp_path):
    path = tmp_path / "mine.txt"
    path.write_text((root / "games/zelda/zelda.txt").read_text(), encoding="utf-16")
    saved = pickle.dumps(State(Game(path).parse_level("wwwww\nwA+gw\nwwwww")))
    path.unlink()
    state = pickle.loads(saved)
    state.step(*[Action.RIGHT] * 4)
    assert state.result == "win"


def test_problems_are_exceptions_that_name_the_cause(root, tmp_path):
    path = tmp_path / "typo.txt"
    path.write_text((root / "games/zelda/zelda.txt").read_text().replace("stepBack", "stepBak"))
    with pytest.raises(vgdlab.InputError, match=r"typo.txt:\d+.*stepBack"):
        Game(path)
    with pytest.raises(vgdlab.InputError, match="did you mean 'zelda'"):
        Game("zedla")
    game = Game("zelda")
    with pytest.warns(vgdlab.InputWarning, match="<level>:2"):
        game.parse_level("wwwww\nwA?gw\nwwwww")
    for wrong in (
        lambda: game.level(99),
        lambda: State(game.level(0)).step(6),
        lambda: vgdlab.play(game.level(0), "mtcs"),
    ):
        with pytest.raises(vgdlab.InputError):
            wrong()


def test_the_examples_win(root, shell):
    assert ": win in" in shell(sys.executable, root / "examples/python/planning.py")
    words = shell(sys.executable, root / "examples/python/q_learning.py").split()
    assert int(words[1]) < 300 < 450 < int(words[-5])
