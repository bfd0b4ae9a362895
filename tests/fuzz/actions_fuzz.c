/* Any bytes as an action file. One that is accepted must read back as it is written. */
#include "base/text.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

static void write_and_read(const vg_replay *replay) {
    vg_buffer text = {0};
    vg_replay again;
    vg_replay_write(replay, &text);
    fuzz_require(vg_replay_parse(&again, NULL, "again.actions", text.data, NULL),
                 "a written file is refused");
    fuzz_require(again.seed == replay->seed && again.ticks == replay->ticks &&
                     memcmp(again.actions, replay->actions, (size_t)replay->ticks) == 0,
                 "a written file reads back differently");
    vg_buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    vg_errors *errors = vg_errors_new();
    char *text = vg_text_decode("play.actions", data, size, errors);
    vg_replay replay;
    vg_replay_claim claim;
    bool accepted = text && vg_replay_parse(&replay, &claim, "play.actions", text, errors);
    if (accepted) {
        vg_replay_check_claim(&replay, &claim, "play.actions", errors);
        write_and_read(&replay);
    }
    fuzz_check_verdict(accepted, errors);
    free(text);
    return 0;
}
