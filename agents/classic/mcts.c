/* Open-loop UCT with the settings of GVGAI's sample agent: a new tree for each move, random rollouts to a
 * depth of 10, and values scaled to the range seen so far. */
#include "agents/classic/tree.h"

enum {
    DEPTH = 10
};

typedef struct range {
    double least, most;
} range;

static void iterate(vg_tree *tree, vg_planner *planner, range *seen) {
    vg_state *state = vg_planner_fork(planner);
    double scale = seen->most > seen->least ? 1 / (seen->most - seen->least) : 0;
    int path[DEPTH + 1] = {0};
    int depth = 0;
    vg_result result = VG_OPEN;
    for (bool is_leaf = false; !is_leaf && depth < DEPTH && result == VG_OPEN;) {
        is_leaf = vg_tree_has_untried(&tree->nodes[path[depth]]);
        int next =
            is_leaf ? vg_tree_expand(tree, path[depth], planner) : vg_tree_select(tree, path[depth], scale);
        if (!next)
            break;
        path[++depth] = next;
        result = vg_planner_step(planner, state, tree->nodes[next].action);
    }
    for (int ticks = depth; ticks < DEPTH && result == VG_OPEN; ticks++)
        result = vg_planner_step(planner, state, vg_planner_random_move(planner));

    double value = vg_planner_value(planner, state, result);
    seen->least = value < seen->least ? value : seen->least;
    seen->most = value > seen->most ? value : seen->most;
    for (int i = 0; i <= depth; i++) {
        vg_tree_node *node = &tree->nodes[path[i]];
        vg_tree_visit(node, value);
        node->estimate = (float)(node->total / node->visits);
    }
}

static vg_action act(void *self, vg_planner *planner) {
    vg_tree *tree = self;
    planner->out_of_memory = !vg_tree_clear(tree);
    range seen = {INFINITY, -INFINITY};
    while (!planner->out_of_memory && vg_meter_has_budget(&planner->meter))
        iterate(tree, planner, &seen);
    return planner->out_of_memory ? VG_NIL : tree->nodes[vg_tree_most_visited(tree)].action;
}

static void release(void *self) {
    vg_tree_free(self);
}

const vg_agent_kind vg_mcts_agent = {.name = "mcts",
                                     .help = "Monte Carlo tree search, set up like GVGAI's sample agent",
                                     .size = sizeof(vg_tree),
                                     .act = act,
                                     .release = release};
