#include "generators/game/mechanic_queries.h"

#include <ctype.h>
#include <string.h>

vg_set vg_all_mechanics(const vg_game *game) {
    vg_set all = {0};
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++)
        vg_set_add(&all, mechanic);
    return all;
}

vg_set vg_types_under(const vg_rules *rules, int type) {
    return type >= 0 && type < rules->type_count ? rules->types[type].subtypes : (vg_set){0};
}

vg_set vg_types_of_tile(const vg_rules *rules, int tile) {
    return vg_type_list_set(rules->tiles[tile].types);
}

vg_set vg_tiles_with(const vg_rules *rules, vg_set types) {
    vg_set tiles = {0};
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        VG_EACH_TYPE(type, rules->tiles[tile].types)
            if (vg_set_has(&types, type))
                vg_set_add(&tiles, tile);
    return tiles;
}

static bool narrow(vg_link *link, const vg_pattern *pattern) {
    bool has_b = !vg_set_is_empty(link->b);
    link->a = vg_set_common(link->a, pattern->a);
    link->b = vg_set_common(link->b, pattern->b);
    return pattern->effect == (link->rule ? link->rule->effect : NULL) && !vg_set_is_empty(link->a) &&
           has_b != vg_set_is_empty(link->b);
}

int vg_mechanic_causes(const vg_graph *graph, int mechanic, vg_link causes[VG_MAX_CAUSES]) {
    const vg_mechanics *mechanics = graph->mechanics;
    int count = 0;
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        if (!vg_set_has(&link->mechanics, mechanic))
            continue;
        for (size_t i = 0; i < mechanics->pattern_count && count < VG_MAX_CAUSES; i++) {
            if (mechanics->patterns[i].mechanic != mechanic)
                continue;
            causes[count] = *link;
            count += narrow(&causes[count], &mechanics->patterns[i]);
        }
    }
    return count;
}

vg_set vg_helpers(const vg_graph *graph) {
    vg_set helpers = {0};
    for (int pass = 0; pass < 2; pass++)
        for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
            if (link->rule ? (link->does & VG_LINK_TRANSFORMS) && vg_sets_meet(link->a, graph->shots)
                           : vg_sets_meet(link->a, helpers))
                helpers = vg_set_union(helpers, link->creates);
    return helpers;
}

vg_set vg_mechanics_of_use(const vg_game *game) {
    const vg_mechanics *mechanics = vg_game_mechanics(game);
    vg_set uses = {0};
    for (size_t i = 0; i < mechanics->pattern_count; i++)
        if (!mechanics->patterns[i].effect)
            vg_set_add(&uses, mechanics->patterns[i].mechanic);
    return uses;
}

vg_set vg_unruled_mechanics(const vg_graph *graph) {
    vg_set found = {0};
    for (int mechanic = 0; mechanic < graph->mechanics->count; mechanic++) {
        vg_link causes[VG_MAX_CAUSES];
        if (vg_mechanic_causes(graph, mechanic, causes) == 0)
            vg_set_add(&found, mechanic);
    }
    return found;
}

static bool has_word(const char *text, const char *word) {
    for (const char *at = text; at && (at = strcasestr(at, word)); at++)
        if ((at == text || !isalpha((unsigned char)at[-1])) && !isalpha((unsigned char)at[strlen(word)]))
            return true;
    return false;
}

vg_set vg_types_mentioned(const vg_graph *graph, int mechanic) {
    const vg_mechanic *about = &graph->mechanics->items[mechanic];
    vg_set found = {0};
    for (int type = 0; type < graph->rules->type_count; type++) {
        const char *name = graph->rules->types[type].name;
        if (has_word(about->name, name) || has_word(about->description, name))
            vg_set_add(&found, type);
    }
    return found;
}

bool vg_counts_down(const vg_termination *termination) {
    return !vg_termination_is_timeout(termination) && !(termination->kind->does & VG_SCRIPTED) &&
           !vg_termination_wants_more(termination, 0);
}

static bool always_loses(const vg_graph *graph, const vg_link *cause) {
    const vg_rules *rules = graph->rules;
    vg_set removed = vg_link_removes(cause);
    bool is_certain = cause->rule && !(cause->rule->effect->does & (VG_CONDITIONAL | VG_DELAYS));
    bool loses = false;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        vg_set counted = vg_termination_types(rules, end);
        bool falls = vg_sets_meet(removed, counted), rises = vg_sets_meet(cause->creates, counted);
        if (falls == rises || falls != vg_counts_down(end))
            continue;
        if (end->win && rises) /* some games are won by turning the avatar into a winner */
            return false;
        bool is_enough =
            falls ? vg_set_is_empty(vg_set_without(vg_set_common(removed, counted), graph->avatars))
                  : end->limit == 1;
        loses |= !end->win && is_certain && is_enough;
    }
    return loses;
}

vg_set vg_fatal_mechanics(const vg_graph *graph) {
    vg_set found = {0};
    for (int mechanic = 0; mechanic < graph->mechanics->count; mechanic++) {
        vg_link causes[VG_MAX_CAUSES];
        int count = vg_mechanic_causes(graph, mechanic, causes), bad = 0;
        for (int i = 0; i < count; i++)
            bad += always_loses(graph, &causes[i]);
        if (count > 0 && bad == count)
            vg_set_add(&found, mechanic);
    }
    return found;
}

vg_set vg_danger_tiles(const vg_graph *graph, vg_set hazards) {
    vg_set dangers = {0}, victims = vg_set_union(graph->avatars, graph->protected);
    VG_EACH_MEMBER(mechanic, &hazards) {
        vg_link causes[VG_MAX_CAUSES];
        for (int i = vg_mechanic_causes(graph, mechanic, causes) - 1; i >= 0; i--)
            dangers = vg_set_union(dangers, vg_sets_meet(causes[i].b, victims) ? causes[i].a : causes[i].b);
    }
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if (!link->rule && vg_sets_meet(link->creates, dangers))
            dangers = vg_set_union(dangers, link->a);
    return vg_set_without(vg_tiles_with(graph->rules, dangers), vg_tiles_with(graph->rules, graph->avatars));
}
