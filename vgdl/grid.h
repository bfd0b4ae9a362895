/* A level as a rectangle of tiles: what level files hold and what generators edit. */
#pragma once

#include "base/buffer.h"
#include "vgdl/rules.h"

enum {
    VG_MAX_SIDE = 2000,
    VG_MAX_CELLS = 500 * 500
};

typedef struct vg_grid {
    int width, height;
    uint8_t *tiles; /* [height][width] */
} vg_grid;

/* A grid full of one tile, and a copy. Both return false if memory ran out. */
bool vg_grid_new(vg_grid *grid, int width, int height, uint8_t tile);
bool vg_grid_clone(vg_grid *grid, const vg_grid *from);
void vg_grid_free(vg_grid *grid);

/* Parses the decoded text of a level file, and checks it against the game. */
bool vg_grid_parse(vg_grid *grid, const vg_rules *rules, const char *path, const char *text,
                   vg_errors *errors);

/* Adds the text of a level file that GVGAI opens. */
void vg_grid_write(const vg_grid *grid, const vg_rules *rules, vg_buffer *out);
