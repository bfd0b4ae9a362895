/* Choosing the shape for a sprite type. Its name is tried first, then its image's name, then what it does in
 * the rules; a word is passed over if the rules contradict it, so an "enemyground" that kills is no floor. */
#ifndef VG_CLI_ART_CASTING_H
#define VG_CLI_ART_CASTING_H

#include "cli/art/shapes.h"
#include "vgdl/graph.h"

/* Fills `cast` with a shape for each type. */
void cli_cast_shapes(const vg_graph *graph, const cli_shapes *shapes, const cli_shape **cast);

/* What an avatar called "withkey" or "hasSword" carries, or NULL. */
const cli_shape *cli_carried_shape(const vg_type *type, const cli_shapes *shapes);

#endif
