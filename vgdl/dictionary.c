#include "vgdl/dictionary.h"

#include <string.h>

const char vg_game_parameters[] = "square_size=-1 obs...= no_players=1 ~no_counters ~key_handler";

const char vg_sprite_parameters[] =
    "speed=0 cooldown=1 orientation=NONE is_oriented=False rotateInPlace=False singleton=False timeToLive=-1 "
    "healthPoints=0 maxHealthPoints=0 limitHealthPoints=1000 physicstype=GRID mass=1 gravity=0 friction=0 "
    "max_speed=-1 jump_strength=0 rotation=0 solid=False is_static=False only_active=False stationary=False "
    "wMult=1 "
    "hMult=1 img= orientedImg= color= shrinkfactor=1 hidden=False invisible=False portal=False is_npc=False "
    "autotiling=False ~randomtiling ~frameRate ~draw_arrow ~is_stochastic";

const char vg_rule_parameters[] =
    "scoreChange=0 repeat=1 enabled=True applyScore=True if= unless= ~counter ~counterElse";
const char vg_timer_parameters[] = "timer=-1 nextExecution=-1 repeating=False";
const char vg_termination_parameters[] = "win=False limit=0 count_score=False";

#define FIELD(owner, key, as, member) .name = (key), .kind = VG_AS_##as, .offset = offsetof(owner, member)
#define GAME(...) FIELD(vg_game_options, __VA_ARGS__)
#define SPRITE(...) FIELD(vg_traits, __VA_ARGS__)
#define RULE(...) FIELD(vg_arguments, __VA_ARGS__)
#define ENDING(...) FIELD(vg_termination, __VA_ARGS__)

static const vg_field game_fields[] = {
    {GAME("square_size", INT, square_size), -1, 1000},
    {GAME("no_players", INT, players)},
    {GAME("obs", TYPES, obstacles)},
    {0},
};

static const vg_field sprite_fields[] = {
    {SPRITE("speed", REAL, speed)},
    {SPRITE("cooldown", INT, cooldown)},
    {SPRITE("orientation", DIRECTION, orientation)},
    {SPRITE("is_oriented", BOOL, is_oriented)},
    {SPRITE("rotateInPlace", BOOL, rotate_in_place)},
    {SPRITE("singleton", BOOL, singleton)},
    {SPRITE("timeToLive", INT, time_to_live)},
    {SPRITE("healthPoints", INT, health)},
    {SPRITE("maxHealthPoints", INT, max_health)},
    {SPRITE("limitHealthPoints", INT, health_limit)},
    {SPRITE("physicstype", PHYSICS, continuous)},
    {SPRITE("mass", REAL, mass)},
    {SPRITE("gravity", REAL, gravity)},
    {SPRITE("friction", REAL, friction)},
    {SPRITE("max_speed", REAL, max_speed)},
    {SPRITE("jump_strength", REAL, jump_strength)},
    {SPRITE("rotation", REAL, rotation)},
    {SPRITE("solid", BOOL, solid)},
    {SPRITE("is_static", BOOL, is_static)},
    {SPRITE("only_active", BOOL, only_active)},
    {SPRITE("stationary", BOOL, stationary)},
    {SPRITE("wMult", REAL, width), 0.01, 100},
    {SPRITE("hMult", REAL, height), 0.01, 100},
    {SPRITE("img", TEXT, image)},
    {SPRITE("orientedImg", TEXT, image)},
    {SPRITE("color", COLOR, color)},
    {SPRITE("shrinkfactor", REAL, shrink)},
    {SPRITE("hidden", BOOLS, hidden)},
    {SPRITE("invisible", BOOLS, invisible)},
    {SPRITE("portal", BOOL, portal)},
    {SPRITE("is_npc", BOOL, is_npc)},
    {SPRITE("autotiling", BOOL, autotiling)},
    {SPRITE("stype", TYPES, stype)},
    {SPRITE("stype1", TYPES, stype)},
    {SPRITE("stypes", TYPES, stype)},
    {SPRITE("stypeMissile", TYPES, stype)},
    {SPRITE("spawnBehind", TYPES, stype)},
    {SPRITE("ammo", TYPES, ammo)},
    {SPRITE("minAmmo", INT, min_ammo)},
    {SPRITE("ammoCost", INT, ammo_cost)},
    {SPRITE("limit", INT, limit)},
    {SPRITE("value", INT, value)},
    {SPRITE("resource_name", TYPE, resource)},
    {SPRITE("total", INT, total)},
    {SPRITE("cons", INT, cons)},
    {SPRITE("maxDistance", INT, max_distance)},
    {SPRITE("prob", REAL, prob)},
    {SPRITE("spreadprob", REAL, prob)},
    {SPRITE("probability", REAL, prob)},
    {SPRITE("epsilon", REAL, epsilon)},
    {SPRITE("angle_diff", REAL, angle_diff)},
    {SPRITE("facing", REAL, facing)},
    {SPRITE("ground_speedup_factor", REAL, ground_factor)},
    {SPRITE("air_slowdown_factor", REAL, air_factor)},
    {SPRITE("spawnorientation", DIRECTION, spawn_orientation)},
    {SPRITE("fleeing", BOOL, fleeing)},
    {SPRITE("randomTarget", BOOL, random_target)},
    {SPRITE("airsteering", BOOL, air_steering)},
    {0},
};

static const vg_field rule_fields[] = {
    {RULE("scoreChange", SCORE, score)},
    {RULE("scoreChangeIfKilled", SCORE, score_if_killed)},
    {RULE("repeat", INT, repeat), 0, 1000},
    {RULE("enabled", BOOL, enabled)},
    {RULE("applyScore", BOOL, apply_score)},
    {RULE("timer", INT, timer)},
    {RULE("nextExecution", INT, first_tick)},
    {RULE("repeating", BOOL, repeating)},
    {RULE("stype", TYPE, stype)},
    {RULE("stypeTo", TYPE, other_type)},
    {RULE("stype_other", TYPE, other_type)},
    {RULE("estype", TYPE, other_type)},
    {RULE("spawnPoint", TYPE, other_type)},
    {RULE("stypeCount", TYPE, counted_type)},
    {RULE("notStype", TYPES, spared)},
    {RULE("resource", TYPE, resource)},
    {RULE("heldResource", TYPE, held_resource)},
    {RULE("ftype", EFFECT, other_effect)},
    {RULE("if", CONDITION, condition)},
    {RULE("unless", CONDITION, exception)},
    {RULE("limit", INT, limit)},
    {RULE("spend", INT, spend)},
    {RULE("geq", INT, at_least)},
    {RULE("leq", INT, at_most)},
    {RULE("subTypesNum", INT, subtype_count)},
    {RULE("prob", REAL, prob)},
    {RULE("value", AMOUNT, value)},
    {RULE("offset", REAL, offset)},
    {RULE("limspeed", REAL, speed_limit)},
    {RULE("maxBounceAngleDeg", REAL, max_angle)},
    {RULE("killSecond", BOOL, kill_second)},
    {RULE("killResource", BOOL, kill_resource)},
    {RULE("subtract", BOOL, subtract)},
    {RULE("pixelPerfect", BOOL, pixel_perfect)},
    {RULE("orient", BOOL, orient)},
    {RULE("align", BOOL, align)},
    {RULE("forceOrientation", BOOL, force_orientation)},
    {RULE("takeOrientation", BOOL, take_orientation)},
    {RULE("stepBack", BOOL, step_back)},
    {0},
};

static const vg_field termination_fields[] = {
    {ENDING("win", BOOLS, win)},
    {ENDING("limit", INT, limit)},
    {ENDING("count_score", BOOL, by_score)},
    {ENDING("stype", TYPE, types[0])},
    {ENDING("stype1", TYPE, types[0])},
    {ENDING("stype2", TYPE, types[1])},
    {ENDING("stype3", TYPE, types[2])},
    {ENDING("min", BOOL, at_least)},
    {ENDING("subTypesNum", INT, subtype_count)},
    {ENDING("use_counter", BOOL, by_counter)},
    {0},
};

const vg_field *vg_dictionary_find(vg_dictionary dictionary, const char *name) {
    static const vg_field *const tables[] = {[VG_OF_GAME] = game_fields,
                                             [VG_OF_SPRITE] = sprite_fields,
                                             [VG_OF_RULE] = rule_fields,
                                             [VG_OF_TERMINATION] = termination_fields};
    for (const vg_field *field = tables[dictionary]; field->name; field++)
        if (*field->name == *name && strcmp(field->name, name) == 0)
            return field;
    return NULL;
}
