/* States as RGB pixels. Sprites are painted once for each size and direction, and copied from then on. */
#pragma once

#include "engine/engine.h"

/* It belongs to one thread at a time. */
typedef struct vgpy_painter vgpy_painter;

/* `cell` is a cell's side in pixels. */
vgpy_painter *vgpy_painter_new(const vg_game *game, int cell, vg_errors *errors);
void vgpy_painter_free(vgpy_painter *painter);

/* Fills [height * cell][width * cell][3], with the level at the top left and black beyond it. False if memory
 * ran out. */
bool vgpy_paint(vgpy_painter *painter, const vg_state *state, int width, int height, uint8_t *out);
