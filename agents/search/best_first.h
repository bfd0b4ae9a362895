/* Best-first search over states, each visited once, which can be paused and taken up again. A heuristic read
 * from the rules is often wrong, so three queues take turns: one trusts the heuristic, one prefers states
 * that show something new, and one goes breadth first. All three put off a state that looks like many before
 * it.
 *
 * The search follows the generator in its root, so in a game with chance it sees one possible future. */
#pragma once

#include "agents/heuristic/heuristic.h"
#include "agents/search/incremental_table.h"
#include "agents/search/state_cache.h"
#include "base/heap.h"

/* Actions, one for each tick. */
typedef struct vg_plan {
    uint8_t actions[VG_MAX_TICKS];
    int length;
} vg_plan;

typedef struct vg_search_options {
    size_t memory;          /* in bytes, for stored states; it also bounds the number of nodes */
    int stride;             /* ticks for which each action is held */
    bool counts_clock;      /* the way to win is to last: ticks tell states apart, and later is better */
    bool is_exact;          /* note what a proof would have to know */
    bool is_breadth_first;  /* use only breadth-first order */
    float patience;         /* if above 0, gains count half when this many ticks away */
    int foresight;          /* the best node is one that is this many ticks deep, if any is */
    const vg_table *visits; /* optional: places that cost more for each time that the avatar has been there */
    const vg_table *trail;  /* optional: by vg_trail_key(), how far a state's cost is below `trail_cost` */
    float trail_cost;
} vg_search_options;

typedef struct vg_node {
    vg_cache_handle handle; /* of its state, once it has been expanded */
    int32_t parent;
    float cost, spawned_cost; /* from the heuristic */
    float value;              /* the changes in cost since the root; less is better */
    uint16_t depth;           /* in ticks */
    uint8_t action;
    uint8_t tried : 3; /* how many of its actions */
    bool is_expanded : 1, is_pruned : 1;
} vg_node;

typedef enum vg_search_status {
    VG_SEARCH_OPEN,
    VG_SEARCH_WON,
    VG_SEARCH_EXHAUSTED,
    VG_SEARCH_FULL
} vg_search_status;

enum {
    VG_QUEUE_COUNT = 3,
    VG_FEATURE_SLOTS = 1 << 16
};

/* Starts as {0}. Running out of memory sets the planner's flag, and the status to VG_SEARCH_FULL. */
typedef struct vg_search {
    vg_planner *planner;
    vg_heuristic *heuristic;
    vg_search_options options;
    vg_search_status status;
    int horizon;      /* the most ticks that a play may take from the root; may be lowered at any time */
    int best;         /* the winning node, or else the one with the least value */
    bool was_cut;     /* by the horizon */
    bool met_chance;  /* only kept up if the search is exact */
    vg_set reachable; /* likewise */

    vg_node *nodes;
    size_t node_count, node_capacity;
    vg_state_cache cache;
    vg_incremental_table seen;                /* from a state's hash to its node, plus 1 */
    vg_incremental_table look_alikes;         /* how often each layout has come up with each moving feature */
    uint8_t feature_counts[VG_FEATURE_SLOTS]; /* and each stage with each feature; a slot may be shared */
    vg_heap queues[VG_QUEUE_COUNT];
    unsigned turn;
    int in_scratch; /* the node whose state the planner's scratch state is known to be, or -1 */
    int64_t root_score;
} vg_search;

/* Searches from `root`, which may be the planner's scratch state. All of these use that state up. */
void vg_search_start(vg_search *search, vg_planner *planner, vg_heuristic *heuristic, const vg_state *root,
                     vg_search_options options);
/* Tries a plan from the root before anything else, as far as it survives and the budget lasts. */
void vg_search_suggest(vg_search *search, const vg_plan *plan);
/* Goes on until the status changes or the planner's budget runs out. */
void vg_search_run(vg_search *search);
/* Puts a node's state in the planner's scratch state, and opens it in the cache. */
void vg_search_restore(vg_search *search, int node);

/* Adds the actions that lead from the root to a node. */
void vg_search_trace(const vg_search *search, int node, vg_plan *plan);
/* Rules out a node and all below it, and chooses another best. The root is never ruled out. */
void vg_search_prune(vg_search *search, int node);

void vg_search_free(vg_search *search);

/* The key of a state in `visits`. */
static inline uint64_t vg_visit_key(const vg_state_estimate *estimate) {
    return estimate->stage ^ estimate->place;
}

static inline uint64_t vg_trail_key(const vg_state_estimate *estimate) {
    return vg_visit_key(estimate) + estimate->layout;
}
