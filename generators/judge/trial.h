/* Judging one level after another from one random stream, as a generator's job does. */
#pragma once

#include "base/random.h"
#include "generators/game/palette.h"
#include "generators/judge/judge.h"

typedef struct vg_trial {
    vg_judge *judge;
    const vg_brief *brief;
    const vg_palette *palette;
    vg_random random;
    vg_errors *errors;
    int64_t simulated; /* ticks, for all its verdicts */
} vg_trial;

/* vg_judge_level and vg_judge_again, with the next seed of the trial's stream. */
bool vg_trial_judge(vg_trial *trial, const vg_grid *grid, const vg_goal *aim, vg_verdict *verdict);
bool vg_trial_judge_again(vg_trial *trial, const vg_grid *grid, const vg_verdict *earlier,
                          vg_verdict *verdict);

/* vg_judge_confirm likewise, by a brief that does more than screen. */
bool vg_trial_confirm(vg_trial *trial, const vg_brief *brief, const vg_grid *grid, vg_verdict *verdict);

/* How much a level depends on a mechanic of its win, from the least. */
typedef enum vg_dependence {
    VG_SAVES_TIME, /* the agents find no win without it within the brief's most ticks */
    VG_NEEDED,     /* the search for a bypass finds no win without it */
    VG_ESSENTIAL   /* nor one in its ablation */
} vg_dependence;

/* Tests one mechanic of a feasible level, in place of those that the brief needs. `evidence` gets the verdict
 * that decided it: for VG_SAVES_TIME that of the play without the mechanic. False only on an error. */
bool vg_trial_depends_on(vg_trial *trial, const vg_grid *grid, const vg_verdict *win, int mechanic,
                         vg_dependence dependence, vg_verdict *evidence, bool *holds);
