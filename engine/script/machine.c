/* Starting an interpreter: the API goes in, the script's top level runs, and then everything is frozen. */
#include "engine/script/machine.h"

#include <lualib.h>
#include <stdlib.h>

extern const char vg_embedded_declare_lua[], vg_embedded_freeze_lua[];

enum {
    GUARD_SIZE = 3,
    /* Freezing large constant tables is work too. */
    START_INSTRUCTIONS = 5 * VG_INSTRUCTIONS_A_TICK,
    START_SECONDS = 5
};

static vg_lua_ref keep(lua_State *lua) {
    return luaL_ref(lua, LUA_REGISTRYINDEX);
}

/* Runs one of our chunks on the value on top of the stack, and keeps its result. */
static vg_lua_ref run_library(lua_State *lua, const char *text) {
    vg_sandbox_push_library(lua, text);
    lua_getfield(lua, LUA_REGISTRYINDEX, VG_STANDARD_FUNCTIONS);
    luaL_requiref(lua, LUA_DBLIBNAME, luaopen_debug, false);
    lua_rotate(lua, -4, -1);
    lua_call(lua, 3, 1);
    return keep(lua);
}

static void push_tool(lua_State *lua, const char *name) {
    vg_push_ref(lua, vg_machine_of(lua)->tools);
    lua_getfield(lua, -1, name);
    lua_remove(lua, -2);
}

/* Freezes the value on top of the stack, and leaves it there. */
static void freeze(lua_State *lua, const char *name) {
    push_tool(lua, "freeze");
    lua_insert(lua, -2);
    lua_pushstring(lua, name);
    lua_call(lua, 2, 1);
}

static void run_top_level(vg_machine *machine, lua_State *lua) {
    vg_open_game_api(lua);
    vg_open_sprite_api(lua);
    lua_pushcfunction(lua, vg_lua_write);
    machine->declarations = run_library(lua, vg_embedded_declare_lua);
    lua_pushstring(lua, machine->script->text);
    machine->tools = run_library(lua, vg_embedded_freeze_lua);
    push_tool(lua, "trust");
    lua_pushglobaltable(lua);
    lua_call(lua, 1, 0);
    vg_sandbox_push_script(lua, machine->script->text);
    lua_call(lua, 0, 0);
    lua_pushglobaltable(lua);
    freeze(lua, "_G");
    lua_pop(lua, 1);
}

static void keep_hooks(vg_machine *machine, lua_State *lua) {
    vg_push_ref(lua, machine->declarations);
    lua_pushboolean(lua, true);
    lua_setfield(lua, -2, "closed");
    if (lua_rawlen(lua, -1) > VG_MAX_DECLARATIONS)
        luaL_error(lua, "a script is limited to %d declarations", VG_MAX_DECLARATIONS);
    for (int i = 0; lua_rawgeti(lua, -1, i + 1) == LUA_TTABLE; i++) {
        lua_getfield(lua, -1, "run");
        freeze(lua, "a hook");
        machine->hooks[i] = keep(lua);
        lua_pop(lua, 1);
    }
    lua_pop(lua, 2);
}

/* The guards wait on the stack of an idle thread, where they are quickest to reach. */
static void post_guards(vg_machine *machine, lua_State *lua) {
    machine->guards = lua_newthread(lua);
    keep(lua);
    push_tool(lua, "guards");
    for (int i = 1; lua_rawgeti(lua, -1, i) == LUA_TTABLE; i++) {
        if (!lua_checkstack(machine->guards, GUARD_SIZE + 1))
            luaL_error(lua, "the script has too many functions");
        for (int part = 1; part <= GUARD_SIZE; part++)
            lua_rawgeti(lua, -part, part);
        lua_xmove(lua, machine->guards, GUARD_SIZE);
        lua_pop(lua, 1);
    }
    lua_pop(lua, 2);
}

/* ---- What needs the rules ---- */

/* The table that a hook gets for one line of the game, or 0 if the line's word is built in. */
static vg_lua_ref keep_parameters(lua_State *lua, const vg_word *word, vg_settings settings) {
    if (!word || !(word->does & VG_SCRIPTED))
        return 0;
    const vg_declaration *declaration = vg_declaration_of(word);
    lua_newtable(lua);
    VG_EACH(const vg_variable, parameter, declaration->parameters, declaration->parameter_count) {
        const vg_setting *setting = vg_settings_find(settings, parameter->name);
        vg_value value = parameter->first;
        if (setting && value.type == VG_TEXT) { /* of any length */
            lua_pushstring(lua, setting->value);
        } else {
            if (setting)
                vg_script_read_setting(parameter, setting, &value);
            vg_lua_push_value(lua, &value);
        }
        lua_setfield(lua, -2, parameter->name);
    }
    freeze(lua, "parameters");
    return keep(lua);
}

static void learn_names(vg_machine *machine, lua_State *lua) {
    const vg_script *script = machine->script;
    const vg_rules *rules = &machine->game->rules;
    lua_newtable(lua);
    for (int type = 0; type < rules->type_count; type++) {
        lua_pushinteger(lua, type);
        lua_setfield(lua, -2, rules->types[type].name);
        lua_pushstring(lua, rules->types[type].name);
        lua_rawseti(lua, -2, type);
    }
    machine->types = keep(lua);
    lua_newtable(lua);
    for (int i = 0; i < script->declaration_count; i++)
        if (script->declarations[i].kind == VG_SIGNAL) {
            lua_pushinteger(lua, i);
            lua_setfield(lua, -2, script->declarations[i].row.word.name);
        }
    machine->signals = keep(lua);
    for (int action = 0; action < VG_ACTION_COUNT; action++) {
        lua_pushstring(lua, vg_action_name((vg_action)action) + strlen("ACTION_"));
        machine->actions[action] = keep(lua);
    }
}

static void learn_parameters(vg_machine *machine, lua_State *lua) {
    const vg_rules *rules = &machine->game->rules;
    for (int i = 0; i < rules->type_count; i++)
        machine->type_parameters[i] = keep_parameters(lua, rules->types[i].class, rules->types[i].settings);
    for (int i = 0; i < rules->rule_count; i++)
        machine->rule_parameters[i] =
            keep_parameters(lua, vg_rule_outcome(&rules->rules[i]), rules->rules[i].settings);
    for (int i = 0; i < rules->termination_count; i++)
        machine->termination_parameters[i] =
            keep_parameters(lua, rules->terminations[i].kind, rules->terminations[i].settings);
}

static int start(lua_State *lua) {
    vg_machine *machine = vg_machine_of(lua);
    run_top_level(machine, lua);
    keep_hooks(machine, lua);
    post_guards(machine, lua);
    if (machine->game) {
        learn_names(machine, lua);
        learn_parameters(machine, lua);
    }
    return 0;
}

vg_machine *vg_machine_new(const vg_script *script, const vg_game *game, vg_fault *fault) {
    *fault = (vg_fault){.text = "out of memory"};
    vg_machine *machine = calloc(1, sizeof *machine);
    if (!machine)
        return NULL;
    machine->script = script;
    machine->script_id = script->id;
    machine->game = game;
    if ((machine->sandbox = vg_sandbox_new(script->path, VG_SCRIPT_MEMORY, machine))) {
        vg_sandbox_allow(machine->sandbox, START_INSTRUCTIONS, START_SECONDS);
        lua_pushcfunction(machine->sandbox->lua, start);
        if (vg_sandbox_call(machine->sandbox, 0)) {
            lua_settop(machine->sandbox->lua, 0);
            return machine;
        }
        *fault = machine->sandbox->fault;
    }
    vg_machine_free(machine);
    return NULL;
}

void vg_machine_free(vg_machine *machine) {
    if (machine)
        vg_sandbox_free(machine->sandbox);
    free(machine);
}

/* ---- After a tick ---- */

static int blame(lua_State *lua) {
    push_tool(lua, "blame");
    lua_insert(lua, 1);
    lua_call(lua, 1, 0);
    return 0;
}

static bool is_nan(lua_State *lua, int index) {
    return lua_type(lua, index) == LUA_TNUMBER && isnan(lua_tonumber(lua, index));
}

bool vg_machine_kept_nothing(vg_machine *machine) {
    lua_State *guards = machine->guards;
    for (int at = 1, top = lua_gettop(guards); at < top; at += GUARD_SIZE) {
        lua_getupvalue(guards, at, (int)lua_tointeger(guards, at + 1));
        bool same = lua_rawequal(guards, -1, at + 2) || (is_nan(guards, -1) && is_nan(guards, at + 2));
        lua_settop(guards, top);
        if (same)
            continue;
        vg_sandbox_allow(machine->sandbox, START_INSTRUCTIONS, START_SECONDS);
        lua_pushcfunction(machine->sandbox->lua, blame);
        lua_pushinteger(machine->sandbox->lua, at / GUARD_SIZE + 1);
        return vg_sandbox_call(machine->sandbox, 1);
    }
    return true;
}
