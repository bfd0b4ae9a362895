/* What both of auto's ways of playing work with. */
#pragma once

#include "agents/auto/escape.h"
#include "agents/search/best_first.h"

/* Starts as {0}. */
typedef struct vg_auto_shared {
    vg_heuristic heuristic;
    vg_search search;
    vg_escape escape;
    vg_table visits;   /* by vg_visit_key() */
    vg_plan last_plan; /* the rest of the last best line, for the next search to start with */
} vg_auto_shared;

enum {
    VG_AUTO_SEARCH_MEMORY = 48 << 20
};

void vg_auto_shared_begin(vg_auto_shared *shared, vg_planner *planner);
void vg_auto_shared_free(vg_auto_shared *shared);
/* Evaluates the present state, and counts it as visited so many times. */
void vg_auto_shared_visit(vg_auto_shared *shared, vg_planner *planner, unsigned times,
                          vg_state_estimate *estimate);
