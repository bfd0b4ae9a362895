/* The example levels that a generator learns from, with their legend. Every example is a full rectangle, and
 * each of its tiles is known to the legend. */
#pragma once

#include "generators/corpus/legend.h"

enum {
    VG_MAX_CORPUS_CELLS = 100 * 1000 * 1000
};

typedef struct vg_example {
    const char *path;
    int column, row; /* of a window's top left corner in the file's level, from 0 */
    vg_grid grid;
} vg_example;

/* Starts as {0}; then load its legend. */
typedef struct vg_corpus {
    vg_legend legend;
    bool is_lenient; /* a tile that the legend lacks gets a warning and no tags, where it would be an error */
    vg_example *examples;
    int count;
    size_t capacity, cells;
    vg_arena arena;
} vg_corpus;

/* Adds a level file, or the .txt files of a folder in order of name. */
bool vg_corpus_add(vg_corpus *corpus, const char *path, vg_errors *errors);
void vg_corpus_free(vg_corpus *corpus);

/* Warns if examples that are played from left to right differ in height. */
void vg_corpus_check_heights(const vg_corpus *corpus, vg_errors *errors);

/* Replaces the examples with the windows that slide over them in steps of `stride`. A window keeps to the
 * bottom of a level that is less than half as high again. A level too small for one is left out with a
 * warning, and it is an error if all are. */
bool vg_corpus_cut(vg_corpus *corpus, int width, int height, int stride, vg_errors *errors);

/* Of the examples' tiles and sizes, for a run's settings. */
uint64_t vg_corpus_hash(const vg_corpus *corpus);
uint64_t vg_grid_hash(const vg_grid *grid);
