/* What a mechanic implies about tiles. Its props are sets of tiles, and a level needs a tile of each set for
 * the mechanic to occur. Where the rules settle that, the props are demands. Where a script or a timer has a
 * say they are wishes, which come from the rules or from watching the examples played. */
#ifndef VG_GENERATORS_SAT_MECHANICS_H
#define VG_GENERATORS_SAT_MECHANICS_H

#include "generators/sat/problem.h"

enum {
    VG_MAX_PROPS = 4
};

typedef struct vg_props {
    int mechanic;
    vg_set sets[VG_MAX_PROPS]; /* the set that is rarest in the examples comes first */
    int count;
    bool are_certain;
} vg_props;

bool vg_props_find(vg_props *props, const vg_problem *problem, int mechanic, vg_judge *judge,
                   vg_errors *errors);

/* Adds what the game and the brief's show, need and avoid imply. */
bool vg_problem_follow_brief(vg_problem *problem, vg_judge *judge, vg_errors *errors);

/* Demands that the win triggers the mechanic so many times. */
void vg_problem_add_tally(vg_problem *problem, const vg_props *props, vg_range times);

/* Whether the game can start on a grid, which may be a window that has lost its avatar. */
bool vg_is_playable(const vg_game *game, const vg_grid *grid);

typedef struct vg_sighting {
    int mechanic;
    int times;    /* events that count for it */
    vg_set types; /* that take part in them */
} vg_sighting;

/* Repeats a play that the judge has found, and fills in a sighting that has its mechanic. */
bool vg_watch_play(const vg_brief *brief, const vg_grid *grid, const vg_replay *play, vg_sighting *sighting,
                   vg_errors *errors);

#endif
