#include "generators/evolve/canvas.h"

#include <math.h>
#include <string.h>

enum {
    TRIES = 30 /* at a random cell */
};

/* ---- The medium ---- */

static vg_reach reach_of(const vg_medium *medium, bool is_upward) {
    const vg_tileset *tileset = medium->tileset;
    vg_reach reach = vg_reach_of(tileset->legend, medium->has_gravity ? VG_PLATFORM : VG_MAZE);
    reach.is_upward = is_upward;
    reach.top_row = medium->has_gravity ? medium->blank.height / 2 : 0;
    if (medium->palette)
        reach.starts = tileset->legend->starts;
    /* Seen from above, a game's other solids are mostly there to be pushed, dug or opened. */
    for (int tile = 0; medium->palette && !medium->has_gravity && tile < VG_TILE_COUNT; tile++)
        if (tileset->categories[tile] != VG_CATEGORY_GROUND)
            vg_set_add(&reach.open, tile);
    return reach;
}

static void weigh_tiles(vg_medium *medium) {
    const vg_tileset *tileset = medium->tileset;
    for (int category = VG_CATEGORY_EMPTY + 1; category < VG_CATEGORIES; category++)
        if (category != VG_CATEGORY_PLAYER)
            medium->loose = vg_set_union(medium->loose, tileset->members[category]);
    for (const vg_post *post = tileset->posts; post < tileset->posts + VG_POST_KINDS; post++)
        for (int part = 0; part < post->width; part++) {
            vg_set_remove(&medium->loose, post->cap[part]);
            vg_set_remove(&medium->loose, post->shaft[part]);
        }
    VG_EACH_MEMBER(tile, &medium->loose) {
        double count = 0;
        for (int i = 0; i < medium->source_count; i++)
            count += vg_grid_count(&medium->sources[i], vg_set_of(tile));
        medium->weights[tile] = 1 + (int)sqrt(count);
    }
}

static bool is_on_rim(const vg_grid *grid, int cell) {
    int x = cell % grid->width, y = cell / grid->width;
    return x == 0 || y == 0 || x == grid->width - 1 || y == grid->height - 1;
}

/* A maze with its start and its goal inside gets a wall around it, unless the model has none. */
static void wall_in(vg_medium *medium) {
    const vg_tileset *tileset = medium->tileset;
    const vg_grid *model = medium->model;
    bool is_walled = vg_tileset_has(tileset, VG_CATEGORY_PLAYER) && vg_tileset_has(tileset, VG_CATEGORY_GOAL);
    for (int cell = 0; model && cell < vg_grid_area(model); cell++)
        is_walled &= !is_on_rim(model, cell) || vg_tile_is_solid(tileset, model->tiles[cell]);
    for (int cell = 0; is_walled && cell < vg_grid_area(&medium->blank); cell++)
        if (is_on_rim(&medium->blank, cell))
            medium->blank.tiles[cell] = (uint8_t)tileset->typical[VG_CATEGORY_GROUND];
}

bool vg_medium_prepare(vg_medium *medium, int width, int height, bool is_upward) {
    const vg_legend *legend = medium->tileset->legend;
    vg_grid *blank = &medium->blank;
    if (!vg_grid_new(blank, width, height, (uint8_t)legend->empty))
        return false;
    medium->has_gravity = legend->has_gravity;
    if (medium->palette)
        vg_palette_clear(medium->palette, blank);
    else if (!medium->has_gravity)
        wall_in(medium);
    /* Under gravity the bottom row is terrain, which may have pits. */
    if (medium->has_gravity && legend->empty != VG_BLANK)
        memcpy(&blank->tiles[(height - 1) * width], &blank->tiles[(height - 2) * width], (size_t)width);
    medium->reach = reach_of(medium, is_upward);
    weigh_tiles(medium);
    return true;
}

void vg_medium_free(vg_medium *medium) {
    vg_grid_free(&medium->blank);
}

/* ---- Steps ---- */

int vg_evolve_canvas_pick(const vg_evolve_canvas *canvas, vg_category category) {
    const vg_medium *medium = canvas->medium;
    vg_set tiles = category == VG_CATEGORIES
                       ? medium->loose
                       : vg_set_common(medium->loose, medium->tileset->members[category]);
    int total = 0;
    VG_EACH_MEMBER(tile, &tiles)
        total += medium->weights[tile];
    int ticket = vg_random_below(canvas->random, total);
    VG_EACH_MEMBER(tile, &tiles)
        if ((ticket -= medium->weights[tile]) < 0)
            return tile;
    return VG_NO_TILE;
}

void vg_evolve_canvas_put(const vg_evolve_canvas *canvas, int x, int y, int tile) {
    const vg_medium *medium = canvas->medium;
    if (tile == VG_NO_TILE || !vg_grid_has_cell(canvas->grid, x, y))
        return;
    int cell = y * canvas->grid->width + x, empty = medium->tileset->legend->empty;
    int background = medium->blank.tiles[cell];
    if (tile == empty)
        canvas->grid->tiles[cell] = (uint8_t)background;
    else if (background == empty ||
             (medium->palette && vg_palette_allows(medium->palette, canvas->grid, cell, tile)))
        canvas->grid->tiles[cell] = (uint8_t)tile;
}

void vg_evolve_canvas_add(const vg_evolve_canvas *canvas, int x, int y, int tile) {
    if (vg_evolve_canvas_category(canvas, x, y) == VG_CATEGORY_EMPTY)
        vg_evolve_canvas_put(canvas, x, y, tile);
}

void vg_evolve_canvas_erase(const vg_evolve_canvas *canvas, int x, int y) {
    vg_evolve_canvas_put(canvas, x, y, canvas->medium->tileset->legend->empty);
}

bool vg_evolve_canvas_has_footing(const vg_evolve_canvas *canvas, int x, int y) {
    int below = vg_tile_at(canvas->grid, x, y + 1);
    return below != VG_OUTSIDE && vg_set_has(&canvas->medium->reach.footing, below);
}

int vg_evolve_canvas_landing(const vg_evolve_canvas *canvas, int x, int y) {
    for (; y < canvas->grid->height; y++)
        if (vg_evolve_canvas_category(canvas, x, y) == VG_CATEGORY_EMPTY &&
            vg_evolve_canvas_has_footing(canvas, x, y))
            return y;
    return -1;
}

void vg_evolve_canvas_place(const vg_evolve_canvas *canvas, int tile) {
    const vg_grid *grid = canvas->grid;
    for (int tries = 1; tries <= TRIES; tries++) {
        int x = vg_evolve_canvas_roll(canvas, 0, grid->width - 1),
            y = vg_evolve_canvas_roll(canvas, 0, grid->height - 1);
        if (canvas->medium->has_gravity && tries <= TRIES / 2)
            y = vg_evolve_canvas_landing(canvas, x, y);
        if (vg_evolve_canvas_category(canvas, x, y) == VG_CATEGORY_EMPTY) {
            vg_evolve_canvas_put(canvas, x, y, tile);
            return;
        }
    }
}
