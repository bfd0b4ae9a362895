/* Collisions.
 *
 * GVGAI tests every pair of sprites for every step. Here each awake sprite looks once at what it overlaps,
 * and enters itself and those on the agenda of the steps that could apply; a sprite that a rule moves or
 * creates looks again. The steps then run in order, over their entries in order, and test each overlap
 * exactly. An entry too many costs only time, so the result is the same as GVGAI's as long as none is
 * missing. */
#ifndef VG_ENGINE_CONTACTS_H
#define VG_ENGINE_CONTACTS_H

#include "engine/state.h"

/* Overlaps that one tick may find. A game past this has piled thousands of sprites in one place, and is
 * stopped. */
enum {
    VG_MAX_CONTACTS = 4000000
};

static inline vg_ref *vg_bucket(const vg_state *state, int column, int row) {
    const vg_level *level = state->level;
    return &state->buckets[(row & (level->bucket_rows - 1)) * level->bucket_columns +
                           (column & (level->bucket_columns - 1))];
}

static inline bool vg_fills_cell(const vg_level *level, vg_rect rect, vg_point cell) {
    return ((rect.x - cell.x * level->block) | (rect.y - cell.y * level->block) |
            (rect.width - level->block) | (rect.height - level->block)) == 0;
}

/* Lists, in no order, up to `state->room` sprites other than `self` that overlap `rect` and are in the mask.
 */
int vg_search(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self, vg_found *found);

void vg_sort_found(vg_found *found, int count);

/* Enters a sprite's overlaps on the agenda. */
void vg_probe(vg_state *state, vg_sprite *sprite);

/* Runs this tick's edge and collision rules. */
void vg_collide(vg_state *state);

/* Whether a shield of this tick switches the step off. */
bool vg_is_shielded(const vg_state *state, const vg_step *step);

/* A walker that is falling onto a solid sprite learns that it is on the ground. */
void vg_feel_ground(const vg_state *state, vg_sprite *walker, const vg_sprite *other);

#endif
