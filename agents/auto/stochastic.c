/* Playing a game with chance. For each move it searches one imagined future, starting with what is left of
 * its last plan, and then tests the plan's first action against many futures.
 *
 * So short a search cannot solve a puzzle. When progress stalls, the avatar stays put and one search runs for
 * many moves. The moves that it finds are out of date by then, but the places are not: they become a trail of
 * falling costs, which the short searches follow in their own time. */
#include "agents/auto/auto.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum {
    PATIENCE = 20,  /* strides */
    FORESIGHT = 20, /* ticks */
    ESCAPE = 16,    /* ticks that a plan's end must be survivable for */
    STALL = 30,     /* ticks without progress before a long search */
    SETBACK = 500,  /* a rise in cost after which the best cost so far means nothing */
    FIRST_LONG_SEARCH = 16,
    MAX_LONG_SEARCH = 256,
    MOST_DODGES = 6, /* more than this during a long search end it */
    TRAIL_SLOPE = 3,
    REDRAW_EVERY = 32, /* ticks, for terrains */
    CLEAR = 4          /* cells from danger */
};

void vg_stochastic_play_begin(vg_stochastic_play *play, vg_auto_shared *shared, int tick) {
    *play = (vg_stochastic_play){.best_cost = INFINITY,
                                 .best_cost_at = tick,
                                 .long_search_ticks = FIRST_LONG_SEARCH,
                                 .trail = play->trail};
    shared->heuristic.avoids_danger = true;
}

void vg_stochastic_play_free(vg_stochastic_play *play) {
    vg_table_free(&play->trail);
}

/* Caution is cheap while there is time. It must give way as progress stalls and the deadline nears. */
static float tolerance_for(const vg_stochastic_play *play, const vg_heuristic *heuristic, int tick) {
    if (heuristic->win_tick > 0 && heuristic->wanted.count == 0)
        return 0.002F;
    float stalled = (float)(tick - play->best_cost_at) / (float)(heuristic->deadline - play->best_cost_at);
    return 0.005F + 0.3F * stalled * stalled;
}

static void track_progress(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner,
                           vg_state_estimate *here) {
    int tick = vg_state_ticks(planner->now);
    if (tick % REDRAW_EVERY == 0)
        vg_distances_forget(&shared->heuristic.distances);
    vg_auto_shared_visit(shared, planner, 1, here);
    if (here->cost < play->best_cost - 1 || here->cost > play->best_cost + SETBACK) {
        play->best_cost = here->cost;
        play->best_cost_at = tick;
    }
    if (tick >= play->trail_expires_at || vg_table_get(&play->trail, vg_trail_key(here)) == play->trail_end)
        play->trail_expires_at = 0;
}

/* ---- Long searches ---- */

static bool needs_long_search(const vg_stochastic_play *play, const vg_heuristic *heuristic, int tick) {
    bool must_act = heuristic->win_tick == 0 || heuristic->wanted.count > 0;
    return must_act && !play->trail_expires_at && !play->last_plan_wins &&
           tick >= play->next_long_search_at && tick - play->best_cost_at > STALL &&
           heuristic->deadline - tick > 3 * play->long_search_ticks;
}

static void start_long_search(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    vg_search_options options = {.memory = VG_AUTO_SEARCH_MEMORY, .stride = shared->heuristic.stride};
    vg_search_start(&shared->search, planner, &shared->heuristic, planner->now, options);
    play->long_search_ends_at = vg_state_ticks(planner->now) + play->long_search_ticks;
    play->dodges = 0;
}

static void lay_trail(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    vg_search *search = &shared->search;
    vg_plan *line = &shared->last_plan;
    line->length = 0;
    vg_search_trace(search, search->best, line);
    vg_table_clear(&play->trail);
    planner->out_of_memory |= !vg_table_reserve(&play->trail, (size_t)line->length);
    vg_search_restore(search, 0);
    play->trail_cost = search->nodes[0].cost;
    play->trail_end = 0;
    for (int i = 0; i < line->length && !planner->out_of_memory; i++) {
        vg_state_estimate there;
        if (vg_planner_step(planner, planner->scratch, line->actions[i]) != VG_OPEN)
            break;
        vg_heuristic_evaluate(&shared->heuristic, planner->scratch, &there);
        uint32_t gained = (uint32_t)fmaxf(0, play->trail_cost - there.cost);
        play->trail_end = vg_max(gained, play->trail_end + TRAIL_SLOPE);
        *vg_table_put(&play->trail, vg_trail_key(&there)) = play->trail_end;
    }
    play->trail_expires_at = vg_state_ticks(planner->now) + 2 * line->length + STALL;
}

static void continue_long_search(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    const vg_search *search = &shared->search;
    int tick = vg_state_ticks(planner->now);
    vg_search_run(&shared->search);
    if (planner->out_of_memory ||
        (search->status == VG_SEARCH_OPEN && tick < play->long_search_ends_at && play->dodges <= MOST_DODGES))
        return;
    if (search->status == VG_SEARCH_WON || search->nodes[search->best].value < -TRAIL_SLOPE)
        lay_trail(play, shared, planner);
    if (tick >= play->long_search_ends_at && play->long_search_ticks < MAX_LONG_SEARCH)
        play->long_search_ticks *= 2;
    play->long_search_ends_at = 0;
    play->next_long_search_at = tick + STALL;
}

/* ---- Moving ---- */

static bool still_wins(const vg_plan *plan, vg_planner *planner) {
    vg_state *state = vg_planner_fork(planner);
    vg_result result = VG_OPEN;
    for (int i = 0; i < plan->length && result == VG_OPEN; i++)
        result = vg_planner_step(planner, state, plan->actions[i]);
    return result == VG_WIN;
}

/* A quick avatar can reach a target and plan again. A slow one, or one that has to last, must look beyond it.
 */
static int foresight_for(const vg_heuristic *heuristic) {
    return heuristic->stride > 1 ? VG_ESCAPE_TICKS : heuristic->win_tick > 0 ? FORESIGHT : 0;
}

/* Leaves the best line in `shared->last_plan`, and fills in what follows it. */
static void replan(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner, double share,
                   uint8_t *escape) {
    const vg_heuristic *heuristic = &shared->heuristic;
    vg_meter_allow(&planner->meter, share / 3);
    bool is_in_debt = !vg_meter_has_budget(&planner->meter);
    vg_meter_allow(&planner->meter, share);
    if ((is_in_debt && shared->last_plan.length > 0) || !vg_meter_has_budget(&planner->meter) ||
        (play->last_plan_wins && still_wins(&shared->last_plan, planner)))
        return;
    vg_search_options options = {
        .memory = VG_AUTO_SEARCH_MEMORY,
        .stride = heuristic->stride,
        .counts_clock = heuristic->win_tick > 0 && heuristic->wins.count == 0,
        .patience = (float)(PATIENCE * heuristic->stride),
        .foresight = foresight_for(heuristic),
        .visits = heuristic->win_tick > 0 && heuristic->wanted.count == 0 ? NULL : &shared->visits,
        .trail = play->trail_expires_at ? &play->trail : NULL,
        .trail_cost = play->trail_cost};
    vg_search_start(&shared->search, planner, &shared->heuristic, planner->now, options);
    vg_meter_allow(&planner->meter, share / 3);
    vg_search_suggest(&shared->search, &shared->last_plan);
    vg_meter_allow(&planner->meter, share);
    vg_search_run(&shared->search);
    vg_meter_allow(&planner->meter, 1);
    shared->last_plan.length = 0;
    if (!planner->out_of_memory)
        vg_plan_safely(shared, &shared->last_plan, escape, heuristic->stride > 1 ? VG_ESCAPE_TICKS : ESCAPE);
    play->last_plan_wins = shared->search.status == VG_SEARCH_WON;
}

vg_action vg_stochastic_play_act(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    int tick = vg_state_ticks(planner->now);
    vg_state_estimate here;
    track_progress(play, shared, planner, &here);
    bool is_clear = here.clearance > CLEAR;
    double share = is_clear ? 0.85 : 0.5;
    if (!play->long_search_ends_at && needs_long_search(play, &shared->heuristic, tick))
        start_long_search(play, shared, planner);
    bool in_long_search = play->long_search_ends_at > 0;
    uint8_t escape[VG_ESCAPE_TICKS] = {VG_NIL}, intended[VG_ESCAPE_TICKS] = {VG_NIL};
    vg_plan *last_plan = &shared->last_plan;
    if (in_long_search) {
        vg_meter_allow(&planner->meter, share);
        continue_long_search(play, shared, planner);
    } else {
        replan(play, shared, planner, share, escape);
        for (int i = 0; i < VG_ESCAPE_TICKS; i++)
            intended[i] = i < last_plan->length ? last_plan->actions[i] : escape[i - last_plan->length];
    }
    vg_action action = vg_safest_action(shared, planner, intended,
                                        tolerance_for(play, &shared->heuristic, tick), is_clear ? 12 : 100);
    if (action != intended[0])
        play->dodges++;
    else if (!in_long_search && last_plan->length > 0)
        memmove(last_plan->actions, last_plan->actions + 1, (size_t)--last_plan->length);
    return action;
}
