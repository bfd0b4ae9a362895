#include "generators/judge/judge_pool.h"

#include <stdatomic.h>
#include <stdlib.h>

bool vg_judge_pool_new(vg_judge_pool *judges, const char *agents, int threads, vg_errors *errors) {
    *judges = (vg_judge_pool){.pool = vg_pool_new(threads, errors)};
    if (!judges->pool)
        return false;
    int size = vg_pool_size(judges->pool);
    judges->workers = calloc((size_t)size, sizeof *judges->workers);
    if (!judges->workers)
        return vg_out_of_memory(errors);
    VG_EACH(struct vg_judge_worker, own, judges->workers, size) {
        if (!(own->judge = vg_judge_new(agents, errors)))
            return false;
        if (!(own->errors = vg_errors_new()))
            return vg_out_of_memory(errors);
    }
    return true;
}

void vg_judge_pool_free(vg_judge_pool *judges) {
    for (int i = 0; judges->workers && i < vg_pool_size(judges->pool); i++) {
        vg_judge_free(judges->workers[i].judge);
        vg_errors_free(judges->workers[i].errors);
    }
    free(judges->workers);
    vg_pool_free(judges->pool);
    *judges = (vg_judge_pool){0};
}

typedef struct batch {
    vg_judge_pool *judges;
    vg_judge_pool_job *job;
    void *context;
    atomic_int failed_worker; /* or -1 */
} batch;

static void run_job(void *context, int index, int worker) {
    batch *work = context;
    struct vg_judge_worker *own = &work->judges->workers[worker];
    if (work->failed_worker >= 0)
        return;
    vg_errors_clear(own->errors);
    if (!work->job(work->context, index, own->judge, own->errors))
        work->failed_worker = worker;
}

bool vg_judge_pool_run(vg_judge_pool *judges, int count, vg_judge_pool_job *job, void *context,
                       vg_errors *errors) {
    batch work = {judges, job, context, -1};
    vg_pool_run(judges->pool, count, run_job, &work);
    if (work.failed_worker < 0)
        return true;
    vg_pass_on(errors, judges->workers[work.failed_worker].errors);
    return false;
}

const vg_play_error *vg_judge_pool_play_error(const vg_judge_pool *judges) {
    const vg_play_error *first = NULL;
    for (int i = 0; i < vg_pool_size(judges->pool); i++) {
        const vg_play_error *play_error = vg_judge_play_error(judges->workers[i].judge);
        if (play_error && (!first || vg_play_error_goes_before(play_error, first)))
            first = play_error;
    }
    return first;
}
