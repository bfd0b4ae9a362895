/* Points in the space of the 16 features, laid out so that distances to them are found a vector at a time. */
#ifndef VG_GENERATORS_SKETCH_CLOUD_H
#define VG_GENERATORS_SKETCH_CLOUD_H

#include "generators/sketch/features.h"

enum {
    VG_CLOUD_LANES = 16,
    VG_NEIGHBOURS = 20
};

/* The length of an array of blocks that holds this many points. */
#define VG_CLOUD_BLOCKS(points) (((points) + VG_CLOUD_LANES - 1) / VG_CLOUD_LANES)

typedef struct vg_point {
    float at[VG_SKETCH_FEATURES];
} vg_point;

typedef struct vg_cloud_block {
    float at[VG_SKETCH_FEATURES][VG_CLOUD_LANES];
} vg_cloud_block;

/* The blocks are the caller's, and must be initialised to their end. */
typedef struct vg_cloud {
    vg_cloud_block *blocks;
    int count;
} vg_cloud;

/* The features of a feasible map. */
vg_point vg_point_of(vg_sketch map);

void vg_cloud_set(vg_cloud *cloud, int index, const vg_point *point);

/* The mean distance from one of the cloud's points to the VG_NEIGHBOURS nearest of the others. */
double vg_cloud_sparseness(const vg_cloud *cloud, const vg_point *member);

/* The sum of a Gaussian kernel around each of the cloud's points: their density, but for a constant factor.
 */
double vg_cloud_density(const vg_cloud *cloud, const vg_point *point, double bandwidth);

#endif
