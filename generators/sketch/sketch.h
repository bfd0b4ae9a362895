/* The generator `sketch`: a data set for `train`. Without a game it makes map sketches, by the searches of
 * generators/sketch/search.h; generators/sketch/game_levels.h has the same for a game's levels. */
#pragma once

#include "generators/judge/options.h"
#include "generators/maps/results.h"
#include "generators/sketch/search.h"

/* As `vgdlab sketch --help` describes them. A number may be left out. */
typedef struct vg_sketch_options {
    const char *method;
    int count, rounds;
    const vg_game *game; /* NULL for maps; the fields below go with it */
    int size[2];
    vg_judge_options judge;
} vg_sketch_options;

vg_sketch_options vg_default_sketch_options(const vg_game *game);

/* What both generators do with the options: check them, settle the count, begin the settings, and say that a
 * run was stopped. */
bool vg_begin_sketch(const vg_sketch_options *options, int usual_count, size_t *count, vg_driver *driver);
bool vg_check_sketch_is_complete(vg_driver *driver, size_t count);

typedef struct vg_map_sketcher {
    vg_sketch_options options;
    vg_sketch_search search; /* its history has the maps */
    vg_map_results results;
} vg_map_sketcher;

/* A search takes seconds, so to resume is to run it again. */
extern const vg_generator vg_sketch_maps_generator;
