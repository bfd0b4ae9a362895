/* Playing a game in which nothing is left to chance. The agent commits to moves that are known to be safe, so
 * the search starts from the state at their end and runs on while they are played. When they run out before
 * it has found a win, more are needed: waiting, if that does no harm, or else the best line so far. */
#include "agents/auto/auto.h"

#include "base/numbers.h"

#include <string.h>

enum {
    FIRST_WAIT = 4,
    MARGIN = 60,    /* a wait must leave this many ticks before anything bad happens */
    SETBACK = 50,   /* a rise in cost that counts as bad */
    LEAST_STEP = 4, /* ticks that are committed at a time */
    REVISIT = 10    /* visits that are counted for a place where a search stalled */
};

#define DECIDING_SHARE 0.5

void vg_deterministic_play_begin(vg_deterministic_play *play, const vg_auto_shared *shared) {
    *play = (vg_deterministic_play){
        .phase = VG_NEEDS_SEARCH, .stride = shared->heuristic.stride, .wait = FIRST_WAIT};
}

/* Keeps the first `length` committed moves. */
static void cut_back(vg_deterministic_play *play, vg_auto_shared *shared, int length) {
    shared->last_plan.length = play->committed.length - length;
    memcpy(shared->last_plan.actions, play->committed.actions + length, (size_t)shared->last_plan.length);
    play->committed.length = length;
}

void vg_deterministic_play_interrupt(vg_deterministic_play *play, vg_auto_shared *shared, int tick) {
    cut_back(play, shared, tick);
    play->phase = VG_NEEDS_SEARCH;
}

static void start_search(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    const vg_heuristic *heuristic = &shared->heuristic;
    vg_state *root = planner->spare;
    vg_state_copy(root, planner->now);
    for (int tick = vg_state_ticks(root); tick < play->committed.length; tick++)
        vg_planner_step(planner, root, play->committed.actions[tick]);
    vg_search_options options = {.memory = VG_AUTO_SEARCH_MEMORY,
                                 .stride = play->stride,
                                 .counts_clock = heuristic->win_tick > 0 && heuristic->wins.count == 0,
                                 .visits = &shared->visits};
    vg_distances_forget(&shared->heuristic.distances);
    vg_search_start(&shared->search, planner, &shared->heuristic, root, options);
    vg_search_suggest(&shared->search, &shared->last_plan);
    shared->last_plan.length = 0;
    play->phase = VG_SEARCHING;
    play->is_still = false;
    play->forbidden_count = vg_set_count(planner->goal.forbidden);
}

static void commit(vg_deterministic_play *play, const uint8_t *actions, int count) {
    vg_plan *plan = &play->committed;
    for (int i = 0; i < count && plan->length < VG_MAX_TICKS; i++)
        plan->actions[plan->length++] = actions ? actions[i] : VG_NIL;
}

/* Commits to doing nothing for a while, unless that would do harm. If the world comes round to where it is
 * now, the search need not start again. */
static bool try_waiting(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    vg_search *search = &shared->search;
    int now = play->committed.length,
        spare_time = shared->heuristic.deadline * 7 / 10 - now - 2 * search->nodes[search->best].depth;
    int wait = vg_min(play->wait, spare_time);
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
            commit(play, NULL, ticks);
            search->horizon -= ticks;
            play->is_still = true;
            return true;
        }
    }
    vg_state_estimate before, after;
    vg_heuristic_evaluate(&shared->heuristic, planner->now, &before);
    vg_heuristic_evaluate(&shared->heuristic, state, &after);
    if (wait <= 0 || after.cost > before.cost + SETBACK)
        return false;
    commit(play, NULL, wait);
    play->wait = 3 * wait;
    play->phase = VG_NEEDS_SEARCH;
    return true;
}

/* Commits to the first half of the best line, since the search knows least about its end. */
static void commit_to_best_line(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    int now = play->committed.length;
    uint8_t escape[VG_ESCAPE_TICKS];
    vg_state_estimate estimate;
    vg_auto_shared_visit(shared, planner, REVISIT, &estimate);
    vg_plan_safely(shared, &play->committed, escape, VG_ESCAPE_TICKS);
    int step = vg_max((play->committed.length - now) / 2, LEAST_STEP);
    commit(play, escape, VG_ESCAPE_TICKS);
    vg_deterministic_play_interrupt(play, shared, vg_min(now + step, play->committed.length));
}

/* The search found no win, so it only tries to stay alive. */
static void commit_to_survival(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    uint8_t escape[VG_ESCAPE_TICKS] = {VG_NIL};
    vg_state_copy(planner->spare, planner->now);
    vg_find_escape(&shared->escape, planner, escape, VG_ESCAPE_TICKS);
    commit(play, escape, VG_ESCAPE_TICKS / 2);
}

static void commit_more(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    vg_search *search = &shared->search;
    if (play->phase == VG_NO_WIN_FOUND)
        commit_to_survival(play, shared, planner);
    else if (search->status == VG_SEARCH_EXHAUSTED && !(search->was_cut && search->best > 0)) {
        uint8_t escape[VG_ESCAPE_TICKS];
        vg_plan_safely(shared, &play->committed, escape, VG_ESCAPE_TICKS);
        commit(play, escape, 1);
        play->phase = VG_NO_WIN_FOUND;
    } else if (search->status != VG_SEARCH_OPEN || !try_waiting(play, shared, planner))
        commit_to_best_line(play, shared, planner);
}

static void continue_search(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner) {
    vg_search *search = &shared->search;
    if (play->phase == VG_NEEDS_SEARCH)
        start_search(play, shared, planner);
    vg_search_run(search);
    if (search->status == VG_SEARCH_EXHAUSTED && play->stride > 1) {
        play->stride = 1;
        start_search(play, shared, planner);
        vg_search_run(search);
    }
    if (search->status == VG_SEARCH_WON) {
        vg_search_trace(search, search->best, &play->committed);
        play->phase = VG_FOLLOWING_WIN;
    }
}

vg_action vg_deterministic_play_act(vg_deterministic_play *play, vg_auto_shared *shared,
                                    vg_planner *planner) {
    int tick = vg_state_ticks(planner->now);
    /* The win did not come: it relied on a draw, or a timeout got there first. */
    if (play->phase == VG_FOLLOWING_WIN && tick == play->committed.length)
        play->phase = VG_NEEDS_SEARCH;
    /* A forbidden mechanic that has happened all the same no longer stands in the way of a win. */
    if (play->phase == VG_NO_WIN_FOUND && vg_set_count(planner->goal.forbidden) < play->forbidden_count)
        vg_deterministic_play_interrupt(play, shared, tick);
    bool must_decide = tick == play->committed.length;
    /* Deciding costs ticks too. A wait in a still world costs only one. */
    vg_meter_allow(&planner->meter, must_decide && !play->is_still ? DECIDING_SHARE : 1);
    bool can_search = vg_meter_has_budget(&planner->meter);
    if (can_search && (play->phase == VG_NEEDS_SEARCH || play->phase == VG_SEARCHING))
        continue_search(play, shared, planner);
    vg_meter_allow(&planner->meter, VG_OVERDRAFT);
    if (tick == play->committed.length && play->phase == VG_NEEDS_SEARCH)
        commit(play, NULL, 1);
    else if (tick == play->committed.length && !planner->out_of_memory)
        commit_more(play, shared, planner);
    return tick < play->committed.length ? play->committed.actions[tick] : VG_NIL;
}
