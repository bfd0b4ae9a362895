/* The paper's measures of a set of maps: feasibility, uniqueness, hypervolume and uniformity, and against the
 * set that a model learnt from, novelty and similarity. docs/sketches.md defines them. */
#pragma once

#include "base/pool.h"
#include "generators/maps/features.h"
#include "generators/maps/sketches.h"

enum {
    VG_MAP_STATISTICS_BINS = 32
};

typedef struct vg_map_statistics {
    size_t count;
    vg_sketches feasible; /* all the rest is of these alone */
    size_t unique;        /* maps that occur once */
    double hypervolume, uniformity;
    struct vg_feature_range {
        struct vg_feature_extreme {
            double value;
            vg_sketch map; /* the first that has it */
        } least, most;
        double sum;
        int64_t bins[VG_MAP_STATISTICS_BINS];
    } features[VG_SKETCH_FEATURES];
} vg_map_statistics;

/* Uniformity and similarity are means over `rounds` random subsets. */
typedef struct vg_map_statistics_plan {
    vg_pool *pool;
    uint64_t seed;
    int rounds;
} vg_map_statistics_plan;

typedef struct vg_map_comparison {
    double unseen, similarity;
} vg_map_comparison;

/* Both return false if memory ran out. A measure of no maps is NaN. */
bool vg_map_statistics_take(vg_map_statistics *statistics, const vg_sketches *maps,
                            const vg_map_statistics_plan *plan);
bool vg_map_statistics_compare(const vg_map_statistics *samples, const vg_sketches *data,
                               const vg_map_statistics_plan *plan, vg_map_comparison *result);
void vg_map_statistics_free(vg_map_statistics *statistics);
