/* The files that the names of games and levels stand for. Paths that are made here last as long as the arena.
 */
#pragma once

#include "base/arena.h"

/* `game` itself, NAME/NAME.txt for a folder, or a game in the folder `bundled`, which may be NULL. NULL if
 * there is none. */
const char *vg_lookup_game(vg_arena *arena, const char *game, const char *bundled, vg_errors *errors);

/* The path of the level with this number beside a game's file, whether or not it exists. */
const char *vg_numbered_level(vg_arena *arena, const char *game_path, int number);

/* `level` is a file, or the number of one beside the game's. */
const char *vg_lookup_level(vg_arena *arena, const char *game_path, const char *level);
