/* Analyses some levels of a game, and may leave a run folder with the evidence. */
#pragma once

#include "generators/analysis/findings.h"
#include "generators/analyze/level_list.h"
#include "generators/run/level_jobs.h"

typedef struct vg_analyze_options {
    const vg_game *game;
    const vg_level_list *levels;
    vg_tracking tracking;
    int64_t seed;
    int64_t budget; /* for each level; 0 for the default */
    size_t memory;  /* likewise */

    const char *out; /* may be NULL */
    bool force;
    bool (*report)(const vg_run *run, vg_buffer *html, vg_errors *errors); /* such as vg_report_run */

    vg_job_options jobs;
    /* Called for each level in order, with the jobs' context. `result` is NULL if `problems` has an error. */
    void (*on_level)(void *context, const vg_level_file *file, const vg_analyzed_level *result,
                     const vg_errors *problems);
} vg_analyze_options;

/* A bad level goes to `on_level` alone, and a stop leaves a folder that is not "complete". Neither makes this
 * false. */
bool vg_analyze_levels(const vg_analyze_options *options, vg_errors *errors);
