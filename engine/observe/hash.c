/* A hash of what decides how a game goes on. It is a sum over sprites, so their order does not count, and a
 * tile that was given a record is taken off again, so it does not matter whether a plain sprite has one. */
#include "base/random.h"
#include "engine/script/script.h"

static uint64_t fold(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

static uint64_t fold_pair(uint64_t hash, int32_t low, int32_t high) {
    return fold(hash, (uint64_t)(uint32_t)high << 32 | (uint32_t)low);
}

static uint64_t fold_real(uint64_t hash, double value) {
    uint64_t bits;
    value += 0.0; /* -0 becomes 0 */
    memcpy(&bits, &value, sizeof bits);
    return fold(hash, bits);
}

static uint64_t fold_words(uint64_t hash, const char *bytes, size_t size) {
    for (uint64_t word; size > 0; bytes += sizeof word, size -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = fold(hash, word);
    }
    return hash;
}

static uint64_t fold_memory(uint64_t hash, const vg_state *state, const vg_sprite *sprite,
                            const vg_kind *kind) {
    int tick = state->world->tick;
    switch (kind->class->memory) {
    case VG_PLAIN_MEMORY:
    case VG_WANDERER_MEMORY:
        return fold_pair(hash, sprite->memory.wanderer.repeats, sprite->memory.wanderer.heading);
    case VG_SPAWNER_MEMORY: {
        int start = sprite->memory.spawner.start < 0 ? tick : sprite->memory.spawner.start;
        uint64_t types[2];
        memcpy(types, sprite->memory.spawner.types, sizeof types);
        hash = fold_pair(hash, kind->traits.total > 0 ? sprite->memory.spawner.made : 0,
                         (start + tick) % kind->traits.cooldown);
        return fold(fold(hash, types[0]), types[1]);
    }
    case VG_HUNTER_MEMORY: {
        const vg_sprite *prey = vg_follow(state, sprite->memory.hunter.prey);
        vg_rect target = prey ? prey->rect : sprite->memory.hunter.remains;
        return fold_pair(fold_pair(hash, target.x, target.y), sprite->memory.hunter.known_at,
                         prey ? -1 : target.width);
    }
    case VG_PILOT_MEMORY:
        hash = fold_real(fold_real(hash, sprite->memory.pilot.rotation), sprite->memory.pilot.direction);
        return fold(hash, sprite->memory.pilot.builds_at > tick
                              ? (uint64_t)(sprite->memory.pilot.builds_at - tick)
                              : 0);
    }
    return hash;
}

uint64_t vg_sprite_hash(const vg_state *state, const vg_sprite *sprite, int wait) {
    const vg_kind *kind = vg_kind_of(state, sprite);
    unsigned lasting = VG_DISABLED | VG_NEWBORN | VG_ORIENTED | VG_ON_GROUND | VG_IN_WATER;
    uint64_t hash = fold_pair(vg_mix(sprite->type << 8 | (sprite->flags & lasting) | 1U << 16),
                              sprite->rect.x, sprite->rect.y);
    hash = fold_real(fold_pair(hash, wait, sprite->health), sprite->speed);
    if (kind->facing_matters)
        hash = fold_real(fold_real(hash, sprite->facing.x), sprite->facing.y);
    if (!kind->is_inert)
        hash = fold_memory(fold(hash, (uint32_t)sprite->time_to_live), state, sprite, kind);
    return vg_mix(fold_words(hash, (const char *)(sprite + 1), state->game->record_size - sizeof *sprite));
}

/* Once a variable names a sprite, it matters which sprite has which serial number. */
static uint64_t script_hash(const vg_state *state, const vg_script *script) {
    const vg_world *world = state->world;
    uint64_t hash = fold(fold(1, script->reads_tick ? (uint64_t)world->tick : 0),
                         script->reads_score ? (uint64_t)world->score : 0);
    hash = fold_words(hash, (const char *)world + state->level->variables_at,
                      (size_t)script->game_variable_count * sizeof(vg_value));
    for (int type = 0; world->holds_handles && type < state->game->rules.type_count; type++)
        VG_EACH_RECORD(sprite, state, type)
            hash = fold_pair(fold(hash, sprite->serial), sprite->rect.x, sprite->rect.y);
    return vg_mix(hash);
}

uint64_t vg_state_hash(const vg_state *state) {
    const vg_world *world = state->world;
    uint64_t hash = vg_mix(world->result << 1 | world->may_end) - world->woken_tiles_hash;
    for (int type = 0; type < state->game->rules.type_count; type++)
        VG_EACH_RECORD(sprite, state, type) {
            bool waits = sprite->ready_at != INT32_MAX && sprite->ready_at > world->tick + 1;
            hash += vg_sprite_hash(state, sprite, waits ? sprite->ready_at - world->tick - 1 : 0);
        }
    for (const vg_sprite *timer = vg_follow(state, world->timers); timer;
         timer = vg_follow(state, timer->next))
        hash += vg_mix(fold_pair(timer->memory.timer.delayed + 1, timer->memory.timer.rule,
                                 timer->memory.timer.due - world->tick));
    return state->game->script ? hash + script_hash(state, state->game->script) : hash;
}
