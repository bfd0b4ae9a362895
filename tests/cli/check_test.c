#include "tests/support/stage.h"

static void write_game(const char *sprites, const char *terminations) {
    scratch_file("g.txt", game_text(sprites, "", terminations, "c"));
}

Test(check, a_sound_game_and_level_are_fine) {
    write_game("coin > Immovable", "SpriteCounter stype=coin");
    scratch_file("g_lvl3.txt", "Ac");
    program_run run = run_vgdlab("check g.txt 3");
    cr_expect(run.status == 0 && !*run.err, "%s", run.err);
    cr_expect_str_eq(run.out, "The game and its level are fine.\n");
}

Test(check, warnings_exit_with_0_and_errors_with_2) {
    write_game("coin > Immovable colour=RED", "SpriteCounter stype=coin");
    cr_expect_eq(run_vgdlab("check g.txt").status, 0);
    scratch_file("empty.txt", "");
    scratch_file("lonely.txt", "c");
    program_run run = run_vgdlab("check g.txt empty.txt lonely.txt");
    cr_expect_eq(run.status, 2);
    cr_expect_str_eq(run.out, "2 errors and 1 warning.\n");
    assert_contains(run.err, "lonely.txt:1: error: the level has no avatar");
}

Test(check, json_lists_the_problems) {
    write_game("coin > Imovable", "Timeout limit=9");
    program_run run = run_vgdlab("check g.txt --json");
    cr_expect_eq(run.status, 2);
    cr_expect_str_eq(run.out,
                     "{\"ok\":false,\"errors\":1,\"warnings\":0,\"problems\":[{\"severity\":\"error\","
                     "\"file\":\"g.txt\",\"line\":3,\"column\":12,"
                     "\"message\":\"unknown class 'Imovable'; did you mean 'Immovable'?\"}]}\n");
}

Test(check, a_level_that_is_over_at_its_first_tick_is_a_warning) {
    write_game("coin > Immovable", "SpriteCounter stype=coin win=True");
    scratch_file("l.txt", "A.");
    assert_contains(
        run_vgdlab("check g.txt l.txt").err,
        "g.txt:6:5: warning: the game is over at its first tick on l.txt: this SpriteCounter ends it "
        "as a win, with 0 'coin'");
}

Test(check, a_first_tick_that_can_be_survived_is_no_warning) {
    scratch_file("g.txt", game_text("foe > RandomNPC speed=0.1 wMult=2 stationary=True",
                                    "avatar foe > killSprite", "SpriteCounter stype=avatar", "f"));
    scratch_file("l.txt", "fA.");
    cr_expect_str_empty(run_vgdlab("check g.txt l.txt").err);
}

Test(check, a_game_that_is_over_on_every_level_needs_none_to_show_it) {
    write_game("gem > Immovable", "SpriteCounter stype=gem;Timeout");
    program_run run = run_vgdlab("check g.txt");
    assert_contains(run.err,
                    "g.txt:6:5: warning: the game is over at its first tick, because nothing places a 'gem'");
    assert_contains(run.err,
                    "g.txt:7:5: warning: the game is over at its first tick; give this Timeout a limit");
}

Test(check, files_the_wrong_way_round_are_recognised) {
    write_game("coin > Immovable", "SpriteCounter stype=coin");
    scratch_file("l.txt", "Ac");
    program_run run = run_vgdlab("check l.txt g.txt");
    cr_expect_eq(run.status, 2);
    assert_contains(run.err, "give the game first, then the level");
}
