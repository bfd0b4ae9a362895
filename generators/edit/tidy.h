/* Taking out of a feasible level whatever it can do without. */
#ifndef VG_GENERATORS_EDIT_TIDY_H
#define VG_GENERATORS_EDIT_TIDY_H

#include "base/random.h"
#include "generators/game/palette.h"
#include "generators/judge/judge.h"

/* What it takes to judge one level after another. `simulated` adds up the cost of every verdict. */
typedef struct vg_trial {
    vg_judge *judge;
    const vg_brief *brief;
    const vg_palette *palette;
    vg_random random;
    vg_errors *errors;
    int64_t simulated;
} vg_trial;

/* vg_judge_level and vg_judge_again, with the next seed of the trial's stream. */
bool vg_trial_judge(vg_trial *trial, const vg_grid *grid, const vg_goal *aim, vg_verdict *verdict);
bool vg_trial_judge_again(vg_trial *trial, const vg_grid *grid, const vg_verdict *earlier,
                          vg_verdict *verdict);

/* Clears each cell, unless its tile is spared, if the same actions then still give a feasible level with the
 * same mechanics. No agent plays, so this is cheap. */
bool vg_tidy(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared);

/* Whether a new verdict is feasible and gives up nothing that an earlier one had: a proof, a natural mistake,
 * or that the player has to act. */
bool vg_verdict_is_as_good(const vg_verdict *verdict, const vg_verdict *earlier);

#endif
