/* Making and scoring one level of an iteration, in our way or the paper's. Both only read the map. */
#pragma once

#include "generators/edit/tidy.h"
#include "generators/elites/illumination.h"

typedef struct vg_offspring {
    vg_grid grid;
    vg_verdict verdict;
    double shortfall; /* 0 if it is feasible */
    double fitness;   /* if it is */
    int64_t simulated;
} vg_offspring;

/* The two halves of an iteration. Breeding takes a child that is {0}, and gives it no grid if the search has
 * been stopped. Entering takes a whole batch, and is false if memory ran out. */
bool vg_illumination_breed(const vg_illumination *search, int index, vg_judge *judge, vg_offspring *child,
                           vg_errors *errors);
bool vg_illumination_enter(vg_illumination *search, const vg_offspring *children);

/* `index` is the level's place in its batch. The grid has its memory already. */
bool vg_breed(const vg_illumination *search, int index, vg_trial *trial, vg_offspring *child);
bool vg_breed_as_paper(const vg_illumination *search, int index, vg_trial *trial, vg_offspring *child);

/* Confirms the needs of a scored level if it would be kept, and gives it a shortfall if they fail. */
bool vg_confirm_offspring(const vg_illumination *search, vg_trial *trial, vg_offspring *child);

/* From 0 to 1, for a feasible level. */
double vg_fitness(const vg_illumination_plan *plan, const vg_grid *grid, const vg_verdict *verdict);

/* Gives a feasible level the fittest form that is found for the same mechanics, if that would be an elite. */
bool vg_polish(const vg_illumination *search, vg_trial *trial, vg_offspring *child);

/* From 0 to 1: how near a level's entropy is to the plan's. */
double vg_plainness(const vg_illumination_plan *plan, const vg_grid *grid);

/* One of a cell's infeasible levels, by linear rank. */
const vg_near_miss *vg_pick_miss(const vg_elite_cell *cell, vg_random *random);
