/* A plain engine to hold the fast one to. It shares the classes and effects, but every sprite has a record
 * and takes every turn, and each step tests every pair of sprites. */
#pragma once

#include "engine/engine.h"

/* Takes the fast paths out of a game, before any level is made for it. Its states take only reference_step.
 */
void reference_simplify(vg_game *game);

void reference_step(vg_state *state, vg_action action);
