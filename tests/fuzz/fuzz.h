/* What the fuzz targets share. */
#pragma once

#include "engine/engine.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

/* Stands between a game and its level in one input. */
enum {
    FUZZ_SEPARATOR = '\f'
};

/* Stops the fuzzer, which then saves the input. */
void fuzz_require(bool holds, const char *what);

/* A refusal must come with an error, an acceptance with none, and each problem with its file and line. Frees
 * the list. */
void fuzz_check_verdict(bool accepted, vg_errors *errors);

/* Changing bytes seldom makes a new valid game, so this also takes whole games and single lines from the
 * composer. */
size_t fuzz_mutate_game(uint8_t *data, size_t size, size_t room, unsigned seed, bool with_level);

/* A game with tiles of every sort. It lives for as long as the process. */
const vg_game *fuzz_fixed_game(void);
