/* A game that stands in for a legend, so that levels without a game can be drawn like any others. It has a
 * sprite for each tile, named after the tile's rarest tag, and no rules. */
#pragma once

#include "generators/corpus/legend.h"

vg_game *vg_stand_in_new(const vg_legend *legend, const char *name, vg_errors *errors);

/* A level of the stand-in that looks like a grid of the legend's tiles. */
vg_level *vg_stand_in_level(const vg_game *stand_in, const vg_grid *grid, vg_errors *errors);
