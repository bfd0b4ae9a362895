/* From sprites to handles and back. A handle names a sprite and not its record, so it stays good when a tile
 * is given a record and in any copy of the world, and can never come to mean another sprite. */
#include "engine/collision/overlaps.h"
#include "engine/script/machine.h"

#include <stdlib.h>

_Static_assert(sizeof(void *) == sizeof(vg_handle), "a handle travels as a pointer");

static vg_handle handle_of(int type, uint32_t serial) {
    return (vg_handle)(type + 1) << 32 | serial;
}

static struct vg_hint *hint_for(vg_machine *machine, vg_handle handle) {
    return &machine->hints[(handle * UINT64_C(0x9E3779B97F4A7C15) >> 32) % VG_HINT_COUNT];
}

static void push_handle(lua_State *lua, vg_handle handle) {
    lua_pushlightuserdata(lua, (void *)(uintptr_t)handle); // NOLINT(performance-no-int-to-ptr)
}

static bool is_record(const vg_state *state, const vg_sprite *sprite) {
    return (uintptr_t)sprite - (uintptr_t)state->world < state->world->size;
}

void vg_lua_push_sprite(vg_machine *machine, lua_State *lua, vg_sprite *sprite) {
    if (!sprite) {
        lua_pushnil(lua);
        return;
    }
    vg_handle handle = handle_of(sprite->type, sprite->serial);
    if (is_record(machine->state, sprite))
        *hint_for(machine, handle) = (struct vg_hint){handle, machine->hook_number, sprite};
    push_handle(lua, handle);
}

static vg_handle handle_of_found(const vg_state *state, const vg_found *found) {
    return handle_of(found->type,
                     found->sprite ? found->sprite->serial : vg_cell_serial(state->level, found->cell));
}

void vg_lua_push_found(vg_machine *machine, lua_State *lua, const vg_found *found) {
    if (found->sprite)
        vg_lua_push_sprite(machine, lua, found->sprite);
    else
        push_handle(lua, handle_of_found(machine->state, found));
}

vg_handle vg_lua_handle_argument(lua_State *lua, int index) {
    if (!lua_islightuserdata(lua, index))
        luaL_error(lua, "this needs a sprite, not a %s value%s", luaL_typename(lua, index),
                   index == 1 ? "; call a sprite's methods with a colon, as in sprite:kill()" : "");
    return (uintptr_t)lua_touserdata(lua, index);
}

static bool find_tile(const vg_state *state, uint32_t serial, vg_found *found) {
    const vg_grid *grid = &state->level->grid;
    int cell = (int)(serial / VG_MAX_TILE_SPRITES);
    if (found->type >= VG_SHARED_BIT || cell >= grid->width * grid->height ||
        !(state->level->tiles_at[cell] >> found->type & 1) || !vg_is_still_tile(state, cell, found->type))
        return false;
    found->cell = (vg_point){cell % grid->width, cell / grid->width};
    return true;
}

bool vg_handle_find(vg_machine *machine, vg_handle handle, vg_found *found) {
    struct vg_hint *hint = hint_for(machine, handle);
    *found = (vg_found){.type = vg_handle_type(handle)};
    if (hint->handle == handle && hint->hook_number == machine->hook_number) {
        found->sprite = hint->sprite;
        return true;
    }
    if (find_tile(machine->state, (uint32_t)handle, found))
        return true;
    VG_EACH_RECORD(sprite, machine->state, found->type)
        if (sprite->serial == (uint32_t)handle) {
            *hint = (struct vg_hint){handle, machine->hook_number, sprite};
            found->sprite = sprite;
            return true;
        }
    return false;
}

static vg_found found_argument(lua_State *lua, int index) {
    vg_machine *machine = vg_machine_of(lua);
    vg_found found;
    if (!vg_handle_find(machine, vg_lua_handle_argument(lua, index), &found))
        luaL_error(lua, "stale sprite handle: this '%s' has left the game; test its `alive` before using it",
                   machine->game->rules.types[found.type].name);
    return found;
}

vg_sprite *vg_lua_sprite_argument(lua_State *lua, int index, vg_sprite *stand_in) {
    vg_found found = found_argument(lua, index);
    return vg_look_at(vg_machine_of(lua)->state, &found, stand_in);
}

vg_sprite *vg_lua_sprite_to_change(lua_State *lua, int index) {
    vg_state *state = vg_lua_state_to_change(lua);
    vg_found found = found_argument(lua, index);
    vg_sprite *sprite = vg_record_of(state, &found);
    sprite->flags &= ~VG_CRUISING;
    return sprite;
}

/* ---- Searches ---- */

static int compare_depths(const void *left, const void *right, void *context) {
    const vg_state *state = context;
    const vg_found *a = left, *b = right;
    int turns = state->kinds[b->type].turn - state->kinds[a->type].turn;
    vg_handle first = handle_of_found(state, a), second = handle_of_found(state, b);
    return turns ? turns : (first > second) - (first < second);
}

int vg_lua_push_overlaps(lua_State *lua, vg_rect rect, const vg_set *types, vg_handle self, bool as_list) {
    vg_machine *machine = vg_machine_of(lua);
    vg_state *state = machine->state;
    vg_found *found = state->nearby;
    int count = vg_find_overlaps(state, rect, vg_mask_of_set(types), NULL, found), kept = 0;
    for (int i = 0; i < count; i++)
        if (vg_set_has(types, found[i].type) && (!found[i].sprite || vg_is_alive(found[i].sprite)) &&
            handle_of_found(state, &found[i]) != self)
            found[kept++] = found[i];
    vg_sandbox_charge(lua, kept);
    if (kept > 1)
        qsort_r(found, (size_t)kept, sizeof *found, compare_depths, state);
    if (as_list) {
        lua_createtable(lua, kept, 0);
        for (int i = 0; i < kept; i++) {
            vg_lua_push_found(machine, lua, &found[i]);
            lua_rawseti(lua, -2, i + 1);
        }
    } else if (kept > 0) {
        vg_lua_push_found(machine, lua, found);
    } else {
        lua_pushnil(lua);
    }
    return 1;
}
