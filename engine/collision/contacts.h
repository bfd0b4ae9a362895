/* Collisions.
 *
 * GVGAI tests every pair of sprites for every step. Here a sprite looks at what it overlaps when it moves,
 * and enters itself and those on the agenda of the steps that could apply. Of two that end up overlapping,
 * the later to move sees the other; of two that stay so, one is awake, and looks again. The steps then run in
 * order, over their entries in order, and test each overlap exactly. An entry too many costs only time, so
 * the result is GVGAI's as long as none is missing. */
#pragma once

#include "engine/collision/overlaps.h"

/* Overlaps that one tick may find. A game past this has piled thousands of sprites in one place, and is
 * stopped. */
enum {
    VG_MAX_CONTACTS = 4000000
};

static inline void vg_open_agenda(vg_agenda *agenda) {
    agenda->step = -1;
    agenda->budget = VG_MAX_CONTACTS;
    agenda->path_cells = agenda->instructions = 0;
    agenda->done = 0;
    agenda->count = agenda->shield_count = 0;
}

/* The parts of vg_probe that are not worth inlining. */
void vg_enter(vg_state *state, vg_sprite *sprite, vg_mask touched, vg_ref partner);
void vg_probe_anywhere(vg_state *state, vg_sprite *sprite, vg_mask wanted);
void vg_probe_tiles(vg_state *state, vg_sprite *sprite, vg_mask tiles);
void vg_probe_records(vg_state *state, vg_sprite *sprite, vg_mask types);

/* Enters a sprite's overlaps with the wanted types on the agenda. Mostly there is nothing of the kind nearby.
 */
VG_ALWAYS_INLINE void vg_probe(vg_state *state, vg_sprite *sprite, vg_mask wanted) {
    if (sprite->footing & VG_IRREGULAR) {
        if (!(sprite->footing & VG_REMOTE) || (wanted & state->world->off_screen & state->world->present))
            vg_probe_anywhere(state, sprite, wanted);
        else if (wanted & ~sprite->touching & vg_mask_of(VG_EDGE))
            vg_enter(state, sprite, vg_mask_of(VG_EDGE), 0);
        return;
    }
    vg_mask tiles = wanted & state->level->tile_types, records = wanted & state->world->present;
    if (tiles)
        tiles &= vg_tiles_under(state->level, sprite);
    if (tiles && (tiles & (state->world->lost_tiles | vg_kind_of(state, sprite)->seen_by)))
        vg_probe_tiles(state, sprite, tiles);
    else if (tiles)
        vg_enter(state, sprite, tiles, 0);
    if (records && !vg_is_alone(state, sprite, records))
        vg_probe_records(state, sprite, records);
}

VG_ALWAYS_INLINE void vg_shift_and_probe(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy) {
    sprite->rect.x += dx;
    sprite->rect.y += dy;
    vg_refile(state, sprite);
    vg_probe(state, sprite, state->sought);
}

void vg_shift_in_turn(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy);

/* Moves a sprite by some pixels. In its own turn it looks around at once, and need not be woken. */
static inline void vg_shift(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy) {
    if (vg_kind_of(state, sprite) == state->mover)
        vg_shift_in_turn(state, sprite, dx, dy);
    else
        vg_move_to(state, sprite, sprite->rect.x + dx, sprite->rect.y + dy);
}

/* Runs this tick's edge and collision rules. */
void vg_collide(vg_state *state);

/* Whether a shield of this tick switches the step off. */
bool vg_is_shielded(const vg_state *state, const vg_step *step);

/* A walker that is falling onto a solid sprite learns that it is on the ground. */
void vg_feel_ground(const vg_state *state, vg_sprite *walker, const vg_sprite *other);
