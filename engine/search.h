/* Finding what overlaps a rectangle. This is the engine's inner loop, so it is compiled into each of its
 * callers. */
#ifndef VG_ENGINE_SEARCH_H
#define VG_ENGINE_SEARCH_H

#include "engine/contacts.h"
#include "engine/sprites.h"

#define VG_ALWAYS_INLINE static inline __attribute__((always_inline))

/* Up to this many records are quicker to test one by one than to look up by position. */
enum {
    VG_FEW_RECORDS = 4
};

typedef struct vg_query {
    vg_rect rect;
    vg_mask mask;
    const vg_sprite *self;
    vg_found *found;
    int count;
} vg_query;

VG_ALWAYS_INLINE void vg_consider(const vg_state *state, vg_query *query, vg_sprite *other) {
    if (vg_rects_overlap(query->rect, other->rect) && other != query->self && query->count < state->room) {
        vg_found *found = &query->found[query->count++];
        found->sprite = other;
        found->type = other->type;
    }
}

VG_ALWAYS_INLINE void vg_search_bucket(const vg_state *state, vg_query *query, int column, int row) {
    for (vg_ref ref = *vg_bucket(state, column, row); ref; ref = vg_at(state, ref)->next_in_bucket)
        if (query->mask & vg_mask_of(vg_at(state, ref)->type))
            vg_consider(state, query, vg_at(state, ref));
}

VG_ALWAYS_INLINE bool vg_are_few(const vg_state *state, vg_mask types) {
    int records = types >> VG_SHARED_BIT ? VG_FEW_RECORDS + 1 : 0;
    for (; types && records <= VG_FEW_RECORDS; types &= types - 1)
        records += state->world->herds[__builtin_ctzll(types)].records;
    return records <= VG_FEW_RECORDS;
}

/* A record is filed under the cell of its top left corner, so the search starts a sprite's size up and to the
 * left. */
VG_ALWAYS_INLINE void vg_search_records(const vg_state *state, vg_query *query, vg_point first,
                                        vg_point last) {
    const vg_level *level = state->level;
    vg_mask types = query->mask & state->world->present;
    if (state->world->off_grid) {
        if (vg_are_few(state, types)) {
            for (; types; types &= types - 1)
                VG_EACH_RECORD(other, state, __builtin_ctzll(types))
                    vg_consider(state, query, other);
            return;
        }
        first.x = vg_cell_of(level, query->rect.x - level->widest + 1);
        first.y = vg_cell_of(level, query->rect.y - level->tallest + 1);
    }
    if (last.x - first.x >= level->bucket_columns)
        last.x = first.x + level->bucket_columns - 1;
    if (last.y - first.y >= level->bucket_rows)
        last.y = first.y + level->bucket_rows - 1;
    for (int row = first.y; row <= last.y; row++)
        for (int column = first.x; column <= last.x; column++)
            vg_search_bucket(state, query, column, row);
}

VG_ALWAYS_INLINE void vg_search_tiles(const vg_state *state, vg_query *query, vg_point first, vg_point last) {
    const vg_level *level = state->level;
    int width = level->grid.width, height = level->grid.height;
    first = (vg_point){first.x < 0 ? 0 : first.x, first.y < 0 ? 0 : first.y};
    last = (vg_point){last.x < width ? last.x : width - 1, last.y < height ? last.y : height - 1};
    for (int y = first.y; y <= last.y; y++)
        for (int x = first.x; x <= last.x; x++) {
            const vg_cell *cell = &level->cells[y * width + x];
            for (vg_mask types = cell->tiles & query->mask; types; types &= types - 1) {
                int type = __builtin_ctzll(types);
                if (vg_is_still_tile(state, cell, type) && query->count < state->room)
                    query->found[query->count++] = (vg_found){.cell = {x, y}, .type = type};
            }
        }
}

VG_ALWAYS_INLINE int vg_search_inline(const vg_state *state, vg_rect rect, vg_mask mask,
                                      const vg_sprite *self, vg_found *found) {
    const vg_level *level = state->level;
    vg_query query = {rect, mask, self, found, 0};
    vg_point first = {vg_cell_of(level, rect.x), vg_cell_of(level, rect.y)};
    vg_point last = {vg_cell_of(level, rect.x + rect.width - 1), vg_cell_of(level, rect.y + rect.height - 1)};
    if (mask & level->tile_types)
        vg_search_tiles(state, &query, first, last);
    if (mask & state->world->present)
        vg_search_records(state, &query, first, last);
    return query.count;
}

#endif
