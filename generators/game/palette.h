/* What levels of a game are made from: its floor, its border and the tiles worth placing. These are worked
 * out from the rules, and from the game's own levels where it has any. Constant once made. */
#pragma once

#include "generators/game/mechanic_queries.h"

enum {
    VG_MAX_EXAMPLES = 10,
    VG_NO_TILE = -1
};

enum {
    VG_TOP,
    VG_BOTTOM,
    VG_LEFT_SIDE,
    VG_RIGHT_SIDE,
    VG_SIDES
};

typedef struct vg_palette {
    const vg_game *game;
    const vg_rules *rules;
    vg_graph graph;
    vg_set hazards, fatal; /* mechanics that hurt or lose, and those that no win can have */
    vg_set deeds;          /* skills: see generators/game/mechanic_kinds.h */

    int floor;
    int wall;            /* or VG_NO_TILE */
    int sides[VG_SIDES]; /* the tile along each edge, which is the floor if that edge is open */
    bool gaps[VG_SIDES]; /* whether the examples have holes in that edge's wall, such as pits */

    /* Sets of tiles. Only `avatars` hold an avatar. */
    vg_set avatars;
    vg_set things;   /* all that can be placed, except the floor */
    vg_set barriers; /* things that stay put and stop or kill the avatar */
    vg_set staples;  /* things that every example has */
    vg_set grounded; /* under gravity: avatars, and things that rest on something in the examples */

    vg_grid examples[VG_MAX_EXAMPLES];
    int example_count;

    int width, height; /* of a level that is small but has room for the game */
    double pace;       /* ticks that the avatar takes to cross a cell */
    int tick_cost;     /* roughly, against a game without a script; efforts are divided by it */
} vg_palette;

/* Reads the examples from the NAME_lvlN.txt files beside the game. Free the palette whether or not this
 * succeeds. */
bool vg_palette_new(vg_palette *palette, const vg_game *game, vg_errors *errors);
void vg_palette_free(vg_palette *palette);

/* Overrule what was worked out. A border of VG_NO_TILE leaves all sides open. */
void vg_palette_set_floor(vg_palette *palette, int tile);
void vg_palette_set_border(vg_palette *palette, int tile);

/* The things that can make a difference to a play: neither wall, nor scenery that no rule names. */
vg_set vg_active_tiles(const vg_palette *palette);

/* The tile that a cell has in an empty level, and whether it must keep it. */
int vg_palette_background(const vg_palette *palette, const vg_grid *grid, int cell);
bool vg_palette_is_fixed(const vg_palette *palette, const vg_grid *grid, int cell);

/* Whether a tile may go on a cell. A side made of a barrier takes only what stands on that barrier. */
bool vg_palette_allows(const vg_palette *palette, const vg_grid *grid, int cell, int tile);

/* Whether a cell has something that should stand on the ground, and no barrier beneath it. */
bool vg_palette_floats(const vg_palette *palette, const vg_grid *grid, int cell);

/* 1 if a side has a tile of its own, and 0 if it is open. */
static inline int vg_palette_margin(const vg_palette *palette, int side) {
    return palette->sides[side] != palette->floor;
}

/* Makes a grid an empty level. */
void vg_palette_clear(const vg_palette *palette, vg_grid *grid);

/* Adds the settings "floor", "border" and "examples", the last as a hash. */
void vg_palette_write(const vg_palette *palette, vg_buffer *out);

/* Whether the avatar drops when it starts in the middle of an empty level. */
bool vg_avatar_falls(const vg_palette *palette);
