/* Between Lua's values and the engine's, with errors that tell a script's author what to write instead. */
#include "base/suggest.h"
#include "engine/script/machine.h"

vg_state *vg_lua_state(lua_State *lua) {
    vg_state *state = vg_machine_of(lua)->state;
    if (!state)
        luaL_error(lua, "there is no game yet at the top level of a script; do this in on_start");
    return state;
}

vg_state *vg_lua_state_to_change(lua_State *lua) {
    if (vg_machine_of(lua)->only_asks)
        luaL_error(lua, "a condition or a termination only answers a question; change the game in an effect");
    return vg_lua_state(lua);
}

/* ---- Names ---- */

vg_lua_ref vg_lua_new_fields(lua_State *lua, const luaL_Reg *methods, const char *const *names) {
    lua_newtable(lua);
    luaL_setfuncs(lua, methods, 0);
    for (int i = 0; names[i]; i++) {
        lua_pushinteger(lua, i);
        lua_setfield(lua, -2, names[i]);
    }
    return luaL_ref(lua, LUA_REGISTRYINDEX);
}

void vg_lua_add_variables(lua_State *lua, vg_lua_ref fields, const vg_variable *variables, int count,
                          int first) {
    vg_push_ref(lua, fields);
    for (int i = 0; i < count; i++) {
        lua_pushinteger(lua, first + i);
        lua_setfield(lua, -2, variables[i].name);
    }
    lua_pop(lua, 1);
}

/* The table is second from the top, and nil is on top. */
VG_OUT_OF_LINE static void refuse_name(lua_State *lua, int index, const char *what, const char *mend) {
    if (lua_type(lua, index) == LUA_TUSERDATA)
        luaL_error(lua, "call the functions of `game` with a dot, not a colon");
    if (lua_type(lua, index) != LUA_TSTRING)
        luaL_error(lua, "this needs the name of a %s in quotes, not a %s value", what,
                   luaL_typename(lua, index));
    vg_suggestion suggestion = {.typed = lua_tostring(lua, index)};
    for (; lua_next(lua, -2); lua_pop(lua, 1))
        if (lua_type(lua, -2) == LUA_TSTRING)
            vg_suggestion_offer(&suggestion, lua_tostring(lua, -2));
    luaL_error(lua, "unknown %s '%s'%s", what, suggestion.typed,
               suggestion.best[0] ? vg_suggestion_text(&suggestion) : mend);
}

int vg_lua_look_up(lua_State *lua, vg_lua_ref table, int index, const char *what, const char *mend) {
    bool is_name = lua_type(lua, index) == LUA_TSTRING;
    if (!is_name && lua_gettop(lua) < index)
        lua_settop(lua, index);
    vg_push_ref(lua, table);
    if (is_name)
        lua_pushvalue(lua, index);
    else
        lua_pushnil(lua);
    int type = lua_rawget(lua, -2);
    if (type == LUA_TNIL)
        refuse_name(lua, index, what, mend);
    lua_replace(lua, -2);
    return type;
}

int vg_lua_type_argument(lua_State *lua, int index) {
    vg_lua_state(lua);
    vg_lua_look_up(lua, vg_machine_of(lua)->types, index, "sprite", "; define it in the SpriteSet");
    int type = (int)lua_tointeger(lua, -1);
    lua_pop(lua, 1);
    return type;
}

int vg_lua_spawnable_argument(lua_State *lua, int index) {
    int id = vg_lua_type_argument(lua, index);
    const vg_type *type = &vg_machine_of(lua)->game->rules.types[id];
    if (!type->is_leaf || !type->class)
        luaL_error(lua, "'%s' cannot be spawned: %s", type->name,
                   type->is_leaf ? "it has no class" : "it is a group; name one of its subtypes");
    return id;
}

const vg_set *vg_lua_types_argument(lua_State *lua, int index) {
    static const vg_set all = {{UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX}};
    if (lua_isnoneornil(lua, index))
        return &all;
    return &vg_lua_state(lua)->game->rules.types[vg_lua_type_argument(lua, index)].subtypes;
}

/* ---- Numbers ---- */

int32_t vg_lua_pixels_argument(lua_State *lua, int index) {
    double pixels = luaL_checknumber(lua, index) * vg_lua_state(lua)->level->block;
    luaL_argcheck(lua, !isnan(pixels), index, "it is not a number (NaN)");
    return vg_pixels(pixels + copysign(0.5, pixels));
}

void vg_lua_push_number(lua_State *lua, double number) {
    if (fabs(number) < VG_FAR && number == (int32_t)number)
        lua_pushinteger(lua, (int32_t)number);
    else
        lua_pushnumber(lua, number);
}

void vg_lua_push_cells(lua_State *lua, int32_t pixels) {
    vg_lua_push_number(lua, (double)pixels / vg_lua_state(lua)->level->block);
}

/* ---- Variables ---- */

vg_value vg_lua_value_argument(lua_State *lua, int index) {
    size_t size;
    switch (lua_type(lua, index)) {
    case LUA_TNIL:
        return (vg_value){.type = VG_NOTHING};
    case LUA_TBOOLEAN:
        return vg_value_of(VG_TRUTH, &(bool){lua_toboolean(lua, index)}, sizeof(bool));
    case LUA_TNUMBER:
        if (lua_isinteger(lua, index))
            return vg_value_of(VG_WHOLE, &(int64_t){lua_tointeger(lua, index)}, sizeof(int64_t));
        return vg_value_of(VG_REAL, &(double){lua_tonumber(lua, index)}, sizeof(double));
    case LUA_TLIGHTUSERDATA:
        return vg_value_of(VG_HANDLE, &(vg_handle){vg_lua_handle_argument(lua, index)}, sizeof(vg_handle));
    case LUA_TSTRING: {
        const char *text = lua_tolstring(lua, index, &size);
        if (size <= VG_MAX_VALUE_TEXT && strlen(text) == size)
            return vg_value_of(VG_TEXT, text, size);
    }
    }
    luaL_error(lua,
               "a variable holds a number, a boolean, a sprite, nil or text of up to %d bytes, not this %s",
               VG_MAX_VALUE_TEXT, luaL_typename(lua, index));
    return (vg_value){0};
}

void vg_lua_push_value(lua_State *lua, const vg_value *value) {
    union {
        int64_t whole;
        double real;
        void *handle;
    } number;
    memcpy(&number, value->bytes, sizeof number);
    if (value->type == VG_WHOLE)
        lua_pushinteger(lua, number.whole);
    else if (value->type == VG_TRUTH)
        lua_pushboolean(lua, value->bytes[0]);
    else if (value->type == VG_REAL)
        lua_pushnumber(lua, number.real);
    else if (value->type == VG_HANDLE)
        lua_pushlightuserdata(lua, number.handle);
    else if (value->type == VG_TEXT)
        lua_pushlstring(lua, value->bytes, strnlen(value->bytes, sizeof value->bytes));
    else
        lua_pushnil(lua);
}

void vg_lua_push_variable(lua_State *lua, const vg_value *slot, const vg_value *first) {
    vg_lua_push_value(lua, slot && slot->type != VG_UNCHANGED ? slot : first);
}

void vg_lua_set_variable(lua_State *lua, vg_value *slot, const vg_value *first, int index) {
    vg_machine *machine = vg_machine_of(lua);
    vg_value value = vg_lua_value_argument(lua, index);
    if (memcmp(&value, first, sizeof value) == 0)
        value = (vg_value){.type = VG_UNCHANGED};
    machine->changed |= memcmp(&value, slot, sizeof value) != 0;
    machine->state->world->holds_handles |= value.type == VG_HANDLE;
    *slot = value;
}
