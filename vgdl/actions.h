/* Action files, in GVGAI's format: "SEED WON SCORE LAST_TICK", then an action a line. */
#pragma once

#include "base/buffer.h"
#include "vgdlab/vgdlab.h"

/* GVGAI ends every game after the tick numbered 2000. */
enum {
    VG_MAX_TICKS = 2001
};

/* One play of a level: enough to repeat it, and how it went. */
typedef struct vg_replay {
    int64_t seed;
    vg_result result;
    int64_t score;
    int ticks;
    uint8_t actions[VG_MAX_TICKS];
} vg_replay;

/* What the first line of a file claims. */
typedef struct vg_replay_claim {
    int line;
    bool won;
    double score;
    int64_t last_tick;
} vg_replay_claim;

/* Both fill in the seed, the actions and their number. `claim` may be NULL. */
bool vg_replay_read(vg_replay *replay, vg_replay_claim *claim, const char *path, vg_errors *errors);
bool vg_replay_parse(vg_replay *replay, vg_replay_claim *claim, const char *path, char *text,
                     vg_errors *errors);

void vg_replay_write(const vg_replay *replay, vg_buffer *out);
bool vg_replay_save(const vg_replay *replay, const char *path, vg_errors *errors);

/* Warns if a file's first line disagrees with how the replay went. */
void vg_replay_check_claim(const vg_replay *replay, const vg_replay_claim *claim, const char *path,
                           vg_errors *errors);

const char *vg_action_name(vg_action action); /* "ACTION_UP" */
const char *vg_result_name(vg_result result); /* "open", "win" or "loss" */
