#include "agents/auto/shared.h"

void vg_auto_shared_begin(vg_auto_shared *mind, vg_planner *planner) {
    planner->out_of_memory = !vg_heuristic_begin(&mind->guide, planner);
    planner->deadline = mind->guide.deadline;
    mind->escape.stride = mind->guide.stride;
    vg_table_clear(&mind->visits);
    mind->idea.length = 0;
}

void vg_auto_shared_free(vg_auto_shared *mind) {
    vg_heuristic_free(&mind->guide);
    vg_search_free(&mind->search);
    vg_escape_free(&mind->escape);
    vg_table_free(&mind->visits);
}

void vg_auto_shared_visit(vg_auto_shared *mind, vg_planner *planner, unsigned times,
                          vg_appraisal *appraisal) {
    vg_heuristic_appraise(&mind->guide, planner->now, appraisal);
    planner->out_of_memory |= !vg_table_reserve(&mind->visits, 1);
    if (!planner->out_of_memory)
        *vg_table_put(&mind->visits, vg_visit_key(appraisal)) += times;
}
