/* Which mechanic leads to which, and how far each is from ending the game. */
#include "vgdl/graph.h"

#include <string.h>

/* Whether a link moves the count of a termination with this result towards its limit. */
static bool nears_termination(const vg_graph *graph, const vg_link *link, bool win) {
    const vg_rules *rules = graph->rules;
    VG_EACH(const vg_termination, termination, rules->terminations, rules->termination_count) {
        vg_set counted = vg_termination_types(rules, termination);
        bool adds = vg_sets_meet(link->creates, counted);
        bool takes = vg_sets_meet(vg_link_removes(link), counted);
        bool helps = vg_termination_wants_more(termination, 0) ? adds && !takes : takes && !adds;
        if (termination->win == win && helps)
            return true;
    }
    return false;
}

static bool involves(const vg_link *link, vg_set types) {
    return vg_sets_meet(vg_set_union(link->a, link->b), types);
}

/* Whether there are only some kinds of avatar in a link, so that becoming one of them matters. */
static bool needs_form(const vg_graph *graph, const vg_link *link, vg_set forms) {
    vg_set taking_part = vg_set_common(vg_set_union(link->a, link->b), graph->avatars);
    return vg_sets_meet(taking_part, forms) && !vg_set_equal(taking_part, graph->avatars);
}

/* Adds what the types fire or spawn by themselves, but not what the avatar fires. */
static vg_set with_offspring(const vg_graph *graph, vg_set types) {
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count && !link->rule; link++)
        if (vg_sets_meet(link->a, vg_set_without(types, graph->avatars)))
            types = vg_set_union(types, link->creates);
    return types;
}

static bool leads_to(const vg_graph *graph, const vg_link *from, const vg_link *to, bool to_wins) {
    vg_set affected = with_offspring(graph, from->creates);
    if (from->does & VG_LINK_MOVES)
        affected = vg_set_union(affected, from->a);
    if (involves(to, vg_set_without(affected, graph->avatars)) || needs_form(graph, to, from->creates))
        return true;
    if (to->resource != VG_NO_TYPE && !(to->does & VG_LINK_UNLESS_HELD) &&
        vg_set_has(&from->gives, to->resource))
        return true;
    vg_set obstacles = vg_set_without(vg_set_union(graph->solid, graph->harmful), graph->avatars);
    bool opens_way =
        (vg_sets_meet(vg_link_removes(from), obstacles) && !vg_sets_meet(from->creates, obstacles)) ||
        ((from->does & (VG_LINK_TELEPORTS | VG_LINK_SHIELDS)) && vg_sets_meet(from->a, graph->avatars));
    return opens_way && to_wins && involves(to, graph->avatars);
}

static void count_steps(const vg_chains *chains, int count, vg_set frontier, int *steps) {
    for (int distance = 1; !vg_set_is_empty(frontier); distance++) {
        VG_EACH_MEMBER(mechanic, &frontier)
            steps[mechanic] = distance;
        vg_set next = {0};
        for (int mechanic = 0; mechanic < count; mechanic++)
            if (!steps[mechanic] && vg_sets_meet(chains->leads_to[mechanic], frontier))
                vg_set_add(&next, mechanic);
        frontier = next;
    }
}

static bool harms_avatar(const vg_graph *graph, const vg_link *link) {
    return vg_sets_meet(vg_link_removes(link), graph->avatars) &&
           !vg_sets_meet(link->creates, graph->avatars);
}

/* If the game is won by lasting: the sprites whose meeting with others loses it, apart from the player's own.
 */
static vg_set threats_to_outlast(const vg_graph *graph) {
    const vg_rules *rules = graph->rules;
    vg_set threats = {0};
    bool lasting_wins = false;
    for (int i = 0; i < rules->termination_count; i++)
        lasting_wins |= rules->terminations[i].win && vg_termination_is_timeout(&rules->terminations[i]);
    for (size_t i = 0; i < graph->link_count && lasting_wins; i++)
        if (nears_termination(graph, &graph->links[i], false))
            threats = vg_set_union(threats, vg_set_union(graph->links[i].a, graph->links[i].b));
    return vg_set_without(vg_set_common(threats, graph->movers),
                          vg_set_union(graph->avatars, graph->protected));
}

/* A threat that leaves over the edge, or by doing its harm, does not count as removed. */
static bool removes_threat(const vg_graph *graph, const vg_link *link, vg_set threats) {
    return vg_sets_meet(vg_link_removes(link), threats) && !vg_sets_meet(link->creates, threats) &&
           involves(link, vg_set_without(vg_set_union(graph->created, graph->pushable),
                                         vg_set_union(threats, graph->avatars))) &&
           !nears_termination(graph, link, false);
}

void vg_graph_chains(const vg_graph *graph, vg_chains *chains) {
    memset(chains, 0, sizeof *chains);
    const vg_link *links = graph->links;
    vg_set winning = {0}, losing = {0}, threats = threats_to_outlast(graph);
    for (size_t to = 0; to < graph->link_count; to++) {
        vg_set mechanics = links[to].mechanics;
        bool wins = nears_termination(graph, &links[to], true) || removes_threat(graph, &links[to], threats);
        if (wins)
            winning = vg_set_union(winning, mechanics);
        if (nears_termination(graph, &links[to], false))
            losing = vg_set_union(losing, mechanics);
        if (involves(&links[to], vg_set_union(graph->avatars, graph->shots)))
            chains->by_avatar = vg_set_union(chains->by_avatar, mechanics);
        if (harms_avatar(graph, &links[to]))
            chains->hazards = vg_set_union(chains->hazards, mechanics);
        for (size_t from = 0; from < graph->link_count && !vg_set_is_empty(mechanics); from++)
            if (leads_to(graph, &links[from], &links[to], wins))
                VG_EACH_MEMBER(mechanic, &links[from].mechanics)
                    chains->leads_to[mechanic] = vg_set_union(chains->leads_to[mechanic], mechanics);
    }
    for (int mechanic = 0; mechanic < graph->mechanics->count; mechanic++)
        vg_set_remove(&chains->leads_to[mechanic], mechanic);
    count_steps(chains, graph->mechanics->count, winning, chains->steps_to_win);
    count_steps(chains, graph->mechanics->count, losing, chains->steps_to_loss);
}
