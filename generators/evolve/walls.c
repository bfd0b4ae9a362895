/* The pieces of a level that is seen from above: walls, rooms, passages and the things between them. */
#include "generators/evolve/canvas.h"

#include <stdlib.h>

enum {
    TRIES = 10,
    SAFE_DISTANCE = 4 /* of an enemy from the player, in steps */
};

static bool is_open(const vg_evolve_canvas *canvas, int x, int y) {
    int category = vg_evolve_canvas_category(canvas, x, y);
    return category != VG_OUTSIDE && category != VG_CATEGORY_GROUND;
}

/* Whether the open cells beside a cell are joined around it, so that a wall there would cut nothing off. */
static bool is_bypassed(const vg_evolve_canvas *canvas, int x, int y) {
    static const int8_t RING[][2] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                     {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    int groups = 0;
    for (int side = 0; side < 8; side += 2)
        groups += is_open(canvas, x + RING[side][0], y + RING[side][1]) &&
                  !(is_open(canvas, x + RING[side + 1][0], y + RING[side + 1][1]) &&
                    is_open(canvas, x + RING[side + 2][0], y + RING[side + 2][1]));
    return groups <= 1;
}

typedef struct line {
    int x, y, dx, dy, length;
} line;

static line any_line(const vg_evolve_canvas *canvas, int longest) {
    line made = {0};
    made.x = vg_evolve_canvas_roll(canvas, 0, canvas->grid->width - 1);
    made.y = vg_evolve_canvas_roll(canvas, 0, canvas->grid->height - 1);
    *(vg_evolve_canvas_chance(canvas, 0.5) ? &made.dx : &made.dy) =
        vg_evolve_canvas_chance(canvas, 0.5) ? 1 : -1;
    made.length = vg_evolve_canvas_roll(canvas, 2, longest);
    return made;
}

static int wall_tile(const vg_evolve_canvas *canvas) {
    return canvas->medium->tileset->typical[VG_CATEGORY_GROUND];
}

/* ---- Pieces ---- */

/* A short wall that keeps the floor in one piece. */
static void grow_wall(const vg_evolve_canvas *canvas) {
    for (line at = any_line(canvas, 5); at.length-- > 0 && is_bypassed(canvas, at.x, at.y);
         at.x += at.dx, at.y += at.dy)
        vg_evolve_canvas_add(canvas, at.x, at.y, wall_tile(canvas));
}

/* A wall that runs both ways from a doorway until it meets others. */
static void divide_room(const vg_evolve_canvas *canvas) {
    const line door = any_line(canvas, 2);
    for (int heading = -1; heading <= 1; heading += 2) {
        int dx = heading * door.dx, dy = heading * door.dy;
        for (int x = door.x + dx, y = door.y + dy; is_open(canvas, x, y); x += dx, y += dy)
            vg_evolve_canvas_add(canvas, x, y, wall_tile(canvas));
    }
}

static void cut_passage(const vg_evolve_canvas *canvas) {
    for (line at = any_line(canvas, 5); at.length-- > 0; at.x += at.dx, at.y += at.dy)
        if (!is_open(canvas, at.x, at.y))
            vg_evolve_canvas_erase(canvas, at.x, at.y);
}

static void line_up_things(const vg_evolve_canvas *canvas) {
    int tile = vg_evolve_canvas_pick(canvas, VG_CATEGORIES);
    for (line at = any_line(canvas, 4); at.length-- > 0; at.x += at.dx, at.y += at.dy)
        vg_evolve_canvas_add(canvas, at.x, at.y, tile);
}

void vg_evolve_canvas_add_walls(const vg_evolve_canvas *canvas) {
    static void (*const pieces[])(const vg_evolve_canvas *) = {grow_wall,   grow_wall,   divide_room,
                                                               cut_passage, cut_passage, line_up_things};
    pieces[vg_evolve_canvas_roll(canvas, 0, VG_LENGTH(pieces) - 1)](canvas);
}

/* ---- A whole level ---- */

static bool is_near_player(const vg_evolve_canvas *canvas, int x, int y) {
    for (int dy = 1 - SAFE_DISTANCE; dy < SAFE_DISTANCE; dy++)
        for (int dx = 1 - SAFE_DISTANCE + abs(dy); dx < SAFE_DISTANCE - abs(dy); dx++)
            if (vg_evolve_canvas_category(canvas, x + dx, y + dy) == VG_CATEGORY_PLAYER)
                return true;
    return false;
}

static void add_enemy(const vg_evolve_canvas *canvas) {
    for (int tries = 0; tries < TRIES; tries++) {
        const line at = any_line(canvas, 2);
        if (vg_evolve_canvas_category(canvas, at.x, at.y) == VG_CATEGORY_EMPTY &&
            !is_near_player(canvas, at.x, at.y)) {
            vg_evolve_canvas_put(canvas, at.x, at.y, vg_evolve_canvas_pick(canvas, VG_CATEGORY_ENEMY));
            return;
        }
    }
}

void vg_evolve_canvas_lay_walls(const vg_evolve_canvas *canvas) {
    int area = vg_grid_area(canvas->grid);
    vg_evolve_canvas_mend(canvas);
    for (int left = vg_evolve_canvas_roll(canvas, area / 30, area / 8); left > 0; left--)
        grow_wall(canvas);
    for (int left = vg_evolve_canvas_roll(canvas, 0, 1 + area / 50); left > 0; left--)
        add_enemy(canvas);
    for (int left = vg_evolve_canvas_roll(canvas, 0, 1 + area / 50); left > 0; left--)
        vg_evolve_canvas_place(canvas, vg_evolve_canvas_pick(canvas, VG_CATEGORY_ITEM));
}
