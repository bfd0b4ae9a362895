/* What a search for levels is asked for, and what it works out from the game beforehand. Constant once
 * prepared. */
#pragma once

#include "generators/analysis/state_graph.h"
#include "generators/game/mechanic_kinds.h"
#include "generators/generate/look.h"

typedef struct vg_bounds {
    double least, most; /* both included; `most` may be INFINITY */
} vg_bounds;

typedef struct vg_tile_bounds {
    vg_set tiles;
    int least, most; /* cells that hold one of them */
} vg_tile_bounds;

enum {
    VG_MAX_TILE_BOUNDS = 32,
    VG_MAX_GENERATED_SIDE = 32,
    VG_MAX_GENERATED_AREA = VG_MAX_GENERATED_SIDE * VG_MAX_GENERATED_SIDE,
    VG_MAX_GENERATED_COUNT = 1000
};

struct vg_rated_level;
struct vg_rater;

typedef struct vg_level_request {
    const vg_palette *palette;
    const vg_mechanic_kinds *kinds;
    uint64_t seed;
    int width, height; /* of the canvas that levels are made on */
    bool keeps_size;   /* otherwise a level is cropped to what it uses */
    int count;         /* of different levels; 0 for one of each combination */

    vg_set need, show, avoid;
    vg_bounds challenge, ticks; /* a bound that is not asked for is {0, INFINITY} */
    vg_tile_bounds tiles[VG_MAX_TILE_BOUNDS];
    int tile_bound_count;
    vg_grid partial;                         /* of the canvas's size, or without tiles */
    uint8_t is_given[VG_MAX_GENERATED_AREA]; /* [cell]: the partial level fixes it */
    const char *rival;                       /* an agent that must lose, or NULL */
    int rival_budget;

    /* For a generator that builds on this one; any may be NULL. `observe` sets the `traits`, and so on, of
     * the won level that the rater holds, and is false on an error. `interest` is what a level earns, in bits
     * of challenge, in place of the usual aims. */
    bool (*observe)(struct vg_rater *rater, struct vg_rated_level *level);
    double (*interest)(const void *context, const struct vg_rated_level *level);
    const void *context;
    int extra_patience; /* confirming a level with chance may take this many times its usual work besides */

    /* Set by vg_level_request_prepare. */
    vg_set things, avatars; /* tiles that may be placed, wall aside */
    vg_set anchors;         /* of those, the ones that may matter though walls part them from the avatar */
    vg_set ideas;           /* the skills and hazards that stand for their twins and variants */
    vg_set universal;       /* of those, the skills that the rules make every level need */
    vg_set moving; /* skills that move a thing. A thing that must be pushed aside is not idle, though without
                      the push the avatar would walk through it */
    bool has_movers; /* something in the game acts by itself, or by chance */
    bool has_chance; /* some level of it has */
    bool only_walks; /* `walking` holds for it */
    vg_walking walking;
    vg_level_look look;
    vg_set tiles_of[VG_MAX_MECHANICS];
    int opening, most_ticks;
} vg_level_request;

/* One level of each combination, on a canvas that suits the game. */
vg_level_request vg_default_level_request(const vg_palette *palette, const vg_mechanic_kinds *kinds);
bool vg_level_request_prepare(vg_level_request *request, vg_errors *errors);

/* What a level may be said to need: the skills, and any other mechanic that is asked for. */
static inline vg_set vg_claimable(const vg_level_request *request) {
    return vg_set_union(request->kinds->skills, request->need);
}

/* The skills and hazards among some mechanics, each as the one that stands for its twins and variants. */
vg_set vg_ideas_of(const vg_mechanic_kinds *kinds, vg_set mechanics);

/* The tiles, avatars and wall aside, whose sprites take part in some mechanics. */
vg_set vg_tiles_of_mechanics(const vg_level_request *request, vg_set mechanics);

/* A level with an avatar and two of every other tile, to ask the rules about. The caller frees it. */
vg_level *vg_level_with_everything(const vg_palette *palette, int avatar, vg_errors *errors);
