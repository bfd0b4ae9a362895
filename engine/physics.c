#include "engine/physics.h"

void vg_accelerate(vg_sprite *sprite, const vg_traits *traits, vg_vector force, double speed) {
    if (speed == 0 || speed == -1)
        speed = sprite->speed;
    double mass = (float)traits->mass; /* GVGAI divides in single precision's value of it */
    vg_vector velocity = {force.x / mass + sprite->facing.x * speed,
                          force.y / mass + sprite->facing.y * speed};
    double length = vg_length(velocity);
    sprite->speed = traits->max_speed != -1 && traits->max_speed < length ? traits->max_speed : length;
    sprite->facing = length == 0 ? (vg_vector){0, 0} : (vg_vector){velocity.x / length, velocity.y / length};
}

/* A sprite at rest stays at rest, even in mid-air. */
void vg_coast(vg_state *state, vg_sprite *sprite, const vg_traits *traits) {
    if (sprite->speed == 0)
        return;
    vg_advance(state, sprite, sprite->facing, vg_pixels(sprite->speed));
    double gravity = vg_gravity_of(state, sprite);
    if (gravity > 0 && traits->mass > 0 && !(sprite->flags & VG_ON_GROUND))
        vg_accelerate(sprite, traits, (vg_vector){0, gravity * traits->mass}, 0);
    sprite->speed *= 1 - traits->friction;
}

/* Traffic: sprites of a type mostly share one velocity, so its rounding to pixels is kept from one to the
 * next. */
static void drift_in_convoy(vg_state *state, const vg_herd *herd, const vg_kind *kind) {
    struct {
        vg_vector facing;
        double speed;
    } known = {{0, 0}, 0};
    _Static_assert(offsetof(vg_sprite, speed) == offsetof(vg_sprite, facing) + sizeof(vg_vector),
                   "compared as one");
    vg_point step = {0, 0};
    int32_t now = state->world->tick + 1, ready_again = now + kind->traits.cooldown;
    VG_EACH_RECORD(sprite, state, herd - state->world->herds) {
        sprite->last = sprite->rect;
        if (now < sprite->ready_at && !(sprite->flags & VG_NEWBORN))
            continue;
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): doubles that differ only in their bits just
        // take the long way
        if ((sprite->flags & (VG_NEWBORN | VG_ORIENTED)) == VG_ORIENTED &&
            memcmp(&sprite->facing, &known, sizeof known) == 0 && (step.x | step.y)) {
            sprite->ready_at = ready_again;
            vg_glide(state, sprite, kind, step);
            continue;
        }
        vg_drift(state, sprite, kind);
        bool within_bounds = __builtin_abs(sprite->rect.x) < VG_FAR && __builtin_abs(sprite->rect.y) < VG_FAR;
        if (within_bounds && !vg_rects_equal(&sprite->rect, &sprite->last)) {
            memcpy(&known, (const char *)sprite + offsetof(vg_sprite, facing), sizeof known);
            step = (vg_point){sprite->rect.x - sprite->last.x, sprite->rect.y - sprite->last.y};
        }
    }
}

void vg_drift_herd(vg_state *state, const vg_herd *herd, const vg_kind *kind) {
    const vg_traits *traits = &kind->traits;
    if (herd->records > 1 && state->mover && !traits->continuous && traits->time_to_live < 0) {
        drift_in_convoy(state, herd, kind);
        return;
    }
    VG_EACH_RECORD(sprite, state, herd - state->world->herds) {
        sprite->last = sprite->rect;
        vg_drift_and_age(state, sprite, kind);
    }
}

void vg_jump(vg_state *state, vg_sprite *sprite) {
    enum {
        LIFT = 5
    }; /* pixels, to get clear of the ground */
    sprite->facing.y = 0;
    vg_push(state, sprite, (vg_vector){0, -vg_kind_of(state, sprite)->traits.jump_strength}, sprite->speed);
    vg_make_ready(state, sprite);
    vg_advance(state, sprite, vg_heading_vector(VG_NORTH), LIFT);
}
