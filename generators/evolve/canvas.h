/* Making and changing levels, for a legend or a game, seen from the side or from above. Edits are free to be
 * careless: vg_evolve_canvas_mend makes a level whole again after any of them. */
#ifndef VG_GENERATORS_EVOLVE_CANVAS_H
#define VG_GENERATORS_EVOLVE_CANVAS_H

#include "generators/corpus/reach.h"
#include "generators/edit/edits.h"
#include "generators/style/style.h"
#include "vgdl/grid_measures.h"

/* What all levels of a run have in common. Constant once made. */
typedef struct vg_medium {
    const vg_tileset *tileset;
    const vg_palette *palette; /* NULL for a legend */
    const vg_grid
        *model; /* an example that shows whether a legend's levels have a wall around them, or NULL */
    const vg_grid *sources; /* examples to graft from */
    int source_count;
    vg_set mechanics; /* that a level should have the things for */

    vg_grid blank; /* the empty level; any tile in it belongs to the border */
    bool has_gravity;
    vg_reach reach; /* decides whether a legend's level is playable, and is a guess for a game's */
    vg_set loose;   /* tiles that can be placed one at a time */
    int weights[VG_TILE_COUNT];
} vg_medium;

/* Completes a medium that has its first group of fields. False if memory ran out. */
bool vg_medium_prepare(vg_medium *medium, int width, int height, bool is_upward);
void vg_medium_free(vg_medium *medium);

typedef struct vg_evolve_canvas {
    const vg_medium *medium;
    vg_grid *grid;
    vg_random *random;
} vg_evolve_canvas;

/* ---- Whole levels ---- */

/* The two baselines. */
void vg_evolve_canvas_scatter(const vg_evolve_canvas *canvas);
void vg_evolve_canvas_construct(const vg_evolve_canvas *canvas);

/* Leaves one player, a goal if a legend has goals, and only whole pipes and cannons that stand on something.
 */
void vg_evolve_canvas_mend(const vg_evolve_canvas *canvas);

/* ---- Variation ---- */

/* Takes everything on one side of a random cell from a mate. */
void vg_evolve_canvas_cross(const vg_evolve_canvas *canvas, const vg_grid *mate);

/* One or a few changes. A share of them work on motifs, and the rest create, destroy or swap single tiles. */
void vg_evolve_canvas_mutate(const vg_evolve_canvas *canvas, double motif_share);

/* Copies a part of one of the sources to where its edges fit, or covers the whole level with such parts. */
void vg_evolve_canvas_graft(const vg_evolve_canvas *canvas);
void vg_evolve_canvas_quilt(const vg_evolve_canvas *canvas);

/* Adds one of the pieces that the constructive generator builds with. */
void vg_evolve_canvas_add_terrain(const vg_evolve_canvas *canvas);
void vg_evolve_canvas_add_walls(const vg_evolve_canvas *canvas);

/* The two halves of vg_evolve_canvas_construct. */
void vg_evolve_canvas_lay_terrain(const vg_evolve_canvas *canvas);
void vg_evolve_canvas_lay_walls(const vg_evolve_canvas *canvas);

/* ---- Steps that the edits share ---- */

enum {
    VG_OUTSIDE = -1
};

/* From `least` to `most`, both included. */
static inline int vg_evolve_canvas_roll(const vg_evolve_canvas *canvas, int least, int most) {
    return most > least ? least + vg_random_below(canvas->random, most - least + 1) : least;
}

static inline bool vg_evolve_canvas_chance(const vg_evolve_canvas *canvas, double probability) {
    return vg_random_unit(canvas->random) < probability;
}

static inline int vg_tile_at(const vg_grid *grid, int x, int y) {
    return vg_grid_has_cell(grid, x, y) ? grid->tiles[y * grid->width + x] : VG_OUTSIDE;
}

/* VG_OUTSIDE, or the category of a cell's tile. */
static inline int vg_evolve_canvas_category(const vg_evolve_canvas *canvas, int x, int y) {
    int tile = vg_tile_at(canvas->grid, x, y);
    return tile == VG_OUTSIDE ? VG_OUTSIDE : canvas->medium->tileset->categories[tile];
}

static inline vg_editor vg_evolve_canvas_editor(const vg_evolve_canvas *canvas) {
    return (vg_editor){canvas->medium->palette, canvas->grid, canvas->random};
}

/* A loose tile of a category, or of any for VG_CATEGORIES; likelier the more the sources have of it.
 * VG_NO_TILE if there is none. */
int vg_evolve_canvas_pick(const vg_evolve_canvas *canvas, vg_category category);

/* These ignore VG_NO_TILE, a cell outside the level, and a cell of the border that cannot take the tile.
 * vg_evolve_canvas_add also leaves alone a cell that is not empty. */
void vg_evolve_canvas_put(const vg_evolve_canvas *canvas, int x, int y, int tile);
void vg_evolve_canvas_add(const vg_evolve_canvas *canvas, int x, int y, int tile);
void vg_evolve_canvas_erase(const vg_evolve_canvas *canvas, int x, int y);

bool vg_evolve_canvas_has_footing(const vg_evolve_canvas *canvas, int x, int y);

/* The row where something that falls down a column from row `y` lands on an empty cell, or -1. */
int vg_evolve_canvas_landing(const vg_evolve_canvas *canvas, int x, int y);

/* Puts a tile on a random empty cell, which under gravity has footing if it can be found. */
void vg_evolve_canvas_place(const vg_evolve_canvas *canvas, int tile);

#endif
