#include "agents/auto/deterministic.h"

#include "agents/auto/safety.h"

#include <string.h>

enum {
    FIRST_WAIT = 4,
    MARGIN = 60,    /* a wait must leave this many ticks before anything bad happens */
    SETBACK = 50,   /* a rise in cost that counts as bad */
    LEAST_STEP = 4, /* ticks that are decided at a time */
    REVISIT = 10    /* visits that it counts as to stop somewhere */
};

#define DECIDING_SHARE 0.5

void vg_deterministic_play_begin(vg_deterministic_play *ponder, const vg_auto_shared *mind) {
    *ponder =
        (vg_deterministic_play){.phase = VG_NEEDS_SEARCH, .stride = mind->guide.stride, .wait = FIRST_WAIT};
}

/* Keeps the first `length` decided moves. */
static void cut_back(vg_deterministic_play *ponder, vg_auto_shared *mind, int length) {
    mind->idea.length = ponder->decided.length - length;
    memcpy(mind->idea.actions, ponder->decided.actions + length, (size_t)mind->idea.length);
    ponder->decided.length = length;
}

void vg_deterministic_play_interrupt(vg_deterministic_play *ponder, vg_auto_shared *mind, int tick) {
    cut_back(ponder, mind, tick);
    ponder->phase = VG_NEEDS_SEARCH;
}

static void start_search(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner) {
    const vg_heuristic *guide = &mind->guide;
    vg_state *root = planner->spare;
    vg_state_copy(root, planner->now);
    for (int tick = vg_state_ticks(root); tick < ponder->decided.length; tick++)
        vg_planner_step(planner, root, ponder->decided.actions[tick]);
    vg_search_options options = {.memory = VG_AUTO_SHARED_MEMORY,
                                 .stride = ponder->stride,
                                 .counts_clock = guide->win_tick > 0 && guide->wins.count == 0,
                                 .visits = &mind->visits};
    vg_distances_forget(&mind->guide.atlas);
    vg_search_start(&mind->search, planner, &mind->guide, root, options);
    vg_search_suggest(&mind->search, &mind->idea);
    mind->idea.length = 0;
    ponder->phase = VG_SEARCHING;
    ponder->is_still = false;
    ponder->taboos = vg_set_count(planner->goal.forbidden);
}

static void decide_on(vg_deterministic_play *ponder, const uint8_t *actions, int count) {
    vg_plan *plan = &ponder->decided;
    for (int i = 0; i < count && plan->length < VG_MAX_TICKS; i++)
        plan->actions[plan->length++] = actions ? actions[i] : VG_NIL;
}

/* Decides to do nothing for a while, unless that would do harm. If the world comes round to where it is now,
 * the search need not start again. */
static bool try_waiting(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner) {
    vg_search *search = &mind->search;
    int now = ponder->decided.length,
        spare_time = mind->guide.deadline * 7 / 10 - now - 2 * search->nodes[search->best].depth;
    int wait = ponder->wait < spare_time ? ponder->wait : spare_time;
    if (wait <= 0 || search->options.counts_clock)
        return false;
    vg_state *state = vg_planner_fork(planner);
    uint64_t present = vg_state_hash(state);
    for (int ticks = 1; ticks <= wait + MARGIN; ticks++) {
        if (ticks > 1 && !vg_meter_has_budget(&planner->meter)) {
            wait = ticks - 1 - MARGIN;
            break;
        }
        if (vg_planner_step(planner, state, VG_NIL) != VG_OPEN)
            return false;
        if (ticks <= spare_time && vg_state_hash(state) == present) {
            decide_on(ponder, NULL, ticks);
            search->horizon -= ticks;
            ponder->is_still = true;
            return true;
        }
    }
    vg_appraisal before, after;
    vg_heuristic_appraise(&mind->guide, planner->now, &before);
    vg_heuristic_appraise(&mind->guide, state, &after);
    if (wait <= 0 || after.cost > before.cost + SETBACK)
        return false;
    decide_on(ponder, NULL, wait);
    ponder->wait = 3 * wait;
    ponder->phase = VG_NEEDS_SEARCH;
    return true;
}

/* Decides on the first half of the best line, since the search knows least about its end. */
static void press_on(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner) {
    int now = ponder->decided.length;
    uint8_t escape[VG_ESCAPE_TICKS];
    vg_appraisal appraisal;
    vg_auto_shared_visit(mind, planner, REVISIT, &appraisal);
    vg_plan_safely(mind, &ponder->decided, escape, VG_ESCAPE_TICKS);
    int step = (ponder->decided.length - now) / 2;
    decide_on(ponder, escape, VG_ESCAPE_TICKS);
    step = step > LEAST_STEP ? step : LEAST_STEP;
    vg_deterministic_play_interrupt(
        ponder, mind, now + step < ponder->decided.length ? now + step : ponder->decided.length);
}

/* With no win to be had by searching, lasting is all that is left. */
static void hold_out(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner) {
    uint8_t escape[VG_ESCAPE_TICKS] = {VG_NIL};
    vg_state_copy(planner->spare, planner->now);
    vg_find_escape(&mind->escape, planner, escape, VG_ESCAPE_TICKS);
    decide_on(ponder, escape, VG_ESCAPE_TICKS / 2);
}

static void decide_more(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner) {
    vg_search *search = &mind->search;
    if (ponder->phase == VG_HOPELESS)
        hold_out(ponder, mind, planner);
    else if (search->status == VG_SEARCH_EXHAUSTED && !(search->was_cut && search->best > 0)) {
        uint8_t escape[VG_ESCAPE_TICKS];
        vg_plan_safely(mind, &ponder->decided, escape, VG_ESCAPE_TICKS);
        decide_on(ponder, escape, 1);
        ponder->phase = VG_HOPELESS;
    } else if (search->status != VG_SEARCH_OPEN || !try_waiting(ponder, mind, planner))
        press_on(ponder, mind, planner);
}

static void think(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner) {
    vg_search *search = &mind->search;
    if (ponder->phase == VG_NEEDS_SEARCH)
        start_search(ponder, mind, planner);
    vg_search_run(search);
    if (search->status == VG_SEARCH_EXHAUSTED && ponder->stride > 1) {
        ponder->stride = 1;
        start_search(ponder, mind, planner);
        vg_search_run(search);
    }
    if (search->status == VG_SEARCH_WON) {
        vg_search_trace(search, search->best, &ponder->decided);
        ponder->phase = VG_FOLLOWING_WIN;
    }
}

vg_action vg_deterministic_play_act(vg_deterministic_play *ponder, vg_auto_shared *mind,
                                    vg_planner *planner) {
    int tick = vg_state_ticks(planner->now);
    /* The win did not come: it relied on a draw, or a timeout got there first. */
    if (ponder->phase == VG_FOLLOWING_WIN && tick == ponder->decided.length)
        ponder->phase = VG_NEEDS_SEARCH;
    /* A forbidden mechanic that has happened all the same no longer stands in the way of a win. */
    if (ponder->phase == VG_HOPELESS && vg_set_count(planner->goal.forbidden) < ponder->taboos)
        vg_deterministic_play_interrupt(ponder, mind, tick);
    bool must_decide = tick == ponder->decided.length;
    /* Deciding costs ticks too. A wait in a still world costs only one. */
    vg_meter_allow(&planner->meter, must_decide && !ponder->is_still ? DECIDING_SHARE : 1);
    bool can_think = vg_meter_has_budget(&planner->meter);
    if (can_think && (ponder->phase == VG_NEEDS_SEARCH || ponder->phase == VG_SEARCHING))
        think(ponder, mind, planner);
    vg_meter_allow(&planner->meter, VG_OVERDRAFT);
    if (tick == ponder->decided.length && ponder->phase == VG_NEEDS_SEARCH)
        decide_on(ponder, NULL, 1);
    else if (tick == ponder->decided.length && !planner->out_of_memory)
        decide_more(ponder, mind, planner);
    return tick < ponder->decided.length ? ponder->decided.actions[tick] : VG_NIL;
}
