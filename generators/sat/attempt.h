/* Attempts at new levels for one problem, on one solver. An attempt goes in rounds of growing effort. Each
 * makes a draft and assumes its cells; while that is unsatisfiable, cells in the unsatisfiable core are set
 * free. Later rounds also search under the hard constraints alone, which in the end gives a level or a proof.
 * Effort is counted in conflicts, so only a timeout depends on the clock. */
#pragma once

#include "generators/sat/problem.h"

#include <stdatomic.h>

typedef enum vg_attempt_outcome {
    VG_ATTEMPT_LEVEL,
    VG_ATTEMPT_IMPOSSIBLE, /* proved: no level that is not yet known meets the hard constraints */
    VG_ATTEMPT_TIMED_OUT,
    VG_ATTEMPT_REJECTED, /* the judge turned down as many answers as it may be given, or all that there are */
    VG_ATTEMPT_OUTCOMES
} vg_attempt_outcome;

/* "level", "impossible", "timed out" or "rejected". */
const char *vg_attempt_outcome_name(vg_attempt_outcome outcome);

/* The unsatisfiable core of a proof, besides the patterns: a bit for each of the problem's counts, and these.
 */
enum {
    VG_CORE_PARTIAL = VG_MAX_COUNTS,
    VG_CORE_PATH,
    VG_CORE_NOVELTY
};

typedef struct vg_attempt {
    vg_attempt_outcome outcome;
    double seconds; /* of processor time; the first attempt includes the encoding */
    uint64_t core;
    int rejections[VG_FLAW_COUNT]; /* by flaw; under VG_FEASIBLE, good plays with a wrong trigger count */

    /* Of a level. These last until the next attempt. */
    const vg_grid *grid;
    const vg_verdict *verdict; /* NULL if it was not played */
} vg_attempt;

typedef struct vg_attempt_limits {
    double seconds;
    int plays;
    const atomic_bool *stop; /* may be NULL; it ends an attempt as a timeout does */
} vg_attempt_limits;

typedef struct vg_attempter vg_attempter;

/* Levels will differ from each other and from those whose vg_grid_hash is in `known`. The arguments must
 * outlive the attempter. NULL if memory ran out. */
vg_attempter *vg_attempter_new(const vg_problem *problem, const vg_table *known, vg_judge *judge,
                               uint64_t seed);
void vg_attempter_free(vg_attempter *attempter);
VG_OWNABLE(vg_attempter, vg_attempter_free)

/* Prefers levels that are far from this one, as they are from each other. */
void vg_attempter_avoid(vg_attempter *attempter, const vg_grid *level);

/* False on a failure, such as an error in the game's script. */
bool vg_attempt_level(vg_attempter *attempter, vg_attempt_limits limits, vg_attempt *attempt,
                      vg_errors *errors);
