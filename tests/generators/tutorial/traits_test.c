#include "generators/tutorial/traits.h"

#include "tests/agents/yard.h"

static vg_rated_level rate(const char *text) {
    const vg_level *level = yard(text);
    vg_palette palette;
    vg_mechanic_kinds kinds;
    cr_assert(vg_palette_new(&palette, vg_level_game(level), NULL));
    cr_assert(vg_classify_mechanics(&kinds, palette.game, NULL));
    vg_level_request request = vg_default_level_request(&palette, &kinds);
    request.observe = vg_observe_traits;
    cr_assert(vg_level_request_prepare(&request, NULL));
    vg_rater rater = {&request};
    vg_rated_level rated = {*vg_level_grid(level)};
    cr_assert(vg_rate_level(&rater, &rated, 1000000) && rated.is_won);
    vg_rater_free(&rater);
    vg_palette_free(&palette);
    return rated;
}

Test(traits, each_way_to_push_is_told_from_the_win) {
    const struct {
        const char *level;
        int twists;
    } cases[] = {
        {"wwwwwww\nwAb ogw\nwwwwwww\n", 1 << VG_PUSHES_ALONG_A_WALL},
        {"wwwww\nww  w\nwAb w\nwwwow\nwwwgw\nwwwww\n", 1 << VG_PUSHES_ROUND_A_CORNER},
        {"wwwwwww\nwAbowww\nwwwbwww\nwwwogww\nwwwwwww\n", 1 << VG_PUSHES_TWO},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++)
        cr_assert_eq(rate(cases[i].level).traits & VG_ALL_TWISTS, cases[i].twists, "%s", cases[i].level);
}

Test(traits, fetching_a_key_turns_away_from_the_goal) {
    int fetching = rate("wwwwwwww\nwk  Adgw\nwwwwwwww\n").traits,
        passing = rate("wwwwwww\nwAk dgw\nwwwwwww\n").traits;
    cr_assert(vg_has_trait(fetching, VG_TURNS_AWAY) && !vg_has_trait(fetching, VG_NEVER_TURNS_BACK));
    cr_assert(!vg_has_trait(passing, VG_TURNS_AWAY) && vg_has_trait(passing, VG_NEVER_TURNS_BACK));
}
