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

_Static_assert(sizeof(ground) == sizeof(uint32_t) && sizeof(vg_distance_field) == sizeof(uint32_t),
               "a word a cell");

void vg_distances_forget(vg_distances *atlas) {
    vg_table_clear(&atlas->index);
    atlas->page_count = 0;
}

void vg_distances_free(vg_distances *atlas) {
    vg_table_free(&atlas->index);
    free(atlas->pages);
}

static bool hinders(const vg_obstacle *obstacle, const vg_sprite_cache *scene) {
    return vg_set_has(&obstacle->stops, scene->avatar_type) &&
           (obstacle->resource == VG_NO_TYPE ||
            vg_state_resource(scene->state, obstacle->resource) < obstacle->amount);
}

void vg_distances_enter(vg_distances *atlas, vg_sprite_cache *scene) {
    if (atlas->page_count * (size_t)atlas->cell_count > MAX_WORDS)
        vg_distances_forget(atlas);
    uint64_t situation = 2;
    for (const vg_obstacle *obstacle = atlas->obstacles; obstacle < atlas->obstacles + atlas->obstacle_count;
         obstacle++) {
        int count = obstacle->roughness ? 1 : vg_state_count_exact(scene->state, obstacle->type);
        situation =
            situation * UINT64_C(0x9E3779B97F4A7C15) + (uint64_t)(hinders(obstacle, scene) ? count : 0);
    }
    VG_EACH_SPOT(portal, scene, &atlas->made_portals)
        situation = vg_mix(situation + (uint64_t)vg_sprite_cache_cell(scene, portal));
    VG_EACH_SPOT(landing, scene, &atlas->landings)
        situation = vg_mix(situation - (uint64_t)vg_sprite_cache_cell(scene, landing));
    atlas->situation = situation;
}

static uint64_t key_of(uint64_t situation, int cell) {
    return vg_mix(situation * 8191 + (uint64_t)(cell + 1));
}

/* The row of a cell, or for -1 the terrain. NULL if it has not been made. */
static void *find_page(const vg_distances *atlas, uint64_t situation, int cell) {
    uint32_t number = vg_table_get(&atlas->index, key_of(situation, cell));
    return number ? atlas->pages + (size_t)(number - 1) * (size_t)atlas->cell_count : NULL;
}

/* Makes room for a terrain and a row, so that the first does not move when the second is added. */
static bool reserve_pages(vg_distances *atlas) {
    if (atlas->cell_count > VG_DISTANCES_CELLS)
        return false;
    size_t words = (atlas->page_count + 2) * (size_t)atlas->cell_count;
    atlas->out_of_memory |=
        !vg_table_reserve(&atlas->index, 2) || !VG_RESERVE(atlas->pages, atlas->page_capacity, words);
    return !atlas->out_of_memory;
}

static void *add_page(vg_distances *atlas, uint64_t situation, int cell, int filling) {
    *vg_table_put(&atlas->index, key_of(situation, cell)) = (uint32_t)++atlas->page_count;
    return memset(find_page(atlas, situation, cell), filling, (size_t)atlas->cell_count * sizeof(uint32_t));
}

/* The cells to the left, right, top and bottom, or -1. */
static inline void find_neighbours(const vg_distances *atlas, int width, int cell, int next[4]) {
    int column = cell % width, count = atlas->cell_count;
    next[0] = column > 0 ? cell - 1 : atlas->wraps ? cell + width - 1 : -1;
    next[1] = column < width - 1 ? cell + 1 : atlas->wraps ? cell - column : -1;
    next[2] = cell >= width ? cell - width : atlas->wraps ? cell + count - width : -1;
    next[3] = cell + width < count ? cell + width : atlas->wraps ? column : -1;
}

/* ---- Walking ---- */

static void draw_obstacle(const vg_distances *atlas, vg_sprite_cache *scene, int index, ground *terrain) {
    const vg_obstacle *obstacle = &atlas->obstacles[index];
    bool is_gate = obstacle->opener != VG_NO_SUBGOAL;
    unsigned cost = obstacle->roughness ? (unsigned)obstacle->roughness : is_gate ? GATE_COST : IMPASSABLE;
    bool is_shielded[VG_DISTANCES_CELLS];
    memset(is_shielded, 0, (size_t)atlas->cell_count);
    VG_EACH_SPOT(shield, scene, &obstacle->shields)
        is_shielded[vg_sprite_cache_cell(scene, shield)] =
            !vg_set_has(&atlas->graph->movers, obstacle->shields.items[shield_index]);
    vg_spots spots = vg_sprite_cache_spots(scene, obstacle->type);
    for (int i = 0; i < spots.count; i++) {
        int cell = vg_sprite_cache_cell(scene, &spots.items[i]);
        if (cost > terrain[cell].cost && !is_shielded[cell])
            terrain[cell] = (ground){.cost = cost, .gate = is_gate ? (unsigned)index + 1 : 0};
    }
}

/* Of a portal's several exits, the terrain knows one. */
static void draw_terrain(const vg_distances *atlas, vg_sprite_cache *scene, ground *terrain) {
    for (int cell = 0; cell < atlas->cell_count; cell++)
        terrain[cell].cost = 1;
    for (int i = 0; i < atlas->obstacle_count; i++)
        if (hinders(&atlas->obstacles[i], scene))
            draw_obstacle(atlas, scene, i, terrain);
    VG_EACH_SPOT(portal, scene, &atlas->portals) {
        const vg_type *type = &atlas->graph->rules->types[atlas->portals.items[portal_index]];
        vg_group exits = vg_group_of(vg_type_list_set(type->traits.stype));
        VG_EACH_SPOT(exit, scene, &exits)
            terrain[vg_sprite_cache_cell(scene, portal)].exit =
                (unsigned)vg_sprite_cache_cell(scene, exit) + 1;
    }
}

/* Dial's algorithm. The cost lies in leaving a cell, so the first route to reach one is a shortest. */
static void find_walks(const vg_distances *atlas, int width, const ground *terrain, int from, int landing,
                       vg_distance_field *routes) {
    int16_t buckets[BUCKETS], behind[VG_DISTANCES_CELLS];
    memset(buckets, -1, sizeof buckets);
    routes[from] = (vg_distance_field){0};
    buckets[1] = (int16_t)from;
    behind[from] = -1;
    for (unsigned steps = 1, waiting = 1; (waiting > 0 || landing >= 0) && steps < VG_NO_ROUTE; steps++) {
        int cell = buckets[steps % BUCKETS];
        if (steps == PORTAL_COST && landing >= 0 && routes[landing].steps == VG_NO_ROUTE) {
            routes[landing] = (vg_distance_field){.steps = steps};
            behind[landing] = (int16_t)cell;
            cell = landing;
            waiting++;
        }
        landing = steps < PORTAL_COST ? landing : -1;
        for (buckets[steps % BUCKETS] = -1; cell >= 0; cell = behind[cell], waiting--) {
            vg_distance_field route = routes[cell];
            route.steps = steps;
            if (terrain[cell].gate && cell != from && route.gates++ == 0)
                route.first_gate = (unsigned)cell;
            int next[4] = {(int)terrain[cell].exit - 1, -1, -1, -1};
            if (!terrain[cell].exit || cell == from)
                find_neighbours(atlas, width, cell, next);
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

const vg_distance_field *vg_distances_walks(vg_distances *atlas, vg_sprite_cache *scene) {
    int from = vg_sprite_cache_cell(scene, &scene->avatar);
    vg_distance_field *routes = find_page(atlas, atlas->situation, from);
    if (routes || !reserve_pages(atlas))
        return routes;
    ground *terrain = find_page(atlas, atlas->situation, -1);
    if (!terrain)
        draw_terrain(atlas, scene, terrain = add_page(atlas, atlas->situation, -1, 0));
    routes = add_page(atlas, atlas->situation, from, 0xFF);
    int landing = -1;
    VG_EACH_SPOT(spot, scene, &atlas->landings)
        landing = vg_sprite_cache_cell(scene, spot);
    find_walks(atlas, scene->width, terrain, from, landing, routes);
    return routes;
}

int vg_distances_opener(const vg_distances *atlas, int cell) {
    const ground *terrain = find_page(atlas, atlas->situation, -1);
    return atlas->obstacles[terrain[cell].gate - 1].opener;
}

/* ---- Pushing ---- */

/* Backwards from the destination: a thing comes from a neighbour that has room behind it for the avatar. */
static void find_pushes(const vg_distances *atlas, int width, const uint32_t *terrain, int to,
                        vg_distance_field *routes) {
    int16_t queue[VG_DISTANCES_CELLS];
    queue[0] = (int16_t)to;
    routes[to] = (vg_distance_field){0};
    for (int head = 0, tail = 1; head < tail; head++) {
        int next[4], behind[4];
        find_neighbours(atlas, width, queue[head], next);
        for (int i = 0; i < 4; i++) {
            if (next[i] < 0 || (terrain[next[i]] & STOPS_BOX) || routes[next[i]].steps != VG_NO_ROUTE)
                continue;
            find_neighbours(atlas, width, next[i], behind);
            unsigned steps = routes[queue[head]].steps + 1U;
            if (behind[i] < 0 || (terrain[behind[i]] & STOPS_AVATAR) || steps == VG_NO_ROUTE)
                continue;
            routes[next[i]] = (vg_distance_field){.steps = steps};
            queue[tail++] = (int16_t)next[i];
        }
    }
}

const vg_distance_field *vg_distances_pushes(vg_distances *atlas, vg_sprite_cache *scene, int to) {
    vg_distance_field *routes = find_page(atlas, PUSHING, to);
    if (routes || !reserve_pages(atlas))
        return routes;
    uint32_t *terrain = find_page(atlas, PUSHING, -1);
    if (!terrain) {
        terrain = add_page(atlas, PUSHING, -1, 0);
        VG_EACH_SPOT(wall, scene, &atlas->box_walls)
            terrain[vg_sprite_cache_cell(scene, wall)] |= STOPS_BOX;
        VG_EACH_SPOT(wall, scene, &atlas->fixed_walls)
            terrain[vg_sprite_cache_cell(scene, wall)] |= STOPS_AVATAR;
    }
    routes = add_page(atlas, PUSHING, to, 0xFF);
    find_pushes(atlas, scene->width, terrain, to, routes);
    return routes;
}
