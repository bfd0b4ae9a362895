/* Iterated width: for each move, a breadth-first search that keeps only states with a fact that it has not
 * seen. At width 1 a fact is a sprite in a cell, or a type's count. If that ends without a win, width 2
 * pairs each of those with the avatar's. The agent heads for the best discounted score, and among equals for
 * the deepest state. */
#include "agents/heuristic/sprite_cache.h"
#include "agents/planner.h"
#include "agents/search/state_cache.h"
#include "base/table.h"

#include <math.h>
#include <stdlib.h>

enum {
    MEMORY = 32 << 20,
    MAX_NODES = 1 << 20,
    RISK_SAMPLES = 4
};

#define DISCOUNT 0.995

typedef struct node {
    vg_cache_handle handle;
    double score, reward, weight;
    vg_action first; /* on the way from the root */
} node;

typedef struct width_search {
    vg_graph graph;
    vg_set changing; /* the types that facts are about */
    vg_sprite_cache sprites;
    vg_state_cache cache;
    vg_table facts;
    node *nodes;
    size_t node_count, node_capacity;
    int width;
    node best;
    bool has_won;
} width_search;

static bool is_new_fact(width_search *self, uint64_t fact) {
    uint32_t *seen = vg_table_put(&self->facts, vg_mix(fact));
    bool is_new = !*seen;
    *seen = 1;
    return is_new;
}

static uint64_t fact_of(const vg_sprite_cache *sprites, int type, const vg_spot *spot) {
    /* The avatar's cell is not enough: it may be turning, or crossing the cell slowly. */
    bool is_avatar = type == sprites->avatar_type;
    uint64_t x = (uint16_t)(is_avatar ? spot->x : spot->column),
             y = (uint16_t)(is_avatar ? spot->y : spot->row);
    return x << 48 | y << 32 | (uint64_t)(is_avatar ? spot->heading : 0) << 16 | (uint64_t)type;
}

static bool is_novel(width_search *self, vg_planner *planner) {
    vg_sprite_cache *sprites = &self->sprites;
    vg_sprite_cache_set_state(sprites, planner->scratch);
    uint64_t partner =
        self->width == 2 ? vg_mix(fact_of(sprites, sprites->avatar_type, &sprites->avatar)) : 0;
    bool is_new = false;
    VG_EACH_MEMBER(type, &self->changing) {
        int count = vg_state_count_exact(sprites->state, type);
        bool moves = vg_set_has(&self->graph.movers, type) || vg_set_has(&self->graph.pushable, type);
        vg_spots spots = moves ? vg_sprite_cache_spots(sprites, type) : (vg_spots){0};
        planner->out_of_memory |= !vg_table_reserve(&self->facts, (size_t)spots.count + 1);
        if (planner->out_of_memory)
            return false;
        is_new |= is_new_fact(self, partner + ((uint64_t)count << 32 | 1 << 8 | (uint64_t)type));
        for (int i = 0; i < spots.count; i++)
            is_new |= is_new_fact(self, partner + fact_of(sprites, type, &spots.items[i]));
    }
    return is_new;
}

static void keep(width_search *self, vg_planner *planner, node kept) {
    kept.handle = vg_state_cache_add(&self->cache, planner->scratch);
    planner->out_of_memory |=
        !kept.handle || !VG_APPEND(self->nodes, self->node_capacity, self->node_count, kept);
}

static bool is_risky(vg_planner *planner, vg_action action) {
    for (int i = 0; i < RISK_SAMPLES && vg_state_met_chance(planner->now); i++)
        if (vg_planner_step(planner, vg_planner_fork(planner), action) == VG_LOSS)
            return true;
    return false;
}

static void expand(width_search *self, vg_planner *planner, size_t index) {
    node parent = self->nodes[index];
    int count = planner->action_count, offset = vg_random_below(&planner->random, count);
    for (int i = 0; i < count && !self->has_won && vg_state_cache_has(&self->cache, parent.handle); i++) {
        vg_action action = planner->actions[(i + offset) % count];
        if (index == 0 && is_risky(planner, action))
            continue;
        vg_state_cache_open(&self->cache, parent.handle);
        vg_state_cache_load(&self->cache, planner->scratch);
        vg_result result = vg_planner_step(planner, planner->scratch, action);
        node child = {.score = vg_planner_score(planner, planner->scratch),
                      .weight = parent.weight * DISCOUNT,
                      .first = index == 0 ? action : parent.first};
        child.reward = parent.reward + parent.weight * (child.score - parent.score);
        self->has_won = result == VG_WIN;
        if (result == VG_LOSS || (!self->has_won && !is_novel(self, planner)))
            continue;
        if (self->has_won || child.reward >= self->best.reward)
            self->best = child;
        keep(self, planner, child);
    }
}

static void search(width_search *self, vg_planner *planner) {
    vg_state *root = vg_planner_fork(planner);
    vg_table_clear(&self->facts);
    self->node_count = 0;
    planner->out_of_memory |= !vg_state_cache_restart(&self->cache, root, MEMORY);
    if (!planner->out_of_memory && is_novel(self, planner))
        keep(self, planner, (node){.score = vg_planner_score(planner, root), .weight = 1});
    for (size_t next = 0; next < self->node_count && self->node_count < MAX_NODES; next++) {
        if (self->has_won || planner->out_of_memory || !vg_meter_has_budget(&planner->meter))
            return;
        expand(self, planner, next);
    }
}

static vg_action act(void *context, vg_planner *planner) {
    width_search *self = context;
    self->best = (node){.reward = -INFINITY};
    self->has_won = false;
    for (self->width = 1; self->width <= 2 && !self->has_won; self->width++)
        search(self, planner);
    return self->best.first;
}

static void begin(void *context, vg_planner *planner) {
    width_search *self = context;
    const vg_level *level = vg_state_level(planner->now);
    const vg_game *game = vg_level_game(level);
    vg_graph *graph = &self->graph;
    planner->out_of_memory = !vg_graph_build(graph, vg_game_rules(game), vg_game_mechanics(game), NULL);
    self->changing = vg_set_union(vg_set_union(graph->movers, graph->pushable),
                                  vg_set_union(graph->removable, graph->created));
    vg_sprite_cache_begin(&self->sprites, level);
}

static void release(void *context) {
    width_search *self = context;
    vg_graph_free(&self->graph);
    vg_state_cache_free(&self->cache);
    vg_table_free(&self->facts);
    free(self->nodes);
}

const vg_agent_kind vg_iw_agent = {
    .name = "iw",
    .help = "Iterated width: breadth first, keeping only states with something new",
    .size = sizeof(width_search),
    .begin = begin,
    .act = act,
    .release = release};
