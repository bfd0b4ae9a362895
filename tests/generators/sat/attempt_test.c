/* The solver against brute force: on levels small enough to list, it must give every level that meets the
 * hard constraints and no other, and only then say that no more exist. */
#include "generators/game/mechanic_queries.h"
#include "generators/sat/attempt.h"
#include "tests/support/files.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>

#ifdef VG_HAVE_CADICAL

typedef struct fixture {
    vg_corpus corpus;
    vg_patterns patterns;
    vg_pattern_clauses clauses;
    vg_problem problem;
} fixture;

static void free_fixture(void *object) {
    fixture *it = object;
    vg_pattern_clauses_free(&it->clauses);
    vg_patterns_free(&it->patterns);
    vg_corpus_free(&it->corpus);
    free(it);
}

static vg_problem *problem_of(const char *pattern, const char *example, int width, int height) {
    fixture *it = keep(calloc(1, sizeof *it), free_fixture);
    const char *legend = scratch_file("legend.json", "{\"tiles\": {\"X\": [\"solid\"], \"-\": [\"empty\"]}}");
    cr_assert(vg_legend_read(&it->corpus.legend, legend, NULL));
    cr_assert(vg_corpus_add(&it->corpus, scratch_file("example.txt", example), NULL));
    cr_assert(vg_corpus_cut(&it->corpus, width, it->corpus.examples->grid.height, 1, NULL));
    cr_assert(vg_patterns_learn(&it->patterns, vg_template_find(pattern, NULL), &it->corpus));
    cr_assert(vg_pattern_clauses_compile(&it->clauses, &it->patterns));
    it->problem = (vg_problem){&it->corpus, &it->patterns, &it->clauses, width, height};
    return &it->problem;
}

/* ---- The templates, as the paper gives them ---- */

static int tile_at(const vg_grid *grid, int x, int y) {
    return vg_grid_has_cell(grid, x, y) ? grid->tiles[y * grid->width + x] : 0;
}

/* Each is a picture of five rows round the input tile. */
static const char *const *pictures_of(const char *pattern) {
    static const char *const plus[] = {".......#....#", "...........##", "............##",
                                       "............#....#", NULL};
    static const char *const block[] = {"............##...##", "......##...##", ".......##...##",
                                        "...........##...##", NULL};
    static const char *const ring[] = {"......###..###..###", NULL};
    static const char *const diamond[] = {"..#...###.#####.###...#", NULL};
    return *pattern == 'n' ? plus : *pattern == 'b' ? block : *pattern == 'r' ? ring : diamond;
}

static uint32_t seen_through(const char *picture, const vg_grid *grid, int cell) {
    uint32_t seen = 0;
    for (int i = 0; picture[i]; i++)
        if (picture[i] == '#') {
            int tile = tile_at(grid, cell % grid->width + i % 5 - 2, cell / grid->width + i / 5 - 2);
            seen = 3 * seen + (tile == 'X') + 2 * (tile == '-');
        }
    return seen;
}

enum {
    MOST_SIGHTS = 1594323 /* three tiles in thirteen cells */
};

/* A bit for each picture, by what is seen through it. */
static const uint8_t *sights_in(const vg_problem *problem) {
    uint8_t *sights = keep(calloc(MOST_SIGHTS, 1), free);
    const char *const *pictures = pictures_of(problem->patterns->template->name);
    for (int i = 0; i < problem->corpus->count; i++)
        for (int cell = 0; cell < vg_grid_area(&problem->corpus->examples[i].grid); cell++)
            for (int k = 0; pictures[k]; k++)
                sights[seen_through(pictures[k], &problem->corpus->examples[i].grid, cell)] |= 1 << k;
    return sights;
}

static bool is_allowed(const vg_problem *problem, const uint8_t *sights, const vg_grid *grid) {
    const char *const *pictures = pictures_of(problem->patterns->template->name);
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        for (int k = 0; pictures[k]; k++)
            if (!(sights[seen_through(pictures[k], grid, cell)] >> k & 1))
                return false;
    if (problem->count_count && vg_range_miss(problem->counts->range, vg_grid_count(grid, vg_set_of('X'))))
        return false;
    vg_route route = {0};
    bool has_path = !problem->has_path || (vg_route_find(&route, &problem->reach, grid) && route.found);
    vg_route_free(&route);
    return has_path;
}

/* ---- Listing levels ---- */

static int levels_by_brute_force(const vg_problem *problem) {
    uint8_t tiles[16];
    const vg_grid grid = {problem->width, problem->height, tiles};
    const uint8_t *sights = sights_in(problem);
    int count = 0;
    for (int bits = 0; bits < 1 << vg_grid_area(&grid); bits++) {
        for (int cell = 0; cell < vg_grid_area(&grid); cell++)
            tiles[cell] = bits >> cell & 1 ? 'X' : '-';
        count += is_allowed(problem, sights, &grid);
    }
    return count;
}

static void free_attempter(void *attempter) {
    vg_attempter_free(attempter);
}

static vg_attempter *attempter_for(const vg_problem *problem) {
    static const vg_table nothing_known;
    return keep(vg_attempter_new(problem, &nothing_known, NULL, 1), free_attempter);
}

static vg_attempt next_attempt(vg_attempter *attempter, double seconds) {
    vg_attempt attempt;
    vg_errors *errors = new_errors();
    cr_assert(vg_attempt_level(attempter, (vg_attempt_limits){seconds}, &attempt, errors), "%s",
              problems_in(errors));
    return attempt;
}

/* `found` gets their hashes. */
static int levels_by_solver(const vg_problem *problem, vg_table *found) {
    vg_attempter *attempter = attempter_for(problem);
    const uint8_t *sights = sights_in(problem);
    vg_attempt attempt;
    while ((attempt = next_attempt(attempter, 1e6)).outcome == VG_ATTEMPT_LEVEL) {
        cr_assert(is_allowed(problem, sights, attempt.grid));
        cr_assert(vg_table_reserve(found, 1));
        cr_assert_eq(++*vg_table_put(found, vg_grid_hash(attempt.grid)), 1);
    }
    cr_assert_eq(attempt.outcome, VG_ATTEMPT_IMPOSSIBLE);
    return (int)found->count;
}

static void check_against_brute_force(const char *pattern, vg_range solid, int movement) {
    vg_problem *problem = problem_of(
        pattern, "------X-------X-----\n------X--XX---X-----\n----X-X--XX---X--X--\nXXXXXXX--XXXXXXX-XXX\n",
        4, 4);
    vg_count count = vg_density_count(&problem->corpus->legend);
    count.range = solid;
    vg_problem_add(problem, count);
    if (movement >= 0)
        vg_problem_set_path(problem, vg_reach_of(&problem->corpus->legend, (vg_movement)movement), true);
    vg_table found = {0};
    int expected = levels_by_brute_force(problem);
    cr_assert_gt(expected, 1);
    cr_assert_eq(levels_by_solver(problem, &found), expected, "%s: %zu of %d", pattern, found.count,
                 expected);
    vg_table_free(&found);
}

Test(attempt, nbr_plus_gives_exactly_the_levels_that_exist) {
    check_against_brute_force("nbr-plus", (vg_range){2, 3}, VG_PLATFORM);
}

Test(attempt, block2_gives_exactly_the_levels_that_exist) {
    check_against_brute_force("block2", (vg_range){10, VG_NO_LIMIT}, VG_MAZE);
    check_against_brute_force("block2", (vg_range){3, 3}, VG_PLATFORM);
}

Test(attempt, ring_gives_exactly_the_levels_that_exist) {
    check_against_brute_force("ring", (vg_range){0, 7}, -1);
    check_against_brute_force("ring", (vg_range){2, 9}, VG_PLATFORM);
}

Test(attempt, diamond_gives_every_example_and_new_levels_too) {
    vg_problem *problem =
        problem_of("diamond",
                   "----------------------\n------X---------------\n----------------------\n"
                   "--------------X-------\nXXXXXXXXXXXXXXXXXXXXXX\n",
                   9, 5);
    vg_table found = {0};
    cr_assert_gt(levels_by_solver(problem, &found), problem->corpus->count);
    for (int i = 0; i < problem->corpus->count; i++)
        cr_assert(vg_table_get(&found, vg_grid_hash(&problem->corpus->examples[i].grid)));
    vg_table_free(&found);
}

/* ---- What counts as a proof ---- */

static vg_attempt attempt_at(const char *level) {
    vg_problem *problem = problem_of("nbr-plus", level, 12, 9);
    vg_problem_set_path(problem, vg_reach_of(&problem->corpus->legend, VG_PLATFORM), true);
    problem->partial = problem->corpus->examples->grid;
    return next_attempt(attempter_for(problem), 1e6);
}

Test(attempt, a_path_that_doubles_back_is_not_called_impossible) {
    const char *level = "XXXXXXXXXXXX\n"
                        "--------XXXX\n"
                        "XXXXXXX-XXXX\n"
                        "XXXX----XXXX\n"
                        "XXXX-XXXXXXX\n"
                        "XXXX-XXXXXXX\n"
                        "XXXX--------\n"
                        "XXXXXXXXXXXX\n"
                        "XXXXXXXXXXXX\n";
    cr_assert_eq(attempt_at(level).outcome, VG_ATTEMPT_LEVEL);
    char *blocked = text_of("%s", level);
    blocked[4 * 13 + 4] = 'X';
    vg_attempt attempt = attempt_at(blocked);
    cr_assert_eq(attempt.outcome, VG_ATTEMPT_IMPOSSIBLE);
    cr_assert_eq(attempt.core, UINT64_C(1) << VG_CORE_PARTIAL | UINT64_C(1) << VG_CORE_PATH);
}

Test(attempt, a_soft_constraint_that_cannot_hold_is_dropped) {
    vg_problem *problem = problem_of("block2", "------\n--X---\nXXXXXX\n", 4, 3);
    vg_count count = vg_density_count(&problem->corpus->legend);
    count.range = (vg_range){0, 1};
    count.is_soft = true;
    vg_problem_add(problem, count);
    cr_assert_eq(next_attempt(attempter_for(problem), 1e6).outcome, VG_ATTEMPT_LEVEL);
    problem->counts->is_soft = false;
    cr_assert_eq(next_attempt(attempter_for(problem), 1e6).outcome, VG_ATTEMPT_IMPOSSIBLE);
    cr_assert_eq(next_attempt(attempter_for(problem), 0).outcome, VG_ATTEMPT_TIMED_OUT);
}

#endif
