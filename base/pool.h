/* Worker threads for batches of numbered jobs. Jobs start in order but finish in any, so a job must be a pure
 * function of its index that writes only its own result; the caller then merges the results in order. */
#pragma once

#include "base/errors.h"

typedef struct vg_pool vg_pool;

/* `worker` is below vg_pool_size(), and no two jobs with the same one overlap: use it to pick scratch memory.
 */
typedef void vg_job(void *context, int index, int worker);

/* The cores that this process may run on. */
int vg_usable_cores(void);

/* `threads` counts the caller's, which works too. 0 means one for each usable core. */
vg_pool *vg_pool_new(int threads, vg_errors *errors);
void vg_pool_free(vg_pool *pool);
int vg_pool_size(const vg_pool *pool);

/* Runs jobs 0 to count - 1, and returns when all are done. */
void vg_pool_run(vg_pool *pool, int count, vg_job *job, void *context);
