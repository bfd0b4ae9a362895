#include "engine/search.h"

int vg_search(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self, vg_found *found) {
    const vg_level *level = state->level;
    vg_mask records = mask & state->world->present;
    vg_mask tiles = vg_rects_overlap(rect, level->screen) ? mask & level->tile_types : 0;
    if (!(tiles | records))
        return 0;
    vg_point first = {vg_cell_of(level, rect.x), vg_cell_of(level, rect.y)};
    vg_point last = {vg_cell_of(level, rect.x + rect.width - 1), vg_cell_of(level, rect.y + rect.height - 1)};
    vg_query query = {rect, self, first, last, found, found + state->room};
    if (records)
        vg_search_records(state, &query, records);
    if (tiles) {
        int width = level->grid.width, height = level->grid.height;
        query.first = (vg_point){first.x < 0 ? 0 : first.x, first.y < 0 ? 0 : first.y};
        query.last = (vg_point){last.x < width ? last.x : width - 1, last.y < height ? last.y : height - 1};
        vg_search_tiles(state, &query, tiles);
    }
    return (int)(query.next - found);
}
