/* The fields and functions of `game` in Lua. docs/lua.md describes each. */
#include "engine/core/firing.h"
#include "engine/core/tick.h"
#include "engine/script/machine.h"

#include <lualib.h>

enum field {
    AVATAR,
    WIDTH,
    HEIGHT,
    TICK,
    SCORE,
    FIRST_VARIABLE
};
static const char *const field_names[] = {"avatar", "width", "height", "tick", "score", NULL};

enum {
    MAX_SCORE = 1000000000,
    MAX_PRINTED = 1000,
    INSTRUCTIONS_AN_EVENT = 1000
};

/* ---- Finding ---- */

static int find(lua_State *lua) {
    vg_machine *machine = vg_machine_of(lua);
    int name = vg_lua_type_argument(lua, 1), count = 0;
    lua_newtable(lua);
    VG_EACH_MEMBER(type, &machine->game->rules.types[name].subtypes)
        for (vg_cursor cursor = vg_cursor_at(machine->state, type); vg_cursor_next(machine->state, &cursor);)
            if (!cursor.found.sprite || vg_is_alive(cursor.found.sprite)) {
                vg_lua_push_found(machine, lua, &cursor.found);
                lua_rawseti(lua, -2, ++count);
            }
    vg_sandbox_charge(lua, count);
    return 1;
}

/* The dying are still in their by_type, but they are all awake. */
static int count(lua_State *lua) {
    const vg_state *state = vg_lua_state(lua);
    const vg_set *types = &state->game->rules.types[vg_lua_type_argument(lua, 1)].subtypes;
    int living = 0;
    VG_EACH_MEMBER(type, types)
        living += vg_state_count_exact(state, type);
    for (const vg_sprite *sprite = vg_follow(state, state->world->first_awake); sprite;
         sprite = vg_follow(state, sprite->next_awake))
        living -= (sprite->flags & (VG_DYING | VG_DISABLED)) == VG_DYING && vg_set_has(types, sprite->type);
    lua_pushinteger(lua, living);
    return 1;
}

static int search_cell(lua_State *lua, bool as_list) {
    int block = vg_lua_state(lua)->level->block;
    vg_rect cell = {vg_lua_pixels_argument(lua, 1), vg_lua_pixels_argument(lua, 2), block, block};
    return vg_lua_push_overlaps(lua, cell, vg_lua_types_argument(lua, 3), 0, as_list);
}

static int at(lua_State *lua) {
    return search_cell(lua, false);
}

static int all_at(lua_State *lua) {
    return search_cell(lua, true);
}

static int inside(lua_State *lua) {
    const vg_grid *grid = &vg_lua_state(lua)->level->grid;
    double x = luaL_checknumber(lua, 1), y = luaL_checknumber(lua, 2);
    lua_pushboolean(lua, x >= 0 && y >= 0 && x <= grid->width - 1 && y <= grid->height - 1);
    return 1;
}

static int direction(lua_State *lua) {
    static const char *const actions[] = {"UP", "LEFT", "DOWN", "RIGHT", "NIL", "USE", NULL};
    int index = luaL_checkoption(lua, 1, NULL, actions);
    vg_vector way = vg_heading_vector(index < VG_NOWHERE ? (vg_heading)index : VG_NOWHERE);
    lua_pushinteger(lua, (int)way.x);
    lua_pushinteger(lua, (int)way.y);
    return 2;
}

/* ---- Changing ---- */

static int spawn(lua_State *lua) {
    vg_state *state = vg_lua_state_to_change(lua);
    int type = vg_lua_spawnable_argument(lua, 1);
    int32_t x = vg_lua_pixels_argument(lua, 2), y = vg_lua_pixels_argument(lua, 3);
    vg_sprite *sprite = vg_spawn(state, type, x, y);
    const vg_sprite *player = vg_follow(state, state->world->players[0]);
    if (sprite && state->kinds[type].is_avatar && !(player && vg_is_alive(player)))
        state->world->players[0] = vg_ref_of(state, sprite);
    vg_machine_of(lua)->changed |= sprite != NULL;
    vg_lua_push_sprite(vg_machine_of(lua), lua, sprite);
    return 1;
}

static int set_score(lua_State *lua, lua_Integer from, int index) {
    vg_world *world = vg_lua_state_to_change(lua)->world;
    lua_Integer amount = luaL_checkinteger(lua, index), score = from + amount;
    if (amount < -2 * MAX_SCORE || amount > 2 * MAX_SCORE || score < -MAX_SCORE || score > MAX_SCORE)
        return luaL_error(lua, "a script keeps the score between -%d and %d", MAX_SCORE, MAX_SCORE);
    vg_machine_of(lua)->changed |= score != world->score;
    world->score = score;
    return 0;
}

static int add_score(lua_State *lua) {
    return set_score(lua, vg_lua_state(lua)->world->score, 1);
}

static int end_game(lua_State *lua, vg_result result) {
    vg_end_game(vg_lua_state_to_change(lua), result, VG_ENDED_BY_SCRIPT);
    vg_machine_of(lua)->changed = true;
    return 0;
}

static int win(lua_State *lua) {
    return end_game(lua, VG_WIN);
}

static int lose(lua_State *lua) {
    return end_game(lua, VG_LOSS);
}

static void require_mention(lua_State *lua, bool mentioned, const char *name) {
    if (!mentioned)
        luaL_error(lua, "write game.%s out in full: solvers read the script to learn whether it is used",
                   name);
}

/* As math.random: a fraction, or a whole number from 1, or from the first argument, to the last. */
static int draw(lua_State *lua) {
    vg_dice *dice = &vg_lua_state(lua)->world->dice;
    require_mention(lua, vg_machine_of(lua)->script->draws, "random");
    int given = lua_gettop(lua);
    if (given == 0) {
        dice->mattered = true;
        lua_pushnumber(lua, vg_dice_unit(dice));
        return 1;
    }
    lua_Integer least = given > 1 ? luaL_checkinteger(lua, 1) : 1,
                most = luaL_checkinteger(lua, given > 1 ? 2 : 1);
    if (least > most || (lua_Unsigned)most - (lua_Unsigned)least >= INT32_MAX)
        return luaL_error(lua, "the range from %I to %I is empty or too wide for a random number", least,
                          most);
    lua_pushinteger(lua, least + vg_dice_below(dice, (int)(most - least) + 1));
    return 1;
}

/* ---- Events ---- */

static int emit(lua_State *lua) {
    vg_machine *machine = vg_machine_of(lua);
    vg_state *state = vg_lua_state_to_change(lua);
    lua_settop(lua, 3);
    vg_lua_look_up(lua, machine->signals, 1, "mechanic", "; declare it with mechanic(\"name\")");
    const vg_word *signal = &machine->script->declarations[lua_tointeger(lua, -1)].row.word;
    vg_sprite stand_in;
    const vg_sprite *a = lua_isnil(lua, 2) ? vg_follow(state, state->world->players[0])
                                           : vg_lua_sprite_argument(lua, 2, &stand_in);
    int b = lua_isnil(lua, 3) ? VG_NO_TYPE : vg_handle_type(vg_lua_handle_argument(lua, 3));
    vg_sandbox_charge(lua, INSTRUCTIONS_AN_EVENT);
    machine->changed = true;
    if (vg_is_watched(state))
        vg_announce_signal(state, signal, a, b);
    return 0;
}

int vg_lua_write(lua_State *lua) {
    vg_state *state = vg_machine_of(lua)->state;
    size_t size;
    const char *text = luaL_checklstring(lua, 1, &size);
    vg_sandbox_charge(lua, INSTRUCTIONS_AN_EVENT);
    if (state && state->observe)
        vg_announce(state, &(vg_event){VG_EVENT_SCRIPT, .effect = "print", .a = VG_NO_TYPE, .b = VG_NO_TYPE,
                                       .text = size <= MAX_PRINTED ? text : "(too long)"});
    return 0;
}

/* ---- Fields ---- */

static int field_argument(lua_State *lua) {
    const vg_machine *machine = vg_machine_of(lua);
    if (!machine
             ->state) { /* the top level can name only functions; the loader has yet to meet the variables */
        vg_push_ref(lua, machine->game_fields);
        lua_pushvalue(lua, 2);
        if (lua_rawget(lua, -2) != LUA_TFUNCTION)
            vg_lua_state(lua);
    }
    int found = vg_lua_look_up(lua, machine->game_fields, 2, "field of the game",
                               "; declare it with game_variables{...}");
    return found == LUA_TNUMBER ? (int)lua_tointeger(lua, -1) : -1;
}

static vg_value *variable_of(const vg_state *state, int field) {
    return (vg_value *)((char *)state->world + state->level->variables_at) + (field - FIRST_VARIABLE);
}

static int get(lua_State *lua) {
    vg_machine *machine = vg_machine_of(lua);
    const vg_script *script = machine->script;
    const vg_state *state = machine->state;
    int field = field_argument(lua);
    if (field >= FIRST_VARIABLE) {
        vg_lua_push_variable(lua, variable_of(state, field),
                             &script->game_variables[field - FIRST_VARIABLE].first);
    } else if (field == AVATAR) {
        vg_sprite *player = vg_follow(state, state->world->players[0]);
        vg_lua_push_sprite(machine, lua, player && vg_is_alive(player) ? player : NULL);
    } else if (field == WIDTH || field == HEIGHT) {
        lua_pushinteger(lua, field == WIDTH ? state->level->grid.width : state->level->grid.height);
    } else if (field == TICK || field == SCORE) {
        require_mention(lua, field == TICK ? script->reads_tick : script->reads_score, field_names[field]);
        lua_pushinteger(lua, field == TICK ? state->world->tick : state->world->score);
    }
    return 1;
}

static int set(lua_State *lua) {
    const vg_state *state = vg_lua_state_to_change(lua);
    int field = field_argument(lua);
    if (field == SCORE)
        return set_score(lua, 0, 3);
    if (field < FIRST_VARIABLE)
        return luaL_error(lua, "game.%s cannot be set", lua_tostring(lua, 2));
    vg_lua_set_variable(lua, variable_of(state, field),
                        &state->game->script->game_variables[field - FIRST_VARIABLE].first, 3);
    return 0;
}

static int describe(lua_State *lua) {
    lua_pushliteral(lua, "game");
    return 1;
}

void vg_open_game_api(lua_State *lua) {
    static const luaL_Reg functions[] = {{"find", find},
                                         {"count", count},
                                         {"at", at},
                                         {"all_at", all_at},
                                         {"inside", inside},
                                         {"direction", direction},
                                         {"spawn", spawn},
                                         {"add_score", add_score},
                                         {"win", win},
                                         {"lose", lose},
                                         {"random", draw},
                                         {"emit", emit},
                                         {0}},
                          metamethods[] = {
                              {"__index", get}, {"__newindex", set}, {"__tostring", describe}, {0}};
    vg_machine *machine = vg_machine_of(lua);
    const vg_script *script = machine->script;
    machine->game_fields = vg_lua_new_fields(lua, functions, field_names);
    vg_lua_add_variables(lua, machine->game_fields, script->game_variables, script->game_variable_count,
                         FIRST_VARIABLE);
    lua_newuserdatauv(lua, 0, 0);
    luaL_newlib(lua, metamethods);
    lua_setmetatable(lua, -2);
    lua_setglobal(lua, "game");
    lua_getglobal(lua, LUA_MATHLIBNAME);
    lua_pushcfunction(lua, draw);
    lua_setfield(lua, -2, "random");
    lua_pop(lua, 1);
}
