/* Path distances between cells, worked out when first needed and then remembered. What stops the avatar
 * depends on its type, on what it holds and on which gates are left, so there is a terrain for each such
 * situation. A gate is something in the way that takes a subgoal to get past: a door, water to fill, fire
 * that needs boots. Situations are told apart by counts, not positions, so a terrain can be slightly out of
 * date. */
#pragma once

#include "agents/heuristic/sprite_cache.h"
#include "base/table.h"

enum {
    VG_MAX_ROUTED_CELLS = 4096, /* a larger level gets no routes */
    VG_NO_ROUTE = 0xFFF
};

typedef struct vg_cell_route {
    uint32_t steps : 12; /* with extra for rough ground and gates, or VG_NO_ROUTE */
    uint32_t gates : 8;
    uint32_t first_gate : 12; /* its cell */
} vg_cell_route;

/* A type that stays in place, or mostly so, and hinders some kinds of avatar. */
typedef struct vg_obstacle {
    int type;
    vg_set stops;
    int resource, amount; /* holding this makes it harmless; or VG_NO_TYPE */
    int roughness;        /* if above 0, it can be crossed at this cost */
    int opener;           /* the subgoal that gets past it, or VG_NO_SUBGOAL */
    vg_group shields;     /* make its cell safe */
} vg_obstacle;

enum {
    VG_MAX_OBSTACLES = 64
};

/* Starts as {0}. */
typedef struct vg_distances {
    const vg_graph *graph;
    int cell_count;
    bool wraps, out_of_memory;
    vg_obstacle obstacles[VG_MAX_OBSTACLES];
    int obstacle_count;
    vg_group portals, fixed_walls, box_walls;
    vg_group made_portals, made_exits; /* portals that the avatar can make, and their exits */

    vg_table index; /* from a terrain's or a row's key to its place in `pages` */
    uint32_t *pages;
    size_t page_count, page_capacity; /* the capacity is in words */
    uint64_t situation;               /* of the state that was last entered */
} vg_distances;

/* Adds the openers of gates to `subgoals`. */
void vg_distances_begin(vg_distances *distances, const vg_sprite_cache *sprites, vg_subgoals *subgoals);
void vg_distances_free(vg_distances *distances);
/* Drops what it remembers, so that terrains are drawn afresh. */
void vg_distances_forget(vg_distances *distances);

/* Call once for each state, before the others. A result of theirs lasts until the next call of any. */
void vg_distances_enter(vg_distances *distances, vg_sprite_cache *sprites);

/* The avatar's route to each cell, and the pushes that bring a thing from each cell to one. NULL if unknown.
 */
const vg_cell_route *vg_distances_walks(vg_distances *distances, vg_sprite_cache *sprites);
const vg_cell_route *vg_distances_pushes(vg_distances *distances, vg_sprite_cache *sprites, int to);

/* The subgoal that gets past the gate in a cell of one of the avatar's routes. */
int vg_distances_opener(const vg_distances *distances, int cell);
