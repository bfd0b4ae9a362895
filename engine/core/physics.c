#include "engine/core/physics.h"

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

vg_move_result vg_push_along(vg_state *state, vg_sprite *sprite, vg_heading heading) {
    return vg_push(state, sprite, vg_heading_vector(heading), sprite->speed);
}

/* How far a regular sprite can go along one axis and stay on the same cells. */
static int32_t room_ahead(int32_t into_cell, int32_t step, int32_t block) {
    return into_cell == 0 ? 0 : step > 0 ? block - 1 - into_cell : into_cell - 1;
}

static void measure_slack(const vg_state *state, vg_sprite *sprite) {
    int32_t block = state->level->block, dx = sprite->stride.x, dy = sprite->stride.y;
    int32_t room = dx ? room_ahead(sprite->rect.x - sprite->cell.x * block, dx, block)
                      : room_ahead(sprite->rect.y - sprite->cell.y * block, dy, block);
    sprite->slack = (int16_t)((dx && dy) || (sprite->footing & VG_IRREGULAR) ? 0 : room);
}

VG_OUT_OF_LINE static void set_off(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift(state, sprite, kind);
    if ((sprite->flags & VG_AWAKE) || kind != state->mover || kind->traits.continuous)
        return;
    int32_t dx = sprite->rect.x - sprite->last.x, dy = sprite->rect.y - sprite->last.y;
    if ((dx | dy) && dx == (int16_t)dx && dy == (int16_t)dy) {
        sprite->stride = (vg_small_point){(int16_t)dx, (int16_t)dy};
        sprite->flags |= VG_CRUISING;
        measure_slack(state, sprite);
    }
}

/* Until something touches a sprite, it repeats its last step; and while it stays on the same cells, it can
 * meet no new tile. */
VG_ALWAYS_INLINE void cruise(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    if ((sprite->flags & (VG_AWAKE | VG_CRUISING)) != VG_CRUISING) {
        if (vg_is_ready(state, sprite) || (sprite->flags & VG_NEWBORN))
            set_off(state, sprite, kind);
        return;
    }
    int32_t now = state->world->tick + 1, dx = sprite->stride.x, dy = sprite->stride.y;
    if (now < sprite->ready_at)
        return;
    sprite->ready_at = now + kind->traits.cooldown;
    int32_t slack = sprite->slack - __builtin_abs(dx + dy);
    if (slack < 0 || (dx && dy)) {
        vg_shift_and_probe(state, sprite, dx, dy);
        sprite->slack = 0;
        if (sprite->footing && 2 * __builtin_abs(dx + dy) < state->level->block)
            measure_slack(state, sprite);
        return;
    }
    sprite->slack = (int16_t)slack;
    sprite->rect.x += dx;
    sprite->rect.y += dy;
    if (state->world->present & state->sought)
        vg_probe_records(state, sprite, state->world->present & state->sought);
}

void vg_cruise(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    cruise(state, sprite, kind);
}

/* The types that a list moving in every tick need not look for, because they are so few that they had better
 * look for it afterwards. */
static vg_mask outnumbered_by(const vg_state *state, const vg_sprite_list *list, const vg_kind *kind) {
    vg_mask others = state->world->present & kind->crowd;
    bool pays = others && list->records > 2 && kind->traits.cooldown <= 1 && kind->traits.speed != 0 &&
                !(others & state->level->tile_types) && vg_are_few(state, others, list->records * 2 / 3);
    return pays ? others : 0;
}

VG_OUT_OF_LINE void vg_drift_type(vg_state *state, const vg_sprite_list *list, const vg_kind *kind) {
    vg_mask lookouts = outnumbered_by(state, list, kind);
    state->sought &= ~lookouts;
    bool ages = kind->traits.time_to_live >= 0;
    char *world = (char *)state->world;
    for (vg_ref ref = list->first; ref;) {
        vg_sprite *sprite = (vg_sprite *)(world + ref);
        ref = sprite->next;
        sprite->last = sprite->rect;
        cruise(state, sprite, kind);
        if (ages)
            vg_age(state, sprite);
    }
    for (; lookouts; lookouts &= lookouts - 1)
        VG_EACH_RECORD(target_search, state, __builtin_ctzll(lookouts))
            vg_probe(state, target_search, kind->bit);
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
