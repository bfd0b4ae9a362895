/* Playing a game with chance. For each move it searches one imagined future, starting with what is left of
 * its last plan, and then tests the plan's first action against many futures.
 *
 * So short a search cannot solve a puzzle. When progress stalls, the avatar stays put and one search runs for
 * many moves. The moves that it finds are out of date by then, but the places are not: they become a trail of
 * falling costs, which the short searches follow in their own time. */
#pragma once

#include "agents/auto/shared.h"

/* Starts as {0}. Times are in ticks. */
typedef struct vg_stochastic_play {
    float best_cost; /* the least cost reached lately */
    int best_cost_at;
    bool last_plan_wins;
    int long_search_ends_at; /* or 0 if no long search is running */
    int long_search_ticks, next_long_search_at, dodges;
    vg_table trail;
    float trail_cost;
    uint32_t trail_end;
    int trail_expires_at; /* or 0 if there is none */
} vg_stochastic_play;

void vg_stochastic_play_begin(vg_stochastic_play *play, vg_auto_shared *shared, int tick);
vg_action vg_stochastic_play_act(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner);
void vg_stochastic_play_free(vg_stochastic_play *play);
