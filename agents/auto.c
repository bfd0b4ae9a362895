/* The strongest agent. As long as chance has had no say in the game, it ponders: one long search, spread over
 * many moves. From then on it reacts: for each move it searches one imagined future, starting with what is
 * left of its last plan, and then tests the plan's first action against many futures. `solver` only ponders.
 */
#include "agents/kinds.h"
#include "agents/ponder.h"
#include "agents/safety.h"

#include <string.h>

enum {
    PATIENCE = 20,
    ESCAPE = 12
};

#define SEARCH_SHARE 0.6

typedef struct player {
    vg_mind mind;
    vg_ponder ponder;
    uint64_t stage;
    int stage_began;
} player;

/* Caution is cheap while there is time. It must give way as progress stalls and the deadline nears. */
static float tolerance_for(const player *self, int tick) {
    const vg_guide *guide = &self->mind.guide;
    if (guide->win_tick > 0 && guide->wanted.count == 0)
        return 0.002F;
    float stalled = (float)(tick - self->stage_began) / (float)(guide->deadline - self->stage_began);
    return 0.005F + 0.3F * stalled * stalled;
}

static void look_around(player *self, vg_planner *planner) {
    vg_appraisal appraisal;
    int tick = vg_state_ticks(planner->now);
    vg_mind_visit(&self->mind, planner, 1, &appraisal);
    if (appraisal.stage != self->stage) {
        self->stage = appraisal.stage;
        self->stage_began = tick;
    }
    if (tick % 32 == 0)
        vg_atlas_forget(&self->mind.guide.atlas);
}

static void replan(vg_mind *mind, vg_planner *planner) {
    vg_search_options options = {.memory = VG_MIND_MEMORY,
                                 .stride = mind->guide.stride,
                                 .patience = PATIENCE,
                                 .visits = &mind->visits};
    vg_search_start(&mind->search, planner, &mind->guide, planner->now, options);
    vg_search_suggest(&mind->search, &mind->idea);
    vg_search_run(&mind->search);
}

static vg_action react(player *self, vg_planner *planner) {
    vg_mind *mind = &self->mind;
    vg_plan *idea = &mind->idea;
    look_around(self, planner);
    vg_meter_allow(&planner->meter, SEARCH_SHARE);
    replan(mind, planner);
    if (planner->out_of_memory)
        return VG_NIL;
    uint8_t escape[VG_ESCAPE_TICKS], intended[VG_ESCAPE_TICKS];
    idea->length = 0;
    vg_plan_safely(&mind->search, idea, escape, ESCAPE);
    for (int i = 0; i < VG_ESCAPE_TICKS; i++)
        intended[i] = i < idea->length ? idea->actions[i] : escape[i - idea->length];
    vg_meter_allow(&planner->meter, 1);
    vg_action action = vg_safest_action(planner, intended, tolerance_for(self, vg_state_ticks(planner->now)));
    if (action == intended[0] && idea->length > 0)
        memmove(idea->actions, idea->actions + 1, (size_t)--idea->length);
    return action;
}

static vg_action act(void *context, vg_planner *planner) {
    player *self = context;
    vg_mind *mind = &self->mind;
    if (!vg_state_met_chance(planner->now))
        return vg_ponder_act(&self->ponder, mind, planner);
    if (!mind->guide.is_wary) {
        mind->guide.is_wary = true;
        vg_ponder_interrupt(&self->ponder, mind, vg_state_ticks(planner->now));
    }
    return react(self, planner);
}

static vg_action solve(void *context, vg_planner *planner) {
    player *self = context;
    if (vg_state_met_chance(planner->now)) {
        vg_ponder_interrupt(&self->ponder, &self->mind, vg_state_ticks(planner->now));
        self->ponder.wait = 0;
    }
    return vg_ponder_act(&self->ponder, &self->mind, planner);
}

static void begin(void *context, vg_planner *planner) {
    player *self = context;
    vg_mind_begin(&self->mind, planner);
    vg_ponder_begin(&self->ponder, &self->mind);
    self->stage = 0;
    self->stage_began = 0;
}

static void release(void *context) {
    player *self = context;
    vg_mind_free(&self->mind);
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
