/* A search as JSON, whole: what is loaded goes on exactly as what was saved would have. */
#include "generators/elites/illumination.h"
#include "generators/run/dataset.h"

#include <limits.h>

static void save_cell(vg_buffer *out, const vg_elite_cell *cell, int area) {
    vg_json_begin(out, NULL, '{');
    vg_save_set(out, "mechanics", cell->mechanics);
    if (cell->elite) {
        vg_save_tiles(out, "elite", cell->elite->tiles, area);
        vg_json_real(out, "fitness", cell->elite->fitness);
        vg_save_verdict(out, "verdict", &cell->elite->verdict);
    }
    /* The furthest first, since a newcomer goes ahead of its equals. */
    vg_json_begin(out, "misses", '[');
    for (int rank = cell->miss_count - 1; rank >= 0; rank--) {
        vg_json_real(out, NULL, cell->misses[rank]->shortfall);
        vg_save_tiles(out, NULL, cell->misses[rank]->tiles, area);
    }
    vg_buffer_text(out, "]}");
}

void vg_illumination_save_state(const vg_illumination *search, vg_buffer *out) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "iteration", search->iteration);
    vg_json_integer(out, "simulated", search->simulated);
    if (search->dataset)
        vg_json_integer(out, "recorded", (int64_t)search->dataset->count);
    VG_JSON_LIST(out, "flaws")
        for (int flaw = 0; flaw < VG_FLAW_COUNT; flaw++)
            vg_json_integer(out, NULL, search->flaws[flaw]);
    VG_JSON_LIST(out, "history")
        for (size_t i = 0; i < search->history_count; i++) {
            const vg_coverage *point = &search->history[i];
            vg_buffer_printf(out, "%s[%d,%d,%d]", i ? "," : "", point->iteration, point->cells,
                             point->elites);
        }
    vg_json_begin(out, "cells", '[');
    for (int i = 0; i < search->map.count; i++)
        save_cell(out, &search->map.cells[i], search->map.area);
    vg_buffer_text(out, "]}");
}

/* These return false if memory ran out. `grid` is scratch memory. */

static bool load_cell(vg_loader *loader, const cJSON *cell, vg_elite_map *map, vg_grid *grid) {
    if (vg_field_of(cell, "elite")) {
        vg_verdict verdict;
        vg_load_verdict(loader, vg_field_of(cell, "verdict"), &verdict);
        vg_load_tiles(loader, vg_field_of(cell, "elite"), grid);
        if (!vg_elite_map_offer_elite(map, grid->tiles, &verdict,
                                      vg_load_number(loader, vg_field_of(cell, "fitness"), 0, 1)))
            return false;
    }
    vg_set mechanics = vg_load_mechanics(loader, vg_field_of(cell, "mechanics"));
    const cJSON *misses = vg_field_of(cell, "misses");
    loader->is_damaged |= !cJSON_IsArray(misses) || cJSON_GetArraySize(misses) % 2 != 0;
    for (const cJSON *miss = misses ? misses->child : NULL; miss && miss->next; miss = miss->next->next) {
        vg_load_tiles(loader, miss->next, grid);
        if (!vg_elite_map_offer_miss(map, grid->tiles, mechanics,
                                     vg_load_number(loader, miss, 0, VG_FLAW_COUNT)))
            return false;
    }
    return true;
}

static bool load_state(vg_loader *loader, const cJSON *state, vg_illumination *search, vg_grid *grid) {
    const cJSON *history = vg_field_of(state, "history"), *cells = vg_field_of(state, "cells");
    search->iteration = vg_load_int(loader, state, "iteration", 0, INT_MAX);
    search->simulated = vg_load_count(loader, vg_field_of(state, "simulated"));
    for (int flaw = 0; flaw < VG_FLAW_COUNT && flaw < cJSON_GetArraySize(vg_field_of(state, "flaws")); flaw++)
        search->flaws[flaw] = vg_load_count(loader, cJSON_GetArrayItem(vg_field_of(state, "flaws"), flaw));
    loader->is_damaged |= !cJSON_IsArray(history) || !cJSON_IsArray(cells);
    if (!VG_RESERVE(search->history, search->history_capacity, (size_t)cJSON_GetArraySize(history) + 1))
        return false;
    VG_EACH_JSON(item, history) {
        int values[3];
        for (int i = 0; i < VG_LENGTH(values); i++)
            values[i] = (int)vg_load_number(loader, cJSON_GetArrayItem(item, i), 0, INT_MAX);
        search->history[search->history_count++] = (vg_coverage){values[0], values[1], values[2]};
    }
    VG_EACH_JSON(item, cells)
        if (!load_cell(loader, item, &search->map, grid))
            return false;
    return true;
}

bool vg_illumination_load_state(vg_illumination *search, vg_loader *loader, const cJSON *state) {
    VG_SCOPED(vg_grid) grid = {0};
    return vg_grid_new(&grid, search->plan.width, search->plan.height, VG_BLANK) &&
           load_state(loader, state, search, &grid);
}
