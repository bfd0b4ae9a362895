/* Playing a game in which nothing is left to chance. Moves that have been decided on are safe to make without
 * thought, so the search starts from the state at their end and runs on while they are played. When they run
 * out before it has found a win, more are needed: waiting, if that does no harm, or else the best line so
 * far. */
#ifndef VG_AGENTS_PONDER_H
#define VG_AGENTS_PONDER_H

#include "agents/search.h"

/* What both ways of playing work with. Starts as {0}. */
typedef struct vg_mind {
    vg_guide guide;
    vg_search search;
    vg_table visits; /* by vg_visit_key() */
    vg_plan idea;    /* the rest of the last best line, for the next search to start with */
} vg_mind;

enum {
    VG_MIND_MEMORY = 48 << 20
};

void vg_mind_begin(vg_mind *mind, vg_planner *planner);
void vg_mind_free(vg_mind *mind);
/* Counts the present as visited, and returns how often it has been. */
unsigned vg_mind_visit(vg_mind *mind, vg_planner *planner, unsigned times, vg_appraisal *appraisal);

typedef struct vg_ponder {
    vg_plan decided; /* from the start of the episode */
    enum {
        VG_NEEDS_SEARCH,
        VG_SEARCHING,
        VG_FOLLOWING_WIN,
        VG_HOPELESS
    } phase;
    int stride;
    int wait; /* how long the next wait in a moving world will be; 0 never waits */
} vg_ponder;

void vg_ponder_begin(vg_ponder *ponder, const vg_mind *mind);
vg_action vg_ponder_act(vg_ponder *ponder, vg_mind *mind, vg_planner *planner);

/* Takes back the moves that have not been played yet, and leaves them as the mind's idea. */
void vg_ponder_interrupt(vg_ponder *ponder, vg_mind *mind, int tick);

#endif
