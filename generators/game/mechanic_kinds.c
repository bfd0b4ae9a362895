#include "generators/game/mechanic_kinds_internal.h"

#include <stdlib.h>

/* In how many of the probes' levels a mechanic must have fired, before its failure to do something counts. */
enum {
    LEVELS_FOR_HAZARD = 3,
    LEVELS_FOR_AMBIENT = 12
};

/* Every game has the tile A, but one that maps an avatar of its own has no use for it. */
static void list_tiles(vg_cause_table *table) {
    const vg_rules *rules = table->graph.rules;
    bool maps_avatar = false;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        maps_avatar |= rules->tiles[tile].line > 0 && vg_tile_has_avatar(rules, tile);
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        if (!rules->tiles[tile].glyph || (maps_avatar && tile == 'A' && !rules->tiles[tile].line))
            continue;
        vg_set_add(&table->tiles, tile);
        table->placed = vg_set_union(table->placed, vg_types_of_tile(rules, tile));
    }
}

static void list_scripted(vg_cause_table *table) {
    const vg_mechanics *mechanics = table->graph.mechanics;
    for (const vg_pattern *pattern = mechanics->patterns;
         pattern < mechanics->patterns + mechanics->pattern_count; pattern++) {
        if (!pattern->effect || !(pattern->effect->does & VG_SCRIPTED))
            continue;
        bool has_rule = false;
        for (int i = 0; i < table->graph.rules->rule_count; i++)
            has_rule |= table->graph.rules->rules[i].effect == pattern->effect;
        vg_set_add(&table->scripted, pattern->mechanic);
        if (!has_rule)
            vg_set_add(&table->signals, pattern->mechanic);
    }
}

static bool fill_table(vg_cause_table *table, const vg_game *game) {
    table->game = game;
    if (!vg_graph_build(&table->graph, vg_game_rules(game), vg_game_mechanics(game), NULL))
        return false;
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++) {
        int first = table->first[mechanic];
        if (!VG_RESERVE(table->links, table->link_capacity, (size_t)first + VG_MAX_CAUSES))
            return false;
        table->first[mechanic + 1] =
            first + vg_mechanic_causes(&table->graph, mechanic, table->links + first);
    }
    list_tiles(table);
    list_scripted(table);
    return true;
}

/* Lua cannot be read, so what it does is judged by what was seen. A signal about something that is in the
 * player's way, or that the player is after, stays a skill even if no probe had a hand in it. */
static void judge_scripted(const vg_cause_table *table, const vg_sighting *seen, vg_mechanic_kind *kind_of) {
    const vg_graph *graph = &table->graph;
    vg_set at_stake = vg_set_union(vg_set_union(graph->solid, graph->harmful), graph->goals);
    VG_EACH_MEMBER(mechanic, &table->scripted) {
        const vg_sighting *sighting = &seen[mechanic];
        if (sighting->levels >= LEVELS_FOR_HAZARD && !sighting->harmless)
            kind_of[mechanic] = VG_KIND_HAZARD;
        else if (vg_set_has(&table->signals, mechanic) && sighting->levels >= LEVELS_FOR_AMBIENT &&
                 !sighting->swayed && !vg_sets_meet(sighting->subjects, at_stake))
            kind_of[mechanic] = VG_KIND_AMBIENT;
    }
}

static bool classify(vg_mechanic_kinds *kinds, const vg_cause_table *table) {
    vg_mechanic_kind kind_of[VG_MAX_MECHANICS];
    vg_sighting seen[VG_MAX_MECHANICS];
    vg_kinds_by_rules(table, kind_of);
    if (!vg_probe_mechanics(table, vg_set_union(table->scripted, vg_twin_candidates(table, kind_of)), seen))
        return false;
    judge_scripted(table, seen, kind_of);
    vg_find_twins(table, seen, kind_of, kinds->twin_of);
    vg_find_variants(table, kind_of, kinds->twin_of, kinds->variant_of);
    vg_set *const sets[] = {&kinds->skills, &kinds->hazards, &kinds->blocks, &kinds->ambient};
    for (int mechanic = 0; mechanic < table->graph.mechanics->count; mechanic++)
        vg_set_add(sets[kind_of[mechanic]], mechanic);
    return true;
}

bool vg_classify_mechanics(vg_mechanic_kinds *kinds, const vg_game *game, vg_errors *errors) {
    *kinds = (vg_mechanic_kinds){0};
    for (int mechanic = 0; mechanic < VG_MAX_MECHANICS; mechanic++)
        kinds->twin_of[mechanic] = kinds->variant_of[mechanic] = (uint8_t)mechanic;
    vg_cause_table table = {0};
    bool done = fill_table(&table, game) && classify(kinds, &table);
    free(table.links);
    vg_graph_free(&table.graph);
    return done || vg_out_of_memory(errors);
}

vg_mechanic_kind vg_kind_of_mechanic(const vg_mechanic_kinds *kinds, int mechanic) {
    return vg_set_has(&kinds->skills, mechanic)    ? VG_KIND_SKILL
           : vg_set_has(&kinds->hazards, mechanic) ? VG_KIND_HAZARD
           : vg_set_has(&kinds->blocks, mechanic)  ? VG_KIND_BLOCK
                                                   : VG_KIND_AMBIENT;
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
