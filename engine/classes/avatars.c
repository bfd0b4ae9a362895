/* The classes that a player controls. Each function says whether USE did anything. */
#include "engine/core/physics.h"
#include "engine/core/tables.h"

static vg_heading heading_of(vg_action action) {
    static const vg_heading headings[] = {VG_NOWHERE, VG_NORTH, VG_WEST, VG_SOUTH, VG_EAST, VG_NOWHERE};
    return headings[action];
}

static vg_vector direction_of(vg_action action) {
    return vg_heading_vector(heading_of(action));
}

/* On the grid an avatar moves only when told to. */
static void coast(vg_state *state, vg_sprite *avatar, const vg_kind *kind) {
    if (kind->traits.continuous)
        vg_drift(state, avatar, kind);
}

/* ---- Weapons ---- */

static int32_t *ammo_for(const vg_state *state, vg_sprite *avatar, const vg_traits *traits, int weapon) {
    return weapon < traits->ammo.count ? vg_holding(state, avatar, traits->ammo.items[weapon]) : NULL;
}

static bool is_loaded(const vg_state *state, vg_sprite *avatar, const vg_traits *traits, int weapon) {
    const int32_t *ammo = ammo_for(state, avatar, traits, weapon);
    return !ammo || *ammo > (traits->min_ammo > 0 ? traits->min_ammo : 0);
}

/* The shot appears one body's length away. */
static bool fire(vg_state *state, vg_sprite *avatar, const vg_traits *traits, int weapon, vg_vector aim) {
    vg_sprite *shot =
        vg_spawn(state, traits->stype.items[weapon], vg_pixels(avatar->rect.x + aim.x * avatar->last.width),
                 vg_pixels(avatar->rect.y + aim.y * avatar->last.height));
    if (!shot)
        return false;
    if (shot->flags & VG_ORIENTED)
        shot->facing = aim;
    int32_t *ammo = ammo_for(state, avatar, traits, weapon);
    if (ammo)
        --*ammo;
    return true;
}

static bool fire_first_loaded(vg_state *state, vg_sprite *avatar, const vg_traits *traits, vg_vector aim) {
    for (int weapon = 0; weapon < traits->stype.count; weapon++)
        if (is_loaded(state, avatar, traits, weapon))
            return fire(state, avatar, traits, weapon, aim);
    return false;
}

/* ---- Walking ---- */

static inline bool walk(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    coast(state, avatar, kind);
    vg_walk(state, avatar, kind, heading_of(action));
    return false;
}

VG_ALWAYS_INLINE bool walk_and_face(vg_state *state, vg_sprite *avatar, const vg_kind *kind,
                                    vg_action action) {
    coast(state, avatar, kind);
    if (vg_walk(state, avatar, kind, heading_of(action)) == VG_MOVED && !kind->traits.continuous)
        avatar->facing = vg_unit_travel(avatar);
    return false;
}

static bool walk_and_shoot(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    walk_and_face(state, avatar, kind, action);
    return action == VG_USE && fire_first_loaded(state, avatar, &kind->traits, vg_unit(avatar->facing));
}

static bool walk_and_drop(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    const vg_traits *traits = &kind->traits;
    walk(state, avatar, kind, action);
    if (action != VG_USE || !is_loaded(state, avatar, traits, 0) ||
        !vg_spawn(state, traits->stype.items[0], avatar->rect.x, avatar->rect.y))
        return false;
    int32_t *ammo = ammo_for(state, avatar, traits, 0);
    if (ammo)
        *ammo -= traits->ammo_cost;
    return true;
}

static bool shoot_by_key(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    static const int weapons[] = {
        [VG_NIL] = INT32_MAX, [VG_LEFT] = 0, [VG_UP] = 1, [VG_RIGHT] = 2, [VG_DOWN] = 3, [VG_USE] = 4};
    const vg_traits *traits = &kind->traits;
    coast(state, avatar, kind);
    return weapons[action] < traits->stype.count && is_loaded(state, avatar, traits, weapons[action]) &&
           fire(state, avatar, traits, weapons[action], vg_unit(avatar->facing));
}

/* ---- Never stopping ---- */

static bool fly_on(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    (void)action;
    vg_drift(state, avatar, kind);
    return false;
}

static bool keep_going(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    if (action != VG_NIL && action != VG_USE)
        vg_turn_to(avatar, direction_of(action));
    return fly_on(state, avatar, kind, action);
}

static bool keep_going_and_shoot(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    keep_going(state, avatar, kind, action);
    return action == VG_USE && fire_first_loaded(state, avatar, &kind->traits, vg_unit(avatar->facing));
}

static bool leave_a_trail(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    vg_vector direction = direction_of(action);
    bool right_angle = direction.x * avatar->facing.x + direction.y * avatar->facing.y == 0;
    keep_going(state, avatar, kind, right_angle ? action : VG_NIL);
    if (!vg_rects_overlap(avatar->rect, avatar->last))
        vg_spawn(state, kind->traits.stype.items[0], avatar->last.x, avatar->last.y);
    return false;
}

/* ---- Steering ---- */

static void steer(vg_sprite *avatar, const vg_traits *traits, vg_action action) {
    if (action == VG_LEFT || action == VG_RIGHT)
        avatar->memory.pilot.rotation += action == VG_LEFT ? -traits->angle_diff : traits->angle_diff;
}

static void thrust(vg_state *state, vg_sprite *avatar, vg_action action) {
    if (action == VG_UP || action == VG_DOWN)
        vg_push(state, avatar, vg_at_angle(avatar->memory.pilot.rotation + (action == VG_DOWN ? M_PI : 0)),
                avatar->speed);
}

/* This and the spaceship fire twice for one key press, as they do in GVGAI. */
static bool aim(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    bool fired = walk_and_shoot(state, avatar, kind, action);
    fired |= action == VG_USE && fire_first_loaded(state, avatar, &kind->traits, vg_unit(avatar->facing));
    vg_vector turn = {1, 0}, old = avatar->facing;
    if (action == VG_UP || action == VG_DOWN)
        turn = vg_at_angle(action == VG_UP ? -kind->traits.angle_diff : kind->traits.angle_diff);
    avatar->facing = (vg_vector){old.x * turn.x - old.y * turn.y, old.x * turn.y + old.y * turn.x};
    avatar->memory.pilot.rotation = atan2(avatar->facing.y, avatar->facing.x);
    thrust(state, avatar, action);
    return fired;
}

static bool fly_spaceship(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    coast(state, avatar, kind);
    bool fired = false;
    for (int shot = 0; shot < 2 && action == VG_USE; shot++)
        fired |= fire_first_loaded(state, avatar, &kind->traits, vg_at_angle(avatar->memory.pilot.rotation));
    steer(avatar, &kind->traits, action);
    thrust(state, avatar, action);
    return fired;
}

static bool fly_lander(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    coast(state, avatar, kind);
    steer(avatar, &kind->traits, action);
    if (action == VG_UP)
        thrust(state, avatar, action);
    return false;
}

static bool drive(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    enum {
        CRUISING_SPEED = 5
    };
    coast(state, avatar, kind);
    steer(avatar, &kind->traits, action);
    if (action == VG_UP || action == VG_DOWN)
        avatar->memory.pilot.direction = action == VG_DOWN;
    vg_push(state, avatar, vg_at_angle(avatar->memory.pilot.rotation + avatar->memory.pilot.direction * M_PI),
            CRUISING_SPEED);
    return false;
}

/* ---- Jumping ---- */

static bool flap(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    walk_and_face(state, avatar, kind, action);
    vg_vector onwards = {fabs(avatar->facing.x) < 0.5, 0};
    if (action == VG_USE) {
        avatar->facing.y = 0;
        vg_push(state, avatar, (vg_vector){0, -kind->traits.jump_strength}, avatar->speed);
    }
    vg_push(state, avatar, onwards, avatar->speed);
    if (kind->facing_is_read)
        avatar->memory.pilot.rotation = atan2(avatar->facing.y, avatar->facing.x);
    return true;
}

static bool run_and_jump(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    bool on_ground = avatar->flags & VG_ON_GROUND;
    vg_vector force = direction_of(action);
    coast(state, avatar, kind);
    if (!vg_is_zero(force)) {
        force.x = on_ground ? force.x * kind->traits.ground_factor : force.x / kind->traits.air_factor;
        vg_push(state, avatar, force, avatar->speed);
    }
    if (action == VG_USE && on_ground)
        vg_jump(state, avatar);
    avatar->flags &= ~VG_ON_GROUND;
    return on_ground;
}

static bool run_jump_and_build(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action) {
    enum {
        PAUSE = 5
    }; /* ticks before the first block, and between blocks */
    bool jumped = run_and_jump(state, avatar, kind, action);
    int tick = state->world->tick;
    if (action == VG_UP && tick >= PAUSE && tick >= avatar->memory.pilot.builds_at) {
        double side = avatar->memory.pilot.direction != 0 ? -1 : 1;
        vg_push(state, avatar, vg_heading_vector(VG_SOUTH), -1);
        VG_EACH_TYPE(type, kind->traits.stype)
            vg_spawn(state, type, vg_pixels(avatar->rect.x + side * avatar->last.width * 1.2),
                     avatar->rect.y);
        avatar->memory.pilot.builds_at = tick + PAUSE;
    }
    if (action == VG_LEFT || action == VG_RIGHT)
        avatar->memory.pilot.direction = action == VG_LEFT;
    return jumped;
}

enum {
    SIDEWAYS = 1 << VG_LEFT | 1 << VG_RIGHT,
    UPRIGHT = 1 << VG_UP | 1 << VG_DOWN,
    ARROWS = SIDEWAYS | UPRIGHT,
    USE = 1 << VG_USE,
    SHOOTS = VG_IS_AVATAR | VG_CAN_USE | VG_SPAWNS_STYPE,
    JUMPS = VG_IS_AVATAR | VG_CAN_USE | VG_FEELS_GROUND,
};
#define ORIENTED "orientation=RIGHT is_oriented=True rotateInPlace=True"
#define VEHICLE "speed=5 is_oriented=True rotateInPlace=True angle_diff=0.3"
#define ARMED "stype... ammo...= "
#define PLATFORMER "jump_strength=10 max_speed=30 ground_speedup_factor=1 air_slowdown_factor=2"

const vg_class vg_avatar_classes[] = {
    {{"MovingAvatar", "Steps in four directions.", "speed=1", VG_IS_AVATAR}, .act = walk, .actions = ARROWS},
    {{"HorizontalAvatar", "Steps left and right.", "speed=1", VG_IS_AVATAR},
     .act = walk,
     .actions = SIDEWAYS},
    {{"VerticalAvatar", "Steps up and down.", "speed=1", VG_IS_AVATAR}, .act = walk, .actions = UPRIGHT},
    {{"NullAvatar", "Has no actions.", "speed=1", VG_IS_AVATAR}, .act = walk},
    {{"FlakAvatar",
      "Steps left and right. USE creates `stype` on its own cell, for `ammoCost` of `ammo` if it holds more "
      "than `minAmmo`.",
      "stype ammo= minAmmo=-1 ammoCost=1 speed=1", SHOOTS, .meaning = VG_MEANS_SHOOT_UP},
     .act = walk_and_drop,
     .actions = SIDEWAYS | USE,
     .has_exit = true},
    {{"OrientedAvatar", "Steps in four directions, and first spends a turn to face a new one.",
      "speed=1 " ORIENTED, VG_IS_AVATAR},
     .act = walk_and_face,
     .actions = ARROWS},
    {{"ShootAvatar",
      "An OrientedAvatar whose USE puts in front of it the first of `stype` for which it has `ammo`.",
      ARMED "speed=1 " ORIENTED, SHOOTS},
     .act = walk_and_shoot,
     .actions = ARROWS | USE},
    {{"ShootOnlyAvatar", "Stands still. LEFT, UP, RIGHT, DOWN and USE shoot the first to fifth of `stype`.",
      ARMED "speed=1 " ORIENTED, SHOOTS},
     .act = shoot_by_key,
     .arrows_create = true,
     .actions = ARROWS | USE},
    {{"MissileAvatar", "Flies along its `orientation`, whatever is pressed.", "speed=1 " ORIENTED,
      VG_IS_AVATAR, .meaning = VG_MEANS_FLY_ON},
     .act = fly_on,
     .actions = ARROWS},
    {{"OngoingAvatar", "Keeps going in the last direction pressed.", "speed=1 " ORIENTED, VG_IS_AVATAR},
     .act = keep_going,
     .actions = ARROWS},
    {{"OngoingShootAvatar", "An OngoingAvatar that shoots like a ShootAvatar.", ARMED "speed=1 " ORIENTED,
      SHOOTS},
     .act = keep_going_and_shoot,
     .actions = ARROWS | USE},
    {{"OngoingTurningAvatar", "An OngoingAvatar that cannot turn back, and leaves a trail of `spawnBehind`.",
      "spawnBehind=wall speed=1 " ORIENTED, VG_IS_AVATAR | VG_SPAWNS_STYPE},
     .act = leave_a_trail,
     .actions = ARROWS},
    {{"AimedAvatar", "Stands still. UP and DOWN turn it by `angle_diff` radians, and USE shoots.",
      ARMED "angle_diff=0.15 stationary=True " ORIENTED, SHOOTS},
     .act = aim,
     .actions = UPRIGHT | USE,
     .memory = VG_PILOT_MEMORY,
     .steers = true},
    {{"SpaceshipAvatar",
      "LEFT and RIGHT turn it by `angle_diff` radians, UP and DOWN thrust, and USE shoots.", ARMED VEHICLE,
      SHOOTS},
     .act = fly_spaceship,
     .actions = ARROWS | USE,
     .memory = VG_PILOT_MEMORY,
     .steers = true},
    {{"LanderAvatar", "LEFT and RIGHT turn it by `angle_diff` radians, and UP thrusts.", VEHICLE,
      VG_IS_AVATAR},
     .act = fly_lander,
     .actions = ARROWS,
     .memory = VG_PILOT_MEMORY,
     .steers = true},
    {{"CarAvatar",
      "Always drives. LEFT and RIGHT turn it by `angle_diff` radians; UP and DOWN choose forward and "
      "reverse.",
      "angle_diff=0.15 facing=0 " ORIENTED, VG_IS_AVATAR},
     .act = drive,
     .actions = ARROWS,
     .memory = VG_PILOT_MEMORY,
     .steers = true},
    {{"BirdAvatar", "Flies to the right, and USE flaps with `jump_strength`.",
      "speed=1 jump_strength=10 " ORIENTED, VG_IS_AVATAR | VG_CAN_USE},
     .act = flap,
     .actions = USE,
     .memory = VG_PILOT_MEMORY},
    {{"PlatformerAvatar", "Runs left and right, and USE jumps from `solid` sprites.", "speed=1 " PLATFORMER,
      JUMPS},
     .act = run_and_jump,
     .actions = SIDEWAYS | USE},
    {{"WizardAvatar", "A PlatformerAvatar whose UP builds `stype` beside it, every 5 ticks at most.",
      "stype... " PLATFORMER, JUMPS | VG_SPAWNS_STYPE},
     .act = run_jump_and_build,
     .arrows_create = true,
     .actions = SIDEWAYS | 1 << VG_UP | USE,
     .memory = VG_PILOT_MEMORY},
    {.word = {0}},
};
