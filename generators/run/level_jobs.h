/* A long job for each of some levels. The jobs run on several threads, and their results are taken in order,
 * each as soon as those before it are, so a user reads the first while the rest are worked on. */
#pragma once

#include "generators/analysis/effort.h"

/* Who is waiting for the results. All of it may be 0. */
typedef struct vg_job_options {
    int threads;                     /* 0 for one a core, or as many as the machine has memory for */
    const atomic_bool *stop;         /* once it is set, each job ends with what it has */
    void (*on_begin)(void *context); /* all input is accepted, and the long work comes next */
    void (*on_progress)(void *context, double share, const char *text);
    void *context;
} vg_job_options;

typedef struct vg_level_jobs {
    int count;
    int64_t budget; /* the most that one job may spend */
    size_t memory;  /* and the bytes that it may take */
    /* Writes only its own result, and counts its work in `effort`. */
    void (*work)(void *context, int index, vg_effort *effort);
    /* Called once for every job, and never during another such call or `on_progress`. */
    void (*take)(void *context, int index);
    void *context;
} vg_level_jobs;

/* False if the jobs could not be started. */
bool vg_run_level_jobs(const vg_level_jobs *jobs, const vg_job_options *options, vg_errors *errors);
