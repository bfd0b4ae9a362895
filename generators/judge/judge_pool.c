#include "generators/judge/judge_pool.h"

#include <stdatomic.h>
#include <stdlib.h>

bool vg_judge_pool_new(vg_judge_pool *panel, const char *agents, int threads, vg_errors *errors) {
    *panel = (vg_judge_pool){.pool = vg_pool_new(threads, errors)};
    if (!panel->pool)
        return false;
    int size = vg_pool_size(panel->pool);
    panel->seats = calloc((size_t)size, sizeof *panel->seats);
    if (!panel->seats)
        return vg_out_of_memory(errors);
    for (struct vg_seat *seat = panel->seats; seat < panel->seats + size; seat++) {
        if (!(seat->judge = vg_judge_new(agents, errors)))
            return false;
        if (!(seat->errors = vg_errors_new()))
            return vg_out_of_memory(errors);
    }
    return true;
}

void vg_judge_pool_free(vg_judge_pool *panel) {
    for (int i = 0; panel->seats && i < vg_pool_size(panel->pool); i++) {
        vg_judge_free(panel->seats[i].judge);
        vg_errors_free(panel->seats[i].errors);
    }
    free(panel->seats);
    vg_pool_free(panel->pool);
    *panel = (vg_judge_pool){0};
}

typedef struct batch {
    vg_judge_pool *panel;
    vg_judge_pool_job *job;
    void *context;
    atomic_int failed_worker; /* or -1 */
} batch;

static void run_job(void *context, int index, int worker) {
    batch *work = context;
    struct vg_seat *seat = &work->panel->seats[worker];
    if (work->failed_worker >= 0)
        return;
    vg_errors_clear(seat->errors);
    if (!work->job(work->context, index, seat->judge, seat->errors))
        work->failed_worker = worker;
}

bool vg_judge_pool_run(vg_judge_pool *panel, int count, vg_judge_pool_job *job, void *context,
                       vg_errors *errors) {
    batch work = {panel, job, context, -1};
    vg_pool_run(panel->pool, count, run_job, &work);
    if (work.failed_worker < 0)
        return true;
    vg_pass_on(errors, panel->seats[work.failed_worker].errors);
    return false;
}

const vg_play_error *vg_judge_pool_play_error(const vg_judge_pool *panel) {
    const vg_play_error *first = NULL;
    for (int i = 0; i < vg_pool_size(panel->pool); i++) {
        const vg_play_error *incident = vg_judge_play_error(panel->seats[i].judge);
        if (incident && (!first || vg_play_error_goes_before(incident, first)))
            first = incident;
    }
    return first;
}
