/* A whole state graph with walking collapsed. A tick that triggers a skill is a decision, and every other
 * tick is free, so a player's choices in a state are the decisions that can be walked to from it. From that
 * come the dead ends, the mistakes, and the challenge. The clock is ignored. */
#pragma once

#include "generators/analysis/state_graph.h"

enum {
    VG_CANNOT_WIN = UINT16_MAX
};

/* Starts as {0}, and keeps its memory from one graph to the next. */
typedef struct vg_decisions {
    vg_state_graph *graph;
    vg_set skills;
    uint16_t *to_win;   /* [state]: the fewest decisions that win from it */
    uint32_t dead_ends; /* states that are not lost yet, and cannot be won */

    /* The moves into each state, as twice their source, plus 1 for a decision. */
    uint32_t *first_into, *into;
    size_t to_win_capacity, first_into_capacity, into_capacity;
} vg_decisions;

/* False if memory ran out. */
bool vg_decisions_find(vg_decisions *decisions, vg_state_graph *graph, vg_set skills);
void vg_decisions_free(vg_decisions *decisions);

/* In bits: how much a player who knows the rules, and never makes a move that loses at once, has to guess
 * along a win. docs/analyze.md has the definition. */
double vg_decisions_challenge(vg_decisions *decisions, const vg_replay *win);

/* One key, pressed in place of a win's action, after which the level cannot be won. */
typedef struct vg_mistake {
    int tick;
    vg_action action;
    bool loses;      /* at once */
    bool uses_skill; /* so it looks like progress */
} vg_mistake;

/* Whether an action in a state is a mistake; if so, fills in all but the tick. */
bool vg_decisions_mistake(const vg_decisions *decisions, uint32_t state, vg_action action,
                          vg_mistake *mistake);
