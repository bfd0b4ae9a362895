/* Measures of a grid that know nothing of any game. Entropies use logarithms to base 10, as the illumination
 * paper's code does. */
#pragma once

#include "vgdl/grid.h"

static inline int vg_grid_area(const vg_grid *grid) {
    return grid->width * grid->height;
}

static inline bool vg_grid_has_cell(const vg_grid *grid, int x, int y) {
    return x >= 0 && y >= 0 && x < grid->width && y < grid->height;
}

/* Cells that hold one of a set of tiles. */
int vg_grid_count(const vg_grid *grid, vg_set tiles);

/* Of the tiles. */
double vg_grid_entropy(const vg_grid *grid);

/* Of the derivative: how many of its four neighbours each cell differs from. A ring of `margin` cells is left
 * out, as cells and as neighbours. */
double vg_grid_derivative_entropy(const vg_grid *grid, int margin);
