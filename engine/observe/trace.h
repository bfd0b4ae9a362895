/* Playing a replay again, and writing what happened as JSON Lines. docs/formats.md describes the lines. */
#pragma once

#include "engine/engine.h"

typedef struct vg_trace {
    vg_tracking tracking;
    bool with_sprites;
    const char *forfeit; /* if not NULL, why the agent gave up, which makes an open game a loss */
    bool is_unwinnable;  /* proved so, which the outcome then says */
    vg_buffer *lines;    /* if not NULL, gets a line for each tick and then the outcome */
    vg_buffer *outcome;  /* if not NULL, gets the outcome's line alone */
    vg_set mechanics;    /* filled in */
} vg_trace;

/* Plays the actions until they run out or the game ends, and sets the replay's result, score and ticks. */
bool vg_trace_replay(const vg_level *level, vg_replay *replay, vg_trace *trace, vg_errors *errors);

/* GVGAI asks a dead avatar for no actions, so its files stop short of a game that goes on without one. This
 * adds the missing ticks, up to the last that the file claims. */
bool vg_replay_wait_out_death(const vg_level *level, vg_replay *replay, int64_t last_tick, vg_errors *errors);

/* The sum of the FNV-1a hashes of "NAME X Y" over all living sprites. */
uint32_t vg_state_digest(const vg_state *state);

/* Writes the names in a set as a JSON list. */
void vg_json_mechanics(vg_buffer *out, const char *key, const vg_game *game, vg_set mechanics);
