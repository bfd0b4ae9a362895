/* How a level looks, as a price in the units of fitness. None of this plays it.
 *
 * A puzzle should be small and plain, with a simple outline. An action level is an arena, and there plain
 * would mean empty: it should look like the game's own levels, if there are any, with things in the same rows
 * and columns, beside the same neighbours, and about as thick. */
#pragma once

#include "generators/game/palette.h"

/* What is learnt from the game's own levels. Scenery counts as floor. */
typedef struct vg_level_look {
    vg_set things;     /* tiles that make a difference to a play */
    bool is_action;    /* a third or more of those move or spawn by themselves */
    vg_set unique;     /* goals of which those levels never have two; without any levels, ways out */
    double wall_share; /* of the cells, the border aside */
    vg_set followers[2][VG_TILE_COUNT]; /* [across][tile]: what comes next in a row, or in a column */
    struct vg_habitat {
        double share;             /* of the cells; 0 if it is never seen */
        double least[2], most[2]; /* [across]: its place, from 0 to 1 */
    } habitats[VG_TILE_COUNT];
} vg_level_look;

void vg_level_look_learn(vg_level_look *look, const vg_palette *palette);

/* `keeps_size` makes open floor free. An arena earns something for having its usual number of the `plentiful`
 * tiles. */
double vg_level_look_price(const vg_level_look *look, const vg_palette *palette, const vg_grid *grid,
                           bool keeps_size, vg_set plentiful);
