/* A heuristic made from the rules. It estimates the work left by adding up unmet subgoals, each level of them
 * worth less than the one above, down to the path distance to the nearest thing that can be done now. It also
 * sums a state up in a few hashes, by which a search tells a new situation from more of the same. */
#pragma once

#include "agents/heuristic/distances.h"
#include "agents/planner.h"

enum {
    VG_MAX_AIMS = 24,
    VG_MAX_FEATURES = 32
};

typedef struct vg_state_estimate {
    float cost;         /* roughly in steps of the avatar; less is better */
    float spawned_cost; /* the part of the cost that spawning raises, whatever the plan */
    float clearance;    /* cells to the nearest danger that moves, if `avoids_danger` */
    uint64_t stage;     /* what has been collected, killed and changed */
    uint64_t layout;    /* where the things lie that the avatar has pushed or made */
    uint64_t place;     /* the avatar's cell */
    /* A sprite in a place. First comes the avatar, then what is in flight, then what makes up the layout. */
    uint64_t features[VG_MAX_FEATURES];
    int feature_count, moving_count;
} vg_state_estimate;

typedef struct vg_aims {
    int items[VG_MAX_AIMS], count;
} vg_aims;

/* Starts as {0}. */
typedef struct vg_heuristic {
    vg_graph graph;
    vg_subgoals subgoals;
    vg_distances distances;
    vg_sprite_cache sprites;

    vg_aims wins;     /* any one of these wins the game */
    vg_aims wanted;   /* all of these are to be met first */
    vg_aims defences; /* meeting these puts off a loss */
    int win_tick;     /* lasting this many ticks wins, or 0 */
    int deadline;     /* no later tick can win */
    int stride;       /* the avatar takes about this many ticks to move half a cell */
    bool has_health;
    bool score_decides; /* whether the game is won */
    bool avoids_danger; /* that moves; where other sprites wander is then no feature */

    vg_group counted, held, laid_out, in_flight, wandering, dangers, woundable;
    vg_group provoked; /* dangers that a collision makes and nothing removes */
    /* While a state is evaluated: */
    vg_set open_subgoals;
    int effort;
} vg_heuristic;

/* Reads the rules for the level of the planner's present state. False if memory ran out. */
bool vg_heuristic_begin(vg_heuristic *heuristic, const vg_planner *planner);
void vg_heuristic_free(vg_heuristic *heuristic);

/* Sets `heuristic->distances.out_of_memory` if it runs out. */
void vg_heuristic_evaluate(vg_heuristic *heuristic, const vg_state *state, vg_state_estimate *estimate);

/* Fills in the costs of the state in `heuristic->sprites`. */
void vg_heuristic_cost(vg_heuristic *heuristic, vg_state_estimate *estimate);
