/* The paper's measures of a set of maps: feasibility, uniqueness, hypervolume and uniformity, and against the
 * set that a model learnt from, novelty and similarity. docs/sketches.md defines them. */
#ifndef VG_GENERATORS_SKETCH_CENSUS_H
#define VG_GENERATORS_SKETCH_CENSUS_H

#include "base/pool.h"
#include "generators/sketch/features.h"
#include "generators/sketch/maps.h"

enum {
    VG_CENSUS_BINS = 32
};

typedef struct vg_census {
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
        int64_t bins[VG_CENSUS_BINS];
    } features[VG_SKETCH_FEATURES];
} vg_census;

/* Uniformity and similarity are means over `rounds` random subsets. */
typedef struct vg_census_plan {
    vg_pool *pool;
    uint64_t seed;
    int rounds;
} vg_census_plan;

typedef struct vg_likeness {
    double unseen, similarity;
} vg_likeness;

/* Both return false if memory ran out. A measure of no maps is NaN. */
bool vg_census_take(vg_census *census, const vg_sketches *maps, const vg_census_plan *plan);
bool vg_census_compare(const vg_census *samples, const vg_sketches *data, const vg_census_plan *plan,
                       vg_likeness *likeness);
void vg_census_free(vg_census *census);

/* These add fields to an object: the few numbers, and the list "features". */
void vg_json_census(vg_buffer *out, const vg_census *census);
void vg_json_spreads(vg_buffer *out, const vg_census *census);

#endif
