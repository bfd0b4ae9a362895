/* When two levels are the same level to a player: after cutting what cannot be reached, one is a shift, turn
 * or mirror of the other; or the shortest win of one wins the other. */
#pragma once

#include "generators/analysis/state_graph.h"
#include "generators/game/palette.h"

typedef struct vg_cell_box {
    int x, y, width, height;
} vg_cell_box;

/* Sets `reached` to 1 for each cell that no wall parts from a cell with one of some tiles, and to 0
 * elsewhere. `stack` has room for every cell. */
void vg_flood_from(const vg_palette *palette, const vg_grid *grid, vg_set tiles, uint8_t *reached,
                   int *stack);

/* The least box that holds all but the walls, and one ring of those. */
vg_cell_box vg_used_box(const vg_palette *palette, const vg_grid *grid);

/* False if memory ran out. */
bool vg_grid_crop(vg_grid *cropped, const vg_grid *grid, vg_cell_box box);

/* A hash that is equal for levels of the same layout. 0 if memory ran out. */
uint64_t vg_layout_hash(const vg_palette *palette, const vg_grid *grid);

/* Whether some actions win a level. */
bool vg_actions_win(const vg_level *level, const vg_replay *play, vg_state **scratch);
