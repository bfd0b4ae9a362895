/* The analysis against brute force, on small random levels. For a longer search, set VG_LEVELS to the number
 * for each game, VG_SEED, and VG_GAME_FOLDER to a folder of other games; --verbose prints the counts. */
#include "tests/generators/analysis/brute_force.h"
#include "tests/generators/analysis/subjects.h"
#include "tests/support/files.h"

#include <glob.h>
#include <stdlib.h>

enum {
    LEVELS = 6,
    MOST_NODES = 800,
    WHOLE_BUDGET = 300000, /* ample for a level, but the graph of a changed one may have no end */
    SEARCH_BUDGET = 15000,
    RANDOM_PLAYS = 20,
    RANDOM_TICKS = 100,
    TRIVIAL_TICKS = 3
};

static struct counts {
    int games, compared, too_large, with_chance;
    int winnable, not_trivial, with_several_ways, with_mistakes, spent;
    int needs, essential, inessential, not_rewritten, idle, not_idle;
    int cut_short, proofs_cut_short, solver_proofs;
} counts;

/* One level, and the truth about it. */
typedef struct trial {
    subject *of;
    const vg_level *level;
    plays all;
    vg_set needs;
    vg_set rewritten,
        essential; /* the needs that could be switched off in the text, and those that mattered */
} trial;

#define expect_that(condition, format, ...)                                                                  \
    do {                                                                                                     \
        if (!(condition))                                                                                    \
            cr_expect_fail("%s: " format " in %s", #condition, __VA_ARGS__, text_of_level(test->level));     \
    } while (0)
#define expect_number(found, right)                                                                          \
    expect_that((int)(found) == (int)(right), "%d, not %d", (int)(found), (int)(right))
#define expect_sets(relation, a, b)                                                                          \
    expect_that(relation(a, b), "{%s} and {%s}", names_of(test->of->game, a), names_of(test->of->game, b))

static vg_analysis analyze(const trial *test, const vg_analysis_options *options) {
    vg_analysis found;
    vg_errors *errors = new_errors();
    bool done = vg_analyze(&test->of->analyzer, test->level, options, &found, errors);
    cr_assert(done, "%s in %s", problems_in(errors), text_of_level(test->level));
    return found;
}

static void find_truth(trial *test) {
    least_sets wins = winning_sets(&test->all, test->all.possible);
    for (int i = 0; i < wins.count; i++)
        test->needs = i == 0 ? wins.sets[0] : vg_set_common(test->needs, wins.sets[i]);
    free(wins.sets);
    VG_EACH_MEMBER(need, &test->needs) {
        vg_set twins = vg_set_common(test->needs, vg_with_twins(&test->of->kinds, vg_set_of(need)));
        rewritten without = rewrite_without(test->level, twins);
        plays all = without.level ? explore(without.level, SAME_CONTENTS, 2 * MOST_NODES) : (plays){0};
        if (all.is_whole)
            vg_set_add(&test->rewritten, need);
        if (all.is_whole && !wins_without(&all, without.banned))
            vg_set_add(&test->essential, need);
        free_plays(&all);
        free_rewritten(&without);
    }
}

/* ---- What holds at any budget ---- */

static void check_win(const trial *test, const vg_win *win) {
    vg_replay again = win->replay;
    vg_set triggered = play_through(test->level, &again);
    expect_number(again.result, VG_WIN);
    expect_number(win->replay.result, VG_WIN);
    expect_number(win->replay.ticks, again.ticks);
    expect_number(win->replay.score, again.score);
    expect_sets(vg_set_equal, win->mechanics, triggered);
}

static void check_evidence(const trial *test, const vg_analysis *found) {
    expect_number(found->winnable == VG_WIN_FOUND, found->win_count > 0);
    for (size_t i = 0; i < found->win_count; i++) {
        check_win(test, &found->wins[i]);
        expect_number(found->wins[i].replay.ticks < found->wins[0].replay.ticks, false);
        expect_sets(is_subset, found->wins[i].mechanics, found->possible);
        expect_sets(is_subset, found->has_chance ? found->proved : found->needs, found->wins[i].mechanics);
    }
    for (const vg_way *way = found->ways; way < found->ways + found->way_count; way++)
        expect_sets(vg_set_equal, way->skills,
                    vg_set_common(found->wins[way->win].mechanics, test->of->kinds.skills));
    if (found->shortest > 0)
        expect_number(found->shortest, found->wins[0].replay.ticks);
    expect_sets(is_subset, found->proved, found->needs);
    expect_sets(is_subset, found->essential, found->needs);
    expect_sets(is_subset, found->proved_essential, found->essential);
}

static void check_proofs(const trial *test, const vg_analysis *found) {
    check_evidence(test, found);
    if (found->winnable == VG_NONE_PROVED || found->shortest > 0)
        expect_number(found->shortest, test->all.shortest);
    expect_sets(is_subset, found->possible, test->all.possible);
    expect_sets(is_subset, found->proved, test->needs);
    expect_sets(is_subset, vg_set_common(found->proved_essential, test->rewritten), test->essential);
}

/* Too little budget stops every search at some point. Too little memory stops only the graph. */
static void check_cut_short(const trial *test, const vg_analysis *whole, vg_random *random) {
    for (int starves_memory = 0; starves_memory < 2; starves_memory++) {
        vg_analysis_options options = test->of->options;
        options.budget = starves_memory ? SEARCH_BUDGET : 1 + vg_random_below(random, (int)whole->spent + 1);
        if (starves_memory)
            options.memory = 1 + (size_t)vg_random_below(random, 100 * (int)whole->states);
        vg_analysis found = analyze(test, &options);
        check_proofs(test, &found);
        counts.cut_short += !found.is_exhausted;
        counts.proofs_cut_short += found.is_exhausted ? 0 : vg_set_count(found.proved);
        vg_analysis_free(&found);
    }
}

/* The rules alone, and then the searches that follow the graph, without each mechanic of a win. */
static void check_searches(const trial *test, vg_set mechanics) {
    VG_EACH_MEMBER(mechanic, &mechanics) {
        vg_win_query query = vg_default_win_query(test->level, NULL);
        query.banned = vg_set_of(mechanic);
        query.graph_budget = 0;
        vg_win_answer answer;
        vg_effort effort = {.limit = SEARCH_BUDGET};
        cr_assert(vg_search_for_win(&test->of->analyzer.searcher, &query, &answer, &effort, NULL));
        if (answer.finding == VG_NONE_PROVED)
            expect_sets(is_subset, query.banned, test->needs);
        if (answer.finding == VG_WIN_FOUND) {
            check_win(test, &answer.win);
            expect_sets(!vg_sets_meet, query.banned, answer.win.mechanics);
        }
        counts.solver_proofs += answer.finding == VG_NONE_PROVED && effort.spent > 0;
    }
}

/* Where brute force cannot go, no random win may contradict a proof. */
static void check_by_random_plays(const trial *test) {
    vg_analysis_options options = test->of->options;
    options.budget = SEARCH_BUDGET;
    vg_analysis found = analyze(test, &options);
    check_evidence(test, &found);
    expect_number(found.is_exhausted && test->all.met_chance, false);
    vg_state *state = vg_state_new(test->level, 0);
    for (int seed = 0; seed < RANDOM_PLAYS; seed++) {
        vg_replay play = {.seed = seed, .ticks = RANDOM_TICKS};
        vg_set triggered = play_at_random(state, test->level, &play);
        if (play.result != VG_WIN)
            continue;
        expect_that(found.winnable != VG_NONE_PROVED && found.shortest <= play.ticks, "seed %d", seed);
        expect_that(vg_level_may_be_won(test->level, vg_set_without(found.possible, triggered)), "seed %d",
                    seed);
        expect_sets(is_subset, found.proved, triggered);
    }
    vg_state_free(state);
    vg_analysis_free(&found);
}

/* ---- What holds with the whole graph ---- */

static bool is_spent(const vg_analysis *found) {
    return found->spent >= WHOLE_BUDGET;
}

static void check_ways(const trial *test, const vg_analysis *found) {
    least_sets ways = winning_sets(&test->all, test->of->kinds.skills);
    expect_number(found->knows_all_ways, true);
    expect_number(found->way_count, ways.count);
    for (int i = 0; i < ways.count; i++) {
        int matches = 0;
        for (int j = 0; j < found->way_count; j++)
            matches += vg_set_equal(found->ways[j].skills, ways.sets[i]);
        expect_that(matches == 1, "{%s}", names_of(test->of->game, ways.sets[i]));
    }
    counts.with_several_ways += ways.count > 1;
    free(ways.sets);
}

static bool uses_skill(const trial *test, const node *from, int action) {
    return vg_sets_meet(from->triggers[action], test->of->kinds.skills);
}

/* Mistakes ignore the clock, so where time can run out there may really be more. */
static void check_mistakes(const trial *test, const plays *merged, const vg_analysis *found) {
    const vg_replay *win = &found->wins[0].replay;
    size_t count = 0;
    for (int tick = 0; tick < win->ticks; tick++)
        for (int action = 0, at = node_after(merged, win, tick); action < VG_ACTION_COUNT; action++) {
            if (!is_mistake(merged, at, action) || count++ >= found->mistake_count)
                continue;
            const vg_mistake *mistake = &found->mistakes[count - 1];
            expect_number(mistake->tick, tick);
            expect_number(mistake->action, action);
            expect_number(mistake->loses, merged->nodes[at].to[action] < 0);
            expect_number(mistake->uses_skill, uses_skill(test, &merged->nodes[at], action));
            expect_number(is_mistake(&test->all, node_after(&test->all, win, tick), action), true);
        }
    expect_number(found->mistake_count, count);
    counts.with_mistakes += count > 0;
}

/* Whether a tile in place of a thing keeps the win a shortest one, and keeps the mistakes: all of them for
 * wall, and those with a skill for floor. Clears `is_known` if brute force cannot say. */
static bool could_be(const trial *test, const plays *merged, const vg_replay *win, int cell, int tile,
                     bool *is_known) {
    vg_grid grid;
    cr_assert(vg_grid_clone(&grid, vg_level_grid(test->level)));
    grid.tiles[cell] = (uint8_t)tile;
    vg_level *changed = vg_level_new(test->of->game, &grid, NULL);
    vg_replay again = *win;
    play_through(changed, &again);
    bool is_same = again.result == VG_WIN && again.ticks == win->ticks;
    plays all = is_same ? explore(changed, SAME_HASH, 2 * MOST_NODES) : (plays){0};
    *is_known &= !is_same || all.is_whole;
    is_same = all.is_whole && all.shortest == win->ticks;
    for (int tick = 0; is_same && tick < win->ticks; tick++)
        for (int action = 0, at = node_after(merged, win, tick); action < VG_ACTION_COUNT; action++)
            if (is_mistake(merged, at, action) && (tile != test->of->palette.floor || action == VG_NIL ||
                                                   uses_skill(test, &merged->nodes[at], action)))
                is_same &= is_mistake(&all, node_after(&all, win, tick), action);
    free_plays(&all);
    vg_level_free(changed);
    vg_grid_free(&grid);
    return is_same;
}

static void check_idle(const trial *test, const plays *merged, const vg_analysis *found) {
    const vg_palette *palette = &test->of->palette;
    const vg_grid *grid = vg_level_grid(test->level);
    const vg_replay *win = &found->wins[0].replay;
    vg_set things = vg_active_tiles(palette);
    bool knows_all = true;
    size_t listed = 0;
    for (int cell = 0; cell < grid->width * grid->height; cell++) {
        bool is_thing = vg_set_has(&things, grid->tiles[cell]), is_known = true;
        bool is_idle =
            is_thing &&
            (could_be(test, merged, win, cell, palette->floor, &is_known) ||
             (palette->wall != VG_NO_TILE && could_be(test, merged, win, cell, palette->wall, &is_known)));
        bool is_listed = listed < found->idle_count && found->idle[listed] == cell;
        expect_that(is_listed == is_idle || !is_known || (!is_listed && !found->knows_idle),
                    "cell %d, listed %d", cell, is_listed);
        listed += is_listed;
        knows_all &= is_known;
        counts.idle += is_known && is_idle;
        counts.not_idle += is_known && is_thing && !is_idle;
    }
    expect_number(found->idle_count, listed);
    expect_number(found->knows_idle || !knows_all || is_spent(found), true);
}

static void check_winnable(const trial *test, const plays *merged, const vg_analysis *found) {
    expect_sets(vg_set_equal, found->needs, test->needs);
    expect_sets(vg_set_equal, found->proved, test->needs);
    vg_set settled = vg_set_without(test->rewritten, found->unsettled);
    expect_sets(vg_set_equal, vg_set_common(found->essential, settled),
                vg_set_common(test->essential, settled));
    expect_sets(is_subset, vg_set_common(test->essential, settled), found->proved_essential);
    expect_number(vg_set_is_empty(found->unsettled) || is_spent(found), true);
    expect_number(found->dead_ends, merged->dead_ends);
    expect_number(found->challenge_method, VG_BY_DECISIONS);
    check_ways(test, found);
    check_mistakes(test, merged, found);
    check_idle(test, merged, found);
    check_searches(test, found->wins[0].mechanics);
    counts.winnable++;
    counts.spent += is_spent(found);
    counts.not_trivial += test->all.shortest > TRIVIAL_TICKS;
    counts.needs += vg_set_count(test->needs);
    counts.essential += vg_set_count(test->essential);
    counts.inessential += vg_set_count(vg_set_without(test->rewritten, test->essential));
    counts.not_rewritten += vg_set_count(vg_set_without(test->needs, test->rewritten));
}

static void compare(trial *test, vg_random *random) {
    const char *false_merge = find_false_merge(&test->all);
    expect_that(!false_merge, "%s", false_merge);
    find_truth(test);
    plays merged = explore(test->level, SAME_HASH, 2 * MOST_NODES);
    vg_analysis_options options = test->of->options;
    options.budget = WHOLE_BUDGET;
    vg_analysis found = analyze(test, &options);
    check_proofs(test, &found);
    expect_number(found.winnable, test->all.shortest > 0 ? VG_WIN_FOUND : VG_NONE_PROVED);
    expect_number(found.is_exhausted, true);
    expect_number(found.has_chance, false);
    expect_number(found.shortest, test->all.shortest);
    expect_number(found.states, merged.count);
    expect_sets(vg_set_equal, found.possible, test->all.possible);
    if (found.winnable == VG_WIN_FOUND && merged.is_whole)
        check_winnable(test, &merged, &found);
    check_cut_short(test, &found, random);
    counts.compared++;
    vg_analysis_free(&found);
    free_plays(&merged);
}

/* ---- The games ---- */

static long setting(const char *name, long otherwise) {
    const char *asked = getenv(name);
    return asked ? strtol(asked, NULL, 10) : otherwise;
}

static void try_game(const char *path) {
    subject *of = load_subject(path);
    int before = counts.compared;
    for (long i = 0, levels = setting("VG_LEVELS", LEVELS); of && i < levels; i++) {
        const char *name = vg_game_rules(of->game)->name;
        vg_random random =
            vg_random_stream(vg_mix_bytes((uint64_t)setting("VG_SEED", 1), name, strlen(name)), (uint64_t)i);
        vg_level *level = random_level(of, &random);
        if (!level)
            continue;
        trial test = {of, level, explore(level, SAME_CONTENTS, MOST_NODES)};
        if (test.all.is_whole)
            compare(&test, &random);
        else
            check_by_random_plays(&test);
        counts.with_chance += test.all.met_chance;
        counts.too_large += !test.all.is_whole && !test.all.met_chance;
        free_plays(&test.all);
        vg_level_free(level);
    }
    if (of)
        vg_analyzer_free(&of->analyzer);
    counts.games += counts.compared > before;
}

static void try_games(const char *pattern) {
    glob_t files;
    cr_assert_eq(glob(pattern, 0, NULL, &files), 0, "no game is like %s", pattern);
    for (size_t i = 0; i < files.gl_pathc; i++)
        if (!strstr(files.gl_pathv[i], "_lvl"))
            try_game(files.gl_pathv[i]);
    globfree(&files);
}

static void log_counts(void) {
    cr_log_info("%d levels of %d games compared; %d with chance and %d too large had random plays",
                counts.compared, counts.games, counts.with_chance, counts.too_large);
    cr_log_info("%d winnable: %d not trivial, %d with several ways, %d with mistakes, %d past the budget",
                counts.winnable, counts.not_trivial, counts.with_several_ways, counts.with_mistakes,
                counts.spent);
    cr_log_info("%d needs: %d essential, %d not, %d untested; %d idle things, %d not", counts.needs,
                counts.essential, counts.inessential, counts.not_rewritten, counts.idle, counts.not_idle);
    cr_log_info("%d analyses cut short proved %d needs; the solver proved %d", counts.cut_short,
                counts.proofs_cut_short, counts.solver_proofs);
}

Test(agreement, every_field_agrees_with_brute_force) {
    const char *folder = getenv("VG_GAME_FOLDER");
    if (folder) {
        try_games(text_of("%s/*.txt", folder));
        log_counts();
        cr_assert_gt(counts.compared, 0);
        return;
    }
    try_games(OWN_GAMES "/*.txt");
    try_games(SOURCE_DIR "/games/*/*.txt");
    log_counts();
    cr_expect_geq(counts.games, 15);
    cr_expect_lt(20 * counts.spent, counts.winnable);
    cr_expect_gt(3 * counts.not_trivial, counts.compared, "too few levels are worth comparing");
    cr_expect(counts.with_several_ways && counts.with_mistakes && counts.essential && counts.inessential &&
                  counts.idle && counts.not_idle && counts.proofs_cut_short && counts.solver_proofs &&
                  counts.with_chance && counts.winnable < counts.compared,
              "some kind of answer never came up");
}
