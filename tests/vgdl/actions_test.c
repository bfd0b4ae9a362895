#include "tests/support/files.h"
#include "vgdl/actions.h"

static vg_replay replay;
static vg_replay_claim claim;

static const char *problems_of(const char *text) {
    vg_errors *errors = new_errors();
    bool read = vg_replay_read(&replay, &claim, scratch_file("a.txt", text), errors);
    cr_expect_eq(read, vg_errors_count(errors) == 0);
    return problems_in(errors);
}

static void expect_written(vg_replay from, const char *expected) {
    vg_buffer out = {0};
    vg_replay_write(&from, &out);
    cr_expect_str_eq(out.data, expected);
    vg_buffer_free(&out);
}

Test(action_files, gvgais_own_are_read) {
    cr_expect_str_empty(problems_of("-42 1 3.0 1\nACTION_UP\nACTION_USE\n"));
    cr_expect(replay.seed == -42 && claim.won && claim.score == 3 && claim.last_tick == 1);
    cr_expect(replay.ticks == 2 && replay.actions[0] == VG_UP && replay.actions[1] == VG_USE);
}

Test(action_files, spacing_and_case_do_not_matter) {
    cr_expect_str_empty(problems_of("\xEF\xBB\xBF\r\n7\t0  0 0 \r\n action_left \r\n\r\nACTION_NIL"));
    cr_expect(replay.seed == 7 && replay.ticks == 2 && replay.actions[0] == VG_LEFT);
}

Test(action_files, escape_ends_the_play) {
    cr_expect_str_empty(problems_of("1 0 0 0\nACTION_UP\nACTION_ESCAPE\nACTION_UP\n"));
    cr_expect_eq(replay.ticks, 1);
}

Test(action_files, actions_past_the_last_tick_are_dropped) {
    vg_buffer text = {0};
    vg_buffer_text(&text, "1 0 0 0\n");
    for (int tick = 0; tick < VG_MAX_TICKS + 5; tick++)
        vg_buffer_text(&text, "ACTION_UP\n");
    cr_expect_str_empty(problems_of(text.data));
    cr_expect_eq(replay.ticks, VG_MAX_TICKS);
    vg_buffer_free(&text);
}

Test(action_files, mistakes_are_named) {
    assert_contains(problems_of(""), "a.txt:1: error: the file is empty");
    assert_contains(problems_of("ACTION_UP\n"), "a.txt:1: error: an action file starts with SEED WON");
    const char *both = problems_of("1 0 0 0\nACTION_UPP\nJUMP\n");
    assert_contains(both, "a.txt:2:1: error: unknown action 'ACTION_UPP'; did you mean 'ACTION_UP'?");
    assert_contains(both, "a.txt:3:1: error: unknown action 'JUMP'; write ACTION_NIL");
}

Test(action_files, a_win_is_written_with_at_least_one_point) {
    expect_written((vg_replay){5, VG_WIN, -3, 2, {VG_DOWN, VG_NIL}}, "5 1 1 1\nACTION_DOWN\nACTION_NIL\n");
    expect_written((vg_replay){5, VG_LOSS, -3, 1, {VG_RIGHT}}, "5 0 -3 0\nACTION_RIGHT\n");
}
