/* A game with one mechanic's rules taken out. A level that forces a mechanic may only have put it in the way;
 * if the level cannot be won in this game either, the player depends on what the mechanic does. */
#pragma once

#include "engine/engine.h"

/* It has the tiles of the original, but not its mechanics. NULL if the mechanic has no rule of its own, as
 * with pressing USE, or if the rest is no game. */
vg_game *vg_game_without(const vg_game *game, int mechanic);
