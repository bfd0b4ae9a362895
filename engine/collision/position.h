/* Where a record is filed: under the cell of its top left corner, in a table of buckets that wraps around. */
#pragma once

#include "engine/core/sprites.h"

static inline bool vg_same_cell(vg_small_point a, vg_small_point b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

static inline vg_ref *vg_bucket(const vg_state *state, int column, int row) {
    const vg_level *level = state->level;
    return &state->buckets[(unsigned)(row * level->bucket_columns + column) & (unsigned)level->bucket_mask];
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
    vg_ref *source = (vg_ref *)((char *)state->world + link);
    VG_ASSERT(*source == vg_ref_of(state, sprite));
    *source = next;
    if (next)
        vg_at(state, next)->link_in_bucket = link;
}

vg_small_point vg_find_irregular_footing(vg_state *state, vg_sprite *sprite);

/* Sets a sprite's footing from its rectangle, and returns its cell. */
VG_ALWAYS_INLINE vg_small_point vg_find_footing(vg_state *state, vg_sprite *sprite) {
    const vg_level *level = state->level;
    uint32_t x = (uint32_t)sprite->rect.x, y = (uint32_t)sprite->rect.y, block = (uint32_t)level->block;
    if (__builtin_expect(x > level->last_x || y > level->last_y || (sprite->flags & VG_ODD_SIZE), 0))
        return vg_find_irregular_footing(state, sprite);
    uint32_t column = (uint32_t)(x * level->near_reciprocal >> VG_NEAR_SHIFT),
             row = (uint32_t)(y * level->near_reciprocal >> VG_NEAR_SHIFT);
    unsigned footing = 0;
    if (x != column * block) {
        footing = VG_ACROSS_COLUMNS;
        state->world->across_columns |= UINT64_C(1) << sprite->bit;
    }
    if (y != row * block) {
        footing |= VG_ACROSS_ROWS;
        state->world->across_rows |= UINT64_C(1) << sprite->bit;
    }
    sprite->footing = (uint16_t)footing;
    return (vg_small_point){(int16_t)column, (int16_t)row};
}

static inline void vg_note_size(const vg_state *state, vg_sprite *sprite) {
    bool odd = sprite->rect.width != state->level->block || sprite->rect.height != state->level->block;
    sprite->flags = (sprite->flags & ~VG_ODD_SIZE) | (odd ? VG_ODD_SIZE : 0);
}

/* Follows up a change to a sprite's rectangle. */
VG_ALWAYS_INLINE void vg_refile(vg_state *state, vg_sprite *sprite) {
    if (sprite->touching)
        sprite->flags |= VG_STALE;
    vg_small_point cell = vg_find_footing(state, sprite);
    if (vg_same_cell(cell, sprite->cell))
        return;
    vg_leave_bucket(state, sprite);
    sprite->cell = cell;
    vg_enter_bucket(state, sprite);
}
