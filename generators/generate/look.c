#include "generators/generate/look.h"

#include "base/numbers.h"
#include "vgdl/grid_measures.h"

#include <math.h>

/* A row of water or a pair of trucks reads as one thing, so groups cost more than cells. */
static const double GROUP_PRICE = 0.45, THING_PRICE = 0.15, SECOND_GOAL_PRICE = 6;
static const double EDGE_PRICE = 0.06, FLOOR_PRICE = 0.02;
static const double WALL_PRICE = 0.15, USUAL_WALL_SHARE = 0.1, NEIGHBOUR_PRICE = 0.8, PLACE_PRICE = 8,
                    PLACE_SLACK = 0.1;
static const double PLENTY_WORTH = 3, PLENTY_SHARE = 0.8;

static bool is_action_game(const vg_palette *palette, vg_set things) {
    const vg_graph *graph = &palette->graph;
    vg_set restless = vg_set_without(graph->movers, graph->avatars);
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if (!link->rule)
            restless = vg_set_union(restless, vg_set_without(link->a, graph->avatars));
    return 3 * vg_set_count(vg_set_common(things, vg_tiles_with(palette->rules, restless))) >=
           vg_max(vg_set_count(things), 1);
}

/* To its neighbours the avatar is floor, since it soon leaves. */
static int plain_tile(const vg_level_look *look, const vg_palette *palette, int tile) {
    return tile == palette->wall || vg_set_has(&look->things, tile) ? tile : palette->floor;
}

/* The cell before one in its row or column, or -1. */
static int cell_before(const vg_grid *grid, int cell, bool across) {
    return across ? (cell % grid->width ? cell - 1 : -1) : vg_max(cell - grid->width, -1);
}

static double place_of(const vg_grid *grid, int cell, bool across) {
    int x = cell % grid->width, y = cell / grid->width;
    return across ? (x + 0.5) / grid->width : (y + 0.5) / grid->height;
}

static void learn_from(vg_level_look *look, const vg_palette *palette, const vg_grid *example) {
    double weight = 1.0 / vg_grid_area(example) / palette->example_count;
    VG_EACH_MEMBER(tile, &look->unique)
        if (vg_grid_count(example, vg_set_of(tile)) > 1)
            vg_set_remove(&look->unique, tile);
    for (int cell = 0; cell < vg_grid_area(example); cell++) {
        struct vg_habitat *habitat = &look->habitats[example->tiles[cell]];
        if (example->tiles[cell] == palette->wall && !vg_palette_is_fixed(palette, example, cell))
            look->wall_share += weight;
        for (int across = 0; across < 2; across++) {
            int before = cell_before(example, cell, across);
            double place = place_of(example, cell, across);
            if (before >= 0)
                vg_set_add(&look->followers[across][plain_tile(look, palette, example->tiles[before])],
                           plain_tile(look, palette, example->tiles[cell]));
            habitat->least[across] = habitat->share > 0 ? fmin(habitat->least[across], place) : place;
            habitat->most[across] = fmax(habitat->most[across], place);
        }
        habitat->share += weight;
    }
}

void vg_level_look_learn(vg_level_look *look, const vg_palette *palette) {
    *look = (vg_level_look){vg_active_tiles(palette),
                            .wall_share = palette->example_count ? 0 : USUAL_WALL_SHARE};
    look->is_action = is_action_game(palette, look->things);
    VG_EACH_MEMBER(tile, &look->things)
        VG_EACH_TYPE(type, palette->rules->tiles[tile].types)
            if (vg_set_has(&palette->graph.goals, type) &&
                (palette->example_count > 0 || palette->rules->types[type].traits.portal))
                vg_set_add(&look->unique, tile);
    for (int i = 0; i < palette->example_count; i++)
        learn_from(look, palette, &palette->examples[i]);
}

/* For a cell whose neighbour or place the game's own levels never give it. */
static double strangeness(const vg_level_look *look, const vg_palette *palette, const vg_grid *grid,
                          int cell) {
    const struct vg_habitat *habitat = &look->habitats[grid->tiles[cell]];
    int tile = plain_tile(look, palette, grid->tiles[cell]);
    bool has_place = habitat->share > 0 && grid->tiles[cell] != palette->floor && tile != palette->wall;
    double price = 0;
    for (int across = 0; across < 2; across++) {
        int before = cell_before(grid, cell, across),
            other = before < 0 ? tile : plain_tile(look, palette, grid->tiles[before]);
        double place = place_of(grid, cell, across),
               off = fmax(habitat->least[across] - place, place - habitat->most[across]);
        price += NEIGHBOUR_PRICE * (other != tile && !vg_set_has(&look->followers[across][other], tile));
        price += has_place ? PLACE_PRICE * fmax(off - PLACE_SLACK, 0) : 0;
    }
    return price;
}

double vg_level_look_price(const vg_level_look *look, const vg_palette *palette, const vg_grid *grid,
                           bool keeps_size, vg_set plentiful) {
    int counts[VG_TILE_COUNT] = {0}, area = vg_grid_area(grid), wall = palette->wall;
    bool follows_examples = look->is_action && palette->example_count > 0;
    double price = 0, walls = 0;
    for (int cell = 0; cell < area; cell++) {
        int tile = grid->tiles[cell], left = cell % grid->width ? grid->tiles[cell - 1] : tile;
        int above = cell >= grid->width ? grid->tiles[cell - grid->width] : tile;
        price += EDGE_PRICE * (((left == wall) != (tile == wall)) + ((above == wall) != (tile == wall)));
        if (vg_set_has(&look->things, tile)) {
            double usual = follows_examples && vg_set_has(&plentiful, tile)
                               ? PLENTY_SHARE * look->habitats[tile].share * area
                               : 0;
            if (++counts[tile] <= usual)
                price -= PLENTY_WORTH / fmax(usual, 4);
            else
                price += THING_PRICE + GROUP_PRICE * (left != tile && above != tile);
            price += SECOND_GOAL_PRICE * (counts[tile] > 1 && vg_set_has(&look->unique, tile));
        } else if (look->is_action) {
            walls += tile == wall && !vg_palette_is_fixed(palette, grid, cell);
        } else if (tile != wall && !keeps_size) {
            price += FLOOR_PRICE;
        }
        price += follows_examples ? strangeness(look, palette, grid, cell) : 0;
    }
    return price + WALL_PRICE * fmax(walls - look->wall_share * area, 0);
}
