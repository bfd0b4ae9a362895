/* Words and the legend, for PNGs and GIFs. Only built with Cairo. */
#pragma once

#include "render/picture/stamps.h"

enum {
    VG_LINE_HEIGHT = 26,
    VG_CAPTION_MARGIN = 8
};

void vg_caption_font(cairo_t *cairo);

/* Writes on the line whose top is `y`, and returns where the text ends. */
double vg_caption_line(cairo_t *cairo, double x, int y, int color, const char *text);

/* Both fill a box from its top down, whatever its height, and return the height that they took. */
int vg_caption_paragraph(cairo_t *cairo, cairo_rectangle_int_t box, int color, const char *text);
int vg_caption_legend(cairo_t *cairo, cairo_rectangle_int_t box, vg_stamps *stamps, vg_set types);

/* Where in its box the next tag goes. Starts as {0}. */
typedef struct vg_caption_pen {
    int x, y;
} vg_caption_pen;

/* Adds a name on a tinted ground to the rows of a box, and returns the height that they take so far. */
int vg_caption_tag(cairo_t *cairo, cairo_rectangle_int_t box, vg_caption_pen *pen, int color,
                   const char *text);
