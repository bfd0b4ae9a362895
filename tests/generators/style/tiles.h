/* Legends and levels for the tests of styles and of evolution. */
#pragma once

#include "generators/corpus/rows.h"
#include "generators/style/tileset.h"
#include "tests/support/pages.h"

#include <stdlib.h>

#define SIDE_LEGEND                                                                                          \
    "{\"tiles\": {\"-\": [\"empty\"], \"X\": [\"solid\", \"ground\"], \"S\": [\"solid\"], \"E\": "           \
    "[\"enemy\"],"                                                                                           \
    "\"o\": [\"collectable\"], \"<\": [\"solid\", \"top-left pipe\"], \">\": [\"solid\", \"top-right "       \
    "pipe\"],"                                                                                               \
    "\"[\": [\"solid\", \"left pipe\"], \"]\": [\"solid\", \"right pipe\"]}}"

#define TOP_LEGEND                                                                                           \
    "{\"view\": \"top\", \"tiles\": {\".\": [\"empty\"], \"#\": [\"solid\", \"wall\"], \"S\": [\"start\"],"  \
    "\"G\": [\"goal\"], \"e\": [\"enemy\"]}}"

/* Zeroed memory that lasts until the test ends, and is first given to `release`. */
static inline void *held(size_t size, void (*release)(void *)) {
    void *object = keep(calloc(1, size), free);
    return release ? keep(object, release) : object;
}

static inline void release_legend(void *legend) {
    vg_legend_free(legend);
}

static inline const vg_tileset *tiles_of(const char *legend_text) {
    vg_legend *legend = held(sizeof *legend, release_legend);
    vg_tileset *tileset = held(sizeof *tileset, NULL);
    cr_assert(vg_legend_read(legend, scratch_file("legend.json", legend_text), NULL));
    *tileset = vg_tileset_of(legend, NULL);
    return tileset;
}

static inline vg_grid *grid_of(const vg_tileset *tileset, const char *rows) {
    vg_grid *grid = held(sizeof *grid, NULL);
    cr_assert(
        vg_rows_parse(grid, &(vg_rows_format){.legend = tileset->legend}, "rows", text_of("%s", rows), NULL));
    keep(grid->tiles, free);
    return grid;
}

static inline double number_at(const cJSON *value, const char *path) {
    const char *text = json_at(value, path);
    cr_assert_str_not_empty(text, "there is no %s", path);
    return strtod(text, NULL);
}
