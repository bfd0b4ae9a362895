/* The squares of three by three tiles that some examples have. What lies outside a level counts as a tile of
 * its own, so a motif also tells ground at the bottom from ground in the air. Squares with nothing in them
 * are no motifs. */
#pragma once

#include "base/table.h"
#include "generators/style/tileset.h"

typedef struct vg_motifs {
    uint8_t symbols[VG_TILE_COUNT]; /* tiles with the same symbol count as the same */
    vg_table numbers;               /* of the known motifs, from 1 */
    int *counts;                    /* in the examples, by number less one */
    size_t capacity;
    int64_t total;
} vg_motifs;

/* Tiles count by category, but with `by_tile` the parts of a pipe differ, and so do a ladder and a rope. */
vg_motifs vg_motifs_start(const vg_tileset *tileset, bool by_tile);
void vg_motifs_free(vg_motifs *motifs);

/* False if memory ran out. */
bool vg_motifs_learn(vg_motifs *motifs, const vg_grid *grid);

/* The share of a level's motifs that are known, leaving out those that it uses far more than the examples do.
 */
double vg_motifs_share(const vg_motifs *motifs, const vg_grid *grid);
