/* What must hold for every game, shown on randomly composed ones. For a longer search, set VG_GAMES. */
#include "base/random.h"
#include "tests/support/composer.h"
#include "tests/support/files.h"
#include "tests/support/lockstep.h"

#include <stdlib.h>

enum {
    GAMES = 300,
    TICKS = 80
};

static void hold_for_all_games(rival other) {
    const char *asked = getenv("VG_GAMES");
    long games = asked ? strtol(asked, NULL, 10) : GAMES, ticks = 0;
    for (long i = 0; i < games; i++) {
        vg_replay replay = {.seed = i * RIVAL_COUNT + other + i % 3 * 1000000, .ticks = TICKS};
        vg_random random = vg_random_stream((uint64_t)replay.seed, 1);
        for (int tick = 0; tick < TICKS; tick++)
            replay.actions[tick] = tick > 0 && vg_random_below(&random, 2)
                                       ? replay.actions[tick - 1]
                                       : (uint8_t)vg_random_below(&random, VG_ACTION_COUNT);
        vg_buffer game = {0}, level = {0};
        compose_game((uint64_t)replay.seed, &game, &level);
        lockstep played = play_in_lockstep(other, game.data, level.data, &replay);
        if (played.difference)
            cr_assert_fail("seed %d: %s at tick %d of\n%s\n%s", (int)replay.seed, played.difference,
                           played.ticks, game.data, level.data);
        ticks += played.ticks;
        vg_buffer_free(&game);
        vg_buffer_free(&level);
    }
    cr_assert_gt(ticks, games * TICKS / 2, "most games must get under way, but only %ld ticks did", ticks);
}

Test(properties, a_copy_steps_like_its_original) {
    hold_for_all_games(RIVAL_COPY);
}

Test(properties, tracing_changes_no_outcome) {
    hold_for_all_games(RIVAL_TRACED);
}

Test(properties, the_engine_agrees_with_testing_all_pairs) {
    hold_for_all_games(RIVAL_REFERENCE);
}

/* The second `rock` is still in the family of `one`, though `one` is not in its own. */
Test(properties, a_redefined_sprite_is_placed_in_turn_with_the_singletons_of_its_old_family) {
    const char *game = "BasicGame\n SpriteSet\n  one > Immovable singleton=True\n   gem >\n   rock >\n"
                       "  rock > Immovable\n  avatar > MovingAvatar\n"
                       " LevelMapping\n  g > gem\n  r > rock\n TerminationSet\n  Timeout limit=9\n";
    lockstep played = play_in_lockstep(RIVAL_REFERENCE, game, "grA\n", &(vg_replay){.ticks = 1});
    cr_assert_null(played.difference, "%s", played.difference);
    cr_assert_eq(played.ticks, 1);
}
