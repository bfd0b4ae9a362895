/* A legend's tiles, sorted into the few categories in which styles are stated. Categories mean the same in
 * every game, so a profile from one game can be held against the levels of another. Constant once made. */
#pragma once

#include "generators/corpus/legend.h"
#include "generators/game/palette.h"

typedef enum vg_category {
    VG_CATEGORY_EMPTY,
    VG_CATEGORY_GROUND,   /* and walls */
    VG_CATEGORY_BLOCK,    /* any other solid */
    VG_CATEGORY_FIXTURE,  /* a pipe, a cannon or a door */
    VG_CATEGORY_PLATFORM, /* stood on, and passed through from below */
    VG_CATEGORY_LADDER,   /* and ropes */
    VG_CATEGORY_ENEMY,    /* and whatever else does harm */
    VG_CATEGORY_ITEM,
    VG_CATEGORY_GOAL,
    VG_CATEGORY_PLAYER,
    VG_CATEGORY_OTHER,
    VG_CATEGORIES
} vg_category;

extern const char *const vg_category_names[VG_CATEGORIES];

/* A fixture of several tiles that stands on the ground: a cap on a shaft of any height. */
typedef struct vg_post {
    int width; /* 2 for a pipe and 1 for a cannon; 0 if the legend lacks a part */
    uint8_t cap[2], shaft[2];
} vg_post;

enum {
    VG_POST_KINDS = 2
};

typedef struct vg_tileset {
    const vg_legend *legend;
    uint8_t categories[VG_TILE_COUNT];
    vg_set members[VG_CATEGORIES]; /* of a game, only the tiles that are worth placing */
    int typical[VG_CATEGORIES];    /* a member, or the nearest thing to one; never a part of a post */
    vg_post posts[VG_POST_KINDS];
} vg_tileset;

/* `palette` is NULL unless the legend is a game's. The legend must outlive the tile set. */
vg_tileset vg_tileset_of(const vg_legend *legend, const vg_palette *palette);

static inline bool vg_tileset_has(const vg_tileset *tileset, vg_category category) {
    return !vg_set_is_empty(tileset->members[category]);
}

static inline bool vg_tile_is_solid(const vg_tileset *tileset, int tile) {
    return vg_set_has(&tileset->legend->solid, tile);
}
