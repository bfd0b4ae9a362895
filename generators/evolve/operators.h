/* Making and changing levels, for a legend or a game, seen from the side or from above. An operator may leave
 * a level malformed: call vg_evolve_mend after any of them. */
#pragma once

#include "generators/corpus/reach.h"
#include "generators/edit/edits.h"
#include "generators/style/style.h"

/* What all levels of a run have in common. Constant once made. */
typedef struct vg_domain {
    const vg_tileset *tileset;
    const vg_palette *palette; /* NULL for a legend */
    const vg_grid *model;      /* an example that shows whether a legend's levels are walled in, or NULL */
    const vg_grid *sources;    /* examples to graft from */
    int source_count;
    vg_set mechanics; /* that a level should have the things for */

    vg_grid blank; /* the empty level; any tile in it belongs to the border */
    bool has_gravity;
    vg_reach reach; /* decides whether a legend's level is playable, and is a guess for a game's */
    vg_set loose;   /* tiles that can be placed one at a time */
    int weights[VG_TILE_COUNT];
} vg_domain;

/* Completes a domain that has its first group of fields. False if memory ran out. */
bool vg_domain_prepare(vg_domain *domain, int width, int height, bool is_upward);
void vg_domain_free(vg_domain *domain);

/* The operators below take an editor that has a domain. */
static inline vg_editor vg_domain_editor(const vg_domain *domain, vg_grid *grid, vg_random *random) {
    return (vg_editor){domain->palette, grid, random, domain};
}

/* ---- Whole levels ---- */

/* The two baselines. */
void vg_evolve_randomize(const vg_editor *editor);
void vg_evolve_construct(const vg_editor *editor);

/* Leaves one player, a goal if a legend has goals, and only whole pipes and cannons with footing. */
void vg_evolve_mend(const vg_editor *editor);

/* ---- Variation ---- */

/* Takes everything on one side of a random cell from a mate. */
void vg_evolve_crossover(const vg_editor *editor, const vg_grid *mate);

/* One or a few changes. A share of them work on motifs, and the rest create, destroy or swap single tiles. */
void vg_evolve_mutate(const vg_editor *editor, double motif_share);

/* Copies a part of one of the sources to where its edges fit, or covers the whole level with such parts. */
void vg_evolve_graft(const vg_editor *editor);
void vg_evolve_quilt(const vg_editor *editor);

/* Adds one of the pieces that the constructive generator builds with. */
void vg_evolve_add_terrain(const vg_editor *editor);
void vg_evolve_add_walls(const vg_editor *editor);

/* The two halves of vg_evolve_construct. */
void vg_evolve_lay_terrain(const vg_editor *editor);
void vg_evolve_lay_walls(const vg_editor *editor);

/* ---- Steps that the operators share ---- */

enum {
    VG_OUTSIDE = -1
};

static inline int vg_tile_at(const vg_grid *grid, int x, int y) {
    return vg_grid_has_cell(grid, x, y) ? grid->tiles[y * grid->width + x] : VG_OUTSIDE;
}

/* VG_OUTSIDE, or the category of a cell's tile. */
static inline int vg_category_at(const vg_editor *editor, int x, int y) {
    int tile = vg_tile_at(editor->grid, x, y);
    return tile == VG_OUTSIDE ? VG_OUTSIDE : editor->domain->tileset->categories[tile];
}

/* A loose tile of a category, or of any for VG_CATEGORIES; likelier the more the sources have of it.
 * VG_NO_TILE if there is none. */
int vg_pick_tile(const vg_editor *editor, vg_category category);

/* These ignore VG_NO_TILE, a cell outside the level, and a cell of the border that cannot take the tile.
 * vg_add_tile also leaves alone a cell that is not empty. */
void vg_put_tile(const vg_editor *editor, int x, int y, int tile);
void vg_add_tile(const vg_editor *editor, int x, int y, int tile);
void vg_erase_tile(const vg_editor *editor, int x, int y);

bool vg_has_footing(const vg_editor *editor, int x, int y);

/* The row where something that falls down a column from row `y` lands on an empty cell, or -1. */
int vg_landing_row(const vg_editor *editor, int x, int y);

/* Puts a tile on a random empty cell, which under gravity has footing if it can be found. */
void vg_place_tile(const vg_editor *editor, int tile);
