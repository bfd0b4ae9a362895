/* The generator `sketch`: a data set for `train`. Without a game it makes map sketches, by the searches of
 * generators/sketch/search.h; game_levels.c has the same for a game's levels. */
#pragma once

#include "generators/judge/options.h"
#include "generators/maps/results.h"
#include "generators/run/dataset.h"
#include "generators/sketch/archives.h"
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

typedef struct vg_level_sketcher {
    vg_sketch_options options; /* with a game */
    vg_dataset dataset;        /* takes each feasible level */
    size_t wanted;             /* the last batch may bring a few more */
    int64_t generated, feasible, simulated;

    vg_palette palette;
    vg_brief brief;
    uint64_t seed;
    vg_archives archives;
    struct vg_archived_level {
        vg_set mechanics;
        uint8_t *tiles; /* NULL while the slot is empty */
    } * occupants;
    struct vg_sketch_offspring *batch;
    vg_arena arena;
} vg_level_sketcher;

extern const vg_generator vg_sketch_levels_generator;

/* Adds the fields "count", "generated", "feasible" and "simulated". */
void vg_json_level_sketcher(vg_buffer *out, const vg_level_sketcher *self);
