/* Any bytes as a game file: decoded, parsed, given mechanics and compiled. */
#include "base/text.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    vg_errors *errors = vg_errors_new();
    char *text = vg_text_decode("game.txt", data, size, errors);
    vg_game *game = text ? vg_game_parse("game.txt", text, errors) : NULL;
    fuzz_check_verdict(game, errors);
    vg_game_free(game);
    free(text);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    return fuzz_mutate_game(data, size, room, seed, false);
}
