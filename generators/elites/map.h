/* The map of Constrained MAP-Elites. It has a cell for each combination of mechanics that some play has
 * triggered, and no others, so any number of mechanics fits. A cell holds its fittest feasible level, the
 * elite, and the infeasible levels that came nearest. Cells keep the order in which they were found. */
#pragma once

#include "generators/judge/judge.h"

enum {
    VG_MAX_INFEASIBLE = 20
};

typedef struct vg_elite {
    double fitness;
    vg_verdict verdict;
    uint8_t tiles[];
} vg_elite;

typedef struct vg_near_miss {
    double shortfall;
    uint8_t tiles[];
} vg_near_miss;

typedef struct vg_elite_cell {
    vg_set mechanics;
    vg_elite *elite;                         /* or NULL */
    vg_near_miss *misses[VG_MAX_INFEASIBLE]; /* the nearest first */
    int miss_count;
} vg_elite_cell;

/* Starts as {.area = the cells of a level}. */
typedef struct vg_elite_map {
    int area;
    vg_elite_cell *cells;
    int count, elite_count;
    vg_set common; /* the mechanics that every elite has */
    size_t capacity;
    int *slots; /* a hash table of indices into `cells`, plus 1 */
    size_t slot_count;
} vg_elite_map;

void vg_elite_map_free(vg_elite_map *map);

/* NULL if no play has had these mechanics. */
const vg_elite_cell *vg_elite_map_find(const vg_elite_map *map, vg_set mechanics);

/* Both copy the level if it earns a place: an elite gives way only to a fitter level. False if memory ran
 * out.
 */
bool vg_elite_map_offer_elite(vg_elite_map *map, const uint8_t *tiles, const vg_verdict *verdict,
                              double fitness);
bool vg_elite_map_offer_miss(vg_elite_map *map, const uint8_t *tiles, vg_set mechanics, double shortfall);
