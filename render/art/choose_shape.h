/* Choosing the shape for a sprite type. Its name is tried first, then its image's name, then what it does in
 * the rules; a word is passed over if the rules contradict it, so an "enemyground" that kills is no floor. */
#pragma once

#include "render/art/shapes.h"
#include "vgdl/graph.h"

/* Fills `chosen` with a shape for each type. */
void vg_choose_shapes(const vg_graph *graph, const vg_shapes *shapes, const vg_shape **chosen);

/* What an avatar called "withkey" or "hasSword" carries, or NULL. */
const vg_shape *vg_carried_shape(const vg_type *type, const vg_shapes *shapes);
