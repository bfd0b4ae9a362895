/* Filling the agenda. contacts.h has the idea. */
#include "engine/collision/contacts.h"

/* During the steps an entry goes straight to its place, unless its moment has passed. A sprite takes no part
 * in the step that it was born in. */
static void insert(vg_agenda *agenda, vg_ranked entry) {
    bool same_step = entry.order >> VG_STEP_SHIFT == agenda->done >> VG_STEP_SHIFT;
    if (same_step && (uint32_t)entry.order >= agenda->serial_limit)
        return;
    int at = agenda->count++;
    for (; at > agenda->next && agenda->entries[at - 1].order > entry.order; at--)
        agenda->entries[at] = agenda->entries[at - 1];
    agenda->entries[at] = entry;
}

VG_OUT_OF_LINE void vg_enter(vg_state *state, vg_sprite *sprite, vg_mask touched, vg_ref partner) {
    vg_agenda *agenda = &state->agenda;
    const vg_kind *kind = vg_kind_of(state, sprite);
    if (touched & sprite->touching)
        sprite->flags |= VG_CROWDED;
    touched &= kind->sees & ~sprite->touching;
    if (!touched)
        return;
    sprite->touching |= touched;
    if (!(sprite->flags & VG_AWAKE)) {
        vg_wake(state, sprite);
        sprite->flags |= VG_PROBED; /* had it overlapped anything else, it would have been awake */
    }
    vg_ranked entry = {.sprite = vg_ref_of(state, sprite), .partner = partner};
    do {
        for (const uint64_t *place = kind->entries[__builtin_ctzll(touched)]; *place; place++) {
            entry.order = *place | sprite->serial;
            if (agenda->count == state->room)
                agenda->budget = -1;
            else if (!agenda->done)
                agenda->entries[agenda->count++] = entry;
            else if (entry.order > agenda->done)
                insert(agenda, entry);
        }
    } while (touched &= touched - 1);
}

VG_ALWAYS_INLINE void note_partner_of(vg_state *state, vg_sprite *sprite, const vg_sprite *partner) {
    vg_mask bit = UINT64_C(1) << partner->bit;
    if (sprite->touching & bit)
        sprite->flags |= VG_CROWDED;
    else
        vg_enter(state, sprite, bit, vg_ref_of(state, partner));
}

VG_ALWAYS_INLINE void note_overlap(vg_state *state, vg_sprite *sprite, vg_sprite *other) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    state->agenda.budget--;
    if (kind->seen_by >> other->bit & 1)
        note_partner_of(state, other, sprite);
    if (kind->sees >> other->bit & 1)
        note_partner_of(state, sprite, other);
}

VG_OUT_OF_LINE void vg_probe_records(vg_state *state, vg_sprite *sprite, vg_mask types) {
    if (state->level->has_large_sprites)
        vg_probe_anywhere(state, sprite, types);
    else if (state->agenda.budget >= 0)
        vg_visit_neighbours(state, sprite, types, note_overlap);
}

/* A tile that is the first sprite of some step is given a record. */
VG_OUT_OF_LINE void vg_probe_tiles(vg_state *state, vg_sprite *sprite, vg_mask tiles) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    if (!sprite->footing && !(tiles & (tiles - 1)) &&
        !vg_is_still_tile(state, sprite->cell.y * state->level->grid.width + sprite->cell.x,
                          __builtin_ctzll(tiles)))
        return;
    vg_mask mortal = tiles & state->game->mortal, touched = tiles & ~mortal;
    int count = mortal ? vg_list_tiles_under(state, sprite, mortal, state->nearby) : 0;
    VG_EACH(const vg_found, tile, state->nearby, count) {
        touched |= UINT64_C(1) << tile->type;
        if (kind->seen_by >> tile->type & 1)
            vg_enter(state, vg_record_of(state, tile), kind->bit, 0);
    }
    if (touched)
        vg_enter(state, sprite, touched, 0);
}

VG_OUT_OF_LINE void vg_probe_anywhere(vg_state *state, vg_sprite *sprite, vg_mask wanted) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    vg_rect rect = sprite->rect, screen = state->level->screen;
    vg_mask touched =
        (kind->sees >> VG_EDGE_BIT) && !vg_rect_contains(screen, rect) ? vg_mask_of(VG_EDGE) : 0;
    rect.y -= state->game->reach;
    rect.height += 2 * state->game->reach;
    wanted &= state->world->present | (vg_rects_overlap(rect, screen) ? state->level->tile_types : 0);
    int count = wanted && state->agenda.budget >= 0
                    ? vg_find_overlaps(state, rect, wanted, sprite, state->nearby)
                    : 0;
    state->agenda.budget -= count;
    VG_EACH(const vg_found, other, state->nearby, count) {
        vg_mask bit = state->kinds[other->type].bit;
        touched |= bit;
        if (kind->seen_by & bit)
            vg_enter(state, vg_record_of(state, other), kind->bit, 0);
    }
    if (touched)
        vg_enter(state, sprite, touched, 0);
}

VG_OUT_OF_LINE void vg_shift_in_turn(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy) {
    if (sprite->flags & VG_AWAKE)
        sprite->flags |= VG_PROBED;
    vg_shift_and_probe(state, sprite, dx, dy);
}
