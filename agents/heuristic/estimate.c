/* The heuristic's costs. A subgoal costs a unit for each sprite or item that it still lacks, plus the
 * approach to its nearest means. A means that can be used now is as far as its sprites are apart, at most
 * FAR. One that cannot is FAR plus the subgoals that it needs, in smaller units, so that each step of
 * progress lowers the total by more than the next approach raises it. */
#include "agents/heuristic/heuristic.h"

enum {
    FAR = 200,
    HOPELESS = 12000,
    DEFENCE_UNIT = 400, /* the cost of a defence, for each thing that it lacks */
    STUCK_BOX = 7000,
    PROVOKED = 7200, /* more than a unit, so that a target turned into a danger is a setback */
    MAX_DEPTH = 8,
    MAX_EFFORT = 24, /* means tried for one aim */
    MAX_PAIRS = 400, /* of movers and targets */
    ANY_CELL = -1
};

#define DANGER_RADIUS 3.5F /* in cells */

static float least(float a, float b) {
    return a < b ? a : b;
}

static float unit_at(int depth) {
    static const float units[] = {6000, 2000, 700, 300};
    return units[depth < VG_LENGTH(units) ? depth : VG_LENGTH(units) - 1];
}

static float approach(vg_heuristic *heuristic, int index, int cell, int depth);

static int missing(vg_heuristic *heuristic, const vg_subgoal *subgoal) {
    const vg_sprite_cache *sprites = &heuristic->sprites;
    int lack = 0;
    if (subgoal->aim == VG_AIM_FEWER)
        lack = vg_sprite_cache_count(sprites, &subgoal->group) - subgoal->amount;
    else if (subgoal->aim == VG_AIM_MORE)
        lack = subgoal->amount - vg_sprite_cache_count(sprites, &subgoal->group);
    else if (subgoal->aim == VG_AIM_HOLD)
        lack = subgoal->amount - vg_state_resource(sprites->state, subgoal->subject);
    else if (subgoal->aim == VG_AIM_HEALTH)
        lack = subgoal->amount - sprites->avatar.health;
    else {
        vg_set mechanics = vg_state_mechanics(sprites->state);
        lack = !vg_set_has(&mechanics, subgoal->subject);
    }
    return lack > 0 ? lack : 0;
}

/* Keeps a slope at any distance, and stays under FAR. */
static float within_reach(float steps) {
    return steps < 150 ? steps : FAR - 2500 / (steps - 100);
}

/* The avatar's way to the nearest of a group, or to the one in `cell`, with any gates on it. */
static float walk(vg_heuristic *heuristic, const vg_group *group, int cell, int depth) {
    vg_sprite_cache *sprites = &heuristic->sprites;
    const vg_cell_route *routes = vg_distances_walks(&heuristic->distances, sprites);
    float nearest = INT32_MAX;
    vg_cell_route way = {0};
    VG_EACH_SPOT(spot, sprites, group) {
        int at = vg_sprite_cache_cell(sprites, spot);
        if (cell != ANY_CELL && at != cell)
            continue;
        /* The straight gap gives a slope within a cell. */
        float gap = vg_sprite_cache_gap(sprites, spot, &sprites->avatar);
        bool is_known = routes && routes[at].steps != VG_NO_ROUTE;
        float steps = is_known ? 0.8F * (float)routes[at].steps + 0.2F * gap : gap + (routes ? 100.0F : 0);
        float rank = steps + (is_known ? (routes[at].gates ? 1000.0F : 0) : 10000);
        if (rank < nearest) {
            nearest = rank;
            way = is_known ? routes[at] : (vg_cell_route){0};
        }
    }
    if (nearest == INT32_MAX)
        return FAR;
    if (way.gates == 0)
        return within_reach(nearest >= 10000 ? nearest - 10000 : nearest);
    int gate = way.first_gate;
    float opening = approach(heuristic, vg_distances_opener(&heuristic->distances, gate), gate, depth + 1);
    /* There may be another way round, so a gate that nothing opens is not the end. */
    return FAR + unit_at(depth + 1) * (float)way.gates + least(opening, 2 * unit_at(depth + 1));
}

static bool is_taken(vg_heuristic *heuristic, const vg_spot *target) {
    VG_EACH_SPOT(other, &heuristic->sprites, &heuristic->laid_out)
        if (other != target && other->column == target->column && other->row == target->row &&
            vg_set_has(&heuristic->graph.pushable, heuristic->laid_out.items[other_index]))
            return true;
    return false;
}

enum {
    MAX_BOXES = 64
};

/* How many pushes each box is from its nearest target. A target that is covered counts as further off. */
static void count_pushes(vg_heuristic *heuristic, const vg_means *means, int cell, const vg_spot **boxes,
                         int count, float *pushes) {
    vg_sprite_cache *sprites = &heuristic->sprites;
    int pairs = 0;
    VG_EACH_SPOT(target, sprites, &means->target) {
        int at = vg_sprite_cache_cell(sprites, target);
        if ((cell != ANY_CELL && at != cell) || (pairs += count) > MAX_PAIRS)
            continue;
        const vg_cell_route *routes = vg_distances_pushes(&heuristic->distances, sprites, at);
        float extra = means->uses_up_mover && is_taken(heuristic, target) ? 4 : 0;
        for (int i = 0; i < count; i++) {
            float steps = routes ? (float)routes[vg_sprite_cache_cell(sprites, boxes[i])].steps
                                 : vg_sprite_cache_gap(sprites, boxes[i], target);
            pushes[i] = least(pushes[i], steps + extra);
        }
    }
}

static float push(vg_heuristic *heuristic, const vg_means *means, int cell) {
    vg_sprite_cache *sprites = &heuristic->sprites;
    const vg_spot *boxes[MAX_BOXES];
    float pushes[MAX_BOXES];
    int count = 0;
    VG_EACH_SPOT(box, sprites, &means->mover)
        if (count < MAX_BOXES) {
            pushes[count] = VG_NO_ROUTE;
            boxes[count++] = box;
        }
    count_pushes(heuristic, means, cell, boxes, count, pushes);
    const vg_cell_route *routes = vg_distances_walks(&heuristic->distances, sprites);
    float all = 0, best = 10 * FAR, nearest = FAR;
    for (int i = 0; i < count; i++) {
        float steps = routes ? (float)routes[vg_sprite_cache_cell(sprites, boxes[i])].steps
                             : vg_sprite_cache_gap(sprites, boxes[i], &sprites->avatar);
        all += pushes[i] < VG_NO_ROUTE ? 3 * pushes[i] : STUCK_BOX;
        best = least(best, 3 * pushes[i] + 0.5F * steps);
        nearest = least(nearest, steps);
    }
    return means->uses_up_mover && cell == ANY_CELL ? least(all, HOPELESS) + 0.5F * nearest
                                                    : within_reach(best);
}

static float meet(vg_heuristic *heuristic, const vg_means *means) {
    vg_sprite_cache *sprites = &heuristic->sprites;
    float nearest = FAR;
    int pairs = 0;
    VG_EACH_SPOT(mover, sprites, &means->mover)
        VG_EACH_SPOT(target, sprites, &means->target) {
            if (++pairs > MAX_PAIRS)
                return FAR;
            nearest = mover == target ? nearest : least(nearest, vg_sprite_cache_gap(sprites, mover, target));
        }
    /* Costlier than walking, since the avatar does not control the meeting. */
    return 0.5F * (FAR + nearest);
}

static bool is_ready(vg_heuristic *heuristic, const vg_means *means) {
    for (int i = 0; i < means->need_count; i++)
        if (missing(heuristic, &heuristic->subgoals.items[means->needs[i]]))
            return false;
    return true;
}

static float use_now(vg_heuristic *heuristic, const vg_means *means, int cell, int depth) {
    switch (means->method) {
    case VG_BY_WALKING:
        return walk(heuristic, &means->target, cell, depth);
    case VG_BY_PUSHING:
        return push(heuristic, means, cell);
    case VG_BY_MEETING:
        return meet(heuristic, means);
    case VG_BY_WAITING:
        break;
    }
    return FAR;
}

static float prepare(vg_heuristic *heuristic, const vg_means *means, int depth) {
    float cost = FAR;
    for (int i = 0; i < means->need_count; i++) {
        int lack = missing(heuristic, &heuristic->subgoals.items[means->needs[i]]);
        if (lack)
            cost += unit_at(depth + 1) * least((float)lack, 20) +
                    approach(heuristic, means->needs[i], ANY_CELL, depth + 1);
    }
    return cost;
}

/* `cell` is that of a gate, if the subgoal is wanted only to get past it. */
static float approach(vg_heuristic *heuristic, int index, int cell, int depth) {
    const vg_subgoal *subgoal = &heuristic->subgoals.items[index];
    if (vg_set_has(&heuristic->open_subgoals, index))
        return HOPELESS;
    if (depth >= MAX_DEPTH || heuristic->effort >= MAX_EFFORT)
        return FAR;
    vg_set_add(&heuristic->open_subgoals, index);
    const vg_means *first = heuristic->subgoals.means + subgoal->first_means,
                   *end = first + subgoal->means_count;
    float best = HOPELESS + 20 * unit_at(depth + 1);
    uint64_t unready = 0;
    for (const vg_means *means = first; means < end && means < first + 64; means++) {
        bool is_at_gate = subgoal->aim == VG_AIM_FEWER && means->spends_target;
        if (is_ready(heuristic, means))
            best = least(best, use_now(heuristic, means, is_at_gate ? cell : ANY_CELL, depth));
        else
            unready |= UINT64_C(1) << (means - first);
    }
    for (; unready && best > FAR; unready &= unready - 1) {
        heuristic->effort++;
        best = least(best, prepare(heuristic, first + __builtin_ctzll(unready), depth));
    }
    vg_set_remove(&heuristic->open_subgoals, index);
    return best;
}

static float start_on(vg_heuristic *heuristic, int index) {
    heuristic->effort = 0;
    return approach(heuristic, index, ANY_CELL, 0);
}

/* How many of a subgoal's sprites are of kinds that keep coming. */
static float spawned_in(const vg_heuristic *heuristic, const vg_subgoal *subgoal) {
    int count = 0;
    for (int i = 0; i < subgoal->group.count && subgoal->aim == VG_AIM_FEWER; i++)
        if (vg_set_has(&heuristic->graph.spawned, subgoal->group.items[i]))
            count += vg_state_count_exact(heuristic->sprites.state, subgoal->group.items[i]);
    return (float)count;
}

static void add_wins(vg_heuristic *heuristic, vg_state_estimate *estimate) {
    float cost = 0, spawned_cost = 0;
    for (int i = 0; i < heuristic->wins.count; i++) {
        const vg_subgoal *subgoal = &heuristic->subgoals.items[heuristic->wins.items[i]];
        float this_way =
            unit_at(0) * (float)missing(heuristic, subgoal) + start_on(heuristic, heuristic->wins.items[i]);
        if (i == 0 || this_way < cost) {
            cost = this_way;
            spawned_cost = unit_at(0) * spawned_in(heuristic, subgoal);
        }
    }
    estimate->cost += cost;
    estimate->spawned_cost += spawned_cost;
}

/* Wanted mechanics outweigh winning, which is of no use without them. */
static void add_wanted(vg_heuristic *heuristic, vg_state_estimate *estimate) {
    float nearest = -1;
    for (int i = 0; i < heuristic->wanted.count; i++)
        if (missing(heuristic, &heuristic->subgoals.items[heuristic->wanted.items[i]])) {
            float distance = start_on(heuristic, heuristic->wanted.items[i]);
            nearest = nearest < 0 ? distance : least(nearest, distance);
            estimate->cost += 4 * unit_at(0) + (distance >= HOPELESS ? HOPELESS : 0);
        }
    estimate->cost += nearest < 0 ? 0 : 2 * least(nearest, HOPELESS);
}

static void add_defences(vg_heuristic *heuristic, vg_state_estimate *estimate) {
    float nearest = FAR;
    for (int i = 0; i < heuristic->defences.count; i++) {
        const vg_subgoal *subgoal = &heuristic->subgoals.items[heuristic->defences.items[i]];
        int lack = missing(heuristic, subgoal);
        estimate->cost += (subgoal->aim == VG_AIM_MORE ? 3 * DEFENCE_UNIT : DEFENCE_UNIT) * (float)lack;
        estimate->spawned_cost += DEFENCE_UNIT * spawned_in(heuristic, subgoal);
        if (lack && heuristic->wins.count == 0) {
            float distance = start_on(heuristic, heuristic->defences.items[i]);
            nearest = least(nearest,
                            distance <= FAR ? distance / 2 : FAR / 2.0F + within_reach(distance - FAR) / 2);
        }
    }
    estimate->cost += heuristic->wins.count == 0 ? 2 * nearest : 0;
}

/* Wounds count as a part of a kill: good for what should go, and bad for what should stay. */
static float wounds(vg_heuristic *heuristic) {
    float cost = 0;
    VG_EACH_SPOT(spot, &heuristic->sprites, &heuristic->woundable) {
        int type = heuristic->woundable.items[spot_index];
        float lost = 1 - (float)spot->health / (float)(heuristic->graph.rules->types[type].traits.health + 1);
        cost += lost * (vg_set_has(&heuristic->graph.goals, type)       ? -0.8F * unit_at(0)
                        : vg_set_has(&heuristic->graph.protected, type) ? 2.0F * DEFENCE_UNIT
                                                                        : -0.5F * DEFENCE_UNIT);
    }
    return cost;
}

static float danger(vg_heuristic *heuristic, float *nearest) {
    float cost = 0;
    VG_EACH_SPOT(spot, &heuristic->sprites, &heuristic->dangers) {
        float gap = vg_sprite_cache_gap(&heuristic->sprites, spot, &heuristic->sprites.avatar),
              closeness = DANGER_RADIUS - gap;
        *nearest = least(*nearest, gap);
        cost += closeness > 0 ? closeness : 0;
    }
    return cost * (heuristic->wins.count == 0 ? 2 : 0.5F);
}

void vg_heuristic_cost(vg_heuristic *heuristic, vg_state_estimate *estimate) {
    vg_distances_enter(&heuristic->distances, &heuristic->sprites);
    heuristic->open_subgoals = (vg_set){0};
    estimate->cost = wounds(heuristic);
    estimate->spawned_cost = 0;
    estimate->clearance = FAR;
    add_wanted(heuristic, estimate);
    add_wins(heuristic, estimate);
    add_defences(heuristic, estimate);
    if (heuristic->has_health)
        estimate->cost += 1000 / (1 + (float)heuristic->sprites.avatar.health);
    estimate->cost += PROVOKED * (float)vg_sprite_cache_count(&heuristic->sprites, &heuristic->provoked);
    if (heuristic->avoids_danger)
        estimate->cost += danger(heuristic, &estimate->clearance);
}
