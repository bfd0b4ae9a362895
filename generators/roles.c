#include "generators/roles.h"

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

vg_set vg_avatar_types(const vg_rules *rules) {
    vg_set avatars = {0};
    for (int type = 0; type < rules->type_count; type++)
        if (vg_class_does(&rules->types[type], VG_IS_AVATAR))
            vg_set_add(&avatars, type);
    return avatars;
}

vg_set vg_types_of_tile(const vg_rules *rules, int tile) {
    vg_set types = {0};
    VG_EACH_TYPE(type, rules->tiles[tile].types)
        vg_set_add(&types, type);
    return types;
}

vg_set vg_tiles_with(const vg_rules *rules, vg_set types) {
    vg_set tiles = {0};
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        VG_EACH_TYPE(type, rules->tiles[tile].types)
            if (vg_set_has(&types, type))
                vg_set_add(&tiles, tile);
    return tiles;
}

/* The lowest type that covers all of `types`, starting from one that does. */
static int narrowest(const vg_rules *rules, int type, vg_set types) {
    vg_set candidates = vg_types_under(rules, type);
    VG_EACH_MEMBER(below, &candidates) {
        vg_set covered = rules->types[below].subtypes;
        if (!vg_set_is_empty(types) && vg_set_is_empty(vg_set_without(types, covered)) &&
            vg_set_count(covered) < vg_set_count(rules->types[type].subtypes))
            type = below;
    }
    return type;
}

static vg_cause cause_of(const vg_rules *rules, const vg_pattern *pattern, const vg_rule *rule,
                         struct vg_pair pair) {
    vg_set a = vg_set_common(pattern->a, vg_types_under(rules, pair.a));
    vg_set b = vg_set_common(pattern->b, vg_types_under(rules, pair.b));
    return (vg_cause){rule, a, b, narrowest(rules, pair.a, a), narrowest(rules, pair.b, b)};
}

int vg_mechanic_causes(const vg_game *game, int mechanic, vg_cause causes[VG_MAX_CAUSES]) {
    const vg_rules *rules = vg_game_rules(game);
    const vg_mechanics *mechanics = vg_game_mechanics(game);
    int count = 0;
    for (size_t i = 0; i < mechanics->pattern_count; i++) {
        const vg_pattern *pattern = &mechanics->patterns[i];
        if (pattern->mechanic != mechanic)
            continue;
        vg_set users = vg_set_common(pattern->a, vg_avatar_types(rules));
        if (!pattern->effect && !vg_set_is_empty(users) && count < VG_MAX_CAUSES)
            causes[count++] = (vg_cause){.a = users, .a_type = vg_set_next(&users, 0), .b_type = VG_NO_TYPE};
        for (const vg_rule *rule = rules->rules; pattern->effect && rule < rules->rules + rules->rule_count;
             rule++)
            for (int k = 0; k < rule->pair_count && count < VG_MAX_CAUSES; k++)
                if (vg_pattern_fits(pattern, rules, rule, rule->pairs[k]))
                    causes[count++] = cause_of(rules, pattern, rule, rule->pairs[k]);
    }
    return count;
}

vg_set vg_rule_removes(const vg_rules *rules, const vg_rule *rule, vg_set a, vg_set b) {
    const vg_word *effect = vg_rule_outcome(rule);
    uint32_t does = effect ? effect->does : 0;
    vg_set removed = {0};
    if (does & (VG_KILLS_A | VG_TRANSFORMS_A))
        removed = a;
    if (does & VG_KILLS_B || rule->arguments.kill_second)
        removed = vg_set_union(removed, b);
    if (does & VG_REACHES_ALL && !(does & VG_SETS_SPEED))
        removed = vg_set_union(removed, vg_types_under(rules, rule->arguments.stype));
    return removed;
}

bool vg_is_timeout(const vg_termination *termination) {
    return strcmp(termination->kind->name, "Timeout") == 0;
}

vg_set vg_counted_types(const vg_rules *rules, const vg_termination *termination) {
    vg_set types = {0};
    for (int i = 0; i < VG_LENGTH(termination->types); i++)
        types = vg_set_union(types, vg_types_under(rules, termination->types[i]));
    return types;
}

bool vg_counts_down(const vg_termination *termination) {
    const char *kind = termination->kind->name;
    return strcmp(kind, "SpriteCounter") == 0 ||
           (termination->limit == 0 && !termination->at_least && strcmp(kind, "MultiSpriteCounter") == 0);
}

/* 0 if a cause does nothing towards a loss, 2 if it surely is one, and otherwise 1. */
static int deadliness(const vg_rules *rules, const vg_cause *cause) {
    if (!cause->rule)
        return 0;
    vg_set avatars = vg_avatar_types(rules), created = vg_rule_creates(rules, cause->rule);
    vg_set removed = vg_rule_removes(rules, cause->rule, cause->a, cause->b);
    int worst = 0;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        vg_set counted = vg_counted_types(rules, end);
        bool falls = vg_sets_meet(removed, counted), rises = vg_sets_meet(created, counted);
        if (end->win && !vg_counts_down(end) && rises)
            return 0; /* some games are won by turning the avatar into a winner */
        if (end->win || (vg_counts_down(end) ? !falls || rises : !rises || falls))
            continue;
        bool is_sure = vg_counts_down(end)
                           ? vg_set_is_empty(vg_set_without(vg_set_common(removed, counted), avatars))
                           : end->limit == 1;
        if (worst < 2)
            worst = is_sure && !(cause->rule->effect->does & (VG_CONDITIONAL | VG_DELAYS)) ? 2 : 1;
    }
    return worst;
}

static vg_set mechanics_as_deadly_as(const vg_game *game, int least) {
    vg_set found = {0};
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++) {
        vg_cause causes[VG_MAX_CAUSES];
        int count = vg_mechanic_causes(game, mechanic, causes), deadly = 0;
        for (int i = 0; i < count; i++)
            deadly += deadliness(vg_game_rules(game), &causes[i]) >= least;
        if (count > 0 && deadly == count)
            vg_set_add(&found, mechanic);
    }
    return found;
}

vg_set vg_hazards(const vg_game *game) {
    return mechanics_as_deadly_as(game, 1);
}

vg_set vg_fatal_mechanics(const vg_game *game) {
    return mechanics_as_deadly_as(game, 2);
}

vg_set vg_danger_tiles(const vg_game *game, vg_set hazards) {
    const vg_rules *rules = vg_game_rules(game);
    vg_set avatars = vg_avatar_types(rules), dangers = {0};
    VG_EACH_MEMBER(mechanic, &hazards) {
        vg_cause causes[VG_MAX_CAUSES];
        for (int i = vg_mechanic_causes(game, mechanic, causes) - 1; i >= 0; i--)
            dangers = vg_set_union(dangers, vg_sets_meet(causes[i].b, avatars) ? causes[i].a : causes[i].b);
    }
    for (int type = 0; type < rules->type_count; type++)
        if (vg_sets_meet(vg_type_creates(rules, type), dangers))
            vg_set_add(&dangers, type);
    return vg_set_without(vg_tiles_with(rules, dangers), vg_tiles_with(rules, avatars));
}
