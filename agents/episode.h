/* One agent playing one level to the end. The real state stays in here: the agent gets a copy whose generator
 * has been reseeded from the agent's own stream, so it cannot see the game's future draws. */
#pragma once

#include "agents/agent.h"

#include <stdatomic.h>

/* Any field may be left 0. */
typedef struct vg_episode_options {
    int64_t seed;        /* the game's, which goes in the replay: see vg_random_game_seed() */
    uint64_t agent_seed; /* of the agent's own stream, which never yields the game's draws, even if equal */
    vg_budget budget;
    int max_ticks;        /* the play stops here with the result VG_OPEN; 0 for the game's own limit */
    vg_tracking tracking; /* with a goal, VG_TRACK_NOTHING means VG_TRACK_APPLIED */
    vg_goal goal;
    const atomic_bool *stop; /* once this is set, the play stops after the move in hand */
} vg_episode_options;

enum {
    VG_MAX_FORFEIT = 400
};

typedef struct vg_episode {
    vg_replay replay;
    vg_set mechanics;  /* triggered, under the options' tracking */
    int ending;        /* as vg_state_ending() */
    int64_t simulated; /* ticks that the agent spent on planning */
    /* Why the agent gave up, or "". A forfeit counts as VG_LOSS, though its actions replay to VG_OPEN. */
    char forfeit[VG_MAX_FORFEIT];
} vg_episode;

/* False if memory ran out or the game's script failed, even if only in the agent's simulation. A lost or
 * forfeited game is a success. */
bool vg_play_episode(vg_agent *agent, const vg_level *level, const vg_episode_options *options,
                     vg_episode *episode, vg_errors *errors);

/* The same a move at a time, for a caller that shows the play. `episode` is kept up to date. Step only while
 * it is not over, and end each episode that began, even after a failure. `options->stop` is not looked at. */
bool vg_episode_begin(vg_agent *agent, const vg_level *level, const vg_episode_options *options,
                      vg_episode *episode, vg_errors *errors);
bool vg_episode_is_over(const vg_agent *agent, const vg_episode *episode);
bool vg_episode_step(vg_agent *agent, vg_episode *episode, vg_errors *errors);
void vg_episode_end(vg_agent *agent);

/* The state in which the agent's last episode ended, valid while its level lives and until the next one. */
const vg_state *vg_agent_final_state(const vg_agent *agent);
/* Likewise the simulated state in which the game's script failed, or NULL. */
const vg_state *vg_agent_simulated_fault(const vg_agent *agent);
