/* Random games, drawn from the engine's own tables, so that a new class or effect joins in by itself. */
#ifndef TESTS_SUPPORT_COMPOSER_H
#define TESTS_SUPPORT_COMPOSER_H

#include "base/buffer.h"

#include <stdint.h>

/* Adds the text of a game, and of a level for it. Nearly every game is accepted. */
void compose_game(uint64_t seed, vg_buffer *game, vg_buffer *level);

#endif
