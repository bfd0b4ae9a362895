/* The mechanic graph in a generator's terms: which tiles bring which sprites, and what sets a mechanic off.
 * These only guide a search: only the judge decides what holds in a level. */
#pragma once

#include "engine/engine.h"
#include "vgdl/graph.h"

vg_set vg_all_mechanics(const vg_game *game);

/* A type and its subtypes; none for VG_NO_TYPE, VG_EDGE and VG_TIME. */
vg_set vg_types_under(const vg_rules *rules, int type);
vg_set vg_types_of_tile(const vg_rules *rules, int tile);
vg_set vg_tiles_with(const vg_rules *rules, vg_set types);

enum {
    VG_MAX_CAUSES = 32
};

/* The links that can trigger a mechanic, cut down to the types that its patterns name. Returns how many. */
int vg_mechanic_causes(const vg_graph *graph, int mechanic, vg_link causes[VG_MAX_CAUSES]);

/* What the avatar's shots turn into, and what those make in turn: a planted flower and its peas. */
vg_set vg_helpers(const vg_graph *graph);

/* The mechanics that are a press of USE. */
vg_set vg_mechanics_of_use(const vg_game *game);

/* Those that no link can trigger, such as what only a script emits. The only hint of what one of them
 * requires is the types that its name or description mentions. */
vg_set vg_unruled_mechanics(const vg_graph *graph);
vg_set vg_types_mentioned(const vg_graph *graph, int mechanic);

/* Whether a termination waits for its sprites to go, rather than to appear. */
bool vg_counts_down(const vg_termination *termination);

/* The mechanics whose rules always lose the game. */
vg_set vg_fatal_mechanics(const vg_graph *graph);

/* The tiles, avatars aside, whose sprites or whose offspring bring on any of some hazards. */
vg_set vg_danger_tiles(const vg_graph *graph, vg_set hazards);
