#include "agents/auto/stochastic.h"

#include "agents/auto/safety.h"

#include <math.h>
#include <string.h>

enum {
    PATIENCE = 20,  /* strides */
    FORESIGHT = 20, /* ticks */
    ESCAPE = 16,    /* ticks that a plan's end must be survivable for */
    STALL = 30,     /* ticks without progress before it stops to think */
    SETBACK = 500,  /* a rise in cost after which the old record means nothing */
    FIRST_THOUGHT = 16,
    LONGEST_THOUGHT = 256,
    MOST_DODGES = 6, /* a place that calls for more is no place to think */
    TRAIL_SLOPE = 3,
    REDRAW_EVERY = 32, /* ticks, for terrains */
    CLEAR = 4          /* cells from danger */
};

void vg_stochastic_play_begin(vg_stochastic_play *react, vg_auto_shared *mind, int tick) {
    *react = (vg_stochastic_play){
        .record = INFINITY, .record_set_at = tick, .thought_length = FIRST_THOUGHT, .trail = react->trail};
    mind->guide.is_wary = true;
}

void vg_stochastic_play_free(vg_stochastic_play *react) {
    vg_table_free(&react->trail);
}

/* Caution is cheap while there is time. It must give way as progress stalls and the deadline nears. */
static float tolerance_for(const vg_stochastic_play *react, const vg_heuristic *guide, int tick) {
    if (guide->win_tick > 0 && guide->wanted.count == 0)
        return 0.002F;
    float stalled = (float)(tick - react->record_set_at) / (float)(guide->deadline - react->record_set_at);
    return 0.005F + 0.3F * stalled * stalled;
}

static void take_stock(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner,
                       vg_appraisal *here) {
    int tick = vg_state_ticks(planner->now);
    if (tick % REDRAW_EVERY == 0)
        vg_distances_forget(&mind->guide.atlas);
    vg_auto_shared_visit(mind, planner, 1, here);
    if (here->cost < react->record - 1 || here->cost > react->record + SETBACK) {
        react->record = here->cost;
        react->record_set_at = tick;
    }
    if (tick >= react->trail_fades_at || vg_table_get(&react->trail, vg_trail_key(here)) == react->trail_end)
        react->trail_fades_at = 0;
}

/* ---- Thinking at length ---- */

static bool should_think(const vg_stochastic_play *react, const vg_heuristic *guide, int tick) {
    bool must_act = guide->win_tick == 0 || guide->wanted.count > 0;
    return must_act && !react->trail_fades_at && !react->idea_wins && tick >= react->next_thought_at &&
           tick - react->record_set_at > STALL && guide->deadline - tick > 3 * react->thought_length;
}

static void start_thinking(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner) {
    vg_search_options options = {.memory = VG_AUTO_SHARED_MEMORY, .stride = mind->guide.stride};
    vg_search_start(&mind->search, planner, &mind->guide, planner->now, options);
    react->thought_ends_at = vg_state_ticks(planner->now) + react->thought_length;
    react->dodges = 0;
}

static void lay_trail(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner) {
    vg_search *search = &mind->search;
    vg_plan *line = &mind->idea;
    line->length = 0;
    vg_search_trace(search, search->best, line);
    vg_table_clear(&react->trail);
    planner->out_of_memory |= !vg_table_reserve(&react->trail, (size_t)line->length);
    vg_search_restore(search, 0);
    react->trail_cost = search->nodes[0].cost;
    react->trail_end = 0;
    for (int i = 0; i < line->length && !planner->out_of_memory; i++) {
        vg_appraisal there;
        if (vg_planner_step(planner, planner->scratch, line->actions[i]) != VG_OPEN)
            break;
        vg_heuristic_appraise(&mind->guide, planner->scratch, &there);
        uint32_t gained = (uint32_t)fmaxf(0, react->trail_cost - there.cost);
        react->trail_end = gained > react->trail_end + TRAIL_SLOPE ? gained : react->trail_end + TRAIL_SLOPE;
        *vg_table_put(&react->trail, vg_trail_key(&there)) = react->trail_end;
    }
    react->trail_fades_at = vg_state_ticks(planner->now) + 2 * line->length + STALL;
}

static void think(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner) {
    const vg_search *search = &mind->search;
    int tick = vg_state_ticks(planner->now);
    vg_search_run(&mind->search);
    if (planner->out_of_memory ||
        (search->status == VG_SEARCH_OPEN && tick < react->thought_ends_at && react->dodges <= MOST_DODGES))
        return;
    if (search->status == VG_SEARCH_WON || search->nodes[search->best].value < -TRAIL_SLOPE)
        lay_trail(react, mind, planner);
    if (tick >= react->thought_ends_at && react->thought_length < LONGEST_THOUGHT)
        react->thought_length *= 2;
    react->thought_ends_at = 0;
    react->next_thought_at = tick + STALL;
}

/* ---- Moving ---- */

static bool still_wins(const vg_plan *plan, vg_planner *planner) {
    vg_state *state = vg_planner_fork(planner);
    vg_result result = VG_OPEN;
    for (int i = 0; i < plan->length && result == VG_OPEN; i++)
        result = vg_planner_step(planner, state, plan->actions[i]);
    return result == VG_WIN;
}

/* A quick avatar can take a prize and think again. A slow one, or one that has to last, must look beyond it.
 */
static int foresight_for(const vg_heuristic *guide) {
    return guide->stride > 1 ? VG_ESCAPE_TICKS : guide->win_tick > 0 ? FORESIGHT : 0;
}

/* Leaves the best line as the mind's idea, and fills in what follows it. */
static void replan(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner, double share,
                   uint8_t *escape) {
    const vg_heuristic *guide = &mind->guide;
    vg_meter_allow(&planner->meter, share / 3);
    bool is_in_debt = !vg_meter_has_budget(&planner->meter);
    vg_meter_allow(&planner->meter, share);
    if ((is_in_debt && mind->idea.length > 0) || !vg_meter_has_budget(&planner->meter) ||
        (react->idea_wins && still_wins(&mind->idea, planner)))
        return;
    vg_search_options options = {.memory = VG_AUTO_SHARED_MEMORY,
                                 .stride = guide->stride,
                                 .counts_clock = guide->win_tick > 0 && guide->wins.count == 0,
                                 .patience = (float)(PATIENCE * guide->stride),
                                 .foresight = foresight_for(guide),
                                 .visits =
                                     guide->win_tick > 0 && guide->wanted.count == 0 ? NULL : &mind->visits,
                                 .trail = react->trail_fades_at ? &react->trail : NULL,
                                 .trail_cost = react->trail_cost};
    vg_search_start(&mind->search, planner, &mind->guide, planner->now, options);
    vg_meter_allow(&planner->meter, share / 3);
    vg_search_suggest(&mind->search, &mind->idea);
    vg_meter_allow(&planner->meter, share);
    vg_search_run(&mind->search);
    vg_meter_allow(&planner->meter, 1);
    mind->idea.length = 0;
    if (!planner->out_of_memory)
        vg_plan_safely(mind, &mind->idea, escape, guide->stride > 1 ? VG_ESCAPE_TICKS : ESCAPE);
    react->idea_wins = mind->search.status == VG_SEARCH_WON;
}

vg_action vg_stochastic_play_act(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner) {
    int tick = vg_state_ticks(planner->now);
    vg_appraisal here;
    take_stock(react, mind, planner, &here);
    bool is_clear = here.clearance > CLEAR;
    double share = is_clear ? 0.85 : 0.5;
    if (!react->thought_ends_at && should_think(react, &mind->guide, tick))
        start_thinking(react, mind, planner);
    bool is_thinking = react->thought_ends_at > 0;
    uint8_t escape[VG_ESCAPE_TICKS] = {VG_NIL}, intended[VG_ESCAPE_TICKS] = {VG_NIL};
    vg_plan *idea = &mind->idea;
    if (is_thinking) {
        vg_meter_allow(&planner->meter, share);
        think(react, mind, planner);
    } else {
        replan(react, mind, planner, share, escape);
        for (int i = 0; i < VG_ESCAPE_TICKS; i++)
            intended[i] = i < idea->length ? idea->actions[i] : escape[i - idea->length];
    }
    vg_action action = vg_safest_action(mind, planner, intended, tolerance_for(react, &mind->guide, tick),
                                        is_clear ? 12 : 100);
    if (action != intended[0])
        react->dodges++;
    else if (!is_thinking && idea->length > 0)
        memmove(idea->actions, idea->actions + 1, (size_t)--idea->length);
    return action;
}
