/* A run of the generator: targets, and the levels that they get. `solve` has one target, and `explore` has
 * one for each cell of the expressive range.
 *
 * The work goes in waves of visits. A visit makes a few attempts at one target on a solver of its own, and is
 * a pure function of the seed, its number and the earlier waves. The least filled targets go first, ties in
 * random order, and while any cell is empty a wave gives just those one attempt each. An attempt that ends
 * without a level puts its target on the block list. */
#pragma once

#include "generators/run/driver.h"
#include "generators/sat/attempt.h"
#include "generators/sat/range.h"

enum {
    VG_MAX_VISIT = 10 /* attempts */
};

typedef struct vg_targets_plan {
    const vg_problem *problem;
    const vg_expressive_range *range;
    bool aims_at_cells;
    int quota; /* of each target; a cell's examples count towards it */
    vg_attempt_limits limits;
    uint64_t seed;
} vg_targets_plan;

typedef struct vg_found_level {
    vg_grid grid;
    vg_verdict *verdict; /* NULL if it was not played */
    double seconds;
    bool is_kept; /* it is one of the run's levels: no other visit made it first */
} vg_found_level;

typedef struct vg_visit {
    int wave, target, part, quota;
    vg_found_level levels[VG_MAX_VISIT];
    int level_count;
    bool is_finished;
    vg_attempt failure; /* the attempt that ended a finished visit short of its quota */
    bool is_merged;
} vg_visit;

static inline bool vg_visit_has_failed(const vg_visit *visit) {
    return visit->is_finished && visit->level_count < visit->quota;
}

/* Tells visits apart, and picks each one's random stream. */
uint64_t vg_visit_id(const vg_visit *visit);
void vg_visit_free(vg_visit *visit);

typedef struct vg_target {
    int examples, levels;
    bool is_blocked;
    vg_attempt failure; /* that blocked it */
} vg_target;

typedef struct vg_targets {
    vg_targets_plan plan;
    vg_target *items;
    int count;
    vg_visit *visits; /* of all the waves, in order */
    size_t visit_count, visit_capacity;
    vg_table known; /* the examples and the levels */
    int level_count, wave_count;
} vg_targets;

/* Free the targets whether or not this succeeds. */
bool vg_targets_start(vg_targets *targets, const vg_targets_plan *plan, vg_errors *errors);
void vg_targets_free(vg_targets *targets);

/* The problem of one target. */
vg_problem vg_targets_problem(const vg_targets *targets, int target);

/* Levels that a target lacks, unless it is blocked. */
int vg_targets_lack(const vg_targets *targets, int target);
bool vg_targets_is_over(const vg_targets *targets);

/* Runs the next wave, or until the driver is stopped. Visits that the checkpoint holds are taken from it, and
 * the others are added to it. */
struct vg_visit_checkpoint;
bool vg_targets_run_wave(vg_targets *targets, struct vg_visit_checkpoint *checkpoint, vg_driver *driver);
