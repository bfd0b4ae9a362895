/* Staying alive: finding a way out of one future, and weighing an action's risk over many. */
#ifndef VG_AGENTS_SAFETY_H
#define VG_AGENTS_SAFETY_H

#include "agents/search.h"

enum {
    VG_ESCAPE_TICKS = 24
};

/* Changes `actions` until they keep the avatar alive for `ticks` from the planner's spare state, or the tries
 * run out. Returns how many ticks the best of them lasts. */
int vg_find_escape(vg_planner *planner, uint8_t *actions, int ticks, int tries);

/* Adds the way to the search's best node from which there is an escape, and fills that in. */
void vg_plan_safely(vg_search *search, vg_plan *plan, uint8_t escape[VG_ESCAPE_TICKS], int ticks);

/* The first of the intended actions, unless another lowers the chance of dying by more than `tolerance`. It
 * stops sampling when the safest has had `samples`. */
vg_action vg_safest_action(vg_planner *planner, const uint8_t intended[VG_ESCAPE_TICKS], float tolerance,
                           int samples);

#endif
