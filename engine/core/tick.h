/* The parts of a tick that come before and after its collisions. */
#pragma once

#include "engine/core/state.h"

/* The avatar and the other sprites take their turns, and timers run. */
void vg_begin_tick(vg_state *state, vg_action action);

/* The dead go, and the terminations are tested. */
void vg_end_tick(vg_state *state);

void vg_end_game(vg_state *state, vg_result result, int ending);
