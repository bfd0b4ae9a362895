#include "tests/engine/script/scripted.h"

static bool triggered(const vg_state *state, const char *name) {
    int mechanic = vg_game_find_mechanic(vg_level_game(vg_state_level(state)), name);
    cr_assert_geq(mechanic, 0, "there is no mechanic %s", name);
    vg_set mechanics = vg_state_mechanics(state);
    return vg_set_has(&mechanics, mechanic);
}

Test(hooks, an_effect_gets_its_sprites_and_parameters) {
    const char *lua =
        "effect('show', {parameters = {n = 1, on = false, word = 'x', stype = ''}}, function(a, b, p)\n"
        "  print(a.type, a.x, b.type, p.n, p.on, p.word, p.stype) end)";
    cr_assert_str_eq(PRINTED("R", lua, .rules = "avatar coin > show n=2.5 on=True stype=bat"),
                     "avatar 2 coin 2.5 true x bat|");
    assert_contains(ERROR_FROM("", lua, .rules = "avatar coin > show n=many"),
                    "game.txt:14:22: error: n takes a number");
    assert_contains(ERROR_FROM("", lua, .rules = "avatar coin > show stype=bta"), "did you mean 'bat'?");
    assert_contains(ERROR_FROM("", lua, .rules = "avatar coin > shwo"), "did you mean 'show'?");
}

Test(hooks, an_effect_runs_at_the_edge_and_on_timers) {
    const char *lua = "effect('show', function(a, b) print(game.tick, a and a.type, b) end)";
    cr_assert_str_eq(PRINTED("L", lua, .rules = "avatar EOS > show", .level = "Ac"), "0 avatar nil|");
    cr_assert_str_eq(PRINTED("...", lua, .rules = "bat TIME > show timer=2 nextExecution=2"), "2 bat nil|");
    cr_assert_str_eq(PRINTED("RL..", lua, .rules = "avatar coin > addTimer ftype=show timer=2"),
                     "2 nil nil|");
}

Test(hooks, an_effect_counts_only_if_it_did_something) {
    const struct {
        const char *body;
        bool applied;
        int score;
    } cases[] = {{"b:kill()", true, 0},    {"", false, 0}, {"a:move(0, 0)", false, 0},
                 {"return true", true, 0}, {"", true, 3},  {"b:kill() return false", false, 3}};
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        vg_state *state = start_scripted((scripted){
            text_of("effect('grab', {mechanic = 'get-{b}'}, function(a, b) %s end)", cases[i].body),
            .rules = text_of("avatar coin > grab scoreChange=%d", cases[i].score)});
        cr_expect_eq(triggered(play_letters(state, "R"), "get-coin"), cases[i].applied, "case %d", i);
        cr_expect_eq(vg_state_score(state), cases[i].applied ? cases[i].score : 0, "case %d", i);
    }
}

Test(hooks, conditions_guard_built_in_rules) {
    scripted parts = {"condition('far', function(a, b) return a.x > 3 and b:is('avatar') end)",
                      .rules = "coin avatar > killSprite if=far scoreChange=1\n"
                               "  coin avatar > killSprite unless=far scoreChange=10"};
    vg_state *state = start_scripted(parts);
    cr_assert_eq(vg_state_score(play_letters(state, "R")), 10);
    cr_assert_eq(vg_state_score(play_letters(state, "RRR")), 11);
    assert_contains(ERROR_FROM("", parts.lua, .rules = "coin avatar > killSprite if=fra"),
                    "did you mean 'far'?");
    assert_contains(ERROR_FROM("R", "condition('far', function(a) a:kill() end)", .rules = parts.rules),
                    "game.lua:1: error: a condition or a termination only answers");
}

Test(hooks, a_behaviour_takes_turns_by_its_cooldown) {
    const char *lua = "behaviour('Hopper', {parameters = {far = 1}}, function(self, p) self:move(p.far, 0)\n"
                      "  print(game.tick, self.x) end)";
    cr_assert_str_eq(PRINTED("....", lua, "thing > Hopper cooldown=2 far=0.5"), "1 3.5|3 4|");
    cr_assert_str_eq(PRINTED("...", lua, "thing > Hopper far=2", "thing wall > killSprite", .level = "At w"),
                     "0 3|");
}

Test(hooks, a_class_can_extend_a_built_in_one) {
    cr_assert_str_eq(PRINTED("...",
                             "behaviour('Loud', {extends = 'Missile'}, function(self) print(self.x) end)",
                             "thing > Loud orientation=RIGHT"),
                     "3|4|5|");
    cr_assert_str_eq(PRINTED("RX",
                             "avatar('Gunner', {extends = 'FlakAvatar'}, function(self, action)\n"
                             "  print(action, self.x, game.count('thing')) end)",
                             "thing > Immovable\n  avatar > Gunner stype=thing"),
                     "RIGHT 2 1|USE 2 2|");
    assert_contains(ERROR_FROM("", "\navatar('A', {extends = 'Missile'}, print)"),
                    "game.lua:2: error: extend Missile with behaviour");
}

Test(hooks, an_avatar_has_the_actions_that_it_declares) {
    scripted parts = {"avatar('Blinker', {actions = {'LEFT', 'USE'}}, function(self, action) print(action)\n"
                      "  if action == 'USE' then self:move(2, 0) end end)",
                      "thing > Immovable\n  avatar > Blinker"};
    cr_assert_str_eq(printed_by(parts, "LRX"), "LEFT|NIL|USE|");
    vg_state *state = start_scripted(parts);
    vg_action actions[VG_ACTION_COUNT];
    cr_assert_eq(vg_state_actions(state, actions), 3);
    cr_assert(triggered(play_letters(state, "X"), "use"));
}

Test(hooks, a_script_can_end_the_game) {
    vg_state *state = start_scripted(
        (scripted){"termination('Past', {parameters = {x = 0}}, function(p) return game.avatar.x > p.x end)",
                   .terminations = "Past x=2 win=True"});
    cr_assert_eq(vg_state_result(play_letters(state, "R")), VG_OPEN);
    cr_assert_eq(vg_state_result(play_letters(state, "R")), VG_WIN);
    state = start_scripted(
        (scripted){"on_tick(function() if game.tick == 1 then game.win() game.lose() end end)"});
    cr_assert_eq(vg_state_result(play_letters(state, "....")), VG_WIN);
    cr_assert_eq(vg_state_ticks(state), 2);
    cr_assert_eq(vg_state_ending(state), VG_ENDED_BY_SCRIPT);
}

Test(hooks, on_start_can_set_a_level_up) {
    scripted parts = {"on_start(function() game.find('bat')[1]:kill() game.spawn('avatar', 0, 0) end)",
                      .rules = "coin avatar > killSprite scoreChange=1", .level = "cb"};
    vg_state *state = start_scripted(parts);
    cr_assert_eq(vg_state_count(state, vg_game_find_type(vg_level_game(vg_state_level(state)), "bat")), 0);
    cr_assert_eq(vg_state_score(play_letters(state, ".")), 1);
    assert_contains(ERROR_FROM("", "\non_start(print)", .level = "cb"),
                    "game.lua:2: error: the level has no avatar");
}

Test(hooks, emitted_mechanics_count_like_others) {
    scripted parts = {"mechanic('wave', 'Wave at it')\n"
                      "effect('greet', function(a, b) game.emit('wave', a, b) end)",
                      .rules = "avatar coin bat > greet"};
    vg_state *state = start_scripted(parts);
    cr_assert_not(triggered(state, "wave"));
    cr_assert(triggered(play_letters(state, "R"), "wave"));
    parts.mechanics =
        "[{\"name\": \"hello\", \"any\": [{\"effect\": \"wave\", \"a\": \"*\", \"b\": \"foe\"}]}]";
    state = start_scripted(parts);
    cr_assert_not(triggered(play_letters(state, "RR"), "hello"));
    cr_assert(triggered(play_letters(state, "R"), "hello"));
    assert_contains(ERROR_FROM(".", "on_tick(function() game.emit('wave') end)"),
                    "declare it with mechanic(");
}

Test(hooks, bad_declarations_name_their_line) {
    const char *const cases[][2] = {
        {"effect('stepBack', print)", "'stepBack' is built in"},
        {"effect('x', print) effect('x', print)", "already declared on line 2"},
        {"effect('x')", "write effect(\"x\", function"},
        {"effect('two words', print)", "needs a name"},
        {"effect('x', {parameter = {}}, print)", "no option 'parameter'"},
        {"effect('x', {does = {'kill a'}}, print)", "did you mean 'kills a'?"},
        {"behaviour('X', {extends = 'Misile'}, print)", "did you mean 'Missile'?"},
        {"sprite_variables {x = 1}", "'x' is built in"},
        {"game_variables {list = {}}", "must start as a number"},
        {"game.spawn('bat', 0, 0)", "no game yet"},
        {"local n = game.width", "no game yet"},
        {"if then", "near 'then'"},
        {"on_tick(function() effect('x', print) end)", "at the top level of the script"},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        const char *error = ERROR_FROM(".", text_of("\n%s", cases[i][0]));
        assert_contains(error, "game.lua:2: error: ");
        assert_contains(error, cases[i][1]);
    }
}
