/* Play style: how many times a winning play triggers each mechanic. */
#pragma once

#include "generators/judge/judge_pool.h"
#include "generators/style/style.h"

typedef struct vg_trigger_counts {
    bool is_won;
    int times[VG_MAX_MECHANICS];
} vg_trigger_counts;

bool vg_count_triggers(vg_trigger_counts *triggers, const vg_game *game, const vg_grid *grid,
                       const vg_replay *play, vg_errors *errors);

/* Who plays an example that has no recording. */
typedef struct vg_play_options {
    const char *agents;
    int budget, search_budget, threads;
    uint64_t seed;
} vg_play_options;

vg_play_options vg_default_play_options(void);

/* Fills in `counts` for each example of a game: from the NAME.actions beside its NAME.txt, or else from the
 * judge's play. Warns of each that is not won. */
bool vg_count_example_triggers(vg_trigger_counts *counts, const vg_corpus *corpus,
                               const vg_play_options *options, vg_errors *errors);

/* Takes the means over the plays that won, of which there must be one. */
bool vg_profile_learn_play(vg_profile *profile, const vg_game *game, const vg_trigger_counts *counts,
                           int count, vg_errors *errors);

/* One less the mean distance from the style's targets; 1 if there are none. */
double vg_play_adherence(const vg_style *style, const vg_trigger_counts *triggers);

/* Adds an object with the counts of the mechanics that the style has targets for. */
void vg_json_trigger_counts(vg_buffer *out, const char *key, const vg_style *style,
                            const vg_trigger_counts *triggers);
