/* Finding what overlaps a rectangle. Each search lists, in no order, up to `state->room` sprites in a mask.
 */
#ifndef VG_ENGINE_SEARCH_H
#define VG_ENGINE_SEARCH_H

#include "engine/position.h"

/* For any rectangle. `self`, which may be NULL, is left out. */
int vg_search(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self, vg_found *found);

/* The tiles that the level has, or had, under a regular sprite. */
VG_ALWAYS_INLINE vg_mask vg_tiles_under(const vg_level *level, const vg_sprite *sprite) {
    const vg_mask *first = &level->tiles_at[vg_cell_index(level, sprite->cell)];
    const vg_mask *below = sprite->footing & VG_ACROSS_ROWS ? first + level->grid.width : first;
    int right = sprite->footing & VG_ACROSS_COLUMNS;
    return first[0] | first[right] | below[0] | below[right];
}

/* The rest is the engine's inner loop, and is compiled into its callers. */

typedef struct vg_query {
    vg_rect rect;
    const vg_sprite *self;
    vg_point first, last; /* the cells that it covers */
    vg_found *next, *end;
} vg_query;

VG_ALWAYS_INLINE void vg_search_tiles(const vg_state *state, vg_query *query, vg_mask mask) {
    const vg_level *level = state->level;
    for (vg_point at = query->first; at.y <= query->last.y; at.y++)
        for (at.x = query->first.x; at.x <= query->last.x; at.x++) {
            int cell = vg_cell_index(level, at);
            for (vg_mask types = level->tiles_at[cell] & mask; types; types &= types - 1)
                if (vg_is_still_tile(state, cell, __builtin_ctzll(types)) && query->next < query->end)
                    *query->next++ = (vg_found){NULL, at, __builtin_ctzll(types)};
        }
}

VG_ALWAYS_INLINE void vg_consider(vg_query *query, vg_sprite *other) {
    if (other != query->self && vg_rects_overlap(query->rect, other->rect) && query->next < query->end) {
        query->next->sprite = other;
        query->next++->type = other->type;
    }
}

/* Whether the records of some types are so few that testing each is quicker than looking them up. */
VG_ALWAYS_INLINE bool vg_are_few(const vg_state *state, vg_mask types) {
    enum {
        FEW = 6
    };
    int cost = types >> VG_SHARED_BIT ? FEW + 1 : 0;
    for (; types && cost <= FEW; types &= types - 1)
        cost += state->world->herds[__builtin_ctzll(types)].records;
    return cost <= FEW;
}

/* A record that lies across cells is filed under the first, so for those the search starts further up and
 * left. */
VG_ALWAYS_INLINE void vg_search_records(const vg_state *state, vg_query *query, vg_mask types) {
    const vg_level *level = state->level;
    const vg_mask *footings = state->world->footings;
    vg_point first = query->first, last = query->last;
    if (types & (footings[1] | footings[2] | footings[3])) {
        if (vg_are_few(state, types)) {
            for (; types; types &= types - 1)
                VG_EACH_RECORD(other, state, __builtin_ctzll(types))
                    vg_consider(query, other);
            return;
        }
        first.x -= types & (footings[VG_ACROSS_COLUMNS] | footings[3]) ? level->overhang.x : 0;
        first.y -= types & (footings[VG_ACROSS_ROWS] | footings[3]) ? level->overhang.y : 0;
    }
    int columns = level->bucket_columns - 1, rows = level->bucket_rows - 1;
    last.x = last.x - first.x > columns ? first.x + columns : last.x;
    last.y = last.y - first.y > rows ? first.y + rows : last.y;
    for (int row = first.y; row <= last.y; row++) {
        const vg_ref *heads = vg_bucket(state, 0, row);
        for (int column = first.x; column <= last.x; column++)
            for (vg_ref ref = heads[column & columns]; ref; ref = vg_at(state, ref)->next_in_bucket)
                if (types & vg_kind_of(state, vg_at(state, ref))->bit)
                    vg_consider(query, vg_at(state, ref));
    }
}

/* For a regular sprite's own rectangle. */
VG_ALWAYS_INLINE int vg_search_around(const vg_state *state, const vg_sprite *sprite, vg_mask tiles,
                                      vg_mask records, vg_found *found) {
    vg_point last = {sprite->cell.x + (sprite->footing & VG_ACROSS_COLUMNS),
                     sprite->cell.y + (sprite->footing >> 1)};
    vg_query query = {sprite->rect, sprite, sprite->cell, last, found, found + state->room};
    if (tiles)
        vg_search_tiles(state, &query, tiles);
    if (records)
        vg_search_records(state, &query, records);
    return (int)(query.next - found);
}

#endif
