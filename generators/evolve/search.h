/* One search by FI-2POP, for one level. Feasible levels compete on fitness, and the others on how near they
 * are to being feasible; a child joins whichever population it belongs to. A generation breeds its children
 * in parallel from the populations as they stood, each from a stream of its own, and then enters them in
 * order.
 *
 * Three things keep the judge's work small. A child whose fitness is too low for a place is dropped before it
 * is played. Most others are tried only with their parent's win. And the dearest checks wait for the end: see
 * vg_fi2pop_conclude. */
#ifndef VG_GENERATORS_EVOLVE_SEARCH_H
#define VG_GENERATORS_EVOLVE_SEARCH_H

#include "generators/evolve/candidate.h"

typedef enum vg_stop {
    VG_NOT_STOPPED,
    VG_AT_THRESHOLD,
    VG_OUT_OF_GENERATIONS,
    VG_STALLED,
    VG_OUT_OF_EFFORT,
    VG_STOPS
} vg_stop;

extern const char *const vg_stop_names[VG_STOPS];

/* The best feasible level after a generation. */
typedef struct vg_milestone {
    int generation;
    double fitness, mean_fitness, structural, visual;
} vg_milestone;

enum {
    VG_MAX_MILESTONES = 128 /* enough for any search, since they grow further apart */
};

/* How a level came to be. */
typedef struct vg_history {
    int generations; /* that are done; the first population counts as one */
    vg_stop stop;
    int rejected; /* fitter levels that failed the final validation */
    int repairs;
    vg_toil toil;
    vg_milestone milestones[VG_MAX_MILESTONES];
    int milestone_count;
} vg_history;

typedef struct vg_population {
    vg_candidate **members; /* the best first */
    int count;
} vg_population;

typedef struct vg_fi2pop {
    const vg_evolution_plan *plan;
    int number; /* of the search in its run, which gives it its streams */
    vg_history history;
    vg_population feasible, infeasible;
    double record; /* the best fitness so far, or minus the least shortfall */
    int record_generation;

    struct vg_cradle {
        vg_candidate *child;
        vg_route route;
        vg_toil toil;
        bool is_viable;
    } * cradles; /* one for each child of a generation */
} vg_fi2pop;

/* Free the search whether or not this succeeds. False if memory ran out. */
bool vg_fi2pop_new(vg_fi2pop *search, const vg_evolution_plan *plan);
void vg_fi2pop_free(vg_fi2pop *search);

/* Empties the populations for another search. */
void vg_fi2pop_restart(vg_fi2pop *search, int number);

/* Runs a generation, and sets `history.stop` if that was the last. */
bool vg_fi2pop_step(vg_fi2pop *search, vg_judge_pool *panel, vg_errors *errors);

/* Adds a copy of an appraised level behind the others of its population. False if memory ran out. */
bool vg_fi2pop_append(vg_fi2pop *search, const vg_candidate *candidate);

/* Validates the feasible levels under the whole brief, from the fittest, and copies the first that passes to
 * `best`. If none does, it repairs the most promising level, which may leave that infeasible. */
bool vg_fi2pop_conclude(vg_fi2pop *search, vg_judge_pool *panel, vg_candidate *best, vg_errors *errors);

/* For job `index` of a search, under the plan's whole brief. */
vg_appraiser vg_appraiser_for(const vg_evolution_plan *plan, int number, uint64_t index, vg_judge *judge,
                              vg_route *route, vg_errors *errors);

#endif
