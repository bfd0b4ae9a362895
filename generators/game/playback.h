/* Plays recorded actions again, to watch what they do. */
#pragma once

#include "engine/engine.h"

/* Either callback may be NULL. */
typedef struct vg_watcher {
    vg_tracking tracking;
    void (*on_event)(void *context, const vg_event *event);
    void (*on_state)(void *context, const vg_state *state); /* at the start, and after each tick */
    void *context;
} vg_watcher;

/* Plays a level until the actions run out or the game ends. False if it does not load or memory ran out. */
bool vg_play_back(const vg_game *game, const vg_grid *grid, const vg_replay *play, vg_watcher watcher,
                  vg_errors *errors);

/* The same on a state that already has the level, which it restarts and leaves at the end of the play. */
void vg_play_back_on(vg_state *state, const vg_replay *play, vg_watcher watcher);
