/* An error of the game's script, or a forfeit of a user's agent, costs only the level that it happened on.
 * One of them is kept to report to the user: an error before a forfeit, and then the one with the
 * least seed, so that the choice does not depend on which thread had which level. */
#pragma once

#include "vgdl/grid.h"

typedef struct vg_play_error {
    vg_errors *problems; /* an error, or for a forfeit a warning */
    vg_grid grid;
    bool is_forfeit;
    uint64_t seed;
} vg_play_error;

static inline bool vg_play_error_goes_before(const vg_play_error *play_error, const vg_play_error *other) {
    return play_error->is_forfeit != other->is_forfeit ? other->is_forfeit : play_error->seed < other->seed;
}
