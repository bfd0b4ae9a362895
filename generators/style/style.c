#include "generators/style/style.h"

#include "base/text.h"

static int find_glyph(const vg_legend *legend, uint32_t character) {
    if (character < VG_TILE_COUNT / 2)
        return vg_set_has(&legend->known, (int)character) ? (int)character : VG_NO_TILE;
    VG_EACH_MEMBER(tile, &legend->known) {
        const char *glyph = legend->tiles[tile].glyph;
        if (vg_utf8_next(&glyph) == character)
            return tile;
    }
    return VG_NO_TILE;
}

/* Whether most of an example's characters mean the same in the tile set. */
static bool is_native(const vg_profile_example *example, const vg_tileset *tileset) {
    int total = 0, same = 0;
    for (int category = 0; category < VG_CATEGORIES; category++)
        for (const char *glyphs = example->glyphs[category]; glyphs && *glyphs; total++) {
            int tile = find_glyph(tileset->legend, vg_utf8_next(&glyphs));
            same += tile != VG_NO_TILE && tileset->categories[tile] == category;
        }
    return 2 * same > total;
}

static bool redraw(vg_grid *grid, const vg_profile_example *example, const vg_tileset *tileset,
                   bool keeps_tiles) {
    if (!vg_grid_new(grid, example->width, example->height, (uint8_t)tileset->legend->empty))
        return false;
    for (int y = 0; y < example->height; y++) {
        const char *row = example->rows[y];
        for (int x = 0; x < example->width; x++) {
            uint32_t character = vg_utf8_next(&row);
            int tile = keeps_tiles ? find_glyph(tileset->legend, character) : VG_NO_TILE;
            if (tile == VG_NO_TILE)
                tile = tileset->typical[vg_profile_example_category(example, character)];
            grid->tiles[y * grid->width + x] = (uint8_t)tile;
        }
    }
    return true;
}

static void find_play_targets(vg_style *style, vg_errors *errors) {
    const vg_profile *profile = style->profile;
    const vg_game *game = style->tileset->legend->game;
    for (const vg_play_target *target = profile->play; game && target < profile->play + profile->play_count;
         target++) {
        int mechanic = vg_game_find_mechanic(game, target->mechanic);
        if (mechanic < 0) {
            vg_report(errors, VG_WARNING, (vg_place){0},
                      "the profile's \"play\" names '%s', which is no mechanic of this game; it is left out",
                      target->mechanic);
            continue;
        }
        vg_set_add(&style->mechanics, mechanic);
        style->times[mechanic] = target->times;
    }
}

bool vg_style_new(vg_style *style, const vg_profile *profile, const vg_tileset *tileset, vg_errors *errors) {
    *style = (vg_style){.profile = profile, .tileset = tileset};
    bool has_native = false;
    for (int i = 0; i < profile->example_count; i++)
        has_native |= is_native(&profile->examples[i], tileset);
    style->motifs = vg_motifs_start(tileset, has_native);
    for (int i = 0; i < profile->example_count; i++) {
        vg_grid *grid = &style->examples[style->example_count++];
        if (!redraw(grid, &profile->examples[i], tileset, is_native(&profile->examples[i], tileset)) ||
            !vg_motifs_learn(&style->motifs, grid))
            return vg_out_of_memory(errors);
    }
    find_play_targets(style, errors);
    return true;
}

void vg_style_free(vg_style *style) {
    for (int i = 0; i < style->example_count; i++)
        vg_grid_free(&style->examples[i]);
    style->example_count = 0;
    vg_motifs_free(&style->motifs);
}
