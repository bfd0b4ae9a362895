#include "generators/game/palette.h"

#include "base/file.h"
#include "base/json.h"
#include "base/numbers.h"
#include "base/random.h"
#include "generators/game/mechanic_kinds.h"
#include "vgdl/grid_measures.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>

enum {
    SCRIPT_COST = 8
};

/* ---- Examples ---- */

/* One that does not load is left out: `vgdlab check` is the command that reports it. */
static bool read_examples(vg_palette *palette, vg_errors *errors) {
    const char *game = palette->rules->path;
    for (int number = 0; number < VG_MAX_EXAMPLES; number++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s_lvl%d.txt", vg_path_stem_size(game), game, number);
        VG_OWNED(vg_level) level = vg_file_exists(path) ? vg_level_load(palette->game, path, NULL) : NULL;
        if (level && !vg_grid_clone(&palette->examples[palette->example_count], vg_level_grid(level)))
            return vg_out_of_memory(errors);
        palette->example_count += level != NULL;
    }
    return true;
}

static bool is_on_side(const vg_grid *grid, int cell, int side) {
    int x = cell % grid->width, y = cell / grid->width;
    const bool on[VG_SIDES] = {y == 0, y == grid->height - 1, x == 0, x == grid->width - 1};
    return on[side];
}

/* The share that a tile has of one side of the examples, or of their whole area if `side` is VG_SIDES. */
static double share_of(const vg_palette *palette, int tile, int side) {
    double sum = 0;
    VG_EACH(const vg_grid, grid, palette->examples, palette->example_count) {
        int count = 0, total = 0;
        for (int cell = 0; cell < vg_grid_area(grid); cell++)
            if (side == VG_SIDES || is_on_side(grid, cell, side)) {
                count += grid->tiles[cell] == tile;
                total++;
            }
        sum += count / fmax(total, 1) / palette->example_count;
    }
    return sum;
}

/* ---- What the rules make of each type ---- */

typedef struct type_roles {
    vg_set active;            /* move or spawn on their own */
    vg_set involved;          /* named by a rule or a termination */
    vg_set blocking, killing; /* the avatar */
    vg_set goals;
} type_roles;

static type_roles find_roles(const vg_graph *graph) {
    type_roles roles = {.active = graph->movers, .blocking = graph->solid, .killing = graph->harmful};
    VG_EACH(const vg_link, link, graph->links, graph->link_count) {
        roles.involved = vg_set_union(roles.involved, vg_set_union(link->a, link->b));
        if (!link->rule)
            roles.active = vg_set_union(roles.active, link->a);
    }
    roles.goals = vg_set_union(graph->goals, graph->protected);
    roles.involved = vg_set_union(roles.involved, roles.goals);
    return roles;
}

/* ---- Tiles ---- */

static void sort_tiles(vg_palette *palette, const type_roles *roles) {
    const vg_rules *rules = palette->rules;
    vg_set starts[3] = {0}; /* avatar tiles: those of the examples, those that the game maps, all */
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        if (!rules->tiles[tile].glyph || rules->tiles[tile].types.count == 0)
            continue;
        vg_set types = vg_types_of_tile(rules, tile);
        int uses = 0;
        for (int i = 0; i < palette->example_count; i++)
            uses += vg_grid_count(&palette->examples[i], vg_set_of(tile)) > 0;
        bool is_mapped = rules->tiles[tile].line > 0;
        if (vg_tile_has_avatar(rules, tile)) {
            vg_set_add(&starts[uses > 0 ? 0 : is_mapped ? 1 : 2], tile);
            continue;
        }
        if (!is_mapped && uses == 0 && (tile != 'w' || !vg_sets_meet(types, roles->involved)))
            continue;
        vg_set_add(&palette->things, tile);
        if (uses > 0 && uses == palette->example_count)
            vg_set_add(&palette->staples, tile);
        if (vg_sets_meet(types, vg_set_union(roles->blocking, roles->killing)) &&
            !vg_sets_meet(types, vg_set_union(roles->active, roles->goals)))
            vg_set_add(&palette->barriers, tile);
    }
    for (int i = 0; i < VG_LENGTH(starts) && vg_set_is_empty(palette->avatars); i++)
        palette->avatars = starts[i];
}

/* The floor is harmless, and is what other tiles stand on, what no rule names, or what the examples have most
 * of; and between equals, what is drawn first. A game without one has blanks. */
static int choose_floor(const vg_palette *palette, const type_roles *roles) {
    vg_set all = vg_set_union(palette->things, palette->avatars);
    vg_set candidates = vg_set_without(palette->things, palette->barriers);
    int floor = VG_BLANK;
    double best = palette->example_count ? 1 + 6 * share_of(palette, VG_BLANK, VG_SIDES) : 0.25;
    VG_EACH_MEMBER(tile, &candidates) {
        vg_set types = vg_types_of_tile(palette->rules, tile);
        if (vg_sets_meet(types, vg_set_union(roles->active, roles->goals)))
            continue;
        double beneath = -1;
        VG_EACH_MEMBER(other, &all)
            beneath += vg_set_is_empty(vg_set_without(types, vg_types_of_tile(palette->rules, other)));
        double score = 3 * beneath / vg_set_count(all) + 2 * !vg_sets_meet(types, roles->involved) +
                       3 * share_of(palette, tile, VG_SIDES) - 0.01 * vg_set_count(types) -
                       1e-4 * vg_set_next(&types, 0);
        if (score > best) {
            best = score;
            floor = tile;
        }
    }
    return floor;
}

static int choose_wall(const vg_palette *palette, const type_roles *roles) {
    int wall = VG_NO_TILE;
    double best = 0;
    VG_EACH_MEMBER(tile, &palette->barriers) {
        vg_set types = vg_types_of_tile(palette->rules, tile);
        double score = 2 * vg_sets_meet(types, palette->rules->types[VG_WALL].subtypes) +
                       vg_sets_meet(types, roles->blocking) + (tile == 'w');
        for (int side = 0; side < VG_SIDES; side++)
            score += share_of(palette, tile, side);
        if (score > best) {
            best = score;
            wall = tile;
        }
    }
    return wall;
}

static void choose_sides(vg_palette *palette, const type_roles *roles) {
    /* Blank rows at the top or bottom of a file would be taken for empty lines. */
    bool is_walled = palette->example_count == 0 || palette->floor == VG_BLANK;
    vg_palette_set_border(palette, is_walled ? palette->wall : VG_NO_TILE);
    vg_set unfit = vg_tiles_with(palette->rules, vg_set_union(roles->active, roles->goals));
    vg_set candidates = vg_set_without(palette->things, unfit);
    for (int side = 0; side < VG_SIDES; side++)
        VG_EACH_MEMBER(tile, &candidates)
            if (share_of(palette, tile, side) > 0.6)
                palette->sides[side] = tile;
    for (int side = 0; side < VG_SIDES; side++)
        palette->gaps[side] =
            palette->sides[side] == palette->wall && share_of(palette, palette->floor, side) > 0.02;
}

static void choose_grounded(vg_palette *palette) {
    bool has_gravity = false;
    VG_EACH_TYPE(type, palette->rules->tiles[vg_set_next(&palette->avatars, 0)].types)
        has_gravity |= vg_class_does(&palette->rules->types[type], VG_FEELS_GROUND);
    if (!has_gravity && !(vg_game_source_texts(palette->game).script && vg_avatar_falls(palette)))
        return;
    int standing[VG_TILE_COUNT] = {0}, floating[VG_TILE_COUNT] = {0};
    VG_EACH(const vg_grid, grid, palette->examples, palette->example_count)
        for (int cell = 0; cell + grid->width < vg_grid_area(grid); cell++)
            (grid->tiles[cell + grid->width] == palette->floor ? floating : standing)[grid->tiles[cell]]++;
    palette->grounded = palette->avatars;
    VG_EACH_MEMBER(tile, &palette->things)
        if (standing[tile] > 4 * floating[tile])
            vg_set_add(&palette->grounded, tile);
}

/* A hazard that only a script emits is taken to be fatal. */
static bool sort_mechanics(vg_palette *palette, vg_errors *errors) {
    vg_mechanic_kinds kinds;
    if (!vg_classify_mechanics(&kinds, palette->game, errors))
        return false;
    palette->deeds = kinds.skills;
    palette->hazards = kinds.hazards;
    palette->fatal = vg_set_union(vg_fatal_mechanics(&palette->graph),
                                  vg_set_common(kinds.hazards, vg_unruled_mechanics(&palette->graph)));
    return true;
}

static void choose_size_and_pace(vg_palette *palette) {
    const vg_rules *rules = palette->rules;
    bool is_rich = vg_set_count(palette->things) > 10;
    int width = 0, height = 0;
    for (int i = 0; i < palette->example_count; i++) {
        width = vg_max(width, palette->examples[i].width);
        height = vg_max(height, palette->examples[i].height);
    }
    palette->width = vg_clamp(width ? width : INT_MAX, 6, is_rich ? 11 : 9);
    palette->height = vg_clamp(height ? height : INT_MAX, 5, is_rich ? 8 : 7);
    palette->tick_cost = vg_game_source_texts(palette->game).script ? SCRIPT_COST : 1;
    palette->pace = 1;
    VG_EACH_TYPE(type, rules->tiles[vg_set_next(&palette->avatars, 0)].types) {
        const vg_traits *traits = &rules->types[type].traits;
        if (vg_class_does(&rules->types[type], VG_IS_AVATAR) && traits->speed > 0)
            palette->pace =
                traits->continuous ? 4 : fmin(fmax(fmax(traits->cooldown, 1) / traits->speed, 1), 10);
    }
}

bool vg_palette_new(vg_palette *palette, const vg_game *game, vg_errors *errors) {
    *palette = (vg_palette){.game = game, .rules = vg_game_rules(game), .floor = VG_BLANK};
    if (!read_examples(palette, errors))
        return false;
    if (!vg_graph_build(&palette->graph, palette->rules, vg_game_mechanics(game), NULL))
        return vg_out_of_memory(errors);
    if (!sort_mechanics(palette, errors))
        return false;
    type_roles roles = find_roles(&palette->graph);
    sort_tiles(palette, &roles);
    if (vg_set_is_empty(palette->avatars))
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = palette->rules->path, .line = 1},
                         "no level character places an avatar; add one to the LevelMapping");
    vg_palette_set_floor(palette, choose_floor(palette, &roles));
    palette->wall = choose_wall(palette, &roles);
    choose_sides(palette, &roles);
    choose_size_and_pace(palette);
    choose_grounded(palette);
    return true;
}

void vg_palette_free(vg_palette *palette) {
    for (int i = 0; i < palette->example_count; i++)
        vg_grid_free(&palette->examples[i]);
    palette->example_count = 0;
    vg_graph_free(&palette->graph);
}

void vg_palette_set_floor(vg_palette *palette, int tile) {
    for (int side = 0; side < VG_SIDES; side++)
        if (palette->sides[side] == palette->floor)
            palette->sides[side] = tile;
    if (palette->floor != VG_BLANK)
        vg_set_add(&palette->things, palette->floor);
    palette->floor = tile;
    vg_set_remove(&palette->things, tile);
    vg_set_remove(&palette->barriers, tile);
    vg_set_remove(&palette->staples, tile);
}

void vg_palette_set_border(vg_palette *palette, int tile) {
    for (int side = 0; side < VG_SIDES; side++) {
        palette->sides[side] = tile == VG_NO_TILE ? palette->floor : tile;
        palette->gaps[side] = false;
    }
    if (tile != VG_NO_TILE && tile != palette->floor)
        palette->wall = tile;
}

vg_set vg_active_tiles(const vg_palette *palette) {
    const vg_rules *rules = palette->rules;
    vg_set named =
        vg_set_without(find_roles(&palette->graph).involved, vg_types_of_tile(rules, palette->floor));
    vg_set tiles =
        rules->has_script ? palette->things : vg_set_common(palette->things, vg_tiles_with(rules, named));
    if (palette->wall != VG_NO_TILE)
        vg_set_remove(&tiles, palette->wall);
    return tiles;
}

/* ---- Empty levels ---- */

int vg_palette_background(const vg_palette *palette, const vg_grid *grid, int cell) {
    int tile = palette->floor;
    for (int side = 0; side < VG_SIDES; side++)
        if (is_on_side(grid, cell, side) && palette->sides[side] != palette->floor && tile != palette->wall)
            tile = palette->sides[side];
    return tile;
}

bool vg_palette_is_fixed(const vg_palette *palette, const vg_grid *grid, int cell) {
    return vg_palette_background(palette, grid, cell) == palette->wall;
}

bool vg_palette_allows(const vg_palette *palette, const vg_grid *grid, int cell, int tile) {
    int background = vg_palette_background(palette, grid, cell);
    if (background == palette->wall)
        return false;
    return !vg_set_has(&palette->barriers, background) ||
           vg_set_is_empty(vg_set_without(vg_types_of_tile(palette->rules, background),
                                          vg_types_of_tile(palette->rules, tile)));
}

bool vg_palette_floats(const vg_palette *palette, const vg_grid *grid, int cell) {
    return vg_set_has(&palette->grounded, grid->tiles[cell]) && cell + grid->width < vg_grid_area(grid) &&
           !vg_set_has(&palette->barriers, grid->tiles[cell + grid->width]);
}

void vg_palette_clear(const vg_palette *palette, vg_grid *grid) {
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        grid->tiles[cell] = (uint8_t)vg_palette_background(palette, grid, cell);
}

static const char *glyph_of(const vg_palette *palette, int tile) {
    return palette->rules->tiles[tile].glyph ? palette->rules->tiles[tile].glyph : " ";
}

void vg_palette_write(const vg_palette *palette, vg_buffer *out) {
    vg_json_string(out, "floor", glyph_of(palette, palette->floor));
    VG_JSON_LIST(out, "border")
        for (int side = 0; side < VG_SIDES; side++)
            vg_json_string(out, NULL, glyph_of(palette, palette->sides[side]));
    uint64_t hash = 0;
    VG_EACH(const vg_grid, grid, palette->examples, palette->example_count)
        for (int cell = 0; cell < vg_grid_area(grid); cell++)
            hash = vg_mix(hash + grid->tiles[cell]);
    char text[48];
    snprintf(text, sizeof text, "%d, hash %08" PRIx32, palette->example_count, (uint32_t)hash);
    vg_json_string(out, "examples", text);
}
