/* The generators `solve` and `explore`: levels in the local style of some examples, from a SAT solver. */
#pragma once

#include "generators/judge/options.h"
#include "generators/run/examples.h"
#include "generators/sat/checkpoint.h"
#include "generators/sat/results.h"

enum {
    VG_MAX_SAT_LEVELS = 100000,
    VG_MAX_TIMEOUT = 1000000,
    VG_MAX_PLAYS = 100000000
};

/* As `vgdlab solve --help` and `vgdlab explore --help` describe them. What is left out suits the examples,
 * and a resumed run keeps its own count, timeout and plays. */
typedef struct vg_sat_options {
    vg_example_options examples;
    vg_judge_options judge;
    const char *pattern, *reach, *density, *difficulty, *tiles, *triggers, *partial, *free_cell;
    int size[2], window[2], stride, plays;
    bool whole;
    double timeout; /* or VG_AUTO */

    int count; /* for `solve` */

    const char *axes; /* these are for `explore` */
    int bins[2], per_cell, baseline;
} vg_sat_options;

vg_sat_options vg_default_sat_options(void);

typedef struct vg_sat {
    vg_sat_options options; /* starting fills in the window, the stride and the reach */
    vg_examples examples;
    vg_patterns patterns;
    vg_pattern_clauses clauses;
    vg_problem problem;
    vg_expressive_range range;
    vg_targets targets; /* its visits have the levels */
    vg_visit_checkpoint checkpoint;
    vg_targets_totals totals; /* once the results are written */
    vg_arena arena;
} vg_sat;

extern const vg_generator vg_solve_generator, vg_explore_generator;

/* ---- The steps of starting ---- */

/* Checks the options, loads the examples, learns their patterns and makes the problem, but for its counts. */
bool vg_sat_prepare(vg_sat *self, vg_errors *errors);

/* `names` is "X,Y". Each is density, difficulty, a tile, a tag or a mechanic. A bin of 0 has the default
 * width. */
bool vg_sat_choose_axes(vg_sat *self, const char *names, const int bins[VG_AXES], vg_errors *errors);

/* Adds the ranges that the options give to the problem. With `limits_axes`, a range of what an axis counts
 * goes to that axis instead. */
bool vg_sat_add_limits(vg_sat *self, bool limits_axes, vg_judge *judge, vg_errors *errors);
