/* Words and the legend, for PNGs and GIFs. Only built with Cairo. */
#ifndef VG_CLI_PICTURE_CAPTIONS_H
#define VG_CLI_PICTURE_CAPTIONS_H

#include "cli/picture/stamps.h"

enum {
    CLI_LINE_HEIGHT = 26,
    CLI_CAPTION_MARGIN = 8
};

void cli_caption_font(cairo_t *cairo);

/* Writes on the line whose top is `y`, and returns where the text ends. */
double cli_caption_line(cairo_t *cairo, double x, int y, int color, const char *text);

/* Both fill a box from its top down, whatever its height, and return the height that they took. */
int cli_caption_paragraph(cairo_t *cairo, cairo_rectangle_int_t box, int color, const char *text);
int cli_caption_legend(cairo_t *cairo, cairo_rectangle_int_t box, cli_stamps *stamps, vg_set types);

#endif
