/* A state: a world, which is all that the game remembers, and working memory for a tick.
 *
 * The world is one block that refers to its own parts by offset, so a copy is a memcpy of `size` bytes:
 *
 *     vg_world | a list for each type | the script's variables | buckets | a bit for each mortal tile |
 * records
 *
 * A record stays where it is for as long as its sprite lives. It is on three lists: its type's, in order of
 * serial number; its bucket's; and, if it is awake, the world's. A sprite is woken when it appears, is
 * touched or is moved by a rule, and sleeps again after a tick in which it touches nothing, or only what will
 * find it again. A sleeper costs nothing unless it moves. */
#pragma once

#include "base/assert.h"
#include "engine/core/dice.h"
#include "engine/core/level.h"

/* An offset into the world; 0 is none. */
typedef uint32_t vg_ref;

enum {
    VG_AWAKE = 1 << 0,
    VG_DYING = 1 << 1,    /* it goes at the end of the tick, and is counted and collided with until then */
    VG_DISABLED = 1 << 2, /* a killed avatar, which stays where it fell */
    VG_NEWBORN = 1 << 3,  /* a sprite skips its first chance to drift */
    VG_ORIENTED = 1 << 4,
    VG_ON_GROUND = 1 << 5,
    VG_IN_WATER = 1 << 6,
    VG_ODD_SIZE = 1 << 7, /* not one block square */
    VG_PROBED = 1 << 8,   /* it is awake, and its overlaps are on the agenda */
    VG_STALE = 1 << 9, /* `touching` may be wrong: it has moved since, or looked only for the steps to come */
    VG_CRUISING = 1 << 10, /* it has slept since it last drifted, so its stride still holds */
    VG_CROWDED = 1 << 11,  /* it may have more than one partner of some type in `touching` */
};

/* How a sprite lies on the cells. A regular one is a block in size and wholly on the screen. A remote one is
 * so far off it that it can meet only sprites that are wholly off it too. */
enum {
    VG_ACROSS_COLUMNS = 1 << 0,
    VG_ACROSS_ROWS = 1 << 1,
    VG_IRREGULAR = 1 << 2,
    VG_REMOTE = 1 << 3
};

enum {
    VG_CHANGEABLE_SPAWNS = 16,
    VG_NEVER_SEEN = -2
};

typedef struct vg_small_point {
    int16_t x, y;
} vg_small_point;

struct vg_sprite {
    vg_rect rect;
    vg_rect last; /* where it was when the tick began */
    vg_vector facing;
    double speed;
    vg_mask touching; /* what it has been put on this tick's agenda for */
    vg_ref next, previous;
    vg_ref next_in_bucket, link_in_bucket; /* the second is where the reference to this record is kept */
    vg_ref next_awake;
    uint32_t serial;
    int32_t ready_at; /* it may move in the ticks from ready_at - 1 on */
    int32_t health, time_to_live;
    uint32_t had_once;     /* the once-a-tick rules that it has had */
    vg_small_point cell;   /* of its top left corner; far off the screen it wraps around, as the buckets do */
    vg_small_point stride; /* while cruising: its step, and how much further it can go on the same cells */
    int16_t slack;
    uint16_t flags, footing;
    uint8_t type, bit; /* `bit` is the type's place in a mask */
    union {
        int32_t age;
        struct {
            int32_t repeats, heading;
        } wanderer;
        struct {
            int32_t made, start;
            uint8_t types[VG_CHANGEABLE_SPAWNS];
        } spawner;
        struct {
            vg_ref prey;      /* 0 once it has died */
            int32_t known_at; /* the last cell where it could be reached, or VG_NEVER_SEEN */
            vg_rect remains;  /* where it died; no width before the first prey */
        } hunter;
        struct {
            double rotation, direction;
            int32_t builds_at; /* the first tick in which it may build again */
        } pilot;
        struct {
            int32_t due, rule;
            bool delayed; /* set by addTimer, not a TIME rule */
        } timer;          /* timers borrow records, and are listed through `next` */
    } memory;
};

/* The sprites of one type. `count` includes its tiles. */
typedef struct vg_sprite_list {
    vg_ref first, last;
    int32_t count, records, disabled;
} vg_sprite_list;

enum {
    VG_HIT_SPRITE_LIMIT = 1 << 0,
    VG_HIT_TIMER_LIMIT = 1 << 1,
    VG_HIT_CONTACT_LIMIT = 1 << 2
};

typedef struct vg_world {
    uint32_t size;
    int32_t tick; /* the one being played, and between ticks the number played */
    int64_t score;
    vg_dice dice;
    vg_mask present;    /* types with records */
    vg_mask lost_tiles; /* types that have lost a tile, to death or to a record */
    vg_mask across_columns, across_rows, off_screen; /* types that have ever been so */
    vg_ref players[1];
    vg_ref first_awake, last_awake, spare, timers;
    vg_ref fault; /* the error of a script that failed */
    uint32_t next_serial;
    int32_t sprites, timer_count;
    int32_t ending;
    vg_point died_at; /* of a player whose record is gone */
    uint8_t died_as;
    uint8_t result, tracking, limits_hit;
    bool counts_changed, may_end;
    bool holds_handles; /* some variable of the script has named a sprite */
    uint64_t woken_tiles_hash;
    vg_set mechanics;
    vg_sprite_list by_type[];
} vg_world;

/* A sprite that a search found: a record, or else a tile. */
typedef struct vg_found {
    vg_sprite *sprite;
    vg_point cell;
    int type;
} vg_found;

/* Something to be sorted: a rule's partner, or an entry on the agenda. */
typedef struct vg_ranked {
    uint64_t order;
    union {
        vg_found *item;
        struct {
            vg_ref sprite, partner; /* the partner is the record that it was seen to touch, if known */
        };
    };
} vg_ranked;

enum {
    VG_MAX_SHIELDS = 256
};

/* Which sprites each step has to look at in this tick. An entry's order is its step plus one, then its
 * sprite's rank in the step's family, then the sprite's serial number. */
enum {
    VG_STEP_SHIFT = 40,
    VG_RANK_SHIFT = 32
};

typedef struct vg_agenda {
    vg_ranked *entries;
    int next, count;                  /* once the steps have begun, the entries between these are in order */
    int step;                         /* the one being run, or -1 */
    int budget;                       /* how many more overlaps this tick may find */
    int64_t path_cells, instructions; /* that this tick has searched, and that its script has run */
    uint64_t done;                    /* the order of the entry being run */
    uint32_t serial_limit; /* sprites from here on were born during the step, and take no part in it */
    vg_sprite *
        *to_probe; /* sprites that the running rule has moved or made, and that must look around again */
    int to_probe_count;
    struct vg_shield {
        int a, b;
        const vg_word *effect;
    } shields[VG_MAX_SHIELDS];
    int shield_count;
} vg_agenda;

struct vg_state {
    vg_world *world;
    const vg_level *level;
    uint64_t level_id;
    const vg_game *game;
    const vg_kind *kinds;
    vg_ref *buckets;
    uint64_t *tile_bits;
    vg_observer *observe;
    void *observer_context;
    const vg_kind *mover; /* whose turn it is, if that type looks for collisions as it moves */
    vg_mask sought;       /* what it looks for */
    int turn;             /* the types below this place in the order have yet to move in this tick */

    int room;                   /* the length of each array of vg_found, and of the agenda's entries */
    vg_found *touched, *nearby; /* results of searches: for a rule, and for anything else */
    int touched_count;
    vg_ranked *partners; /* `touched`, in order */
    uint32_t *path_scratch;
    struct vg_machine *machine; /* runs the script; made when it is first needed */
    vg_agenda agenda;
    size_t allocated;
};

static inline vg_sprite *vg_at(const vg_state *state, vg_ref ref) {
    VG_ASSERT(ref < state->level->capacity);
    return (vg_sprite *)((char *)state->world + ref);
}

static inline vg_sprite *vg_follow(const vg_state *state, vg_ref ref) {
    return ref ? vg_at(state, ref) : NULL;
}

static inline vg_ref vg_ref_of(const vg_state *state, const void *part) {
    return (vg_ref)((const char *)part - (const char *)state->world);
}

static inline const vg_kind *vg_kind_of(const vg_state *state, const vg_sprite *sprite) {
    return &state->kinds[sprite->type];
}

static inline vg_type_list vg_family(const vg_state *state, int name) {
    return state->game->rules.types[name].family;
}

/* A record is followed by the amounts of the resources that its sprite holds, and then its variables. */
static inline int32_t *vg_resources(vg_sprite *sprite) {
    return (int32_t *)(sprite + 1);
}

// NOLINTBEGIN(bugprone-macro-parentheses): `sprite` is a declared name
#define VG_EACH_RECORD(sprite, state, type)                                                                  \
    for (vg_sprite *sprite = vg_follow((state), (state)->world->by_type[type].first); sprite;                \
         sprite = vg_follow((state), sprite->next))
// NOLINTEND(bugprone-macro-parentheses)

/* Points a state's fields at a level, and at a block that holds or will hold one of its worlds. */
void vg_state_attach(vg_state *state, const vg_level *level, vg_world *world);

/* Between ticks: the first invariant of the world that does not hold, or NULL. */
const char *vg_state_validate(const vg_state *state);

/* A pilot is seen to face where it steers. */
vg_vector vg_shown_facing(const vg_state *state, const vg_sprite *sprite);

uint64_t vg_sprite_hash(const vg_state *state, const vg_sprite *sprite, int wait);
