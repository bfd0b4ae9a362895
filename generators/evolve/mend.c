/* What makes a level whole after any edit. */
#include "generators/evolve/canvas.h"

enum {
    MAX_DROP = 3 /* rows by which a post is lengthened to reach the ground */
};

/* ---- Posts ---- */

static bool has_parts(const vg_evolve_canvas *canvas, int x, int y, const uint8_t *parts, int width) {
    for (int part = 0; part < width; part++)
        if (vg_tile_at(canvas->grid, x + part, y) != parts[part])
            return false;
    return true;
}

static bool is_borne(const vg_evolve_canvas *canvas, int x, int y, int width) {
    for (int part = 0; part < width; part++)
        if (y + 1 < canvas->grid->height && !vg_evolve_canvas_has_footing(canvas, x + part, y))
            return false;
    return true;
}

static bool is_clear(const vg_evolve_canvas *canvas, int x, int y, int width) {
    for (int part = 0; part < width; part++)
        if (vg_evolve_canvas_category(canvas, x + part, y) != VG_CATEGORY_EMPTY)
            return false;
    return true;
}

/* Lengthens the post under a cap to the ground, or else takes its cap away. Returns whether it stands. */
static bool stand_up(const vg_evolve_canvas *canvas, const vg_post *post, int x, int y) {
    int end = y;
    while (has_parts(canvas, x, end + 1, post->shaft, post->width))
        end++;
    int foot = end;
    while (foot < end + MAX_DROP && is_clear(canvas, x, foot + 1, post->width))
        foot++;
    bool stands = is_borne(canvas, x, foot, post->width);
    for (int part = 0; part < post->width; part++) {
        for (int row = end + 1; stands && row <= foot; row++)
            vg_evolve_canvas_put(canvas, x + part, row, post->shaft[part]);
        if (!stands)
            vg_evolve_canvas_erase(canvas, x + part, y);
    }
    return stands;
}

/* Returns whether the part at a cell may stay. The rows above must have been mended. */
static bool mend_part(const vg_evolve_canvas *canvas, const vg_post *post, int x, int y) {
    int tile = vg_tile_at(canvas->grid, x, y);
    for (int part = 0; part < post->width; part++) {
        if (tile == post->cap[part])
            return has_parts(canvas, x - part, y, post->cap, post->width) &&
                   (part > 0 || stand_up(canvas, post, x, y));
        if (tile == post->shaft[part])
            return has_parts(canvas, x - part, y, post->shaft, post->width) &&
                   (has_parts(canvas, x - part, y - 1, post->cap, post->width) ||
                    has_parts(canvas, x - part, y - 1, post->shaft, post->width));
    }
    return true;
}

/* Taking a post away may leave another in the air, so it goes on until nothing changes. */
static void mend_posts(const vg_evolve_canvas *canvas) {
    const vg_tileset *tileset = canvas->medium->tileset;
    const vg_grid *grid = canvas->grid;
    for (bool is_changed = tileset->posts[0].width || tileset->posts[1].width; is_changed;) {
        is_changed = false;
        for (int cell = 0; cell < vg_grid_area(grid); cell++)
            for (int kind = 0;
                 tileset->categories[grid->tiles[cell]] == VG_CATEGORY_FIXTURE && kind < VG_POST_KINDS;
                 kind++) {
                int x = cell % grid->width, y = cell / grid->width, tile = grid->tiles[cell];
                if (!mend_part(canvas, &tileset->posts[kind], x, y))
                    vg_evolve_canvas_erase(canvas, x, y);
                is_changed |= grid->tiles[cell] != tile;
            }
    }
}

/* ---- The player and the goal ---- */

/* A random cell of a category, or -1. */
static int find_one(const vg_evolve_canvas *canvas, vg_category category, int *count) {
    int found = -1;
    *count = 0;
    for (int cell = 0; cell < vg_grid_area(canvas->grid); cell++)
        if (canvas->medium->tileset->categories[canvas->grid->tiles[cell]] == category &&
            vg_random_below(canvas->random, ++*count) == 0)
            found = cell;
    return found;
}

/* The first place to stand, from the end where the route starts. */
static int starting_cell(const vg_evolve_canvas *canvas) {
    const vg_grid *grid = canvas->grid;
    bool is_upward = canvas->medium->reach.is_upward;
    for (int i = 0; i < vg_grid_area(grid); i++) {
        int x = is_upward ? i % grid->width : i / grid->height;
        int y = grid->height - 1 - (is_upward ? i / grid->width : i % grid->height);
        if (vg_evolve_canvas_category(canvas, x, y) == VG_CATEGORY_EMPTY &&
            vg_evolve_canvas_has_footing(canvas, x, y))
            return y * grid->width + x;
    }
    return -1;
}

/* If the level is full, the tile takes the place of another inside the border. */
static void insist_on(const vg_evolve_canvas *canvas, vg_category category, int offset) {
    int tile = vg_random_member(canvas->random, canvas->medium->tileset->members[category]), count;
    vg_grid *grid = canvas->grid;
    vg_evolve_canvas_place(canvas, tile);
    if (find_one(canvas, category, &count) < 0)
        grid->tiles[grid->height / 2 * grid->width + grid->width / 2 + offset] = (uint8_t)tile;
}

static void mend_player(const vg_evolve_canvas *canvas) {
    const vg_medium *medium = canvas->medium;
    vg_grid *grid = canvas->grid;
    int count, cell = find_one(canvas, VG_CATEGORY_PLAYER, &count);
    int tile = cell < 0 ? medium->tileset->typical[VG_CATEGORY_PLAYER] : grid->tiles[cell];
    for (int other = 0; count > 0 && other < vg_grid_area(grid); other++)
        if (medium->tileset->categories[grid->tiles[other]] == VG_CATEGORY_PLAYER) {
            grid->tiles[other] = medium->blank.tiles[other];
            count--;
        }
    if (medium->has_gravity && medium->palette) {
        cell = starting_cell(canvas);
    } else if (medium->has_gravity && cell >= 0) {
        int x = cell % grid->width, y = vg_evolve_canvas_landing(canvas, x, cell / grid->width);
        cell = y < 0 ? -1 : y * grid->width + x;
    }
    if (cell >= 0)
        grid->tiles[cell] = (uint8_t)tile;
    else
        insist_on(canvas, VG_CATEGORY_PLAYER, 0);
}

void vg_evolve_canvas_mend(const vg_evolve_canvas *canvas) {
    const vg_medium *medium = canvas->medium;
    int count;
    mend_posts(canvas);
    if (vg_tileset_has(medium->tileset, VG_CATEGORY_PLAYER))
        mend_player(canvas);
    if (!medium->palette && vg_tileset_has(medium->tileset, VG_CATEGORY_GOAL) &&
        find_one(canvas, VG_CATEGORY_GOAL, &count) < 0)
        insist_on(canvas, VG_CATEGORY_GOAL, 1);
}
