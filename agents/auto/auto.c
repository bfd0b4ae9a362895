/* The strongest agent. It ponders for as long as chance has had no say in the game, and reacts from then on.
 * `solver` only ponders. */
#include "agents/auto/deterministic.h"
#include "agents/auto/stochastic.h"
#include "agents/kinds.h"

typedef struct player {
    vg_auto_shared mind;
    vg_deterministic_play ponder;
    vg_stochastic_play react;
} player;

static vg_action act(void *context, vg_planner *planner) {
    player *self = context;
    vg_auto_shared *mind = &self->mind;
    if (!vg_state_met_chance(planner->now))
        return vg_deterministic_play_act(&self->ponder, mind, planner);
    if (!mind->guide.is_wary) {
        vg_deterministic_play_interrupt(&self->ponder, mind, vg_state_ticks(planner->now));
        vg_stochastic_play_begin(&self->react, mind, vg_state_ticks(planner->now));
    }
    return vg_stochastic_play_act(&self->react, mind, planner);
}

static vg_action solve(void *context, vg_planner *planner) {
    player *self = context;
    if (vg_state_met_chance(planner->now)) {
        vg_deterministic_play_interrupt(&self->ponder, &self->mind, vg_state_ticks(planner->now));
        self->ponder.wait = 0;
    }
    return vg_deterministic_play_act(&self->ponder, &self->mind, planner);
}

static void begin(void *context, vg_planner *planner) {
    player *self = context;
    vg_auto_shared_begin(&self->mind, planner);
    vg_deterministic_play_begin(&self->ponder, &self->mind);
}

static void release(void *context) {
    player *self = context;
    vg_auto_shared_free(&self->mind);
    vg_stochastic_play_free(&self->react);
}

const vg_agent_kind vg_auto_agent = {.name = "auto",
                                     .help = "Reads the rules and picks its search; the strongest",
                                     .size = sizeof(player),
                                     .begin = begin,
                                     .act = act,
                                     .release = release};

const vg_agent_kind vg_solver_agent = {.name = "solver",
                                       .help = "Best-first search for a whole win, for games without chance",
                                       .size = sizeof(player),
                                       .begin = begin,
                                       .act = solve,
                                       .release = release};
