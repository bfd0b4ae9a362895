/* The pieces of a level that is seen from the side: ground, pits, hills, stairs, posts, ledges and ladders.
 */
#include "generators/evolve/canvas.h"

typedef struct spot {
    int x, y; /* an empty cell with footing */
} spot;

static int typical(const vg_evolve_canvas *canvas, vg_category category) {
    return canvas->medium->tileset->typical[category];
}

static void add_column(const vg_evolve_canvas *canvas, int x, int y, int height, int tile) {
    for (int row = y; row > y - height; row--)
        vg_evolve_canvas_add(canvas, x, row, tile);
}

static void add_row(const vg_evolve_canvas *canvas, int x, int y, int length, int tile) {
    for (int column = x; column < x + length; column++)
        vg_evolve_canvas_add(canvas, column, y, tile);
}

/* ---- Pieces ---- */

static void dig_pit(const vg_evolve_canvas *canvas, spot at) {
    int end = at.x + vg_evolve_canvas_roll(canvas, 2, 4);
    for (int x = at.x; x < end; x++)
        for (int y = at.y; y == at.y || vg_evolve_canvas_category(canvas, x, y) > VG_CATEGORY_EMPTY; y++)
            vg_evolve_canvas_erase(canvas, x, y);
}

static void fill_pit(const vg_evolve_canvas *canvas, spot at) {
    add_row(canvas, at.x, at.y + 1, vg_evolve_canvas_roll(canvas, 2, 8), typical(canvas, VG_CATEGORY_GROUND));
}

/* Each builds on the footing that goes on at the same height. */

static void raise_hill(const vg_evolve_canvas *canvas, spot at) {
    int height = vg_evolve_canvas_roll(canvas, 1, 2), end = at.x + vg_evolve_canvas_roll(canvas, 3, 8);
    for (int x = at.x; x < end && vg_evolve_canvas_has_footing(canvas, x, at.y); x++)
        add_column(canvas, x, at.y, height, typical(canvas, VG_CATEGORY_GROUND));
}

static void raise_stairs(const vg_evolve_canvas *canvas, spot at) {
    int steps = vg_evolve_canvas_roll(canvas, 2, 4), heading = vg_evolve_canvas_chance(canvas, 0.7) ? 1 : -1;
    for (int step = 0; step < steps && vg_evolve_canvas_has_footing(canvas, at.x + step * heading, at.y);
         step++)
        add_column(canvas, at.x + step * heading, at.y, step + 1, typical(canvas, VG_CATEGORY_GROUND));
}

static void raise_post(const vg_evolve_canvas *canvas, spot at) {
    const vg_post *post = &canvas->medium->tileset->posts[vg_evolve_canvas_chance(canvas, 0.2)];
    int shaft = vg_evolve_canvas_roll(canvas, 1, post->width + 1);
    for (int part = 0; part < post->width; part++) {
        add_column(canvas, at.x + part, at.y, shaft, post->shaft[part]);
        vg_evolve_canvas_add(canvas, at.x + part, at.y - shaft, post->cap[part]);
    }
}

static void add_enemies(const vg_evolve_canvas *canvas, spot at) {
    int tile = vg_evolve_canvas_pick(canvas, VG_CATEGORY_ENEMY),
        end = at.x + 2 * vg_evolve_canvas_roll(canvas, 1, 2);
    for (int x = at.x; x < end && vg_evolve_canvas_has_footing(canvas, x, at.y); x += 2)
        vg_evolve_canvas_add(canvas, x, at.y, tile);
}

/* Items float in rows where the player jumps, and lie singly where the player climbs. */
static void add_items(const vg_evolve_canvas *canvas, spot at) {
    bool climbs = vg_tileset_has(canvas->medium->tileset, VG_CATEGORY_LADDER);
    int y = climbs ? at.y : at.y - vg_evolve_canvas_roll(canvas, 0, 2),
        count = climbs ? 1 : vg_evolve_canvas_roll(canvas, 2, 4);
    add_row(canvas, at.x, y, count, vg_evolve_canvas_pick(canvas, VG_CATEGORY_ITEM));
}

/* A jump above the spot, with a ladder up to it if there are ladders. */
static void hang_ledge(const vg_evolve_canvas *canvas, spot at) {
    const vg_tileset *tileset = canvas->medium->tileset;
    bool climbs = vg_tileset_has(tileset, VG_CATEGORY_LADDER);
    vg_category kind =
        vg_tileset_has(tileset, VG_CATEGORY_PLATFORM) ? VG_CATEGORY_PLATFORM : VG_CATEGORY_BLOCK;
    int length = vg_evolve_canvas_roll(canvas, 3, climbs ? 12 : 6), y = at.y - 3;
    int x = at.x - vg_evolve_canvas_roll(canvas, 0, length - 1);
    if (y < 1)
        return;
    if (climbs)
        add_column(canvas, at.x, at.y, at.y - y + 1, typical(canvas, VG_CATEGORY_LADDER));
    if (vg_evolve_canvas_chance(canvas, 0.5))
        vg_evolve_canvas_add(canvas, x + length / 2, y, vg_evolve_canvas_pick(canvas, kind));
    add_row(canvas, x, y, length, typical(canvas, kind));
}

void vg_evolve_canvas_add_terrain(const vg_evolve_canvas *canvas) {
    static void (*const pieces[])(const vg_evolve_canvas *, spot) = {
        dig_pit,     fill_pit,    raise_hill, raise_stairs, raise_post, raise_post,
        add_enemies, add_enemies, add_items,  hang_ledge,   hang_ledge, hang_ledge};
    int x = vg_evolve_canvas_roll(canvas, 0, canvas->grid->width - 1);
    int y = vg_evolve_canvas_landing(canvas, x, vg_evolve_canvas_roll(canvas, 0, canvas->grid->height - 2));
    if (y < 0)
        fill_pit(canvas, (spot){x, canvas->grid->height - 2});
    else
        pieces[vg_evolve_canvas_roll(canvas, 0, VG_LENGTH(pieces) - 1)](canvas, (spot){x, y});
}

/* ---- A whole level ---- */

/* Ledges that zigzag to the top, each a jump from the last. */
static void lay_climb(const vg_evolve_canvas *canvas) {
    int width = canvas->grid->width, x = vg_evolve_canvas_roll(canvas, 0, width - 3);
    for (int y = canvas->grid->height - 4; y >= 1; y -= 3) {
        int length = vg_evolve_canvas_roll(canvas, 2, 4);
        add_row(canvas, x, y, length, typical(canvas, VG_CATEGORY_PLATFORM));
        bool goes_right = x < 3 || (x + length + 2 < width && vg_evolve_canvas_chance(canvas, 0.5));
        x += goes_right ? length + vg_evolve_canvas_roll(canvas, 0, 1) : -3;
    }
}

void vg_evolve_canvas_lay_terrain(const vg_evolve_canvas *canvas) {
    const vg_grid *grid = canvas->grid;
    add_row(canvas, 0, grid->height - 1, grid->width, typical(canvas, VG_CATEGORY_GROUND));
    if (canvas->medium->reach.is_upward)
        lay_climb(canvas);
    for (int left = vg_evolve_canvas_roll(canvas, vg_grid_area(grid) / 70, vg_grid_area(grid) / 35);
         left >= 0; left--)
        vg_evolve_canvas_add_terrain(canvas);
}
