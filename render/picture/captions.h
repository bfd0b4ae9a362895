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
