/* A compiled game: the rules, and what was worked out from them once so that a tick need not. */
#pragma once

#include "engine/engine.h"

typedef struct vg_sprite vg_sprite;
typedef struct vg_kind vg_kind;

/* Sets of types as one word, for quick rejection. Types from VG_SHARED_BIT up share that bit, so a mask may
 * include too much but never too little. */
typedef uint64_t vg_mask;
enum {
    VG_SHARED_BIT = 62,
    VG_EDGE_BIT = 63
};

static inline vg_mask vg_mask_of(int type) {
    return UINT64_C(1) << (type == VG_EDGE ? VG_EDGE_BIT : type < VG_SHARED_BIT ? type : VG_SHARED_BIT);
}

static inline vg_mask vg_mask_of_set(const vg_set *types) {
    bool shared = types->words[0] >> VG_SHARED_BIT | types->words[1] | types->words[2] | types->words[3];
    return (types->words[0] & (vg_mask_of(VG_SHARED_BIT) - 1)) | (shared ? vg_mask_of(VG_SHARED_BIT) : 0);
}

enum {
    VG_MAX_STEPS = 4096,
    VG_MAX_ONCE_A_TICK = 32,
    VG_NOT_IN_FAMILY = 255
};

/* A rule, with the patterns of the mechanics that it can trigger. */
typedef struct vg_compiled_rule {
    const vg_rule *source;
    const struct vg_effect *effect;
    vg_arguments arguments;
    uint32_t once_bit; /* its bit in a sprite's `had_once` */
    bool changes_b, reads_b;
    bool is_bare;        /* it has no score and no condition, so its effect is all that there is to run */
    bool once_is_enough; /* a second run on the same sprite would change nothing */
    const vg_pattern **patterns;
    int pattern_count;
} vg_compiled_rule;

/* One run of a rule over one pair of names. The steps are in GVGAI's order, which is not the file's: edges
 * come first, and then rules are grouped by their pair. */
typedef struct vg_step {
    const vg_compiled_rule *rule;
    int a, b;
    bool in_batch; /* its effect takes all of a sprite's partners at once */
    vg_mask b_mask;
    const uint8_t *a_rank, *b_rank; /* [type]: its place in the name's family, or VG_NOT_IN_FAMILY */
    const vg_mask *still_wanted;    /* [type]: what it can meet, either way round, from this step on */
} vg_step;

/* Which part of a sprite's `memory` its class uses. */
typedef enum vg_memory {
    VG_PLAIN_MEMORY,
    VG_WANDERER_MEMORY,
    VG_SPAWNER_MEMORY,
    VG_HUNTER_MEMORY,
    VG_PILOT_MEMORY
} vg_memory;

/* A sprite type, compiled. */
struct vg_kind {
    vg_mask bit;
    vg_mask sees;      /* what it meets as the first sprite of some step */
    vg_mask seen_by;   /* what meets it as the second */
    vg_mask crowd;     /* both, less the watchers */
    vg_mask relies_on; /* of types that it sees and that see it, those that stay awake for the two of them */
    /* [bit]: its place on the agenda, less its serial number, for each step in which it is the first sprite
     * and meets that bit. Each list ends in 0. */
    const uint64_t **entries;
    const struct vg_class *class;
    vg_traits traits;
    const uint8_t *family_rank;
    vg_type_list singletons; /* those of its ancestors, and itself, that allow one sprite at a time */
    int turn;                /* its place in the rules' order, or -1 for a group, which never takes a turn */
    bool is_avatar, feels_ground;
    bool walks_plainly;  /* a push moves it on the grid at once, with no turning first */
    bool drifts;         /* or could */
    bool is_watcher;     /* it looks for collisions in every tick, so others need not look for it */
    bool is_inert;       /* its turn does nothing, so it needs none */
    bool facing_matters; /* to how the game goes on */
    bool facing_is_read; /* by some rule */
    bool is_hunted;      /* a chaser may remember one */
    int resource_slot;   /* where sprites keep the resource of this name, or -1 */
    int resource_limit;
    uint32_t spawn_threshold; /* how many of a spawner's 2^24 rolls are below its `prob` */
};

/* What a level character places. A plain sprite is stored as a tile of the level; the rest need records. */
typedef struct vg_placement {
    vg_mask tiles;
    uint32_t records; /* a bit for each entry of the character's list */
} vg_placement;

struct vg_game {
    vg_rules rules;
    vg_mechanics mechanics;
    vg_vocabulary vocabulary;
    const char *text;
    const struct vg_script *script; /* or NULL */

    vg_kind *kinds;
    vg_compiled_rule *compiled_rules;
    vg_step *steps;
    int step_count;
    vg_placement placements[VG_TILE_COUNT];
    vg_mask mortal;    /* tiles that something can kill or change */
    vg_mask steady;    /* types that never move */
    vg_mask tile_like; /* types that do not move while they have no records */
    vg_mask watchers;
    vg_mask strays;      /* types that are not refiled far off the screen, where little can meet them */
    int resource_count;  /* slots at the end of each record */
    size_t variables_at; /* in a record, after the resources */
    size_t record_size;
    int reach;              /* pixels below its feet at which a sprite notices the ground */
    int first_timed_ending; /* until this tick, a game can end only when a count changes */
    vg_arena arena;
};

/* Fills in all that follows `text`, from the rules and the mechanics. */
bool vg_game_compile(vg_game *game, vg_errors *errors);

/* The part of that which lists the steps, and gives each kind its own. */
bool vg_game_order_steps(vg_game *game, vg_errors *errors);
