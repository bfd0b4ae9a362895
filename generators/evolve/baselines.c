/* The random and the constructive generator. Neither knows of any style. */
#include "generators/evolve/operators.h"

enum {
    MAX_SUPPLIES = 64
};

void vg_evolve_randomize(const vg_editor *editor) {
    const vg_tileset *tileset = editor->domain->tileset;
    vg_set tiles = {0};
    for (int category = 0; category < VG_CATEGORIES; category++)
        if (category != VG_CATEGORY_PLAYER)
            tiles = vg_set_union(tiles, tileset->members[category]);
    vg_grid_copy(editor->grid, &editor->domain->blank);
    for (int y = 0; y < editor->grid->height; y++)
        for (int x = 0; x < editor->grid->width; x++)
            vg_put_tile(editor, x, y, vg_random_member(editor->random, tiles));
    vg_evolve_mend(editor);
}

/* The things that a game needs are chosen first, and set on the terrain once that is there. */
static void construct_from_the_side(const vg_editor *editor) {
    const vg_domain *domain = editor->domain;
    uint8_t supplies[MAX_SUPPLIES];
    int count = 0;
    for (int cell = 0; count < MAX_SUPPLIES && cell < vg_grid_area(editor->grid); cell++) {
        int tile = editor->grid->tiles[cell];
        if (tile != domain->blank.tiles[cell] && vg_set_has(&domain->loose, tile) &&
            domain->tileset->categories[tile] != VG_CATEGORY_GROUND)
            supplies[count++] = (uint8_t)tile;
    }
    vg_grid_copy(editor->grid, &editor->domain->blank);
    vg_evolve_lay_terrain(editor);
    while (count > 0)
        vg_place_tile(editor, supplies[--count]);
}

void vg_evolve_construct(const vg_editor *editor) {
    vg_grid_copy(editor->grid, &editor->domain->blank);
    if (editor->palette)
        vg_edit_start(editor, editor->domain->mechanics);
    (editor->domain->has_gravity ? construct_from_the_side : vg_evolve_lay_walls)(editor);
    vg_evolve_mend(editor);
}
