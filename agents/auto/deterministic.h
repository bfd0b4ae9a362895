/* Playing a game in which nothing is left to chance. The agent commits to moves that are known to be safe, so
 * the search starts from the state at their end and runs on while they are played. When they run out before
 * it has found a win, more are needed: waiting, if that does no harm, or else the best line so far. */
#pragma once

#include "agents/auto/shared.h"

typedef struct vg_deterministic_play {
    vg_plan committed; /* from the start of the episode */
    enum {
        VG_NEEDS_SEARCH,
        VG_SEARCHING,
        VG_FOLLOWING_WIN,
        VG_NO_WIN_FOUND
    } phase;
    int stride;
    int forbidden_count; /* how many mechanics were forbidden when the search started */
    bool is_still;       /* waiting has been seen to change nothing */
    int wait;            /* how long the next wait in a moving world will be; 0 never waits */
} vg_deterministic_play;

void vg_deterministic_play_begin(vg_deterministic_play *play, const vg_auto_shared *shared);
vg_action vg_deterministic_play_act(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner);

/* Takes back the moves that have not been played yet, and leaves them in `shared->last_plan`. */
void vg_deterministic_play_interrupt(vg_deterministic_play *play, vg_auto_shared *shared, int tick);
