/* Staying alive: ending a plan where there is a way out, and estimating an action's risk over many sampled
 * futures. */
#pragma once

#include "agents/auto/shared.h"

/* Adds the way to the search's best node from which there is an escape, and fills that in. */
void vg_plan_safely(vg_auto_shared *shared, vg_plan *plan, uint8_t escape[VG_ESCAPE_TICKS], int ticks);

/* The first of the intended actions, unless another lowers the chance of dying by more than `tolerance`. It
 * stops sampling when the safest has had `samples`. */
vg_action vg_safest_action(vg_auto_shared *shared, vg_planner *planner,
                           const uint8_t intended[VG_ESCAPE_TICKS], float tolerance, int samples);
