/* The random and the constructive generator. Neither knows of any style. */
#include "generators/evolve/canvas.h"

#include <string.h>

enum {
    MAX_SUPPLIES = 64
};

static void clear(const vg_evolve_canvas *canvas) {
    memcpy(canvas->grid->tiles, canvas->medium->blank.tiles, (size_t)vg_grid_area(canvas->grid));
}

void vg_evolve_canvas_scatter(const vg_evolve_canvas *canvas) {
    const vg_tileset *tileset = canvas->medium->tileset;
    vg_set tiles = {0};
    for (int category = 0; category < VG_CATEGORIES; category++)
        if (category != VG_CATEGORY_PLAYER)
            tiles = vg_set_union(tiles, tileset->members[category]);
    clear(canvas);
    for (int y = 0; y < canvas->grid->height; y++)
        for (int x = 0; x < canvas->grid->width; x++)
            vg_evolve_canvas_put(canvas, x, y, vg_random_member(canvas->random, tiles));
    vg_evolve_canvas_mend(canvas);
}

/* The things that a game needs are chosen first, and set on the terrain once that is there. */
static void construct_from_the_side(const vg_evolve_canvas *canvas) {
    const vg_medium *medium = canvas->medium;
    uint8_t supplies[MAX_SUPPLIES];
    int count = 0;
    for (int cell = 0; count < MAX_SUPPLIES && cell < vg_grid_area(canvas->grid); cell++) {
        int tile = canvas->grid->tiles[cell];
        if (tile != medium->blank.tiles[cell] && vg_set_has(&medium->loose, tile) &&
            medium->tileset->categories[tile] != VG_CATEGORY_GROUND)
            supplies[count++] = (uint8_t)tile;
    }
    clear(canvas);
    vg_evolve_canvas_lay_terrain(canvas);
    while (count > 0)
        vg_evolve_canvas_place(canvas, supplies[--count]);
}

void vg_evolve_canvas_construct(const vg_evolve_canvas *canvas) {
    const vg_editor editor = vg_evolve_canvas_editor(canvas);
    clear(canvas);
    if (editor.palette)
        vg_edit_start(&editor, canvas->medium->mechanics);
    (canvas->medium->has_gravity ? construct_from_the_side : vg_evolve_canvas_lay_walls)(canvas);
    vg_evolve_canvas_mend(canvas);
}
