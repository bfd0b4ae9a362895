#include "engine/search.h"

VG_OUT_OF_LINE vg_small_point vg_find_irregular_footing(vg_state *state, vg_sprite *sprite) {
    const vg_level *level = state->level;
    vg_mask bit = UINT64_C(1) << sprite->bit;
    vg_rect *rect = &sprite->rect;
    state->world->across_columns |= bit;
    state->world->across_rows |= bit;
    sprite->footing = VG_IRREGULAR;
    if (!vg_rects_overlap(*rect, level->screen)) {
        state->world->off_screen |= bit;
        sprite->footing |= vg_rects_overlap(*rect, level->outskirts) ? 0 : VG_REMOTE;
        rect->x = vg_within_bounds(rect->x);
        rect->y = vg_within_bounds(rect->y);
    }
    return (vg_small_point){(int16_t)vg_cell_of(level, rect->x), (int16_t)vg_cell_of(level, rect->y)};
}

typedef struct query {
    vg_rect rect;
    const vg_sprite *self;
    vg_point first, last; /* the cells that it covers */
    vg_found *next, *end;
} query;

static void search_tiles(const vg_state *state, query *area, vg_mask mask) {
    const vg_level *level = state->level;
    int width = level->grid.width, height = level->grid.height;
    vg_point first = {area->first.x < 0 ? 0 : area->first.x, area->first.y < 0 ? 0 : area->first.y};
    vg_point last = {area->last.x < width ? area->last.x : width - 1,
                     area->last.y < height ? area->last.y : height - 1};
    for (vg_point at = first; at.y <= last.y; at.y++)
        for (at.x = first.x; at.x <= last.x; at.x++) {
            int cell = at.y * width + at.x;
            for (vg_mask types = level->tiles_at[cell] & mask; types; types &= types - 1)
                if (vg_is_still_tile(state, cell, __builtin_ctzll(types)) && area->next < area->end)
                    *area->next++ = (vg_found){NULL, at, __builtin_ctzll(types)};
        }
}

VG_ALWAYS_INLINE void consider(query *area, vg_sprite *other) {
    if (other != area->self && vg_rects_overlap(area->rect, other->rect) && area->next < area->end)
        *area->next++ = (vg_found){.sprite = other, .type = other->type};
}

/* A record that lies across cells is filed under the first, so for those the search starts further up and
 * left. */
static void search_records(const vg_state *state, query *area, vg_mask types) {
    const vg_level *level = state->level;
    if (vg_are_few(state, types, 8)) {
        for (; types; types &= types - 1)
            VG_EACH_RECORD(other, state, __builtin_ctzll(types))
                consider(area, other);
        return;
    }
    vg_point first = area->first, last = area->last;
    first.x -= types & state->world->across_columns ? level->overhang.x : 0;
    first.y -= types & state->world->across_rows ? level->overhang.y : 0;
    if (last.x - first.x >= level->bucket_columns || last.y - first.y >= level->bucket_rows) {
        first = (vg_point){0, 0}; /* it would wrap around, so take each bucket once */
        last = (vg_point){level->bucket_columns - 1, level->bucket_rows - 1};
    }
    for (int row = first.y; row <= last.y; row++)
        for (int column = first.x; column <= last.x; column++)
            for (vg_ref ref = *vg_bucket(state, column, row); ref; ref = vg_at(state, ref)->next_in_bucket)
                if (types >> vg_at(state, ref)->bit & 1)
                    consider(area, vg_at(state, ref));
}

int vg_search(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self, vg_found *found) {
    const vg_level *level = state->level;
    vg_point first = {vg_cell_of(level, rect.x), vg_cell_of(level, rect.y)};
    vg_point last = {vg_cell_of(level, rect.x + rect.width - 1), vg_cell_of(level, rect.y + rect.height - 1)};
    query area = {rect, self, first, last, found, found + state->room};
    if (mask & state->world->present)
        search_records(state, &area, mask & state->world->present);
    if (mask & level->tile_types)
        search_tiles(state, &area, mask);
    return (int)(area.next - found);
}
