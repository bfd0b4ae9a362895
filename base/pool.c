#include "base/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

struct vg_pool {
    pthread_mutex_t lock; /* guards every field below */
    pthread_cond_t work_ready, batch_done;
    vg_job *job;
    void *context;
    int count, next, unfinished;
    int size, numbered; /* threads, the caller's included; how many of them have taken a number */
    bool closing;
    pthread_t threads[];
};

/* Called, and returns, with the lock held. */
static void take_jobs(vg_pool *pool, int worker) {
    while (pool->next < pool->count) {
        int index = pool->next++;
        vg_job *job = pool->job;
        void *context = pool->context;
        pthread_mutex_unlock(&pool->lock);
        job(context, index, worker);
        pthread_mutex_lock(&pool->lock);
        if (--pool->unfinished == 0)
            pthread_cond_signal(&pool->batch_done);
    }
}

static void *serve(void *argument) {
    vg_pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    int worker = pool->numbered++;
    for (take_jobs(pool, worker); !pool->closing; take_jobs(pool, worker))
        pthread_cond_wait(&pool->work_ready, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

int vg_usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

vg_pool *vg_pool_new(int threads, vg_errors *errors) {
    if (threads <= 0)
        threads = vg_usable_cores();
    vg_pool *pool = vg_allocate(1, sizeof *pool + (size_t)threads * sizeof(pthread_t), errors);
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->work_ready, NULL);
    pthread_cond_init(&pool->batch_done, NULL);
    pool->numbered = 1;
    for (pool->size = 1; pool->size < threads; pool->size++) {
        int cause = pthread_create(&pool->threads[pool->size], NULL, serve, pool);
        if (cause) {
            vg_fail(errors, "cannot start %d threads: %s", threads, strerror(cause));
            vg_pool_free(pool);
            return NULL;
        }
    }
    return pool;
}

void vg_pool_free(vg_pool *pool) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->work_ready);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 1; i < pool->size; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->batch_done);
    pthread_cond_destroy(&pool->work_ready);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

int vg_pool_size(const vg_pool *pool) {
    return pool->size;
}

void vg_pool_run(vg_pool *pool, int count, vg_job *job, void *context) {
    pthread_mutex_lock(&pool->lock);
    pool->job = job;
    pool->context = context;
    pool->next = 0;
    pool->count = pool->unfinished = count;
    pthread_cond_broadcast(&pool->work_ready);
    take_jobs(pool, 0);
    while (pool->unfinished > 0)
        pthread_cond_wait(&pool->batch_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}
