#include "engine/observe/trace.h"
#include "tests/support/allocations.h"
#include "tests/support/composer.h"
#include "tests/support/stage.h"

/* Returns how many ticks were played. */
static int play_without_allocating(const vg_level *level) {
    enum {
        TICKS = 40,
        LARGE = 1 << 15
    };
    vg_state *state = vg_state_new(level, 1), *copy = vg_state_new(level, 1);
    vg_state_track(state, VG_TRACK_APPLIED);
    long before = allocation_count();
    for (int tick = 0; tick < TICKS && vg_state_size(state) < LARGE; tick++) {
        vg_state_step(state, (vg_action)(tick * 5 % VG_ACTION_COUNT));
        vg_state_copy(copy, state);
    }
    vg_state_reset(state, level, 2);
    cr_assert_eq(allocation_count(), before);
    int ticks = vg_state_ticks(copy);
    vg_state_free(copy);
    vg_state_free(state);
    return ticks;
}

Test(memory, a_tick_a_copy_and_a_reset_allocate_nothing) {
    int ticks = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        vg_buffer game_file = {0}, level_file = {0};
        compose_game(seed, &game_file, &level_file);
        vg_game *game = vg_game_parse("g.txt", game_file.data, NULL);
        vg_level *level = game ? vg_level_parse(game, "l.txt", level_file.data, NULL) : NULL;
        ticks += level ? play_without_allocating(level) : 0;
        vg_level_free(level);
        vg_game_free(game);
        vg_buffer_free(&game_file);
        vg_buffer_free(&level_file);
    }
    cr_expect_gt(ticks, 4000);
    cr_expect_gt(allocation_count(), 0, "allocations are not being counted");
}

static bool load_and_trace(const char *game_path, const char *level_path, vg_buffer *lines,
                           vg_errors *errors) {
    vg_game *game = vg_game_load(game_path, NULL, errors);
    vg_level *level = game ? vg_level_load(game, level_path, errors) : NULL;
    vg_replay replay = {.ticks = 3, .actions = {VG_USE, VG_RIGHT}};
    bool done =
        level && vg_trace_replay(level, &replay, &(vg_trace){VG_TRACK_APPLIED, .lines = lines}, errors);
    vg_level_free(level);
    vg_game_free(game);
    return done && (!lines->failed || vg_out_of_memory(errors));
}

/* Fails each allocation in turn. The result must be an error that says so, or else the right trace. */
static void starve(const char *game_path, const char *level_path) {
    vg_errors *errors = new_errors();
    vg_buffer right = {0};
    long start = allocation_count();
    cr_assert(load_and_trace(game_path, level_path, &right, errors));
    for (long number = allocation_count() - start; number > 0; number--) {
        vg_buffer lines = {0};
        vg_errors_clear(errors);
        fail_allocation(allocation_count() + number);
        bool done = load_and_trace(game_path, level_path, &lines, errors);
        fail_allocation(0);
        cr_assert(done ? strcmp(lines.data, right.data) == 0
                       : strstr(problems_in(errors), "out of memory") != NULL,
                  "allocation %ld: %s", number, problems_in(errors));
        vg_buffer_free(&lines);
    }
    vg_buffer_free(&right);
}

Test(memory, running_out_is_an_error_and_never_a_crash) {
    starve(SOURCE_DIR "/games/zelda/zelda.txt", SOURCE_DIR "/games/zelda/zelda_lvl0.txt");
    const char *text =
        game_text("hound > PathChaser stype=avatar", "avatar hound > killSprite", "Timeout limit=9", "h");
    starve(scratch_file("g.txt", text), scratch_file("l.txt", "A..h"));
}
