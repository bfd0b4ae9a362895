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
static bool is_native(const vg_swatch *swatch, const vg_tileset *tileset) {
    int total = 0, same = 0;
    for (int category = 0; category < VG_CATEGORIES; category++)
        for (const char *glyphs = swatch->glyphs[category]; glyphs && *glyphs; total++) {
            int tile = find_glyph(tileset->legend, vg_utf8_next(&glyphs));
            same += tile != VG_NO_TILE && tileset->categories[tile] == category;
        }
    return 2 * same > total;
}

static bool redraw(vg_grid *grid, const vg_swatch *swatch, const vg_tileset *tileset, bool keeps_tiles) {
    if (!vg_grid_new(grid, swatch->width, swatch->height, (uint8_t)tileset->legend->empty))
        return false;
    for (int y = 0; y < swatch->height; y++) {
        const char *row = swatch->rows[y];
        for (int x = 0; x < swatch->width; x++) {
            uint32_t character = vg_utf8_next(&row);
            int tile = keeps_tiles ? find_glyph(tileset->legend, character) : VG_NO_TILE;
            if (tile == VG_NO_TILE)
                tile = tileset->typical[vg_swatch_category(swatch, character)];
            grid->tiles[y * grid->width + x] = (uint8_t)tile;
        }
    }
    return true;
}

static void find_habits(vg_style *style, vg_errors *errors) {
    const vg_profile *profile = style->profile;
    const vg_game *game = style->tileset->legend->game;
    for (const vg_habit *habit = profile->habits; game && habit < profile->habits + profile->habit_count;
         habit++) {
        int mechanic = vg_game_find_mechanic(game, habit->mechanic);
        if (mechanic < 0) {
            vg_report(errors, VG_WARNING, (vg_place){0},
                      "the profile's \"play\" names '%s', which is no mechanic of this game; it is left out",
                      habit->mechanic);
            continue;
        }
        vg_set_add(&style->habits, mechanic);
        style->times[mechanic] = habit->times;
    }
}

bool vg_style_new(vg_style *style, const vg_profile *profile, const vg_tileset *tileset, vg_errors *errors) {
    *style = (vg_style){.profile = profile, .tileset = tileset};
    bool has_native = false;
    for (int i = 0; i < profile->swatch_count; i++)
        has_native |= is_native(&profile->swatches[i], tileset);
    style->motifs = vg_motifs_start(tileset, has_native);
    for (int i = 0; i < profile->swatch_count; i++) {
        vg_grid *example = &style->examples[style->example_count++];
        if (!redraw(example, &profile->swatches[i], tileset, is_native(&profile->swatches[i], tileset)) ||
            !vg_motifs_learn(&style->motifs, example))
            return vg_out_of_memory(errors);
    }
    find_habits(style, errors);
    return true;
}

void vg_style_free(vg_style *style) {
    for (int i = 0; i < style->example_count; i++)
        vg_grid_free(&style->examples[i]);
    style->example_count = 0;
    vg_motifs_free(&style->motifs);
}
