/* A level under evolution, and all that is known of it. Measuring its tiles is cheap and gives its fitness;
 * whether it is feasible takes a route, and for a game a play. */
#pragma once

#include "generators/evolve/plan.h"
#include "generators/style/fit.h"

typedef struct vg_candidate {
    vg_grid grid;
    vg_fit fit;
    double terms[VG_TERMS];
    double reached; /* the share of its items, goals and player that the route's rules get to */
    double play;    /* adherence */
    double fitness; /* from 0 to 1. What is not yet known of the level counts as ideal */

    double violation;     /* how far it is from the plan's requirements */
    double unplayability; /* how far from playable; a game's level is not played while it has a violation */
    vg_verdict verdict;
} vg_candidate;

/* NULL if memory ran out. */
vg_candidate *vg_candidate_new(const vg_domain *domain);
void vg_candidate_free(vg_candidate *candidate);
VG_OWNABLE(vg_candidate, vg_candidate_free)
void vg_candidate_copy(vg_candidate *to, const vg_candidate *from);

static inline double vg_candidate_shortfall(const vg_candidate *candidate) {
    return candidate->violation + candidate->unplayability;
}

/* Whether the last stage looks at a measured level at all. */
static inline bool vg_candidate_is_checked(const vg_evolution_plan *plan, const vg_candidate *candidate) {
    return !plan->brief.game || candidate->violation == 0;
}

/* Such a level lacks what the game is about, and is further from feasible than one that is merely not won. */
static inline bool vg_is_won_at_once(const vg_verdict *verdict) {
    return verdict->flaw != VG_FEASIBLE && verdict->replay.result == VG_WIN && verdict->replay.ticks <= 1;
}

double vg_base_fitness(const vg_evolution_plan *plan, const vg_candidate *candidate);

/* How much work a level or a run took. */
typedef struct vg_evolution_work {
    int64_t bred;      /* new levels that were measured */
    int64_t evaluated; /* those of them that got a route or a verdict */
    int64_t searched;  /* those on which agents played, since no earlier win served */
    int64_t simulated; /* ticks */
} vg_evolution_work;

static inline void vg_evolution_work_add(vg_evolution_work *sum, vg_evolution_work more) {
    sum->bred += more.bred;
    sum->evaluated += more.evaluated;
    sum->searched += more.searched;
    sum->simulated += more.simulated;
}

/* What one job works with. Its functions return false after an error. */
typedef struct vg_evaluator {
    const vg_evolution_plan *plan;
    const vg_brief *brief;
    uint64_t judge_seed;
    vg_judge *judge;
    vg_route *route; /* of the level that was last given to vg_candidate_find_route */
    vg_random random;
    vg_evolution_work work_done;
    vg_errors *errors;
} vg_evaluator;

/* The three stages. Each needs the one before, and may lower the fitness. `earlier` is NULL for the agents to
 * play, or a verdict whose play takes the place of theirs. */
void vg_candidate_measure(const vg_evolution_plan *plan, vg_candidate *candidate);
bool vg_candidate_find_route(vg_evaluator *evaluator, vg_candidate *candidate);
bool vg_candidate_judge(vg_evaluator *evaluator, vg_candidate *candidate, const vg_verdict *earlier);

/* The last stage, with the verdict that the candidate already holds. */
bool vg_candidate_take_verdict(vg_evaluator *evaluator, vg_candidate *candidate);

/* All three stages, with no earlier verdict. */
bool vg_candidate_evaluate(vg_evaluator *evaluator, vg_candidate *candidate);

/* ---- Repair ---- */

/* Makes a change that is aimed at what keeps an evaluated level from being feasible, and mends it. */
bool vg_candidate_repair_once(vg_evaluator *evaluator, vg_candidate *candidate);

/* Repeats that until the level is feasible, up to a limit. `repairs` counts the changes kept. */
bool vg_candidate_repair(vg_evaluator *evaluator, vg_candidate *candidate, int *repairs);
