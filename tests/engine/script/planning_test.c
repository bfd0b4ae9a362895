/* Scripts must not break what planners rely on. */
#include "base/random.h"
#include "engine/observe/trace.h"
#include "tests/engine/script/scripted.h"

static const char *const games[] = {"platformer", "lasers", "snake", "vault"};

/* Between the steps of a play, the interpreter that makes them also tries another future. */
static void check_copies(const vg_level *level, int seed) {
    vg_state *straight = vg_state_new(level, seed), *busy = vg_state_new(level, 0),
             *saved = vg_state_new(level, seed);
    vg_random random = vg_random_stream((uint64_t)seed, 0);
    for (int tick = 0; tick < 60; tick++) {
        vg_state_copy(busy, saved);
        for (int i = 0; i < 3; i++)
            vg_state_step(busy, (vg_action)vg_random_below(&random, VG_ACTION_COUNT));
        vg_action action = (vg_action)vg_random_below(&random, VG_ACTION_COUNT);
        vg_state_copy(busy, saved);
        vg_state_step(busy, action);
        vg_state_copy(saved, busy);
        vg_state_step(straight, action);
        cr_assert(vg_state_hash(busy) == vg_state_hash(straight) &&
                  vg_state_digest(busy) == vg_state_digest(straight) &&
                  vg_state_score(busy) == vg_state_score(straight) && !vg_state_script_failed(busy));
    }
    vg_state_free(straight);
    vg_state_free(busy);
    vg_state_free(saved);
}

Test(script_planning, a_copy_steps_like_its_original) {
    for (int i = 0; i < VG_LENGTH(games); i++) {
        vg_game *game = vg_game_load(text_of(SOURCE_DIR "/games/%s/%s.txt", games[i], games[i]), NULL, NULL);
        for (int number = 0; number < 5; number++) {
            vg_level *level = vg_level_load(
                game, text_of(SOURCE_DIR "/games/%s/%s_lvl%d.txt", games[i], games[i], number), NULL);
            check_copies(level, number);
            vg_level_free(level);
        }
        vg_game_free(game);
    }
    check_copies(
        vg_state_level(start_scripted((scripted){
            "game_variables {last = false} on_tick(function() if game.last then game.last:kill() end\n"
            "game.last = game.spawn('bat', math.random(5), game.random(1, 2)) game.add_score(game.random(9)) "
            "end)"})),
        7);
}

static bool hash_moves_on(const char *lua) {
    vg_state *state = play_letters(start_scripted((scripted){lua}), "..");
    uint64_t before = vg_state_hash(state);
    return vg_state_hash(play_letters(state, ".")) != before;
}

Test(script_planning, the_hash_has_all_that_a_script_can_read) {
    cr_assert_not(
        hash_moves_on("game_variables {v = 0} on_tick(function() game.v = 0 game.add_score(1) end)"));
    cr_assert(hash_moves_on("game_variables {v = 0} on_tick(function() game.v = game.v + 1 end)"));
    cr_assert(hash_moves_on(
        "sprite_variables {v = 0} on_tick(function() local w = game.at(0, 0) w.v = w.v + 1 end)"));
    cr_assert(hash_moves_on("on_tick(function() print(game.tick) end)"));
    cr_assert(hash_moves_on("on_tick(function() game.score = game.score + 1 end)"));
}

Test(script_planning, a_script_that_draws_is_not_deterministic) {
    cr_assert(vg_level_is_deterministic(vg_state_level(start_scripted((scripted){"on_tick(print)"}))));
    vg_state *state = start_scripted((scripted){"on_tick(function() game.random(2) end)"});
    cr_assert_not(vg_level_is_deterministic(vg_state_level(state)));
    cr_assert(vg_state_met_chance(play_letters(state, ".")));
}

Test(script_planning, a_state_can_move_to_another_game) {
    vg_state *first = start_scripted((scripted){"on_tick(function() game.add_score(1) end)"});
    vg_state *second = start_scripted((scripted){"on_tick(function() game.add_score(10) end)"});
    cr_assert_eq(vg_state_score(play_letters(first, ".")), 1);
    vg_state_copy(first, second);
    cr_assert_eq(vg_state_score(play_letters(first, ".")), 10);
}

Test(script_planning, a_play_by_mcts_replays_to_the_same_trace) {
    for (int i = 0; i < VG_LENGTH(games); i++) {
        program_run run = run_vgdlab("run %s 0 --agent mcts --budget 30 --actions %s.actions --trace -",
                                     games[i], games[i]);
        cr_assert_eq(run.status, 0, "%s", run.err);
        cr_assert_str_eq(run_vgdlab("replay %s 0 %s.actions --trace -", games[i], games[i]).out, run.out);
    }
}

Test(script_planning, an_error_that_only_a_simulation_meets_is_reported) {
    start_scripted((scripted){"effect('slip', function(a) a:kil() end)", .rules = "avatar bat > slip"});
    scratch_file("level.txt", "A  b\n");
    program_run run = run_vgdlab("run game.txt level.txt --agent mcts --budget 100");
    cr_assert_eq(run.status, 2);
    assert_contains(run.err, "game.lua:1: error: unknown field of a sprite 'kil'; did you mean 'kill'?");
}
