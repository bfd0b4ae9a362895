/* The interpreter in which one state runs its game's script, and what the functions of the API share. */
#pragma once

#include "engine/core/sprites.h"
#include "engine/script/sandbox.h"
#include "engine/script/script.h"

enum {
    VG_SCRIPT_MEMORY = 32 << 20,
    VG_INSTRUCTIONS_A_TICK = 10000000,
    VG_SECONDS_A_TICK = 2,
    VG_HINT_COUNT = 64
};

/* A sprite as a script holds it: its type and its serial number. In Lua it is a light userdata, so it costs
 * no allocation, and two handles of one sprite are equal. */
typedef uint64_t vg_handle;

/* A key of Lua's registry. */
typedef int vg_lua_ref;

typedef struct vg_machine {
    vg_sandbox *sandbox;
    const vg_script *script;
    uint64_t script_id;
    const vg_game *game; /* NULL when it only reads the declarations */
    vg_state *state;     /* NULL until a hook runs */
    bool in_tick;        /* a hook has run in this tick, and the budget has begun */
    bool only_asks;      /* the hook is a condition or a termination, and may change nothing */
    bool changed;        /* the hook has changed the game */

    vg_lua_ref declarations, tools; /* from declare.lua and freeze.lua */
    vg_lua_ref hooks[VG_MAX_DECLARATIONS], actions[VG_ACTION_COUNT];
    vg_lua_ref rule_parameters[VG_MAX_RULES], type_parameters[VG_MAX_TYPES],
        termination_parameters[VG_MAX_TERMINATIONS];
    vg_lua_ref game_fields, sprite_fields; /* name to function or number */
    vg_lua_ref types, signals;             /* name to number; and a type's number to its name */
    lua_State *guards; /* three values for each captured local: a function, its index there, and its value */

    /* Records met during this hook. None is freed during one. */
    uint64_t hook_number;
    struct vg_hint {
        vg_handle handle;
        uint64_t hook_number;
        vg_sprite *sprite;
    } hints[VG_HINT_COUNT];
} vg_machine;

/* Runs the script's top level. `game` is NULL, or has its rules. On NULL, `fault` says why. */
vg_machine *vg_machine_new(const vg_script *script, const vg_game *game, vg_fault *fault);

static inline vg_machine *vg_machine_of(lua_State *lua) {
    return vg_sandbox_of(lua)->owner;
}

static inline void vg_push_ref(lua_State *lua, vg_lua_ref ref) {
    lua_rawgeti(lua, LUA_REGISTRYINDEX, ref);
}

/* Whether the captured locals are as the top level left them. If not, the sandbox has the fault. */
bool vg_machine_kept_nothing(vg_machine *machine);

/* ---- The API: game_api.c and sprite_api.c. Each function from here on may raise a Lua error. ---- */

void vg_open_game_api(lua_State *lua);
void vg_open_sprite_api(lua_State *lua);

/* For `print`: writes its one string to the trace. */
int vg_lua_write(lua_State *lua);

/* ---- Arguments: arguments.c ---- */

/* The state, for reading or for changing. */
vg_state *vg_lua_state(lua_State *lua);
vg_state *vg_lua_state_to_change(lua_State *lua);

/* Makes a table of fields from methods and names; the value of a name is its index. */
vg_lua_ref vg_lua_new_fields(lua_State *lua, const luaL_Reg *methods, const char *const *names);
/* Adds variables to such a table, numbered from `first`. */
void vg_lua_add_variables(lua_State *lua, vg_lua_ref fields, const vg_variable *variables, int count,
                          int first);

/* Pushes what a table of fields holds under the name at `index`, and returns its Lua type. An unknown name is
 * an error that speaks of `what`, and suggests a known one or else `mend`. */
int vg_lua_look_up(lua_State *lua, vg_lua_ref table, int index, const char *what, const char *mend);

int vg_lua_type_argument(lua_State *lua, int index);
int vg_lua_spawnable_argument(lua_State *lua, int index);
/* The types that an optional name stands for: its subtypes, or all. */
const vg_set *vg_lua_types_argument(lua_State *lua, int index);

/* Scripts measure in cells, and the engine in pixels. */
int32_t vg_lua_pixels_argument(lua_State *lua, int index);
void vg_lua_push_cells(lua_State *lua, int32_t pixels);
/* As an integer if it is whole, so that it prints and indexes like one. */
void vg_lua_push_number(lua_State *lua, double number);

vg_value vg_lua_value_argument(lua_State *lua, int index);
void vg_lua_push_value(lua_State *lua, const vg_value *value);

/* `slot` is where a variable lives in the world. */
void vg_lua_push_variable(lua_State *lua, const vg_value *slot, const vg_value *first);
void vg_lua_set_variable(lua_State *lua, vg_value *slot, const vg_value *first, int index);

/* ---- Handles: handles.c ---- */

/* These two raise no error. NULL is pushed as nil. */
void vg_lua_push_sprite(vg_machine *machine, lua_State *lua, vg_sprite *sprite);
void vg_lua_push_found(vg_machine *machine, lua_State *lua, const vg_found *found);

vg_handle vg_lua_handle_argument(lua_State *lua, int index);
static inline int vg_handle_type(vg_handle handle) {
    return (int)(handle >> 32) - 1;
}

/* False if the sprite has left the game. */
bool vg_handle_find(vg_machine *machine, vg_handle handle, vg_found *found);

/* The sprite of an argument: to read, when a tile is described in `stand_in`, or to change. */
vg_sprite *vg_lua_sprite_argument(lua_State *lua, int index, vg_sprite *stand_in);
vg_sprite *vg_lua_sprite_to_change(lua_State *lua, int index);

static inline bool vg_is_alive(const vg_sprite *sprite) {
    return !(sprite->flags & (VG_DYING | VG_DISABLED));
}

/* Pushes the living sprites of some types that overlap a rectangle, less `self`: the first, or a list. The
 * first is the one drawn on top. */
int vg_lua_push_overlaps(lua_State *lua, vg_rect rect, const vg_set *types, vg_handle self, bool as_list);
