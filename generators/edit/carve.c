/* Levels cut out of solid barrier. */
#include "generators/edit/edits.h"

enum {
    TRIES = 8 /* at a neighbour */
};

static const double SPARE_CHANCE = 0.35,    /* of each thing that the mechanics do not ask for */
    GAP_CHANCE = 0.2,                       /* of a step of floor before each thing */
    SIDE_CHANCE = 0.3, ISLAND_CHANCE = 0.4; /* of the goals lying apart */

typedef struct carver {
    const vg_editor *editor;
    int filling;
    int last; /* the cell that was carved last, or -1 */
} carver;

static bool is_uncarved(const carver *work, int x, int y) {
    const vg_grid *grid = work->editor->grid;
    return vg_grid_has_cell(grid, x, y) && grid->tiles[y * grid->width + x] == work->filling &&
           !vg_palette_is_fixed(work->editor->palette, grid, y * grid->width + x);
}

/* Beside the last cell if there is room, and otherwise anywhere. */
static void carve_next(carver *work, int tile) {
    const vg_editor *editor = work->editor;
    int width = editor->grid->width, cell = -1;
    for (int tries = 0; work->last >= 0 && cell < 0 && tries < TRIES; tries++) {
        int step = vg_editor_chance(editor, 0.5) ? 1 : -1, across = vg_editor_chance(editor, 0.5);
        int x = work->last % width + step * across, y = work->last / width + step * !across;
        cell = is_uncarved(work, x, y) ? y * width + x : -1;
    }
    work->last = cell >= 0 ? cell : vg_editor_find(editor, vg_set_of(work->filling));
    vg_editor_put(editor, work->last, tile);
}

/* A line of floor along one side, with the tiles on it. */
static void carve_side(const carver *work, vg_set tiles) {
    const vg_editor *editor = work->editor;
    int side = vg_random_below(editor->random, VG_SIDES), width = editor->grid->width;
    bool is_row = side == VG_TOP || side == VG_BOTTOM, is_first = side == VG_TOP || side == VG_LEFT_SIDE;
    int length = is_row ? width : editor->grid->height, depth = is_row ? editor->grid->height : width;
    int margin = vg_palette_margin(editor->palette, side), line = is_first ? margin : depth - 1 - margin;
    for (int i = 0; i < length; i++)
        if (is_uncarved(work, is_row ? i : line, is_row ? line : i))
            vg_editor_put(editor, is_row ? line * width + i : i * width + line, editor->palette->floor);
    VG_EACH_MEMBER(tile, &tiles) {
        int i = 1 + vg_random_below(editor->random, length - 2);
        vg_editor_put(editor, is_row ? line * width + i : i * width + line, tile);
    }
}

/* A wall to aim at, in line with a cell, and the tiles beside it. */
static void carve_island(carver *work, int from, vg_set tiles) {
    const vg_editor *editor = work->editor;
    int width = editor->grid->width, across = vg_editor_chance(editor, 0.7);
    int step = (2 + vg_random_below(editor->random, 3)) * (vg_editor_chance(editor, 0.5) ? 1 : -1);
    int x = from % width + step * across, y = from / width + step * !across;
    work->last = is_uncarved(work, x, y) ? y * width + x : -1;
    vg_editor_put(editor, work->last, editor->palette->wall);
    VG_EACH_MEMBER(tile, &tiles)
        carve_next(work, tile);
}

/* What the mechanics ask for, what a win counts, and some spares that do not stand in the way. */
static vg_set choose_things(const vg_editor *editor, vg_set mechanics, vg_set goals) {
    const vg_palette *palette = editor->palette;
    vg_palette_clear(palette, editor->grid);
    vg_editor_place(editor, vg_random_member(editor->random, palette->avatars));
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_edit_add_prerequisites(editor, mechanic);
    vg_set things = goals, solid = vg_tiles_with(palette->rules, palette->graph.solid);
    VG_EACH_MEMBER(tile, &palette->things) {
        bool is_spare = !vg_set_has(&palette->barriers, tile) && !vg_set_has(&solid, tile) &&
                        vg_editor_chance(editor, SPARE_CHANCE);
        if (tile != palette->wall && (is_spare || vg_grid_count(editor->grid, vg_set_of(tile)) > 0))
            vg_set_add(&things, tile);
    }
    return things;
}

void vg_edit_carve(const vg_editor *editor, vg_set mechanics) {
    const vg_palette *palette = editor->palette;
    vg_set goals = vg_set_common(palette->things, vg_tiles_with(palette->rules, palette->graph.goals));
    vg_set things = vg_set_without(choose_things(editor, mechanics, goals), goals);
    carver work = {editor, vg_random_member(editor->random, palette->barriers),
                   vg_editor_find(editor, palette->avatars)};
    if (work.filling < 0) {
        vg_edit_start(editor, mechanics);
        return;
    }
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        vg_editor_put(editor, cell, work.filling);
    for (int tile; (tile = vg_random_member(editor->random, things)) >= 0; vg_set_remove(&things, tile)) {
        if (vg_editor_chance(editor, GAP_CHANCE))
            carve_next(&work, palette->floor);
        carve_next(&work, tile);
    }
    double choice = vg_random_unit(editor->random);
    if (choice < SIDE_CHANCE)
        carve_side(&work, goals);
    else if (choice < SIDE_CHANCE + ISLAND_CHANCE)
        carve_island(&work, vg_editor_find(editor, palette->avatars), goals);
    else
        VG_EACH_MEMBER(tile, &goals)
            carve_next(&work, tile);
}
