/* The agents that others are measured against: they look one tick ahead at most. */
#include "agents/planner.h"

#include <math.h>

static vg_action do_nothing(void *self, vg_planner *planner) {
    (void)self, (void)planner;
    return VG_NIL;
}

static vg_action act_at_random(void *self, vg_planner *planner) {
    (void)self;
    return planner->actions[vg_random_below(&planner->random, planner->action_count)];
}

static vg_action look_one_step(void *self, vg_planner *planner) {
    (void)self;
    vg_action best = VG_NIL;
    double best_value = -INFINITY;
    for (int i = 0; i < planner->action_count && vg_meter_has_budget(&planner->meter); i++) {
        vg_state *state = vg_planner_fork(planner);
        vg_result result = vg_planner_step(planner, state, planner->actions[i]);
        /* Scores are whole numbers, so the noise only breaks ties. */
        double value = vg_planner_value(planner, state, result) + vg_random_unit(&planner->random);
        if (value > best_value) {
            best = planner->actions[i];
            best_value = value;
        }
    }
    return best;
}

const vg_agent_kind vg_idle_agent = {
    .name = "idle", .help = "Does nothing", .is_blind = true, .act = do_nothing};

const vg_agent_kind vg_random_agent = {
    .name = "random", .help = "Picks any action, with equal chances", .is_blind = true, .act = act_at_random};

const vg_agent_kind vg_onestep_agent = {
    .name = "onestep", .help = "Tries each action for one tick and takes the best", .act = look_one_step};
