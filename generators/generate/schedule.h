/* How long a search goes on, and how far along it is. Without a time limit, both follow from the work that it
 * has counted, so a seed fixes the result. */
#pragma once

#include "generators/generate/search.h"

static const double VG_LEAST_EFFORT = 0.001, VG_MOST_EFFORT = 1e6, VG_LEAST_TIME = 0.1, VG_MOST_TIME = 1e7;

typedef struct vg_search_schedule {
    double effort; /* times the default work */
    double time;   /* seconds; 0 if the work decides */

    double elapsed;    /* seconds, also before resuming; only counted with `time` */
    int closing_steps; /* the last so many were in the search's last phase */
} vg_search_schedule;

bool vg_search_schedule_is_over(const vg_search_schedule *schedule, const vg_level_search *search);

/* What vg_level_search_plan takes for the next step. */
double vg_search_schedule_share(const vg_search_schedule *schedule, const vg_level_search *search);

/* Notes a step that was planned with that share. */
void vg_search_schedule_advance(vg_search_schedule *schedule, double share);

/* From 0 to 1, for a progress bar. */
double vg_search_schedule_progress(const vg_search_schedule *schedule, const vg_level_search *search);
