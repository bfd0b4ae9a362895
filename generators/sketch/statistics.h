/* The paper's measures of a set of maps: feasibility, uniqueness, hypervolume and uniformity, and against the
 * set that a model learnt from, novelty and similarity. docs/sketches.md defines them. */
#ifndef VG_GENERATORS_SKETCH_STATISTICS_H
#define VG_GENERATORS_SKETCH_STATISTICS_H

#include "base/pool.h"
#include "generators/sketch/features.h"
#include "generators/sketch/maps.h"

enum {
    VG_MAP_STATISTICS_BINS = 32
};

typedef struct vg_map_statistics {
    size_t count;
    vg_sketches feasible; /* all the rest is of these alone */
    size_t unique;        /* maps that occur once */
    double hypervolume, uniformity;
    struct vg_spread {
        struct vg_extreme {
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

typedef struct vg_likeness {
    double unseen, similarity;
} vg_likeness;

/* Both return false if memory ran out. A measure of no maps is NaN. */
bool vg_map_statistics_take(vg_map_statistics *census, const vg_sketches *maps,
                            const vg_map_statistics_plan *plan);
bool vg_map_statistics_compare(const vg_map_statistics *samples, const vg_sketches *data,
                               const vg_map_statistics_plan *plan, vg_likeness *likeness);
void vg_map_statistics_free(vg_map_statistics *census);

/* These add fields to an object: the few numbers, and the list "features". */
void vg_json_census(vg_buffer *out, const vg_map_statistics *census);
void vg_json_spreads(vg_buffer *out, const vg_map_statistics *census);

#endif
