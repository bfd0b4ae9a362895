/* Calling a script's hooks during play. */
#include "engine/core/physics.h"
#include "engine/script/machine.h"

#include <limits.h>

_Static_assert(sizeof(vg_fault) == VG_FAULT_ROOM, "a world reserves room for one fault");

typedef enum answer {
    NO_ANSWER,
    NO,
    YES
} answer;

/* The fault goes into the world, so a copy can report it too. The interpreter may be in any state, so it
 * goes.
 */
static void fail(vg_state *state, const vg_fault *fault) {
    vg_world *world = state->world;
    world->fault = world->size;
    world->size += VG_FAULT_ROOM;
    memcpy((char *)world + world->fault, fault, sizeof *fault);
    world->result = VG_LOSS;
    world->ending = VG_ENDED_BY_FAULT;
    vg_machine_free(state->machine);
    state->machine = NULL;
}

bool vg_script_report(const vg_state *state, vg_errors *errors) {
    vg_fault fault;
    memcpy(&fault, (const char *)state->world + state->world->fault, sizeof fault);
    return vg_fault_report(&fault, state->game->script->path, VG_BAD_INPUT, errors);
}

VG_OUT_OF_LINE static vg_machine *replace_machine(vg_state *state) {
    vg_fault fault;
    vg_machine_free(state->machine);
    if (!(state->machine = vg_machine_new(state->game->script, state->game, &fault)))
        fail(state, &fault);
    return state->machine;
}

/* Pushes a hook's function. NULL if the script has failed. */
static vg_machine *begin_call(vg_state *state, const vg_declaration *hook) {
    const vg_script *script = state->game->script;
    vg_machine *machine = state->machine;
    if (state->world->fault)
        return NULL;
    if ((!machine || machine->script_id != script->id) && !(machine = replace_machine(state)))
        return NULL;
    if (!machine->in_tick)
        vg_sandbox_allow(machine->sandbox, VG_INSTRUCTIONS_A_TICK, VG_SECONDS_A_TICK);
    machine->in_tick = true;
    machine->state = state;
    machine->hook_number++;
    machine->changed = false;
    machine->only_asks = hook->kind == VG_CONDITION_HOOK || hook->kind == VG_TERMINATION_HOOK;
    vg_push_ref(machine->sandbox->lua, machine->hooks[hook - script->declarations]);
    return machine;
}

/* After a failure the answer is NO, and the machine is gone. */
static answer finish_call(vg_machine *machine, const vg_declaration *hook, int argument_count) {
    vg_sandbox *sandbox = machine->sandbox;
    if (!vg_sandbox_call(sandbox, argument_count)) {
        if (sandbox->fault.line == 0)
            sandbox->fault.line = hook->line;
        fail(machine->state, &sandbox->fault);
        return NO;
    }
    answer result = lua_toboolean(sandbox->lua, 1) ? YES : lua_isnil(sandbox->lua, 1) ? NO_ANSWER : NO;
    lua_settop(sandbox->lua, 0);
    return result;
}

/* ---- The game's own hooks ---- */

static void call_plainly(vg_state *state, const vg_declaration *hook) {
    vg_machine *machine = hook ? begin_call(state, hook) : NULL;
    state->turn = INT_MAX;
    if (machine)
        finish_call(machine, hook, 0);
}

void vg_script_begin_tick(vg_state *state) {
    call_plainly(state, state->game->script->on_tick);
}

void vg_script_end_tick(vg_state *state) {
    vg_machine *machine = state->machine;
    if (!machine || !machine->in_tick)
        return;
    machine->in_tick = false;
    state->agenda.instructions = machine->sandbox->instructions;
    if (!vg_machine_kept_nothing(machine))
        fail(state, &machine->sandbox->fault);
}

void vg_script_start(vg_state *state) {
    const vg_declaration *hook = state->game->script->on_start;
    vg_world *world = state->world;
    if (!hook)
        return;
    vg_open_agenda(&state->agenda);
    call_plainly(state, hook);
    vg_script_end_tick(state);
    /* Dead sprites are freed now, but none may sleep before it has been tested for overlaps. */
    for (vg_sprite *sprite = vg_follow(state, world->first_awake); sprite;
         sprite = vg_follow(state, sprite->next_awake))
        sprite->flags |= VG_STALE;
    vg_settle_sprites(state);
    if (!world->players[0] && world->result == VG_OPEN)
        fail(state, &(vg_fault){hook->line, "the level has no avatar, and on_start did not spawn one"});
}

/* ---- Rules ---- */

static vg_machine *begin_call_on_pair(const vg_firing *firing, const vg_declaration *hook) {
    vg_machine *machine = begin_call(firing->state, hook);
    if (machine) {
        vg_lua_push_sprite(machine, machine->sandbox->lua, firing->a);
        vg_lua_push_sprite(machine, machine->sandbox->lua, firing->b);
    }
    return machine;
}

static bool holds(const vg_firing *firing, const vg_word *condition) {
    vg_machine *machine = begin_call_on_pair(firing, vg_declaration_of(condition));
    return machine && finish_call(machine, vg_declaration_of(condition), 2) == YES;
}

bool vg_script_permits(const vg_firing *firing) {
    const vg_arguments *arguments = firing->arguments;
    return (!arguments->condition || holds(firing, arguments->condition)) &&
           (!arguments->exception || !holds(firing, arguments->exception)) && !firing->state->world->fault;
}

vg_outcome vg_script_effect(const vg_firing *firing) {
    const vg_declaration *hook = vg_declaration_of(vg_rule_outcome(firing->rule->source));
    vg_machine *machine = begin_call_on_pair(firing, hook);
    if (!machine)
        return VG_UNEARNED;
    vg_push_ref(machine->sandbox->lua,
                machine->rule_parameters[firing->rule - firing->state->game->compiled_rules]);
    answer result = finish_call(machine, hook, 3);
    return result == NO ? VG_UNEARNED : result == YES || machine->changed;
}

bool vg_script_ending(vg_state *state, const vg_termination *termination) {
    const vg_declaration *hook = vg_declaration_of(termination->kind);
    vg_machine *machine = begin_call(state, hook);
    if (!machine)
        return false;
    vg_push_ref(machine->sandbox->lua,
                machine->termination_parameters[termination - state->game->rules.terminations]);
    return finish_call(machine, hook, 1) == YES;
}

/* ---- Sprites ---- */

void vg_script_turn(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    const vg_declaration *hook = vg_declaration_of(kind->class);
    if (hook->base && hook->base->update) {
        hook->base->update(state, sprite, kind);
    } else if (hook->base) {
        vg_drift_and_age(state, sprite, kind);
    } else {
        vg_age(state, sprite);
        if (!vg_is_ready(state, sprite))
            return;
        vg_start_cooldown(state, sprite);
    }
    vg_machine *machine = vg_is_alive(sprite) ? begin_call(state, hook) : NULL;
    if (!machine)
        return;
    vg_lua_push_sprite(machine, machine->sandbox->lua, sprite);
    vg_push_ref(machine->sandbox->lua, machine->type_parameters[sprite->type]);
    finish_call(machine, hook, 2);
}

bool vg_script_act(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    const vg_declaration *hook = vg_declaration_of(kind->class);
    const vg_class *base = hook->base;
    bool used = base && base->act(state, avatar, kind, base->actions >> action & 1 ? action : VG_NIL);
    vg_machine *machine = begin_call(state, hook);
    if (!machine)
        return false;
    vg_lua_push_sprite(machine, machine->sandbox->lua, avatar);
    vg_push_ref(machine->sandbox->lua, machine->actions[action]);
    vg_push_ref(machine->sandbox->lua, machine->type_parameters[avatar->type]);
    answer result = finish_call(machine, hook, 3);
    return used || result == YES || (result == NO_ANSWER && machine->changed);
}
