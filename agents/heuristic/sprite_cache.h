/* One state as a heuristic sees it: the avatar, and the sprites of each type, fetched when first asked for.
 */
#pragma once

#include "agents/heuristic/subgoals.h"
#include "engine/engine.h"

enum {
    VG_MAX_CACHED_SPRITES = 8192 /* sprites past this many go unseen */
};

/* A sprite's centre. */
typedef struct vg_spot {
    int32_t x, y;        /* in pixels */
    int16_t column, row; /* the nearest cell of the level */
    int16_t health, heading;
} vg_spot;

typedef struct vg_spots {
    const vg_spot *items;
    int count;
} vg_spots;

typedef struct vg_sprite_cache {
    const vg_state *state;
    int width, height, block;
    float per_block;
    vg_spot avatar;
    int avatar_type;
    vg_set fetched;
    vg_spots of_type[VG_MAX_TYPES];
    int spot_count;
    vg_spot spots[VG_MAX_CACHED_SPRITES];
} vg_sprite_cache;

void vg_sprite_cache_begin(vg_sprite_cache *sprites, const vg_level *level);
void vg_sprite_cache_set_state(vg_sprite_cache *sprites, const vg_state *state);
void vg_sprite_cache_fetch(vg_sprite_cache *sprites, int type);

static inline vg_spots vg_sprite_cache_spots(vg_sprite_cache *sprites, int type) {
    if (!vg_set_has(&sprites->fetched, type))
        vg_sprite_cache_fetch(sprites, type);
    return sprites->of_type[type];
}

static inline int vg_sprite_cache_count(const vg_sprite_cache *sprites, const vg_group *group) {
    int count = 0;
    for (int i = 0; i < group->count; i++)
        count += vg_state_count_exact(sprites->state, group->items[i]);
    return count;
}

static inline int vg_sprite_cache_cell(const vg_sprite_cache *sprites, const vg_spot *spot) {
    return spot->row * sprites->width + spot->column;
}

/* In cells, along the axes and through anything. */
static inline float vg_sprite_cache_gap(const vg_sprite_cache *sprites, const vg_spot *a, const vg_spot *b) {
    return (float)(__builtin_abs(a->x - b->x) + __builtin_abs(a->y - b->y)) * sprites->per_block;
}

/* A loop over the sprites of a group. `break` goes on to the next type. */
// NOLINTBEGIN(bugprone-macro-parentheses): `spot` is a declared name
#define VG_EACH_SPOT(spot, sprites, group)                                                                   \
    for (int spot##_index = 0; spot##_index < (group)->count; spot##_index++)                                \
        for (const vg_spot *spot = vg_sprite_cache_spots((sprites), (group)->items[spot##_index]).items,     \
                           *spot##_end = spot + (sprites)->of_type[(group)->items[spot##_index]].count;      \
             spot < spot##_end; spot++)
// NOLINTEND(bugprone-macro-parentheses)
