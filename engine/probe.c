/* Filling the agenda. contacts.h has the idea. */
#include "engine/contacts.h"

VG_ALWAYS_INLINE void enter(vg_state *state, vg_sprite *sprite, vg_mask touched) {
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

/* Enters the others in `state->nearby`, and returns their types. */
static vg_mask enter_others(vg_state *state, const vg_kind *kind, int count) {
    vg_mask touched = 0;
    state->agenda.budget -= count;
    for (const vg_found *other = state->nearby; other < state->nearby + count; other++) {
        vg_mask bit = state->kinds[other->type].bit;
        touched |= bit;
        if (kind->seen_by & bit)
            enter(state, other->sprite ? other->sprite : vg_record_of(state, other), kind->bit);
    }
    return touched;
}

void vg_probe_closely(vg_state *state, vg_sprite *sprite, vg_mask tiles, vg_mask records) {
    vg_mask touched = tiles & ~state->game->mortal;
    if (state->agenda.budget < 0)
        return;
    int count = vg_search_around(state, sprite, tiles & state->game->mortal, records, state->nearby);
    if (count)
        touched |= enter_others(state, vg_kind_of(state, sprite), count);
    if (touched)
        enter(state, sprite, touched);
}

void vg_probe_anywhere(vg_state *state, vg_sprite *sprite, vg_mask wanted) {
    if (state->agenda.budget < 0)
        return;
    vg_rect rect = sprite->rect;
    vg_mask touched = vg_rect_contains(state->level->screen, rect) ? 0 : vg_mask_of(VG_EDGE);
    rect.y -= state->game->reach;
    rect.height += 2 * state->game->reach;
    int count = vg_search(state, rect, wanted, sprite, state->nearby);
    if (count)
        touched |= enter_others(state, vg_kind_of(state, sprite), count);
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
