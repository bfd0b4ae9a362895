/* A heuristic made from the rules. It estimates the work left by adding up unmet subgoals, each level of them
 * worth less than the one above, down to the path distance to the nearest thing that can be done now. It also
 * sums a state up in a few hashes, by which a search tells a new situation from more of the same. */
#ifndef VG_AGENTS_HEURISTIC_HEURISTIC_H
#define VG_AGENTS_HEURISTIC_HEURISTIC_H

#include "agents/heuristic/distances.h"
#include "agents/planner.h"

enum {
    VG_MAX_AIMS = 24,
    VG_MAX_FEATURES = 32
};

typedef struct vg_appraisal {
    float cost;      /* roughly in steps of the avatar; less is better */
    float crowd;     /* the part of the cost that rises when enemies spawn, which is no fault of the plan */
    float clearance; /* cells to the nearest danger that moves, if the guide is wary */
    uint64_t stage;  /* what has been collected, killed and changed */
    uint64_t layout; /* where the things lie that the avatar has pushed or made */
    uint64_t place;  /* the avatar's cell */
    /* A sprite in a place. First comes the avatar, then what is in flight, then what makes up the layout. */
    uint64_t features[VG_MAX_FEATURES];
    int feature_count, moving_count;
} vg_appraisal;

typedef struct vg_aims {
    int items[VG_MAX_AIMS], count;
} vg_aims;

/* Starts as {0}. */
typedef struct vg_heuristic {
    vg_graph graph;
    vg_subgoals subgoals;
    vg_distances atlas;
    vg_sprite_cache scene;

    vg_aims wins;   /* any one of these wins the game */
    vg_aims wanted; /* all of these are to be met first */
    vg_aims duties; /* keep defeat away */
    int win_tick;   /* lasting this many ticks wins, or 0 */
    int deadline;   /* no later tick can win */
    int stride;     /* the avatar takes about this many ticks to make a move worth the name */
    bool has_health;
    bool score_decides; /* whether the game is won */
    bool is_wary;       /* of dangers that move; and it takes no interest in where other sprites wander */

    vg_group counted, held, laid_out, in_flight, wandering, dangers, sturdy;
    vg_group provoked; /* dangers that a collision makes and nothing removes */
    /* While an appraisal is made: */
    vg_set open_subgoals;
    int effort;
} vg_heuristic;

/* Reads the rules for the level of the planner's present state. False if memory ran out. */
bool vg_heuristic_begin(vg_heuristic *guide, const vg_planner *planner);
void vg_heuristic_free(vg_heuristic *guide);

/* Sets `guide->atlas.out_of_memory` if it runs out. */
void vg_heuristic_appraise(vg_heuristic *guide, const vg_state *state, vg_appraisal *appraisal);

/* The cost and crowd of the state that `guide->scene` is looking at. */
void vg_heuristic_estimate(vg_heuristic *guide, vg_appraisal *appraisal);

#endif
