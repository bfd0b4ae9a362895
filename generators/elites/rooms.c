#include "generators/elites/rooms.h"

enum {
    ZONES = VG_ROOM_SIDE -
            2,  /* across and down. The middle three are a cell each, and the outer two share the rest */
    SHAPES = 13 /* a prime: see vg_room_for */
};

static const char *const PLANS[ZONES] = {
    "..#.. ...## ..... .#... #...# ..... .###. ...## ..... ..#.. ..... .###. ..... ",
    "..#.. ...## ..... .#... ..... ..... .###. ...## .###. ..#.. ..... .###. ..... ",
    "..... ..... .###. .#.#. ..... ###.. ..... ..... .###. ..#.. ##.## .###. ..... ",
    "..#.. ..... ..... ...#. ..... ..... .###. ##... .###. ..... ..... ..... #...# ",
    "..#.. ..... ..... ...#. #...# ..... .###. ##... ..... ..... ..... ..... #...# ",
};

static bool has_inner_wall(const vg_grid *grid, int wall) {
    for (int y = 2; y < grid->height - 2; y++)
        for (int x = 2; x < grid->width - 2; x++)
            if (grid->tiles[y * grid->width + x] == wall)
                return true;
    return false;
}

bool vg_rooms_suit(const vg_palette *palette, int width, int height) {
    if (width < VG_ROOM_SIDE || height < VG_ROOM_SIDE || !vg_set_is_empty(palette->grounded))
        return false;
    for (int side = 0; side < VG_SIDES; side++)
        if (palette->sides[side] != palette->wall)
            return false;
    int walled = 0;
    for (int i = 0; i < palette->example_count; i++)
        walled += has_inner_wall(&palette->examples[i], palette->wall);
    return 2 * walled >= palette->example_count;
}

/* The shape is the set, read as a binary number, modulo a prime. So two combinations that differ in one
 * mechanic never share a shape. */
vg_room vg_room_for(vg_set mechanics, uint64_t seed) {
    uint64_t shape = 0, hash = vg_mix(seed);
    for (int mechanic = VG_MAX_MECHANICS - 1; mechanic >= 0; mechanic--)
        shape = (2 * shape + vg_set_has(&mechanics, mechanic)) % SHAPES;
    VG_EACH_MEMBER(mechanic, &mechanics)
        hash = vg_mix(hash + (uint64_t)mechanic);
    return (vg_room){(int)((shape + seed % SHAPES) % SHAPES), hash & 1, hash & 2};
}

/* -1 on the border. */
static int zone_of(int at, int size, bool is_reversed) {
    if (at == 0 || at == size - 1)
        return -1;
    int zone = (is_reversed ? size - 1 - at : at) - size / 2 + ZONES / 2;
    return zone < 0 ? 0 : zone < ZONES ? zone : ZONES - 1;
}

bool vg_room_has_wall(vg_room room, const vg_grid *grid, int cell) {
    int across = zone_of(cell % grid->width, grid->width, room.mirrors),
        down = zone_of(cell / grid->width, grid->height, room.flips);
    return across >= 0 && down >= 0 && PLANS[down][room.shape * (ZONES + 1) + across] == '#';
}

bool vg_room_is_built(vg_room room, const vg_palette *palette, const vg_grid *grid) {
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if (grid->tiles[cell] != palette->wall && vg_room_has_wall(room, grid, cell))
            return false;
    return true;
}

bool vg_room_build(vg_room room, const vg_editor *editor) {
    const vg_palette *palette = editor->palette;
    const vg_grid *grid = editor->grid;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if (grid->tiles[cell] == palette->floor && vg_room_has_wall(room, grid, cell))
            grid->tiles[cell] = (uint8_t)palette->wall;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        if (grid->tiles[cell] == palette->wall || !vg_room_has_wall(room, grid, cell))
            continue;
        int refuge = vg_editor_find(editor, vg_set_of(palette->floor));
        if (refuge < 0)
            return false;
        grid->tiles[refuge] = grid->tiles[cell];
        grid->tiles[cell] = (uint8_t)palette->wall;
    }
    return true;
}
