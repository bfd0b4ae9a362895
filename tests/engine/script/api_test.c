#include "tests/engine/script/scripted.h"

/* The level is    wwwwwww
 *                 wAc bcw
 *                 w  t  w
 *                 wwwwwww */
static const char *in_ticks(const char *letters, const char *body) {
    return PRINTED(letters, text_of("game_variables {v = 0} sprite_variables {s = 'new'}\n"
                                    "on_tick(function() %s end)",
                                    body));
}

static const char *refusal(const char *letters, const char *body) {
    return ERROR_FROM(letters, text_of("game_variables {v = 0}\non_tick(function() %s end)", body));
}

Test(script_api, finding) {
    cr_assert_str_eq(
        in_ticks(".", "print(game.width, game.height, #game.find('coin'), game.find('coin')[2].x)"),
        "7 4 2 5|");
    cr_assert_str_eq(
        in_ticks(".", "print(game.at(4, 1).type, game.at(4, 1, 'foe'):is('bat'), game.at(4, 1, 'coin'))"),
        "bat true nil|");
    cr_assert_str_eq(
        in_ticks(".", "print(#game.all_at(4.5, 1), game.at(-9, 99), game.inside(6, 3), game.inside(7, 3))"),
        "2 nil true false|");
    cr_assert_str_eq(
        in_ticks("R.", "print(#game.avatar:touching(), game.at(game.avatar.x, 1) == game.avatar)"),
        "0 true|1 true|");
    cr_assert_str_eq(in_ticks(".", "print(game.direction('UP')) print(game.direction('USE'))"), "0 -1|0 0|");
}

Test(script_api, the_killed_are_left_out_at_once) {
    cr_assert_str_eq(in_ticks("..", "local c = game.find('coin')[1] c:kill()"
                                    "print(c.alive, c.x, game.count('coin'), game.at(c.x, 1))"),
                     "false 2 1 nil|false 5 0 nil|");
}

Test(script_api, moving_spawning_and_transforming) {
    cr_assert_str_eq(in_ticks(".", "local t = game.at(3, 2) t:move(1, 0) t:face(0, -1)"
                                   "print(t.x, t.last_x, t.dy, game.at(3, 2), game.at(4, 2) == t)"),
                     "4 3 -1 nil true|");
    cr_assert_str_eq(
        in_ticks(
            ".",
            "local b = game.spawn('bat', 1, 2) b.s = 'old' b.health = 4 b.speed = 0.5 print(b.speed)"
            "local c = b:transform('coin') print(c.type, c.y, c.s, c.health, b.alive, b:transform('bat'))"),
        "0.5|coin 2 old 4 false nil|");
}

Test(script_api, the_rules_see_a_wall_that_was_moved_or_killed) {
    cr_assert_str_eq(
        in_ticks("R.", "if game.tick == 0 then game.at(0, 0):move_to(2, 1) else print(game.avatar.x) end"),
        "1|");
    cr_assert_str_eq(in_ticks(".L.", "if game.tick == 0 then game.at(0, 1):kill() end print(game.avatar.x)"),
                     "1|1|0|");
}

Test(script_api, score_and_resources) {
    cr_assert_str_eq(in_ticks("..", "game.add_score(2) game.score = game.score * 10 print(game.score)"),
                     "20|220|");
    cr_assert_str_eq(in_ticks("..", "local a = game.avatar a:set_resource('key', a:resource('key') + 2)"
                                    "print(a:resource('key'), game.at(0, 0):resource('key'))"),
                     "2 0|3 0|");
}

Test(script_api, variables_keep_each_kind_of_value) {
    cr_assert_str_eq(
        in_ticks("......",
                 "print(game.v) game.v = ({1.5, true, 'fifteen letters', game.avatar})[game.tick + 1]"),
        "0|1.5|true|fifteen letters|avatar#128|nil|");
    cr_assert_str_eq(in_ticks("..", "print(game.at(2, 1).s, game.at(5, 1).s) game.at(2, 1).s = 7"),
                     "new new|7 new|");
}

Test(script_api, mistakes_are_explained) {
    const char *const cases[][2] = {
        {"game.find('cion')", "unknown sprite 'cion'; did you mean 'coin'?"},
        {"game.find()", "needs the name of a sprite"},
        {"game:find('coin')", "with a dot"},
        {"game.avatar.kill()", "with a colon"},
        {"game.avatar.x = 1", "use its move"},
        {"game.avatar.fuel = 1", "declare it with sprite_variables"},
        {"print(game.lives)", "declare it with game_variables"},
        {"game.width = 1", "game.width cannot be set"},
        {"game.v = {}", "a variable holds"},
        {"game.v = 'sixteen letters!'", "up to 15 bytes"},
        {"game.spawn('foe', 0, 0)", "it is a group"},
        {"game.avatar:move(0/0, 0)", "NaN"},
        {"game.avatar:resource('coin')", "not a resource"},
        {"game.add_score(1 << 62)", "keeps the score between"},
        {"game.random(2, 1)", "is empty"},
        {"game['ran' .. 'dom'](2)", "out in full"},
        {"print(game['ti' .. 'ck'])", "out in full"},
        {"error({})", "raised a table"},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        const char *error = refusal(".", cases[i][0]);
        assert_contains(error, "game.lua:2: error: ");
        assert_contains(error, cases[i][1]);
    }
}

Test(script_api, a_stale_handle_is_an_error_and_never_another_sprite) {
    const char *body = "if game.v == 0 then game.v = game.spawn('bat', 1, 2) game.v:kill()\n"
                       "else game.spawn('bat', 2, 2) print(game.v.alive, game.v.type) %s end";
    cr_assert_str_eq(in_ticks("..", text_of(body, "")), "false bat|");
    assert_contains(refusal("..", text_of(body, "game.v:move(1, 0)")),
                    "game.lua:3: error: stale sprite handle: this 'bat' has left the game");
}

Test(script_api, an_error_has_a_traceback_that_a_copy_can_report) {
    vg_state *state =
        start_scripted((scripted){"local function inner(x)\n  return x.y.z\nend\n"
                                  "on_tick(function()\n  if game.tick == 1 then inner({}) end\nend)"});
    vg_state *copy = vg_state_new(vg_state_level(state), 1);
    vg_state_copy(copy, play_letters(state, "..."));
    vg_errors *errors = new_errors();
    cr_assert_not(vg_state_check(copy, errors));
    assert_contains(problems_in(errors),
                    "game.lua:2: error: attempt to index a nil value (field 'y')\n"
                    "    line 2, in 'inner'\n    line 5, in the function that starts on line 4");
    vg_state_reset(state, vg_state_level(state), 1);
    cr_assert(vg_state_check(play_letters(state, "."), errors));
    vg_state_free(copy);
}
