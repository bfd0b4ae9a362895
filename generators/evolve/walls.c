/* The pieces of a level that is seen from above: walls, rooms, passages and the things between them. */
#include "generators/evolve/operators.h"

#include <stdlib.h>

enum {
    TRIES = 10,
    SAFE_DISTANCE = 4 /* of an enemy from the player, in steps */
};

static bool is_open(const vg_editor *editor, int x, int y) {
    int category = vg_category_at(editor, x, y);
    return category != VG_OUTSIDE && category != VG_CATEGORY_GROUND;
}

/* Whether the open cells beside a cell are joined around it, so that a wall there would cut nothing off. */
static bool keeps_floor_connected(const vg_editor *editor, int x, int y) {
    static const int8_t RING[][2] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                     {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    int groups = 0;
    for (int side = 0; side < 8; side += 2)
        groups += is_open(editor, x + RING[side][0], y + RING[side][1]) &&
                  !(is_open(editor, x + RING[side + 1][0], y + RING[side + 1][1]) &&
                    is_open(editor, x + RING[side + 2][0], y + RING[side + 2][1]));
    return groups <= 1;
}

typedef struct line {
    int x, y, dx, dy, length;
} line;

static line any_line(const vg_editor *editor, int longest) {
    line made = {0};
    made.x = vg_editor_roll(editor, 0, editor->grid->width - 1);
    made.y = vg_editor_roll(editor, 0, editor->grid->height - 1);
    *(vg_editor_chance(editor, 0.5) ? &made.dx : &made.dy) = vg_editor_chance(editor, 0.5) ? 1 : -1;
    made.length = vg_editor_roll(editor, 2, longest);
    return made;
}

static int wall_tile(const vg_editor *editor) {
    return editor->domain->tileset->typical[VG_CATEGORY_GROUND];
}

/* ---- Pieces ---- */

/* A short wall that keeps the floor in one piece. */
static void grow_wall(const vg_editor *editor) {
    for (line at = any_line(editor, 5); at.length-- > 0 && keeps_floor_connected(editor, at.x, at.y);
         at.x += at.dx, at.y += at.dy)
        vg_add_tile(editor, at.x, at.y, wall_tile(editor));
}

/* A wall that runs both ways from a doorway until it meets others. */
static void divide_room(const vg_editor *editor) {
    const line door = any_line(editor, 2);
    for (int heading = -1; heading <= 1; heading += 2) {
        int dx = heading * door.dx, dy = heading * door.dy;
        for (int x = door.x + dx, y = door.y + dy; is_open(editor, x, y); x += dx, y += dy)
            vg_add_tile(editor, x, y, wall_tile(editor));
    }
}

static void cut_passage(const vg_editor *editor) {
    for (line at = any_line(editor, 5); at.length-- > 0; at.x += at.dx, at.y += at.dy)
        if (!is_open(editor, at.x, at.y))
            vg_erase_tile(editor, at.x, at.y);
}

static void line_up_things(const vg_editor *editor) {
    int tile = vg_pick_tile(editor, VG_CATEGORIES);
    for (line at = any_line(editor, 4); at.length-- > 0; at.x += at.dx, at.y += at.dy)
        vg_add_tile(editor, at.x, at.y, tile);
}

void vg_evolve_add_walls(const vg_editor *editor) {
    static void (*const pieces[])(const vg_editor *) = {grow_wall,   grow_wall,   divide_room,
                                                        cut_passage, cut_passage, line_up_things};
    pieces[vg_editor_roll(editor, 0, VG_LENGTH(pieces) - 1)](editor);
}

/* ---- A whole level ---- */

static bool is_near_player(const vg_editor *editor, int x, int y) {
    for (int dy = 1 - SAFE_DISTANCE; dy < SAFE_DISTANCE; dy++)
        for (int dx = 1 - SAFE_DISTANCE + abs(dy); dx < SAFE_DISTANCE - abs(dy); dx++)
            if (vg_category_at(editor, x + dx, y + dy) == VG_CATEGORY_PLAYER)
                return true;
    return false;
}

static void add_enemy(const vg_editor *editor) {
    for (int tries = 0; tries < TRIES; tries++) {
        const line at = any_line(editor, 2);
        if (vg_category_at(editor, at.x, at.y) == VG_CATEGORY_EMPTY && !is_near_player(editor, at.x, at.y)) {
            vg_put_tile(editor, at.x, at.y, vg_pick_tile(editor, VG_CATEGORY_ENEMY));
            return;
        }
    }
}

void vg_evolve_lay_walls(const vg_editor *editor) {
    int area = vg_grid_area(editor->grid);
    vg_evolve_mend(editor);
    for (int left = vg_editor_roll(editor, area / 30, area / 8); left > 0; left--)
        grow_wall(editor);
    for (int left = vg_editor_roll(editor, 0, 1 + area / 50); left > 0; left--)
        add_enemy(editor);
    for (int left = vg_editor_roll(editor, 0, 1 + area / 50); left > 0; left--)
        vg_place_tile(editor, vg_pick_tile(editor, VG_CATEGORY_ITEM));
}
