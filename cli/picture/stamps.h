/* Sprites painted once for each size and direction, to be copied from then on. Only built with Cairo. */
#ifndef VG_CLI_PICTURE_STAMPS_H
#define VG_CLI_PICTURE_STAMPS_H

#include "cli/art/art.h"

#include <cairo.h>

enum {
    CLI_STAMP_SLOTS = 1024
};

typedef struct cli_stamps {
    const cli_art *art;
    cairo_surface_t *images[VG_MAX_TYPES];
    struct cli_stamp {
        int type, width, height, angle;
        cairo_surface_t *surface;
    } slots[CLI_STAMP_SLOTS];
} cli_stamps;

/* Reads the art's images into a zeroed struct. Close it whether or not this succeeds. */
bool cli_stamps_open(cli_stamps *stamps, const cli_art *art, vg_errors *errors);
void cli_stamps_close(cli_stamps *stamps);

/* Draws a sprite into a rectangle of whole pixels. */
void cli_stamp(cli_stamps *stamps, cairo_t *cairo, int type, int angle, cairo_rectangle_int_t place);

void cli_set_color(cairo_t *cairo, int color);

#endif
