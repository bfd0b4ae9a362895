/* The globals of a sandbox: Lua's harmless libraries, which library.lua then trims with the help of these. */
#include "engine/script/sandbox.h"

#include <lualib.h>
#include <stdlib.h>
#include <string.h>

extern const char vg_embedded_library_lua[];

/* pcall, except that a budget that has run out is not caught. */
static int call_protected(lua_State *lua) {
    luaL_checkany(lua, 1);
    int status = lua_pcall(lua, lua_gettop(lua) - 1, LUA_MULTRET, 0);
    vg_sandbox *sandbox = vg_sandbox_of(lua);
    if (status == LUA_ERRMEM && !sandbox->overrun)
        sandbox->overrun = VG_OUT_OF_MEMORY;
    vg_sandbox_charge(lua, 0);
    luaL_checkstack(lua, 1, NULL);
    lua_pushboolean(lua, status == LUA_OK);
    lua_insert(lua, 1);
    return lua_gettop(lua);
}

static int charge(lua_State *lua) {
    double cost = luaL_checknumber(lua, 1);
    vg_sandbox_charge(lua, cost <= 0 ? 0 : cost < 0x1p62 ? (int64_t)cost : INT64_MAX);
    return 0;
}

/* ---- Keys in order ---- */

typedef struct sort_key {
    int type, index;
    double number;
    int64_t whole; /* tells apart what `number` cannot */
    const char *text;
    size_t size;
} sort_key;

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Strings go by their bytes, whatever the locale. */
static int compare_keys(const void *left, const void *right) {
    const sort_key *a = left, *b = right;
    if (a->type != b->type)
        return a->type - b->type;
    if (a->type != LUA_TSTRING)
        return a->number != b->number ? COMPARE(a->number, b->number) : COMPARE(a->whole, b->whole);
    int order = memcmp(a->text, b->text, a->size < b->size ? a->size : b->size);
    return order ? order : COMPARE(a->size, b->size);
}

static sort_key key_on_top(lua_State *lua, int index) {
    sort_key key = {.type = lua_type(lua, -1), .index = index};
    if (key.type == LUA_TSTRING) {
        key.text = lua_tolstring(lua, -1, &key.size);
    } else if (key.type == LUA_TNUMBER) {
        key.number = lua_tonumber(lua, -1);
        key.whole = lua_tointeger(lua, -1);
    } else if (key.type == LUA_TBOOLEAN) {
        key.whole = lua_toboolean(lua, -1);
    } else if (key.type == LUA_TLIGHTUSERDATA) { /* a number of ours, never an address */
        key.whole = (intptr_t)lua_touserdata(lua, -1);
    } else {
        luaL_error(lua, "keys that are %ss have no fixed order; keep them in a list", luaL_typename(lua, -1));
    }
    return key;
}

static int sorted_keys(lua_State *lua) {
    enum {
        TABLE = 1,
        UNSORTED,
        INSTRUCTIONS_A_KEY = 20
    };
    luaL_checktype(lua, TABLE, LUA_TTABLE);
    lua_settop(lua, TABLE);
    lua_newtable(lua);
    int count = 0;
    for (lua_pushnil(lua); lua_next(lua, TABLE); lua_rawseti(lua, UNSORTED, ++count))
        lua_copy(lua, -2, -1);
    vg_sandbox_charge(lua, (int64_t)count * INSTRUCTIONS_A_KEY);
    sort_key *keys = lua_newuserdatauv(lua, (size_t)count * sizeof *keys, 0);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(lua, UNSORTED, i + 1);
        keys[i] = key_on_top(lua, i + 1);
        lua_pop(lua, 1);
    }
    qsort(keys, (size_t)count, sizeof *keys, compare_keys);
    lua_createtable(lua, count, 0);
    for (int i = 0; i < count; i++) {
        lua_rawgeti(lua, UNSORTED, keys[i].index);
        lua_rawseti(lua, -2, i + 1);
    }
    return 1;
}

int vg_sandbox_open_library(lua_State *lua) {
    static const luaL_Reg libraries[] = {{LUA_GNAME, luaopen_base},
                                         {LUA_TABLIBNAME, luaopen_table},
                                         {LUA_STRLIBNAME, luaopen_string},
                                         {LUA_MATHLIBNAME, luaopen_math},
                                         {LUA_UTF8LIBNAME, luaopen_utf8}};
    for (int i = 0; i < VG_LENGTH(libraries); i++)
        luaL_requiref(lua, libraries[i].name, libraries[i].func, true);
    lua_register(lua, "pcall", call_protected);
    vg_sandbox_push_library(lua, vg_embedded_library_lua);
    lua_pushcfunction(lua, charge);
    lua_pushcfunction(lua, sorted_keys);
    lua_call(lua, 2, 1);
    lua_setfield(lua, LUA_REGISTRYINDEX, VG_STANDARD_FUNCTIONS);
    return 0;
}
