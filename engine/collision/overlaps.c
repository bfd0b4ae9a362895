#include "engine/collision/overlaps.h"

VG_OUT_OF_LINE vg_small_point vg_find_irregular_footing(vg_state *state, vg_sprite *sprite) {
    const vg_level *level = state->level;
    vg_world *world = state->world;
    vg_mask bit = UINT64_C(1) << sprite->bit;
    vg_rect *rect = &sprite->rect;
    bool remote = !vg_rects_overlap(*rect, level->padded_screen), odd = sprite->flags & VG_ODD_SIZE;
    if (remote && !vg_is_within_bounds(*rect)) {
        rect->x = vg_within_bounds(rect->x);
        rect->y = vg_within_bounds(rect->y);
    }
    if (remote && (sprite->footing & VG_REMOTE) && (state->game->strays & bit))
        return sprite->cell;
    sprite->footing = remote ? VG_IRREGULAR | VG_REMOTE : VG_IRREGULAR;
    if (remote || !vg_rects_overlap(*rect, level->screen))
        world->off_screen |= bit;
    vg_point cell = {vg_cell_of(level, rect->x), vg_cell_of(level, rect->y)};
    if (remote || odd || rect->x != cell.x * level->block)
        world->across_columns |= bit;
    if (remote || odd || rect->y != cell.y * level->block)
        world->across_rows |= bit;
    return (vg_small_point){(int16_t)cell.x, (int16_t)cell.y};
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
    vg_mask one_by_one = vg_are_few(state, types, 8) ? types
                         : vg_rect_contains(level->padded_screen, area->rect)
                             ? 0
                             : types & state->game->strays & state->world->off_screen;
    types &= ~one_by_one;
    for (; one_by_one; one_by_one &= one_by_one - 1)
        VG_EACH_RECORD(other, state, __builtin_ctzll(one_by_one))
            consider(area, other);
    if (!types)
        return;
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

int vg_find_overlaps(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self,
                     vg_found *found) {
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
