/* What both of auto's ways of playing work with. */
#ifndef VG_AGENTS_MIND_H
#define VG_AGENTS_MIND_H

#include "agents/escape.h"
#include "agents/search.h"

/* Starts as {0}. */
typedef struct vg_mind {
    vg_guide guide;
    vg_search search;
    vg_escape escape;
    vg_table visits; /* by vg_visit_key() */
    vg_plan idea;    /* the rest of the last best line, for the next search to start with */
} vg_mind;

enum {
    VG_MIND_MEMORY = 48 << 20
};

void vg_mind_begin(vg_mind *mind, vg_planner *planner);
void vg_mind_free(vg_mind *mind);
/* Appraises the present, and counts it as visited so many times. */
void vg_mind_visit(vg_mind *mind, vg_planner *planner, unsigned times, vg_appraisal *appraisal);

#endif
