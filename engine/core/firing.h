/* Running a rule: its effect, its score, and telling whoever is watching. */
#pragma once

#include "engine/core/tables.h"

void vg_fire_in_full(const vg_firing *firing, vg_event_kind kind);

/* With nobody watching, which is usual, an event is never even put together. */
static inline bool vg_is_watched(const vg_state *state) {
    return state->world->tracking || state->observe;
}

VG_ALWAYS_INLINE void vg_fire(const vg_firing *firing, vg_event_kind kind) {
    const vg_compiled_rule *rule = firing->rule;
    bool complete = kind == VG_EVENT_COLLISION || (kind == VG_EVENT_EDGE && !rule->reads_b);
    if (complete && rule->is_bare && !vg_is_watched(firing->state))
        rule->effect->run(firing);
    else
        vg_fire_in_full(firing, kind);
}

bool vg_use_is_switched_off(const vg_state *state, const vg_sprite *avatar);

/* Adds the mechanics that a rule counts for when it runs on two types. */
void vg_add_rule_mechanics(vg_set *set, const vg_compiled_rule *rule, int a, int b);
/* And those of pressing USE. */
vg_set vg_use_mechanics(const vg_game *game, int avatar);

/* Notes the mechanics in `event->mechanics` and tells the observer. */
void vg_announce(vg_state *state, vg_event *event);
void vg_announce_use(vg_state *state, const vg_sprite *avatar, vg_rect from, bool applied);
void vg_announce_spawn(vg_state *state, const vg_sprite *spawner, const vg_sprite *child);
/* For a mechanic that the script emits. `a` may be NULL, and `b` VG_NO_TYPE. */
void vg_announce_signal(vg_state *state, const vg_word *signal, const vg_sprite *a, int b);

/* Timers. Of those that are due together, the one that was set last runs first, as in GVGAI. */
bool vg_set_timer(vg_state *state, const vg_compiled_rule *rule, int delay, bool delayed);
void vg_run_timers(vg_state *state);
