/* Making, copying and storing states. */
#include "engine/core/paths.h"
#include "engine/script/script.h"

#include <stdlib.h>

enum {
    CACHE_LINE = 64,
    ENTRIES_PER_RECORD = 6
};

void vg_state_attach(vg_state *state, const vg_level *level, vg_world *world) {
    state->world = world;
    state->level = level;
    state->game = level->game;
    state->kinds = level->game->kinds;
    state->buckets = (vg_ref *)((char *)world + level->buckets_at);
    state->tile_bits = (uint64_t *)((char *)world + level->tile_bits_at);
}

/* Returns the offset of the next `size` bytes of a block that is being laid out. */
static size_t claim(size_t *total, size_t size) {
    size_t at = *total;
    *total += (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    return at;
}

/* The block has room for the worst tick. The system lends pages only as they are touched, so that costs
 * little. */
static bool move_to_level(vg_state *state, const vg_level *level) {
    size_t total = 0, room = (size_t)level->max_records * ENTRIES_PER_RECORD;
    claim(&total, level->capacity);
    size_t entries = claim(&total, room * sizeof(vg_ranked)),
           partners = claim(&total, room * sizeof(vg_ranked));
    size_t to_probe = claim(&total, (size_t)level->max_records * sizeof(void *));
    size_t touched = claim(&total, room * sizeof(vg_found)), nearby = claim(&total, room * sizeof(vg_found));
    size_t paths = claim(&total, vg_paths_scratch_size(level));
    char *block = (char *)state->world;
    if (!block || total > state->allocated) {
        size_t size = total + total / 4 / CACHE_LINE * CACHE_LINE;
        if (!(block = aligned_alloc(CACHE_LINE, size)))
            return false;
        free(state->world);
        state->allocated = size;
    }
    vg_state_attach(state, level, (vg_world *)block);
    state->level_id = level->id;
    state->room = (int)room;
    state->agenda.entries = (vg_ranked *)(block + entries);
    state->agenda.to_probe = (vg_sprite **)(block + to_probe);
    state->partners = (vg_ranked *)(block + partners);
    state->touched = (vg_found *)(block + touched);
    state->nearby = (vg_found *)(block + nearby);
    state->path_scratch = (uint32_t *)(block + paths);
    return true;
}

/* A new level can have the address of one that was freed, so the test is on its id. */
static bool load(vg_state *state, const vg_level *level, const vg_world *world) {
    if ((!state->world || state->level_id != level->id) && !move_to_level(state, level))
        return false;
    memcpy(state->world, world, world->size);
    return true;
}

vg_state *vg_state_new(const vg_level *level, int64_t seed) {
    vg_state *state = calloc(1, sizeof *state);
    if (state && vg_state_reset(state, level, seed))
        return state;
    vg_state_free(state);
    return NULL;
}

void vg_state_free(vg_state *state) {
    if (!state)
        return;
    vg_machine_free(state->machine);
    free(state->world);
    free(state);
}

bool vg_state_reset(vg_state *state, const vg_level *level, int64_t seed) {
    if (!load(state, level, level->start))
        return false;
    vg_state_reseed(state, seed);
    if (level->game->script)
        vg_script_start(state);
    return true;
}

bool vg_state_copy(vg_state *state, const vg_state *from) {
    return state == from || load(state, from->level, from->world);
}

void vg_state_reseed(vg_state *state, int64_t seed) {
    vg_dice_seed(&state->world->dice, seed);
}

size_t vg_state_size(const vg_state *state) {
    return state->world->size;
}

void vg_state_save(const vg_state *state, void *snapshot) {
    memcpy(snapshot, state->world, state->world->size);
}

void vg_state_load(vg_state *state, const void *snapshot) {
    uint32_t size;
    memcpy(&size, (const char *)snapshot + offsetof(vg_world, size), sizeof size);
    memcpy(state->world, snapshot, size);
}

bool vg_state_restore(vg_state *state, const vg_level *level, const void *snapshot) {
    if (state->level_id != level->id && !move_to_level(state, level))
        return false;
    vg_state_load(state, snapshot);
    return true;
}

void vg_state_track(vg_state *state, vg_tracking tracking) {
    /* Only a watched rule looks at the mask, which keeps that test off the quick path. */
    state->world->tracking = tracking || !state->level->is_masked ? (uint8_t)tracking : VG_TRACK_APPLIED;
}

void vg_state_forget_mechanics(vg_state *state) {
    state->world->mechanics = (vg_set){0};
}

void vg_state_observe(vg_state *state, vg_observer *observe, void *context) {
    state->observe = observe;
    state->observer_context = context;
}
