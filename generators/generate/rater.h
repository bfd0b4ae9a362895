/* Finds what a level demands, quickly enough to do so for thousands a second where the level is a small
 * puzzle. What it finds steers the search; only vg_confirm_level() makes a claim. */
#pragma once

#include "base/random.h"
#include "generators/generate/rated_level.h"

/* The memory of one thread. It starts as {0}, and each job sets the first three fields. */
typedef struct vg_rater {
    const vg_level_request *request;
    vg_random random;
    vg_effort effort;

    vg_analyzer analyzer;
    vg_agent *rival;
    vg_level *level;                      /* that was rated last */
    uint8_t trail[VG_MAX_GENERATED_AREA]; /* [cell]: whether its win takes the avatar there */
    vg_replay careless; /* a win of it with hazards switched off; it has no ticks if none is known */
    vg_errors *problems;
    /* The first level of this job on which the game's script failed, and the error. It counted as not won. */
    vg_grid faulty;
    vg_errors *fault;
} vg_rater;

void vg_rater_free(vg_rater *rater);

/* Everything here is false only if memory ran out. */

/* Rates and scores `level->grid`, by `level->method` or a cheaper one, with at most `most_size` work for its
 * graph or its solver. It takes every need to be essential, and the rival to lose. */
bool vg_rate_level(vg_rater *rater, vg_rated_level *level, int64_t most_size);

/* Sets the rater's `trail` for a level that was rated before. */
bool vg_retrace_level(vg_rater *rater, vg_rated_level *level);

/* Plays the rival, if there is one, on the level that was rated last, and scores it again. `parent_rung` is
 * the `rival_rung` of the level that it has to match, or 0. */
bool vg_rate_rival(vg_rater *rater, vg_rated_level *level, int parent_rung);

/* These go on with the level that was rated last. The first finds which needs are essential, or without a
 * graph tests them harder. The second takes out what is idle, but for the things of the `spared` skills, and
 * rates the level again if anything was. */
bool vg_rate_essentials(vg_rater *rater, vg_rated_level *level);
bool vg_tidy_rated_level(vg_rater *rater, vg_rated_level *level, vg_set spared);

/* Tidies and crops a level, and replaces its claims by those of the analysis. It sets `is_confirmed` if all
 * went well.
 */
bool vg_confirm_level(vg_rater *rater, vg_rated_level *level, vg_set spared);

/* ---- For the files that make up the rater ---- */

/* After a call that failed with the rater's `problems`: keeps a script's error, and is false for any other.
 */
bool vg_rater_excuse(vg_rater *rater, vg_rated_level *level);

/* vg_win_replay() on the rater's level, but charged by the tick, and left open once the effort is over. */
bool vg_rater_replay(vg_rater *rater, vg_win *play);

/* In rate_by_play.c. Each is false on any error. */
bool vg_rate_by_play(vg_rater *rater, vg_rated_level *level, int64_t most_size);
bool vg_rate_needs_again(vg_rater *rater, vg_rated_level *level);
bool vg_rate_hazards_by_play(vg_rater *rater, vg_rated_level *level, int rounds);
bool vg_rate_danger(vg_rater *rater, vg_rated_level *level);

/* In rival.c. Plays the rival at its whole budget on several seeds, and sets `rival_lead` if it wins any.
 * `decisions` are those of the level's whole graph, or NULL. False on any error. */
bool vg_prove_rival_loses(vg_rater *rater, vg_rated_level *level, const vg_decisions *decisions);
