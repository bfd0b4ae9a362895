/* Looking for a way to stay alive in one future: depth first, starting with the actions in hand. Of the lines
 * that put the avatar in the same place at the same tick only one is followed, so a trap is soon ruled out.
 */
#pragma once

#include "agents/planner.h"

enum {
    VG_ESCAPE_TICKS = 32
};

/* Starts as {0}. */
typedef struct vg_escape {
    uint8_t *snapshots; /* a stack, with the state at each tick of the line being tried */
    size_t capacity;
    int stride; /* ticks for which a new choice is held; the caller's to set */
} vg_escape;

/* Changes `actions` until they keep the avatar alive for `ticks` from the planner's spare state, or the
 * effort or the budget runs out. Returns how many ticks the best of them lasts. */
int vg_find_escape(vg_escape *escape, vg_planner *planner, uint8_t *actions, int ticks);
void vg_escape_free(vg_escape *escape);
