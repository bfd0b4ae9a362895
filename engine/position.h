/* Where a record is filed: under the cell of its top left corner, in a table of buckets that wraps around. */
#ifndef VG_ENGINE_POSITION_H
#define VG_ENGINE_POSITION_H

#include "engine/sprites.h"

static inline vg_ref *vg_bucket(const vg_state *state, int column, int row) {
    const vg_level *level = state->level;
    return &state->buckets[(row * level->bucket_columns + column) & level->bucket_mask];
}

static inline void vg_enter_bucket(vg_state *state, vg_sprite *sprite) {
    vg_ref *head = vg_bucket(state, sprite->cell.x, sprite->cell.y), next = *head;
    *head = vg_ref_of(state, sprite);
    sprite->next_in_bucket = next;
    sprite->link_in_bucket = vg_ref_of(state, head);
    if (next)
        vg_at(state, next)->link_in_bucket = vg_ref_of(state, &sprite->next_in_bucket);
}

static inline void vg_leave_bucket(vg_state *state, const vg_sprite *sprite) {
    vg_ref next = sprite->next_in_bucket, link = sprite->link_in_bucket;
    *(vg_ref *)((char *)state->world + link) = next;
    if (next)
        vg_at(state, next)->link_in_bucket = link;
}

/* Sets a sprite's footing from its rectangle, and returns its cell. */
VG_ALWAYS_INLINE vg_point vg_find_footing(vg_state *state, vg_sprite *sprite) {
    const vg_level *level = state->level;
    vg_rect *rect = &sprite->rect;
    int block = level->block;
    vg_point cell;
    unsigned footing = VG_IRREGULAR | VG_ACROSS_COLUMNS | VG_ACROSS_ROWS;
    if ((uint32_t)rect->x <= level->last_x && (uint32_t)rect->y <= level->last_y &&
        !(sprite->flags & VG_ODD_SIZE)) {
        cell = (vg_point){(int32_t)((uint32_t)rect->x * level->reciprocal >> level->shift),
                          (int32_t)((uint32_t)rect->y * level->reciprocal >> level->shift)};
        footing =
            (rect->x != cell.x * block) * VG_ACROSS_COLUMNS + (rect->y != cell.y * block) * VG_ACROSS_ROWS;
    } else {
        rect->x = vg_within_bounds(rect->x);
        rect->y = vg_within_bounds(rect->y);
        cell = (vg_point){vg_cell_of(level, rect->x), vg_cell_of(level, rect->y)};
    }

    if (footing & VG_ACROSS_COLUMNS)
        state->world->across_columns |= vg_kind_of(state, sprite)->bit;
    if (footing & VG_ACROSS_ROWS)
        state->world->across_rows |= vg_kind_of(state, sprite)->bit;
    sprite->footing = (uint8_t)footing;
    return cell;
}

static inline void vg_note_size(const vg_state *state, vg_sprite *sprite) {
    bool odd = sprite->rect.width != state->level->block || sprite->rect.height != state->level->block;
    sprite->flags = (sprite->flags & ~VG_ODD_SIZE) | (odd ? VG_ODD_SIZE : 0);
}

/* Follows up a change to a sprite's rectangle. */
VG_ALWAYS_INLINE void vg_refile(vg_state *state, vg_sprite *sprite) {
    vg_point cell = vg_find_footing(state, sprite);
    if (sprite->touching)
        sprite->flags |= VG_STALE;
    if (cell.x == sprite->cell.x && cell.y == sprite->cell.y)
        return;
    vg_leave_bucket(state, sprite);
    sprite->cell = cell;
    vg_enter_bucket(state, sprite);
}

#endif
