/* The words of the language: sprite classes, effects and terminations. The engine owns the rows and their
 * functions; the parser, the mechanics and the reference page read them through this description. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* What a class does. */
enum {
    VG_IS_AVATAR = 1 << 0,
    VG_USES_DICE = 1 << 1,      /* draws that can change the game; a spawner's depend on `prob` instead */
    VG_SPAWNS_STYPE = 1 << 2,   /* creates sprites of its `stype` list; an avatar does so when it acts */
    VG_CHASES_STYPE = 1 << 3,   /* steers by the sprites of its `stype` list */
    VG_FINDS_PATHS = 1 << 4,    /* needs the game's `obs` */
    VG_FEELS_GROUND = 1 << 5,   /* notices solid sprites under its feet */
    VG_HOLDS_VALUE = 1 << 6,    /* a resource that can be collected */
    VG_LEADS_TO_STYPE = 1 << 7, /* a portal, whose `stype` is its exit */
    VG_CAN_USE = 1 << 8,        /* an avatar with the USE action */
};

/* What an effect does to A and B, the first and second sprite of its rule. */
enum {
    VG_NEEDS_A = 1 << 0,
    VG_NEEDS_B = 1 << 1,
    VG_KILLS_A = 1 << 2,
    VG_KILLS_B = 1 << 3,      /* always; `kill_second` in a rule's arguments does so too */
    VG_CHANGES_B = 1 << 4,    /* in any other way */
    VG_BLOCKS_A = 1 << 5,     /* keeps A out of B */
    VG_MOVES_A = 1 << 6,      /* pushes, carries, turns or teleports it */
    VG_TRANSFORMS_A = 1 << 7, /* into `stype` */
    VG_CREATES_STYPE = 1 << 8,
    VG_REACHES_ALL = 1 << 9, /* acts on sprites that its arguments name, wherever they are */
    VG_SETS_SPEED = 1 << 10,
    VG_CONDITIONAL = 1 << 11,   /* does nothing unless some condition holds */
    VG_ROLLS_DICE = 1 << 12,    /* draws that can change the game, apart from `prob` */
    VG_IN_BATCH = 1 << 13,      /* runs once for all the B that touch an A */
    VG_ONCE_A_TICK = 1 << 14,   /* for each A */
    VG_DELAYS = 1 << 15,        /* runs the effect `ftype` later */
    VG_CREATES_OTHER = 1 << 16, /* its arguments' `other_type` */
    VG_CREATES_KIN = 1 << 17,   /* one of the family of `stype` */
    VG_CLONES_A = 1 << 18,
    VG_READS_FACING = 1 << 19,  /* of either sprite, even one that is not oriented */
    VG_READS_B_STOCK = 1 << 20, /* the resources that B holds */
    VG_IDEMPOTENT = 1 << 21,    /* running it twice is the same as once */
    VG_CREATES = VG_CREATES_STYPE | VG_CREATES_OTHER | VG_CREATES_KIN | VG_CLONES_A
};

/* In any word: the game's script declares it. */
enum {
    VG_SCRIPTED = 1 << 30
};

/* What sets a word apart from others with the same flags, for code that reasons about the rules. Most words
 * have none, and a script's class does not inherit one. */
typedef enum vg_meaning {
    VG_NO_MEANING,
    /* Effects */
    VG_MEANS_HEAL,
    VG_MEANS_WOUND,
    VG_MEANS_COLLECT,
    VG_MEANS_CHANGE_RESOURCE,
    VG_MEANS_IF_HAS_MORE, /* acts only with `limit` or more of `resource` */
    VG_MEANS_IF_HAS_LESS,
    VG_MEANS_REMOVE, /* kills A and does nothing else, so an avatar as B takes A */
    VG_MEANS_STOMP,
    VG_MEANS_KILL_ALL,
    VG_MEANS_TRANSFORM_ALL,
    VG_MEANS_KEEP_ONE, /* leaves a single `stype` */
    VG_MEANS_SHIELD,
    VG_MEANS_TELEPORT, /* draws only to choose among exits */
    VG_MEANS_WRAP,
    VG_MEANS_RIDE,
    /* Classes */
    VG_MEANS_PASSIVE,  /* moves only when it is pushed */
    VG_MEANS_REFILL,   /* a resource that leaves the limit to the one that it names */
    VG_MEANS_SHOOT_UP, /* an avatar that is drawn facing up */
    VG_MEANS_FLY_ON,   /* an avatar that ignores the player */
    /* Terminations */
    VG_MEANS_COUNT_DOWN, /* waits for a count to fall to `limit`, and never for it to rise */
    VG_MEANS_TIMEOUT,
    VG_MEANS_HOLD_OFF, /* keeps the counters after it from ending the game */
    VG_MEANING_COUNT
} vg_meaning;

typedef struct vg_word {
    const char *name;
    const char *help; /* one line, with parameters in backquotes */
    /* Its own parameters, between spaces: "name" is required, "name=" optional, "name=value" has a default,
     * and "name..." takes a list; "~name" is accepted and, as in GVGAI, has no effect. A class may also give
     * other defaults for the parameters that all classes have. */
    const char *parameters;
    uint32_t does;
    const char *phrase; /* effects: the name of a mechanic, with {a}, {b}, {stype} and {resource} filled in */
    vg_meaning meaning;
} vg_word;

/* Rows of a larger struct that starts with a vg_word. */
typedef struct vg_words {
    const vg_word *const *items;
    int count;
} vg_words;

typedef struct vg_vocabulary {
    vg_words classes, effects, terminations;
    vg_words conditions,
        signals; /* only a script has these: its tests for rules, and the mechanics it emits */
    bool has_script, script_sets_up;
} vg_vocabulary;

/* NULL if there is none. */
const vg_word *vg_words_find(vg_words words, const char *name);
