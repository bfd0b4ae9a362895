/* Playing a game with chance. For each move it searches one imagined future, starting with what is left of
 * its last plan, and then tests the plan's first action against many futures.
 *
 * So short a search cannot solve a puzzle. When progress stalls, the avatar stays put and one search runs for
 * many moves. The moves that it finds are out of date by then, but the places are not: they become a trail of
 * falling costs, which the short searches follow in their own time. */
#ifndef VG_AGENTS_AUTO_STOCHASTIC_H
#define VG_AGENTS_AUTO_STOCHASTIC_H

#include "agents/auto/shared.h"

/* Starts as {0}. Times are in ticks. */
typedef struct vg_stochastic_play {
    float record; /* the least cost reached lately */
    int record_set_at;
    bool idea_wins;
    int thought_ends_at; /* or 0 if it is not thinking */
    int thought_length, next_thought_at, dodges;
    vg_table trail;
    float trail_cost;
    uint32_t trail_end;
    int trail_fades_at; /* or 0 if there is none */
} vg_stochastic_play;

void vg_stochastic_play_begin(vg_stochastic_play *react, vg_auto_shared *mind, int tick);
vg_action vg_stochastic_play_act(vg_stochastic_play *react, vg_auto_shared *mind, vg_planner *planner);
void vg_stochastic_play_free(vg_stochastic_play *react);

#endif
