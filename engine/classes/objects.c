/* Classes that stand still, fly straight or fade. */
#include "engine/core/firing.h"
#include "engine/core/physics.h"

static void flicker(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    vg_drift_and_age(state, sprite, kind);
    if (sprite->memory.age++ > kind->traits.limit)
        vg_kill(state, sprite);
}

static void spread(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    flicker(state, sprite, kind);
    int type = kind->traits.stype.count ? kind->traits.stype.items[0] : sprite->type;
    for (vg_heading heading = VG_NORTH; sprite->memory.age == 2 && heading < VG_NOWHERE; heading++) {
        if (!vg_dice_chance(&state->world->dice, kind->traits.prob))
            continue;
        vg_vector step = vg_heading_vector(heading);
        vg_rect from = sprite->last;
        const vg_sprite *child =
            vg_spawn(state, type, from.x + (int)step.x * from.width, from.y + (int)step.y * from.height);
        if (child)
            vg_announce_spawn(state, sprite, child);
    }
}

static void fly_at_random(vg_state *state, vg_sprite *sprite, const vg_kind *kind) {
    if (vg_vectors_equal(sprite->facing, (vg_vector){-1, -1}))
        sprite->facing = vg_heading_vector(vg_random_heading(state));
    vg_drift(state, sprite, kind);
}

#define RESOURCE "value=1 limit=2 resource_name="
#define MISSILE "speed=1 is_oriented=True"

const vg_class vg_object_classes[] = {
    {.word = {"Immovable", "Stays where it is put.", "is_static=True"}},
    {.word = {"Passive", "Moves only when a rule moves it.", "", .meaning = VG_MEANS_PASSIVE}},
    {.word = {"Door", "An Immovable that agents are told is a way out.", "is_static=True portal=True"}},
    {.word = {"Portal", "An Immovable whose exit, for teleportToExit, is `stype`.",
              "stype is_static=True portal=True", VG_LEADS_TO_STYPE}},
    {.word = {"Conveyor", "An Immovable with an `orientation` for rules to pass on.",
              "is_static=True is_oriented=True jump_strength=1"}},
    {.word = {"SpriteProducer", "Does nothing; it is the base of GVGAI's spawners.", ""}},
    {.word = {"Resource",
              "Collecting it gives `value` of `resource_name` (its own name by default), of which a sprite "
              "holds up to `limit`.",
              RESOURCE, VG_HOLDS_VALUE}},
    {.word = {"ResourcePack",
              "A static Resource that, given a `resource_name`, leaves the limit to a Resource of that name.",
              RESOURCE " is_static=True", VG_HOLDS_VALUE, .meaning = VG_MEANS_REFILL}},
    {.word = {"Flicker", "Dies in its turn numbered `limit` + 2.", "limit=1"}, .update = flicker},
    {.word = {"OrientedFlicker", "A Flicker that faces the way it was shot.", "limit=1 is_oriented=True"},
     .update = flicker},
    {.word = {"Spreader",
              "A Flicker that in its second turn puts `stype`, or its own type, on each neighbouring cell "
              "with chance `spreadprob`.",
              "limit=1 spreadprob=1 stype=", VG_SPAWNS_STYPE},
     .update = spread,
     .has_exit = true},
    {.word = {"Missile", "Flies along its `orientation`.", MISSILE}},
    {.word = {"ErraticMissile", "A Missile; GVGAI never made it erratic.", MISSILE}},
    {.word = {"RandomMissile",
              "A Missile that picks its direction in its first turn, unless it was given one.",
              MISSILE " orientation=NIL", VG_USES_DICE},
     .update = fly_at_random},
    {.word = {0}},
};
