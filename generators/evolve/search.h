/* One search by FI-2POP, for one level. Feasible levels compete on fitness, and the others on how near they
 * are to being feasible; a child joins whichever population it belongs to. A generation breeds its children
 * in parallel from the populations as they stood, each from a stream of its own, and then enters them in
 * order.
 *
 * Three things keep the judge's work small. A child whose fitness is too low for a place is dropped before it
 * is played. Most others are tried only with their parent's win. And the most costly checks wait for the end:
 * see vg_fi2pop_conclude. */
#pragma once

#include "generators/evolve/candidate.h"

typedef enum vg_stop_reason {
    VG_NOT_STOPPED,
    VG_AT_THRESHOLD,
    VG_OUT_OF_GENERATIONS,
    VG_STALLED,
    VG_OUT_OF_EFFORT,
    VG_STOPS
} vg_stop_reason;

extern const char *const vg_stop_names[VG_STOPS];

/* The best feasible level after a generation. */
typedef struct vg_history_point {
    int generation;
    double fitness, mean_fitness, structural, visual;
} vg_history_point;

enum {
    VG_MAX_HISTORY_POINTS = 128 /* enough for any search, since they grow further apart */
};

/* How a level came to be. */
typedef struct vg_search_history {
    int generations; /* that are done; the first population counts as one */
    vg_stop_reason stop;
    int rejected; /* fitter levels that failed the final validation */
    int repairs;
    vg_evolution_work work_done;
    vg_history_point points[VG_MAX_HISTORY_POINTS];
    int point_count;
} vg_search_history;

typedef struct vg_population {
    vg_candidate **members; /* the best first */
    int count;
} vg_population;

typedef struct vg_fi2pop {
    const vg_evolution_plan *plan;
    int number; /* of the search in its run, which gives it its streams */
    vg_search_history history;
    vg_population feasible, infeasible;
    double record; /* the best fitness so far, or minus the least shortfall */
    int record_generation;

    struct vg_child_slot {
        vg_candidate *child;
        vg_route route;
        vg_evolution_work work_done;
        bool is_viable;
    } * slots; /* one for each child of a generation */
} vg_fi2pop;

/* Free the search whether or not this succeeds. False if memory ran out. */
bool vg_fi2pop_new(vg_fi2pop *search, const vg_evolution_plan *plan);
void vg_fi2pop_free(vg_fi2pop *search);

/* Empties the populations for another search. */
void vg_fi2pop_restart(vg_fi2pop *search, int number);

/* Runs a generation, and sets `history.stop` if that was the last. */
bool vg_fi2pop_step(vg_fi2pop *search, vg_judge_pool *judges, vg_errors *errors);

/* Adds a copy of an evaluated level behind the others of its population. False if memory ran out. */
bool vg_fi2pop_append(vg_fi2pop *search, const vg_candidate *candidate);

/* Validates the feasible levels under the whole brief, from the fittest, and copies the first that passes to
 * `best`. If none does, it repairs the most promising level, which may leave that infeasible. */
bool vg_fi2pop_conclude(vg_fi2pop *search, vg_judge_pool *judges, vg_candidate *best, vg_errors *errors);

/* For job `index` of a search, under the plan's whole brief. */
vg_evaluator vg_evaluator_for(const vg_evolution_plan *plan, int number, uint64_t index, vg_judge *judge,
                              vg_route *route, vg_errors *errors);
