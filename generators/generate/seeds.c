/* First levels. */
#include "generators/generate/variation.h"

#include "base/numbers.h"

#include <stdlib.h>

static void fill(const vg_editor *editor, int tile) {
    vg_palette_clear(editor->palette, editor->grid);
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (tile == editor->palette->wall)
            editor->grid->tiles[cell] = (uint8_t)tile;
        else
            vg_editor_put(editor, cell, tile);
}

static bool is_inside(const vg_grid *grid, int x, int y) {
    return x > 0 && y > 0 && x < grid->width - 1 && y < grid->height - 1;
}

/* A few rectangles that touch, with at least so many cells if the canvas has them. */
static void carve_rooms(const vg_editor *editor, int cells) {
    const vg_grid *grid = editor->grid;
    int x = grid->width / 2, y = grid->height / 2, floor = editor->palette->floor;
    for (int tries = 0; tries < 4 * cells && vg_grid_count(grid, vg_set_of(floor)) < cells; tries++) {
        int width = vg_editor_roll(editor, 1, 3), height = vg_editor_roll(editor, width == 1 ? 2 : 1, 3);
        int left = x - vg_editor_roll(editor, 0, width - 1), top = y - vg_editor_roll(editor, 0, height - 1);
        for (int i = 0; i < width * height; i++)
            if (is_inside(grid, left + i % width, top + i / width))
                vg_editor_put(editor, (top + i / width) * grid->width + left + i % width, floor);
        int from = vg_editor_find(editor, vg_set_of(floor));
        if (from < 0)
            continue;
        bool across = vg_editor_chance(editor, 0.5);
        int step = vg_editor_chance(editor, 0.5) ? 1 : -1;
        x = vg_clamp(from % grid->width + step * across, 1, grid->width - 2);
        y = vg_clamp(from / grid->width + step * !across, 1, grid->height - 2);
    }
}

typedef struct furniture {
    struct piece {
        uint8_t tile;
        double order;
    } pieces[VG_MAX_GENERATED_AREA];
    int count;
} furniture;

static int by_order(const void *one, const void *other) {
    double difference = ((const struct piece *)one)->order - ((const struct piece *)other)->order;
    return (difference > 0) - (difference < 0);
}

/* What the level needs, roughly in the order of use: the avatar, what it picks up or pushes, what is in its
 * way, and the goal. */
static void list_furniture(const vg_variation *work, furniture *list) {
    const vg_editor *editor = &work->editor;
    const vg_palette *palette = editor->palette;
    vg_palette_clear(palette, editor->grid);
    vg_edit_furnish(editor, work->wanted);
    list->count = 0;
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++) {
        int tile = editor->grid->tiles[cell];
        if (tile == vg_palette_background(palette, editor->grid, cell))
            continue;
        vg_set types = vg_types_of_tile(palette->rules, tile);
        double order = vg_set_has(&palette->avatars, tile)                                               ? -2
                       : vg_sets_meet(types, palette->graph.pushable)                                    ? 0.7
                       : vg_sets_meet(types, palette->graph.goals)                                       ? 2.4
                       : vg_sets_meet(types, vg_set_union(palette->graph.solid, palette->graph.harmful)) ? 1.5
                                                                                                         : 0;
        /* One monster can be slipped past, and a queue of them cannot. */
        bool is_monster = vg_sets_meet(types, vg_set_common(palette->graph.harmful, palette->graph.movers));
        struct piece piece = {(uint8_t)tile, order + vg_random_unit(editor->random)};
        for (int copies = is_monster ? vg_editor_roll(editor, 1, 4) : 1;
             copies > 0 && list->count < VG_MAX_GENERATED_AREA; copies--)
            list->pieces[list->count++] = piece;
    }
    qsort(list->pieces, (size_t)list->count, sizeof *list->pieces, by_order);
}

static void seed_rooms(const vg_variation *work, int filling) {
    const vg_editor *editor = &work->editor;
    furniture list;
    list_furniture(work, &list);
    fill(editor, filling);
    carve_rooms(editor, list.count + vg_editor_roll(editor, 3, 14));
    for (int i = 0; i < list.count; i++)
        vg_editor_put(editor, vg_editor_find(editor, vg_set_of(editor->palette->floor)), list.pieces[i].tile);
}

static int open_neighbours(const vg_grid *grid, int cell, int wall) {
    return (grid->tiles[cell - 1] != wall) + (grid->tiles[cell + 1] != wall) +
           (grid->tiles[cell - grid->width] != wall) + (grid->tiles[cell + grid->width] != wall);
}

/* A winding corridor with the things in order. It teaches nothing yet, but it needs them all. */
static void seed_corridor(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    vg_grid *grid = editor->grid;
    int wall = editor->palette->wall, steps[] = {1, grid->width, -1, -grid->width};
    furniture list;
    list_furniture(work, &list);
    fill(editor, wall);
    int cell = vg_editor_roll(editor, 1, grid->height - 2) * grid->width + 1, heading = 0;
    for (int i = 0; i < list.count;) {
        bool is_gap = i > 0 && vg_editor_chance(editor, list.count > 10 ? 0.05 : 0.3);
        vg_editor_put(editor, cell, is_gap ? editor->palette->floor : list.pieces[i++].tile);
        int turn = vg_editor_chance(editor, 0.5) ? 1 : 3, tries = 0;
        heading = vg_editor_chance(editor, 0.2) ? (heading + turn) % 4 : heading;
        for (; tries < 4; tries++, heading = (heading + turn) % 4) {
            int next = cell + steps[heading];
            if (is_inside(grid, next % grid->width, next / grid->width) && grid->tiles[next] == wall &&
                open_neighbours(grid, next, wall) == 1)
                break;
        }
        if (tries == 4)
            return;
        cell += steps[heading];
    }
}

static void seed_arena(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    double choice = vg_random_unit(editor->random);
    if (choice < 0.45 && editor->palette->example_count > 0) {
        vg_edit_from_example(editor);
    } else if (choice < 0.7) {
        vg_edit_start(editor, work->wanted);
    } else {
        vg_palette_clear(editor->palette, editor->grid);
        vg_edit_furnish(editor, work->wanted);
    }
    if (choice >= 0.45 && vg_editor_chance(editor, 0.25))
        vg_edit_align(editor);
}

void vg_seed_level(const vg_variation *work, bool prefers_arena) {
    const vg_editor *editor = &work->editor;
    const vg_palette *palette = editor->palette;
    double choice = vg_random_unit(editor->random);
    bool is_tiny = editor->grid->width < 4 || editor->grid->height < 4;
    if (palette->wall == VG_NO_TILE || is_tiny || vg_editor_chance(editor, prefers_arena ? 0.8 : 0.1))
        seed_arena(work);
    else if (choice < 0.45)
        seed_rooms(work, palette->wall);
    else if (choice < 0.55)
        seed_rooms(work, vg_random_member(editor->random,
                                          vg_set_union(palette->barriers, vg_set_of(palette->wall))));
    else if (choice < 0.8)
        seed_corridor(work);
    else
        vg_edit_carve(editor, work->wanted);
}
