#include "engine/core/firing.h"

#include "engine/script/script.h"

static bool counts_as_mechanic(const vg_state *state, const vg_event *event) {
    return state->world->tracking == VG_TRACK_EVERY_EVENT || (state->world->tracking && event->applied);
}

void vg_announce(vg_state *state, vg_event *event) {
    if (!counts_as_mechanic(state, event))
        event->mechanics = (vg_set){0};
    state->world->mechanics = vg_set_union(state->world->mechanics, event->mechanics);
    if (state->observe)
        state->observe(state->observer_context, event);
}

vg_set vg_use_mechanics(const vg_game *game, int avatar) {
    const vg_mechanics *mechanics = &game->mechanics;
    vg_set uses = {0};
    for (const vg_pattern *pattern = mechanics->patterns;
         pattern < mechanics->patterns + mechanics->pattern_count; pattern++)
        if (!pattern->effect && vg_set_has(&pattern->a, avatar))
            vg_set_add(&uses, pattern->mechanic);
    return uses;
}

bool vg_use_is_switched_off(const vg_state *state, const vg_sprite *avatar) {
    vg_set uses = vg_use_mechanics(state->game, avatar->type);
    return !vg_set_is_empty(vg_set_common(uses, state->level->switched_off.mechanics));
}

void vg_announce_use(vg_state *state, const vg_sprite *avatar, vg_rect from, bool applied) {
    vg_announce(state, &(vg_event){VG_EVENT_USE, state->game->rules.types[avatar->type].place.line, NULL,
                                   avatar->type, VG_NO_TYPE, from.x, from.y, applied,
                                   vg_use_mechanics(state->game, avatar->type)});
}

void vg_announce_spawn(vg_state *state, const vg_sprite *spawner, const vg_sprite *child) {
    if (state->observe)
        vg_announce(state, &(vg_event){VG_EVENT_SPAWN,
                                       state->game->rules.types[spawner->type].place.line,
                                       NULL,
                                       spawner->type,
                                       child->type,
                                       child->rect.x,
                                       child->rect.y,
                                       true,
                                       {{0}}});
}

/* As in vg_event. */
static int script_effect_of(const vg_game *game, const vg_compiled_rule *rule) {
    const vg_word *effect = rule->source->effect;
    int number =
        effect->does & VG_SCRIPTED ? (int)(vg_declaration_of(effect) - game->script->declarations) + 1 : 0;
    return number < VG_SET_SIZE ? number : 0;
}

/* To a pattern, a sprite that was not given is like the timer: only "*" matches it. */
void vg_announce_signal(vg_state *state, const vg_word *signal, const vg_sprite *a, int b) {
    const vg_mechanics *mechanics = &state->game->mechanics;
    vg_event event = {VG_EVENT_SCRIPT, .effect = signal->name, .a = a ? a->type : VG_NO_TYPE,
                      .b = b,          .x = a ? a->rect.x : 0, .y = a ? a->rect.y : 0,
                      .applied = true};
    if (state->agenda.step >= 0)
        event.script_effect = script_effect_of(state->game, state->game->steps[state->agenda.step].rule);
    for (const vg_pattern *pattern = mechanics->patterns;
         pattern < mechanics->patterns + mechanics->pattern_count; pattern++)
        if (pattern->effect == signal && vg_set_has(&pattern->a, a ? a->type : VG_TIME) &&
            vg_set_has(&pattern->b, b == VG_NO_TYPE ? VG_TIME : b))
            vg_set_add(&event.mechanics, pattern->mechanic);
    vg_announce(state, &event);
}

/* A timed rule scores whatever its effect makes of it, because GVGAI wraps the effect in another. */
static int64_t score_for(const vg_arguments *arguments, vg_outcome outcome, vg_event_kind kind) {
    if (kind == VG_EVENT_TIMER)
        return arguments->apply_score ? arguments->score : 0;
    if ((outcome & VG_UNEARNED) || !(arguments->apply_score || (outcome & VG_EARNED)))
        return 0;
    return (int64_t)(outcome & VG_FATAL ? arguments->score_if_killed : arguments->score) *
           (outcome & VG_TWICE ? 2 : 1);
}

/* Says whether anything changed. */
static inline bool run(const vg_firing *firing, const vg_effect *effect, vg_event_kind kind) {
    if (firing->a && (firing->arguments->condition || firing->arguments->exception) &&
        !vg_script_permits(firing))
        return false;
    uint32_t lacks = (firing->a ? 0 : VG_NEEDS_A) | (firing->b ? 0 : VG_NEEDS_B);
    vg_outcome outcome = effect->word.does & lacks ? 0 : effect->run(firing);
    int64_t score = score_for(firing->arguments, outcome, kind);
    firing->state->world->score += score;
    return (outcome & VG_APPLIED) || score;
}

void vg_add_rule_mechanics(vg_set *set, const vg_compiled_rule *rule, int a, int b) {
    for (int i = 0; i < rule->pattern_count; i++)
        if (vg_set_has(&rule->patterns[i]->a, a) && vg_set_has(&rule->patterns[i]->b, b))
            vg_set_add(set, rule->patterns[i]->mechanic);
}

static int second_type(const vg_firing *firing, vg_event_kind kind) {
    return firing->b ? firing->b->type : kind == VG_EVENT_EDGE ? VG_EDGE : VG_TIME;
}

VG_OUT_OF_LINE static bool is_switched_off(const vg_firing *firing, vg_event_kind kind) {
    const vg_rule_mask *mask = &firing->state->level->switched_off;
    vg_set mechanics = {0};
    if (firing->a)
        vg_add_rule_mechanics(&mechanics, firing->rule, firing->a->type, second_type(firing, kind));
    return !vg_set_is_empty(vg_set_common(mechanics, mask->mechanics)) ||
           vg_set_has(&mask->script_effects, script_effect_of(firing->state->game, firing->rule));
}

void vg_fire_in_full(const vg_firing *firing, vg_event_kind kind) {
    vg_state *state = firing->state;
    const vg_compiled_rule *rule = firing->rule;
    const vg_sprite *a = firing->a;
    if (state->level->is_masked && is_switched_off(firing, kind))
        return;
    /* Only a timer that addTimer set has no sprite. */
    const vg_effect *effect = a ? rule->effect : (const vg_effect *)rule->arguments.other_effect;
    vg_point from = a ? (vg_point){a->rect.x, a->rect.y} : (vg_point){0, 0};
    bool applied = run(firing, effect, kind);
    if (!vg_is_watched(state))
        return;
    int b = second_type(firing, kind);
    if (!state->observe) {
        if (a && (applied || state->world->tracking == VG_TRACK_EVERY_EVENT))
            vg_add_rule_mechanics(&state->world->mechanics, rule, a->type, b);
        return;
    }
    if (effect->word.does & VG_DELAYS) /* setting a timer is a timed effect too */
        kind = VG_EVENT_TIMER;
    vg_event event = {kind,
                      rule->source->place.line,
                      effect->word.name,
                      a ? a->type : VG_NO_TYPE,
                      b,
                      from.x,
                      from.y,
                      applied,
                      {{0}}};
    if (a)
        vg_add_rule_mechanics(&event.mechanics, rule, a->type, b);
    vg_announce(state, &event);
}
