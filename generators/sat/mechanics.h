/* What a mechanic implies about tiles. A level needs a tile from each of some sets for the mechanic to occur.
 * Where the rules settle that, the sets are hard constraints. Where a script or a timer is involved they are
 * soft, and come from the rules or from watching the examples played. */
#pragma once

#include "generators/sat/problem.h"

enum {
    VG_MAX_REQUIRED_SETS = 4
};

typedef struct vg_required_tiles {
    int mechanic;
    vg_set sets[VG_MAX_REQUIRED_SETS]; /* the set that is rarest in the examples comes first */
    int count;
    bool are_certain;
} vg_required_tiles;

bool vg_find_required_tiles(vg_required_tiles *required, const vg_problem *problem, int mechanic,
                            vg_judge *judge, vg_errors *errors);

/* Adds what the game and the brief's show, need and avoid imply. */
bool vg_problem_follow_brief(vg_problem *problem, vg_judge *judge, vg_errors *errors);

/* Requires that the win triggers the mechanic so many times. */
void vg_problem_limit_triggers(vg_problem *problem, const vg_required_tiles *required, vg_range times);

/* Whether the game can start on a grid, which may be a window that has lost its avatar. */
bool vg_is_playable(const vg_game *game, const vg_grid *grid);
