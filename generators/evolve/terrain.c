/* The pieces of a level seen from the side: ground, pits, hills, stairs, posts, ledges and ladders. */
#include "generators/evolve/operators.h"

typedef struct spot {
    int x, y; /* an empty cell with footing */
} spot;

static int typical(const vg_editor *editor, vg_category category) {
    return editor->domain->tileset->typical[category];
}

static void add_column(const vg_editor *editor, int x, int y, int height, int tile) {
    for (int row = y; row > y - height; row--)
        vg_add_tile(editor, x, row, tile);
}

static void add_row(const vg_editor *editor, int x, int y, int length, int tile) {
    for (int column = x; column < x + length; column++)
        vg_add_tile(editor, column, y, tile);
}

/* ---- Pieces ---- */

static void dig_pit(const vg_editor *editor, spot at) {
    int end = at.x + vg_editor_roll(editor, 2, 4);
    for (int x = at.x; x < end; x++)
        for (int y = at.y; y == at.y || vg_category_at(editor, x, y) > VG_CATEGORY_EMPTY; y++)
            vg_erase_tile(editor, x, y);
}

static void fill_pit(const vg_editor *editor, spot at) {
    add_row(editor, at.x, at.y + 1, vg_editor_roll(editor, 2, 8), typical(editor, VG_CATEGORY_GROUND));
}

/* Each builds on the footing that goes on at the same height. */

static void raise_hill(const vg_editor *editor, spot at) {
    int height = vg_editor_roll(editor, 1, 2), end = at.x + vg_editor_roll(editor, 3, 8);
    for (int x = at.x; x < end && vg_has_footing(editor, x, at.y); x++)
        add_column(editor, x, at.y, height, typical(editor, VG_CATEGORY_GROUND));
}

static void raise_stairs(const vg_editor *editor, spot at) {
    int steps = vg_editor_roll(editor, 2, 4), heading = vg_editor_chance(editor, 0.7) ? 1 : -1;
    for (int step = 0; step < steps && vg_has_footing(editor, at.x + step * heading, at.y); step++)
        add_column(editor, at.x + step * heading, at.y, step + 1, typical(editor, VG_CATEGORY_GROUND));
}

static void raise_post(const vg_editor *editor, spot at) {
    const vg_post *post = &editor->domain->tileset->posts[vg_editor_chance(editor, 0.2)];
    int shaft = vg_editor_roll(editor, 1, post->width + 1);
    for (int part = 0; part < post->width; part++) {
        add_column(editor, at.x + part, at.y, shaft, post->shaft[part]);
        vg_add_tile(editor, at.x + part, at.y - shaft, post->cap[part]);
    }
}

static void add_enemies(const vg_editor *editor, spot at) {
    int tile = vg_pick_tile(editor, VG_CATEGORY_ENEMY), end = at.x + 2 * vg_editor_roll(editor, 1, 2);
    for (int x = at.x; x < end && vg_has_footing(editor, x, at.y); x += 2)
        vg_add_tile(editor, x, at.y, tile);
}

/* Items float in rows where the player jumps, and lie singly where the player climbs. */
static void add_items(const vg_editor *editor, spot at) {
    bool climbs = vg_tileset_has(editor->domain->tileset, VG_CATEGORY_LADDER);
    int y = climbs ? at.y : at.y - vg_editor_roll(editor, 0, 2),
        count = climbs ? 1 : vg_editor_roll(editor, 2, 4);
    add_row(editor, at.x, y, count, vg_pick_tile(editor, VG_CATEGORY_ITEM));
}

/* A jump above the spot, with a ladder up to it if there are ladders. */
static void hang_ledge(const vg_editor *editor, spot at) {
    const vg_tileset *tileset = editor->domain->tileset;
    bool climbs = vg_tileset_has(tileset, VG_CATEGORY_LADDER);
    vg_category kind =
        vg_tileset_has(tileset, VG_CATEGORY_PLATFORM) ? VG_CATEGORY_PLATFORM : VG_CATEGORY_BLOCK;
    int length = vg_editor_roll(editor, 3, climbs ? 12 : 6), y = at.y - 3;
    int x = at.x - vg_editor_roll(editor, 0, length - 1);
    if (y < 1)
        return;
    if (climbs)
        add_column(editor, at.x, at.y, at.y - y + 1, typical(editor, VG_CATEGORY_LADDER));
    if (vg_editor_chance(editor, 0.5))
        vg_add_tile(editor, x + length / 2, y, vg_pick_tile(editor, kind));
    add_row(editor, x, y, length, typical(editor, kind));
}

void vg_evolve_add_terrain(const vg_editor *editor) {
    static void (*const pieces[])(const vg_editor *, spot) = {
        dig_pit,     fill_pit,    raise_hill, raise_stairs, raise_post, raise_post,
        add_enemies, add_enemies, add_items,  hang_ledge,   hang_ledge, hang_ledge};
    int x = vg_editor_roll(editor, 0, editor->grid->width - 1);
    int y = vg_landing_row(editor, x, vg_editor_roll(editor, 0, editor->grid->height - 2));
    if (y < 0)
        fill_pit(editor, (spot){x, editor->grid->height - 2});
    else
        pieces[vg_editor_roll(editor, 0, VG_LENGTH(pieces) - 1)](editor, (spot){x, y});
}

/* ---- A whole level ---- */

/* Ledges that zigzag to the top, each a jump from the last. */
static void lay_climb(const vg_editor *editor) {
    int width = editor->grid->width, x = vg_editor_roll(editor, 0, width - 3);
    for (int y = editor->grid->height - 4; y >= 1; y -= 3) {
        int length = vg_editor_roll(editor, 2, 4);
        add_row(editor, x, y, length, typical(editor, VG_CATEGORY_PLATFORM));
        bool goes_right = x < 3 || (x + length + 2 < width && vg_editor_chance(editor, 0.5));
        x += goes_right ? length + vg_editor_roll(editor, 0, 1) : -3;
    }
}

void vg_evolve_lay_terrain(const vg_editor *editor) {
    const vg_grid *grid = editor->grid;
    add_row(editor, 0, grid->height - 1, grid->width, typical(editor, VG_CATEGORY_GROUND));
    if (editor->domain->reach.is_upward)
        lay_climb(editor);
    for (int left = vg_editor_roll(editor, vg_grid_area(grid) / 70, vg_grid_area(grid) / 35); left >= 0;
         left--)
        vg_evolve_add_terrain(editor);
}
