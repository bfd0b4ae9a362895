/* Taking out of a feasible level whatever it can do without. */
#pragma once

#include "generators/judge/trial.h"

/* One pass over a level, which offers drafts of it with cells cleared. The avatar stays. */
typedef struct vg_clearing {
    const vg_palette *palette;
    const vg_grid *grid;
    vg_grid *draft;     /* has the memory for a copy of it */
    vg_set spared;      /* tiles */
    int least_together; /* a tile that is in this many cells is first cleared from all at once; 0 for never */
    bool one_by_one;    /* each cell is then tried alone */
    void (*offer)(void *context); /* may copy the draft to the level */
    void *context;
} vg_clearing;

void vg_clear_cells(const vg_clearing *clearing);

/* Clears each cell, unless its tile is spared, if the same actions then still give a feasible level with the
 * same mechanics. No agent plays, so this is cheap. */
bool vg_tidy(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared);

/* Whether a new verdict is feasible and gives up nothing that an earlier one had: a proof, a natural mistake,
 * or that the player has to act. */
bool vg_verdict_is_as_good(const vg_verdict *verdict, const vg_verdict *earlier);
