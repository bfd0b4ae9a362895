#include "agents/heuristic/subgoals.h"

vg_group vg_group_of(vg_set types) {
    vg_group group = {0};
    VG_EACH_MEMBER(type, &types)
        if (group.count < VG_MAX_GROUP)
            group.items[group.count++] = (uint8_t)type;
    return group;
}

void vg_subgoals_clear(vg_subgoals *subgoals, const vg_graph *graph, vg_set forbidden) {
    subgoals->graph = graph;
    subgoals->forbidden = forbidden;
    subgoals->count = subgoals->means_count = subgoals->explained = 0;
}

static int find_or_add(vg_subgoals *subgoals, vg_subgoal subgoal) {
    subgoal.types = vg_set_common(subgoal.types, subgoals->graph->types);
    for (int i = 0; i < subgoals->count; i++) {
        const vg_subgoal *known = &subgoals->items[i];
        if (known->aim == subgoal.aim && known->subject == subgoal.subject &&
            known->amount == subgoal.amount && vg_set_equal(known->types, subgoal.types))
            return i;
    }
    if (subgoals->count == VG_MAX_SUBGOALS)
        return VG_NO_SUBGOAL;
    subgoal.group = vg_group_of(subgoal.types);
    subgoals->items[subgoals->count] = subgoal;
    return subgoals->count++;
}

/* A link narrowed to the sprites with which it serves a subgoal. */
typedef struct use {
    vg_set a, b;
    bool spends_a, spends_b; /* that side is what the subgoal wants rid of */
} use;

/* A scripted effect that gives no hints may do anything, so it is worth bringing about. */
static bool is_opaque(const vg_link *link) {
    return link->rule && (link->rule->effect->does & VG_SCRIPTED) && !(link->does & ~VG_LINK_CONDITIONAL);
}

static bool serves_fewer(const vg_link *link, vg_set types, use *narrowed) {
    if (is_opaque(link))
        return vg_sets_meet(vg_set_union(link->a, link->b), types);
    if (vg_sets_meet(link->creates, types))
        return false;
    narrowed->spends_a = (link->does & VG_LINK_REMOVES_A) && vg_sets_meet(link->a, types);
    narrowed->spends_b =
        !narrowed->spends_a && (link->does & VG_LINK_REMOVES_B) && vg_sets_meet(link->b, types);
    if (narrowed->spends_a)
        narrowed->a = vg_set_common(link->a, types);
    if (narrowed->spends_b)
        narrowed->b = vg_set_common(link->b, types);
    return vg_sets_meet(vg_link_removes(link), types);
}

static bool serves(const vg_graph *graph, const vg_link *link, const vg_subgoal *subgoal, use *narrowed) {
    *narrowed = (use){.a = link->a, .b = link->b};
    switch (subgoal->aim) {
    case VG_AIM_FEWER:
        return serves_fewer(link, subgoal->types, narrowed);
    case VG_AIM_MORE:
        if (link->does & VG_LINK_REMOVES_A)
            narrowed->a = vg_set_without(link->a, subgoal->types);
        return vg_sets_meet(link->creates, subgoal->types) && !vg_set_is_empty(narrowed->a);
    case VG_AIM_HOLD:
        if (link->does & VG_LINK_COLLECTS)
            VG_EACH_MEMBER(type, &link->a)
                if (vg_type_resource(graph->rules, type) != subgoal->subject)
                    vg_set_remove(&narrowed->a, type);
        return vg_set_has(&link->gives, subgoal->subject);
    case VG_AIM_HEALTH:
        return (link->does & VG_LINK_HEALS) && vg_sets_meet(link->a, graph->avatars);
    case VG_AIM_TRIGGER:
        return vg_set_has(&link->mechanics, subgoal->subject);
    }
    return false;
}

static void add_need(vg_subgoals *subgoals, vg_means *means, vg_subgoal need) {
    int index = find_or_add(subgoals, need);
    if (index != VG_NO_SUBGOAL && means->need_count < 4)
        means->needs[means->need_count++] = index;
}

/* A shot is as good as there if an avatar that fires it is, with something to fire. */
static void need_shooter(vg_subgoals *subgoals, vg_means *means, vg_set shots) {
    const vg_graph *graph = subgoals->graph;
    vg_set shooters = {0};
    int ammo = VG_NO_TYPE;
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count && !link->rule; link++)
        if (vg_sets_meet(link->a, graph->avatars) && vg_sets_meet(link->creates, shots)) {
            shooters = vg_set_union(shooters, link->a);
            ammo = link->resource;
        }
    if (!vg_set_is_empty(shooters) && !vg_set_equal(shooters, graph->avatars))
        add_need(subgoals, means, (vg_subgoal){.aim = VG_AIM_MORE, .types = shooters, .amount = 1});
    if (ammo != VG_NO_TYPE)
        add_need(subgoals, means, (vg_subgoal){.aim = VG_AIM_HOLD, .subject = ammo, .amount = 1});
}

static void need_sprite(vg_subgoals *subgoals, vg_means *means, vg_set types) {
    const vg_graph *graph = subgoals->graph;
    vg_set lasting = vg_set_without(types, vg_set_union(graph->removable, graph->created));
    bool is_any_avatar = vg_set_is_empty(vg_set_without(graph->avatars, types));
    if (vg_set_is_empty(types) || is_any_avatar || !vg_set_is_empty(lasting))
        return;
    if (vg_sets_meet(types, graph->shots))
        need_shooter(subgoals, means, types);
    else
        add_need(subgoals, means, (vg_subgoal){.aim = VG_AIM_MORE, .types = types, .amount = 1});
}

/* Of two sides, the one whose method comes first goes to the other. */
static vg_method method_for(const vg_graph *graph, vg_set side) {
    if (vg_sets_meet(side, vg_set_union(graph->avatars, graph->shots)))
        return VG_BY_WALKING;
    return vg_sets_meet(side, graph->pushable) ? VG_BY_PUSHING : VG_BY_MEETING;
}

/* A thing that slides when pushed is another type while it moves: what is pushed is the one at rest. */
static vg_set at_rest(const vg_graph *graph, vg_set sliding) {
    vg_set types = sliding;
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if ((link->does & VG_LINK_TRANSFORMS) && vg_sets_meet(link->creates, sliding) &&
            vg_sets_meet(link->b, graph->avatars))
            types = vg_set_union(types, link->a);
    return types;
}

static void add_means(vg_subgoals *subgoals, const vg_link *link, use narrowed) {
    const vg_graph *graph = subgoals->graph;
    bool a_goes =
        vg_set_is_empty(narrowed.b) || method_for(graph, narrowed.a) <= method_for(graph, narrowed.b);
    vg_set mover = a_goes ? narrowed.a : narrowed.b, target = a_goes ? narrowed.b : narrowed.a;
    vg_means means = {.method = vg_set_is_empty(target) ? VG_BY_WAITING : method_for(graph, mover),
                      .uses_up_mover = a_goes ? narrowed.spends_a : narrowed.spends_b};
    if (means.method == VG_BY_PUSHING)
        mover = at_rest(graph, mover);
    means.mover = vg_group_of(mover);
    means.target = vg_group_of(target);
    need_sprite(subgoals, &means, mover);
    if (link->resource != VG_NO_TYPE && !(link->does & VG_LINK_UNLESS_HELD) &&
        vg_sets_meet(mover, graph->avatars))
        add_need(subgoals, &means,
                 (vg_subgoal){.aim = VG_AIM_HOLD, .subject = link->resource, .amount = link->amount});
    means.spends_target = a_goes ? narrowed.spends_b : narrowed.spends_a;
    means.is_direct = means.method == VG_BY_WALKING && means.spends_target && means.need_count == 0;
    need_sprite(subgoals, &means, target);
    subgoals->means[subgoals->means_count++] = means;
}

static void explain(vg_subgoals *subgoals, vg_subgoal *subgoal) {
    const vg_graph *graph = subgoals->graph;
    subgoal->first_means = subgoals->means_count;
    VG_EACH(const vg_link, link, graph->links, graph->link_count) {
        use narrowed;
        if (subgoals->means_count < VG_MAX_MEANS && !vg_sets_meet(link->mechanics, subgoals->forbidden) &&
            serves(graph, link, subgoal, &narrowed))
            add_means(subgoals, link, narrowed);
    }
    subgoal->means_count = subgoals->means_count - subgoal->first_means;
}

int vg_subgoals_add(vg_subgoals *subgoals, vg_subgoal subgoal) {
    int index = find_or_add(subgoals, subgoal);
    while (subgoals->explained < subgoals->count)
        explain(subgoals, &subgoals->items[subgoals->explained++]);
    return index;
}
