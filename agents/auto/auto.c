/* The strongest agent. It plays as deterministic.c describes until a random draw affects the game, and from
 * then on as stochastic.c does. `solver` plays only the first way. */
#include "agents/auto/auto.h"

typedef struct auto_agent {
    vg_auto_shared shared;
    vg_deterministic_play deterministic;
    vg_stochastic_play stochastic;
} auto_agent;

static vg_action act(void *context, vg_planner *planner) {
    auto_agent *self = context;
    vg_auto_shared *shared = &self->shared;
    if (!vg_state_met_chance(planner->now))
        return vg_deterministic_play_act(&self->deterministic, shared, planner);
    if (!shared->heuristic.avoids_danger) {
        vg_deterministic_play_interrupt(&self->deterministic, shared, vg_state_ticks(planner->now));
        vg_stochastic_play_begin(&self->stochastic, shared, vg_state_ticks(planner->now));
    }
    return vg_stochastic_play_act(&self->stochastic, shared, planner);
}

static vg_action solve(void *context, vg_planner *planner) {
    auto_agent *self = context;
    if (vg_state_met_chance(planner->now)) {
        vg_deterministic_play_interrupt(&self->deterministic, &self->shared, vg_state_ticks(planner->now));
        self->deterministic.wait = 0;
    }
    return vg_deterministic_play_act(&self->deterministic, &self->shared, planner);
}

static void begin(void *context, vg_planner *planner) {
    auto_agent *self = context;
    vg_auto_shared_begin(&self->shared, planner);
    vg_deterministic_play_begin(&self->deterministic, &self->shared);
}

static void release(void *context) {
    auto_agent *self = context;
    vg_auto_shared_free(&self->shared);
    vg_stochastic_play_free(&self->stochastic);
}

const vg_agent_kind vg_auto_agent = {.name = "auto",
                                     .help = "Reads the rules and picks its search; the strongest",
                                     .size = sizeof(auto_agent),
                                     .begin = begin,
                                     .act = act,
                                     .release = release};

const vg_agent_kind vg_solver_agent = {.name = "solver",
                                       .help = "Best-first search for a whole win, for games without chance",
                                       .size = sizeof(auto_agent),
                                       .begin = begin,
                                       .act = solve,
                                       .release = release};
