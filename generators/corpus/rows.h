/* Reads a rectangle of characters under a legend. Unlike a VGDL level, which GVGAI pads and cuts, it must
 * have rows of one length. */
#pragma once

#include "generators/corpus/legend.h"

enum {
    VG_ANY_TILE = 0
};

typedef struct vg_rows_format {
    const vg_legend *legend;
    vg_legend *learner;       /* if set, an unknown tile is added to it with a warning, and is not an error */
    const char *wildcards[2]; /* characters that are read as VG_ANY_TILE, or NULL */
} vg_rows_format;

/* Parsing cuts the text up. On failure there is no grid to free. */
bool vg_rows_parse(vg_grid *grid, const vg_rows_format *format, const char *path, char *text,
                   vg_errors *errors);
bool vg_rows_read(vg_grid *grid, const vg_rows_format *format, const char *path, vg_errors *errors);

/* Reads the option `partial`, which must agree with the option `size` unless that is 0. The caller frees the
 * grid either way. */
bool vg_read_partial(vg_grid *partial, const vg_rows_format *format, const char *path, const int size[2],
                     vg_errors *errors);
