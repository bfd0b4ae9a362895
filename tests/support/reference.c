#include "tests/support/reference.h"

#include "engine/collision/contacts.h"
#include "engine/core/firing.h"
#include "engine/core/tick.h"

#include <stdlib.h>

void reference_simplify(vg_game *game) {
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        game->placements[tile] = (vg_placement){.records = (1U << game->rules.tiles[tile].types.count) - 1};
    for (vg_kind *kind = game->kinds; kind < game->kinds + game->rules.type_count; kind++) {
        if (!kind->class)
            continue;
        vg_class *one_by_one = VG_NEW(&game->arena, vg_class, 1);
        *one_by_one = *kind->class;
        one_by_one->update_all = NULL;
        kind->class = one_by_one;
        kind->is_inert = kind->turn < 0;
        kind->is_watcher = true;
        kind->walks_plainly = false;
        kind->drifts = !kind->traits.is_static && !kind->traits.only_active;
    }
    game->first_timed_ending = 0;
}

/* The sprites that a name stands for, as they are now. The list ends in NULL. */
static vg_sprite **list_family(const vg_state *state, int name) {
    vg_sprite **list = calloc((size_t)vg_count_all(state, name) + 1, sizeof(vg_sprite *)), **end = list;
    if (!list)
        abort();
    VG_EACH_TYPE(type, vg_family(state, name))
        VG_EACH_RECORD(sprite, state, type)
            *end++ = sprite;
    return list;
}

static void run_edge_step(vg_state *state, const vg_step *step) {
    VG_EACH_TYPE(type, vg_family(state, step->a)) {
        const vg_sprite_list *list = &state->world->by_type[type];
        int count = list->count;
        VG_EACH_RECORD(a, state, type)
            if (list->count == count && !(a->flags & (VG_DYING | VG_DISABLED)) &&
                !vg_rect_contains(state->level->screen, a->rect))
                vg_fire_in_full(&(vg_firing){state, step->rule, &step->rule->arguments, a}, VG_EVENT_EDGE);
    }
}

static bool touches(const vg_state *state, vg_sprite *a, const vg_sprite *b) {
    if (a != b && vg_kind_of(state, a)->feels_ground)
        vg_feel_ground(state, a, b);
    return a != b && vg_rects_overlap(a->rect, b->rect);
}

static void meet_all(vg_state *state, const vg_compiled_rule *rule, vg_sprite *a, vg_sprite **seconds) {
    vg_found *found = state->touched;
    int count = 0;
    for (; *seconds; seconds++)
        if (touches(state, a, *seconds)) {
            found[count] = (vg_found){.sprite = *seconds, .type = (*seconds)->type};
            state->partners[count].item = &found[count];
            count++;
        }
    bool in_batch = rule->effect->word.does & VG_IN_BATCH;
    for (int i = 0; i < count; i++)
        if (in_batch ? i == 0 : !(a->flags & VG_DYING) && touches(state, a, found[i].sprite))
            vg_fire_in_full(
                &(vg_firing){state, rule, &rule->arguments, a, found[i].sprite, state->partners, count},
                VG_EVENT_COLLISION);
}

static void run_collision_step(vg_state *state, const vg_step *step) {
    vg_sprite **firsts = list_family(state, step->a), **seconds = list_family(state, step->b);
    for (vg_sprite **a = firsts; *a; a++)
        meet_all(state, step->rule, *a, seconds);
    free(firsts);
    free(seconds);
}

static void wake_all(vg_state *state) {
    for (int type = 0; type < state->game->rules.type_count; type++)
        VG_EACH_RECORD(sprite, state, type)
            vg_wake(state, sprite);
}

void reference_step(vg_state *state, vg_action action) {
    if (vg_state_result(state) != VG_OPEN)
        return;
    wake_all(state);
    vg_begin_tick(state, action);
    const vg_game *game = state->game;
    for (const vg_step *step = game->steps; step < game->steps + game->step_count; step++) {
        if (step->b == VG_EDGE)
            run_edge_step(state, step);
        else if (!vg_is_shielded(state, step))
            run_collision_step(state, step);
    }
    vg_end_tick(state);
}
