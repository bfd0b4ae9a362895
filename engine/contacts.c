#include "engine/firing.h"
#include "engine/search.h"

int vg_search(const vg_state *state, vg_rect rect, vg_mask mask, const vg_sprite *self, vg_found *found) {
    return vg_search_inline(state, rect, mask, self, found);
}

/* Shell's sort: it needs no memory, and is quick on the short or nearly sorted lists that are usual here. */
void vg_sort_found(vg_found *found, int count) {
    int gap = 1;
    while (gap < count / 9)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3)
        for (int i = gap; i < count; i++) {
            if (found[i - gap].order <= found[i].order)
                continue;
            vg_found item = found[i];
            int j = i;
            for (; j >= gap && found[j - gap].order > item.order; j -= gap)
                found[j] = found[j - gap];
            found[j] = item;
        }
}

static uint64_t order_in(const uint8_t *rank, int type, uint32_t serial) {
    return (uint64_t)rank[type] << 32 | serial;
}

/* ---- Filling the agenda ---- */

/* Adds a sprite to the step that is running, unless its moment has passed. */
static void join_queue(vg_state *state, vg_sprite *sprite) {
    vg_agenda *agenda = &state->agenda;
    uint64_t order = order_in(state->game->steps[agenda->step].a_rank, sprite->type, sprite->serial);
    if (order <= agenda->current_order || sprite->serial >= agenda->serial_limit)
        return;
    if (agenda->queue_count == state->room) {
        agenda->budget = -1;
        return;
    }
    int at = agenda->queue_count++;
    for (; at > agenda->queue_next && agenda->queue[at - 1].order > order; at--)
        agenda->queue[at] = agenda->queue[at - 1];
    agenda->queue[at] = (vg_found){.order = order, .sprite = sprite};
}

static inline void enter(vg_state *state, vg_sprite *sprite, vg_mask touched) {
    vg_agenda *agenda = &state->agenda;
    const vg_kind *kind = vg_kind_of(state, sprite);
    touched &= kind->sees & ~sprite->touching;
    if (!touched)
        return;
    sprite->touching |= touched;
    vg_wake(state, sprite);
    for (const struct vg_involvement *use = kind->steps; use < kind->steps + kind->step_count; use++) {
        if (!(use->b_mask & touched) || use->step < agenda->step)
            continue;
        if (use->step == agenda->step) {
            join_queue(state, sprite);
        } else if (agenda->entry_count + 1 < state->room) {
            agenda->entries[++agenda->entry_count] =
                (struct vg_entry){vg_ref_of(state, sprite), agenda->first_entry[use->step]};
            agenda->first_entry[use->step] = (uint32_t)agenda->entry_count;
            agenda->pending[use->step >> 6] |= UINT64_C(1) << (use->step & 63);
        } else {
            agenda->budget = -1;
        }
    }
}

void vg_probe(vg_state *state, vg_sprite *sprite) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    if (state->agenda.budget < 0)
        return;
    vg_rect rect = sprite->rect;
    vg_mask touched = vg_rect_contains(state->level->screen, rect) ? 0 : vg_mask_of(VG_EDGE);
    rect.y -= state->game->reach;
    rect.height += 2 * state->game->reach;
    int count = vg_search_inline(state, rect, kind->sees | kind->seen_by, sprite, state->nearby);
    state->agenda.budget -= count;
    for (const vg_found *other = state->nearby; other < state->nearby + count; other++) {
        vg_mask bit = vg_mask_of(other->type);
        touched |= bit;
        if (kind->seen_by & bit)
            enter(state, vg_record_of(state, other), kind->bit);
    }
    enter(state, sprite, touched);
}

/* ---- Running a step for one sprite ---- */

void vg_feel_ground(const vg_state *state, vg_sprite *walker, const vg_sprite *other) {
    vg_rect below = walker->rect;
    below.y += state->game->reach;
    if (vg_kind_of(state, other)->traits.solid && vg_rects_overlap(below, other->rect) &&
        other->last.y > walker->last.y + walker->rect.height / 2 && walker->rect.y > walker->last.y)
        walker->flags |= VG_ON_GROUND;
}

/* The step's second sprites that overlap `a`, in order, in `state->touched`. */
static int find_partners(vg_state *state, const vg_step *step, vg_sprite *a) {
    bool feels_ground = vg_kind_of(state, a)->feels_ground;
    vg_rect rect = a->rect;
    rect.height += feels_ground ? state->game->reach : 0;
    vg_found *found = state->touched;
    int count = vg_search_inline(state, rect, step->b_mask, a, found), kept = 0;
    state->agenda.budget -= count;
    for (vg_found *b = found; b < found + count; b++) {
        uint32_t serial = b->sprite ? b->sprite->serial : vg_cell_serial(state->level, b->cell);
        if (step->b_rank[b->type] == VG_NOT_IN_FAMILY || serial >= state->agenda.serial_limit)
            continue;
        if (feels_ground) {
            vg_sprite stand_in;
            vg_feel_ground(state, a, vg_look_at(state, b, &stand_in));
            if (!vg_rects_overlap(a->rect, vg_found_rect(state, b)))
                continue;
        }
        if (b != &found[kept])
            found[kept] = *b;
        found[kept++].order = order_in(step->b_rank, b->type, serial);
    }
    if (kept > 1)
        vg_sort_found(found, kept);
    return kept;
}

static void meet(vg_state *state, const vg_step *step, vg_sprite *a) {
    const vg_compiled_rule *rule = step->rule;
    bool in_batch = rule->effect->word.does & VG_IN_BATCH;
    if ((a->flags & VG_DYING) && !in_batch)
        return;
    int count = find_partners(state, step, a);
    for (const vg_found *found = state->touched; found < state->touched + count; found++) {
        vg_sprite stand_in,
            *b = rule->changes_b ? vg_record_of(state, found) : vg_look_at(state, found, &stand_in);
        if (found > state->touched) { /* the rule's earlier runs may have moved or killed either */
            if (in_batch || (a->flags & VG_DYING))
                return;
            if (vg_kind_of(state, a)->feels_ground)
                vg_feel_ground(state, a, b);
            if (!vg_rects_overlap(a->rect, b->rect))
                continue;
        }
        vg_fire(&(vg_firing){state, rule, &rule->arguments, a, b, state->touched, count}, VG_EVENT_COLLISION);
    }
}

/* If a rule at the edge creates a sprite of its own sprite's type, GVGAI skips the rest of that type. */
static void cross_edge(vg_state *state, const vg_step *step, vg_sprite *a) {
    if ((a->flags & (VG_DYING | VG_DISABLED)) || vg_rect_contains(state->level->screen, a->rect))
        return;
    const vg_herd *herd = &state->world->herds[a->type];
    int count = herd->count;
    vg_fire(&(vg_firing){.state = state, .rule = step->rule, .arguments = &step->rule->arguments, .a = a},
            VG_EVENT_EDGE);
    if (herd->count != count)
        state->agenda.current_order |= UINT32_MAX;
}

/* ---- Running the agenda ---- */

bool vg_is_shielded(const vg_state *state, const vg_step *step) {
    for (const struct vg_shield *shield = state->agenda.shields;
         shield < state->agenda.shields + state->agenda.shield_count; shield++)
        if (shield->a == step->a && shield->b == step->b && shield->effect == step->rule->source->effect)
            return true;
    return false;
}

/* Entries are listed newest first, and mostly came in order, so the queue is filled backwards. */
static void fill_queue(vg_state *state, const vg_step *step) {
    vg_agenda *agenda = &state->agenda;
    int at = agenda->queue_count = agenda->entry_count;
    for (uint32_t entry = agenda->first_entry[agenda->step]; entry; entry = agenda->entries[entry].next) {
        vg_found *item = &agenda->queue[--at];
        item->sprite = vg_at(state, agenda->entries[entry].sprite);
        item->order = order_in(step->a_rank, item->sprite->type, item->sprite->serial);
    }
    agenda->first_entry[agenda->step] = 0;
    agenda->queue_next = at;
    if (agenda->queue_count - at > 1)
        vg_sort_found(agenda->queue + at, agenda->queue_count - at);
}

static void run_step(vg_state *state, int index) {
    vg_agenda *agenda = &state->agenda;
    const vg_step *step = &state->game->steps[index];
    agenda->step = index;
    fill_queue(state, step);
    if (agenda->shield_count && vg_is_shielded(state, step))
        return;
    agenda->serial_limit = step->b == VG_EDGE ? UINT32_MAX : state->world->next_serial;
    for (bool first = true; agenda->queue_next < agenda->queue_count && agenda->budget >= 0; first = false) {
        const vg_found *item = &agenda->queue[agenda->queue_next++];
        if (!first && item->order <= agenda->current_order)
            continue;
        agenda->current_order = item->order;
        if (step->b == VG_EDGE)
            cross_edge(state, step, item->sprite);
        else
            meet(state, step, item->sprite);
    }
}

void vg_collide(vg_state *state) {
    vg_agenda *agenda = &state->agenda;
    vg_world *world = state->world;
    if (!world->first_awake)
        return;
    agenda->step = -1;
    agenda->entry_count = 0;
    agenda->budget = VG_MAX_CONTACTS;
    /* A sprite that is woken by being touched has not moved, so nothing else about it is new. */
    for (vg_ref ref = world->first_awake, last = world->last_awake;; ref = vg_at(state, ref)->next_awake) {
        vg_probe(state, vg_at(state, ref));
        if (ref == last)
            break;
    }
    agenda->open = true;
    for (int word = 0; agenda->entry_count && word * 64 < state->game->step_count; word++)
        while (agenda->pending[word]) {
            int index = word * 64 + __builtin_ctzll(agenda->pending[word]);
            agenda->pending[word] &= agenda->pending[word] - 1;
            run_step(state, index);
        }
    agenda->open = false;
    if (agenda->budget < 0)
        world->limits_hit |= VG_HIT_CONTACT_LIMIT;
}
