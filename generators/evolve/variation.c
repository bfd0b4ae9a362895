/* Crossover and mutation. */
#include "generators/evolve/canvas.h"

enum {
    MAX_STRETCH = 12
};

typedef struct point {
    int x, y;
} point;

static point any_point(const vg_evolve_canvas *canvas) {
    int x = vg_evolve_canvas_roll(canvas, 0, canvas->grid->width - 1);
    return (point){x, vg_evolve_canvas_roll(canvas, 0, canvas->grid->height - 1)};
}

static bool is_blank(const vg_evolve_canvas *canvas, point at) {
    return vg_tile_at(canvas->grid, at.x, at.y) == vg_tile_at(&canvas->medium->blank, at.x, at.y);
}

/* Each category that the level has is as likely as the next, or the ground would get all the turns. */
static point any_filled(const vg_evolve_canvas *canvas) {
    const vg_grid *grid = canvas->grid;
    const uint8_t *categories = canvas->medium->tileset->categories, *blank = canvas->medium->blank.tiles;
    int counts[VG_CATEGORIES] = {0};
    vg_set present = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        counts[categories[grid->tiles[cell]]] += grid->tiles[cell] != blank[cell];
    for (int category = 0; category < VG_CATEGORIES; category++)
        if (counts[category] > 0)
            vg_set_add(&present, category);
    int category = vg_random_member(canvas->random, present);
    int skip = category < 0 ? -1 : vg_random_below(canvas->random, counts[category]);
    for (int cell = 0; skip >= 0; cell++)
        if (grid->tiles[cell] != blank[cell] && categories[grid->tiles[cell]] == category && skip-- == 0)
            return (point){cell % grid->width, cell / grid->width};
    return any_point(canvas);
}

/* Cells are in order along the route, so that each parent gives one stretch of it. */
void vg_evolve_canvas_cross(const vg_evolve_canvas *canvas, const vg_grid *mate) {
    vg_grid *grid = canvas->grid;
    bool by_columns = !canvas->medium->reach.is_upward, takes_start = vg_evolve_canvas_chance(canvas, 0.5);
    int cut = vg_evolve_canvas_roll(canvas, 1, vg_grid_area(grid) - 1);
    for (int y = 0, cell = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++, cell++)
            if (((by_columns ? x * grid->height + y : cell) < cut) == takes_start)
                grid->tiles[cell] = mate->tiles[cell];
}

/* ---- Single tiles ---- */

/* Under gravity an enemy lands. */
static void create(const vg_evolve_canvas *canvas) {
    int tile = vg_evolve_canvas_pick(canvas, VG_CATEGORIES);
    point at = any_point(canvas);
    if (tile != VG_NO_TILE && canvas->medium->has_gravity &&
        canvas->medium->tileset->categories[tile] == VG_CATEGORY_ENEMY)
        at.y = vg_evolve_canvas_landing(canvas, at.x, at.y);
    vg_evolve_canvas_put(canvas, at.x, at.y, tile);
}

static void destroy(const vg_evolve_canvas *canvas) {
    point at = any_filled(canvas);
    vg_evolve_canvas_erase(canvas, at.x, at.y);
}

static void swap(const vg_evolve_canvas *canvas) {
    point a = any_filled(canvas), b = any_point(canvas);
    if (vg_evolve_canvas_chance(canvas, 0.5)) {
        b = a;
        *(vg_evolve_canvas_chance(canvas, 0.5) ? &b.x : &b.y) +=
            vg_evolve_canvas_chance(canvas, 0.5) ? 1 : -1;
    }
    int first = vg_tile_at(canvas->grid, a.x, a.y), second = vg_tile_at(canvas->grid, b.x, b.y);
    if (second == VG_OUTSIDE)
        return;
    vg_evolve_canvas_put(canvas, a.x, a.y,
                         is_blank(canvas, b) ? canvas->medium->tileset->legend->empty : second);
    vg_evolve_canvas_put(canvas, b.x, b.y, first);
}

/* ---- Motifs ---- */

static void copy_cell(const vg_evolve_canvas *canvas, point from, point to) {
    int tile = vg_tile_at(canvas->grid, from.x, from.y);
    vg_evolve_canvas_put(canvas, to.x, to.y,
                         tile != VG_OUTSIDE && is_blank(canvas, from) ? canvas->medium->tileset->legend->empty
                                                                      : tile);
}

/* Drops a column and repeats another nearby, so that all between slide by one; in a tower, rows. */
static void stretch(const vg_evolve_canvas *canvas) {
    const vg_grid *grid = canvas->grid;
    bool by_rows =
        canvas->medium->has_gravity ? canvas->medium->reach.is_upward : vg_evolve_canvas_chance(canvas, 0.5);
    int heading = vg_evolve_canvas_chance(canvas, 0.5) ? 1 : -1,
        along = vg_evolve_canvas_roll(canvas, 0, (by_rows ? grid->height : grid->width) - 1);
    for (int left = vg_evolve_canvas_roll(canvas, 1, MAX_STRETCH); left > 0; left--, along += heading)
        for (int across = 0; across < (by_rows ? grid->width : grid->height); across++)
            if (by_rows)
                copy_cell(canvas, (point){across, along + heading}, (point){across, along});
            else
                copy_cell(canvas, (point){along + heading, across}, (point){along, across});
}

/* Copies a few columns to where the mirror shows them. A pipe's sides change places again afterwards. */
static void mirror(const vg_evolve_canvas *canvas) {
    const vg_grid *grid = canvas->grid;
    const vg_post *pipe = &canvas->medium->tileset->posts[0];
    int start = vg_evolve_canvas_roll(canvas, 0, grid->width - 1),
        end = start + vg_evolve_canvas_roll(canvas, 1, MAX_STRETCH / 2);
    for (int x = start; x < end && x < grid->width; x++)
        for (int y = 0; y < grid->height; y++) {
            int tile = vg_tile_at(grid, x, y), opposite = grid->width - 1 - x;
            copy_cell(canvas, (point){x, y}, (point){opposite, y});
            for (int part = 0; part < pipe->width; part++)
                if (tile == pipe->cap[part] || tile == pipe->shaft[part])
                    vg_evolve_canvas_put(canvas, opposite, y,
                                         (tile == pipe->cap[part] ? pipe->cap : pipe->shaft)[1 - part]);
        }
}

/* Takes away a run of like tiles, such as a ledge or a wall. */
static void erase_run(const vg_evolve_canvas *canvas) {
    point at = any_filled(canvas);
    int category = vg_evolve_canvas_category(canvas, at.x, at.y), dx = vg_evolve_canvas_chance(canvas, 0.7),
        dy = !dx;
    for (int heading = -1; heading <= 1; heading += 2)
        for (int step = heading > 0; step < MAX_STRETCH / 2; step++) {
            int x = at.x + heading * step * dx, y = at.y + heading * step * dy;
            if (vg_evolve_canvas_category(canvas, x, y) != category)
                break;
            vg_evolve_canvas_erase(canvas, x, y);
        }
}

static void add_piece(const vg_evolve_canvas *canvas) {
    (canvas->medium->has_gravity ? vg_evolve_canvas_add_terrain : vg_evolve_canvas_add_walls)(canvas);
}

void vg_evolve_canvas_mutate(const vg_evolve_canvas *canvas, double motif_share) {
    static void (*const on_tiles[])(const vg_evolve_canvas *) = {create, destroy, swap};
    static void (*const on_motifs[])(const vg_evolve_canvas *) = {add_piece, add_piece, add_piece,
                                                                  stretch,   mirror,    erase_run};
    do
        if (!vg_evolve_canvas_chance(canvas, motif_share))
            on_tiles[vg_evolve_canvas_roll(canvas, 0, VG_LENGTH(on_tiles) - 1)](canvas);
        else if (canvas->medium->source_count > 0 && vg_evolve_canvas_chance(canvas, 0.65))
            vg_evolve_canvas_graft(canvas);
        else
            on_motifs[vg_evolve_canvas_roll(canvas, 0, VG_LENGTH(on_motifs) - 1)](canvas);
    while (vg_evolve_canvas_chance(canvas, 0.25));
}
