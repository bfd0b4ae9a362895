#include "agents/search/solver.h"

#include "agents/search/best_first.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_MEMORY = 64 << 20,
    LEAST_MEMORY = 4 << 10
};

struct vg_solver {
    vg_planner planner;
    vg_heuristic heuristic;
    vg_search search;
};

vg_solver *vg_solver_new(void) {
    return calloc(1, sizeof(vg_solver));
}

void vg_solver_free(vg_solver *solver) {
    if (!solver)
        return;
    vg_planner_free(&solver->planner);
    vg_heuristic_free(&solver->heuristic);
    vg_search_free(&solver->search);
    free(solver);
}

static bool prepare(vg_solver *solver, const vg_level *level, const vg_solver_options *options) {
    vg_planner *planner = &solver->planner;
    vg_episode_options episode = {.max_ticks = options->max_ticks, .goal = options->goal};
    if (!vg_planner_begin(planner, level, &episode))
        return false;
    vg_state_reseed(planner->now, options->seed);
    vg_state_track(planner->now, vg_planner_tracking(planner, options->tracking));
    planner->meter.budget.ticks = options->budget;
    planner->meter.usual_cost = options->usual_cost;
    planner->meter.interrupt = options->stop;
    vg_meter_start_move(&planner->meter);
    return vg_heuristic_begin(&solver->heuristic, planner);
}

static void search(vg_solver *solver, const vg_solver_options *options, bool is_breadth_first,
                   vg_solution *solution) {
    size_t memory = options->memory ? options->memory : DEFAULT_MEMORY;
    vg_search_options settings = {.memory = vg_max(memory, LEAST_MEMORY),
                                  .stride = 1,
                                  .is_exact = true,
                                  .counts_clock = solver->heuristic.win_tick > 0,
                                  .is_breadth_first = is_breadth_first};
    vg_search_start(&solver->search, &solver->planner, &solver->heuristic, solver->planner.now, settings);
    vg_search_run(&solver->search);
    solution->reachable = vg_set_union(solution->reachable, solver->search.reachable);
    solution->states = (int64_t)solver->search.node_count;
}

/* Plays the best line once more, for its outcome. */
static void write_replay(vg_solver *solver, vg_solution *solution) {
    vg_plan plan;
    plan.length = 0;
    vg_search_trace(&solver->search, solver->search.best, &plan);
    vg_state *state = solver->planner.now;
    for (int i = 0; i < plan.length; i++)
        vg_state_step(state, plan.actions[i]);
    memcpy(solution->replay.actions, plan.actions, (size_t)plan.length);
    solution->replay.ticks = plan.length;
    solution->replay.result = vg_state_result(state);
    solution->replay.score = vg_state_score(state);
    solution->mechanics = vg_state_mechanics(state);
}

bool vg_solve(vg_solver *solver, const vg_level *level, const vg_solver_options *options,
              vg_solution *solution, vg_errors *errors) {
    if (!prepare(solver, level, options))
        return vg_out_of_memory(errors);
    const vg_search *done = &solver->search;
    solution->reachable = (vg_set){0};
    search(solver, options, options->shortest, solution);
    /* A state that was first reached the long way round may have been cut off too soon. Breadth first, none
     * is. */
    if (done->status == VG_SEARCH_EXHAUSTED && done->was_cut && !options->shortest &&
        !done->options.counts_clock)
        search(solver, options, true, solution);
    if (solver->planner.out_of_memory)
        return vg_out_of_memory(errors);
    if (solver->planner.fault)
        return vg_state_check(solver->planner.fault, errors);
    bool is_proof = done->status == VG_SEARCH_EXHAUSTED && !done->met_chance;
    solution->answer = done->status == VG_SEARCH_WON ? VG_SOLVED : is_proof ? VG_EXHAUSTED : VG_OUT_OF_BUDGET;
    solution->simulated = solver->planner.meter.ticks;
    solution->charged = vg_meter_charged(&solver->planner.meter);
    solution->replay.seed = options->seed;
    write_replay(solver, solution);
    return true;
}
