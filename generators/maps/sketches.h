/* A list of maps, and its file: a map a line, as 64 digits. */
#pragma once

#include "base/buffer.h"
#include "generators/maps/sketch.h"

#define VG_SKETCHES_FILE "maps.txt"

enum {
    VG_MAX_SKETCHES = 10000000 /* in a file */
};

/* Starts as {0}. */
typedef struct vg_sketches {
    vg_sketch *maps;
    size_t count, capacity;
} vg_sketches;

/* False if memory ran out. */
bool vg_sketches_add(vg_sketches *list, vg_sketch map);
void vg_sketches_free(vg_sketches *list);

/* Adds a file's maps, feasible or not, to the list. */
bool vg_sketches_read(vg_sketches *list, const char *path, vg_errors *errors);
void vg_sketches_write(const vg_sketches *list, vg_buffer *out);

/* A map's line, with a NUL for its line end. */
void vg_sketch_digits(vg_sketch map, char digits[VG_SKETCH_CELLS + 1]);
