/* The fields and methods of a sprite in Lua. docs/lua.md describes each. */
#include "engine/effects/effects.h"
#include "engine/script/machine.h"

enum field {
    X,
    Y,
    DX,
    DY,
    LAST_X,
    LAST_Y,
    SPEED,
    HEALTH,
    TYPE,
    ALIVE,
    FIRST_VARIABLE
};
static const char *const field_names[] = {"x",     "y",      "dx",   "dy",    "last_x", "last_y",
                                          "speed", "health", "type", "alive", NULL};

static int note_change(lua_State *lua, bool changed) {
    vg_machine_of(lua)->changed |= changed;
    return 0;
}

static double finite_argument(lua_State *lua, int index) {
    double number = luaL_checknumber(lua, index);
    luaL_argcheck(lua, fabs(number) < VG_FAR, index, "it is too large, or not a number");
    return number;
}

/* ---- Methods ---- */

static int is(lua_State *lua) {
    int type = vg_handle_type(vg_lua_handle_argument(lua, 1)), name = vg_lua_type_argument(lua, 2);
    lua_pushboolean(lua, vg_set_has(&vg_machine_of(lua)->game->rules.types[name].subtypes, type));
    return 1;
}

static int touching(lua_State *lua) {
    vg_sprite stand_in;
    vg_rect rect = vg_lua_sprite_argument(lua, 1, &stand_in)->rect;
    return vg_lua_push_overlaps(lua, rect, vg_lua_types_argument(lua, 2), vg_lua_handle_argument(lua, 1),
                                true);
}

static int place(lua_State *lua, bool by_steps) {
    vg_sprite *sprite = vg_lua_sprite_to_change(lua, 1);
    int32_t x = vg_lua_pixels_argument(lua, 2) + (by_steps ? sprite->rect.x : 0),
            y = vg_lua_pixels_argument(lua, 3) + (by_steps ? sprite->rect.y : 0);
    return note_change(lua, vg_move_to(vg_lua_state(lua), sprite, vg_within_bounds(x), vg_within_bounds(y)));
}

static int move(lua_State *lua) {
    return place(lua, true);
}

static int move_to(lua_State *lua) {
    return place(lua, false);
}

static int face(lua_State *lua) {
    vg_sprite *sprite = vg_lua_sprite_to_change(lua, 1);
    return note_change(lua, vg_face(sprite, (vg_vector){finite_argument(lua, 2), finite_argument(lua, 3)}));
}

static int kill_sprite(lua_State *lua) {
    vg_sprite *sprite = vg_lua_sprite_to_change(lua, 1);
    return note_change(lua, vg_kill(vg_lua_state(lua), sprite));
}

/* A sprite that is already dead stays so. */
static int transform(lua_State *lua) {
    vg_sprite *old = vg_lua_sprite_to_change(lua, 1);
    vg_state *state = vg_lua_state(lua);
    int type = vg_lua_spawnable_argument(lua, 2);
    bool was_player = state->world->players[0] == vg_ref_of(state, old);
    vg_sprite *heir =
        vg_is_alive(old) ? vg_spawn_despite_singletons(state, type, old->rect.x, old->rect.y) : NULL;
    if (heir) {
        if (vg_is_zero(heir->facing) || was_player)
            heir->facing = old->facing;
        heir->health = old->health;
        vg_hand_over(state, old, heir);
    }
    note_change(lua, heir);
    vg_lua_push_sprite(vg_machine_of(lua), lua, heir);
    return 1;
}

static int resource_argument(lua_State *lua, int index) {
    int type = vg_lua_type_argument(lua, index);
    if (vg_lua_state(lua)->kinds[type].resource_slot < 0)
        luaL_error(lua, "'%s' is not a resource; give it the class Resource", lua_tostring(lua, index));
    return type;
}

static int resource(lua_State *lua) {
    vg_sprite stand_in, *sprite = vg_lua_sprite_argument(lua, 1, &stand_in);
    int type = resource_argument(lua, 2);
    lua_pushinteger(lua, sprite == &stand_in ? 0 : *vg_holding(vg_lua_state(lua), sprite, type));
    return 1;
}

static int set_resource(lua_State *lua) {
    vg_sprite *sprite = vg_lua_sprite_to_change(lua, 1);
    vg_state *state = vg_lua_state(lua);
    int type = resource_argument(lua, 2);
    int32_t limit = state->kinds[type].resource_limit > 0 ? state->kinds[type].resource_limit : INT32_MAX;
    lua_Integer amount = luaL_checkinteger(lua, 3);
    int32_t *held = vg_holding(state, sprite, type), before = *held;
    *held = amount < 0 ? 0 : amount > limit ? limit : (int32_t)amount;
    return note_change(lua, *held != before);
}

/* ---- Fields ---- */

static int field_argument(lua_State *lua) {
    int found = vg_lua_look_up(lua, vg_machine_of(lua)->sprite_fields, 2, "field of a sprite",
                               "; declare it with sprite_variables{...}");
    return found == LUA_TNUMBER ? (int)lua_tointeger(lua, -1) : -1;
}

static vg_value *variable_of(const vg_game *game, vg_sprite *sprite, int field) {
    return (vg_value *)((char *)sprite + game->variables_at) + (field - FIRST_VARIABLE);
}

static void push_field(lua_State *lua, int field) {
    const vg_machine *machine = vg_machine_of(lua);
    vg_sprite stand_in, *sprite = vg_lua_sprite_argument(lua, 1, &stand_in);
    if (field >= FIRST_VARIABLE)
        vg_lua_push_variable(lua, sprite == &stand_in ? NULL : variable_of(machine->game, sprite, field),
                             &machine->script->sprite_variables[field - FIRST_VARIABLE].first);
    else if (field == X || field == Y)
        vg_lua_push_cells(lua, field == X ? sprite->rect.x : sprite->rect.y);
    else if (field == LAST_X || field == LAST_Y)
        vg_lua_push_cells(lua, field == LAST_X ? sprite->last.x : sprite->last.y);
    else if (field == DX || field == DY)
        vg_lua_push_number(lua, field == DX ? sprite->facing.x : sprite->facing.y);
    else
        vg_lua_push_number(lua, field == SPEED ? sprite->speed : sprite->health);
}

/* A stale handle still has its type and its methods, and says that it is not alive. */
static int get(lua_State *lua) {
    vg_machine *machine = vg_machine_of(lua);
    int field = field_argument(lua);
    vg_found found;
    if (field == TYPE) {
        vg_push_ref(lua, machine->types);
        lua_rawgeti(lua, -1, vg_handle_type(vg_lua_handle_argument(lua, 1)));
    } else if (field == ALIVE) {
        lua_pushboolean(lua, vg_handle_find(machine, vg_lua_handle_argument(lua, 1), &found) &&
                                 (!found.sprite || vg_is_alive(found.sprite)));
    } else if (field >= 0) {
        push_field(lua, field);
    }
    return 1;
}

static int set(lua_State *lua) {
    const vg_machine *machine = vg_machine_of(lua);
    int field = field_argument(lua);
    if (field < FIRST_VARIABLE && field != SPEED && field != HEALTH)
        return luaL_error(lua,
                          "a sprite's '%s' cannot be set; use its move, move_to, face, transform or kill",
                          lua_tostring(lua, 2));
    vg_sprite *sprite = vg_lua_sprite_to_change(lua, 1);
    if (field >= FIRST_VARIABLE) {
        vg_lua_set_variable(lua, variable_of(machine->game, sprite, field),
                            &machine->script->sprite_variables[field - FIRST_VARIABLE].first, 3);
        return 0;
    }
    double before = field == SPEED ? sprite->speed : sprite->health, number = finite_argument(lua, 3);
    if (field == SPEED)
        sprite->speed = number;
    else
        sprite->health = (int32_t)luaL_checkinteger(lua, 3);
    return note_change(lua, number != before);
}

static int describe(lua_State *lua) {
    vg_handle handle = vg_lua_handle_argument(lua, 1);
    lua_pushfstring(lua, "%s#%I", vg_machine_of(lua)->game->rules.types[vg_handle_type(handle)].name,
                    (lua_Integer)(uint32_t)handle);
    return 1;
}

void vg_open_sprite_api(lua_State *lua) {
    static const luaL_Reg methods[] = {{"is", is},
                                       {"touching", touching},
                                       {"move", move},
                                       {"move_to", move_to},
                                       {"face", face},
                                       {"kill", kill_sprite},
                                       {"transform", transform},
                                       {"resource", resource},
                                       {"set_resource", set_resource},
                                       {0}},
                          metamethods[] = {
                              {"__index", get}, {"__newindex", set}, {"__tostring", describe}, {0}};
    vg_machine *machine = vg_machine_of(lua);
    const vg_script *script = machine->script;
    machine->sprite_fields = vg_lua_new_fields(lua, methods, field_names);
    vg_lua_add_variables(lua, machine->sprite_fields, script->sprite_variables, script->sprite_variable_count,
                         FIRST_VARIABLE);
    lua_pushlightuserdata(lua, NULL); /* they all share one metatable */
    luaL_newlib(lua, metamethods);
    lua_setmetatable(lua, -2);
    lua_pop(lua, 1);
}
