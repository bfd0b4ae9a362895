#include "agents/agent.h"
#include "tests/support/files.h"

static const char *output_of(const char *arguments) {
    program_run run = run_vgdlab("%s", arguments);
    cr_assert_eq(run.status, 0, "%s: %s", arguments, run.err);
    return run.out;
}

Test(run, auto_plays_by_default) {
    const char *out = output_of("run zelda 0 --budget 300");
    assert_contains(out, "Won after");
    cr_assert_str_eq(out, output_of("run zelda 0 --budget 300 --agent auto"));
}

Test(run, its_files_replay_and_its_json_is_the_last_line_of_the_trace) {
    const char *json =
        output_of("run zelda 1 --agent olets --budget 200 --seed 5 --actions a --trace t --json");
    const char *trace = read_file(scratch_path("t"));
    cr_assert_str_eq(trace + strlen(trace) - strlen(json), json);
    program_run replay = run_vgdlab("replay zelda 1 a --trace -");
    cr_assert_str_eq(replay.out, trace);
    cr_assert_str_empty(replay.err);
}

Test(run, the_seed_fixes_the_play) {
    const char *first = output_of("run zelda 1 --agent mcts --budget 50 --max-ticks 40 --seed 2 --trace -");
    cr_assert_str_eq(first,
                     output_of("run zelda 1 --agent mcts --budget 50 --max-ticks 40 --seed 2 --trace -"));
    cr_assert_str_neq(first, output_of("run zelda 1 --agent mcts --budget 50 --max-ticks 40 --trace -"));
}

Test(run, a_play_that_is_stopped_or_lost_is_a_success) {
    assert_contains(output_of("run zelda 0 --agent idle --max-ticks 3"), "Still open after 3 ticks");
    assert_contains(output_of("run plants 0 --agent idle"), "Lost after");
    assert_contains(output_of("run zelda 0 --agent rhea --ms 0.2 --max-ticks 2 --json"), "\"ticks\":2");
}

Test(run, show_and_avoid_steer_the_agent) {
    const char *shown = output_of("run zelda 1 --budget 500 --show sword-kill,stepback");
    assert_contains(shown, "Won after");
    cr_assert(strstr(shown, " sword-kill") && strstr(shown, " stepback"), "%s", shown);
    const char *avoided = output_of("run zelda 1 --budget 500 --avoid sword-kill");
    assert_contains(avoided, "Won after");
    cr_assert(!strstr(avoided, " sword-kill"), "%s", avoided);
    /* The monsters trigger this one whatever the player does. */
    assert_contains(output_of("run zelda 1 --budget 500 --avoid stepback"), "Won after");
}

Test(run, it_replaces_a_file_only_by_force) {
    scratch_file("mine", "precious\n");
    cr_assert_eq(run_vgdlab("run zelda 0 --agent idle --max-ticks 1 --actions mine").status, 2);
    cr_assert_str_eq(read_file(scratch_path("mine")), "precious\n");
    output_of("run zelda 0 --agent idle --max-ticks 1 --actions mine --force");
    cr_assert_str_eq(read_file(scratch_path("mine")), "1 0 0 0\nACTION_NIL\n");
}

Test(run, mistakes_are_named) {
    static const char *const cases[][2] = {
        {"zelda 0 --agent mtcs", "did you mean 'mcts'?"},
        {"zelda 0 --budget 10 --ms 1", "--budget or --ms, not both"},
        {"zelda 0 --budget 0", "--budget"},
        {"zelda 0 --ms -1", "--ms"},
        {"zelda 0 --show getkye", "did you mean 'getkey'?"},
        {"zelda 0 --show getkey --avoid getkey", "'getkey' is in both"},
        {"zelda nowhere.txt", "nowhere.txt"},
        {"zelda", "LEVEL"},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        program_run run = run_vgdlab("run %s", cases[i][0]);
        cr_assert(run.status == 2 && !*run.out, "%s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
    }
}

Test(run, the_help_lists_every_agent) {
    const char *help = output_of("run --help");
    for (int i = 0; i < vg_builtin_agent_count(); i++)
        assert_contains(help, vg_builtin_agent_help(i));
}

Test(run, every_planner_reports_a_scripts_mistake_once) {
    scratch_file("game.txt", "BasicGame\n SpriteSet\n  mud > Immovable\n  avatar > MovingAvatar\n"
                             " LevelMapping\n  m > mud\n InteractionSet\n  avatar mud > slip\n"
                             "  avatar EOS > stepBack\n TerminationSet\n  Timeout limit=200 win=False\n");
    scratch_file("game.lua", "effect('slip', function(a) a:kil() end)\n");
    scratch_file("level.txt", "A m\n");
    for (int i = 1; i < vg_builtin_agent_count(); i++) {
        program_run run = run_vgdlab("run game.txt level.txt --agent %s", vg_builtin_agent_name(i));
        const char *report = strstr(run.err, "game.lua:1: error");
        cr_expect(run.status == 2 && report && !strstr(report + 1, "game.lua:1: error"), "%s: %s",
                  vg_builtin_agent_name(i), run.err);
    }
}
