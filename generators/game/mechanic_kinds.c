#include "generators/game/mechanic_kinds.h"

#include "generators/game/mechanic_queries.h"

static bool only_stops(const vg_graph *graph, int mechanic) {
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(graph, mechanic, causes), dull = 0;
    for (int i = 0; i < count; i++)
        dull += vg_link_is_dull(graph, &causes[i]);
    return count > 0 && dull == count;
}

bool vg_classify_mechanics(vg_mechanic_kinds *kinds, const vg_game *game, vg_errors *errors) {
    vg_graph graph = {0};
    bool built = vg_graph_build(&graph, vg_game_rules(game), vg_game_mechanics(game), NULL);
    *kinds = (vg_mechanic_kinds){0};
    if (built) {
        vg_set players = vg_set_union(vg_players_mechanics(&graph), vg_unruled_mechanics(&graph));
        kinds->hazards = vg_hazards(&graph);
        kinds->skills = vg_set_without(players, kinds->hazards);
        for (int mechanic = 0; mechanic < graph.mechanics->count; mechanic++)
            if (!vg_set_has(&players, mechanic) && !vg_set_has(&kinds->hazards, mechanic))
                vg_set_add(only_stops(&graph, mechanic) ? &kinds->blocks : &kinds->ambient, mechanic);
    }
    for (int mechanic = 0; mechanic < VG_MAX_MECHANICS; mechanic++)
        kinds->twin_of[mechanic] = kinds->variant_of[mechanic] = (uint8_t)mechanic;
    vg_graph_free(&graph);
    return built || vg_out_of_memory(errors);
}

vg_mechanic_kind vg_kind_of_mechanic(const vg_mechanic_kinds *kinds, int mechanic) {
    return vg_set_has(&kinds->skills, mechanic)    ? VG_SKILL
           : vg_set_has(&kinds->hazards, mechanic) ? VG_HAZARD
           : vg_set_has(&kinds->blocks, mechanic)  ? VG_BLOCK
                                                   : VG_AMBIENT;
}

const char *vg_mechanic_kind_name(vg_mechanic_kind kind) {
    static const char *const names[] = {"skill", "hazard", "block", "ambient"};
    return names[kind];
}

vg_set vg_without_twins(const vg_mechanic_kinds *kinds, vg_set mechanics) {
    vg_set leaders = {0};
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_set_add(&leaders, kinds->twin_of[mechanic]);
    return leaders;
}

vg_set vg_with_twins(const vg_mechanic_kinds *kinds, vg_set mechanics) {
    vg_set leaders = vg_without_twins(kinds, mechanics);
    for (int mechanic = 0; mechanic < VG_MAX_MECHANICS; mechanic++)
        if (vg_set_has(&leaders, kinds->twin_of[mechanic]))
            vg_set_add(&mechanics, mechanic);
    return mechanics;
}
