/* Best-first search for a win from the start of a level, which visits each state once. This is a tool for
 * generators and not an agent: in a level with chance it plays with the draws of the given seed, so its win
 * replays, but says little about other seeds. A solver keeps its memory from one search to the next and
 * belongs to one thread at a time. */
#pragma once

#include "agents/agent.h"

#include <stdatomic.h>

typedef struct vg_solver vg_solver;

/* Any field but `budget` may be left 0. */
typedef struct vg_solver_options {
    int64_t seed;         /* the game's */
    int64_t budget;       /* simulated ticks for the whole search */
    int64_t usual_cost;   /* if set, each time that this goes into vg_state_last_tick_cost counts as a tick */
    size_t memory;        /* bytes for stored states; 0 for 64 MB */
    int max_ticks;        /* longer plays do not count; 0 for the game's own limit */
    vg_tracking tracking; /* with a goal, VG_TRACK_NOTHING means VG_TRACK_APPLIED */
    vg_goal goal;         /* a forbidden mechanic cuts a play off; a win counts only with all the wanted */
    bool shortest;        /* search breadth first, which is slower but finds a shortest win */
    const atomic_bool *stop; /* once this is set, the search is out of budget */
} vg_solver_options;

typedef enum vg_answer {
    VG_SOLVED,
    VG_EXHAUSTED,    /* no play within `max_ticks` wins and meets the goal; and none met chance */
    VG_OUT_OF_BUDGET /* or of memory, or of states to try after chance had a say */
} vg_answer;

typedef struct vg_solution {
    vg_answer answer;
    vg_replay replay;  /* the win, or else the play that seemed to come closest */
    vg_set mechanics;  /* that the replay triggers */
    vg_set reachable;  /* mechanics that any of the plays triggered, forbidden ones included */
    int64_t simulated; /* ticks spent */
    int64_t charged;   /* to the budget: those, and more for the costly ones */
    int64_t states;    /* distinct ones seen */
} vg_solution;

/* NULL if memory ran out. */
vg_solver *vg_solver_new(void);
void vg_solver_free(vg_solver *solver);

/* False if memory ran out or the game's script failed. */
bool vg_solve(vg_solver *solver, const vg_level *level, const vg_solver_options *options,
              vg_solution *solution, vg_errors *errors);
