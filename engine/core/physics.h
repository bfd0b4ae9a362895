/* The two kinds of motion. On the grid a sprite steps `speed` cells at a time. Under continuous physics it
 * has a velocity of `speed` pixels along `facing`, and pushes change that. Either way it waits out its
 * cooldown. */
#pragma once

#include "engine/collision/contacts.h"

typedef enum vg_move_result {
    VG_STOOD_STILL,
    VG_TURNED,
    VG_MOVED
} vg_move_result;

static inline bool vg_is_ready(const vg_state *state, const vg_sprite *sprite) {
    return state->world->tick + 1 >= sprite->ready_at;
}

static inline void vg_make_ready(const vg_state *state, vg_sprite *sprite) {
    sprite->ready_at = state->world->tick + 1;
}

static inline void vg_start_cooldown(const vg_state *state, vg_sprite *sprite) {
    sprite->ready_at = state->world->tick + 1 + vg_kind_of(state, sprite)->traits.cooldown;
}

static inline double vg_gravity_of(const vg_state *state, const vg_sprite *sprite) {
    return sprite->flags & VG_IN_WATER ? 0.2 : vg_kind_of(state, sprite)->traits.gravity;
}

/* Moves a sprite some pixels along a direction, if it is ready. Says whether it took the step. */
VG_ALWAYS_INLINE bool vg_advance(vg_state *state, vg_sprite *sprite, vg_vector direction, int32_t pixels) {
    if (!vg_is_ready(state, sprite) || vg_is_zero(direction))
        return false;
    if (pixels == 0 && (pixels = vg_pixels(sprite->speed)) == 0)
        return false;
    vg_start_cooldown(state, sprite);
    vg_shift(state, sprite, vg_pixels(direction.x * pixels), vg_pixels(direction.y * pixels));
    return true;
}

/* Turns an oriented sprite, and says whether it did. */
static inline bool vg_turn_to(vg_sprite *sprite, vg_vector direction) {
    if (!(sprite->flags & VG_ORIENTED) || vg_vectors_equal(sprite->facing, direction))
        return false;
    sprite->facing = direction;
    return true;
}

void vg_accelerate(vg_sprite *sprite, const vg_traits *traits, vg_vector force, double speed);
void vg_coast(vg_state *state, vg_sprite *sprite, const vg_traits *traits);

/* A move that the sprite, or something else, chose. A speed of 0 stands for its own. */
VG_ALWAYS_INLINE vg_move_result vg_push(vg_state *state, vg_sprite *sprite, vg_vector direction,
                                        double speed) {
    const vg_traits *traits = &vg_kind_of(state, sprite)->traits;
    if (traits->continuous) {
        vg_accelerate(sprite, traits, direction, speed);
        return vg_is_zero(direction) ? VG_STOOD_STILL : VG_MOVED;
    }
    if (traits->stationary || vg_is_zero(direction))
        return VG_STOOD_STILL;
    if (traits->rotate_in_place && vg_turn_to(sprite, direction))
        return VG_TURNED;
    if (!vg_is_ready(state, sprite))
        return VG_STOOD_STILL;
    if (speed == 0)
        speed = sprite->speed > 0 ? sprite->speed : 1;
    return vg_advance(state, sprite, direction, vg_pixels(speed * state->level->block)) ? VG_MOVED
                                                                                        : VG_STOOD_STILL;
}

vg_move_result vg_push_along(vg_state *state, vg_sprite *sprite, vg_heading heading);

/* vg_push in one of the four directions, at the sprite's own speed. */
VG_ALWAYS_INLINE vg_move_result vg_walk(vg_state *state, vg_sprite *sprite, const vg_kind *kind,
                                        vg_heading heading) {
    static const vg_point steps[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};
    if (kind->walks_plainly) {
        if (heading == VG_NOWHERE || !vg_is_ready(state, sprite))
            return VG_STOOD_STILL;
        double length = sprite->speed * state->level->block;
        if (length >= 1 && length < VG_FAR) {
            vg_start_cooldown(state, sprite);
            vg_shift(state, sprite, steps[heading].x * (int32_t)length, steps[heading].y * (int32_t)length);
            return VG_MOVED;
        }
    } else if (heading == VG_NOWHERE && !kind->traits.continuous) {
        return VG_STOOD_STILL;
    }
    return vg_push_along(state, sprite, heading);
}

/* The move that a sprite makes by itself. */
VG_ALWAYS_INLINE void vg_drift(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    const vg_traits *traits = &kind->traits;
    if (!kind->drifts)
        return;
    if (sprite->flags & VG_NEWBORN)
        sprite->flags &= ~VG_NEWBORN;
    else if (traits->continuous)
        vg_coast(state, sprite, traits);
    else if ((sprite->flags & VG_ORIENTED) && vg_is_ready(state, sprite) && sprite->speed != 0)
        vg_advance(state, sprite, sprite->facing,
                   vg_pixels((sprite->speed == -1 ? 1 : sprite->speed) * state->level->block));
}

/* vg_drift for a sprite that never turns itself. */
void vg_cruise(vg_state *state, vg_sprite *sprite, const vg_kind *kind);

static inline void vg_age(vg_state *state, vg_sprite *sprite) {
    if (sprite->time_to_live > 0)
        sprite->time_to_live--;
    else if (sprite->time_to_live == 0)
        vg_kill(state, sprite);
}

/* The turn of a class that has no other. */
VG_ALWAYS_INLINE void vg_drift_and_age(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    vg_age(state, sprite);
}

static inline vg_heading vg_random_heading(vg_state *state) {
    return (vg_heading)vg_dice_below(&state->world->dice, VG_NOWHERE);
}

/* Gives vg_drift_and_age to each sprite of a type. */
void vg_drift_type(vg_state *state, const vg_sprite_list *list, const vg_kind *kind);

/* Leaves the ground with the type's jump strength. */
void vg_jump(vg_state *state, vg_sprite *sprite);
