/* Small scripted games, put together from a few lines each. */
#pragma once

#include "engine/engine.h"
#include "tests/support/files.h"

/* Each part is optional. The game always has walls, a `coin` (c), a `foe` group with a `bat` (b) and a
 * resource `key`; `sprites` can define `thing` (t) and replace the avatar. */
typedef struct scripted {
    const char *lua, *sprites, *rules, *terminations, *level, *mechanics;
} scripted;

/* NULL if the game is refused. */
vg_game *load_scripted(scripted parts, vg_errors *errors);
vg_state *start_scripted(scripted parts);

/* Plays a letter a tick: U, L, D, R, X for USE and a dot for NIL. */
vg_state *play_letters(vg_state *state, const char *letters);

/* What the script prints while the letters are played, each line followed by '|'. The script must not fail.
 */
const char *printed_by(scripted parts, const char *letters);

/* The error from loading the game, or else from playing the letters. There must be one. */
const char *error_from(scripted parts, const char *letters);

#define PRINTED(letters, ...) printed_by((scripted){__VA_ARGS__}, letters)
#define ERROR_FROM(letters, ...) error_from((scripted){__VA_ARGS__}, letters)
