/* Points in the space of the 16 features, laid out so that distances to them are found a vector at a time. */
#pragma once

#include "generators/maps/features.h"

enum {
    VG_NEAREST_LANES = 16,
    VG_NEIGHBOURS = 20
};

/* The length of an array of blocks that holds this many points. */
#define VG_NEAREST_BLOCKS(points) (((points) + VG_NEAREST_LANES - 1) / VG_NEAREST_LANES)

typedef struct vg_feature_point {
    float at[VG_SKETCH_FEATURES];
} vg_feature_point;

typedef struct vg_nearest_block {
    float at[VG_SKETCH_FEATURES][VG_NEAREST_LANES];
} vg_nearest_block;

/* The blocks are the caller's, and must be initialised to their end. */
typedef struct vg_nearest {
    vg_nearest_block *blocks;
    int count;
} vg_nearest;

/* The features of a feasible map. */
vg_feature_point vg_point_of(vg_sketch map);

void vg_nearest_set(vg_nearest *neighbours, int index, const vg_feature_point *point);

/* The mean distance from one of the set's points to the VG_NEIGHBOURS nearest of the others. */
double vg_nearest_sparseness(const vg_nearest *neighbours, const vg_feature_point *member);

/* The sum of a Gaussian kernel around each of the set's points: their density, but for a constant factor.
 */
double vg_nearest_density(const vg_nearest *neighbours, const vg_feature_point *point, double bandwidth);
