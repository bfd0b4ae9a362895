#include "tests/support/stage.h"

static void set_up(void) {
    scratch_file(
        "g.txt",
        game_text("coin > Immovable;sword > Flicker;nest > SpawnPoint stype=coin total=1;avatar > "
                  "ShootAvatar stype=sword",
                  "coin avatar > killSprite scoreChange=2;avatar EOS > stepBack;sword TIME > halfSpeed",
                  "SpriteCounter stype=coin win=True", "cn"));
    scratch_file("l.txt", "An\n");
    scratch_file("a.txt",
                 "1 1 2.0 3\nACTION_USE\nACTION_UP\nACTION_UP\nACTION_RIGHT\nACTION_RIGHT\nACTION_NIL\n");
}

TestSuite(replay, .init = set_up);

#define REPLAY "replay g.txt l.txt a.txt"

Test(replay, the_outcome_names_the_termination_and_its_counts) {
    program_run run = run_vgdlab(REPLAY " --json");
    cr_expect_eq(run.status, 0);
    assert_contains(run.out, "{\"result\":\"win\",\"score\":2,\"ticks\":5,\"mechanics\":[");
    assert_contains(
        run.out,
        "\"termination\":{\"name\":\"SpriteCounter\",\"line\":12,\"limit\":0,\"counts\":{\"coin\":0}}}\n");
}

Test(replay, a_trace_has_each_kind_of_event) {
    const char *trace = run_vgdlab(REPLAY " --trace - --sprites").out;
    assert_contains(trace, "{\"tick\":0,\"action\":\"ACTION_USE\",\"score\":0,\"digest\":");
    assert_contains(trace, "{\"kind\":\"use\",\"line\":6,\"a\":\"avatar\",\"x\":0,\"y\":0,\"applied\":true");
    assert_contains(trace, "{\"kind\":\"spawn\",\"line\":5,\"a\":\"nest\",\"b\":\"coin\",\"x\":10,\"y\":0,");
    assert_contains(
        trace, "{\"kind\":\"timer\",\"line\":10,\"effect\":\"halfSpeed\",\"a\":\"sword\",\"b\":\"TIME\"");
    assert_contains(trace, "{\"kind\":\"edge\",\"line\":9,\"effect\":\"stepBack\",\"a\":\"avatar\",\"b\":"
                           "\"EOS\",\"x\":0,\"y\":-10,");
    assert_contains(
        trace,
        "{\"kind\":\"collision\",\"line\":8,\"effect\":\"killSprite\",\"a\":\"coin\",\"b\":\"avatar\"");
    assert_contains(trace, "{\"kind\":\"termination\",\"line\":12,\"effect\":\"SpriteCounter\"");
    assert_contains(trace, "\"sprites\":[[\"avatar\",10,0]]}\n{\"result\":\"win\"");
}

Test(replay, standard_output_holds_the_trace_alone) {
    char *rest = text_of("%s", run_vgdlab(REPLAY " --trace - --json").out);
    int lines = 0;
    for (char *line; (line = strsep(&rest, "\n")) && *line; lines++)
        cr_expect(cJSON_IsObject(parse_json(line)));
    cr_expect_eq(lines, 6);
}

Test(replay, a_header_that_disagrees_is_only_a_warning) {
    program_run run = run_vgdlab(REPLAY);
    cr_expect_eq(run.status, 0);
    assert_contains(
        run.err,
        "a.txt:1: warning: the header says WON 1, SCORE 2, LAST_TICK 3, but the replay gave 1, 2, 4");
    scratch_file("a.txt", "1 0 0 0\nACTION_NIL\n");
    run = run_vgdlab(REPLAY);
    assert_contains(run.out, "Still open after 1 tick");
    cr_expect_str_empty(run.err);
}

Test(replay, a_file_may_stop_where_the_avatar_died) {
    scratch_file("g.txt", game_text("pit > Immovable", "avatar pit > killSprite", "Timeout limit=9", "p"));
    scratch_file("l.txt", "Ap\n");
    scratch_file("a.txt", "1 0 0.0 9\nACTION_RIGHT\n");
    program_run run = run_vgdlab(REPLAY);
    assert_contains(run.out, "Lost after 10 ticks");
    cr_expect_str_empty(run.err);
    scratch_file("a.txt", "1 0 0.0 9\nACTION_NIL\n");
    assert_contains(run_vgdlab(REPLAY).out, "Still open after 1 tick");
}

Test(replay, another_file_is_replaced_only_with_force) {
    const char *path = scratch_file("t.jsonl", "my notes");
    cr_expect_eq(run_vgdlab(REPLAY " --trace t.jsonl").status, 2);
    cr_expect_str_eq(read_file(path), "my notes");
    cr_expect_eq(run_vgdlab(REPLAY " --trace t.jsonl --force").status, 0);
    cr_expect_eq(run_vgdlab(REPLAY " --trace t.jsonl").status, 0, "the same trace again loses nothing");
}

Test(replay, bad_input_exits_with_2_and_prints_nothing) {
    scratch_file("a.txt", "1 0 0 0\nJUMP\n");
    const char *const commands[] = {REPLAY " --trace -", "replay g.txt l.txt",
                                    "replay g.txt absent.txt a.txt"};
    for (int i = 0; i < VG_LENGTH(commands); i++) {
        program_run run = run_vgdlab("%s", commands[i]);
        cr_expect(run.status == 2 && !*run.out && strstr(run.err, "error: "), "%s", commands[i]);
    }
}
