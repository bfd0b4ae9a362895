/* Open-loop expectimax tree search, which has no rollouts and keeps its tree from move to move. A node's
 * estimate blends the value of stopping there with its best child's estimate, by how often each happened. Two
 * agents share it: Couëtoux's OLETS, and the roaming agent of the mechanic illumination paper. */
#include "agents/classic/tree.h"

#include <string.h>

enum {
    MAX_DEPTH = 100,
    RECENT_PLACES = 15,
    PLACE_SLOTS = 4096 /* a power of two, and well above the longest episode */
};

typedef struct olets olets;

typedef struct variant {
    double discount, random_share;
    double (*value)(olets *self, const vg_planner *planner, vg_result result, int depth);
    bool avoids_recent_places;
} variant;

struct olets {
    const variant *variant;
    vg_tree tree, spare;
    struct place {
        uint32_t position;
        int32_t visits, last_tick;
    } places[PLACE_SLOTS]; /* where the avatar has been; a slot with no visits is free */
};

static struct place *find_place(olets *self, const vg_state *state) {
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    uint32_t position = (uint32_t)avatar.x << 16 ^ (uint32_t)avatar.y;
    uint32_t slot = position * UINT32_C(0x9E3779B1) >> 20;
    while (self->places[slot].visits && self->places[slot].position != position)
        slot = (slot + 1) % PLACE_SLOTS;
    self->places[slot].position = position;
    return &self->places[slot];
}

static double olets_value(olets *self, const vg_planner *planner, vg_result result, int depth) {
    (void)self;
    double score = vg_planner_score(planner, planner->scratch);
    double stake = 1 + fabs(score);
    if (result == VG_LOSS)
        return score - stake * 2000 / ((1 + depth) * (1 + depth));
    return result == VG_WIN ? score + stake * 100 : score;
}

/* A win is worth little and more the later it comes, so this agent is in no hurry. */
static double roam_value(olets *self, const vg_planner *planner, vg_result result, int depth) {
    (void)depth;
    double score = vg_planner_score(planner, planner->scratch);
    if (result == VG_LOSS)
        return score - 100;
    if (result == VG_WIN)
        return score + vg_state_ticks(planner->scratch) / 500.0;
    return score - 0.01 * find_place(self, planner->scratch)->visits;
}

static void back_up(olets *self, const int *path, int depth, double value) {
    vg_tree_node *nodes = self->tree.nodes;
    nodes[path[depth]].stops++;
    nodes[path[depth]].stop_total += value;
    for (int i = depth; i >= 0; i--) {
        vg_tree_node *node = &nodes[path[i]];
        vg_tree_visit(node, value);
        double here = node->stop_total / (node->stops ? node->stops : 1);
        double share_onward = 1 - (double)node->stops / node->visits;
        float best = node->tried ? nodes[node->children].estimate : 0;
        for (int child = node->children + 1; child < node->children + node->tried; child++)
            best = nodes[child].estimate > best ? nodes[child].estimate : best;
        node->estimate = (float)(here + share_onward * self->variant->discount * (best - here));
    }
}

static int select_child(olets *self, vg_planner *planner, int parent) {
    const vg_tree_node *node = &self->tree.nodes[parent];
    if (vg_random_unit(&planner->random) < self->variant->random_share)
        return node->children + vg_random_below(&planner->random, node->child_count);
    return vg_tree_select(&self->tree, parent, 1);
}

static void iterate(olets *self, vg_planner *planner) {
    vg_state *state = vg_planner_fork(planner);
    int path[MAX_DEPTH + 1];
    int depth = 0;
    path[0] = 0;
    vg_result result = VG_OPEN;
    for (bool stops = false; !stops && depth < MAX_DEPTH && result == VG_OPEN;) {
        bool is_new = vg_tree_has_untried(&self->tree.nodes[path[depth]]);
        int next = is_new ? vg_tree_expand(&self->tree, path[depth], planner)
                          : select_child(self, planner, path[depth]);
        if (!next)
            break;
        vg_tree_node *node = &self->tree.nodes[path[++depth] = next];
        result = vg_planner_step(planner, state, node->action);
        if (self->variant->avoids_recent_places && (is_new || node->is_stale)) {
            const struct place *place = find_place(self, state);
            bool is_recent = place->visits && vg_state_ticks(planner->now) - place->last_tick < RECENT_PLACES;
            node->penalty = is_recent ? 0.5F : 0;
        }
        /* A child of the root that was kept from the last move is evaluated again before anything below it.
         */
        stops = is_new || (node->is_stale && depth == 1);
        node->is_stale = false;
    }
    back_up(self, path, depth, self->variant->value(self, planner, result, depth));
}

/* What a node has learned counts as one visit in the next move. */
static void age(vg_tree_node *node) {
    if (!node->visits)
        return;
    node->total /= node->visits;
    node->stop_total /= node->stops;
    node->estimate = (float)node->total;
    node->visits = node->stops = 1;
    node->inverse_root_visits = 1;
    node->is_stale = true;
}

static bool keep_subtree(olets *self, int root) {
    vg_tree old = self->tree, kept = self->spare;
    if (!VG_RESERVE(kept.nodes, kept.capacity, old.count))
        return false;
    kept.nodes[0] = old.nodes[root];
    kept.count = 1;
    VG_EACH(vg_tree_node, node, kept.nodes, kept.count) {
        age(node);
        if (!node->children)
            continue;
        memcpy(kept.nodes + kept.count, old.nodes + node->children, node->child_count * sizeof *node);
        node->children = (int32_t)kept.count;
        kept.count += node->child_count;
    }
    self->tree = kept;
    self->spare = old;
    return true;
}

static vg_action act(void *context, vg_planner *planner) {
    olets *self = context;
    struct place *place = find_place(self, planner->now);
    place->visits++;
    place->last_tick = vg_state_ticks(planner->now);
    while (!planner->out_of_memory && vg_meter_has_budget(&planner->meter))
        iterate(self, planner);
    int chosen = vg_tree_most_visited(&self->tree);
    if (!chosen)
        return VG_NIL;
    vg_action action = self->tree.nodes[chosen].action;
    planner->out_of_memory |= !keep_subtree(self, chosen);
    return action;
}

static void begin(olets *self, vg_planner *planner, const variant *chosen) {
    self->variant = chosen;
    memset(self->places, 0, sizeof self->places);
    planner->out_of_memory = !vg_tree_clear(&self->tree);
}

static void begin_olets(void *self, vg_planner *planner) {
    static const variant original = {
        .discount = 1, .random_share = 0.05, .value = olets_value, .avoids_recent_places = true};
    begin(self, planner, &original);
}

static void begin_roam(void *self, vg_planner *planner) {
    static const variant roam = {.discount = 0.8, .random_share = 0.15, .value = roam_value};
    begin(self, planner, &roam);
}

static void release(void *context) {
    olets *self = context;
    vg_tree_free(&self->tree);
    vg_tree_free(&self->spare);
}

const vg_agent_kind vg_olets_agent = {.name = "olets",
                                      .help = "Open-loop expectimax tree search, winner of GVGAI 2014",
                                      .size = sizeof(olets),
                                      .begin = begin_olets,
                                      .act = act,
                                      .release = release};

const vg_agent_kind vg_roam_agent = {.name = "roam",
                                     .help = "The illumination paper's agent, which explores before it wins",
                                     .size = sizeof(olets),
                                     .begin = begin_roam,
                                     .act = act,
                                     .release = release};
