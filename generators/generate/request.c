#include "generators/generate/request.h"

#include "base/numbers.h"
#include "generators/judge/options.h"

#include <math.h>

enum {
    LEAST_SIDE = 9 /* of the canvas, in a game with walls all round */
};

static bool is_walled(const vg_palette *palette) {
    for (int side = 0; side < VG_SIDES; side++)
        if (palette->sides[side] != palette->wall)
            return false;
    return true;
}

vg_level_request vg_default_level_request(const vg_palette *palette, const vg_mechanic_kinds *kinds) {
    int least = is_walled(palette) ? LEAST_SIDE : 0;
    return (vg_level_request){palette,
                              kinds,
                              .seed = 1,
                              .width = vg_max(palette->width, least),
                              .height = vg_max(palette->height, least),
                              .challenge.most = INFINITY,
                              .ticks.most = INFINITY};
}

vg_set vg_ideas_of(const vg_mechanic_kinds *kinds, vg_set mechanics) {
    vg_set ideas = {0};
    mechanics = vg_set_common(mechanics, vg_set_union(kinds->skills, kinds->hazards));
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_set_add(&ideas, kinds->variant_of[mechanic]);
    return ideas;
}

vg_level *vg_level_with_everything(const vg_palette *palette, int avatar, vg_errors *errors) {
    enum {
        COPIES = 2
    };
    uint8_t tiles[COPIES * VG_TILE_COUNT + 2] = {(uint8_t)avatar, (uint8_t)palette->floor};
    vg_grid grid = {2, 1, tiles};
    VG_EACH_MEMBER(tile, &palette->things)
        for (int copy = 0; copy < COPIES; copy++)
            tiles[grid.width++] = (uint8_t)tile;
    return vg_level_new(palette->game, &grid, errors);
}

static bool find_universal(vg_level_request *request, vg_errors *errors) {
    const vg_mechanic_kinds *kinds = request->kinds;
    request->universal = vg_set_common(request->ideas, kinds->skills);
    VG_EACH_MEMBER(avatar, &request->avatars) {
        vg_level *level = vg_level_with_everything(request->palette, avatar, errors);
        if (!level)
            return false;
        request->has_chance |= !vg_level_is_deterministic(level);
        request->has_movers |= request->has_chance;
        VG_EACH_MEMBER(idea, &request->universal) {
            vg_set banned = {0};
            VG_EACH_MEMBER(skill, &kinds->skills)
                if (kinds->variant_of[skill] == idea)
                    vg_set_add(&banned, skill);
            if (vg_level_may_be_won(level, banned) || !vg_level_may_be_won(level, (vg_set){0}))
                vg_set_remove(&request->universal, idea);
        }
        vg_level_free(level);
    }
    return true;
}

static vg_set find_tiles(const vg_palette *palette, int mechanic) {
    const vg_graph *graph = &palette->graph;
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(graph, mechanic, causes);
    vg_set types = {0}, mentioned = count ? types : vg_types_mentioned(graph, mechanic);
    for (int i = 0; i < count; i++)
        types = vg_set_union(types, vg_set_union(causes[i].a, causes[i].b));
    VG_EACH_MEMBER(type, &mentioned)
        types = vg_set_union(types, vg_types_under(palette->rules, type));
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if ((link->does & VG_LINK_SWEEPS) && vg_set_has(&link->mechanics, mechanic))
            types = vg_set_union(types, link->elsewhere);
    /* Whatever makes those sprites takes part too. */
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if (!link->rule && vg_sets_meet(link->creates, types))
            types = vg_set_union(types, link->a);
    types = vg_set_without(types, vg_types_of_tile(palette->rules, palette->floor));
    return vg_set_common(vg_tiles_with(palette->rules, types), vg_active_tiles(palette));
}

vg_set vg_tiles_of_mechanics(const vg_level_request *request, vg_set mechanics) {
    vg_set tiles = {0};
    VG_EACH_MEMBER(mechanic, &mechanics)
        tiles = vg_set_union(tiles, request->tiles_of[mechanic]);
    return tiles;
}

/* With a script the rules prove nothing, but if one idea alone removes the goals, every level is likely to
 * have it. */
static vg_set only_way_to_the_goal(const vg_level_request *request) {
    const vg_graph *graph = &request->palette->graph;
    vg_set ways = {0};
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if (vg_sets_meet(vg_link_removes(link), graph->goals))
            ways = vg_set_union(
                ways, vg_ideas_of(request->kinds, vg_set_common(link->mechanics, request->kinds->skills)));
    return vg_set_count(ways) == 1 ? ways : (vg_set){0};
}

static bool acts_by_script(const vg_palette *palette) {
    bool acts = palette->rules->has_script && vg_game_has_tick_hook(palette->game);
    VG_EACH_MEMBER(type, &palette->graph.types)
        acts |= vg_class_does(&palette->rules->types[type], VG_SCRIPTED);
    return acts;
}

/* If the avatar or its shots may get past a wall, that is every thing. */
static vg_set far_reaching_tiles(const vg_level_request *request) {
    const vg_palette *palette = request->palette;
    const vg_graph *graph = &palette->graph;
    vg_set walls =
        palette->wall == VG_NO_TILE ? (vg_set){0} : vg_types_of_tile(palette->rules, palette->wall);
    vg_set unconfined = graph->movers, makers = {0};
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        if ((link->does & (VG_LINK_TELEPORTS | VG_LINK_WRAPS)) || vg_sets_meet(vg_link_removes(link), walls))
            return request->things;
        if (vg_sets_meet(link->b, walls) && (link->does & (VG_LINK_BLOCKS | VG_LINK_REMOVES_A)))
            unconfined = vg_set_without(unconfined, link->a);
        if (!link->rule)
            makers = vg_set_union(makers, link->a);
    }
    if (acts_by_script(palette) || vg_sets_meet(unconfined, graph->avatars))
        return request->things;
    return vg_set_common(request->things, vg_tiles_with(palette->rules, vg_set_union(unconfined, makers)));
}

static bool expires(const vg_type *type) {
    return type->traits.time_to_live > 0 || (type->traits.limit > 0 && !vg_class_does(type, VG_HOLDS_VALUE));
}

/* A step that changes anything must trigger some mechanic, or it would be taken for a plain one. */
static void find_walking(vg_level_request *request) {
    const vg_palette *palette = request->palette;
    const vg_graph *graph = &palette->graph;
    request->only_walks =
        !request->has_movers && palette->wall != VG_NO_TILE &&
        vg_set_is_empty(vg_set_without(vg_set_union(request->need, request->show), request->kinds->skills));
    VG_EACH_MEMBER(avatar, &graph->avatars) {
        const vg_type *type = &palette->rules->types[avatar];
        request->only_walks &= type->traits.speed == 1 && !type->traits.is_oriented &&
                               !type->traits.continuous && !vg_class_does(type, VG_CAN_USE);
    }
    /* Waiting does change a level in which something fades. */
    VG_EACH_MEMBER(type, &graph->types)
        request->only_walks &= !expires(&palette->rules->types[type]);
    vg_set walls = request->only_walks ? vg_types_of_tile(palette->rules, palette->wall) : (vg_set){0};
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        bool is_block = link->does & VG_LINK_BLOCKS;
        request->only_walks &= (is_block || !vg_set_is_empty(link->mechanics)) &&
                               (!link->rule || link->rule->pairs[0].b != VG_TIME);
        if (!is_block && vg_sets_meet(vg_set_union(link->a, link->b), walls))
            walls = (vg_set){0};
        if ((link->does & (VG_LINK_MOVES | VG_LINK_TELEPORTS)) && vg_sets_meet(link->a, graph->avatars))
            request->walking.slippery =
                vg_set_union(request->walking.slippery, vg_tiles_with(palette->rules, link->b));
    }
    if (vg_sets_meet(walls, graph->solid))
        request->walking.walls = vg_set_of(palette->wall);
}

bool vg_level_request_prepare(vg_level_request *request, vg_errors *errors) {
    const vg_palette *palette = request->palette;
    const vg_graph *graph = &palette->graph;
    request->things = vg_active_tiles(palette);
    request->avatars = palette->avatars;
    for (const vg_tile_bounds *bounds = request->tiles; bounds < request->tiles + request->tile_bound_count;
         bounds++)
        if (bounds->most == 0) {
            request->things = vg_set_without(request->things, bounds->tiles);
            request->avatars = vg_set_without(request->avatars, bounds->tiles);
        }
    if (vg_set_is_empty(request->avatars))
        return vg_refuse(errors, "`tiles` leaves no character that places the avatar");
    request->ideas = vg_ideas_of(request->kinds, vg_all_mechanics(palette->game));
    request->has_movers =
        acts_by_script(palette) ||
        !vg_set_is_empty(vg_set_without(vg_set_union(graph->movers, graph->spawned), graph->avatars)) ||
        !vg_set_is_empty(graph->shots) || !vg_set_is_empty(palette->grounded) || palette->pace > 1;
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if ((link->does & VG_LINK_MOVES) && !vg_sets_meet(link->a, graph->avatars))
            request->moving = vg_set_union(request->moving, link->mechanics);
    request->moving = vg_with_twins(request->kinds, request->moving);
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(palette->game); mechanic++)
        request->tiles_of[mechanic] = find_tiles(palette, mechanic);
    vg_level_look_learn(&request->look, palette);
    vg_brief brief = vg_default_brief(palette);
    request->opening = brief.opening;
    request->most_ticks = (int)fmin(fmax(brief.most_ticks, 2 * request->ticks.least), VG_MAX_TICKS);
    if (!find_universal(request, errors))
        return false;
    find_walking(request);
    request->anchors = vg_set_union(palette->avatars, far_reaching_tiles(request));
    if (palette->rules->has_script)
        request->universal = only_way_to_the_goal(request);
    return true;
}
