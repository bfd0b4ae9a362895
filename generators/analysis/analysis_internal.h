/* What the files of the analysis share: one level being analysed. */
#pragma once

#include "generators/analysis/analysis.h"

typedef struct vg_analyzing {
    vg_analyzer *analyzer;
    const vg_level *level;
    const vg_analysis_options *options;
    vg_analysis *analysis;
    vg_effort effort;
    int64_t graph_work; /* that the level's own graph took */
    vg_errors *errors;
} vg_analyzing;

/* All of these are false only on an error. */

bool vg_analyzing_add_win(vg_analyzing *work, const vg_win *win);
vg_win_query vg_analyzing_query(const vg_analyzing *work, const vg_level *level);

/* agent_challenge.c: for a level whose graph is out of reach. Each may find a win, and sets the challenge. */
bool vg_rate_by_solver(vg_analyzing *work);
bool vg_rate_on_fresh_seeds(vg_analyzing *work);

/* needs.c */
bool vg_find_needs(vg_analyzing *work);
bool vg_find_essentials(vg_analyzing *work);
bool vg_find_ways(vg_analyzing *work);

/* idle.c. The second builds other graphs in place of the level's, so it comes last. */
bool vg_find_mistakes(vg_analyzing *work);
bool vg_find_idle(vg_analyzing *work);
