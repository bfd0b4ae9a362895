/* A first draft for the solver to start from. Left alone, a solver gives the same bare or noisy level every
 * time, and is slow to find one whose counts are far from its first guess. A draft starts as an example
 * near the target. Pieces of other examples are pasted over it wherever the seams make known patterns, and
 * are kept or undone by simulated annealing. It need not meet any constraint. */
#pragma once

#include "base/random.h"
#include "generators/sat/problem.h"

enum {
    VG_DRAFT_MEMORY = 9
};

typedef struct vg_draft {
    const vg_problem *problem;
    vg_random *random;
    uint64_t counts;       /* a bit for each of the problem's that it aims at */
    const vg_reach *reach; /* or NULL */

    vg_grid grid, before; /* `before` is the grid without the piece on trial */
    uint8_t *others; /* [1 + VG_DRAFT_MEMORY][cell]: the start, and the levels that it should be unlike */
    int remembered;
    int values[VG_MAX_COUNTS];
    double weights[VG_MAX_COUNTS];
    double likeness; /* the cost of being near the others */
    int broken;      /* places with an unknown pattern */
    double miss;     /* of the counts */
    double detour;   /* the cost of what its route lacks */
    int pastes;      /* tried since the start */
    vg_route route;
    bool knows_route, *bears_route; /* for each cell, of a route through `before` */
    bool failed;                    /* memory ran out */
} vg_draft;

/* False if memory ran out. Close the draft either way. */
bool vg_draft_open(vg_draft *draft, const vg_problem *problem, vg_random *random);
void vg_draft_close(vg_draft *draft);

/* Later drafts try to be unlike this level. */
void vg_draft_remember(vg_draft *draft, const vg_grid *level);

/* Starts from the nearest to the aims of some random examples. */
void vg_draft_restart(vg_draft *draft, uint64_t counts, const vg_reach *reach, int candidates);

/* Tries up to `pastes` more. It stops early, and says so, once it meets its aims and is unlike the others. */
bool vg_draft_improve(vg_draft *draft, int pastes);

/* 0 if it meets its aims. */
double vg_draft_cost(const vg_draft *draft);
