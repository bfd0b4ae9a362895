/* The search of `generate`: Constrained MAP-Elites whose cells are what a level demands. A step plans a batch
 * of jobs from the archive as it stands, runs them anywhere, and enters their results in order. A job either
 * climbs or confirms a draft, and is a pure function of the archive, the seed and its number. */
#pragma once

#include "generators/generate/climb.h"

enum {
    VG_SEARCH_CLIMBS = 16, /* in a step */
    VG_MAX_SEARCH_JOBS = 64
};

/* Of the run, after which drafts are confirmed whatever that costs. */
static const double VG_LAST_SHARE = 0.85;

typedef struct vg_search_job {
    vg_climb_plan climb;   /* for a draft, only its target: the ideas of the cell that it came from */
    vg_rated_level draft;  /* to confirm, if it has tiles */
    vg_rated_levels finds; /* the results */
    int64_t spent;
} vg_search_job;

/* Starts as {.archive.request}. */
typedef struct vg_level_search {
    vg_level_archive archive;
    bool only_drafts; /* it confirms none */
    int64_t steps;
    int64_t spent;            /* as vg_effort counts it */
    int64_t spent_confirming; /* of that, on levels without a whole graph */
    int64_t improved_at;      /* what had been spent when the confirmed levels last got clearly better */
    double gain;              /* since then */
    vg_search_job jobs[VG_MAX_SEARCH_JOBS]; /* of the step under way, the longest first */
    int job_count;
} vg_level_search;

void vg_level_search_free(vg_level_search *search);

/* `share` is how much of the whole run is done, from 0 to 1: a search explores first, and polishes and
 * confirms last. */
void vg_level_search_plan(vg_level_search *search, double share);
/* These two are false if memory ran out. A job starts from the effort `watch`; if that cuts it short, it
 * keeps what it has found. */
bool vg_level_search_run_job(vg_level_search *search, int index, vg_rater *rater, const vg_effort *watch);
bool vg_level_search_enter(vg_level_search *search);

/* The levels to deliver, from the fewest ideas to the most. The caller frees the array, but not the levels,
 * which are the archive's. NULL if memory ran out. */
const vg_rated_level **vg_select_levels(const vg_level_archive *archive, size_t *count);
