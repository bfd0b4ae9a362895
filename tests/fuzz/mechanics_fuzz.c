/* Any bytes as a mechanics file. */
#include "engine/core/game.h"
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("mechanics.json", 0);
    fuzz_require(write(file, data, size) == (ssize_t)size, "cannot write a file in memory");
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    const vg_game *game = fuzz_fixed_game();
    vg_mechanics mechanics = {0};
    vg_errors *errors = vg_errors_new();
    fuzz_check_verdict(vg_mechanics_read(&mechanics, path, &game->rules, &game->vocabulary, errors), errors);
    vg_mechanics_free(&mechanics);
    close(file);
    return 0;
}
