/* A pool of threads with a judge for each, for jobs that play levels and can fail. */
#ifndef VG_GENERATORS_PANEL_H
#define VG_GENERATORS_PANEL_H

#include "base/pool.h"
#include "generators/judge.h"

typedef struct vg_panel {
    vg_pool *pool;
    struct vg_seat {
        vg_judge *judge;
        vg_errors *errors;
    } * seats;
} vg_panel;

/* Free the panel whether or not this succeeds. `threads` is 0 for one a core. */
bool vg_panel_new(vg_panel *panel, const char *agents, int threads, vg_errors *errors);
void vg_panel_free(vg_panel *panel);

/* Runs numbered jobs as vg_pool_run does. If any fails, reports the problems of one that did. */
typedef bool vg_panel_job(void *context, int index, vg_judge *judge, vg_errors *errors);
bool vg_panel_run(vg_panel *panel, int count, vg_panel_job *job, void *context, vg_errors *errors);

/* The one incident of all the judges that goes first, or NULL. */
const vg_incident *vg_panel_incident(const vg_panel *panel);

#endif
