/* What a level of `generate` demands, as tags under it on a sheet. Only built with Cairo. */
#pragma once

#include "generators/run/run_folder.h"

#include <cairo.h>

vg_set vg_level_needs(const vg_run *run, const vg_run_level *level);

/* Fills a box from its top down, and returns the height that it took. */
int vg_caption_demands(cairo_t *cairo, cairo_rectangle_int_t box, const vg_run *run,
                       const vg_run_level *level);
