/* What the tiles of some levels mean. A tile has tags, which come from a legend of the Video Game Level
 * Corpus or are worked out from a VGDL game's rules. Generators ask only about tags, so they treat both kinds
 * of level alike. */
#pragma once

#include "engine/engine.h"

typedef struct vg_tile_meaning {
    const char *glyph; /* NULL if there is no such tile */
    const char **tags;
    int tag_count;
} vg_tile_meaning;

typedef struct vg_legend {
    const char *path;
    const char *text;    /* of the JSON file; NULL for a game */
    const vg_game *game; /* or NULL */
    vg_tile_meaning tiles[VG_TILE_COUNT];

    /* Sets of tiles, with the tags that put a tile in each. */
    vg_set known;
    vg_set background;   /* empty */
    vg_set solid;        /* solid */
    vg_set ledges;       /* solidtop: can be stood on, and passed through */
    vg_set climbable;    /* climbable */
    vg_set hazards;      /* enemy, hazard, damaging */
    vg_set collectables; /* collectable, pickupable */
    vg_set starts;       /* start, avatar */
    vg_set goals;        /* goal */

    int empty;        /* the tile of an empty cell */
    bool has_gravity; /* levels are seen from the side; a legend says otherwise with "view": "top" */
    vg_arena arena;
} vg_legend;

/* Free the legend whether or not these succeed. A game must outlive its legend, in which a tile is also
 * tagged with the names of its sprites and of their parents. */
bool vg_legend_read(vg_legend *legend, const char *path, vg_errors *errors);
bool vg_legend_of_game(vg_legend *legend, const vg_game *game, vg_errors *errors);
void vg_legend_free(vg_legend *legend);

/* Adds an ASCII tile that has no tags. */
void vg_legend_admit(vg_legend *legend, int tile);

/* Tags match whatever their case. */
bool vg_tile_has_tag(const vg_legend *legend, int tile, const char *tag);
vg_set vg_tiles_tagged(const vg_legend *legend, const char *tag);

/* The tile with this character, or else those with this tag. If there is none, the message starts with
 * `option` and `note`. */
bool vg_legend_find(const vg_legend *legend, const char *name, const char *option, const char *note,
                    vg_set *tiles, vg_errors *errors);

static inline const char *vg_legend_glyph(const vg_legend *legend, int tile) {
    return legend->tiles[tile].glyph ? legend->tiles[tile].glyph : " ";
}
