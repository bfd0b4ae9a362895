/* Playing a game in which nothing is left to chance. Moves that have been decided on are safe to make without
 * thought, so the search starts from the state at their end and runs on while they are played. When they run
 * out before it has found a win, more are needed: waiting, if that does no harm, or else the best line so
 * far. */
#ifndef VG_AGENTS_AUTO_DETERMINISTIC_H
#define VG_AGENTS_AUTO_DETERMINISTIC_H

#include "agents/auto/shared.h"

typedef struct vg_deterministic_play {
    vg_plan decided; /* from the start of the episode */
    enum {
        VG_NEEDS_SEARCH,
        VG_SEARCHING,
        VG_FOLLOWING_WIN,
        VG_HOPELESS
    } phase;
    int stride;
    int taboos;    /* how many mechanics were forbidden when the search started */
    bool is_still; /* waiting has been seen to change nothing */
    int wait;      /* how long the next wait in a moving world will be; 0 never waits */
} vg_deterministic_play;

void vg_deterministic_play_begin(vg_deterministic_play *ponder, const vg_auto_shared *mind);
vg_action vg_deterministic_play_act(vg_deterministic_play *ponder, vg_auto_shared *mind, vg_planner *planner);

/* Takes back the moves that have not been played yet, and leaves them as the mind's idea. */
void vg_deterministic_play_interrupt(vg_deterministic_play *ponder, vg_auto_shared *mind, int tick);

#endif
