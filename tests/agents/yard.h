/* One small game with a little of everything, and short ways to play it. All is freed when the test ends.
 *
 *     g goal    k key     d door, which takes a key    b box    o hole, which a box fills
 *     c coin    x spikes  ? a trap that springs half the time    m a monster that wanders
 */
#pragma once

#include "agents/episode.h"
#include "tests/support/files.h"

extern const char yard_rules[];

const vg_game *game_of(const char *vgdl);
const vg_level *level_of(const vg_game *game, const char *text);
const vg_level *yard(const char *text);
const vg_level *bundled_level(const char *name, int number);

/* The mechanics of the yard's rule with this text. */
vg_set mechanics_of(const vg_level *level, const char *rule);

vg_agent *agent_named(const char *name);
vg_episode play_with(vg_agent *agent, const vg_level *level, vg_episode_options options);
#define PLAY(name, level, ...) play_with(agent_named(name), (level), (vg_episode_options){__VA_ARGS__})

bool is_same_play(const vg_replay *a, const vg_replay *b);
/* Whether its actions and seed lead to its result and score, in just its number of ticks. */
bool replays_as_stated(const vg_level *level, const vg_replay *replay);
