#include "engine/core/tick.h"

#include "engine/core/firing.h"
#include "engine/core/physics.h"
#include "engine/script/script.h"

#include <limits.h>

static void move_avatar(vg_state *state, vg_action action) {
    vg_sprite *avatar = vg_follow(state, state->world->players[0]);
    if (!avatar || (avatar->flags & VG_DISABLED))
        return;
    const vg_kind *kind = vg_kind_of(state, avatar);
    if ((unsigned)action >= VG_ACTION_COUNT || !(kind->class->actions >> action & 1))
        action = VG_NIL;
    if (action == VG_USE && state->level->is_masked && vg_use_is_switched_off(state, avatar))
        action = VG_NIL;
    vg_rect from = avatar->rect;
    state->turn = INT_MAX;
    bool used = kind->class->act(state, avatar, kind, action);
    if (vg_is_watched(state) && action == VG_USE)
        vg_announce_use(state, avatar, from, used);
}

/* A sprite that is born of its own type waits for the next tick. */
static void move_type(vg_state *state, const vg_sprite_list *list, const vg_kind *kind) {
    void (*update)(vg_state *, vg_sprite *, const vg_kind *) = kind->class->update;
    state->turn = kind->turn;
    state->mover = kind->is_watcher ? NULL : kind;
    state->sought = kind->crowd;
    if (kind->class->update_all || !update) {
        (update ? kind->class->update_all : vg_drift_type)(state, list, kind);
        return;
    }
    for (vg_ref ref = list->first, last = list->last;; ref = vg_at(state, ref)->next) {
        vg_sprite *sprite = vg_at(state, ref);
        sprite->last = sprite->rect;
        update(state, sprite, kind);
        if (ref == last)
            return;
    }
}

void vg_begin_tick(vg_state *state, vg_action action) {
    vg_world *world = state->world;
    vg_open_agenda(&state->agenda);
    if (state->game->script)
        vg_script_begin_tick(state);
    move_avatar(state, action);
    VG_EACH_TYPE(type, state->level->movers)
        if (world->by_type[type].first)
            move_type(state, &world->by_type[type], &state->kinds[type]);
    state->turn = -1;
    state->mover = NULL;
    if (world->timers && vg_at(state, world->timers)->memory.timer.due <= world->tick)
        vg_run_timers(state);
}

VG_OUT_OF_LINE void vg_end_game(vg_state *state, vg_result result, int ending) {
    if (state->world->result != VG_OPEN)
        return;
    state->world->result = (uint8_t)result;
    state->world->ending = ending;
    if (ending < 0 || !state->observe)
        return;
    const vg_termination *termination = &state->game->rules.terminations[ending];
    vg_announce(state, &(vg_event){.kind = VG_EVENT_TERMINATION,
                                   .line = termination->place.line,
                                   .effect = termination->kind->name,
                                   .a = termination->types[0],
                                   .b = VG_NO_TYPE,
                                   .applied = true});
}

VG_OUT_OF_LINE static void test_terminations(vg_state *state) {
    const vg_rules *rules = &state->game->rules;
    for (int i = 0; i < rules->termination_count && state->world->result == VG_OPEN; i++) {
        const vg_termination *termination = &rules->terminations[i];
        if (((const vg_ending *)termination->kind)->holds(state, termination)) {
            bool win = termination->by_score ? state->world->score != 0 : termination->win;
            vg_end_game(state, win ? VG_WIN : VG_LOSS, i);
        }
    }
}

void vg_end_tick(vg_state *state) {
    vg_world *world = state->world;
    if (world->first_awake)
        vg_settle_sprites(state);
    if (world->limits_hit & VG_HIT_CONTACT_LIMIT)
        vg_end_game(state, VG_LOSS, VG_ENDED_BY_FAULT);
    if (world->counts_changed || world->tick >= state->game->first_timed_ending)
        test_terminations(state);
    world->counts_changed = false;
    if (state->machine)
        vg_script_end_tick(state);
    if (++world->tick == VG_MAX_TICKS)
        vg_end_game(state, VG_LOSS, VG_ENDED_BY_TICK_LIMIT);
    VG_ASSERT_THAT(!vg_state_validate(state), vg_state_validate(state));
}

__attribute__((flatten)) void vg_state_step(vg_state *state, vg_action action) {
    if (state->world->result != VG_OPEN)
        return;
    vg_begin_tick(state, action);
    vg_collide(state);
    vg_end_tick(state);
}
