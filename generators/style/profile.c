#include "generators/style/profile.h"

#include "base/file.h"
#include "base/text.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A blend of two learnt profiles has room for the examples of both. */
enum {
    KEPT_SWATCHES = VG_MAX_SWATCHES / 4,
    KEPT_CELLS = 200 * 1000
};

vg_profile *vg_profile_new(vg_errors *errors) {
    vg_profile *profile = calloc(1, sizeof *profile);
    if (!profile) {
        vg_out_of_memory(errors);
        return NULL;
    }
    for (int measure = 0; measure < VG_MEASURES; measure++)
        profile->targets[measure] = NAN;
    return profile;
}

void vg_profile_free(vg_profile *profile) {
    if (profile)
        vg_arena_free(&profile->arena);
    free(profile);
}

int vg_swatch_category(const vg_swatch *swatch, uint32_t character) {
    for (int category = 0; category < VG_CATEGORIES; category++)
        for (const char *glyphs = swatch->glyphs[category]; glyphs && *glyphs;)
            if (vg_utf8_next(&glyphs) == character)
                return category;
    return -1;
}

/* ---- From examples ---- */

static const char *glyphs_of(vg_profile *profile, const vg_legend *legend, const uint8_t *tiles, int count) {
    vg_buffer text = {0};
    for (int i = 0; i < count; i++)
        vg_buffer_text(&text, legend->tiles[tiles[i]].glyph ? legend->tiles[tiles[i]].glyph : " ");
    profile->arena.failed |= text.failed;
    const char *kept = text.data ? vg_arena_text(&profile->arena, text.data, text.size) : NULL;
    vg_buffer_free(&text);
    return kept;
}

static void keep_swatch(vg_profile *profile, const vg_tileset *tileset, const vg_example *example) {
    const vg_grid *grid = &example->grid;
    const char *name = vg_path_name(example->path);
    vg_swatch *swatch = &profile->swatches[profile->swatch_count++];
    *swatch = (vg_swatch){.name = vg_arena_text(&profile->arena, name, strlen(name)),
                          .rows = VG_NEW(&profile->arena, const char *, grid->height),
                          .width = grid->width,
                          .height = grid->height};
    for (int y = 0; swatch->rows && y < grid->height; y++)
        swatch->rows[y] = glyphs_of(profile, tileset->legend, &grid->tiles[y * grid->width], grid->width);
    vg_set used = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        vg_set_add(&used, grid->tiles[cell]);
    for (int category = 0; category < VG_CATEGORIES; category++) {
        uint8_t tiles[VG_TILE_COUNT];
        int count = 0;
        VG_EACH_MEMBER(tile, &used)
            if (tileset->categories[tile] == category)
                tiles[count++] = (uint8_t)tile;
        swatch->glyphs[category] = glyphs_of(profile, tileset->legend, tiles, count);
    }
}

bool vg_profile_learn(vg_profile *profile, const vg_tileset *tileset, const vg_corpus *corpus,
                      vg_errors *errors) {
    double cells = 0;
    memset(profile->targets, 0, sizeof profile->targets);
    for (int i = 0; i < corpus->count; i++) {
        vg_features features = vg_features_of(tileset, &corpus->examples[i].grid);
        for (int measure = 0; measure < VG_MEASURES; measure++)
            profile->targets[measure] += features.values[measure] / corpus->count;
        for (int category = 0; category < VG_CATEGORIES; category++)
            profile->shares[category] += features.shares[category] / corpus->count;
        cells += vg_grid_area(&corpus->examples[i].grid);
    }
    profile->targets[VG_TILE_MIX] = profile->targets[VG_MOTIFS] = 1;
    int kept = (int)fmin(fmin(corpus->count, KEPT_SWATCHES), ceil(KEPT_CELLS / cells * corpus->count));
    for (int i = 0; i < kept; i++)
        keep_swatch(profile, tileset, &corpus->examples[(int64_t)i * corpus->count / kept]);
    return !profile->arena.failed || vg_out_of_memory(errors);
}

/* ---- From two others ---- */

static double between(double a, double b, double mix) {
    return isnan(a) ? b : isnan(b) ? a : a + (b - a) * mix;
}

static void blend_habit(vg_profile *blend, vg_habit habit, double mix) {
    int i = 0;
    while (i < blend->habit_count && strcmp(blend->habits[i].mechanic, habit.mechanic) != 0)
        i++;
    if (i < blend->habit_count)
        blend->habits[i].times = between(blend->habits[i].times, habit.times, mix);
    else if (i < VG_MAX_MECHANICS)
        blend->habits[blend->habit_count++] = habit;
}

/* The side with the larger share gives all its examples, and the other a part of its own. */
static void blend_swatches(vg_profile *blend, const vg_profile *from, const vg_profile *other, double share) {
    double part = other->swatch_count ? fmin(2 * share, 1) : 1;
    int count = (int)fmin(ceil(from->swatch_count * part), VG_MAX_SWATCHES / 2.0);
    for (int i = 0; i < count; i++)
        blend->swatches[blend->swatch_count++] = from->swatches[i * from->swatch_count / count];
}

void vg_profile_blend(vg_profile *blend, const vg_profile *a, const vg_profile *b, double mix) {
    for (int measure = 0; measure < VG_MEASURES; measure++)
        blend->targets[measure] = between(a->targets[measure], b->targets[measure], mix);
    double tile_mix = isnan(a->targets[VG_TILE_MIX]) ? 1 : isnan(b->targets[VG_TILE_MIX]) ? 0 : mix;
    for (int category = 0; category < VG_CATEGORIES; category++)
        blend->shares[category] = between(a->shares[category], b->shares[category], tile_mix);
    for (int i = 0; i < a->habit_count; i++)
        blend_habit(blend, a->habits[i], 0);
    for (int i = 0; i < b->habit_count; i++)
        blend_habit(blend, b->habits[i], mix);
    blend_swatches(blend, a, b, 1 - mix);
    blend_swatches(blend, b, a, mix);
}
