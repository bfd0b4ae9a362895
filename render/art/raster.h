/* A sprite's look as pixels, with no graphics library, since a cluster may have none. */
#pragma once

#include "render/art/art.h"

typedef struct vg_raster {
    int width, height;
    uint8_t *colors; /* [height][width][3], already multiplied by the cover */
    uint8_t *cover;  /* [height][width] */
    bool is_opaque;
} vg_raster;

/* `angle` is from vg_angle_of. False if memory ran out. */
bool vg_raster_new(vg_raster *raster, const vg_art *art, int type, int angle, int width, int height);
void vg_raster_free(vg_raster *raster);
