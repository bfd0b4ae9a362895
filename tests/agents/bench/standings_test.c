/* Standings of made-up benchmarks, whose true win rates are known. */
#include "agents/bench/standings.h"
#include "base/random.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

enum {
    MAX_LEVELS = 60,
    TRIALS = 1000
};

static vg_bench_level levels[MAX_LEVELS];
static vg_bench_outcome outcomes[MAX_LEVELS * 20 * 4];
static vg_standings standings;
static vg_random chance = {1};

static void free_standings(void) {
    vg_standings_free(&standings);
}

TestSuite(standings, .fini = free_standings);

static vg_bench make_bench(int agents, int games, int levels_a_game, int seeds) {
    for (int level = 0; level < MAX_LEVELS; level++)
        levels[level].game = level / levels_a_game;
    return (vg_bench){.agent_count = agents,
                      .levels = levels,
                      .level_count = games * levels_a_game,
                      .game_count = games,
                      .seed_count = seeds,
                      .outcomes = outcomes};
}

static void play(const vg_bench *bench, int agent, int level, double win_rate) {
    for (int seed = 0; seed < bench->seed_count; seed++)
        vg_bench_round(bench, level, seed)[agent] = (vg_bench_outcome){
            .actions = "", .result = vg_random_unit(&chance) < win_rate ? VG_WIN : VG_LOSS};
}

static int widest_reach(const vg_bench *bench) {
    vg_standings_free(&standings);
    cr_assert(vg_standings_compute(&standings, bench, NULL));
    int widest = 0;
    for (int pair = 0; pair < standings.comparison_count; pair++)
        widest = (int)fmax(widest, vg_significant_units(&standings.comparisons[pair]));
    return widest;
}

Test(standings, equal_agents_are_seldom_told_apart_however_many_pairs_there_are) {
    vg_bench bench = make_bench(4, 1, 10, 5);
    int findings = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int level = 0; level < bench.level_count; level++)
            for (int agent = 0; agent < bench.agent_count; agent++)
                play(&bench, agent, level, (level + 0.5) / bench.level_count);
        findings += widest_reach(&bench) > 0;
    }
    cr_assert_leq(findings, 0.06 * TRIALS);
}

Test(standings, many_seeds_of_a_few_levels_say_nothing_of_other_levels) {
    vg_bench bench = make_bench(2, 1, 12, 20);
    int here = 0, elsewhere = 0, covered = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        /* Each agent has mastered some levels and not others, and both have the same chance to. */
        for (int level = 0; level < bench.level_count; level++)
            for (int agent = 0; agent < bench.agent_count; agent++)
                play(&bench, agent, level, vg_random_unit(&chance) < 0.5 ? 0.95 : 0.05);
        int reach = widest_reach(&bench);
        here += reach > VG_BY_EPISODE;
        elsewhere += reach > VG_BY_LEVEL;
        const vg_estimate *rate = &standings.ranking[standings.ranking[0].agent].win_rate;
        covered += rate->low <= 0.5 && rate->high >= 0.5;
    }
    cr_assert_gt(here, 0.4 * TRIALS);
    cr_assert_leq(elsewhere, 0.06 * TRIALS);
    cr_assert_geq(covered, 0.94 * TRIALS);
}

Test(standings, a_real_lead_is_found_and_reaches_as_far_as_the_evidence) {
    const struct {
        int games, levels, reach;
    } cases[] = {{1, 1, 1}, {1, 3, 1}, {1, 20, 2}, {2, 10, 2}, {12, 5, 3}};
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        vg_bench bench = make_bench(2, cases[i].games, cases[i].levels, 20);
        for (int level = 0; level < bench.level_count; level++) {
            play(&bench, 0, level, 0.1);
            play(&bench, 1, level, 0.9);
        }
        cr_assert_eq(widest_reach(&bench), cases[i].reach, "case %d", i);
        cr_assert_eq(standings.ranking[0].agent, 1);
    }
}

Test(standings, a_round_that_one_agent_has_not_played_counts_for_none) {
    vg_bench bench = make_bench(2, 1, 2, 3);
    for (int level = 0; level < bench.level_count; level++)
        for (int agent = 0; agent < bench.agent_count; agent++)
            play(&bench, agent, level, 1);
    vg_bench_round(&bench, 1, 2)[1].actions = NULL;
    cr_assert_eq(widest_reach(&bench), 0);
    cr_assert_eq(standings.ranking[0].record.episodes, 5);
    cr_assert_eq(standings.ranking[1].record.episodes, 5);
}

Test(standings, levels_go_by_gaps_in_wins_and_then_in_score) {
    vg_bench bench = make_bench(2, 1, 3, 2);
    for (int level = 0; level < bench.level_count; level++) {
        play(&bench, 0, level, 1);
        play(&bench, 1, level, level != 2);
    }
    vg_bench_round(&bench, 1, 0)->score = 1000;
    int order[3];
    cr_assert_eq(vg_bench_separating_levels(&bench, order), 2);
    cr_assert(order[0] == 2 && order[1] == 1 && order[2] == 0);
}
