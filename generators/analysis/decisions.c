#include "generators/analysis/decisions.h"

#include "vgdl/graph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_WALKED = 4096, /* states, in which choices are looked for */
    PAUSES = 4,         /* a pause lasts up to this many ticks, */
    FOLLOW_THROUGH = 4  /* and is safe if this many more of the win's actions are */
};

/* A choice that can be made up for counts for this much of one that ruins the level. */
static const double IDLE_WEIGHT = 1.0 / 3;

void vg_decisions_free(vg_decisions *decisions) {
    free(decisions->to_win);
    free(decisions->first_into);
    free(decisions->into);
    *decisions = (vg_decisions){0};
}

static bool leads_on(uint32_t from, uint32_t to) {
    return to != from && (to >= VG_START_STATE || to == VG_WON_STATE);
}

static bool reverse(vg_decisions *decisions) {
    const vg_state_graph *graph = decisions->graph;
    const uint8_t *is_decision = vg_state_graph_flag_labels(decisions->graph, decisions->skills);
    if (!VG_RESERVE(decisions->first_into, decisions->first_into_capacity, graph->count + 1))
        return false;
    uint32_t *first = memset(decisions->first_into, 0, (graph->count + 1) * sizeof *first);
    for (uint32_t from = VG_START_STATE; from < graph->count; from++)
        for (int action = 0; action < VG_ACTION_COUNT; action++)
            first[graph->states[from].to[action]] += leads_on(from, graph->states[from].to[action]);
    for (uint32_t state = 0; state < graph->count; state++)
        first[state + 1] += first[state];
    if (!VG_RESERVE(decisions->into, decisions->into_capacity, first[graph->count] + 1))
        return false;
    for (uint32_t from = VG_START_STATE; from < graph->count; from++) {
        const vg_moves_from *moves = &graph->states[from];
        for (int action = 0; action < VG_ACTION_COUNT; action++)
            if (leads_on(from, moves->to[action]))
                decisions->into[--first[moves->to[action]]] = 2 * from + is_decision[moves->label[action]];
    }
    return true;
}

/* Gives `count` to each state without one that has a move of one sort into `state`, and queues it. */
static uint32_t *spread(vg_decisions *decisions, uint32_t state, uint32_t is_decision, int count,
                        uint32_t *tail) {
    for (uint32_t i = decisions->first_into[state]; i < decisions->first_into[state + 1]; i++) {
        uint32_t from = decisions->into[i] / 2;
        if (decisions->into[i] % 2 == is_decision && decisions->to_win[from] == VG_CANNOT_WIN)
            decisions->to_win[ *tail++ = from] =
                (uint16_t)(count < VG_CANNOT_WIN ? count : VG_CANNOT_WIN - 1);
    }
    return tail;
}

bool vg_decisions_find(vg_decisions *decisions, vg_state_graph *graph, vg_set skills) {
    decisions->graph = graph;
    decisions->skills = skills;
    if (!VG_RESERVE(decisions->to_win, decisions->to_win_capacity, graph->count) || !reverse(decisions))
        return false;
    memset(decisions->to_win, 0xFF, graph->count * sizeof *decisions->to_win);
    uint32_t *ring = graph->order, *tail = ring;
    decisions->to_win[ *tail++ = VG_WON_STATE] = 0;
    for (int count = 0; ring < tail; count++) {
        for (const uint32_t *state = ring; state < tail; state++)
            tail = spread(decisions, *state, false, count, tail);
        for (const uint32_t *end = tail; ring < end; ring++)
            tail = spread(decisions, *ring, true, count + 1, tail);
    }
    decisions->dead_ends = vg_state_graph_size(graph) - (uint32_t)(tail - graph->order - 1);
    return true;
}

bool vg_decisions_mistake(const vg_decisions *decisions, uint32_t state, vg_action action,
                          vg_mistake *mistake) {
    const vg_state_graph *graph = decisions->graph;
    uint32_t to = graph->states[state].to[action];
    mistake->action = action;
    mistake->loses = to == VG_LOST_STATE;
    mistake->uses_skill = vg_sets_meet(graph->labels[graph->states[state].label[action]], decisions->skills);
    return to != VG_NO_MOVE && decisions->to_win[to] == VG_CANNOT_WIN;
}

/* ---- Challenge ---- */

typedef struct choices {
    int good;    /* that leave fewer decisions to make */
    int idle;    /* that do not, but can be made up for, and use a skill that the win does */
    int ruinous; /* that lead to a dead end */
} choices;

/* `came_from` marks the states that have been walked to. It is left as clear as it was found. */
static choices count_choices(const vg_decisions *decisions, const uint8_t *is_decision, vg_set used,
                             uint32_t start) {
    vg_state_graph *graph = decisions->graph;
    uint32_t *walked = graph->came_from, *tail = graph->order;
    choices found = {0};
    walked[ *tail++ = start] = true;
    for (const uint32_t *state = graph->order; state < tail; state++)
        for (int action = 0; action < VG_ACTION_COUNT; action++) {
            uint32_t to = graph->states[*state].to[action];
            if (!leads_on(*state, to))
                continue;
            int left = decisions->to_win[to];
            int label = graph->states[*state].label[action];
            if (to == VG_WON_STATE || (is_decision[label] && left < decisions->to_win[start]))
                found.good++;
            else if (is_decision[label] && left == VG_CANNOT_WIN)
                found.ruinous++;
            else if (is_decision[label])
                found.idle += vg_sets_meet(graph->labels[label], used);
            else if (!walked[to] && left != VG_CANNOT_WIN && tail - graph->order < MOST_WALKED)
                walked[ *tail++ = to] = true;
        }
    while (tail > graph->order)
        walked[*--tail] = false;
    return found;
}

/* In a level that waits for the player, every pause is safe and this is 0. */
static double timing_bits(const vg_decisions *decisions, uint32_t state, const uint8_t *actions, int count) {
    const vg_moves_from *states = decisions->graph->states;
    int safe = 1;
    for (int pause = 0; pause < PAUSES; pause++) {
        uint32_t at = state = state >= VG_START_STATE ? states[state].to[VG_NIL] : state;
        for (int i = 0; i < count && i < FOLLOW_THROUGH && at >= VG_START_STATE; i++)
            at = states[at].to[actions[i]] ? states[at].to[actions[i]] : at;
        safe += at != VG_LOST_STATE;
    }
    return log2((PAUSES + 1.0) / safe) / FOLLOW_THROUGH;
}

static vg_set skills_along(const vg_decisions *decisions, const vg_replay *win) {
    const vg_state_graph *graph = decisions->graph;
    vg_set used = {0};
    uint32_t state = VG_START_STATE;
    for (int tick = 0; tick < win->ticks && state >= VG_START_STATE;
         state = graph->states[state].to[win->actions[tick++]])
        used = vg_set_union(used, graph->labels[graph->states[state].label[win->actions[tick]]]);
    return vg_set_common(used, decisions->skills);
}

double vg_decisions_challenge(vg_decisions *decisions, const vg_replay *win) {
    vg_state_graph *graph = decisions->graph;
    const uint8_t *is_decision = vg_state_graph_flag_labels(graph, decisions->skills);
    memset(graph->came_from, 0, graph->count * sizeof *graph->came_from);
    vg_set used = skills_along(decisions, win);
    double bits = 0;
    uint32_t state = VG_START_STATE, chosen_from = state;
    for (int tick = 0; tick < win->ticks && state >= VG_START_STATE; tick++) {
        const vg_moves_from *moves = &graph->states[state];
        int action = win->actions[tick];
        bits += timing_bits(decisions, state, win->actions + tick, win->ticks - tick);
        if (is_decision[moves->label[action]]) {
            choices all = count_choices(decisions, is_decision, used, chosen_from);
            bool repeats = tick > 0 && state == chosen_from && action == win->actions[tick - 1];
            if (all.good > 0 && !repeats)
                bits += log2(1 + (IDLE_WEIGHT * all.idle + all.ruinous) / all.good);
            chosen_from = moves->to[action];
        }
        state = moves->to[action];
    }
    return bits;
}
