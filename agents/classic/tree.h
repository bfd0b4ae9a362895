/* The tree of an open-loop search: a node stands for a sequence of actions, and holds no state. A node's
 * children lie side by side, in the random order in which they are tried. Node 0 is the root. */
#pragma once

#include "agents/planner.h"

#include <math.h>

typedef struct vg_tree_node {
    double total;              /* of the values of all visits */
    double stop_total;         /* of the visits that went no deeper */
    float estimate;            /* what selection takes it to be worth, before the bonus for exploring */
    float inverse_root_visits; /* 1 / sqrt(visits) */
    float penalty;             /* for where it leaves the avatar */
    int32_t visits, stops;
    int32_t children; /* the first, or 0 */
    uint8_t action, child_count, tried;
    bool is_stale; /* kept from an earlier move, and not visited since */
} vg_tree_node;

/* Starts as {0}. */
typedef struct vg_tree {
    vg_tree_node *nodes;
    size_t count, capacity;
} vg_tree;

/* Leaves only a fresh root. False if memory ran out. */
bool vg_tree_clear(vg_tree *tree);
void vg_tree_free(vg_tree *tree);

/* The next child of a node that has one untried, or 0 if the tree is full. Nodes may move. */
int vg_tree_expand(vg_tree *tree, int parent, vg_planner *planner);

/* The child of the root with most visits, and then with the highest total, or 0 if there is none. */
int vg_tree_most_visited(const vg_tree *tree);

static inline bool vg_tree_has_untried(const vg_tree_node *node) {
    return !node->children || node->tried < node->child_count;
}

static inline void vg_tree_visit(vg_tree_node *node, double value) {
    node->total += value;
    node->inverse_root_visits = 1 / sqrtf((float)++node->visits);
}

/* The child with the highest upper confidence bound, with K = sqrt(2) and estimate counted `scale` times. */
static inline int vg_tree_select(const vg_tree *tree, int parent, double scale) {
    const vg_tree_node *node = &tree->nodes[parent];
    float bonus = sqrtf(2 * logf((float)node->visits + 1));
    int best = node->children;
    double best_bound = -INFINITY;
    for (int i = node->children; i < node->children + node->child_count; i++) {
        const vg_tree_node *child = &tree->nodes[i];
        double bound = scale * child->estimate + (bonus * child->inverse_root_visits - child->penalty);
        best = bound > best_bound ? i : best;
        best_bound = bound > best_bound ? bound : best_bound;
    }
    return best;
}
