/* A profile applied to one tile set: its examples in those tiles, and their motifs. An example from another
 * game is redrawn by category. Constant once made. */
#pragma once

#include "generators/style/profile.h"

typedef struct vg_style {
    const vg_profile *profile;
    const vg_tileset *tileset;
    vg_grid examples[VG_MAX_PROFILE_EXAMPLES];
    int example_count;
    vg_motifs motifs;
    vg_set mechanics;               /* those of the game that have a target */
    double times[VG_MAX_MECHANICS]; /* and those targets */
} vg_style;

/* Free the style whether or not this succeeds. It warns of mechanics that the game lacks. */
bool vg_style_new(vg_style *style, const vg_profile *profile, const vg_tileset *tileset, vg_errors *errors);
void vg_style_free(vg_style *style);
