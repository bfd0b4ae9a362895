/* States of a pushing puzzle that can be seen to have no win: a loose crate is on a cell from which no pushes
 * lead to a goal, or is jammed for good among walls and other crates. Most of such a level's states are like
 * that, so a search that leaves them out goes far deeper, and still finds every win. */
#pragma once

#include "engine/engine.h"

enum {
    VG_MOST_CRATES = 64 /* the test of a level with more would cost more than its ticks */
};

typedef struct vg_deadlocks {
    vg_pushing pushing;
    uint8_t *cells; /* flags, with a border of one cell all round; NULL if the level is no such puzzle */
    int width, height, block;
} vg_deadlocks;

/* False if memory ran out. */
bool vg_deadlocks_find(vg_deadlocks *deadlocks, const vg_level *level);
void vg_deadlocks_free(vg_deadlocks *deadlocks);

/* True only if no play from the state wins. It uses `cells` as scratch. */
bool vg_is_deadlocked(vg_deadlocks *deadlocks, const vg_state *state);
