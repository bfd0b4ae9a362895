/* Random games, drawn from the engine's own tables, so that a new class or effect joins in by itself. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

/* Adds the text of a game, and of a level for it. Nearly every game is accepted. */
void compose_game(uint64_t seed, vg_buffer *game, vg_buffer *level);
