#include "generators/run/level_jobs.h"

#include "base/numbers.h"
#include "base/pool.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    WORK_A_REPORT = 50000
};

typedef struct schedule {
    const vg_level_jobs *jobs;
    const vg_job_options *options;
    pthread_mutex_t lock; /* for the rest */
    bool *is_done;        /* [job] */
    int done, taken;
    int64_t in_hand; /* what the running jobs have spent */
} schedule;

typedef struct running_job {
    schedule *all;
    int64_t reported;
} running_job;

static void show_progress(const schedule *all) {
    const vg_level_jobs *jobs = all->jobs;
    if (!all->options->on_progress || all->done == jobs->count)
        return;
    char text[64] = "of the budget";
    if (jobs->count > 1)
        snprintf(text, sizeof text, "%d of %d levels", all->done, jobs->count);
    double share = (all->done + (double)all->in_hand / (double)jobs->budget) / jobs->count;
    all->options->on_progress(all->options->context, share, text);
}

static void on_work(void *context, int64_t spent) {
    running_job *job = context;
    if (spent - job->reported < WORK_A_REPORT)
        return;
    pthread_mutex_lock(&job->all->lock);
    job->all->in_hand += spent - job->reported;
    job->reported = spent;
    show_progress(job->all);
    pthread_mutex_unlock(&job->all->lock);
}

static void run_job(void *context, int index, int worker) {
    (void)worker;
    schedule *all = context;
    const vg_level_jobs *jobs = all->jobs;
    running_job job = {all};
    jobs->work(jobs->context, index, &(vg_effort){0, jobs->budget, all->options->stop, on_work, &job});
    pthread_mutex_lock(&all->lock);
    all->in_hand -= job.reported;
    all->is_done[index] = true;
    all->done++;
    while (all->taken < jobs->count && all->is_done[all->taken])
        jobs->take(jobs->context, all->taken++);
    pthread_mutex_unlock(&all->lock);
}

/* The machine's, or a container's share of it. */
static int64_t usable_memory(void) {
    int64_t bytes = (int64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    char line[32] = "";
    FILE *file = fopen("/sys/fs/cgroup/memory.max", "r");
    int64_t limit = file && fgets(line, sizeof line, file) ? strtoll(line, NULL, 10) : 0;
    if (file)
        fclose(file);
    return limit > 0 ? vg_min(bytes, limit) : bytes;
}

static int count_threads(const vg_level_jobs *jobs, int asked) {
    int64_t fitting = usable_memory() / 4 * 3 / (int64_t)jobs->memory;
    return vg_clamp(asked > 0 ? asked : (int)vg_min(vg_usable_cores(), fitting), 1, jobs->count);
}

bool vg_run_level_jobs(const vg_level_jobs *jobs, const vg_job_options *options, vg_errors *errors) {
    schedule all = {jobs, options, PTHREAD_MUTEX_INITIALIZER, calloc((size_t)jobs->count + 1, sizeof(bool))};
    if (!all.is_done)
        return vg_out_of_memory(errors);
    vg_pool *pool = vg_pool_new(count_threads(jobs, options->threads), errors);
    if (pool && options->on_begin)
        options->on_begin(options->context);
    if (pool)
        vg_pool_run(pool, jobs->count, run_job, &all);
    vg_pool_free(pool);
    free(all.is_done);
    return pool != NULL;
}
