/* Sprites painted once for each size and direction, to be copied from then on. Only built with Cairo. */
#pragma once

#include "render/art/art.h"

#include <cairo.h>

enum {
    VG_STAMP_SLOTS = 1024
};

typedef struct vg_stamps {
    const vg_art *art;
    cairo_surface_t *images[VG_MAX_TYPES];
    struct vg_stamp {
        int type, width, height, angle;
        cairo_surface_t *surface;
    } slots[VG_STAMP_SLOTS];
} vg_stamps;

/* Reads the art's images into a zeroed struct. Close it whether or not this succeeds. */
bool vg_stamps_open(vg_stamps *stamps, const vg_art *art, vg_errors *errors);
void vg_stamps_close(vg_stamps *stamps);

/* Draws a sprite into a rectangle of whole pixels. */
void vg_stamp(vg_stamps *stamps, cairo_t *cairo, int type, int angle, cairo_rectangle_int_t place);

void vg_set_color(cairo_t *cairo, int color);
