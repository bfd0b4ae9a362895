#include "agents/search/solver.h"
#include "base/random.h"
#include "tests/agents/yard.h"

static vg_solution solve(const vg_level *level, vg_solver_options options) {
    vg_solver *solver = vg_solver_new();
    vg_solution solution;
    options.budget = options.budget ? options.budget : 1000000;
    cr_assert(vg_solve(solver, level, &options, &solution, NULL));
    vg_solver_free(solver);
    cr_assert(replays_as_stated(level, &solution.replay));
    return solution;
}

#define SOLVE(level, ...) solve((level), (vg_solver_options){__VA_ARGS__})

/* Tries every sequence of moves, so it owes nothing to the hash or the heuristic. */
static bool can_win_within(vg_state **states, int ticks) {
    for (int action = VG_UP; action <= VG_RIGHT && ticks > 0; action++) {
        vg_state_copy(states[1], states[0]);
        vg_state_step(states[1], (vg_action)action);
        vg_result result = vg_state_result(states[1]);
        if (result == VG_WIN || (result == VG_OPEN && can_win_within(states + 1, ticks - 1)))
            return true;
    }
    return false;
}

enum {
    DEPTH = 6
};

/* 0 if it takes more than DEPTH ticks. */
static int shortest_by_force(const vg_level *level) {
    vg_state *states[DEPTH + 1];
    for (int i = 0; i <= DEPTH; i++)
        states[i] = vg_state_new(level, 0);
    int ticks = 1;
    while (ticks <= DEPTH && !can_win_within(states, ticks))
        ticks++;
    for (int i = 0; i <= DEPTH; i++)
        vg_state_free(states[i]);
    return ticks <= DEPTH ? ticks : 0;
}

static const vg_level *random_yard(vg_random *random) {
    static const char tiles[] = "      wxbbokd";
    char text[] = "wwwwww\nwA...w\nw....w\nw..g.w\nwwwwww\n";
    for (char *tile = text; (tile = strchr(tile, '.'));)
        *tile = tiles[vg_random_below(random, sizeof tiles - 1)];
    return yard(text);
}

Test(solver, agrees_with_brute_force) {
    vg_random random = {1};
    int winnable = 0;
    for (int i = 0; i < 100; i++) {
        const vg_level *level = random_yard(&random);
        int shortest = shortest_by_force(level);
        winnable += shortest > 0;
        cr_assert_eq(SOLVE(level, .max_ticks = DEPTH).answer, shortest ? VG_SOLVED : VG_EXHAUSTED);
        if (shortest) {
            cr_assert_eq(SOLVE(level, .shortest = true).replay.ticks, shortest);
            cr_assert_eq(SOLVE(level, .max_ticks = shortest).answer, VG_SOLVED);
            cr_assert_eq(SOLVE(level, .max_ticks = shortest - 1).answer, VG_EXHAUSTED);
        }
    }
    cr_assert(winnable > 20 && winnable < 80, "%d", winnable);
}

Test(solver, visits_each_state_once) {
    vg_solution solution = SOLVE(yard("A  wg\n   ww\n"), 0);
    cr_assert_eq(solution.answer, VG_EXHAUSTED);
    cr_assert_eq(solution.states, 6);
}

Test(solver, proves_that_a_mechanic_is_needed) {
    const vg_level *locked = yard("kAdg\n"), *open = yard("kAdg\n    \n");
    vg_goal without_key = {.forbidden = mechanics_of(locked, "key avatar")};
    cr_assert_eq(SOLVE(locked, 0).answer, VG_SOLVED);
    cr_assert_eq(SOLVE(open, .goal = without_key).answer, VG_SOLVED);
    vg_solution proof = SOLVE(locked, .goal = without_key);
    cr_assert_eq(proof.answer, VG_EXHAUSTED);
    cr_assert(vg_set_equal(vg_set_common(proof.reachable, without_key.forbidden), without_key.forbidden));
}

/* A bump into the wall leaves the state as it was, so only the mechanics tell the two apart. */
Test(solver, shows_a_mechanic_that_changes_nothing) {
    const vg_level *level = yard("wA g\n");
    vg_set all = SOLVE(level, .goal.forbidden = mechanics_of(level, "goal avatar")).reachable;
    vg_solution solution = SOLVE(level, .goal.wanted = all);
    cr_assert_geq(vg_set_count(all), 2);
    cr_assert(solution.answer == VG_SOLVED && vg_set_equal(solution.mechanics, all));
}

Test(solver, proves_nothing_once_chance_has_a_say) {
    cr_assert_eq(SOLVE(yard("A?wg\n"), 0).answer, VG_OUT_OF_BUDGET);
    cr_assert_eq(SOLVE(yard("Aw?g\n"), 0).answer, VG_EXHAUSTED);
}

static const char *yard_with(const char *terminations) {
    return text_of("%s    %s\n", yard_rules, terminations);
}

Test(solver, heeds_timeouts) {
    const vg_game *hurried = game_of(yard_with("Timeout limit=3 win=False")),
                  *patient = game_of(yard_with("Timeout limit=30 win=True"));
    cr_assert_eq(SOLVE(level_of(hurried, "A   g\n"), 0).answer, VG_SOLVED);
    cr_assert_eq(SOLVE(level_of(hurried, "A    g\n"), 0).answer, VG_EXHAUSTED);
    cr_assert_eq(SOLVE(level_of(patient, "Awg\n"), 0).replay.result, VG_WIN);
}

/* A bump into the wall changes nothing but the score. */
Test(solver, tells_states_apart_by_score_if_the_score_decides) {
    const vg_game *game =
        game_of("BasicGame\n SpriteSet\n  avatar > MovingAvatar\n LevelMapping\n  A > avatar\n"
                " InteractionSet\n  avatar EOS > stepBack\n  avatar wall > stepBack scoreChange=1\n"
                " TerminationSet\n  Timeout limit=5 count_score=True\n");
    cr_assert_eq(SOLVE(level_of(game, "A w\n"), 0).answer, VG_SOLVED);
}

static const char warehouse[] = "wwwwwwwwww\nwA     www\nw b b  www\nw   b  wgw\nw      www\nwwwwwwwwww\n";

Test(solver, does_not_take_a_spent_budget_for_a_proof) {
    vg_solution solution = SOLVE(yard(warehouse), .budget = 500);
    cr_assert(solution.answer == VG_OUT_OF_BUDGET && solution.simulated >= 500 && solution.simulated < 550);
    cr_assert_eq(SOLVE(yard(warehouse), .memory = 8192).answer, VG_OUT_OF_BUDGET);
}

Test(solver, gives_up_soon_where_sprites_breed_without_end) {
    const vg_game *game = game_of("BasicGame\n SpriteSet\n  mould > Immovable\n  avatar > MovingAvatar\n"
                                  " LevelMapping\n  A > avatar mould\n InteractionSet\n"
                                  "  avatar EOS > stepBack\n  mould avatar > spawn stype=mould\n"
                                  " TerminationSet\n  SpriteCounter stype=mould limit=0 win=True\n");
    vg_solution solution = SOLVE(level_of(game, "A\n"), .budget = 10000);
    cr_assert_eq(solution.answer, VG_OUT_OF_BUDGET);
    cr_assert_lt(solution.simulated, 100);
    /* The mould doubles in each tick. The budget covers seven states, at five actions each and one more to
     * reach the next, and runs out with the first action of the eighth. */
    solution = SOLVE(level_of(game, "A\n"), .budget = 4000, .shortest = true);
    cr_assert_eq(solution.answer, VG_OUT_OF_BUDGET);
    cr_assert_eq(solution.simulated, 7 * (5 + 1) + 1);
}

Test(solver, plays_states_again_when_they_have_left_its_memory) {
    const vg_level *level = yard("wwwwwwww\nwA   www\nw b  wgw\nw  b www\nw    www\nwwwwwwww\n");
    vg_solution roomy = SOLVE(level, 0), cramped = SOLVE(level, .memory = (size_t)roomy.states * 40);
    cr_assert(roomy.answer == VG_EXHAUSTED && cramped.answer == VG_EXHAUSTED);
    cr_assert(cramped.states == roomy.states && cramped.simulated > roomy.simulated);
}
