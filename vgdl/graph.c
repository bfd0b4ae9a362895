#include "vgdl/graph.h"

#include "base/buffer.h"

#include <stdlib.h>

int vg_type_resource(const vg_rules *rules, int type) {
    int named = rules->types[type].traits.resource;
    return vg_settings_find(rules->types[type].settings, "resource_name") ? named : type;
}

vg_set vg_link_removes(const vg_link *link) {
    vg_set removed = link->does & VG_LINK_SWEEPS ? link->elsewhere : (vg_set){0};
    if (link->does & VG_LINK_REMOVES_A)
        removed = vg_set_union(removed, link->a);
    return link->does & VG_LINK_REMOVES_B ? vg_set_union(removed, link->b) : removed;
}

vg_set vg_termination_types(const vg_rules *rules, const vg_termination *termination) {
    vg_set types = {0};
    for (int i = 0; i < VG_LENGTH(termination->types); i++)
        if (termination->types[i] != VG_NO_TYPE)
            types = vg_set_union(types, rules->types[termination->types[i]].subtypes);
    return types;
}

bool vg_termination_wants_more(const vg_termination *termination, int count) {
    return termination->kind->meaning != VG_MEANS_COUNT_DOWN && count < termination->limit;
}

/* ---- Links ---- */

static vg_set types_under(const vg_graph *graph, int name) {
    bool is_type = name != VG_NO_TYPE && name < VG_EDGE;
    return is_type ? vg_set_common(graph->rules->types[name].subtypes, graph->types) : (vg_set){0};
}

static uint32_t link_flags(const vg_rule *rule) {
    static const uint32_t by_meaning[VG_MEANING_COUNT] = {
        [VG_MEANS_HEAL] = VG_LINK_HEALS,       [VG_MEANS_WOUND] = VG_LINK_WOUNDS,
        [VG_MEANS_COLLECT] = VG_LINK_COLLECTS, [VG_MEANS_IF_HAS_LESS] = VG_LINK_UNLESS_HELD,
        [VG_MEANS_KILL_ALL] = VG_LINK_SWEEPS,  [VG_MEANS_TRANSFORM_ALL] = VG_LINK_SWEEPS | VG_LINK_TRANSFORMS,
        [VG_MEANS_SHIELD] = VG_LINK_SHIELDS,   [VG_MEANS_TELEPORT] = VG_LINK_TELEPORTS,
        [VG_MEANS_WRAP] = VG_LINK_WRAPS,
    };
    uint32_t does = vg_rule_outcome(rule)->does;
    bool kills_b = (does & VG_KILLS_B) || rule->arguments.kill_second;
    return (does & (VG_KILLS_A | VG_TRANSFORMS_A) ? VG_LINK_REMOVES_A : 0) |
           (kills_b ? VG_LINK_REMOVES_B : 0) | (does & VG_TRANSFORMS_A ? VG_LINK_TRANSFORMS : 0) |
           (does & VG_BLOCKS_A ? VG_LINK_BLOCKS : 0) | (does & VG_MOVES_A ? VG_LINK_MOVES : 0) |
           (vg_rule_is_conditional(rule) ? VG_LINK_CONDITIONAL : 0) |
           by_meaning[vg_rule_outcome(rule)->meaning];
}

/* All of a link that does not depend on the pair. */
static vg_link describe_rule(const vg_graph *graph, const vg_rule *rule) {
    const vg_arguments *arguments = &rule->arguments;
    vg_meaning meaning = vg_rule_outcome(rule)->meaning;
    vg_link link = {.rule = rule,
                    .does = link_flags(rule),
                    .creates = vg_set_common(vg_rule_creates(graph->rules, rule), graph->types),
                    .resource = VG_NO_TYPE};
    if (link.does & (VG_LINK_SWEEPS | VG_LINK_SHIELDS))
        link.elsewhere = types_under(graph, arguments->stype);
    if ((link.does & VG_LINK_COLLECTS) && arguments->held_resource != VG_NO_TYPE) {
        link.resource = arguments->held_resource;
        link.amount = 1;
    }
    if (meaning == VG_MEANS_IF_HAS_MORE || meaning == VG_MEANS_IF_HAS_LESS) {
        link.resource = arguments->resource;
        link.amount = arguments->limit + (meaning == VG_MEANS_IF_HAS_LESS && arguments->limit < INT32_MAX);
    }
    if (meaning == VG_MEANS_CHANGE_RESOURCE && arguments->value > 0 && arguments->resource != VG_NO_TYPE)
        vg_set_add(&link.gives, arguments->resource);
    if (meaning == VG_MEANS_CHANGE_RESOURCE && arguments->kill_resource)
        link.does |= VG_LINK_REMOVES_B;
    if ((link.does & VG_LINK_COLLECTS) && !arguments->kill_resource)
        link.does &= ~VG_LINK_REMOVES_A;
    return link;
}

static bool add_link(vg_graph *graph, const vg_link *link) {
    return VG_APPEND(graph->links, graph->link_capacity, graph->link_count, *link);
}

/* A pair stands for whole families, but only the types that take part give their names to an event. */
static bool can_trigger(const vg_graph *graph, const vg_link *link, struct vg_pair pair,
                        const vg_pattern *pattern) {
    return vg_pattern_fits(pattern, graph->rules, link->rule, pair) && vg_sets_meet(pattern->a, link->a) &&
           (pair.b >= VG_EDGE || vg_sets_meet(pattern->b, link->b));
}

static bool add_pair(vg_graph *graph, vg_link link, struct vg_pair pair) {
    link.a = types_under(graph, pair.a);
    link.b = types_under(graph, pair.b);
    if (vg_set_is_empty(link.a) || (vg_set_is_empty(link.b) && pair.b < VG_EDGE))
        return true;
    if (link.does & VG_LINK_COLLECTS)
        VG_EACH_MEMBER(type, &link.a)
            vg_set_add(&link.gives, vg_type_resource(graph->rules, type));
    const vg_pattern *patterns = graph->mechanics->patterns;
    for (size_t i = 0; i < graph->mechanics->pattern_count; i++)
        if (can_trigger(graph, &link, pair, &patterns[i]))
            vg_set_add(&link.mechanics, patterns[i].mechanic);
    return add_link(graph, &link);
}

static bool add_own_act(vg_graph *graph, int id) {
    const vg_type *type = &graph->rules->types[id];
    vg_link link = {.creates = vg_type_creates(graph->rules, id), .resource = VG_NO_TYPE, .amount = 1};
    vg_set_add(&link.a, id);
    if (type->traits.ammo.count > 0)
        link.resource = type->traits.ammo.items[0];
    const vg_pattern *patterns = graph->mechanics->patterns;
    for (size_t i = 0; i < graph->mechanics->pattern_count && vg_class_does(type, VG_CAN_USE); i++)
        if (!patterns[i].effect && vg_set_has(&patterns[i].a, id))
            vg_set_add(&link.mechanics, patterns[i].mechanic);
    return (vg_set_is_empty(link.creates) && vg_set_is_empty(link.mechanics)) || add_link(graph, &link);
}

static bool add_links(vg_graph *graph) {
    const vg_rules *rules = graph->rules;
    bool ok = true;
    VG_EACH_MEMBER(type, &graph->types)
        ok = ok && add_own_act(graph, type);
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count) {
        if (!rule->arguments.enabled)
            continue;
        vg_link link = describe_rule(graph, rule);
        for (int i = 0; i < rule->pair_count; i++)
            ok = ok && add_pair(graph, link, rule->pairs[i]);
    }
    return ok;
}

/* ---- Roles ---- */

static void include(vg_set *set, vg_set more) {
    *set = vg_set_union(*set, more);
}

static void learn_from_types(vg_graph *graph) {
    VG_EACH_MEMBER(id, &graph->types) {
        const vg_type *type = &graph->rules->types[id];
        if (vg_class_does(type, VG_IS_AVATAR)) {
            vg_set_add(&graph->avatars, id);
            include(&graph->shots, vg_type_creates(graph->rules, id));
        }
        if (!type->traits.is_static && (type->traits.speed > 0 || type->traits.gravity > 0))
            vg_set_add(&graph->movers, id);
    }
    include(&graph->movers, graph->avatars);
}

/* Run twice, since a link can build on what a later one shows. */
static void learn_from_link(vg_graph *graph, const vg_link *link) {
    vg_set players = vg_set_union(graph->avatars, graph->shots);
    bool a_is_avatar = vg_sets_meet(link->a, graph->avatars),
         b_is_avatar = vg_sets_meet(link->b, graph->avatars);
    bool a_plays = vg_sets_meet(link->a, players), b_plays = vg_sets_meet(link->b, players);
    bool kills_a = (link->does & VG_LINK_REMOVES_A) && !vg_sets_meet(link->creates, graph->avatars);
    include(&graph->removable, vg_link_removes(link));
    include(&graph->created, link->creates);
    if (!link->rule && vg_sets_meet(link->a, graph->shots))
        include(&graph->shots, link->creates);
    else if (!a_plays && !b_plays &&
             (!(link->does & VG_LINK_TRANSFORMS) || vg_sets_meet(link->a, graph->spawned)))
        include(&graph->spawned, link->creates);
    if (a_is_avatar && (link->does & VG_LINK_BLOCKS))
        include(&graph->solid, link->b);
    if (a_is_avatar && kills_a)
        include(&graph->harmful, link->b);
    if (b_is_avatar && (link->does & VG_LINK_REMOVES_B))
        include(&graph->harmful, link->a);
    if (b_is_avatar && (link->does & VG_LINK_REMOVES_A))
        include(&graph->collectable, link->a);
    if (a_is_avatar && (link->does & VG_LINK_REMOVES_B))
        include(&graph->collectable, link->b);
    bool starts_sliding = (link->does & VG_LINK_TRANSFORMS) && vg_sets_meet(link->creates, graph->pushable);
    if (b_plays && ((link->does & VG_LINK_MOVES) || starts_sliding))
        include(&graph->pushable, vg_set_without(link->a, graph->avatars));
}

static void learn_from_terminations(vg_graph *graph) {
    const vg_rules *rules = graph->rules;
    VG_EACH(const vg_termination, termination, rules->terminations, rules->termination_count) {
        vg_set counted = vg_set_common(vg_termination_types(rules, termination), graph->types);
        if (termination->win)
            include(&graph->goals, counted);
        else if (!vg_termination_wants_more(termination, 0))
            include(&graph->protected, vg_set_without(counted, graph->avatars));
    }
}

bool vg_graph_build(vg_graph *graph, const vg_rules *rules, const vg_mechanics *mechanics,
                    const vg_set *placed) {
    *graph = (vg_graph){.rules = rules,
                        .mechanics = mechanics,
                        .links = graph->links,
                        .link_capacity = graph->link_capacity,
                        .types = placed ? vg_rules_reachable_types(rules, *placed)
                                        : vg_rules_possible_types(rules)};
    if (!add_links(graph))
        return false;
    learn_from_types(graph);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < graph->link_count; i++)
            learn_from_link(graph, &graph->links[i]);
    graph->collectable = vg_set_without(graph->collectable, vg_set_union(graph->solid, graph->harmful));
    graph->collectable = vg_set_without(graph->collectable, vg_set_union(graph->pushable, graph->shots));
    learn_from_terminations(graph);
    return true;
}

void vg_graph_free(vg_graph *graph) {
    free(graph->links);
    *graph = (vg_graph){0};
}
