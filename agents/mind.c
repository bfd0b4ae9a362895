#include "agents/mind.h"

void vg_mind_begin(vg_mind *mind, vg_planner *planner) {
    planner->out_of_memory = !vg_guide_begin(&mind->guide, planner);
    planner->deadline = mind->guide.deadline;
    mind->escape.stride = mind->guide.stride;
    vg_table_clear(&mind->visits);
    mind->idea.length = 0;
}

void vg_mind_free(vg_mind *mind) {
    vg_guide_free(&mind->guide);
    vg_search_free(&mind->search);
    vg_escape_free(&mind->escape);
    vg_table_free(&mind->visits);
}

void vg_mind_visit(vg_mind *mind, vg_planner *planner, unsigned times, vg_appraisal *appraisal) {
    vg_guide_appraise(&mind->guide, planner->now, appraisal);
    planner->out_of_memory |= !vg_table_reserve(&mind->visits, 1);
    if (!planner->out_of_memory)
        *vg_table_put(&mind->visits, vg_visit_key(appraisal)) += times;
}
