/* The rows of the tables of classes, effects and terminations. To add one, write a function and a row. */
#pragma once

#include "engine/core/state.h"

typedef struct vg_class {
    vg_word word;
    /* A sprite's turn; NULL if it only drifts and ages. */
    void (*update)(vg_state *state, vg_sprite *sprite, const vg_kind *kind);
    /* The same for all of a type at once, where that is quicker. */
    void (*update_all)(vg_state *state, const vg_sprite_list *list, const vg_kind *kind);
    /* An avatar's turn. It says whether USE did anything. */
    bool (*act)(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action);
    unsigned actions; /* a bit for each, VG_NIL apart */
    vg_memory memory;
    bool steers;        /* it points along its rotation, not along its motion */
    bool has_exit;      /* teleportToExit takes its `stype` for one */
    bool arrows_create; /* USE is not its only way to make its `stype` */
    enum {
        VG_REDIRECTS_NOTHING,
        VG_REDIRECTS_ALL,
        VG_REDIRECTS_MATCH
    } redirects; /* on updateSpawnType */
} vg_class;

/* One run of an effect. Either sprite is NULL where there is none, unless the row says that it is needed. `b`
 * may be a stand-in for a tile, and must not be changed or kept, unless the row or the arguments say that it
 * will be. */
typedef struct vg_firing {
    vg_state *state;
    const vg_compiled_rule *rule;
    const vg_arguments *arguments;
    vg_sprite *a, *b;
    const vg_ranked *batch; /* a vg_found for each that touches A, of which `b` is the first */
    int batch_count;
} vg_firing;

/* What came of it. `false` and `true` are the first two: no change, and some change. */
typedef unsigned vg_outcome;
enum {
    VG_APPLIED = 1 << 0,
    VG_UNEARNED = 1 << 1, /* the effect's condition failed, so there is no score */
    VG_EARNED = 1 << 2,   /* it held, so there is a score even with applyScore=False */
    VG_FATAL = 1 << 3,    /* scoreChangeIfKilled applies */
    VG_TWICE = 1 << 4,    /* the score counts twice */
};

typedef struct vg_effect {
    vg_word word;
    vg_outcome (*run)(const vg_firing *firing);
} vg_effect;

typedef struct vg_ending {
    vg_word word;
    bool (*holds)(vg_state *state, const vg_termination *termination);
    enum {
        VG_ON_COUNTS,
        VG_FROM_LIMIT,
        VG_EVERY_TICK
    } when; /* it has to be tested */
} vg_ending;

/* Each ends with a row of zeros. */
extern const vg_class vg_object_classes[], vg_spawner_classes[], vg_npc_classes[], vg_avatar_classes[];
extern const vg_effect vg_killing_effects[], vg_creating_effects[], vg_moving_effects[],
    vg_bouncing_effects[], vg_resource_effects[], vg_rule_effects[];
extern const vg_ending vg_endings[];

/* Gathers the tables. */
bool vg_vocabulary_build(vg_vocabulary *vocabulary, vg_arena *arena);
