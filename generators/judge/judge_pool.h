/* A pool of threads with a judge for each, for jobs that play levels and can fail. */
#pragma once

#include "base/pool.h"
#include "generators/judge/judge.h"

typedef struct vg_judge_pool {
    vg_pool *pool;
    struct vg_judge_worker {
        vg_judge *judge;
        vg_errors *errors;
    } * workers;
} vg_judge_pool;

/* Free the pool whether or not this succeeds. `threads` is 0 for one a core. */
bool vg_judge_pool_new(vg_judge_pool *judges, const char *agents, int threads, vg_errors *errors);
void vg_judge_pool_free(vg_judge_pool *judges);

/* Runs numbered jobs as vg_pool_run does. If any fails, reports the problems of one that did. */
typedef bool vg_judge_pool_job(void *context, int index, vg_judge *judge, vg_errors *errors);
bool vg_judge_pool_run(vg_judge_pool *judges, int count, vg_judge_pool_job *job, void *context,
                       vg_errors *errors);

/* The first play error of all the judges, or NULL. */
const vg_play_error *vg_judge_pool_play_error(const vg_judge_pool *judges);
