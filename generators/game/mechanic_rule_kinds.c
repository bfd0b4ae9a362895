/* The kind of a mechanic, as far as the rules tell. Each link that can set it off is judged by who takes part
 * and what becomes of them, and the mechanic takes the kind that matters most: skill, hazard, block, ambient.
 */
#include "generators/game/mechanic_kinds_internal.h"

/* Sets of types. */
typedef struct cast {
    const vg_graph *graph;
    vg_set placed;
    vg_set made;    /* exist only through the player: shots, a lit fuse, a planted flower and its peas */
    vg_set players; /* those, the avatars and what any of them can move or spawn */
    vg_set changed; /* those, and what any of them can remove */
    vg_set steered; /* move by themselves, but are drawn, stopped or moved by what can be changed */
} cast;

static void include(vg_set *set, vg_set more) {
    *set = vg_set_union(*set, more);
}

static vg_set parties_of(const vg_link *link) {
    return vg_set_union(link->a, link->b);
}

/* ---- Who is the player's ---- */

/* What can come to exist while the avatar touches nothing. Types that only a script creates count too. */
static vg_set natural_types(const vg_graph *graph, vg_set placed) {
    vg_set natural = vg_set_union(placed, vg_set_without(graph->types, graph->created)), before;
    do {
        before = natural;
        vg_set actors = vg_set_without(natural, graph->avatars);
        VG_EACH_LINK(link, graph)
            if (vg_sets_meet(link->a, actors) && (vg_set_is_empty(link->b) || vg_sets_meet(link->b, actors)))
                include(&natural, link->creates);
    } while (!vg_set_equal(before, natural));
    return natural;
}

static vg_set players_types(const vg_graph *graph, vg_set made) {
    vg_set players = vg_set_union(vg_set_union(graph->avatars, graph->pushable), made), before;
    do {
        before = players;
        VG_EACH_LINK(link, graph) {
            if ((link->does & VG_LINK_MOVES) && vg_sets_meet(link->b, players))
                include(&players, vg_set_without(link->a, graph->movers));
            if (!(link->does & VG_LINK_TRANSFORMS) &&
                vg_sets_meet(parties_of(link), vg_set_union(graph->avatars, made)))
                include(&players, vg_set_without(link->creates, graph->harmful));
        }
    } while (!vg_set_equal(before, players));
    return players;
}

static vg_set changed_types(const vg_graph *graph, vg_set players) {
    vg_set changed = players;
    VG_EACH_LINK(link, graph)
        if (vg_sets_meet(parties_of(link), players))
            include(&changed, vg_link_removes(link));
    return changed;
}

static vg_set steered_types(const vg_graph *graph, vg_set changed) {
    vg_set steered = {0};
    VG_EACH_LINK(link, graph)
        if ((link->does & (VG_LINK_BLOCKS | VG_LINK_MOVES)) && vg_sets_meet(link->b, changed))
            include(&steered, link->a);
    VG_EACH_MEMBER(id, &graph->movers) {
        const vg_type *type = &graph->rules->types[id];
        bool is_drawn = type->traits.stype.count == 0;
        VG_EACH_TYPE(quarry, type->traits.stype)
            is_drawn |= vg_sets_meet(vg_types_under(graph->rules, quarry), changed);
        if (vg_class_does(type, VG_SCRIPTED) ||
            (is_drawn && vg_class_does(type, VG_CHASES_STYPE | VG_FINDS_PATHS)))
            vg_set_add(&steered, id);
    }
    return vg_set_common(steered, graph->movers);
}

/* ---- Harm and gain ---- */

/* A wound can be dealt to a sprite that is not one of the two. */
static vg_set victims_of(const vg_graph *graph, const vg_link *link) {
    bool is_remote = (link->does & VG_LINK_WOUNDS) && link->rule->arguments.stype != VG_NO_TYPE;
    return is_remote ? vg_types_under(graph->rules, link->rule->arguments.stype) : vg_link_removes(link);
}

/* Whether it moves the count of a termination that wins, or of one that loses, towards its limit. */
static bool hastens(const vg_graph *graph, const vg_link *link, bool win) {
    const vg_rules *rules = graph->rules;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        vg_set counted = vg_termination_types(rules, end);
        bool falls = vg_sets_meet(victims_of(graph, link), counted),
             rises = vg_sets_meet(link->creates, counted);
        if (end->win == win && falls != rises && falls == vg_counts_down(end))
            return true;
    }
    return false;
}

static bool strikes_avatar(const vg_graph *graph, const vg_link *link) {
    return vg_sets_meet(victims_of(graph, link), graph->avatars) &&
           !vg_sets_meet(link->creates, graph->avatars);
}

static bool clears_way(const vg_graph *graph, const vg_link *link) {
    vg_set obstacles = vg_set_without(vg_set_union(graph->solid, graph->harmful),
                                      vg_set_union(graph->spawned, graph->protected));
    return vg_sets_meet(vg_link_removes(link), obstacles) && !vg_sets_meet(link->creates, obstacles);
}

/* To spend a crate on a hole is no harm, even in a game that is lost with the last crate. */
static bool harms(const vg_graph *graph, const vg_link *link) {
    if (!link->rule)
        return false;
    bool wins = hastens(graph, link, true), loses = hastens(graph, link, false);
    if (!strikes_avatar(graph, link))
        return loses && !wins &&
               !(vg_sets_meet(parties_of(link), graph->pushable) && clears_way(graph, link));
    /* Some games are won by turning the avatar into a winner, or by its leaving. */
    return !wins || (loses && !vg_sets_meet(link->creates, graph->goals));
}

/* Whether it takes from the avatar what keeps it alive, or adds to what kills it at the same meeting. */
static bool drains(const vg_graph *graph, const vg_link *link) {
    const vg_arguments *given = &link->rule->arguments;
    if (link->resource != VG_NO_TYPE || given->resource == VG_NO_TYPE ||
        !vg_sets_meet(link->a, graph->avatars))
        return false;
    VG_EACH_LINK(other, graph)
        if (other->resource == given->resource && harms(graph, other) &&
            (other->does & VG_LINK_UNLESS_HELD ? given->value < 0
                                               : given->value > 0 && vg_meeting_is_within(link, other)))
            return true;
    return false;
}

static bool is_shielded(const vg_graph *graph, const vg_link *link) {
    VG_EACH_LINK(shield, graph)
        if ((shield->does & VG_LINK_SHIELDS) && vg_sets_meet(shield->elsewhere, link->b))
            return true;
    return false;
}

/* Whether the same meeting is sure to harm: the bullet that vanishes as it wounds. */
static bool comes_with_harm(const vg_graph *graph, const vg_link *link) {
    if (vg_set_is_empty(link->b) || hastens(graph, link, true) ||
        !vg_set_is_empty(vg_set_union(link->gives, link->creates)) ||
        (link->does & (VG_LINK_CONDITIONAL | VG_LINK_SHIELDS | VG_LINK_BLOCKS)))
        return false;
    VG_EACH_LINK(other, graph) {
        if (!vg_meeting_is_within(link, other) || other->rule->arguments.condition ||
            other->rule->arguments.exception || is_shielded(graph, other))
            continue;
        bool is_sure = !(other->does & VG_LINK_CONDITIONAL) || (other->does & VG_LINK_WOUNDS);
        if ((is_sure && harms(graph, other)) || drains(graph, other))
            return true;
    }
    return false;
}

/* Whether it steers a sprite that a win calls for, or takes one a stage nearer to being that. */
static bool advances(const cast *roles, const vg_link *link) {
    const vg_graph *graph = roles->graph;
    vg_set wanted = {0}, before;
    VG_EACH_LINK(last, graph)
        if (last->rule && hastens(graph, last, true))
            include(&wanted, parties_of(last));
    do {
        if (vg_sets_meet(link->creates, wanted))
            return !vg_sets_meet(link->a, wanted);
        before = wanted;
        VG_EACH_LINK(stage, graph)
            if ((stage->does & VG_LINK_TRANSFORMS) && vg_sets_meet(stage->creates, before))
                include(&wanted, stage->a);
    } while (!vg_set_equal(before, wanted));
    return (link->does & VG_LINK_MOVES) && vg_sets_meet(link->a, wanted) &&
           vg_sets_meet(link->b, roles->changed);
}

static bool helps(const cast *roles, const vg_link *link) {
    const vg_graph *graph = roles->graph;
    return hastens(graph, link, true) || clears_way(graph, link) ||
           vg_sets_meet(link->creates, graph->collectable) || advances(roles, link);
}

/* ---- Stops ---- */

/* Whether all that happens is that a shot or a flame, the player's or another's, is gone. */
static bool spends_shot(const cast *roles, const vg_link *link) {
    const vg_graph *graph = roles->graph;
    vg_set lasting = vg_set_union(vg_set_union(roles->placed, graph->avatars), graph->pushable);
    vg_set fired = vg_set_without(vg_set_union(graph->movers, graph->harmful), lasting);
    return (link->does & ~VG_LINK_CONDITIONAL) == VG_LINK_REMOVES_A && vg_set_is_empty(link->creates) &&
           link->rule->arguments.score <= 0 && !hastens(graph, link, true) &&
           vg_set_is_within(link->a, vg_set_union(graph->shots, fired));
}

/* Whether it turns something that rolls back into the thing that was pushed. */
static bool comes_to_rest(const vg_graph *graph, const vg_link *link) {
    vg_set resting = vg_set_without(link->creates, graph->movers);
    if (!(link->does & VG_LINK_TRANSFORMS) || (link->does & VG_LINK_REMOVES_B) ||
        !vg_set_is_within(link->a, vg_set_without(graph->movers, graph->avatars)))
        return false;
    VG_EACH_LINK(start, graph)
        if (vg_sets_meet(start->a, resting) && vg_sets_meet(start->creates, link->a))
            return true;
    return false;
}

/* Whether it sends a sprite back the way that it came, whatever it met. */
static bool turns_back(const vg_link *link) {
    uint32_t does = link->rule->effect->does;
    return (does & VG_IN_BATCH) || ((link->does & VG_LINK_MOVES) && !(link->does & VG_LINK_WRAPS) &&
                                    !(does & (VG_NEEDS_B | VG_SCRIPTED)));
}

static bool is_timed(const vg_link *link) {
    bool at_edge = false;
    for (int i = 0; i < link->rule->pair_count; i++)
        at_edge |= link->rule->pairs[i].b == VG_EDGE;
    return vg_set_is_empty(link->b) && !at_edge;
}

/* ---- Kinds ---- */

static vg_mechanic_kind kind_of_turn(const cast *roles, const vg_link *link) {
    const vg_graph *graph = roles->graph;
    if (vg_sets_meet(link->b, vg_set_union(graph->avatars, graph->shots)))
        return VG_KIND_SKILL; /* a bat */
    bool at_wall = vg_set_is_empty(link->b) || vg_sets_meet(link->b, graph->solid) ||
                   vg_sets_meet(link->b, vg_types_under(graph->rules, VG_WALL));
    if (at_wall || (link->does & VG_LINK_BLOCKS) || vg_sets_meet(link->b, roles->players))
        return VG_KIND_BLOCK;
    return vg_sets_meet(link->a, roles->players) ? VG_KIND_SKILL : VG_KIND_BLOCK;
}

static vg_mechanic_kind kind_of_spent_shot(const cast *roles, const vg_link *link) {
    if (vg_set_is_within(link->a, roles->made))
        return vg_sets_meet(link->b, roles->graph->avatars) ? VG_KIND_SKILL : VG_KIND_BLOCK;
    if (vg_sets_meet(link->b, roles->players))
        return VG_KIND_SKILL; /* caught, shot down or screened off */
    return vg_sets_meet(link->b, roles->graph->solid) ? VG_KIND_BLOCK : VG_KIND_AMBIENT;
}

static vg_mechanic_kind kind_of_link(const cast *roles, const vg_link *link) {
    const vg_graph *graph = roles->graph;
    if (!link->rule)
        return VG_KIND_SKILL; /* USE */
    if (harms(graph, link) || drains(graph, link) || comes_with_harm(graph, link))
        return VG_KIND_HAZARD;
    if (is_timed(link))
        return vg_sets_meet(link->a, roles->made) && !vg_set_is_empty(link->creates) ? VG_KIND_SKILL
                                                                                     : VG_KIND_AMBIENT;
    if (turns_back(link))
        return kind_of_turn(roles, link);
    bool only_blocks = (link->does & ~VG_LINK_CONDITIONAL) == VG_LINK_BLOCKS;
    if (only_blocks || comes_to_rest(graph, link))
        return VG_KIND_BLOCK;
    if (spends_shot(roles, link))
        return kind_of_spent_shot(roles, link);
    if (vg_sets_meet(parties_of(link), roles->players))
        return VG_KIND_SKILL;
    if (vg_sets_meet(parties_of(link), roles->steered) && helps(roles, link))
        return VG_KIND_SKILL;
    if (hastens(graph, link, false))
        return VG_KIND_HAZARD; /* the missile that is gone because it hit the city */
    return hastens(graph, link, true) && !vg_set_is_empty(link->b) ? VG_KIND_SKILL : VG_KIND_AMBIENT;
}

void vg_kinds_by_rules(const vg_cause_table *table, vg_mechanic_kind kind_of[VG_MAX_MECHANICS]) {
    const vg_graph *graph = &table->graph;
    cast roles = {.graph = graph, .placed = table->placed};
    vg_set others = vg_set_union(natural_types(graph, table->placed), graph->avatars);
    roles.made = vg_set_union(vg_set_without(graph->types, others), graph->shots);
    roles.players = players_types(graph, roles.made);
    roles.changed = changed_types(graph, roles.players);
    roles.steered = steered_types(graph, roles.changed);
    for (int mechanic = 0; mechanic < graph->mechanics->count; mechanic++) {
        kind_of[mechanic] = vg_set_has(&table->signals, mechanic) ? VG_KIND_SKILL : VG_KIND_AMBIENT;
        VG_EACH_CAUSE(cause, table, mechanic) {
            vg_mechanic_kind kind = kind_of_link(&roles, cause);
            kind_of[mechanic] = kind < kind_of[mechanic] ? kind : kind_of[mechanic];
        }
    }
}
