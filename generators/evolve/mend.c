/* Making a level well-formed after any operator. */
#include "generators/evolve/operators.h"

enum {
    MAX_DROP = 3 /* rows by which a post is lengthened to reach the ground */
};

/* ---- Posts ---- */

static bool has_parts(const vg_editor *editor, int x, int y, const uint8_t *parts, int width) {
    for (int part = 0; part < width; part++)
        if (vg_tile_at(editor->grid, x + part, y) != parts[part])
            return false;
    return true;
}

static bool is_supported(const vg_editor *editor, int x, int y, int width) {
    for (int part = 0; part < width; part++)
        if (y + 1 < editor->grid->height && !vg_has_footing(editor, x + part, y))
            return false;
    return true;
}

static bool is_clear(const vg_editor *editor, int x, int y, int width) {
    for (int part = 0; part < width; part++)
        if (vg_category_at(editor, x + part, y) != VG_CATEGORY_EMPTY)
            return false;
    return true;
}

/* Lengthens the post under a cap to the ground, or else takes its cap away. Returns whether it stands. */
static bool stand_up(const vg_editor *editor, const vg_post *post, int x, int y) {
    int end = y;
    while (has_parts(editor, x, end + 1, post->shaft, post->width))
        end++;
    int foot = end;
    while (foot < end + MAX_DROP && is_clear(editor, x, foot + 1, post->width))
        foot++;
    bool stands = is_supported(editor, x, foot, post->width);
    for (int part = 0; part < post->width; part++) {
        for (int row = end + 1; stands && row <= foot; row++)
            vg_put_tile(editor, x + part, row, post->shaft[part]);
        if (!stands)
            vg_erase_tile(editor, x + part, y);
    }
    return stands;
}

/* Returns whether the part at a cell may stay. The rows above must have been mended. */
static bool mend_part(const vg_editor *editor, const vg_post *post, int x, int y) {
    int tile = vg_tile_at(editor->grid, x, y);
    for (int part = 0; part < post->width; part++) {
        if (tile == post->cap[part])
            return has_parts(editor, x - part, y, post->cap, post->width) &&
                   (part > 0 || stand_up(editor, post, x, y));
        if (tile == post->shaft[part])
            return has_parts(editor, x - part, y, post->shaft, post->width) &&
                   (has_parts(editor, x - part, y - 1, post->cap, post->width) ||
                    has_parts(editor, x - part, y - 1, post->shaft, post->width));
    }
    return true;
}

/* Taking a post away may leave another in the air, so it goes on until nothing changes. */
static void mend_posts(const vg_editor *editor) {
    const vg_tileset *tileset = editor->domain->tileset;
    const vg_grid *grid = editor->grid;
    for (bool is_changed = tileset->posts[0].width || tileset->posts[1].width; is_changed;) {
        is_changed = false;
        for (int cell = 0; cell < vg_grid_area(grid); cell++)
            for (int kind = 0;
                 tileset->categories[grid->tiles[cell]] == VG_CATEGORY_FIXTURE && kind < VG_POST_KINDS;
                 kind++) {
                int x = cell % grid->width, y = cell / grid->width, tile = grid->tiles[cell];
                if (!mend_part(editor, &tileset->posts[kind], x, y))
                    vg_erase_tile(editor, x, y);
                is_changed |= grid->tiles[cell] != tile;
            }
    }
}

/* ---- The player and the goal ---- */

/* A random cell of a category, or -1. */
static int find_one(const vg_editor *editor, vg_category category, int *count) {
    int found = -1;
    *count = 0;
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (editor->domain->tileset->categories[editor->grid->tiles[cell]] == category &&
            vg_random_below(editor->random, ++*count) == 0)
            found = cell;
    return found;
}

/* The first place to stand, from the end where the route starts. */
static int starting_cell(const vg_editor *editor) {
    const vg_grid *grid = editor->grid;
    bool is_upward = editor->domain->reach.is_upward;
    for (int i = 0; i < vg_grid_area(grid); i++) {
        int x = is_upward ? i % grid->width : i / grid->height;
        int y = grid->height - 1 - (is_upward ? i / grid->width : i % grid->height);
        if (vg_category_at(editor, x, y) == VG_CATEGORY_EMPTY && vg_has_footing(editor, x, y))
            return y * grid->width + x;
    }
    return -1;
}

/* If the level is full, the tile takes the place of another inside the border. */
static void force_place(const vg_editor *editor, vg_category category, int offset) {
    int tile = vg_random_member(editor->random, editor->domain->tileset->members[category]), count;
    vg_grid *grid = editor->grid;
    vg_place_tile(editor, tile);
    if (find_one(editor, category, &count) < 0)
        grid->tiles[grid->height / 2 * grid->width + grid->width / 2 + offset] = (uint8_t)tile;
}

static void mend_player(const vg_editor *editor) {
    const vg_domain *domain = editor->domain;
    vg_grid *grid = editor->grid;
    int count, cell = find_one(editor, VG_CATEGORY_PLAYER, &count);
    int tile = cell < 0 ? domain->tileset->typical[VG_CATEGORY_PLAYER] : grid->tiles[cell];
    for (int other = 0; count > 0 && other < vg_grid_area(grid); other++)
        if (domain->tileset->categories[grid->tiles[other]] == VG_CATEGORY_PLAYER) {
            grid->tiles[other] = domain->blank.tiles[other];
            count--;
        }
    if (domain->has_gravity && domain->palette) {
        cell = starting_cell(editor);
    } else if (domain->has_gravity && cell >= 0) {
        int x = cell % grid->width, y = vg_landing_row(editor, x, cell / grid->width);
        cell = y < 0 ? -1 : y * grid->width + x;
    }
    if (cell >= 0)
        grid->tiles[cell] = (uint8_t)tile;
    else
        force_place(editor, VG_CATEGORY_PLAYER, 0);
}

void vg_evolve_mend(const vg_editor *editor) {
    const vg_domain *domain = editor->domain;
    int count;
    mend_posts(editor);
    if (vg_tileset_has(domain->tileset, VG_CATEGORY_PLAYER))
        mend_player(editor);
    if (!domain->palette && vg_tileset_has(domain->tileset, VG_CATEGORY_GOAL) &&
        find_one(editor, VG_CATEGORY_GOAL, &count) < 0)
        force_place(editor, VG_CATEGORY_GOAL, 1);
}
