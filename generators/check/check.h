/* Which levels of a run no longer do what its summary says, with its own game or a changed one. */
#pragma once

#include "generators/check/claims.h"
#include "generators/run/changes.h"
#include "generators/run/level_jobs.h"

typedef struct vg_checked_level {
    const vg_run_level *entry;
    vg_change change;
    bool is_tested; /* false if the run says nothing of it that can be played */
    vg_claim_results results;
} vg_checked_level;

static inline bool vg_is_broken(const vg_checked_level *level) {
    return level->results.failures.size > 0;
}

typedef struct vg_check_options {
    const vg_run *run;
    const vg_game *game; /* NULL for the run's own */
    int64_t seed;
    int64_t budget; /* for each level; 0 for what an analysis had, or has by default */
    size_t memory;  /* likewise */
    vg_job_options jobs;
    /* Called for each level in order, with the jobs' context. */
    void (*on_level)(void *context, const vg_checked_level *level);
} vg_check_options;

/* A level that is broken, or does not even load, does not make this false. */
bool vg_check_run(const vg_check_options *options, vg_errors *errors);

/* Loads a changed game. If it lacks some of the run's mechanics, and the run's mechanics file fits it, it
 * gets those: a copy of a game's file is seldom made with the mechanics beside it. */
vg_game *vg_load_changed_game(const vg_run *run, const char *path, vg_errors *errors);

/* Why a report must not show what the run claims of a level, as a sentence; or NULL if it may. Where the
 * folder does not say whether the level has changed, its plays and needs are tested briefly. */
const char *vg_doubt_about_level(const vg_run_record *record, const vg_run_level *entry,
                                 const vg_level *level);
