/* The local patterns of some examples. A template has one or two shapes, and a pattern is the tiles that a
 * shape covers at some place in an example, where everything outside the level is the void tile. A level is
 * in the examples' style if each shape covers a known pattern at every place. */
#pragma once

#include "base/table.h"
#include "generators/corpus/corpus.h"

enum {
    VG_VOID = 0,
    VG_MAX_PATTERN_SHAPES = 2,
    VG_MAX_STRIPS = 7,
    VG_MAX_STRIP_HEIGHT = 3,
    VG_MAX_SHAPE_CELLS = 13
};

/* A shape is made of upright strips of cells. A pattern lists its tiles strip by strip, from the top. */
typedef struct vg_pattern_shape {
    int width, height, strip_count;
    struct vg_strip {
        int x, y, height;
    } strips[VG_MAX_STRIPS];
    /* How it is encoded: "01>2" says that what strips 0 and 1 hold limits what strip 2 may hold. */
    const char *rules;
} vg_pattern_shape;

typedef struct vg_template {
    const char *name;
    int side;   /* of the least level that it fits */
    int margin; /* how far a shape may stick out of the level */
    int shape_count;
    vg_pattern_shape shapes[VG_MAX_PATTERN_SHAPES];
} vg_template;

const vg_template *vg_template_find(const char *name, vg_errors *errors);

typedef struct vg_patterns {
    const vg_template *template;
    vg_set tiles; /* that the examples have */
    struct vg_pattern_list {
        int cell_count;
        struct vg_shape_cell {
            int x, y;
        } cells[VG_MAX_SHAPE_CELLS];
        uint8_t (*items)[VG_MAX_SHAPE_CELLS];
        size_t count, capacity;
        vg_table known;
    } of_shape[VG_MAX_PATTERN_SHAPES];
} vg_patterns;

/* False if memory ran out. Free the patterns either way. */
bool vg_patterns_learn(vg_patterns *patterns, const vg_template *template, const vg_corpus *corpus);
void vg_patterns_free(vg_patterns *patterns);
int vg_patterns_count(const vg_patterns *patterns);

typedef struct vg_area {
    int x, y, width, height;
} vg_area;

/* How many of the places that touch an area hold an unknown pattern. Counting stops once it passes `most`. */
int vg_patterns_broken(const vg_patterns *patterns, const vg_grid *grid, vg_area area, int most);
