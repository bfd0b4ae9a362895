/* A run folder of map sketches, as `sketch` and `sample` leave it: maps.txt, and its statistics in the
 * summary. */
#pragma once

#include "generators/maps/statistics.h"
#include "generators/run/driver.h"

enum {
    VG_DEFAULT_ROUNDS = 20,
    VG_MAX_ROUNDS = 100000
};

typedef struct vg_map_results {
    /* The generator fills these. */
    int64_t generated, feasible;
    int rounds; /* see vg_map_statistics_plan */

    vg_map_statistics statistics; /* the generator frees it */
    double feasibility;
    bool is_compared;
    vg_map_comparison comparison;
} vg_map_results;

/* Measures the maps, compares them with a model's training maps unless those are NULL, and finishes the
 * folder. */
bool vg_write_maps(vg_map_results *results, const vg_sketches *maps, const vg_sketches *training,
                   vg_driver *driver);

/* Adds the fields that hold one number. */
void vg_json_map_results(vg_buffer *out, const vg_map_results *results);
