#include "generators/maps/nearest.h"

#include <math.h>

vg_feature_point vg_point_of(vg_sketch map) {
    double values[VG_SKETCH_FEATURES];
    vg_sketch_measure_all(map, values);
    vg_feature_point point;
    for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++)
        point.at[feature] = (float)values[feature];
    return point;
}

void vg_nearest_set(vg_nearest *neighbours, int index, const vg_feature_point *point) {
    for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++)
        neighbours->blocks[index / VG_NEAREST_LANES].at[feature][index % VG_NEAREST_LANES] =
            point->at[feature];
}

/* Each lane adds up its own point, so the result is the same whatever the width of the vectors. */
static inline void square_distances(const vg_nearest_block *block, const vg_feature_point *point,
                                    float squares[restrict VG_NEAREST_LANES]) {
    for (int lane = 0; lane < VG_NEAREST_LANES; lane++) {
        float sum = 0;
#pragma GCC unroll 16
        for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++) {
            float gap = block->at[feature][lane] - point->at[feature];
            sum += gap * gap;
        }
        squares[lane] = sum;
    }
}

double vg_nearest_sparseness(const vg_nearest *neighbours, const vg_feature_point *member) {
    float nearest[1 + VG_NEIGHBOURS]; /* squares, in order. The member itself will be the first */
    for (int i = 0; i <= VG_NEIGHBOURS; i++)
        nearest[i] = INFINITY;
    for (int first = 0; first < neighbours->count; first += VG_NEAREST_LANES) {
        float squares[VG_NEAREST_LANES];
        square_distances(&neighbours->blocks[first / VG_NEAREST_LANES], member, squares);
        int nearer = 0;
        for (int lane = 0; lane < VG_NEAREST_LANES; lane++)
            nearer += squares[lane] < nearest[VG_NEIGHBOURS];
        for (int lane = 0; nearer && lane < VG_NEAREST_LANES && first + lane < neighbours->count; lane++) {
            if (squares[lane] >= nearest[VG_NEIGHBOURS])
                continue;
            int at = VG_NEIGHBOURS;
            for (; at > 0 && nearest[at - 1] > squares[lane]; at--)
                nearest[at] = nearest[at - 1];
            nearest[at] = squares[lane];
        }
    }
    int others = neighbours->count > VG_NEIGHBOURS ? VG_NEIGHBOURS : neighbours->count - 1;
    double sum = 0;
    for (int i = 1; i <= others; i++)
        sum += sqrtf(nearest[i]);
    return others > 0 ? sum / others : 0;
}

double vg_nearest_density(const vg_nearest *neighbours, const vg_feature_point *point, double bandwidth) {
    float scale = (float)(-0.5 / (bandwidth * bandwidth));
    double sum = 0;
    for (int first = 0; first < neighbours->count; first += VG_NEAREST_LANES) {
        float squares[VG_NEAREST_LANES];
        square_distances(&neighbours->blocks[first / VG_NEAREST_LANES], point, squares);
        for (int lane = 0; lane < VG_NEAREST_LANES && first + lane < neighbours->count; lane++)
            sum += expf(scale * squares[lane]);
    }
    return sum;
}
