#include "generators/game/playback.h"

void vg_play_back_on(vg_state *state, const vg_replay *play, vg_watcher watcher) {
    vg_state_reset(state, vg_state_level(state), play->seed); /* cannot fail on the same level */
    vg_state_track(state, watcher.tracking);
    vg_state_observe(state, watcher.on_event, watcher.context);
    for (int tick = 0;; tick++) {
        if (watcher.on_state)
            watcher.on_state(watcher.context, state);
        if (tick >= play->ticks || vg_state_result(state) != VG_OPEN)
            break;
        vg_state_step(state, play->actions[tick]);
    }
    vg_state_observe(state, NULL, NULL);
}

bool vg_play_back(const vg_game *game, const vg_grid *grid, const vg_replay *play, vg_watcher watcher,
                  vg_errors *errors) {
    VG_OWNED(vg_level) level = vg_level_new(game, grid, errors);
    VG_OWNED(vg_state) state = level ? vg_state_new(level, play->seed) : NULL;
    if (state)
        vg_play_back_on(state, play, watcher);
    return state || (level && vg_out_of_memory(errors));
}
