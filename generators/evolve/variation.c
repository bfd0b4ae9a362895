/* Crossover and mutation. */
#include "generators/evolve/operators.h"

enum {
    MAX_STRETCH = 12
};

typedef struct point {
    int x, y;
} point;

static point any_point(const vg_editor *editor) {
    int x = vg_editor_roll(editor, 0, editor->grid->width - 1);
    return (point){x, vg_editor_roll(editor, 0, editor->grid->height - 1)};
}

static bool is_blank(const vg_editor *editor, point at) {
    return vg_tile_at(editor->grid, at.x, at.y) == vg_tile_at(&editor->domain->blank, at.x, at.y);
}

/* Each category that the level has is as likely as the next, or the ground would get all the turns. */
static point any_filled(const vg_editor *editor) {
    const vg_grid *grid = editor->grid;
    const uint8_t *categories = editor->domain->tileset->categories, *blank = editor->domain->blank.tiles;
    int counts[VG_CATEGORIES] = {0};
    vg_set present = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        counts[categories[grid->tiles[cell]]] += grid->tiles[cell] != blank[cell];
    for (int category = 0; category < VG_CATEGORIES; category++)
        if (counts[category] > 0)
            vg_set_add(&present, category);
    int category = vg_random_member(editor->random, present);
    int skip = category < 0 ? -1 : vg_random_below(editor->random, counts[category]);
    for (int cell = 0; skip >= 0; cell++)
        if (grid->tiles[cell] != blank[cell] && categories[grid->tiles[cell]] == category && skip-- == 0)
            return (point){cell % grid->width, cell / grid->width};
    return any_point(editor);
}

/* Cells are in order along the route, so that each parent gives one stretch of it. */
void vg_evolve_crossover(const vg_editor *editor, const vg_grid *mate) {
    vg_grid *grid = editor->grid;
    bool by_columns = !editor->domain->reach.is_upward, takes_start = vg_editor_chance(editor, 0.5);
    int cut = vg_editor_roll(editor, 1, vg_grid_area(grid) - 1);
    for (int y = 0, cell = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++, cell++)
            if (((by_columns ? x * grid->height + y : cell) < cut) == takes_start)
                grid->tiles[cell] = mate->tiles[cell];
}

/* ---- Single tiles ---- */

/* Under gravity an enemy lands. */
static void create(const vg_editor *editor) {
    int tile = vg_pick_tile(editor, VG_CATEGORIES);
    point at = any_point(editor);
    if (tile != VG_NO_TILE && editor->domain->has_gravity &&
        editor->domain->tileset->categories[tile] == VG_CATEGORY_ENEMY)
        at.y = vg_landing_row(editor, at.x, at.y);
    vg_put_tile(editor, at.x, at.y, tile);
}

static void destroy(const vg_editor *editor) {
    point at = any_filled(editor);
    vg_erase_tile(editor, at.x, at.y);
}

static void swap(const vg_editor *editor) {
    point a = any_filled(editor), b = any_point(editor);
    if (vg_editor_chance(editor, 0.5)) {
        b = a;
        *(vg_editor_chance(editor, 0.5) ? &b.x : &b.y) += vg_editor_chance(editor, 0.5) ? 1 : -1;
    }
    int first = vg_tile_at(editor->grid, a.x, a.y), second = vg_tile_at(editor->grid, b.x, b.y);
    if (second == VG_OUTSIDE)
        return;
    vg_put_tile(editor, a.x, a.y, is_blank(editor, b) ? editor->domain->tileset->legend->empty : second);
    vg_put_tile(editor, b.x, b.y, first);
}

/* ---- Motifs ---- */

static void copy_cell(const vg_editor *editor, point from, point to) {
    int tile = vg_tile_at(editor->grid, from.x, from.y);
    vg_put_tile(editor, to.x, to.y,
                tile != VG_OUTSIDE && is_blank(editor, from) ? editor->domain->tileset->legend->empty : tile);
}

/* Drops a column and repeats another nearby, so that all between slide by one; in a tower, rows. */
static void stretch(const vg_editor *editor) {
    const vg_grid *grid = editor->grid;
    bool by_rows =
        editor->domain->has_gravity ? editor->domain->reach.is_upward : vg_editor_chance(editor, 0.5);
    int heading = vg_editor_chance(editor, 0.5) ? 1 : -1,
        along = vg_editor_roll(editor, 0, (by_rows ? grid->height : grid->width) - 1);
    for (int left = vg_editor_roll(editor, 1, MAX_STRETCH); left > 0; left--, along += heading)
        for (int across = 0; across < (by_rows ? grid->width : grid->height); across++)
            if (by_rows)
                copy_cell(editor, (point){across, along + heading}, (point){across, along});
            else
                copy_cell(editor, (point){along + heading, across}, (point){along, across});
}

/* Copies a few columns to where the mirror shows them. A pipe's sides change places again afterwards. */
static void mirror(const vg_editor *editor) {
    const vg_grid *grid = editor->grid;
    const vg_post *pipe = &editor->domain->tileset->posts[0];
    int start = vg_editor_roll(editor, 0, grid->width - 1),
        end = start + vg_editor_roll(editor, 1, MAX_STRETCH / 2);
    for (int x = start; x < end && x < grid->width; x++)
        for (int y = 0; y < grid->height; y++) {
            int tile = vg_tile_at(grid, x, y), opposite = grid->width - 1 - x;
            copy_cell(editor, (point){x, y}, (point){opposite, y});
            for (int part = 0; part < pipe->width; part++)
                if (tile == pipe->cap[part] || tile == pipe->shaft[part])
                    vg_put_tile(editor, opposite, y,
                                (tile == pipe->cap[part] ? pipe->cap : pipe->shaft)[1 - part]);
        }
}

/* Takes away a run of like tiles, such as a ledge or a wall. */
static void erase_run(const vg_editor *editor) {
    point at = any_filled(editor);
    int category = vg_category_at(editor, at.x, at.y), dx = vg_editor_chance(editor, 0.7), dy = !dx;
    for (int heading = -1; heading <= 1; heading += 2)
        for (int step = heading > 0; step < MAX_STRETCH / 2; step++) {
            int x = at.x + heading * step * dx, y = at.y + heading * step * dy;
            if (vg_category_at(editor, x, y) != category)
                break;
            vg_erase_tile(editor, x, y);
        }
}

static void add_piece(const vg_editor *editor) {
    (editor->domain->has_gravity ? vg_evolve_add_terrain : vg_evolve_add_walls)(editor);
}

void vg_evolve_mutate(const vg_editor *editor, double motif_share) {
    static void (*const on_tiles[])(const vg_editor *) = {create, destroy, swap};
    static void (*const on_motifs[])(const vg_editor *) = {add_piece, add_piece, add_piece,
                                                           stretch,   mirror,    erase_run};
    do
        if (!vg_editor_chance(editor, motif_share))
            on_tiles[vg_editor_roll(editor, 0, VG_LENGTH(on_tiles) - 1)](editor);
        else if (editor->domain->source_count > 0 && vg_editor_chance(editor, 0.65))
            vg_evolve_graft(editor);
        else
            on_motifs[vg_editor_roll(editor, 0, VG_LENGTH(on_motifs) - 1)](editor);
    while (vg_editor_chance(editor, 0.25));
}
