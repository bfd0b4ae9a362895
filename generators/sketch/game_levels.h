/* FI-CPA for the levels of a game. The judge says what is feasible, and the features come from its verdict:
 * whether the win triggers each mechanic, and a few measures of the play and the level. A batch is bred in
 * parallel from the archives as they stood and entered in order, so the threads change nothing. */
#pragma once

#include "generators/run/dataset.h"
#include "generators/sketch/archives.h"
#include "generators/sketch/sketch.h"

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
