#include "agents/classic/tree.h"

#include <stdlib.h>

enum {
    MAX_NODES = 1 << 20
};

bool vg_tree_clear(vg_tree *tree) {
    if (!VG_RESERVE(tree->nodes, tree->capacity, 1))
        return false;
    tree->nodes[0] = (vg_tree_node){0};
    tree->count = 1;
    return true;
}

void vg_tree_free(vg_tree *tree) {
    free(tree->nodes);
    *tree = (vg_tree){0};
}

static bool add_children(vg_tree *tree, int parent, vg_planner *planner) {
    vg_moves moves = vg_planner_moves(planner);
    size_t count = tree->count + (size_t)moves.count;
    if (count > MAX_NODES)
        return false;
    if (count > tree->capacity && !VG_RESERVE(tree->nodes, tree->capacity, count)) {
        planner->out_of_memory = true;
        return false;
    }
    vg_tree_node *children = tree->nodes + tree->count;
    for (int i = 0; i < moves.count; i++) {
        int other = vg_random_below(&planner->random, i + 1);
        children[i] = (vg_tree_node){0};
        children[i].action = children[other].action;
        children[other].action = (uint8_t)moves.items[i];
    }
    tree->nodes[parent].children = (int32_t)tree->count;
    tree->nodes[parent].child_count = (uint8_t)moves.count;
    tree->count = count;
    return true;
}

int vg_tree_expand(vg_tree *tree, int parent, vg_planner *planner) {
    if (!tree->nodes[parent].children && !add_children(tree, parent, planner))
        return 0;
    return tree->nodes[parent].children + tree->nodes[parent].tried++;
}

int vg_tree_most_visited(const vg_tree *tree) {
    const vg_tree_node *nodes = tree->nodes;
    int best = nodes->children;
    for (int i = best + 1; i < nodes->children + nodes->tried; i++)
        if (nodes[i].visits != nodes[best].visits ? nodes[i].visits > nodes[best].visits
                                                  : nodes[i].total > nodes[best].total)
            best = i;
    return best;
}
