/* A mechanic in plain words, made from its rule. A sentence says what the player does, which follows from who
 * takes part, and what comes of it, which follows from the effect: "Push the boulder into the water" and "to
 * fill it". Sprites go by the names that the game's author gave them. */
#pragma once

#include "generators/game/palette.h"

/* Adds how to trigger a mechanic in a level, or how not to if it is a hazard, without a full stop. A clause
 * is the first part alone. Adds nothing if the mechanic has no rule. Returns whether the player has a hand in
 * it. */
bool vg_say_mechanic(const vg_palette *palette, const vg_grid *grid, int mechanic, bool is_hazard,
                     bool is_clause, vg_buffer *out);
