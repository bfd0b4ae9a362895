/* A game file after parsing: its sprite types, rules, terminations and level characters, with every name
 * resolved to a number and every parameter to a value. Constant from then on. */
#pragma once

#include "base/arena.h"
#include "base/set.h"
#include "vgdl/vocabulary.h"

enum {
    VG_MAX_FILE_SIZE = 4 << 20,
    VG_MAX_TYPES = 250,
    VG_MAX_NESTING = 32,
    VG_MAX_RULES = 1000,
    VG_MAX_TERMINATIONS = 100,
    VG_MAX_TILE_SPRITES = 16,
    VG_MAX_NAME = 100
};

/* The two types that every game has, and what can stand in a rule in place of a type. */
enum {
    VG_WALL = 0,
    VG_AVATAR = 1,
    VG_EDGE = VG_MAX_TYPES,
    VG_TIME,
    VG_NO_TYPE = -1
};

typedef struct vg_type_list {
    const uint8_t *items;
    int count;
} vg_type_list;

// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a declared name
#define VG_EACH_TYPE(type, list)                                                                             \
    for (int type##_index = 0, type; type##_index < (list).count && (type = (list).items[type##_index], 1);  \
         type##_index++)
// NOLINTEND(bugprone-macro-parentheses)

typedef struct vg_vector {
    double x, y;
} vg_vector;

/* A `key=value` as written. */
typedef struct vg_setting {
    const char *key, *value;
    vg_place place;
} vg_setting;

typedef struct vg_settings {
    vg_setting *items;
    int count;
} vg_settings;

/* The last setting with this key, or NULL. */
const vg_setting *vg_settings_find(vg_settings settings, const char *key);

/* The parameters of a sprite type. docs/vgdl.md gives their VGDL names and which classes have them. */
typedef struct vg_traits {
    double speed, mass, gravity, friction, max_speed, jump_strength, rotation, width, height;
    vg_vector orientation;
    int cooldown, time_to_live, health, max_health, health_limit;
    bool continuous, is_static, only_active, stationary, is_oriented, rotate_in_place, solid, singleton;

    vg_type_list stype; /* what it shoots, spawns, chases or leads to */
    vg_type_list ammo;
    int limit, value, resource, total, cons, min_ammo, ammo_cost, max_distance;
    double prob, epsilon, angle_diff, facing, ground_factor, air_factor;
    vg_vector spawn_orientation;
    bool fleeing, random_target, air_steering;

    const char *image; /* NULL if it has none */
    int color;         /* 0xRRGGBB, or -1 */
    double shrink;
    bool hidden, invisible, portal, is_npc, autotiling;
} vg_traits;

typedef struct vg_type {
    const char *name;
    vg_place place;       /* no line for an implicit wall or avatar */
    int parent;           /* or VG_NO_TYPE */
    const vg_word *class; /* NULL for a group that only its subtypes give a class */
    bool is_leaf;
    vg_set subtypes; /* itself and all below it */
    /* The types that its name stands for in a rule, in GVGAI's order: ancestors, itself, then all below it.
     */
    vg_type_list family;
    vg_traits traits;
    vg_settings settings; /* inherited ones included */
} vg_type;

/* The parameters of a rule. A type that was not given is VG_NO_TYPE. */
typedef struct vg_arguments {
    int score, score_if_killed, repeat, timer, first_tick, limit, spend, at_least, at_most, subtype_count;
    int stype, other_type, counted_type, resource, held_resource;
    vg_type_list spared;
    double prob, value, offset, speed_limit, max_angle;
    bool enabled, apply_score, repeating, kill_second, kill_resource, subtract, pixel_perfect, orient, align;
    bool force_orientation, take_orientation, step_back;
    const vg_word *other_effect;          /* `ftype` */
    const vg_word *condition, *exception; /* `if` and `unless` */
} vg_arguments;

/* One line of the InteractionSet: "a b1 b2 > effect". A line written "EOS a" or "TIME a" is kept as "a EOS".
 */
typedef struct vg_rule {
    vg_place place;
    const vg_word *effect;
    struct vg_pair {
        int a, b; /* b may be VG_EDGE or VG_TIME */
    } * pairs;
    int pair_count;
    vg_arguments arguments;
    vg_settings settings;
} vg_rule;

typedef struct vg_termination {
    vg_place place;
    const vg_word *kind;
    int types[3]; /* the types that it counts, or VG_NO_TYPE */
    int limit, subtype_count;
    bool win, at_least, by_score, by_counter;
    vg_settings settings;
} vg_termination;

/* A tile is a byte: an ASCII level character is itself, and others are numbered from 128. */
enum {
    VG_TILE_COUNT = 256,
    VG_BLANK = ' '
};

typedef struct vg_tile {
    const char *glyph; /* as written in a level; NULL if the game does not map this tile */
    vg_type_list types;
    int line; /* 0 for the implicit 'w' and 'A' */
    /* GVGAI's own games map characters to sprites that do not exist. Such a tile is left unmapped, and it is
     * an error only for a level to use it. */
    const char *unknown_sprite;
    vg_place unknown_at;
} vg_tile;

typedef struct vg_rules {
    const char *path;
    const char *name; /* the file's, without its folder and extension */
    int square_size;  /* -1 if the level's size decides */
    vg_type_list obstacles;
    bool has_script;     /* which can create any type */
    bool script_sets_up; /* and it can give a level its avatar */

    vg_type *types;
    int type_count;
    vg_type_list order; /* the types that take turns, in drawing order; they move in the reverse */
    vg_rule *rules;
    int rule_count;
    vg_termination *terminations;
    int termination_count;
    vg_tile tiles[VG_TILE_COUNT];

    vg_arena arena; /* holds all of the above */
} vg_rules;

/* Parses decoded text and reports every problem in it. Free `rules` whether or not this succeeds. */
bool vg_rules_parse(vg_rules *rules, const char *path, const char *text, const vg_vocabulary *vocabulary,
                    vg_errors *errors);
void vg_rules_free(vg_rules *rules);

int vg_rules_find_type(const vg_rules *rules, const char *name);
/* "; did you mean 'name'?" or "", in `suggestion`'s memory. */
struct vg_suggestion;
const char *vg_rules_suggest_type(const vg_rules *rules, struct vg_suggestion *suggestion);

/* Also names VG_EDGE and VG_TIME. */
const char *vg_rules_type_name(const vg_rules *rules, int type);

static inline bool vg_class_does(const vg_type *type, uint32_t what) {
    return type->class && (type->class->does & what);
}

static inline bool vg_class_means(const vg_type *type, vg_meaning meaning) {
    return type->class && type->class->meaning == meaning;
}

/* Whether a level character places an avatar. */
bool vg_tile_has_avatar(const vg_rules *rules, int tile);

/* The types that a rule, or a sprite on its own, can bring into the game. */
vg_set vg_rule_creates(const vg_rules *rules, const vg_rule *rule);
vg_set vg_type_creates(const vg_rules *rules, int type);

/* The types that can come to exist in a play that starts with `present`, and in any play at all. */
vg_set vg_rules_reachable_types(const vg_rules *rules, vg_set present);
vg_set vg_rules_possible_types(const vg_rules *rules);

/* Whether one of a rule's pairs has both its sides among the types. */
bool vg_rule_can_run(const vg_rules *rules, const vg_rule *rule, const vg_set *types);

vg_set vg_type_list_set(vg_type_list list);

/* The effect that a rule comes down to: for addTimer, the one that it delays. */
static inline const vg_word *vg_rule_outcome(const vg_rule *rule) {
    return rule->effect->does & VG_DELAYS ? rule->arguments.other_effect : rule->effect;
}

static inline bool vg_rule_is_conditional(const vg_rule *rule) {
    return (vg_rule_outcome(rule)->does & VG_CONDITIONAL) || rule->arguments.condition ||
           rule->arguments.exception;
}
