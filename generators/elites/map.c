#include "generators/elites/map.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

void vg_elite_map_free(vg_elite_map *map) {
    for (int i = 0; i < map->count; i++) {
        free(map->cells[i].elite);
        for (int k = 0; k < map->cells[i].miss_count; k++)
            free(map->cells[i].misses[k]);
    }
    free(map->cells);
    free(map->slots);
    *map = (vg_elite_map){.area = map->area};
}

/* The slot that holds these mechanics, or else the empty one where they belong. */
static int *slot_for(const vg_elite_map *map, vg_set mechanics) {
    uint64_t hash = 0;
    for (int i = 0; i < VG_SET_WORDS; i++)
        hash = vg_mix(hash ^ mechanics.words[i]);
    for (;; hash++) {
        int *slot = &map->slots[hash & (map->slot_count - 1)];
        if (!*slot || vg_set_equal(map->cells[*slot - 1].mechanics, mechanics))
            return slot;
    }
}

const vg_elite_cell *vg_elite_map_find(const vg_elite_map *map, vg_set mechanics) {
    int number = map->slots ? *slot_for(map, mechanics) : 0;
    return number ? &map->cells[number - 1] : NULL;
}

static bool make_room(vg_elite_map *map) {
    if (!VG_RESERVE(map->cells, map->capacity, (size_t)map->count + 1))
        return false;
    if (2 * (size_t)map->count < map->slot_count)
        return true;
    size_t slot_count = map->slot_count ? 2 * map->slot_count : 64;
    int *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(map->slots);
    map->slots = slots;
    map->slot_count = slot_count;
    for (int i = 0; i < map->count; i++)
        *slot_for(map, map->cells[i].mechanics) = i + 1;
    return true;
}

static vg_elite_cell *cell_for(vg_elite_map *map, vg_set mechanics) {
    if (!make_room(map))
        return NULL;
    int *slot = slot_for(map, mechanics);
    if (!*slot) {
        map->cells[map->count++] = (vg_elite_cell){.mechanics = mechanics};
        *slot = map->count;
    }
    return &map->cells[*slot - 1];
}

bool vg_elite_map_offer_elite(vg_elite_map *map, const uint8_t *tiles, const vg_verdict *verdict,
                              double fitness) {
    vg_elite_cell *cell = cell_for(map, verdict->mechanics);
    if (!cell)
        return false;
    if (cell->elite && cell->elite->fitness >= fitness)
        return true;
    if (!cell->elite) {
        if (!(cell->elite = malloc(sizeof *cell->elite + (size_t)map->area)))
            return false;
        map->common = map->elite_count++ ? vg_set_common(map->common, cell->mechanics) : cell->mechanics;
    }
    cell->elite->fitness = fitness;
    cell->elite->verdict = *verdict;
    memcpy(cell->elite->tiles, tiles, (size_t)map->area);
    return true;
}

bool vg_elite_map_offer_miss(vg_elite_map *map, const uint8_t *tiles, vg_set mechanics, double shortfall) {
    vg_elite_cell *cell = cell_for(map, mechanics);
    if (!cell)
        return false;
    /* A newcomer goes ahead of its equals, so that a population on a plateau keeps drifting. */
    int rank = 0;
    while (rank < cell->miss_count && cell->misses[rank]->shortfall < shortfall)
        rank++;
    if (rank == VG_MAX_INFEASIBLE)
        return true;
    vg_near_miss *miss = cell->miss_count == VG_MAX_INFEASIBLE ? cell->misses[--cell->miss_count]
                                                               : malloc(sizeof *miss + (size_t)map->area);
    if (!miss)
        return false;
    miss->shortfall = shortfall;
    memcpy(miss->tiles, tiles, (size_t)map->area);
    for (int i = cell->miss_count++; i > rank; i--)
        cell->misses[i] = cell->misses[i - 1];
    cell->misses[rank] = miss;
    return true;
}
