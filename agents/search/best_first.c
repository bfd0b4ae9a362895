#include "agents/search/best_first.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    GREEDY,
    NOVEL,
    BREADTH
};

static const uint8_t turns[] = {GREEDY, GREEDY, GREEDY, GREEDY, NOVEL, NOVEL, BREADTH};

enum {
    BYTES_PER_NODE = 32,   /* of the memory for states, as a guess */
    SAVE_EVERY = 16,       /* nodes, when a lost state is played again */
    MOST_SCANNED = 1 << 16 /* nodes; going over more would take longer than a move */
};

#define TICK_COST 0.2F
#define VISIT_COST 1.0F
#define LOOK_ALIKE_COST 1.0F

void vg_search_free(vg_search *search) {
    free(search->nodes);
    vg_state_cache_free(&search->cache);
    vg_incremental_table_free(&search->seen);
    vg_incremental_table_free(&search->look_alikes);
    for (int i = 0; i < VG_QUEUE_COUNT; i++)
        free(search->queues[i].items);
}

static void run_out_of_memory(vg_search *search) {
    search->planner->out_of_memory = true;
    search->status = VG_SEARCH_FULL;
}

/* ---- Ordering ---- */

/* The bits of a float, changed so that they sort as it does. */
static uint64_t sortable(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 31 ? ~bits : bits | UINT32_C(1) << 31;
}

/* A queue's word is 8 bits of class, 32 of priority within it, and 24 for the node. */
static void enqueue(vg_search *search, int queue, unsigned class, float priority, int node) {
    uint64_t word = (uint64_t)vg_min(class, 255) << 56 | sortable(priority) << 24 | (uint64_t)node;
    if (!vg_heap_push(&search->queues[queue], word))
        run_out_of_memory(search);
}

/* How often the rarest moving feature has been seen with this layout. */
static unsigned count_look_alikes(vg_search *search, const vg_state_estimate *estimate) {
    unsigned fewest = UINT32_MAX;
    for (int i = 0; i < estimate->moving_count; i++) {
        uint64_t key = vg_mix(estimate->stage + estimate->layout) ^ estimate->features[i];
        unsigned count = (*vg_incremental_table_put(&search->look_alikes, key))++;
        fewest = vg_min(fewest, count);
    }
    return fewest;
}

/* How often the rarest feature has been seen at this stage. */
static unsigned count_features(vg_search *search, const vg_state_estimate *estimate) {
    unsigned fewest = UINT8_MAX;
    for (int i = 0; i < estimate->feature_count; i++) {
        uint8_t *count =
            &search->feature_counts[(estimate->stage ^ estimate->features[i]) % VG_FEATURE_SLOTS];
        fewest = vg_min(fewest, *count);
        *count += *count < UINT8_MAX;
    }
    return fewest;
}

static float weight_at(const vg_search *search, int depth) {
    float patience = search->options.patience;
    return patience > 0 ? patience / (patience + (float)depth) : 1;
}

static void offer(vg_search *search, int index, const vg_state_estimate *estimate) {
    const vg_node *node = &search->nodes[index];
    if (search->options.is_breadth_first) {
        enqueue(search, BREADTH, 0, node->depth, index);
        return;
    }
    unsigned alike = count_look_alikes(search, estimate), novelty = count_features(search, estimate);
    /* When the way to win is to last, standing still is no fault. */
    float staleness = search->options.counts_clock && search->heuristic->wanted.count == 0
                          ? 0
                          : LOOK_ALIKE_COST * (float)alike;
    enqueue(search, GREEDY, 0, node->value + weight_at(search, node->depth) * staleness, index);
    enqueue(search, NOVEL, novelty, node->value, index);
    enqueue(search, BREADTH, alike, node->depth, index);
}

static int take_next(const vg_search *search, vg_heap *queue) {
    while (queue->count > 0) {
        int index = (int)(vg_heap_pop(queue) & 0xFFFFFF);
        if (!search->nodes[index].is_expanded)
            return index;
    }
    return -1;
}

/* ---- Nodes ---- */

static uint64_t key_of(const vg_search *search, const vg_state *state) {
    uint64_t key = vg_state_hash(state);
    if (search->options.counts_clock)
        key = vg_mix(key + (uint64_t)vg_state_ticks(state));
    if (search->heuristic->score_decides)
        key = vg_mix(key + (uint64_t)vg_state_score(state));
    if (search->planner->has_goal) {
        vg_set met = vg_set_common(search->planner->goal.wanted, vg_state_mechanics(state));
        VG_EACH_MEMBER(mechanic, &met)
            key = vg_mix(key + (uint64_t)mechanic + 1);
    }
    return key;
}

static bool make_room(vg_search *search) {
    size_t count = search->node_count + 1;
    if (count > search->options.memory / BYTES_PER_NODE || count >= 1 << 24)
        search->status = VG_SEARCH_FULL;
    else if ((count > search->node_capacity && !VG_RESERVE(search->nodes, search->node_capacity, count)) ||
             !vg_incremental_table_reserve(&search->seen, 1) ||
             !vg_incremental_table_reserve(&search->look_alikes, VG_MAX_FEATURES) ||
             search->heuristic->distances.out_of_memory)
        run_out_of_memory(search);
    return search->status == VG_SEARCH_OPEN;
}

/* Up to the foresight the deeper node is better, since a shallow one may be about to lose. */
static bool is_better(const vg_search *search, const vg_node *node, const vg_node *other) {
    int foresight = search->options.foresight;
    if (node->depth != other->depth && (node->depth < foresight || other->depth < foresight))
        return node->depth > other->depth;
    return node->value < other->value;
}

static void evaluate_node(vg_search *search, int index) {
    const vg_heuristic *heuristic = search->heuristic;
    const vg_state *state = search->planner->scratch;
    vg_state_estimate estimate;
    vg_heuristic_evaluate(search->heuristic, state, &estimate);
    vg_node *node = &search->nodes[index];
    const vg_node *parent = &search->nodes[node->parent];
    node->cost = estimate.cost;
    node->spawned_cost = estimate.spawned_cost;
    if (heuristic->wins.count == 0)
        node->cost -= 10 * (float)(vg_state_score(state) - search->root_score);
    if (search->options.visits)
        node->cost += VISIT_COST * (float)vg_table_get(search->options.visits, vg_visit_key(&estimate));
    uint32_t progress =
        search->options.trail ? vg_table_get(search->options.trail, vg_trail_key(&estimate)) : 0;
    if (progress && search->options.trail_cost - (float)progress < node->cost)
        node->cost = search->options.trail_cost - (float)progress;
    float change =
        node->cost - parent->cost -
        (node->spawned_cost > parent->spawned_cost ? node->spawned_cost - parent->spawned_cost : 0);
    change += (search->options.counts_clock ? -TICK_COST : TICK_COST) * (float)(node->depth - parent->depth);
    node->value = parent->value + weight_at(search, node->depth) * change;
    if (is_better(search, node, &search->nodes[search->best]))
        search->best = index;
    offer(search, index, &estimate);
}

/* Holds an action on the scratch state, which is the parent's. Returns the node of where that leads, which
 * may be an old one, or -1 for a dead end. */
static int add_child(vg_search *search, int parent, vg_action action, int ticks) {
    vg_planner *planner = search->planner;
    const vg_state *state = planner->scratch;
    int depth = search->nodes[parent].depth;
    vg_result result = VG_OPEN;
    search->in_scratch = -1;
    for (int end = depth + ticks; depth < end && result == VG_OPEN; depth++)
        result = vg_planner_step(planner, planner->scratch, action);
    if (search->options.is_exact) {
        search->met_chance |= vg_state_met_chance(state);
        search->reachable = vg_set_union(search->reachable, vg_state_mechanics(state));
    }
    bool is_late = depth + (result != VG_WIN) > search->horizon;
    search->was_cut |= is_late;
    if (result == VG_LOSS || is_late || !make_room(search))
        return -1;
    int index = (int)search->node_count;
    uint32_t *seen = result == VG_WIN ? NULL : vg_incremental_table_put(&search->seen, key_of(search, state));
    if (seen && *seen)
        return (int)*seen - 1;
    search->nodes[search->node_count++] =
        (vg_node){.parent = parent, .depth = (uint16_t)depth, .action = (uint8_t)action};
    if (seen) {
        *seen = (uint32_t)index + 1;
        search->in_scratch = index;
        evaluate_node(search, index);
    } else {
        search->best = index;
        search->status = VG_SEARCH_WON;
    }
    return index;
}

static void save(vg_search *search, int node) {
    search->nodes[node].handle = vg_state_cache_add(&search->cache, search->planner->scratch);
    if (!search->nodes[node].handle)
        run_out_of_memory(search);
}

void vg_search_restore(vg_search *search, int node) {
    int32_t path[VG_MAX_TICKS];
    int length = 0;
    search->in_scratch = -1;
    for (; node > 0 && !vg_state_cache_has(&search->cache, search->nodes[node].handle);
         node = search->nodes[node].parent)
        path[length++] = node;
    vg_state_cache_open(&search->cache, search->nodes[node].handle);
    vg_state_cache_load(&search->cache, search->planner->scratch);
    while (length-- > 0) {
        const vg_node *next = &search->nodes[path[length]];
        for (int depth = search->nodes[next->parent].depth; depth < next->depth; depth++)
            vg_planner_step(search->planner, search->planner->scratch, next->action);
        if (length % SAVE_EVERY == 0 || length == 1)
            save(search, path[length]);
    }
}

/* Tries the actions in turn, starting with the one that led here. For the greedy queue it stops at the first
 * that gains ground. Where sprites have piled up, one tick can cost many budgets, so it stops with the
 * budget. Either way the node goes back on its queue for the rest. */
static void expand(vg_search *search, int node, int queue) {
    vg_state *state = search->planner->scratch;
    if (search->in_scratch == node)
        save(search, node);
    else
        vg_search_restore(search, node);
    vg_action actions[VG_ACTION_COUNT];
    int count = vg_state_actions(state, actions), offset = 0;
    for (int i = 0; i < count; i++)
        offset = actions[i] == search->nodes[node].action ? i : offset;
    for (int first = search->nodes[node].tried, i = first; i < count && search->status == VG_SEARCH_OPEN;
         i++) {
        if (i > first)
            vg_state_cache_load(&search->cache, state);
        int child = add_child(search, node, actions[(offset + i) % count], search->options.stride);
        vg_node *parent = &search->nodes[node];
        bool gains = child >= 0 && child == search->in_scratch && search->nodes[child].value < parent->value;
        bool is_spent = vg_state_excess_sprites(state) > 0 && !vg_meter_has_budget(&search->planner->meter);
        if (((queue == GREEDY && gains) || is_spent) && i + 1 < count) {
            parent->tried = i + 1;
            enqueue(search, queue, 0, queue == BREADTH ? (float)parent->depth : parent->value, node);
            return;
        }
    }
    search->nodes[node].is_expanded = true;
}

/* ---- Searching ---- */

void vg_search_start(vg_search *search, vg_planner *planner, vg_heuristic *heuristic, const vg_state *root,
                     vg_search_options options) {
    search->planner = planner;
    search->heuristic = heuristic;
    search->options = options;
    search->status = VG_SEARCH_OPEN;
    search->horizon = heuristic->deadline - vg_state_ticks(root);
    search->best = 0;
    search->was_cut = search->met_chance = false;
    search->reachable = (vg_set){0};
    search->node_count = search->turn = 0;
    search->root_score = vg_state_score(root);
    vg_incremental_table_clear(&search->seen);
    vg_incremental_table_clear(&search->look_alikes);
    memset(search->feature_counts, 0, sizeof search->feature_counts);
    for (int i = 0; i < VG_QUEUE_COUNT; i++)
        search->queues[i].count = 0;
    if (!vg_state_cache_restart(&search->cache, root, options.memory))
        run_out_of_memory(search);
    if (!make_room(search))
        return;
    vg_state_copy(planner->scratch, root);
    search->nodes[search->node_count++] = (vg_node){0};
    *vg_incremental_table_put(&search->seen, key_of(search, root)) = 1;
    evaluate_node(search, 0);
}

void vg_search_suggest(vg_search *search, const vg_plan *plan) {
    if (search->status != VG_SEARCH_OPEN)
        return;
    vg_search_restore(search, 0);
    for (int at = 0, node = 0, ticks; at < plan->length && node >= 0 && search->status == VG_SEARCH_OPEN;
         at += ticks) {
        for (ticks = 1; ticks < search->options.stride && at + ticks < plan->length; ticks++)
            if (plan->actions[at + ticks] != plan->actions[at])
                break;
        if (at > 0 && !vg_meter_has_budget(&search->planner->meter))
            return;
        size_t known = search->node_count;
        node = add_child(search, node, plan->actions[at], ticks);
        if (node >= 0 && search->node_count == known)
            vg_search_restore(search, node);
        else if (node >= 0 && node % 4 == 0)
            save(search, node);
    }
}

void vg_search_run(vg_search *search) {
    search->in_scratch = -1;
    while (search->status == VG_SEARCH_OPEN && vg_meter_has_budget(&search->planner->meter)) {
        int queue = search->options.is_breadth_first ? BREADTH : turns[search->turn++ % sizeof turns];
        int node = take_next(search, &search->queues[queue]);
        if (node < 0)
            search->status = VG_SEARCH_EXHAUSTED;
        else
            expand(search, node, queue);
    }
}

void vg_search_trace(const vg_search *search, int node, vg_plan *plan) {
    const vg_node *nodes = search->nodes;
    uint8_t *actions = plan->actions + plan->length;
    plan->length += nodes[node].depth;
    for (; node > 0; node = nodes[node].parent) {
        int start = nodes[nodes[node].parent].depth;
        memset(actions + start, nodes[node].action, (size_t)(nodes[node].depth - start));
    }
}

void vg_search_prune(vg_search *search, int node) {
    vg_node *nodes = search->nodes;
    nodes[node].is_pruned = node > 0;
    search->best = nodes[node].parent;
    for (size_t i = 1; i < search->node_count && search->node_count <= MOST_SCANNED; i++) {
        nodes[i].is_pruned |= nodes[nodes[i].parent].is_pruned;
        /* The horizon may have been lowered since the node was made. */
        bool is_usable = !nodes[i].is_pruned && nodes[i].depth <= search->horizon;
        if (is_usable && is_better(search, &nodes[i], &nodes[search->best]))
            search->best = (int)i;
    }
}
