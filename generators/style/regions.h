/* The region graph of a level, and the counts that the structural measures are made from.
 *
 * Seen from above, a room is a connected area that is at least two cells wide. Where passages one cell wide
 * fork or end there is a node too, and the passages are the edges. Seen from the side, a room is a ledge: a
 * row of cells to stand on. Ledges are joined by a drop, a leap or a ladder.
 *
 * A long level is cut into screens, each with a graph of its own. That keeps the measures of a level 300
 * cells long comparable with those of one that is 60, and bounds the work. */
#pragma once

#include "generators/style/tileset.h"

/* Sums over the screens. */
typedef struct vg_regions {
    int rooms, nodes, edges;
    int dead_ends;                 /* nodes with at most one edge */
    int loops;                     /* edges - nodes + connected parts */
    int longest_path;              /* in nodes: the longest simple path that a bounded search finds */
    double size_sum, size_squares; /* of the nodes, in cells */
} vg_regions;

vg_regions vg_regions_of(const vg_tileset *tileset, const vg_grid *grid);
