/* Running the agenda. contacts.h has the idea. */
#include "engine/collision/contacts.h"
#include "engine/core/firing.h"

/* Shell's sort: it needs no memory, and is quick on the short or nearly sorted lists that are usual here. */
static void sort(vg_ranked *list, int count) {
    int gap = 1;
    while (gap < count / 16)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3)
        for (int i = gap; i < count; i++) {
            vg_ranked item = list[i];
            int j = i;
            for (; j >= gap && list[j - gap].order > item.order; j -= gap)
                list[j] = list[j - gap];
            list[j] = item;
        }
}

static uint64_t order_in(const uint8_t *rank, int type, uint32_t serial) {
    return (uint64_t)rank[type] << VG_RANK_SHIFT | serial;
}

/* ---- One step for one sprite ---- */

void vg_feel_ground(const vg_state *state, vg_sprite *walker, const vg_sprite *other) {
    vg_rect below = walker->rect;
    below.y += state->game->reach;
    if (vg_kind_of(state, other)->traits.solid && vg_rects_overlap(below, other->rect) &&
        other->last.y > walker->last.y + walker->rect.height / 2 && walker->rect.y > walker->last.y)
        walker->flags |= VG_ON_GROUND;
}

VG_ALWAYS_INLINE void note_partner(vg_state *state, vg_sprite *a, vg_sprite *b) {
    (void)a;
    state->touched[state->touched_count++] = (vg_found){.sprite = b, .type = b->type};
}

static int search_for_partners(vg_state *state, vg_sprite *a, vg_mask mask, bool feels_ground) {
    if (!feels_ground && !(a->footing & VG_IRREGULAR) && !state->level->has_large_sprites) {
        vg_mask tiles = mask & state->level->tile_types, records = mask & state->world->present;
        state->touched_count = tiles ? vg_list_tiles_under(state, a, tiles, state->touched) : 0;
        if (records)
            vg_visit_neighbours(state, a, records, note_partner);
        return state->touched_count;
    }
    vg_rect rect = a->rect;
    rect.height += feels_ground ? state->game->reach : 0;
    return vg_find_overlaps(state, rect, mask, a, state->touched);
}

/* Lists the step's second sprites that overlap `a` in `state->partners`. */
static int find_partners(vg_state *state, const vg_step *step, vg_sprite *a, bool feels_ground) {
    int count = search_for_partners(state, a, step->b_mask & a->touching, feels_ground), kept = 0;
    state->agenda.budget -= count;
    VG_EACH(vg_found, b, state->touched, count) {
        uint32_t serial = b->sprite ? b->sprite->serial : vg_cell_serial(state->level, b->cell);
        if (step->b_rank[b->type] == VG_NOT_IN_FAMILY || serial >= state->agenda.serial_limit)
            continue;
        if (feels_ground) {
            vg_sprite stand_in;
            vg_feel_ground(state, a, vg_look_at(state, b, &stand_in));
            if (!vg_rects_overlap(a->rect, vg_found_rect(state, b)))
                continue;
        }
        state->partners[kept++] = (vg_ranked){order_in(step->b_rank, b->type, serial), .item = b};
    }
    if (kept > 1)
        sort(state->partners, kept);
    return kept;
}

VG_OUT_OF_LINE static void meet_each(vg_state *state, const vg_step *step, vg_sprite *a) {
    const vg_compiled_rule *rule = step->rule;
    bool feels_ground = vg_kind_of(state, a)->feels_ground;
    int count = find_partners(state, step, a, feels_ground);
    for (int i = 0; i < count; i++) {
        const vg_found *found = state->partners[i].item;
        vg_sprite stand_in, *b = found->sprite;
        if (!b && !rule->reads_b && i == 0)
            b = &state->level->prototypes[found->type];
        else if (!b)
            b = rule->changes_b ? vg_record_of(state, found) : vg_look_at(state, found, &stand_in);
        if (i > 0 && feels_ground)
            vg_feel_ground(state, a, b);
        if (i == 0 || vg_rects_overlap(a->rect, b->rect)) /* an earlier run may have moved either */
            vg_fire(&(vg_firing){state, rule, &rule->arguments, a, b, state->partners, count},
                    VG_EVENT_COLLISION);
        if ((a->flags & VG_DYING) || step->in_batch)
            return;
    }
}

static vg_mask unmoved_types(const vg_state *state) {
    return state->game->steady |
           (state->game->tile_like & ~(state->world->present | state->world->lost_tiles));
}

/* Most collisions need no second search. Either the sprite was seen to touch one record that the step could
 * mean, and no other. Or it walked into a wall: it is where it was when it saw a type that has not moved, and
 * it does not matter which one of those it hit, or how many. */
static void meet(vg_state *state, const vg_step *step, vg_sprite *a, vg_ref partner) {
    const vg_compiled_rule *rule = step->rule;
    if ((a->flags & VG_DYING) && !step->in_batch)
        return;
    vg_mask seen = a->touching & step->b_mask;
    vg_sprite *b = NULL;
    bool one_type = !(seen & (seen - 1));
    if (one_type && partner && !(a->flags & VG_CROWDED) && !step->in_batch && !state->game->reach) {
        b = vg_at(state, partner);
        if (b->serial >= state->agenda.serial_limit || step->b_rank[b->type] == VG_NOT_IN_FAMILY ||
            !vg_rects_overlap(a->rect, b->rect))
            return;
    } else if (one_type && rule->once_is_enough && (seen & unmoved_types(state)) && !(a->flags & VG_STALE) &&
               !state->observe) {
        b = &state->level->prototypes[__builtin_ctzll(seen)];
    }
    if (b)
        vg_fire(&(vg_firing){state, rule, &rule->arguments, a, b}, VG_EVENT_COLLISION);
    else
        meet_each(state, step, a);
}

/* If a rule at the edge creates a sprite of its own sprite's type, GVGAI skips the rest of that type. */
static void cross_edge(vg_state *state, const vg_step *step, vg_sprite *a) {
    if ((a->flags & (VG_DYING | VG_DISABLED)) ||
        (!(a->footing & VG_REMOTE) && vg_rect_contains(state->level->screen, a->rect)))
        return;
    const vg_sprite_list *list = &state->world->by_type[a->type];
    int count = list->count;
    vg_fire(&(vg_firing){state, step->rule, &step->rule->arguments, a}, VG_EVENT_EDGE);
    if (list->count != count)
        state->agenda.done |= UINT32_MAX;
}

/* ---- One step ---- */

bool vg_is_shielded(const vg_state *state, const vg_step *step) {
    const vg_agenda *agenda = &state->agenda;
    VG_EACH(const struct vg_shield, shield, agenda->shields, agenda->shield_count)
        if (shield->a == step->a && shield->b == step->b && shield->effect == step->rule->source->effect)
            return true;
    return false;
}

VG_ALWAYS_INLINE void look_around(vg_state *state, vg_sprite *sprite, vg_mask wanted) {
    sprite->flags |= VG_PROBED;
    if (state->game->reach)
        vg_probe_anywhere(state, sprite, wanted);
    else
        vg_probe(state, sprite, wanted);
}

/* These look only for what the remaining steps ask about, and being stale they look for the rest in the next
 * tick. */
static void follow_up(vg_state *state, const vg_step *step) {
    vg_agenda *agenda = &state->agenda;
    while (agenda->to_probe_count > 0) {
        vg_sprite *sprite = agenda->to_probe[--agenda->to_probe_count];
        sprite->flags |= VG_STALE;
        look_around(state, sprite, step->still_wanted[sprite->type]);
    }
}

VG_OUT_OF_LINE static void run_entries(vg_state *state) {
    vg_agenda *agenda = &state->agenda;
    const vg_step *step = NULL;
    bool shielded = false;
    if (agenda->count > 1)
        sort(agenda->entries, agenda->count);
    for (agenda->next = 0; agenda->next < agenda->count && agenda->budget >= 0;) {
        vg_ranked entry = agenda->entries[agenda->next++];
        if (entry.order <= agenda->done)
            continue;
        agenda->done = entry.order;
        int index = (int)(entry.order >> VG_STEP_SHIFT) - 1;
        if (!step || index != agenda->step) {
            step = &state->game->steps[agenda->step = index];
            shielded = agenda->shield_count && vg_is_shielded(state, step);
            agenda->serial_limit = step->b == VG_EDGE ? UINT32_MAX : state->world->next_serial;
        }
        if (shielded)
            continue;
        if (step->b == VG_EDGE)
            cross_edge(state, step, vg_at(state, entry.sprite));
        else
            meet(state, step, vg_at(state, entry.sprite), entry.partner);
        follow_up(state, step);
    }
    agenda->step = -1;
}

void vg_collide(vg_state *state) {
    vg_agenda *agenda = &state->agenda;
    vg_mask always_awake = state->level->always_awake;
    for (vg_ref ref = state->world->first_awake; ref; ref = vg_at(state, ref)->next_awake) {
        vg_sprite *sprite = vg_at(state, ref);
        const vg_kind *kind = vg_kind_of(state, sprite);
        if (!(sprite->flags & VG_PROBED))
            look_around(state, sprite,
                        (kind->sees | kind->seen_by) & ~(kind->bit & always_awake ? 0 : always_awake));
    }
    if (agenda->count > 0)
        run_entries(state);
    if (agenda->budget < 0)
        state->world->limits_hit |= VG_HIT_CONTACT_LIMIT;
}
