/* A pool's numbered jobs, spread over the ranks of mpirun. Every rank runs the same command and loads the
 * same input. Rank 0 leads: it alone prints and writes files, and each thread of a follower asks it for one
 * job after another, so that slow jobs and slow machines even out.
 *
 * All ranks make the same calls in the same order: begin, and then any series of share and run. Once the
 * leader has left, a follower's next call is false and adds no error. A leader whose `stop` is set waits for
 * no one, since a rank may have died; its calls are true, with their work left undone. */
#pragma once

#include "base/pool.h"
#include "base/ranks.h"

#include <stdint.h>

typedef struct vg_cluster vg_cluster;

/* Setting `stop` on any rank sets it on the leader. `timings`, which may be NULL, gets the lines of CSV that
 * docs/clusters.md describes. */
vg_cluster *vg_cluster_join(vg_launch launch, atomic_bool *stop, vg_buffer *timings, vg_errors *errors);

/* False for NULL, which stands for a process that is alone. */
bool vg_cluster_follows(const vg_cluster *cluster);

/* Fails on the leader if a follower could not get this far, or has another `plan`: a hash of all that decides
 * the results. `pool` will run this rank's jobs. */
bool vg_cluster_begin(vg_cluster *cluster, uint64_t plan, vg_pool *pool, vg_errors *errors);

/* Replaces each follower's text with the leader's. */
bool vg_cluster_share(vg_cluster *cluster, vg_buffer *text, vg_errors *errors);

typedef struct vg_cluster_jobs {
    int count;
    void *context;
    /* On any rank, as a vg_job is run. It adds its result to an empty text. */
    bool (*run)(void *context, int index, int worker, vg_buffer *result, vg_errors *errors);
    /* On the leader, from one thread at a time. `take` may cut the text up, and `is_done` may be NULL. */
    bool (*take)(void *context, int index, char *result, vg_errors *errors);
    bool (*is_done)(void *context, int index);
} vg_cluster_jobs;

/* Runs the jobs that are not done. If any fails, the leader reports the problems of one that did. */
bool vg_cluster_run(vg_cluster *cluster, const vg_cluster_jobs *jobs, vg_errors *errors);

/* Ends this rank's part, whether it has finished or failed, and frees the cluster. A follower's problems are
 * for the leader to tell, so they are cleared. If it is false, the ranks are out of step: tell the problems,
 * and abort. */
bool vg_cluster_leave(vg_cluster *cluster, bool has_finished, vg_errors *errors);
void vg_cluster_abort(vg_cluster *cluster, int status);
