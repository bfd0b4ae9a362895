/* Building the heuristic from the rules, and the features of a state. estimate.c has the costs. */
#include "agents/heuristic/heuristic.h"

enum {
    CONTINUOUS_STRIDE = 3,
    AMPLE_HEALTH = 10,
    AMPLE_ALLIES = 100,
    MOST_HELD = 20,    /* more of a resource than this is just plenty */
    MOST_LAID_OUT = 12 /* sprites of a type; more are scenery */
};

static void add_aim(vg_heuristic *heuristic, vg_aims *aims, vg_subgoal subgoal) {
    int index = vg_subgoals_add(&heuristic->subgoals, subgoal);
    for (int i = 0; i < aims->count; i++)
        if (aims->items[i] == index)
            return;
    if (index != VG_NO_SUBGOAL && aims->count < VG_MAX_AIMS)
        aims->items[aims->count++] = index;
}

/* Sprites that the avatar can set up, and that then fire at the threats by themselves: the more the better.
 */
static void add_allies(vg_heuristic *heuristic, vg_set threats) {
    const vg_graph *graph = &heuristic->graph;
    const vg_link *end = graph->links + graph->link_count;
    vg_set players = vg_set_union(graph->avatars, graph->shots), killers = {0}, built = {0}, allies = {0};
    for (const vg_link *link = graph->links; link < end; link++) {
        vg_set sides = vg_set_union(link->a, link->b);
        if (vg_sets_meet(vg_link_removes(link), threats) && !vg_sets_meet(link->creates, threats))
            killers = vg_set_union(killers, vg_set_without(sides, threats));
        if (link->rule && vg_sets_meet(sides, players))
            built = vg_set_union(built, link->creates);
    }
    for (const vg_link *link = graph->links; link < end && !link->rule; link++)
        if (vg_sets_meet(link->creates, killers))
            allies = vg_set_union(allies, vg_set_without(vg_set_common(link->a, built), players));
    if (!vg_set_is_empty(allies))
        add_aim(heuristic, &heuristic->defences,
                (vg_subgoal){.aim = VG_AIM_MORE, .types = allies, .amount = AMPLE_ALLIES});
}

/* Whatever takes part in removing the protected sprites, or in making the fatal ones, should be removed. */
static void add_threats(vg_heuristic *heuristic, vg_set protected, vg_set fatal) {
    const vg_graph *graph = &heuristic->graph;
    vg_set threats = {0};
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if (vg_sets_meet(link->creates, fatal) ||
            (vg_sets_meet(vg_link_removes(link), protected) && !vg_sets_meet(link->creates, protected)))
            threats = vg_set_union(threats, vg_set_union(link->a, link->b));
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count && !link->rule; link++)
        if (vg_sets_meet(link->creates, threats))
            threats = vg_set_union(threats, link->a);
    threats = vg_set_common(threats, vg_set_common(graph->movers, graph->removable));
    threats = vg_set_without(threats, vg_set_union(protected, vg_set_union(graph->avatars, graph->shots)));
    if (!vg_set_is_empty(threats))
        add_aim(heuristic, &heuristic->defences, (vg_subgoal){.aim = VG_AIM_FEWER, .types = threats});
    add_allies(heuristic, threats);
}

static void read_timeout(vg_heuristic *heuristic, const vg_termination *timeout) {
    int ticks = timeout->limit < 0 ? 1 : timeout->limit < VG_MAX_TICKS ? timeout->limit + 1 : INT32_MAX;
    if (ticks > heuristic->deadline)
        return;
    bool may_win = timeout->win || timeout->by_score;
    heuristic->win_tick = may_win ? ticks : ticks == heuristic->win_tick ? ticks : 0;
    heuristic->deadline = ticks;
}

static void read_counter(vg_heuristic *heuristic, const vg_termination *termination) {
    const vg_graph *graph = &heuristic->graph;
    vg_set types = vg_set_common(vg_termination_types(graph->rules, termination), graph->types);
    vg_group group = vg_group_of(types);
    int count = vg_sprite_cache_count(&heuristic->sprites, &group);
    bool wants_more = vg_termination_wants_more(termination, count);
    if (termination->win)
        add_aim(heuristic, &heuristic->wins,
                (vg_subgoal){.aim = wants_more ? VG_AIM_MORE : VG_AIM_FEWER,
                             .types = types,
                             .amount = termination->limit});
    else if (wants_more)
        add_threats(heuristic, (vg_set){0}, types);
    else if (!vg_sets_meet(types, graph->avatars)) {
        add_aim(heuristic, &heuristic->defences,
                (vg_subgoal){.aim = VG_AIM_MORE, .types = types, .amount = count});
        add_threats(heuristic, types, (vg_set){0});
    }
}

static void read_aims(vg_heuristic *heuristic, const vg_planner *planner) {
    const vg_rules *rules = heuristic->graph.rules;
    heuristic->wins.count = heuristic->wanted.count = heuristic->defences.count = heuristic->win_tick = 0;
    heuristic->deadline = planner->max_ticks;
    heuristic->score_decides = false;
    for (int i = 0; i < rules->termination_count; i++)
        heuristic->score_decides |= rules->terminations[i].by_score;
    for (int i = 0; i < rules->termination_count; i++)
        if (vg_termination_is_timeout(&rules->terminations[i]))
            read_timeout(heuristic, &rules->terminations[i]);
        else if (!(rules->terminations[i].kind->does & VG_SCRIPTED))
            read_counter(heuristic, &rules->terminations[i]);
    VG_EACH_MEMBER(mechanic, &planner->goal.wanted)
        add_aim(heuristic, &heuristic->wanted, (vg_subgoal){.aim = VG_AIM_TRIGGER, .subject = mechanic});
    heuristic->has_health = heuristic->sprites.avatar.health > 0;
    if (heuristic->has_health && heuristic->wins.count == 0)
        add_aim(heuristic, &heuristic->defences, (vg_subgoal){.aim = VG_AIM_HEALTH, .amount = AMPLE_HEALTH});
}

static vg_set set_of(const vg_group *group) {
    return vg_type_list_set((vg_type_list){group->items, group->count});
}

static void choose_groups(vg_heuristic *heuristic, bool is_scripted) {
    const vg_graph *graph = &heuristic->graph;
    vg_set held = {0}, woundable = {0}, steered = {0}, made_by_collision = {0}, fleeting = graph->shots;
    VG_EACH(const vg_link, link, graph->links, graph->link_count) {
        held = vg_set_union(held, link->gives);
        if (!vg_set_is_empty(link->b))
            made_by_collision = vg_set_union(made_by_collision, link->creates);
        if (link->does & VG_LINK_WOUNDS)
            woundable = vg_set_union(woundable, link->a);
    }
    VG_EACH(const vg_means, means, heuristic->subgoals.means, heuristic->subgoals.means_count)
        if (means->method == VG_BY_MEETING)
            steered = vg_set_union(steered, vg_set_union(set_of(&means->mover), set_of(&means->target)));
    fleeting = vg_set_union(fleeting, vg_set_common(graph->pushable, graph->movers));
    vg_set others = vg_set_union(vg_set_union(fleeting, graph->spawned), graph->avatars);
    vg_set made = vg_set_without(graph->created, vg_set_union(others, graph->movers));
    /* A script can make or remove anything. */
    vg_set changing = is_scripted ? graph->types : vg_set_union(graph->removable, graph->created);
    heuristic->counted = vg_group_of(vg_set_without(changing, others));
    heuristic->held = vg_group_of(held);
    heuristic->laid_out = vg_group_of(vg_set_union(vg_set_without(graph->pushable, fleeting), made));
    heuristic->in_flight = vg_group_of(fleeting);
    heuristic->wandering = vg_group_of(vg_set_without(vg_set_common(steered, graph->movers), fleeting));
    heuristic->dangers =
        vg_group_of(vg_set_without(vg_set_common(graph->harmful, graph->movers), graph->avatars));
    heuristic->provoked = vg_group_of(
        vg_set_without(vg_set_common(set_of(&heuristic->dangers), made_by_collision), graph->removable));
    heuristic->woundable = vg_group_of(vg_set_without(woundable, graph->avatars));
}

/* The ticks in which the avatar covers about half a cell. */
static int stride_of(const vg_traits *avatar) {
    if (avatar->continuous)
        return CONTINUOUS_STRIDE;
    if (avatar->speed <= 0 || avatar->speed >= 0.3)
        return 1;
    return avatar->speed < 0.2 ? 4 : 2;
}

bool vg_heuristic_begin(vg_heuristic *heuristic, const vg_planner *planner) {
    const vg_level *level = vg_state_level(planner->now);
    const vg_game *game = vg_level_game(level);
    const vg_rules *rules = vg_game_rules(game);
    vg_set placed = {0};
    for (int type = 0; type < rules->type_count; type++)
        if (vg_state_count_exact(planner->now, type) > 0)
            vg_set_add(&placed, type);
    if (!vg_graph_build(&heuristic->graph, rules, vg_game_mechanics(game), &placed))
        return false;
    vg_sprite_cache_begin(&heuristic->sprites, level);
    vg_sprite_cache_set_state(&heuristic->sprites, planner->now);
    vg_subgoals_clear(&heuristic->subgoals, &heuristic->graph, planner->goal.forbidden);
    read_aims(heuristic, planner);
    vg_distances_begin(&heuristic->distances, &heuristic->sprites, &heuristic->subgoals);
    choose_groups(heuristic, vg_game_source_texts(game).script != NULL);
    heuristic->stride = stride_of(&rules->types[heuristic->sprites.avatar_type].traits);
    heuristic->avoids_danger = false;
    return true;
}

void vg_heuristic_free(vg_heuristic *heuristic) {
    vg_graph_free(&heuristic->graph);
    vg_distances_free(&heuristic->distances);
}

/* ---- Features ---- */

static uint64_t fold(uint64_t hash, int number) {
    return (hash + (uint64_t)number + 1) * UINT64_C(0x9E3779B97F4A7C15);
}

static uint64_t stage_of(const vg_heuristic *heuristic, const vg_state *state) {
    uint64_t stage = fold(0, heuristic->sprites.avatar_type);
    for (int i = 0; i < heuristic->counted.count; i++)
        stage = fold(stage, vg_state_count_exact(state, heuristic->counted.items[i]));
    for (int i = 0; i < heuristic->held.count; i++) {
        int amount = vg_state_resource(state, heuristic->held.items[i]);
        stage = fold(stage, amount < MOST_HELD ? amount : MOST_HELD);
    }
    if (heuristic->wanted.count > 0) {
        vg_set mechanics = vg_state_mechanics(state);
        for (int i = 0; i < heuristic->wanted.count; i++)
            stage = fold(
                stage, vg_set_has(&mechanics, heuristic->subgoals.items[heuristic->wanted.items[i]].subject));
    }
    return vg_mix(stage);
}

/* Positions count to half a cell. */
static uint64_t feature_of(const vg_sprite_cache *sprites, int type, const vg_spot *spot, int heading) {
    int x = (int)((float)spot->x * 2 * sprites->per_block + 0.5F),
        y = (int)((float)spot->y * 2 * sprites->per_block + 0.5F);
    return vg_mix((uint64_t)(uint16_t)x << 48 | (uint64_t)(uint16_t)y << 32 | (uint64_t)heading << 8 |
                  (uint64_t)type);
}

/* Returns their sum. */
static uint64_t add_features(vg_sprite_cache *sprites, const vg_group *group, bool with_heading,
                             vg_state_estimate *estimate) {
    uint64_t sum = 0;
    for (int i = 0; i < group->count; i++) {
        int type = group->items[i], count = vg_state_count_exact(sprites->state, type);
        vg_spots spots =
            count > 0 && count <= MOST_LAID_OUT ? vg_sprite_cache_spots(sprites, type) : (vg_spots){0};
        for (int j = 0; j < spots.count; j++) {
            uint64_t feature =
                feature_of(sprites, type, &spots.items[j], with_heading ? spots.items[j].heading : 0);
            sum += feature;
            if (estimate->feature_count < VG_MAX_FEATURES)
                estimate->features[estimate->feature_count++] = feature;
        }
    }
    return sum;
}

void vg_heuristic_evaluate(vg_heuristic *heuristic, const vg_state *state, vg_state_estimate *estimate) {
    vg_sprite_cache *sprites = &heuristic->sprites;
    vg_sprite_cache_set_state(sprites, state);
    vg_heuristic_cost(heuristic, estimate);
    estimate->stage = stage_of(heuristic, state);
    estimate->place = vg_mix((uint64_t)vg_sprite_cache_cell(sprites, &sprites->avatar));
    bool facing_matters = heuristic->in_flight.count > 0 || heuristic->stride > 1 ||
                          heuristic->graph.rules->types[sprites->avatar_type].traits.rotate_in_place;
    estimate->features[0] = feature_of(sprites, sprites->avatar_type, &sprites->avatar,
                                       facing_matters ? sprites->avatar.heading : 0);
    estimate->feature_count = 1;
    add_features(sprites, &heuristic->in_flight, true, estimate);
    if (!heuristic->avoids_danger)
        add_features(sprites, &heuristic->wandering, true, estimate);
    estimate->moving_count = estimate->feature_count;
    estimate->layout = add_features(sprites, &heuristic->laid_out, false, estimate);
}
