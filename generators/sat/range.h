/* The expressive range: two axes cut into bins, and where each example lies on them. An axis counts tiles, or
 * the times that a mechanic occurs in the judge's winning play. Bins start at multiples of their width. */
#pragma once

#include "generators/judge/judge_pool.h"
#include "generators/sat/mechanics.h"

enum {
    VG_MAX_RANGE_CELLS = 10000
};

typedef struct vg_axis {
    vg_count count; /* its range limits the axis; without tiles it only gives the name */
    bool counts_mechanic;
    vg_required_tiles required; /* of that mechanic */
    int bin;                    /* its width */
    int first_bin, bin_count;
} vg_axis;

/* Where a level lies. An example that has to be played, and is not won, lies nowhere. */
typedef struct vg_range_point {
    bool exists;
    int values[VG_AXES];
} vg_range_point;

typedef struct vg_expressive_range {
    vg_axis axes[VG_AXES];
    vg_range_point *examples;
} vg_expressive_range;

/* Places the examples on axes that have their counts and widths. An axis spans the limits that it was given,
 * and where it has none reaches as far as the examples do. Free the range whether or not this succeeds. */
bool vg_range_measure(vg_expressive_range *range, const vg_problem *problem, vg_judge_pool *judges,
                      uint64_t seed, vg_errors *errors);
void vg_range_free(vg_expressive_range *range);

/* `play` is needed only if an axis counts a mechanic. */
bool vg_range_place(const vg_expressive_range *range, const vg_brief *brief, const vg_grid *grid,
                    const vg_replay *play, vg_range_point *point, vg_errors *errors);

static inline int64_t vg_range_cell_count(const vg_expressive_range *range) {
    return (int64_t)range->axes[0].bin_count * range->axes[1].bin_count;
}

/* Cells are numbered along the first axis, then the second. -1 for a point outside the range. */
int vg_range_cell_of(const vg_expressive_range *range, vg_range_point point);
vg_range vg_range_of_cell(const vg_expressive_range *range, int cell, int axis);

/* Narrows a problem to one cell. */
void vg_problem_aim(vg_problem *problem, const vg_expressive_range *range, int cell);
