/* Classes that create other sprites. */
#include "engine/core/firing.h"
#include "engine/core/physics.h"

static void produce(vg_state *state, vg_sprite *spawner, const vg_traits *traits, int type) {
    vg_sprite *child = vg_spawn(state, type, spawner->rect.x, spawner->rect.y);
    if (!child)
        return;
    spawner->memory.spawner.made++;
    if (!vg_is_zero(traits->spawn_orientation))
        child->facing = traits->spawn_orientation;
    else if (vg_is_zero(child->facing))
        child->facing = spawner->facing;
    vg_announce_spawn(state, spawner, child);
}

/* A number is drawn in every tick, due or not. The first tick is added to the clock, not taken from it. */
static inline bool is_due(vg_state *state, vg_sprite *spawner, const vg_traits *traits) {
    vg_world *world = state->world;
    if (spawner->memory.spawner.start < 0)
        spawner->memory.spawner.start = world->tick;
    return vg_dice_coarse_chance(&world->dice, traits->prob) &&
           (traits->cooldown == 1 || (spawner->memory.spawner.start + world->tick) % traits->cooldown == 0);
}

VG_ALWAYS_INLINE void finish_turn(vg_state *state, vg_sprite *spawner, const vg_kind *kind) {
    if (kind->drifts && spawner->speed != 0)
        vg_cruise(state, spawner, kind);
    else
        spawner->flags &= ~VG_NEWBORN;
    vg_age(state, spawner);
    if (kind->traits.total > 0 && spawner->memory.spawner.made >= kind->traits.total)
        vg_kill(state, spawner);
}

static void spawn_one(vg_state *state, vg_sprite *spawner, const vg_kind *kind) {
    if (is_due(state, spawner, &kind->traits))
        produce(state, spawner, &kind->traits, spawner->memory.spawner.types[0]);
    finish_turn(state, spawner, kind);
}

static bool is_cooling_down(const vg_world *world, const vg_sprite *spawner, const vg_traits *traits) {
    int32_t start = spawner->memory.spawner.start;
    return start >= 0 && traits->cooldown != 1 && (start + world->tick) % traits->cooldown != 0;
}

/* Levels have rows of spawners that stand still, and nearly every turn of theirs is one draw that spawns
 * nothing. A list is in order of birth, so if its first and last started together, all did. */
static void spawn_one_each(vg_state *state, const vg_sprite_list *list, const vg_kind *kind) {
    vg_world *world = state->world;
    const vg_traits *traits = &kind->traits;
    bool ageless = traits->is_static && traits->time_to_live < 0;
    vg_sprite *first = vg_at(state, list->first), *last = vg_at(state, list->last);
    world->dice.mattered |= vg_is_uncertain(traits->prob);
    if (ageless && first->memory.spawner.start == last->memory.spawner.start &&
        is_cooling_down(world, first, traits)) {
        vg_dice_skip(&world->dice, list->records);
        return;
    }
    vg_dice dice = {world->dice.state};
    for (vg_sprite *spawner = first;; spawner = (vg_sprite *)((char *)world + spawner->next)) {
        uint64_t before = dice.state;
        bool failed = vg_dice_bits(&dice, 24) >= kind->spawn_threshold;
        if (!ageless ||
            !((failed && spawner->memory.spawner.start >= 0) || is_cooling_down(world, spawner, traits))) {
            world->dice.state = before;
            spawner->last = spawner->rect;
            spawn_one(state, spawner, kind);
            dice.state = world->dice.state;
        }
        if (spawner == last)
            break;
    }
    world->dice.state = dice.state;
}

static void spawn_each(vg_state *state, vg_sprite *spawner, const vg_kind *kind) {
    if (is_due(state, spawner, &kind->traits)) {
        VG_EACH_TYPE(type, kind->traits.stype)
            produce(state, spawner, &kind->traits, type);
    }
    finish_turn(state, spawner, kind);
}

static void spawn_any(vg_state *state, vg_sprite *spawner, const vg_kind *kind) {
    int choice = vg_dice_below(&state->world->dice, kind->traits.stype.count);
    int type = choice < VG_CHANGEABLE_SPAWNS ? spawner->memory.spawner.types[choice]
                                             : kind->traits.stype.items[choice];
    if (is_due(state, spawner, &kind->traits))
        produce(state, spawner, &kind->traits, type);
    finish_turn(state, spawner, kind);
}

static void wander_and_spawn(vg_state *state, vg_sprite *spawner, const vg_kind *kind) {
    vg_walk(state, spawner, kind, vg_random_heading(state));
    spawn_one(state, spawner, kind);
    spawner->flags &= ~VG_CRUISING;
}

#define SPAWNER " prob=1 total=0 spawnorientation=NONE"
#define FACING " orientation=RIGHT is_npc=True"

const vg_class vg_spawner_classes[] = {
    {{"SpawnPoint",
      "Every `cooldown` ticks, with chance `prob`, creates `stype`, facing `spawnorientation`. Dies after "
      "`total`, if that is set.",
      "stype" SPAWNER " is_static=True", VG_SPAWNS_STYPE},
     spawn_one,
     spawn_one_each,
     .memory = VG_SPAWNER_MEMORY,
     .redirects = VG_REDIRECTS_ALL},
    {{"SpawnPointMultiSprite", "A SpawnPoint that creates one of each of `stypes`.",
      "stypes..." SPAWNER FACING " is_static=True", VG_SPAWNS_STYPE},
     spawn_each,
     .memory = VG_SPAWNER_MEMORY},
    {{"Bomber", "A SpawnPoint that flies along its `orientation`, if it has a `speed`.",
      "stype" SPAWNER FACING, VG_SPAWNS_STYPE},
     spawn_one,
     spawn_one_each,
     .memory = VG_SPAWNER_MEMORY,
     .redirects = VG_REDIRECTS_ALL},
    {{"RandomBomber", "A Bomber that also steps in a random direction.", "stype" SPAWNER FACING " speed=1",
      VG_SPAWNS_STYPE | VG_USES_DICE},
     wander_and_spawn,
     .memory = VG_SPAWNER_MEMORY,
     .redirects = VG_REDIRECTS_ALL},
    {{"BomberRandomMissile", "A Bomber that creates a random one of `stypeMissile`.",
      "stypeMissile... ~stype" SPAWNER FACING, VG_SPAWNS_STYPE | VG_USES_DICE},
     spawn_any,
     .memory = VG_SPAWNER_MEMORY,
     .redirects = VG_REDIRECTS_MATCH},
    {.word = {0}},
};
