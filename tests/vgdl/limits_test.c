/* Each limit of docs/vgdl.md: what is within it works, and what is past it is refused by name. */
#include "engine/core/level.h"
#include "tests/support/stage.h"

#include <stdlib.h>

/* `format` takes each number from 0 on, as often as it likes. */
static char *repeated(const char *format, int count) {
    vg_buffer text = {0};
    for (int i = 0; i < count; i++)
        vg_buffer_printf(&text, format, i, i);
    return keep(vg_buffer_take(&text), free);
}

static const char *problems_of(const char *sprites, const char *rules, const char *terminations) {
    vg_errors *errors = new_errors();
    vg_game *game = vg_game_parse("g.txt", game_text(sprites, rules, terminations, ""), errors);
    vg_game_free(game);
    return game ? "" : problems_in(errors);
}

static const char *nested(int depth) {
    const char *sprites = "s > Passive";
    for (int i = 1; i < depth; i++)
        sprites = text_of("%s;%*ss%d >", sprites, i, "", i);
    return sprites;
}

Test(limits, file_size) {
    char *text = keep(calloc(VG_MAX_FILE_SIZE + 1, 1), free);
    vg_errors *errors = new_errors();
    cr_assert_null(vg_game_load(scratch_bytes("huge.txt", text, VG_MAX_FILE_SIZE + 1), NULL, errors));
    assert_contains(problems_in(errors), "huge.txt:1: error: the file is larger than the limit of 4096 KiB");
}

Test(limits, types) {
    cr_expect_str_empty(problems_of(repeated("s%d > Passive;", VG_MAX_TYPES - 2), "", ""));
    assert_contains(problems_of(repeated("s%d > Passive;", VG_MAX_TYPES - 1), "", ""),
                    "limited to 250 sprite types");
}

Test(limits, nesting) {
    cr_expect_str_empty(problems_of(nested(VG_MAX_NESTING), "", ""));
    assert_contains(problems_of(nested(VG_MAX_NESTING + 1), "", ""), "nesting is limited to 32 levels");
}

Test(limits, names_and_lines) {
    assert_contains(problems_of(text_of("%s > Passive", repeated("s", VG_MAX_NAME + 1)), "", ""),
                    "limited to 100 bytes");
    assert_contains(problems_of(repeated("x ", 301), "", ""), "limited to 10000 lines of 300 words");
    assert_contains(problems_of(repeated("x;", 10001), "", ""), "limited to 10000 lines of 300 words");
}

Test(limits, rules_and_terminations) {
    cr_expect_str_empty(problems_of("", repeated("avatar wall > stepBack;", VG_MAX_RULES), ""));
    assert_contains(problems_of("", repeated("avatar wall > stepBack;", VG_MAX_RULES + 1), ""),
                    "limited to 1000 lines");
    assert_contains(problems_of("", repeated("avatar wall > stepBack repeat=1000;", 5), ""),
                    "limited to 4096 pairs");
    assert_contains(problems_of("", repeated("avatar wall > pullWithIt;", 33), ""),
                    "limited to 32 rules with pullWithIt");
    assert_contains(problems_of("", "", repeated("Timeout;", VG_MAX_TERMINATIONS + 1)),
                    "limited to 100 lines");
}

Test(limits, values) {
    assert_contains(problems_of("box > Passive wMult=1000", "", ""),
                    "wMult is limited to the range from 0.01 to 100");
    assert_contains(problems_of("", "avatar wall > stepBack repeat=1001", ""), "repeat is limited");
}

static const char *level_problems(int width, int height) {
    vg_errors *errors = new_errors();
    const vg_game *game =
        keep(vg_game_parse("g.txt", game_text("", "", "Timeout limit=9", ""), NULL), release_game);
    char *text = repeated(text_of("%s\n", repeated("w", width)), height);
    text[0] = 'A';
    vg_level_free(vg_level_parse(game, "l.txt", text, errors));
    return problems_in(errors);
}

Test(limits, level_size) {
    cr_expect_str_empty(level_problems(500, 500));
    cr_expect_str_empty(level_problems(VG_MAX_SIDE, 1));
    assert_contains(level_problems(501, 500),
                    "l.txt:1: error: the level is 501x500, but the limit is 250000 cells");
    assert_contains(level_problems(1, VG_MAX_SIDE + 1), "and 2000 a side");
}

static const char *warnings_of_play(void) {
    vg_errors *errors = new_errors();
    cr_assert(vg_state_check(staged_state(), errors));
    return problems_in(errors);
}

Test(limits, endless_spawning_stops_growing_and_says_so) {
    stage("nest > SpawnPoint stype=egg;egg > Immovable", "", text_of("A%s", repeated("n", 100)));
    play(repeated(".", 150));
    expect_int(count_of("egg"), VG_MAX_SPAWNED);
    expect_result(VG_OPEN);
    assert_contains(warnings_of_play(), "game.txt:4:5: warning: spawning stopped at the limit of 10000");
}

Test(limits, a_pile_of_sprites_ends_the_game_and_says_so) {
    stage("blob > Immovable", "blob avatar > cloneSprite;blob blob > stepBack", "Ab");
    play("R...................");
    expect_result(VG_LOSS);
    assert_contains(warnings_of_play(), "at the limit on overlaps in one tick; 'blob' has piled up");
}

/* Each of a pile's overlaps would go through the whole pile. */
Test(limits, so_does_a_smaller_pile_that_runs_undo_all) {
    stage("pad > Immovable wMult=2;blob > Immovable", "blob pad > cloneSprite;blob blob > undoAll", "Apb");
    play("....................");
    expect_result(VG_LOSS);
    cr_expect_leq(count_of("blob"), 512);
}

Test(limits, timers) {
    stage("pad > Immovable", "avatar pad > addTimer ftype=killAll stype=wall timer=500 repeat=1000", "Ap");
    play("R..");
    assert_contains(warnings_of_play(), "addTimer stopped at the limit of 2000 timers");
}

Test(limits, every_game_is_lost_after_tick_2000) {
    stage_with_ending("", "", "Timeout limit=5000 win=True", "A");
    play(repeated(".", 3000));
    expect_int(vg_state_ticks(staged_state()), VG_MAX_TICKS);
    expect_result(VG_LOSS);
}

Test(limits, a_sprite_at_any_speed_stays_within_bounds) {
    stage("missile > Missile orientation=LEFT speed=1e300", "", "mA");
    play("....");
    expect_places("missile", text_of("%d,0", -VG_FAR));
}
