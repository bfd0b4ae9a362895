/* Shortest paths for chasers, around the obstacles that the level starts with. Obstacles that later move or
 * die do not change them, as in GVGAI. */
#pragma once

#include "engine/core/state.h"

/* Sets `level->paths` if a sprite there can need them. False if memory ran out. */
bool vg_paths_prepare(vg_level *level);
size_t vg_paths_scratch_size(const vg_level *level);

/* The cell that paths take a rectangle to be in, or -1. */
int vg_path_cell(const vg_level *level, vg_rect rect);

/* The first step from one cell to another. VG_NOWHERE if they are the same, or there is no way. */
vg_heading vg_path_step(vg_state *state, int from, int to);
