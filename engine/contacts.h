/* Collisions.
 *
 * GVGAI tests every pair of sprites for every step. Here a sprite looks at what it overlaps when it moves,
 * and enters itself and those on the agenda of the steps that could apply. Of two that end up overlapping,
 * the later to move sees the other; two that stay so are awake, and look again. The steps then run in order,
 * over their entries in order, and test each overlap exactly. An entry too many costs only time, so the
 * result is GVGAI's as long as none is missing. */
#ifndef VG_ENGINE_CONTACTS_H
#define VG_ENGINE_CONTACTS_H

#include "engine/search.h"

/* Overlaps that one tick may find. A game past this has piled thousands of sprites in one place, and is
 * stopped. */
enum {
    VG_MAX_CONTACTS = 4000000
};

static inline void vg_open_agenda(vg_agenda *agenda) {
    agenda->step = -1;
    agenda->budget = VG_MAX_CONTACTS;
    agenda->entry_count = agenda->shield_count = 0;
}

/* The parts of vg_probe that are not worth inlining. */
void vg_probe_anywhere(vg_state *state, vg_sprite *sprite, vg_mask wanted);
void vg_probe_tiles(vg_state *state, vg_sprite *sprite, vg_mask tiles);
void vg_probe_records(vg_state *state, vg_sprite *sprite, vg_mask types);

/* Enters a sprite's overlaps with the wanted types on the agenda. Mostly there is nothing of the kind nearby.
 */
VG_ALWAYS_INLINE void vg_probe(vg_state *state, vg_sprite *sprite, vg_mask wanted) {
    if (sprite->footing & VG_IRREGULAR) {
        vg_probe_anywhere(state, sprite, wanted);
        return;
    }
    vg_mask tiles = vg_tiles_under(state->level, sprite) & wanted, records = state->world->present & wanted;
    if (tiles)
        vg_probe_tiles(state, sprite, tiles);
    if (records)
        vg_probe_records(state, sprite, records);
}

void vg_shift_in_turn(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy);

/* The same for a slow sprite. While it is asleep and stays on the same cells, it can meet no new tile. */
VG_ALWAYS_INLINE void vg_glide(vg_state *state, vg_sprite *sprite, const vg_kind *kind, vg_point step) {
    uint32_t block = (uint32_t)state->level->block;
    uint32_t into_column = (uint32_t)(sprite->rect.x + step.x) - (uint32_t)sprite->cell.x * block;
    uint32_t into_row = (uint32_t)(sprite->rect.y + step.y) - (uint32_t)sprite->cell.y * block;
    if (into_column >= block || into_row >= block || (sprite->flags & VG_AWAKE) ||
        sprite->footing != (into_column > 0) * VG_ACROSS_COLUMNS + (into_row > 0) * VG_ACROSS_ROWS) {
        vg_shift_in_turn(state, sprite, step.x, step.y);
        return;
    }
    sprite->rect.x += step.x;
    sprite->rect.y += step.y;
    if (state->world->present & kind->crowd)
        vg_probe_records(state, sprite, state->world->present & kind->crowd);
}

/* Moves a sprite by some pixels. In its own turn it looks around at once, and need not be woken. */
static inline void vg_shift(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy) {
    if (vg_kind_of(state, sprite) == state->mover)
        vg_shift_in_turn(state, sprite, dx, dy);
    else
        vg_move_to(state, sprite, sprite->rect.x + dx, sprite->rect.y + dy);
}

/* Adds a sprite to the step that is running, unless its moment has passed. */
void vg_join_step(vg_state *state, vg_sprite *sprite);

/* Runs this tick's edge and collision rules. */
void vg_collide(vg_state *state);

/* Whether a shield of this tick switches the step off. */
bool vg_is_shielded(const vg_state *state, const vg_step *step);

/* A walker that is falling onto a solid sprite learns that it is on the ground. */
void vg_feel_ground(const vg_state *state, vg_sprite *walker, const vg_sprite *other);

#endif
