/* The rules alone must never rule out a win that a play finds. For a longer search, set VG_GAMES. */
#include "tests/generators/analysis/brute_force.h"
#include "tests/support/composer.h"
#include "tests/support/files.h"

#include <stdlib.h>

enum {
    GAMES = 40,
    PLAYS = 3,
    TICKS = 40
};

static long wins, ruled_out;

/* Each win is tried with a ban on all that it did not trigger. */
static void try_game(const char *text, const char *level_text) {
    vg_game *game = vg_game_parse("g.txt", text, NULL);
    vg_level *level = game ? vg_level_parse(game, "l.txt", level_text, NULL) : NULL;
    vg_state *state = level ? vg_state_new(level, 0) : NULL;
    ruled_out += level && !vg_level_may_be_won(level, (vg_set){0});
    for (int seed = 0; state && seed < PLAYS; seed++) {
        vg_replay play = {.seed = seed, .ticks = TICKS};
        vg_set triggered = play_at_random(state, level, &play), unused = {0};
        for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++)
            if (!vg_set_has(&triggered, mechanic))
                vg_set_add(&unused, mechanic);
        wins += play.result == VG_WIN;
        if (play.result == VG_WIN && !vg_level_may_be_won(level, unused))
            cr_assert_fail("seed %d wins in %d ticks:\n%s\n%s", seed, play.ticks, text, level_text);
        if (!vg_set_is_empty(vg_set_without(triggered, vg_level_possible_mechanics(level, unused))))
            cr_assert_fail("seed %d triggers what was ruled out:\n%s\n%s", seed, text, level_text);
    }
    vg_state_free(state);
    vg_level_free(level);
    vg_game_free(game);
}

/* A composed game seldom has a win, so each type in turn gives one, by losing a sprite and by gaining one. */
static void try_endings(const char *text, const char *level_text) {
    vg_game *game = vg_game_parse("g.txt", text, NULL);
    vg_level *level = game ? vg_level_parse(game, "l.txt", level_text, NULL) : NULL;
    vg_state *start = level ? vg_state_new(level, 0) : NULL;
    for (int type = 0; start && type < vg_game_type_count(game); type++)
        for (int count = vg_state_count(start, type), step = count ? -1 : 1; step <= 1; step += 2) {
            char *varied = vg_format("%s    SpriteCounter%s stype=%s limit=%d win=True\n", text,
                                     step > 0 ? "More" : "", vg_game_type_name(game, type), count + step);
            try_game(varied, level_text);
            free(varied);
        }
    vg_state_free(start);
    vg_level_free(level);
    vg_game_free(game);
}

Test(relaxation, no_win_of_a_composed_game_is_ruled_out) {
    const char *asked = getenv("VG_GAMES");
    long games = asked ? strtol(asked, NULL, 10) : GAMES;
    for (long i = 0; i < games; i++) {
        vg_buffer game = {0}, level = {0};
        compose_game((uint64_t)i, &game, &level);
        try_endings(game.data, level.data);
        vg_buffer_free(&game);
        vg_buffer_free(&level);
    }
    cr_log_info("%ld wins, and %ld levels ruled out", wins, ruled_out);
    cr_expect_gt(wins, games);
    cr_expect_gt(ruled_out, games);
}

static const char VAULT[] = "BasicGame\n"
                            "    SpriteSet\n"
                            "        hole > Immovable\n"
                            "        door > Immovable\n"
                            "        key > Resource\n"
                            "        box > Passive\n"
                            "        avatar > MovingAvatar\n"
                            "    LevelMapping\n"
                            "        o > hole\n"
                            "        d > door\n"
                            "        k > key\n"
                            "        b > box\n"
                            "        B > hole box\n"
                            "    InteractionSet\n"
                            "        box avatar > bounceForward\n"
                            "        hole box > killBoth\n"
                            "        key avatar > collectResource\n"
                            "        door avatar > killIfOtherHasMore resource=key limit=1\n"
                            "    TerminationSet\n"
                            "        SpriteCounter stype=hole win=True\n";

static bool is_possible_without(const char *level_text, const char *mechanic, const char *banned_name) {
    vg_game *game = vg_game_parse("g.txt", VAULT, NULL);
    vg_level *level = vg_level_parse(game, "l.txt", level_text, NULL);
    vg_set banned = {0};
    vg_set_add(&banned, vg_game_find_mechanic(game, banned_name));
    vg_set possible = vg_level_possible_mechanics(level, banned);
    bool found = vg_set_has(&possible, vg_game_find_mechanic(game, mechanic));
    vg_level_free(level);
    vg_game_free(game);
    return found;
}

Test(relaxation, still_things_meet_only_if_they_start_together) {
    cr_expect(is_possible_without("Abo\n", "hole-and-box-destroyed", "avatar-collects-key"));
    cr_expect_not(is_possible_without("Abo\n", "hole-and-box-destroyed", "avatar-pushes-box"));
    cr_expect(is_possible_without("AB\n", "hole-and-box-destroyed", "avatar-pushes-box"));
}

Test(relaxation, a_resource_has_to_come_from_somewhere) {
    cr_expect(is_possible_without("Akd\n", "avatar-clears-door-with-key", "avatar-pushes-box"));
    cr_expect_not(is_possible_without("Akd\n", "avatar-clears-door-with-key", "avatar-collects-key"));
    cr_expect_not(is_possible_without("Ad\n", "avatar-clears-door-with-key", "avatar-pushes-box"));
}
