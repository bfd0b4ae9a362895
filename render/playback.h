/* A play that can be wound back and forth and taken over, with a tally of its mechanics. The state is always
 * what the replay's first actions lead to, so going back plays them again and needs no history. */
#pragma once

#include "engine/engine.h"

enum {
    VG_MAX_PRINTED = 200
};

typedef struct vg_mechanic_tally {
    int mechanic;
    int times; /* ticks in which it fired */
    int last;  /* how many ticks had been played after the latest of them */
} vg_mechanic_tally;

/* It must stay at one address while it is open. */
typedef struct vg_playback {
    vg_state *state;
    vg_replay replay; /* may run on past the state */
    vg_tracking tracking;
    vg_mechanic_tally tallies[VG_MAX_MECHANICS]; /* in the order that they first fired */
    int tally_count;
    vg_set firing;
    char printed[VG_MAX_PRINTED]; /* the last thing that the game's script printed, or "" */
    int printed_tick;
} vg_playback;

/* Starts before the first tick. Close `playback` whether or not this succeeds. */
bool vg_playback_open(vg_playback *playback, const vg_level *level, const vg_replay *replay,
                      vg_tracking tracking, vg_errors *errors);
void vg_playback_close(vg_playback *playback);

/* Plays the next action. False if there is none, or the game is over. */
bool vg_playback_step(vg_playback *playback);

/* Goes as near as it can to having played this many ticks. */
void vg_playback_seek(vg_playback *playback, int ticks);

/* Plays an action in place of the rest of the replay. */
void vg_playback_act(vg_playback *playback, vg_action action);

/* The play up to the state, with its result and score. */
vg_replay vg_playback_so_far(const vg_playback *playback);

/* The types that have a living sprite now. */
vg_set vg_playback_types(const vg_playback *playback);

/* Where a window onto a level starts, along one axis. It stays at `start` until `player` nears its edge. */
int vg_window_start(int start, int window, int level, int player);
