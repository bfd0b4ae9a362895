/* The brief that suits a game, and a user's changes to it and to the palette. */
#pragma once

#include "base/options.h"
#include "generators/game/palette.h"
#include "generators/judge/judge.h"

/* Times and budgets follow from the palette's size, the avatar's pace and the game's own timers. */
vg_brief vg_default_brief(const vg_palette *palette);

/* How long a win should take on a level of the palette's size. */
int vg_ideal_ticks(const vg_palette *palette);

/* What is left out keeps the generator's own value. */
typedef struct vg_judge_options {
    const char *mechanics;           /* a file that replaces the game's, for whoever loads the game */
    const char *show, *need, *avoid; /* mechanics, between commas */
    const char *agents;
    bool all_agents;
    int budget, search_budget, need_budget;
    int opening, fresh_seeds;   /* or VG_AUTO */
    const char *floor, *border; /* level characters; the border may be "none" */
} vg_judge_options;

static inline vg_judge_options vg_default_judge_options(void) {
    return (vg_judge_options){.opening = VG_AUTO, .fresh_seeds = VG_AUTO};
}

/* The name of an option that is given, or NULL: for refusing it where nothing is played. */
const char *vg_given_judge_option(const vg_judge_options *options);

/* Each applies the options that are given, and refuses what cannot be met. */
bool vg_adjust_palette(vg_palette *palette, const vg_judge_options *options, vg_errors *errors);
bool vg_adjust_brief(vg_brief *brief, const vg_judge_options *options, vg_errors *errors);
