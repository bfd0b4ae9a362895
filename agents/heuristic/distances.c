/* Terrains and rows of routes are pages of a word for each cell, found through one table. */
#include "agents/heuristic/distances.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_WORDS = 2 << 20,
    GATE_COST = 30,
    PORTAL_COST = 40, /* of making a way in to an exit that is there */
    BUCKETS = 32,     /* more than any cost */
    IMPASSABLE = 63,
    PUSHING = 1, /* the situation whose terrain says where things can be pushed */
    STOPS_BOX = 1,
    STOPS_AVATAR = 2
};

/* A cell of a terrain. */
typedef struct ground {
    uint32_t cost : 6;  /* of leaving it */
    uint32_t gate : 7;  /* an obstacle's index plus 1, or 0 */
    uint32_t exit : 13; /* for a portal, the cell that it leads to plus 1 */
} ground;

_Static_assert(sizeof(ground) == sizeof(uint32_t) && sizeof(vg_cell_route) == sizeof(uint32_t),
               "a word a cell");

void vg_distances_forget(vg_distances *distances) {
    vg_table_clear(&distances->index);
    distances->page_count = 0;
}

void vg_distances_free(vg_distances *distances) {
    vg_table_free(&distances->index);
    free(distances->pages);
}

static bool hinders(const vg_obstacle *obstacle, const vg_sprite_cache *sprites) {
    return vg_set_has(&obstacle->stops, sprites->avatar_type) &&
           (obstacle->resource == VG_NO_TYPE ||
            vg_state_resource(sprites->state, obstacle->resource) < obstacle->amount);
}

void vg_distances_enter(vg_distances *distances, vg_sprite_cache *sprites) {
    if (distances->page_count * (size_t)distances->cell_count > MAX_WORDS)
        vg_distances_forget(distances);
    uint64_t situation = 2;
    VG_EACH(const vg_obstacle, obstacle, distances->obstacles, distances->obstacle_count) {
        int count = obstacle->roughness ? 1 : vg_state_count_exact(sprites->state, obstacle->type);
        situation =
            situation * UINT64_C(0x9E3779B97F4A7C15) + (uint64_t)(hinders(obstacle, sprites) ? count : 0);
    }
    VG_EACH_SPOT(portal, sprites, &distances->made_portals)
        situation = vg_mix(situation + (uint64_t)vg_sprite_cache_cell(sprites, portal));
    VG_EACH_SPOT(landing, sprites, &distances->made_exits)
        situation = vg_mix(situation - (uint64_t)vg_sprite_cache_cell(sprites, landing));
    distances->situation = situation;
}

static uint64_t key_of(uint64_t situation, int cell) {
    return vg_mix(situation * 8191 + (uint64_t)(cell + 1));
}

/* The row of a cell, or for -1 the terrain. NULL if it has not been made. */
static void *find_page(const vg_distances *distances, uint64_t situation, int cell) {
    uint32_t number = vg_table_get(&distances->index, key_of(situation, cell));
    return number ? distances->pages + (size_t)(number - 1) * (size_t)distances->cell_count : NULL;
}

/* Makes room for a terrain and a row, so that the first does not move when the second is added. */
static bool reserve_pages(vg_distances *distances) {
    if (distances->cell_count > VG_MAX_ROUTED_CELLS)
        return false;
    size_t words = (distances->page_count + 2) * (size_t)distances->cell_count;
    distances->out_of_memory |= !vg_table_reserve(&distances->index, 2) ||
                                !VG_RESERVE(distances->pages, distances->page_capacity, words);
    return !distances->out_of_memory;
}

static void *add_page(vg_distances *distances, uint64_t situation, int cell, int filling) {
    *vg_table_put(&distances->index, key_of(situation, cell)) = (uint32_t)++distances->page_count;
    return memset(find_page(distances, situation, cell), filling,
                  (size_t)distances->cell_count * sizeof(uint32_t));
}

/* The cells to the left, right, top and bottom, or -1. */
static inline void find_neighbours(const vg_distances *distances, int width, int cell, int next[4]) {
    int column = cell % width, count = distances->cell_count;
    next[0] = column > 0 ? cell - 1 : distances->wraps ? cell + width - 1 : -1;
    next[1] = column < width - 1 ? cell + 1 : distances->wraps ? cell - column : -1;
    next[2] = cell >= width ? cell - width : distances->wraps ? cell + count - width : -1;
    next[3] = cell + width < count ? cell + width : distances->wraps ? column : -1;
}

/* ---- Walking ---- */

static void draw_obstacle(const vg_distances *distances, vg_sprite_cache *sprites, int index,
                          ground *terrain) {
    const vg_obstacle *obstacle = &distances->obstacles[index];
    bool is_gate = obstacle->opener != VG_NO_SUBGOAL;
    unsigned cost = obstacle->roughness ? (unsigned)obstacle->roughness : is_gate ? GATE_COST : IMPASSABLE;
    bool is_shielded[VG_MAX_ROUTED_CELLS];
    memset(is_shielded, 0, (size_t)distances->cell_count);
    VG_EACH_SPOT(shield, sprites, &obstacle->shields)
        is_shielded[vg_sprite_cache_cell(sprites, shield)] =
            !vg_set_has(&distances->graph->movers, obstacle->shields.items[shield_index]);
    vg_spots spots = vg_sprite_cache_spots(sprites, obstacle->type);
    for (int i = 0; i < spots.count; i++) {
        int cell = vg_sprite_cache_cell(sprites, &spots.items[i]);
        if (cost > terrain[cell].cost && !is_shielded[cell])
            terrain[cell] = (ground){.cost = cost, .gate = is_gate ? (unsigned)index + 1 : 0};
    }
}

/* Of a portal's several exits, the terrain knows one. */
static void draw_terrain(const vg_distances *distances, vg_sprite_cache *sprites, ground *terrain) {
    for (int cell = 0; cell < distances->cell_count; cell++)
        terrain[cell].cost = 1;
    for (int i = 0; i < distances->obstacle_count; i++)
        if (hinders(&distances->obstacles[i], sprites))
            draw_obstacle(distances, sprites, i, terrain);
    VG_EACH_SPOT(portal, sprites, &distances->portals) {
        const vg_type *type = &distances->graph->rules->types[distances->portals.items[portal_index]];
        vg_group exits = vg_group_of(vg_type_list_set(type->traits.stype));
        VG_EACH_SPOT(exit, sprites, &exits)
            terrain[vg_sprite_cache_cell(sprites, portal)].exit =
                (unsigned)vg_sprite_cache_cell(sprites, exit) + 1;
    }
}

/* Dial's algorithm. The cost lies in leaving a cell, so the first route to reach one is a shortest. */
static void find_walks(const vg_distances *distances, int width, const ground *terrain, int from, int landing,
                       vg_cell_route *routes) {
    int16_t buckets[BUCKETS], behind[VG_MAX_ROUTED_CELLS];
    memset(buckets, -1, sizeof buckets);
    routes[from] = (vg_cell_route){0};
    buckets[1] = (int16_t)from;
    behind[from] = -1;
    for (unsigned steps = 1, waiting = 1; (waiting > 0 || landing >= 0) && steps < VG_NO_ROUTE; steps++) {
        int cell = buckets[steps % BUCKETS];
        if (steps == PORTAL_COST && landing >= 0 && routes[landing].steps == VG_NO_ROUTE) {
            routes[landing] = (vg_cell_route){.steps = steps};
            behind[landing] = (int16_t)cell;
            cell = landing;
            waiting++;
        }
        landing = steps < PORTAL_COST ? landing : -1;
        for (buckets[steps % BUCKETS] = -1; cell >= 0; cell = behind[cell], waiting--) {
            vg_cell_route route = routes[cell];
            route.steps = steps;
            if (terrain[cell].gate && cell != from && route.gates++ == 0)
                route.first_gate = (unsigned)cell;
            int next[4] = {(int)terrain[cell].exit - 1, -1, -1, -1};
            if (!terrain[cell].exit || cell == from)
                find_neighbours(distances, width, cell, next);
            for (int i = 0; i < 4; i++) {
                if (next[i] < 0 || routes[next[i]].steps != VG_NO_ROUTE)
                    continue;
                routes[next[i]] = route;
                if (terrain[next[i]].cost == IMPASSABLE)
                    continue;
                int16_t *bucket = &buckets[(steps + terrain[next[i]].cost) % BUCKETS];
                behind[next[i]] = *bucket;
                *bucket = (int16_t)next[i];
                waiting++;
            }
        }
    }
}

const vg_cell_route *vg_distances_walks(vg_distances *distances, vg_sprite_cache *sprites) {
    int from = vg_sprite_cache_cell(sprites, &sprites->avatar);
    vg_cell_route *routes = find_page(distances, distances->situation, from);
    if (routes || !reserve_pages(distances))
        return routes;
    ground *terrain = find_page(distances, distances->situation, -1);
    if (!terrain)
        draw_terrain(distances, sprites, terrain = add_page(distances, distances->situation, -1, 0));
    routes = add_page(distances, distances->situation, from, 0xFF);
    int landing = -1;
    VG_EACH_SPOT(spot, sprites, &distances->made_exits)
        landing = vg_sprite_cache_cell(sprites, spot);
    find_walks(distances, sprites->width, terrain, from, landing, routes);
    return routes;
}

int vg_distances_opener(const vg_distances *distances, int cell) {
    const ground *terrain = find_page(distances, distances->situation, -1);
    return distances->obstacles[terrain[cell].gate - 1].opener;
}

/* ---- Pushing ---- */

/* Backwards from the destination: a thing comes from a neighbour that has room behind it for the avatar. */
static void find_pushes(const vg_distances *distances, int width, const uint32_t *terrain, int to,
                        vg_cell_route *routes) {
    int16_t queue[VG_MAX_ROUTED_CELLS];
    queue[0] = (int16_t)to;
    routes[to] = (vg_cell_route){0};
    for (int head = 0, tail = 1; head < tail; head++) {
        int next[4], behind[4];
        find_neighbours(distances, width, queue[head], next);
        for (int i = 0; i < 4; i++) {
            if (next[i] < 0 || (terrain[next[i]] & STOPS_BOX) || routes[next[i]].steps != VG_NO_ROUTE)
                continue;
            find_neighbours(distances, width, next[i], behind);
            unsigned steps = routes[queue[head]].steps + 1U;
            if (behind[i] < 0 || (terrain[behind[i]] & STOPS_AVATAR) || steps == VG_NO_ROUTE)
                continue;
            routes[next[i]] = (vg_cell_route){.steps = steps};
            queue[tail++] = (int16_t)next[i];
        }
    }
}

const vg_cell_route *vg_distances_pushes(vg_distances *distances, vg_sprite_cache *sprites, int to) {
    vg_cell_route *routes = find_page(distances, PUSHING, to);
    if (routes || !reserve_pages(distances))
        return routes;
    uint32_t *terrain = find_page(distances, PUSHING, -1);
    if (!terrain) {
        terrain = add_page(distances, PUSHING, -1, 0);
        VG_EACH_SPOT(wall, sprites, &distances->box_walls)
            terrain[vg_sprite_cache_cell(sprites, wall)] |= STOPS_BOX;
        VG_EACH_SPOT(wall, sprites, &distances->fixed_walls)
            terrain[vg_sprite_cache_cell(sprites, wall)] |= STOPS_AVATAR;
    }
    routes = add_page(distances, PUSHING, to, 0xFF);
    find_pushes(distances, sprites->width, terrain, to, routes);
    return routes;
}
