/* The paper's 16 features of a feasible map, each from 0 to 1. docs/sketches.md defines them. */
#pragma once

#include "generators/maps/sketch.h"

/* F1 to F16. */
typedef enum vg_sketch_feature {
    VG_SKETCH_FLOOR_RATIO,
    VG_SKETCH_WALL_RATIO,
    VG_SKETCH_RESOURCE_RATIO,
    VG_SKETCH_HORIZONTAL_SYMMETRY,
    VG_SKETCH_VERTICAL_SYMMETRY,
    VG_SKETCH_DIAGONAL_SYMMETRY,
    VG_SKETCH_ANTIDIAGONAL_SYMMETRY,
    VG_SKETCH_WALL_ISLANDS,
    VG_SKETCH_DIAMETER,
    VG_SKETCH_BASE_DISTANCE,
    VG_SKETCH_RESOURCE_SAFETY,
    VG_SKETCH_RESOURCE_BALANCE,
    VG_SKETCH_BASE_SAFETY,
    VG_SKETCH_BASE_BALANCE,
    VG_SKETCH_EXPLORATION,
    VG_SKETCH_EXPLORATION_BALANCE,
    VG_SKETCH_FEATURES
} vg_sketch_feature;

/* Such as "wall_islands". */
const char *vg_sketch_feature_name(vg_sketch_feature feature);

/* One feature, or all of them, which shares the work. */
double vg_sketch_measure(vg_sketch map, vg_sketch_feature feature);
void vg_sketch_measure_all(vg_sketch map, double values[VG_SKETCH_FEATURES]);
