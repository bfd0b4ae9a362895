#include "base/pool.h"
#include "tests/support/files.h"

#include <pthread.h>

enum {
    THREADS = 4,
    JOBS = 200
};

/* Nothing here is atomic, so ThreadSanitizer objects if two jobs share a worker, or outlast their batch. */
typedef struct tally {
    int runs[JOBS], by_worker[THREADS];
} tally;

static void count_job(void *context, int index, int worker) {
    tally *seen = context;
    seen->runs[index]++;
    seen->by_worker[worker]++;
}

Test(threads_pool, each_job_of_each_batch_runs_once) {
    for (int threads = 1; threads <= THREADS; threads++) {
        vg_pool *pool = vg_pool_new(threads, NULL);
        cr_assert_eq(vg_pool_size(pool), threads);
        tally seen = {0};
        for (int count = 0; count <= JOBS; count++)
            vg_pool_run(pool, count, count_job, &seen);
        int total = 0;
        for (int worker = 0; worker < threads; worker++)
            total += seen.by_worker[worker];
        cr_expect_eq(total, JOBS * (JOBS + 1) / 2);
        for (int index = 0; index < JOBS; index++)
            cr_assert_eq(seen.runs[index], JOBS - index);
        vg_pool_free(pool);
    }
}

typedef struct meeting {
    pthread_barrier_t barrier;
    bool came[THREADS];
} meeting;

static void meet(void *context, int index, int worker) {
    (void)index;
    meeting *all = context;
    all->came[worker] = true;
    pthread_barrier_wait(&all->barrier);
}

/* The barrier opens only when every job is running. */
Test(threads_pool, all_workers_work_at_once, .timeout = 60) {
    meeting all = {0};
    pthread_barrier_init(&all.barrier, NULL, THREADS);
    vg_pool *pool = vg_pool_new(THREADS, NULL);
    vg_pool_run(pool, THREADS, meet, &all);
    vg_pool_free(pool);
    pthread_barrier_destroy(&all.barrier);
    for (int worker = 0; worker < THREADS; worker++)
        cr_expect(all.came[worker]);
}

Test(threads_pool, one_that_never_worked_closes) {
    vg_pool *pool = vg_pool_new(0, NULL);
    cr_expect_geq(vg_pool_size(pool), 1);
    vg_pool_free(pool);
}
