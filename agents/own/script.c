/* An agent that is a Lua file. It sees the host that a library sees, in the words of a game's script: actions
 * and sprites by name, and places in cells. docs/own-agents.md lists the fields. */
#include "agents/own/guest.h"
#include "base/suggest.h"
#include "engine/script/sandbox.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_MEMORY = 512 << 20,
    START_INSTRUCTIONS = 100000000,
    MOVE_INSTRUCTIONS = 10000000, /* and more for each tick of the budget */
    INSTRUCTIONS_A_TICK = 5000,
    INSTRUCTIONS_A_COPY = 20,
    INSTRUCTIONS_A_SPRITE = 20,
    INSTRUCTIONS_A_PRINT = 10000
};

static const char STATE[] = "state";
static const char *const ACTION_NAMES[VG_ACTION_COUNT] = {"NIL", "UP", "LEFT", "DOWN", "RIGHT", "USE"};

static vg_sandbox *sandbox;
static const vg_host *host; /* NULL while the file's top level runs */

/* ---- Arguments ---- */

static vg_model *model_argument(lua_State *lua) {
    vg_model **model = luaL_testudata(lua, 1, STATE);
    if (!model)
        luaL_error(lua, "call a state's functions with a colon, as in state:copy()");
    return model ? *model : NULL;
}

static const vg_game *game(void) {
    return vg_level_game(vg_state_level(vg_guest_planner()->now));
}

static int named_argument(lua_State *lua, const char *what, int count,
                          const char *(*name_of)(const vg_game *, int)) {
    vg_suggestion suggestion = {.typed = luaL_checkstring(lua, 2)};
    for (int i = 0; i < count; i++)
        if (strcmp(suggestion.typed, name_of(game(), i)) == 0)
            return i;
    for (int i = 0; i < count; i++)
        vg_suggestion_offer(&suggestion, name_of(game(), i));
    return luaL_error(lua, "this game has no %s '%s'%s", what, suggestion.typed,
                      vg_suggestion_text(&suggestion));
}

static int type_argument(lua_State *lua) {
    return lua_isnone(lua, 2) ? VG_ANY_TYPE
                              : named_argument(lua, "sprite", host->type_count, vg_game_type_name);
}

/* -1 if the value is not one. GVGAI's "ACTION_UP" will do, and so will small letters. */
static int action_at(lua_State *lua, int index) {
    static const char prefix[] = "ACTION_";
    if (lua_type(lua, index) != LUA_TSTRING)
        return -1;
    const char *name = lua_tostring(lua, index);
    name += strncmp(name, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    for (int action = 0; action < VG_ACTION_COUNT; action++)
        if (strcasecmp(name, ACTION_NAMES[action]) == 0)
            return action;
    return -1;
}

static const char *action_problem(lua_State *lua, int index) {
    const char *value = lua_type(lua, index) == LUA_TSTRING
                            ? lua_pushfstring(lua, "'%s'", lua_tostring(lua, index))
                            : lua_pushfstring(lua, "a %s value", luaL_typename(lua, index));
    return lua_pushfstring(lua, "%s, which is not an action: they are NIL, UP, LEFT, DOWN, RIGHT and USE",
                           value);
}

/* ---- Values ---- */

/* As an integer if it is whole, so that it prints as "3" and not "3.0". */
static void set_number(lua_State *lua, const char *key, double value) {
    if (value == floor(value) && fabs(value) < 0x1p53)
        lua_pushinteger(lua, (lua_Integer)value);
    else
        lua_pushnumber(lua, value);
    lua_setfield(lua, -2, key);
}

static void push_sprite(lua_State *lua, const vg_sprite_view *sprite) {
    double block = host->block_size;
    vg_sandbox_charge(lua, INSTRUCTIONS_A_SPRITE);
    if (!sprite) {
        lua_pushnil(lua);
        return;
    }
    lua_createtable(lua, 0, 8);
    lua_pushstring(lua, host->type_name(sprite->type));
    lua_setfield(lua, -2, "type");
    set_number(lua, "id", sprite->id);
    set_number(lua, "x", sprite->x / block);
    set_number(lua, "y", sprite->y / block);
    set_number(lua, "facing_x", sprite->facing_x);
    set_number(lua, "facing_y", sprite->facing_y);
    set_number(lua, "health", sprite->health);
}

static void push_actions(lua_State *lua, vg_model *model) {
    vg_action actions[VG_ACTION_COUNT];
    int count = host->actions(model, actions);
    lua_createtable(lua, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushstring(lua, ACTION_NAMES[actions[i]]);
        lua_rawseti(lua, -2, i + 1);
    }
}

/* The collector is told of the copy's bytes, which it cannot see, or it would let them pile up. */
static int push_copy(lua_State *lua, vg_model *model) {
    vg_sandbox_charge(lua, INSTRUCTIONS_A_COPY);
    vg_model **copy = lua_newuserdatauv(lua, sizeof(vg_model *), 0);
    *copy = host->copy(model);
    luaL_setmetatable(lua, STATE);
    lua_gc(lua, LUA_GCSTEP, (int)(vg_models_copy_size() >> 10) + 1);
    return 1;
}

/* ---- A state ---- */

static int copy(lua_State *lua) {
    return push_copy(lua, model_argument(lua));
}

static int discard(lua_State *lua) {
    host->discard(model_argument(lua));
    return 0;
}

static int step(lua_State *lua) {
    vg_model *model = model_argument(lua);
    lua_settop(lua, 2);
    int action = action_at(lua, 2);
    if (action < 0)
        return luaL_error(lua, "step was given %s", action_problem(lua, 2));
    lua_pushstring(lua, vg_result_name(host->step(model, (vg_action)action)));
    return 1;
}

static int find(lua_State *lua) {
    vg_model *model = model_argument(lua);
    const vg_sprite_view *const *sprites = host->sprites(model, type_argument(lua));
    lua_newtable(lua);
    for (int i = 0; sprites[i]; i++) {
        push_sprite(lua, sprites[i]);
        lua_rawseti(lua, -2, i + 1);
    }
    return 1;
}

static int count(lua_State *lua) {
    vg_model *model = model_argument(lua);
    lua_pushinteger(lua, host->count(model, type_argument(lua)));
    return 1;
}

static int resource(lua_State *lua) {
    vg_model *model = model_argument(lua);
    lua_pushinteger(
        lua, host->resource(model, named_argument(lua, "sprite", host->type_count, vg_game_type_name)));
    return 1;
}

static int has_triggered(lua_State *lua) {
    vg_model *model = model_argument(lua);
    int mechanic = named_argument(lua, "mechanic", vg_game_mechanic_count(game()), vg_game_mechanic_name);
    lua_pushboolean(lua, host->has_triggered(model, mechanic));
    return 1;
}

static int hash(lua_State *lua) {
    lua_pushinteger(lua, (lua_Integer)host->hash(model_argument(lua)));
    return 1;
}

static const luaL_Reg STATE_FUNCTIONS[] = {{"step", step},         {"copy", copy},
                                           {"find", find},         {"count", count},
                                           {"resource", resource}, {"has_triggered", has_triggered},
                                           {"hash", hash},         {0}};

enum field {
    ACTIONS,
    RESULT,
    SCORE,
    TICK,
    AVATAR,
    FIELD_COUNT
};
static const char *const FIELD_NAMES[FIELD_COUNT] = {"actions", "result", "score", "tick", "avatar"};

static int refuse_field(lua_State *lua) {
    vg_suggestion suggestion = {.typed = luaL_checkstring(lua, 2)};
    for (int field = 0; field < FIELD_COUNT; field++)
        vg_suggestion_offer(&suggestion, FIELD_NAMES[field]);
    for (const luaL_Reg *function = STATE_FUNCTIONS; function->name; function++)
        vg_suggestion_offer(&suggestion, function->name);
    return luaL_error(lua, "a state has no field '%s'%s", suggestion.typed, vg_suggestion_text(&suggestion));
}

/* The upvalue maps each name to a function, or to the number of a field. */
static int get_field(lua_State *lua) {
    lua_pushvalue(lua, 2);
    int found = lua_rawget(lua, lua_upvalueindex(1));
    if (found != LUA_TNUMBER)
        return found == LUA_TFUNCTION ? 1 : refuse_field(lua);
    vg_model *model = model_argument(lua);
    enum field field = (enum field)lua_tointeger(lua, -1);
    if (field == ACTIONS)
        push_actions(lua, model);
    else if (field == RESULT)
        lua_pushstring(lua, vg_result_name(host->result(model)));
    else if (field == AVATAR)
        push_sprite(lua, host->avatar(model));
    else
        lua_pushinteger(lua, field == SCORE ? host->score(model) : host->tick(model));
    return 1;
}

static void define_states(lua_State *lua) {
    luaL_newmetatable(lua, STATE);
    lua_pushcfunction(lua, discard);
    lua_setfield(lua, -2, "__gc");
    luaL_newlib(lua, STATE_FUNCTIONS);
    for (int field = 0; field < FIELD_COUNT; field++) {
        lua_pushinteger(lua, field);
        lua_setfield(lua, -2, FIELD_NAMES[field]);
    }
    lua_pushcclosure(lua, get_field, 1);
    lua_setfield(lua, -2, "__index");
}

/* ---- Globals ---- */

static int has_budget(lua_State *lua) {
    lua_pushboolean(lua, host && host->has_budget());
    return 1;
}

/* As math.random, from the episode's seed. While the file is only being checked, any stream will do. */
static int draw(lua_State *lua) {
    static vg_random unseeded;
    vg_random *random = vg_guest_planner() ? &vg_guest_planner()->random : &unseeded;
    int given = lua_gettop(lua);
    if (given == 0) {
        lua_pushnumber(lua, vg_random_unit(random));
        return 1;
    }
    lua_Integer least = given > 1 ? luaL_checkinteger(lua, 1) : 1,
                most = luaL_checkinteger(lua, given > 1 ? 2 : 1);
    luaL_argcheck(lua, least <= most, given, "the range is empty");
    uint64_t span = (uint64_t)most - (uint64_t)least + 1, word = vg_random_next(random);
    uint64_t drawn = (uint64_t)least + (span ? word % span : word);
    lua_pushinteger(lua, (lua_Integer)drawn);
    return 1;
}

/* One write for the line, since several guests may share standard error. */
static int print(lua_State *lua) {
    vg_sandbox_charge(lua, INSTRUCTIONS_A_PRINT);
    int given = lua_gettop(lua);
    lua_pushliteral(lua, "");
    for (int i = 1; i <= given; i++) {
        lua_pushstring(lua, i > 1 ? "\t" : "");
        lua_getglobal(lua, "tostring");
        lua_pushvalue(lua, i);
        lua_call(lua, 1, 1);
        lua_concat(lua, 3);
    }
    fprintf(stderr, "%s\n", luaL_checkstring(lua, -1));
    return 0;
}

static void push_names(lua_State *lua, int count, const char *(*name_of)(const vg_game *, int)) {
    lua_createtable(lua, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushstring(lua, name_of(game(), i));
        lua_rawseti(lua, -2, i + 1);
    }
}

static void push_game(lua_State *lua) {
    lua_newtable(lua);
    set_number(lua, "width", host->width);
    set_number(lua, "height", host->height);
    push_names(lua, host->type_count, vg_game_type_name);
    lua_setfield(lua, -2, "types");
    push_names(lua, vg_game_mechanic_count(game()), vg_game_mechanic_name);
    lua_setfield(lua, -2, "mechanics");
}

/* ---- Calls into the script ---- */

static int run_top_level(lua_State *lua) {
    const char *text = lua_touserdata(lua, 1);
    define_states(lua);
    lua_register(lua, "has_budget", has_budget);
    lua_register(lua, "print", print);
    lua_getglobal(lua, "math");
    lua_pushcfunction(lua, draw);
    lua_setfield(lua, -2, "random");
    vg_sandbox_push_script(lua, text);
    lua_call(lua, 0, 0);
    if (lua_getglobal(lua, "act") != LUA_TFUNCTION)
        return luaL_error(
            lua, "an agent needs a global function act(state) that returns an action, such as \"UP\"");
    return 0;
}

static int run_begin(lua_State *lua) {
    if (lua_getglobal(lua, "begin") != LUA_TNIL) {
        push_game(lua);
        lua_call(lua, 1, 0);
    }
    return 0;
}

static int line_of_act(lua_State *lua) {
    lua_Debug function = {0};
    if (lua_getglobal(lua, "act") == LUA_TFUNCTION)
        lua_getinfo(lua, ">S", &function);
    return function.linedefined;
}

/* The script gets a copy, so it may keep its state past the move. */
static int run_act(lua_State *lua) {
    lua_getglobal(lua, "act");
    push_copy(lua, lua_touserdata(lua, 1));
    lua_call(lua, 1, 1);
    int action = action_at(lua, 2);
    if (action < 0)
        vg_guest_forfeit(line_of_act(lua), "act returned %s", action_problem(lua, 2));
    lua_pushinteger(lua, action);
    return 1;
}

static lua_Integer call(lua_CFunction function, const void *argument) {
    lua_settop(sandbox->lua, 0);
    lua_pushcfunction(sandbox->lua, function);
    lua_pushlightuserdata(sandbox->lua, (void *)argument);
    if (!vg_sandbox_call(sandbox, 1))
        vg_guest_forfeit(sandbox->fault.line > 0 ? sandbox->fault.line : 1, "%s", sandbox->fault.text);
    return lua_tointeger(sandbox->lua, 1);
}

static void load(const char *path, const char *text) {
    if (!(sandbox = vg_sandbox_new(path, MAX_MEMORY, NULL)))
        vg_guest_forfeit(0, "it ran out of memory");
    vg_sandbox_allow(sandbox, START_INSTRUCTIONS, VG_START_SECONDS);
    call(run_top_level, text);
}

static void begin(const vg_host *given) {
    host = given;
    call(run_begin, NULL);
}

static vg_action act(const vg_host *given, vg_model *now) {
    (void)given;
    vg_budget budget = vg_guest_planner()->meter.budget;
    int64_t instructions =
        budget.milliseconds > 0 ? INT64_MAX : MOVE_INSTRUCTIONS + INSTRUCTIONS_A_TICK * budget.ticks;
    vg_sandbox_allow(sandbox, instructions, vg_move_seconds(budget));
    return (vg_action)call(run_act, now);
}

const vg_language vg_lua_language = {load, begin, act};
