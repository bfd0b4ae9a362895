/* A game, a separator and a level. What the readers accept is played in lockstep with a copy, a traced state
 * or the plain engine; the input's hash chooses which, and gives the seed and the actions. */
#include "base/random.h"
#include "base/text.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/lockstep.h"

#include <stdlib.h>
#include <string.h>

enum {
    TICKS = 40
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *game = vg_text_decode("game.txt", data, size, NULL);
    char *level = game ? strchr(game, FUZZ_SEPARATOR) : NULL;
    if (level) {
        *level++ = '\0';
        vg_random random = {vg_mix_bytes(0, data, size)};
        vg_replay replay = {.seed = vg_random_game_seed(&random), .ticks = TICKS};
        for (int tick = 0; tick < TICKS; tick++)
            replay.actions[tick] = (uint8_t)vg_random_below(&random, VG_ACTION_COUNT);
        lockstep played =
            play_in_lockstep((rival)vg_random_below(&random, RIVAL_COUNT), game, level, &replay);
        fuzz_require(!played.difference, played.difference);
    }
    free(game);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    return fuzz_mutate_game(data, size, room, seed, true);
}
