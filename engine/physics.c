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

void vg_jump(vg_state *state, vg_sprite *sprite) {
    enum {
        LIFT = 5
    }; /* pixels, to get clear of the ground */
    sprite->facing.y = 0;
    vg_push(state, sprite, (vg_vector){0, -vg_kind_of(state, sprite)->traits.jump_strength}, sprite->speed);
    vg_make_ready(state, sprite);
    vg_advance(state, sprite, vg_heading_vector(VG_NORTH), LIFT);
}
