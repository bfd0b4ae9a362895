#include "agents/auto/auto.h"

void vg_auto_shared_begin(vg_auto_shared *shared, vg_planner *planner) {
    planner->out_of_memory = !vg_heuristic_begin(&shared->heuristic, planner);
    planner->deadline = shared->heuristic.deadline;
    shared->escape.stride = shared->heuristic.stride;
    vg_table_clear(&shared->visits);
    shared->last_plan.length = 0;
}

void vg_auto_shared_free(vg_auto_shared *shared) {
    vg_heuristic_free(&shared->heuristic);
    vg_search_free(&shared->search);
    vg_escape_free(&shared->escape);
    vg_table_free(&shared->visits);
}

void vg_auto_shared_visit(vg_auto_shared *shared, vg_planner *planner, unsigned times,
                          vg_state_estimate *estimate) {
    vg_heuristic_evaluate(&shared->heuristic, planner->now, estimate);
    planner->out_of_memory |= !vg_table_reserve(&shared->visits, 1);
    if (!planner->out_of_memory)
        *vg_table_put(&shared->visits, vg_visit_key(estimate)) += times;
}
