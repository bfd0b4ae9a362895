/* Any bytes as a level. One that is accepted must play, and must read back as it is written. */
#include "base/text.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

static void write_and_read(const vg_level *level) {
    const vg_rules *rules = vg_game_rules(vg_level_game(level));
    const vg_grid *grid = vg_level_grid(level);
    vg_buffer text = {0};
    vg_grid again;
    vg_grid_write(grid, rules, &text);
    fuzz_require(vg_grid_parse(&again, rules, "again.txt", text.data, NULL), "a written level is refused");
    fuzz_require(again.width == grid->width && again.height == grid->height &&
                     memcmp(again.tiles, grid->tiles, (size_t)grid->width * (size_t)grid->height) == 0,
                 "a written level reads back differently");
    vg_grid_free(&again);
    vg_buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    vg_errors *errors = vg_errors_new();
    char *text = vg_text_decode("level.txt", data, size, errors);
    vg_level *level = text ? vg_level_parse(fuzz_fixed_game(), "level.txt", text, errors) : NULL;
    fuzz_check_verdict(level, errors);
    if (level) {
        write_and_read(level);
        static vg_state *state; /* kept, because a new one is slow under AddressSanitizer */
        fuzz_require(state ? vg_state_reset(state, level, 1) : (state = vg_state_new(level, 1)) != NULL,
                     "out of memory");
        for (int action = 0; action < VG_ACTION_COUNT; action++)
            vg_state_step(state, (vg_action)action);
    }
    vg_level_free(level);
    free(text);
    return 0;
}
