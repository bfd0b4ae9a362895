/* Finding what overlaps a rectangle. Each search lists, in no order, up to `state->room` sprites in a mask.
 */
#pragma once

#include "engine/collision/position.h"

/* For any rectangle. `self`, which may be NULL, is left out. */
int vg_find_overlaps(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self,
                     vg_found *found);

/* The tiles that the level has, or had, under a regular sprite. */
VG_ALWAYS_INLINE vg_mask vg_tiles_under(const vg_level *level, const vg_sprite *sprite) {
    const vg_mask *first = &level->tiles_at[sprite->cell.y * level->grid.width + sprite->cell.x];
    const vg_mask *below = sprite->footing & VG_ACROSS_ROWS ? first + level->grid.width : first;
    int right = sprite->footing & VG_ACROSS_COLUMNS;
    return first[0] | first[right] | below[0] | below[right];
}

/* Those of them that are still tiles, and in a mask. */
VG_ALWAYS_INLINE int vg_list_tiles_under(const vg_state *state, const vg_sprite *sprite, vg_mask mask,
                                         vg_found *found) {
    int count = 0;
    for (unsigned corner = sprite->footing;; corner = (corner - 1) & sprite->footing) {
        vg_point at = {sprite->cell.x + (int)(corner & VG_ACROSS_COLUMNS),
                       sprite->cell.y + (int)(corner >> 1)};
        int cell = vg_cell_index(state->level, at);
        for (vg_mask types = state->level->tiles_at[cell] & mask; types; types &= types - 1)
            if (vg_is_still_tile(state, cell, __builtin_ctzll(types)))
                found[count++] = (vg_found){NULL, at, __builtin_ctzll(types)};
        if (corner == 0)
            return count;
    }
}

static inline bool vg_sit_on_cells(const vg_state *state, vg_mask types) {
    return !(types & (state->world->across_columns | state->world->across_rows));
}

/* Whether a regular sprite is plainly clear of the records of some types: all sit on cells, and it has its
 * own. */
VG_ALWAYS_INLINE bool vg_is_alone(const vg_state *state, const vg_sprite *sprite, vg_mask types) {
    return !(sprite->footing | sprite->next_in_bucket) && sprite->link_in_bucket < state->level->records_at &&
           vg_sit_on_cells(state, types);
}

/* Whether some types have so few records that testing each is quicker than looking them up. */
VG_ALWAYS_INLINE bool vg_are_few(const vg_state *state, vg_mask types, int few) {
    if (types >> VG_SHARED_BIT)
        return false;
    for (; types && few >= 0; types &= types - 1)
        few -= state->world->by_type[__builtin_ctzll(types)].records;
    return few >= 0;
}

/* Calls `visit` for each record of some types that overlaps a regular sprite, on a level with no sprite
 * larger than a block. This is the engine's inner loop; it is compiled into each caller, with `visit` in
 * line. */
VG_ALWAYS_INLINE void vg_visit_neighbours(vg_state *state, vg_sprite *sprite, vg_mask types,
                                          void (*visit)(vg_state *, vg_sprite *, vg_sprite *)) {
    const vg_level *level = state->level;
    char *world = (char *)state->world;
    if (!sprite->footing && vg_sit_on_cells(state, types)) {
        for (vg_ref ref = *vg_bucket(state, sprite->cell.x, sprite->cell.y); ref;) {
            vg_sprite *other = (vg_sprite *)(world + ref);
            ref = other->next_in_bucket;
            if ((types >> other->bit & 1) && other != sprite && vg_same_cell(other->cell, sprite->cell))
                visit(state, sprite, other);
        }
        return;
    }
    if (!(types & (types - 1)) && vg_are_few(state, types, 2)) {
        VG_EACH_RECORD(other, state, __builtin_ctzll(types))
            if (other != sprite && vg_rects_overlap(sprite->rect, other->rect))
                visit(state, sprite, other);
        return;
    }
    int theirs = (types & state->world->across_columns ? VG_ACROSS_COLUMNS : 0) |
                 (types & state->world->across_rows ? VG_ACROSS_ROWS : 0);
    const struct vg_neighbourhood *near = &level->neighbourhoods[sprite->footing][theirs];
    const vg_ref *buckets = state->buckets;
    int home = sprite->cell.y * level->bucket_columns + sprite->cell.x, mask = level->bucket_mask;
    for (const int *step = near->steps, *end = step + near->count; step < end; step++)
        for (vg_ref ref = buckets[(home + *step) & mask]; ref;) {
            vg_sprite *other = (vg_sprite *)(world + ref);
            ref = other->next_in_bucket;
            if (other != sprite && (types >> other->bit & 1) && vg_rects_overlap(sprite->rect, other->rect))
                visit(state, sprite, other);
        }
}
