/* A state as a learner's input: bytes [plane][row][column], 1 where a sprite is and otherwise 0. There is a
 * plane for each type, which shows its subtypes too. A sprite is in the cell of its centre, or if it is
 * larger than a cell in all that it mostly covers. */
#pragma once

#include "engine/engine.h"

typedef struct vg_plane_shape {
    int width, height; /* at least the level's, which lies at the top left */
    bool with_facing;  /* four more planes, for sprites that face up, left, down and right */
} vg_plane_shape;

/* It is constant once made, so threads may share it. */
typedef struct vg_planes {
    const vg_level *level;
    vg_plane_shape shape;
    size_t size;      /* in bytes */
    uint8_t *scenery; /* the level's tiles, as they start */
} vg_planes;

/* False if memory ran out. */
bool vg_planes_new(vg_planes *planes, const vg_level *level, vg_plane_shape shape);
void vg_planes_free(vg_planes *planes);

/* The state is one of the planes' level. */
void vg_planes_draw(const vg_planes *planes, const vg_state *state, uint8_t *out);
