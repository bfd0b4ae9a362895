/* The work that an analysis has done, and who is watching it. Work is counted, not timed, so a result does
 * not depend on the machine. Its unit is one tick of a small level without a script. */
#pragma once

#include "base/numbers.h"
#include "engine/engine.h"

#include <stdatomic.h>

/* Any field may be left 0. */
typedef struct vg_effort {
    int64_t spent;
    int64_t limit;           /* every search gives up once this much is spent, */
    const atomic_bool *stop; /* or once this is set */
    void (*report)(void *context, int64_t spent);
    void *context;
} vg_effort;

static inline bool vg_effort_is_over(const vg_effort *effort) {
    return (effort->limit > 0 && effort->spent >= effort->limit) || (effort->stop && *effort->stop);
}

/* Returns whether to go on. */
static inline bool vg_effort_spend(vg_effort *effort, int64_t work) {
    effort->spent += work;
    if (effort->report)
        effort->report(effort->context, effort->spent);
    return !vg_effort_is_over(effort);
}

/* The work of copying a state of some bytes, playing a tick and hashing the result. */
static inline int64_t vg_work_for_size(const vg_level *level, size_t size) {
    enum {
        BYTES_A_UNIT = 2048,
        SCRIPT_FACTOR = 3,
        TICK_HOOK_FACTOR = 6
    };
    const vg_game *game = vg_level_game(level);
    int factor = !vg_game_rules(game)->has_script ? 1
                 : vg_game_has_tick_hook(game)    ? TICK_HOOK_FACTOR
                                                  : SCRIPT_FACTOR;
    return (1 + (int64_t)size / BYTES_A_UNIT) * factor;
}

static inline int64_t vg_level_tick_work(const vg_level *level) {
    return vg_work_for_size(level, vg_level_start_size(level));
}

/* Of the tick that the state has just played. */
static inline int64_t vg_tick_work(const vg_state *state) {
    enum {
        PAIRS_A_UNIT = 32
    };
    int64_t heap = vg_state_excess_sprites(state);
    int64_t usual = vg_work_for_size(vg_state_level(state), vg_state_size(state));
    return vg_max(usual, vg_state_last_tick_cost(state)) + heap * heap / PAIRS_A_UNIT;
}
