/* Filling the agenda. contacts.h has the idea. */
#include "engine/contacts.h"

static void enter(vg_state *state, vg_sprite *sprite, vg_mask touched) {
    vg_agenda *agenda = &state->agenda;
    const vg_kind *kind = vg_kind_of(state, sprite);
    touched &= kind->sees & ~sprite->touching;
    if (!touched)
        return;
    sprite->touching |= touched;
    if (!(sprite->flags & VG_AWAKE)) {
        vg_wake(state, sprite);
        sprite->flags |= VG_PROBED; /* had it overlapped anything else, it would have been awake */
    }
    for (; touched; touched &= touched - 1)
        for (const uint16_t *step = kind->steps[__builtin_ctzll(touched)]; *step < VG_MAX_STEPS; step++) {
            if (*step <= agenda->step) {
                if (*step == agenda->step)
                    vg_join_step(state, sprite);
            } else if (agenda->entry_count + 1 < state->room) {
                uint32_t entry = (uint32_t)++agenda->entry_count;
                agenda->entries[entry] =
                    (struct vg_entry){vg_ref_of(state, sprite), agenda->first_entry[*step]};
                agenda->first_entry[*step] = entry;
                agenda->pending[*step >> 6] |= UINT64_C(1) << (*step & 63);
            } else {
                agenda->budget = -1;
            }
        }
}

VG_ALWAYS_INLINE void note_overlap(vg_state *state, vg_sprite *sprite, vg_sprite *other) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    vg_mask bit = vg_kind_of(state, other)->bit;
    state->agenda.budget--;
    if ((kind->seen_by & bit) && !(other->touching & kind->bit))
        enter(state, other, kind->bit);
    if (kind->sees & bit & ~sprite->touching)
        enter(state, sprite, bit);
}

void vg_probe_records(vg_state *state, vg_sprite *sprite, vg_mask types) {
    if (state->level->has_giants)
        vg_probe_anywhere(state, sprite, types);
    else if (state->agenda.budget >= 0)
        vg_visit_neighbours(state, sprite, types, note_overlap);
}

/* A tile that is the first sprite of some step is given a record. */
void vg_probe_tiles(vg_state *state, vg_sprite *sprite, vg_mask tiles) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    vg_mask mortal = tiles & state->game->mortal, touched = tiles & ~mortal;
    int count = mortal ? vg_list_tiles_under(state, sprite, mortal, state->nearby) : 0;
    for (const vg_found *tile = state->nearby; tile < state->nearby + count; tile++) {
        touched |= UINT64_C(1) << tile->type;
        if (kind->seen_by >> tile->type & 1)
            enter(state, vg_record_of(state, tile), kind->bit);
    }
    if (touched)
        enter(state, sprite, touched);
}

void vg_probe_anywhere(vg_state *state, vg_sprite *sprite, vg_mask wanted) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    vg_rect rect = sprite->rect, screen = state->level->screen;
    vg_mask touched =
        (kind->sees >> VG_EDGE_BIT) && !vg_rect_contains(screen, rect) ? vg_mask_of(VG_EDGE) : 0;
    rect.y -= state->game->reach;
    rect.height += 2 * state->game->reach;
    wanted &= state->world->present | (vg_rects_overlap(rect, screen) ? state->level->tile_types : 0);
    int count =
        wanted && state->agenda.budget >= 0 ? vg_search(state, rect, wanted, sprite, state->nearby) : 0;
    state->agenda.budget -= count;
    for (const vg_found *other = state->nearby; other < state->nearby + count; other++) {
        vg_mask bit = state->kinds[other->type].bit;
        touched |= bit;
        if (kind->seen_by & bit)
            enter(state, vg_record_of(state, other), kind->bit);
    }
    if (touched)
        enter(state, sprite, touched);
}

void vg_shift_in_turn(vg_state *state, vg_sprite *sprite, int32_t dx, int32_t dy) {
    sprite->rect.x += dx;
    sprite->rect.y += dy;
    vg_refile(state, sprite);
    if (sprite->flags & VG_AWAKE)
        sprite->flags |= VG_PROBED;
    vg_probe(state, sprite, state->mover->crowd);
}
