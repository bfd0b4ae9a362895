#include "generators/evolve/operators.h"

#include <math.h>
#include <string.h>

enum {
    TRIES = 30 /* at a random cell */
};

/* ---- The domain ---- */

static vg_reach reach_of(const vg_domain *domain, bool is_upward) {
    const vg_tileset *tileset = domain->tileset;
    vg_reach reach = vg_reach_of(tileset->legend, domain->has_gravity ? VG_PLATFORM : VG_MAZE);
    reach.is_upward = is_upward;
    reach.top_row = domain->has_gravity ? domain->blank.height / 2 : 0;
    if (domain->palette)
        reach.starts = tileset->legend->starts;
    /* Seen from above, a game's other solids are mostly there to be pushed, dug or opened. */
    for (int tile = 0; domain->palette && !domain->has_gravity && tile < VG_TILE_COUNT; tile++)
        if (tileset->categories[tile] != VG_CATEGORY_GROUND)
            vg_set_add(&reach.open, tile);
    return reach;
}

static void weigh_tiles(vg_domain *domain) {
    const vg_tileset *tileset = domain->tileset;
    for (int category = VG_CATEGORY_EMPTY + 1; category < VG_CATEGORIES; category++)
        if (category != VG_CATEGORY_PLAYER)
            domain->loose = vg_set_union(domain->loose, tileset->members[category]);
    VG_EACH(const vg_post, post, tileset->posts, VG_POST_KINDS)
        for (int part = 0; part < post->width; part++) {
            vg_set_remove(&domain->loose, post->cap[part]);
            vg_set_remove(&domain->loose, post->shaft[part]);
        }
    VG_EACH_MEMBER(tile, &domain->loose) {
        double count = 0;
        for (int i = 0; i < domain->source_count; i++)
            count += vg_grid_count(&domain->sources[i], vg_set_of(tile));
        domain->weights[tile] = 1 + (int)sqrt(count);
    }
}

static bool is_on_rim(const vg_grid *grid, int cell) {
    int x = cell % grid->width, y = cell / grid->width;
    return x == 0 || y == 0 || x == grid->width - 1 || y == grid->height - 1;
}

/* A maze with its start and its goal inside gets a wall around it, unless the model has none. */
static void wall_in(vg_domain *domain) {
    const vg_tileset *tileset = domain->tileset;
    const vg_grid *model = domain->model;
    bool is_walled = vg_tileset_has(tileset, VG_CATEGORY_PLAYER) && vg_tileset_has(tileset, VG_CATEGORY_GOAL);
    for (int cell = 0; model && cell < vg_grid_area(model); cell++)
        is_walled &= !is_on_rim(model, cell) || vg_tile_is_solid(tileset, model->tiles[cell]);
    for (int cell = 0; is_walled && cell < vg_grid_area(&domain->blank); cell++)
        if (is_on_rim(&domain->blank, cell))
            domain->blank.tiles[cell] = (uint8_t)tileset->typical[VG_CATEGORY_GROUND];
}

bool vg_domain_prepare(vg_domain *domain, int width, int height, bool is_upward) {
    const vg_legend *legend = domain->tileset->legend;
    vg_grid *blank = &domain->blank;
    if (!vg_grid_new(blank, width, height, (uint8_t)legend->empty))
        return false;
    domain->has_gravity = legend->has_gravity;
    if (domain->palette)
        vg_palette_clear(domain->palette, blank);
    else if (!domain->has_gravity)
        wall_in(domain);
    /* Under gravity the bottom row is terrain, which may have pits. */
    if (domain->has_gravity && legend->empty != VG_BLANK)
        memcpy(&blank->tiles[(height - 1) * width], &blank->tiles[(height - 2) * width], (size_t)width);
    domain->reach = reach_of(domain, is_upward);
    weigh_tiles(domain);
    return true;
}

void vg_domain_free(vg_domain *domain) {
    vg_grid_free(&domain->blank);
}

/* ---- Steps ---- */

int vg_pick_tile(const vg_editor *editor, vg_category category) {
    const vg_domain *domain = editor->domain;
    vg_set tiles = category == VG_CATEGORIES
                       ? domain->loose
                       : vg_set_common(domain->loose, domain->tileset->members[category]);
    int total = 0;
    VG_EACH_MEMBER(tile, &tiles)
        total += domain->weights[tile];
    int ticket = vg_random_below(editor->random, total);
    VG_EACH_MEMBER(tile, &tiles)
        if ((ticket -= domain->weights[tile]) < 0)
            return tile;
    return VG_NO_TILE;
}

void vg_put_tile(const vg_editor *editor, int x, int y, int tile) {
    const vg_domain *domain = editor->domain;
    if (tile == VG_NO_TILE || !vg_grid_has_cell(editor->grid, x, y))
        return;
    int cell = y * editor->grid->width + x, empty = domain->tileset->legend->empty;
    int background = domain->blank.tiles[cell];
    if (tile == empty)
        editor->grid->tiles[cell] = (uint8_t)background;
    else if (background == empty ||
             (domain->palette && vg_palette_allows(domain->palette, editor->grid, cell, tile)))
        editor->grid->tiles[cell] = (uint8_t)tile;
}

void vg_add_tile(const vg_editor *editor, int x, int y, int tile) {
    if (vg_category_at(editor, x, y) == VG_CATEGORY_EMPTY)
        vg_put_tile(editor, x, y, tile);
}

void vg_erase_tile(const vg_editor *editor, int x, int y) {
    vg_put_tile(editor, x, y, editor->domain->tileset->legend->empty);
}

bool vg_has_footing(const vg_editor *editor, int x, int y) {
    int below = vg_tile_at(editor->grid, x, y + 1);
    return below != VG_OUTSIDE && vg_set_has(&editor->domain->reach.footing, below);
}

int vg_landing_row(const vg_editor *editor, int x, int y) {
    for (; y < editor->grid->height; y++)
        if (vg_category_at(editor, x, y) == VG_CATEGORY_EMPTY && vg_has_footing(editor, x, y))
            return y;
    return -1;
}

void vg_place_tile(const vg_editor *editor, int tile) {
    const vg_grid *grid = editor->grid;
    for (int tries = 1; tries <= TRIES; tries++) {
        int x = vg_editor_roll(editor, 0, grid->width - 1), y = vg_editor_roll(editor, 0, grid->height - 1);
        if (editor->domain->has_gravity && tries <= TRIES / 2)
            y = vg_landing_row(editor, x, y);
        if (vg_category_at(editor, x, y) == VG_CATEGORY_EMPTY) {
            vg_put_tile(editor, x, y, tile);
            return;
        }
    }
}
