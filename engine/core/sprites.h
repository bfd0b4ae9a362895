/* Creating, moving, finding and killing sprites. Everything that changes a record's place goes through here,
 * which keeps the lists of state.h and the agenda true. */
#pragma once

#include "engine/core/state.h"

/* ---- Birth and death ---- */

/* NULL if the limit on sprites, or a singleton, forbids it. */
vg_sprite *vg_spawn(vg_state *state, int type, int32_t x, int32_t y);
vg_sprite *vg_spawn_despite_singletons(vg_state *state, int type, int32_t x, int32_t y);
bool vg_singleton_forbids(const vg_state *state, int type);

/* Gives a sprite a record, whatever the limits, and leaves the counts alone. */
vg_sprite *vg_add_record(vg_state *state, int type, int32_t x, int32_t y, uint32_t serial);

/* vg_kill leaves an avatar in place, disabled; vg_remove takes it away too. Both say whether it changed.
 */
bool vg_kill(vg_state *state, vg_sprite *sprite);
bool vg_remove(vg_state *state, vg_sprite *sprite);

/* Hands a sprite's last place, its resources and the player's control to the one that it has turned into. */
void vg_hand_over(vg_state *state, vg_sprite *old, vg_sprite *heir);

/* Ends a tick: frees the dying, and lets sprites that touch nothing sleep. */
void vg_settle_sprites(vg_state *state);

vg_sprite *vg_take_record(vg_state *state);
void vg_give_back_record(vg_state *state, vg_sprite *record);

/* ---- Moving ---- */

/* Each says whether the rectangle changed. */
bool vg_move_to(vg_state *state, vg_sprite *sprite, int32_t x, int32_t y);
bool vg_resize(vg_state *state, vg_sprite *sprite, vg_rect rect);

static inline bool vg_place_sprite(vg_state *state, vg_sprite *sprite, vg_rect rect) {
    bool same_size = rect.width == sprite->rect.width && rect.height == sprite->rect.height;
    return same_size ? vg_move_to(state, sprite, rect.x, rect.y) : vg_resize(state, sprite, rect);
}

static inline void vg_wake(vg_state *state, vg_sprite *sprite) {
    if (sprite->flags & VG_AWAKE)
        return;
    vg_world *world = state->world;
    vg_ref ref = vg_ref_of(state, sprite);
    sprite->flags |= VG_AWAKE;
    sprite->next_awake = 0;
    *(world->first_awake ? &vg_at(state, world->last_awake)->next_awake : &world->first_awake) = ref;
    world->last_awake = ref;
}

/* How far it has moved in this tick. */
static inline vg_vector vg_travel(const vg_sprite *sprite) {
    return (vg_vector){sprite->rect.x - sprite->last.x, sprite->rect.y - sprite->last.y};
}

static inline vg_vector vg_unit_travel(const vg_sprite *sprite) {
    int32_t dx = sprite->rect.x - sprite->last.x, dy = sprite->rect.y - sprite->last.y;
    return dx && dy ? vg_unit(vg_travel(sprite)) : (vg_vector){(dx > 0) - (dx < 0), (dy > 0) - (dy < 0)};
}

/* ---- Tiles ---- */

static inline uint32_t vg_tile_bit(const vg_state *state, int cell, int type) {
    vg_mask before = state->level->tiles_at[cell] & state->game->mortal & ((UINT64_C(1) << type) - 1);
    return state->level->first_bit_at[cell] + (uint32_t)__builtin_popcountll(before);
}

/* For a tile that the level has there: whether it still is one. */
static inline bool vg_is_still_tile(const vg_state *state, int cell, int type) {
    if (!(state->world->lost_tiles >> type & 1))
        return true;
    uint32_t bit = vg_tile_bit(state, cell, type);
    return state->tile_bits[bit / 64] >> bit % 64 & 1;
}

/* The record of a sprite that was found in this tick. A tile, which must be mortal, is given one. */
vg_sprite *vg_record_of(vg_state *state, const vg_found *found);

/* The same for reading only: a tile is described in `stand_in`. */
vg_sprite *vg_look_at(const vg_state *state, const vg_found *found, vg_sprite *stand_in);

/* Gives every sprite of a type a record, so that VG_EACH_RECORD sees them all. */
void vg_record_all(vg_state *state, int type);

static inline vg_rect vg_found_rect(const vg_state *state, const vg_found *found) {
    return found->sprite ? found->sprite->rect : vg_cell_rect(state->level, found->cell);
}

/* ---- Counting and listing ---- */

/* An effect that goes through many sprites draws on the tick's budget of overlaps, so that a pile of sprites
 * that each run it cannot make one tick last for hours. */
static inline void vg_charge_visits(vg_state *state, int sprites) {
    enum {
        VISITS_PER_OVERLAP = 16
    };
    if (state->agenda.budget >= 0)
        state->agenda.budget -= sprites / VISITS_PER_OVERLAP;
}

/* Of a name's family, with and without killed avatars. */
int vg_count_all(const vg_state *state, int name);
int vg_count_living(const vg_state *state, int name);

/* How many of the names in a family, ancestors included, have living sprites. */
int vg_count_variety(const vg_state *state, int name);

/* Goes through the tiles and records of one type, in order. */
typedef struct vg_cursor {
    vg_found found;
    int next_tile;
    vg_ref next_record;
} vg_cursor;

static inline vg_cursor vg_cursor_at(const vg_state *state, int type) {
    return (vg_cursor){.found.type = type, .next_record = state->world->by_type[type].first};
}

bool vg_cursor_next(const vg_state *state, vg_cursor *cursor);

/* ---- Resources ---- */

static inline int32_t *vg_holding(const vg_state *state, vg_sprite *sprite, int resource) {
    return &vg_resources(sprite)[state->kinds[resource].resource_slot];
}

/* Never goes below nothing. Says whether the amount changed. */
bool vg_add_resource(const vg_state *state, vg_sprite *sprite, int resource, int amount);
