/* Where tiles and records meet: turning the one into the other, and going through both in order. */
#include "engine/core/sprites.h"

static int cell_at(const vg_state *state, vg_point cell) {
    return vg_cell_index(state->level, cell);
}

/* A tile has no collisions of its own to follow up: whatever overlaps it is a record, and has found it
 * already. */
static vg_sprite *give_record(vg_state *state, int type, vg_point cell) {
    VG_ASSERT((state->game->mortal >> type & 1) && vg_is_still_tile(state, cell_at(state, cell), type));
    uint32_t bit = vg_tile_bit(state, cell_at(state, cell), type);
    state->tile_bits[bit / 64] &= ~(UINT64_C(1) << bit % 64);
    state->world->lost_tiles |= UINT64_C(1) << type;
    vg_rect rect = vg_cell_rect(state->level, cell);
    vg_sprite *sprite = vg_add_record(state, type, rect.x, rect.y, vg_cell_serial(state->level, cell));
    state->world->woken_tiles_hash += vg_sprite_hash(state, sprite, 0);
    return sprite;
}

/* For a tile that was given a record after it was found. */
static vg_sprite *find_record(const vg_state *state, const vg_found *found) {
    uint32_t serial = vg_cell_serial(state->level, found->cell);
    vg_sprite *sprite = vg_at(state, state->world->by_type[found->type].last);
    while (sprite->serial != serial)
        sprite = vg_at(state, sprite->previous);
    return sprite;
}

vg_sprite *vg_record_of(vg_state *state, const vg_found *found) {
    if (found->sprite)
        return found->sprite;
    if (vg_is_still_tile(state, cell_at(state, found->cell), found->type))
        return give_record(state, found->type, found->cell);
    return find_record(state, found);
}

vg_sprite *vg_look_at(const vg_state *state, const vg_found *found, vg_sprite *stand_in) {
    if (found->sprite)
        return found->sprite;
    if (!vg_is_still_tile(state, cell_at(state, found->cell), found->type))
        return find_record(state, found);
    *stand_in = state->level->prototypes[found->type];
    stand_in->last = stand_in->rect = vg_cell_rect(state->level, found->cell);
    stand_in->serial = vg_cell_serial(state->level, found->cell);
    return stand_in;
}

void vg_record_all(vg_state *state, int type) {
    const vg_sprite_list *list = &state->world->by_type[type];
    const vg_point *cell = state->level->tiles_of[type].items;
    vg_charge_visits(state, list->count);
    for (; list->records < list->count; cell++)
        if (vg_is_still_tile(state, cell_at(state, *cell), type))
            give_record(state, type, *cell);
}

bool vg_cursor_next(const vg_state *state, vg_cursor *cursor) {
    vg_found *found = &cursor->found;
    vg_point_list tiles = state->level->tiles_of[found->type];
    while (cursor->next_tile < tiles.count &&
           !vg_is_still_tile(state, cell_at(state, tiles.items[cursor->next_tile]), found->type))
        cursor->next_tile++;
    found->sprite = vg_follow(state, cursor->next_record);
    if (cursor->next_tile < tiles.count) {
        found->cell = tiles.items[cursor->next_tile];
        if (!found->sprite || vg_cell_serial(state->level, found->cell) < found->sprite->serial) {
            found->sprite = NULL;
            cursor->next_tile++;
            return true;
        }
    }
    if (found->sprite)
        cursor->next_record = found->sprite->next;
    return found->sprite != NULL;
}
