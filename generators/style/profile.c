#include "generators/style/profile.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/text.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A blend of two learnt profiles has room for the examples of both. */
enum {
    KEPT_EXAMPLES = VG_MAX_PROFILE_EXAMPLES / 4,
    KEPT_CELLS = 200 * 1000
};

vg_profile *vg_profile_new(vg_errors *errors) {
    vg_profile *profile = vg_allocate(1, sizeof *profile, errors);
    if (!profile)
        return NULL;
    for (int measure = 0; measure < VG_MEASURES; measure++)
        profile->targets[measure] = NAN;
    return profile;
}

void vg_profile_free(vg_profile *profile) {
    if (profile)
        vg_arena_free(&profile->arena);
    free(profile);
}

int vg_profile_example_category(const vg_profile_example *example, uint32_t character) {
    for (int category = 0; category < VG_CATEGORIES; category++)
        for (const char *glyphs = example->glyphs[category]; glyphs && *glyphs;)
            if (vg_utf8_next(&glyphs) == character)
                return category;
    return -1;
}

/* ---- From examples ---- */

static const char *glyphs_of(vg_profile *profile, const vg_legend *legend, const uint8_t *tiles, int count) {
    VG_SCOPED(vg_buffer) text = {0};
    for (int i = 0; i < count; i++)
        vg_buffer_text(&text, vg_legend_glyph(legend, tiles[i]));
    profile->arena.failed |= text.failed;
    return text.data ? vg_arena_text(&profile->arena, text.data, text.size) : NULL;
}

static void keep_example(vg_profile *profile, const vg_tileset *tileset, const vg_example *example) {
    const vg_grid *grid = &example->grid;
    const char *name = vg_path_name(example->path);
    vg_profile_example *kept = &profile->examples[profile->example_count++];
    *kept = (vg_profile_example){.name = vg_arena_text(&profile->arena, name, strlen(name)),
                                 .rows = VG_NEW(&profile->arena, const char *, grid->height),
                                 .width = grid->width,
                                 .height = grid->height};
    for (int y = 0; kept->rows && y < grid->height; y++)
        kept->rows[y] = glyphs_of(profile, tileset->legend, &grid->tiles[y * grid->width], grid->width);
    vg_set used = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        vg_set_add(&used, grid->tiles[cell]);
    for (int category = 0; category < VG_CATEGORIES; category++) {
        uint8_t tiles[VG_TILE_COUNT];
        int count = 0;
        VG_EACH_MEMBER(tile, &used)
            if (tileset->categories[tile] == category)
                tiles[count++] = (uint8_t)tile;
        kept->glyphs[category] = glyphs_of(profile, tileset->legend, tiles, count);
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
    int kept = (int)fmin(vg_min(corpus->count, KEPT_EXAMPLES), ceil(KEPT_CELLS / cells * corpus->count));
    for (int i = 0; i < kept; i++)
        keep_example(profile, tileset, &corpus->examples[(int64_t)i * corpus->count / kept]);
    return !profile->arena.failed || vg_out_of_memory(errors);
}

/* ---- From two others ---- */

static double between(double a, double b, double mix) {
    return isnan(a) ? b : isnan(b) ? a : a + (b - a) * mix;
}

static void blend_play_target(vg_profile *blend, vg_play_target target, double mix) {
    int i = 0;
    while (i < blend->play_count && strcmp(blend->play[i].mechanic, target.mechanic) != 0)
        i++;
    if (i < blend->play_count)
        blend->play[i].times = between(blend->play[i].times, target.times, mix);
    else if (i < VG_MAX_MECHANICS)
        blend->play[blend->play_count++] = target;
}

/* The side with the larger share gives all its examples, and the other a part of its own. */
static void blend_examples(vg_profile *blend, const vg_profile *from, const vg_profile *other, double share) {
    double part = other->example_count ? fmin(2 * share, 1) : 1;
    int count = vg_min((int)ceil(from->example_count * part), VG_MAX_PROFILE_EXAMPLES / 2);
    for (int i = 0; i < count; i++)
        blend->examples[blend->example_count++] = from->examples[i * from->example_count / count];
}

void vg_profile_blend(vg_profile *blend, const vg_profile *a, const vg_profile *b, double mix) {
    for (int measure = 0; measure < VG_MEASURES; measure++)
        blend->targets[measure] = between(a->targets[measure], b->targets[measure], mix);
    double tile_mix = isnan(a->targets[VG_TILE_MIX]) ? 1 : isnan(b->targets[VG_TILE_MIX]) ? 0 : mix;
    for (int category = 0; category < VG_CATEGORIES; category++)
        blend->shares[category] = between(a->shares[category], b->shares[category], tile_mix);
    for (int i = 0; i < a->play_count; i++)
        blend_play_target(blend, a->play[i], 0);
    for (int i = 0; i < b->play_count; i++)
        blend_play_target(blend, b->play[i], mix);
    blend_examples(blend, a, b, 1 - mix);
    blend_examples(blend, b, a, mix);
}
