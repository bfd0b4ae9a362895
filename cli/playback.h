/* A play that can be wound back and forth and taken over, with a tally of its mechanics. The state is always
 * what the replay's first actions lead to, so going back plays them again and needs no history. */
#ifndef VG_CLI_PLAYBACK_H
#define VG_CLI_PLAYBACK_H

#include "engine/engine.h"

enum {
    CLI_MAX_PRINTED = 200
};

typedef struct cli_tally {
    int mechanic;
    int times; /* ticks in which it fired */
    int last;  /* how many ticks had been played after the latest of them */
} cli_tally;

/* It must stay at one address while it is open. */
typedef struct cli_playback {
    vg_state *state;
    vg_replay replay; /* may run on past the state */
    vg_tracking tracking;
    cli_tally tallies[VG_MAX_MECHANICS]; /* in the order that they first fired */
    int tally_count;
    vg_set firing;
    char printed[CLI_MAX_PRINTED]; /* the last thing that the game's script printed, or "" */
    int printed_tick;
} cli_playback;

/* Starts before the first tick. Close `playback` whether or not this succeeds. */
bool cli_playback_open(cli_playback *playback, const vg_level *level, const vg_replay *replay,
                       vg_tracking tracking, vg_errors *errors);
void cli_playback_close(cli_playback *playback);

/* Plays the next action. False if there is none, or the game is over. */
bool cli_playback_step(cli_playback *playback);

/* Goes as near as it can to having played this many ticks. */
void cli_playback_seek(cli_playback *playback, int ticks);

/* Plays an action in place of the rest of the replay. */
void cli_playback_act(cli_playback *playback, vg_action action);

/* The play up to the state, with its result and score. */
vg_replay cli_playback_so_far(const cli_playback *playback);

/* The types that have a living sprite now. */
vg_set cli_playback_types(const cli_playback *playback);

/* Where a window onto a level starts, along one axis. It stays at `start` until `player` nears its edge. */
int cli_window_start(int start, int window, int level, int player);

#endif
