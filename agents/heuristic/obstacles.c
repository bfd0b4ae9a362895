/* What the rules make of each type as ground to walk on. */
#include "agents/heuristic/distances.h"

enum {
    LOOSE = 3,     /* the cost of what can be pushed, dug away or waited for */
    PAINFUL = 6,   /* of what wounds, or kills unless a shield drifts by */
    SHIFTING = 12, /* of what is as good as a wall but may go away */
};

/* Fills in whom it stops, and returns true if it only wounds. */
static bool read_links(const vg_graph *graph, vg_obstacle *obstacle) {
    vg_set shields = {0};
    bool only_wounds = true;
    VG_EACH(const vg_link, link, graph->links, graph->link_count) {
        vg_set avatars = vg_set_common(link->a, graph->avatars);
        if ((link->does & VG_LINK_SHIELDS) && vg_set_has(&link->elsewhere, obstacle->type))
            shields = vg_set_union(shields, link->b);
        bool harms = (link->does & VG_LINK_REMOVES_A) && !vg_sets_meet(link->creates, graph->avatars);
        bool is_rare =
            (link->does & VG_LINK_CONDITIONAL) && !(link->does & (VG_LINK_UNLESS_HELD | VG_LINK_WOUNDS));
        bool blocks = link->does & VG_LINK_BLOCKS;
        if (vg_set_is_empty(avatars) || !vg_set_has(&link->b, obstacle->type) ||
            !(blocks || (harms && !is_rare)))
            continue;
        obstacle->stops = vg_set_union(obstacle->stops, avatars);
        only_wounds &= (link->does & VG_LINK_WOUNDS) != 0;
        if (link->does & VG_LINK_UNLESS_HELD) {
            obstacle->resource = link->resource;
            obstacle->amount = link->amount;
        }
    }
    obstacle->shields = vg_group_of(shields);
    return only_wounds;
}

static bool has_direct_means(const vg_subgoals *subgoals, const vg_subgoal *subgoal) {
    for (int i = 0; i < subgoal->means_count; i++)
        if (subgoals->means[subgoal->first_means + i].is_direct)
            return true;
    return false;
}

static void find_way_past(vg_subgoals *subgoals, vg_obstacle *obstacle) {
    const vg_graph *graph = subgoals->graph;
    vg_set spared = vg_set_without(graph->avatars, obstacle->stops);
    vg_subgoal opener = {.aim = VG_AIM_FEWER, .types = vg_set_of(obstacle->type)};
    if (obstacle->resource != VG_NO_TYPE)
        opener = (vg_subgoal){.aim = VG_AIM_HOLD, .subject = obstacle->resource, .amount = obstacle->amount};
    else if (!vg_set_is_empty(spared))
        opener = (vg_subgoal){.aim = VG_AIM_MORE, .types = spared, .amount = 1};
    else if (!vg_set_has(&graph->removable, obstacle->type))
        return;
    int index = vg_subgoals_add(subgoals, opener);
    if (index == VG_NO_SUBGOAL || subgoals->items[index].means_count == 0)
        return;
    if (opener.aim != VG_AIM_FEWER || !has_direct_means(subgoals, &subgoals->items[index]))
        obstacle->opener = index;
    else
        obstacle->roughness = obstacle->type == VG_WALL ? SHIFTING : LOOSE;
}

static void add_obstacle(vg_distances *distances, vg_subgoals *subgoals, int type) {
    const vg_graph *graph = distances->graph;
    vg_obstacle obstacle = {.type = type, .resource = VG_NO_TYPE, .opener = VG_NO_SUBGOAL};
    bool only_wounds = read_links(graph, &obstacle), moves = vg_set_has(&graph->movers, type);
    if (vg_set_has(&graph->pushable, type) && !moves)
        obstacle =
            (vg_obstacle){type, graph->avatars, VG_NO_TYPE, .roughness = LOOSE, .opener = VG_NO_SUBGOAL};
    else if (vg_set_is_empty(obstacle.stops) || (moves && !vg_set_has(&graph->solid, type)))
        return;
    else if (moves || vg_set_has(&graph->spawned, type))
        obstacle.roughness = graph->rules->types[type].traits.limit > 0 && !moves ? 1 : SHIFTING;
    else if (only_wounds || obstacle.shields.count > 0)
        obstacle.roughness = PAINFUL;
    else
        find_way_past(subgoals, &obstacle);
    if (distances->obstacle_count < VG_MAX_OBSTACLES)
        distances->obstacles[distances->obstacle_count++] = obstacle;
}

void vg_distances_begin(vg_distances *distances, const vg_sprite_cache *sprites, vg_subgoals *subgoals) {
    const vg_graph *graph = distances->graph = subgoals->graph;
    distances->cell_count = sprites->width * sprites->height;
    distances->obstacle_count = 0;
    distances->wraps = distances->out_of_memory = false;
    vg_distances_forget(distances);
    vg_set candidates = vg_set_union(vg_set_union(graph->solid, graph->harmful), graph->pushable);
    candidates = vg_set_without(candidates, vg_set_union(graph->avatars, graph->shots));

    vg_set portals = {0}, exits = {0}, box_walls = {0};
    VG_EACH(const vg_link, link, graph->links, graph->link_count) {
        if ((link->does & VG_LINK_TELEPORTS) && vg_sets_meet(link->a, graph->avatars))
            portals = vg_set_union(portals, link->b);
        if ((link->does & VG_LINK_BLOCKS) && vg_sets_meet(link->a, graph->pushable))
            box_walls = vg_set_union(box_walls, link->b);
        distances->wraps |= (link->does & VG_LINK_WRAPS) && vg_sets_meet(link->a, graph->avatars);
    }
    vg_set passing = vg_set_union(graph->removable, vg_set_union(graph->movers, graph->pushable));
    VG_EACH_MEMBER(portal, &portals)
        if (vg_set_has(&graph->created, portal) && !vg_set_has(&graph->spawned, portal))
            exits = vg_set_union(exits, vg_type_list_set(graph->rules->types[portal].traits.stype));
    distances->portals = vg_group_of(vg_set_without(portals, graph->spawned));
    distances->made_portals =
        vg_group_of(vg_set_without(vg_set_common(portals, graph->created), graph->spawned));
    distances->made_exits = vg_group_of(exits);
    candidates = vg_set_without(candidates, exits);
    VG_EACH_MEMBER(type, &candidates)
        add_obstacle(distances, subgoals, type);
    distances->box_walls = vg_group_of(vg_set_without(box_walls, passing));
    distances->fixed_walls = vg_group_of(vg_set_without(graph->solid, passing));
}
