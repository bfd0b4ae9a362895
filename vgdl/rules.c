/* Questions about a parsed game. */
#include "vgdl/rules.h"

#include "base/suggest.h"

#include <string.h>

void vg_rules_free(vg_rules *rules) {
    vg_arena_free(&rules->arena);
}

const vg_word *vg_words_find(vg_words words, const char *name) {
    for (int i = 0; i < words.count; i++)
        if (strcmp(words.items[i]->name, name) == 0)
            return words.items[i];
    return NULL;
}

const vg_setting *vg_settings_find(vg_settings settings, const char *key) {
    for (int i = settings.count - 1; i >= 0; i--)
        if (strcmp(settings.items[i].key, key) == 0)
            return &settings.items[i];
    return NULL;
}

int vg_rules_find_type(const vg_rules *rules, const char *name) {
    for (int type = 0; type < rules->type_count; type++)
        if (strcmp(rules->types[type].name, name) == 0)
            return type;
    return VG_NO_TYPE;
}

const char *vg_rules_suggest_type(const vg_rules *rules, vg_suggestion *suggestion) {
    for (int type = 0; type < rules->type_count; type++)
        vg_suggestion_offer(suggestion, rules->types[type].name);
    return vg_suggestion_text(suggestion);
}

const char *vg_rules_type_name(const vg_rules *rules, int type) {
    if (type == VG_EDGE || type == VG_TIME)
        return type == VG_EDGE ? "EOS" : "TIME";
    return type >= 0 && type < rules->type_count ? rules->types[type].name : NULL;
}

vg_set vg_type_list_set(vg_type_list list) {
    vg_set set = {0};
    VG_EACH_TYPE(type, list)
        vg_set_add(&set, type);
    return set;
}

bool vg_tile_has_avatar(const vg_rules *rules, int tile) {
    VG_EACH_TYPE(type, rules->tiles[tile].types)
        if (vg_class_does(&rules->types[type], VG_IS_AVATAR))
            return true;
    return false;
}

vg_set vg_rule_creates(const vg_rules *rules, const vg_rule *rule) {
    const vg_arguments *arguments = &rule->arguments;
    uint32_t does = vg_rule_outcome(rule)->does;
    vg_set created = {0};
    if ((does & VG_CREATES_KIN) && arguments->stype != VG_NO_TYPE) {
        VG_EACH_TYPE(type, rules->types[arguments->stype].family)
            if (type != arguments->stype && rules->types[type].class)
                vg_set_add(&created, type);
    }
    if ((does & VG_CREATES_STYPE) && arguments->stype != VG_NO_TYPE)
        vg_set_add(&created, arguments->stype);
    if ((does & VG_CREATES_OTHER) && arguments->other_type != VG_NO_TYPE)
        vg_set_add(&created, arguments->other_type);
    for (int i = 0; (does & VG_CLONES_A) && i < rule->pair_count; i++)
        VG_EACH_MEMBER(type, &rules->types[rule->pairs[i].a].subtypes)
            if (rules->types[type].is_leaf)
                vg_set_add(&created, type);
    return created;
}

vg_set vg_type_creates(const vg_rules *rules, int type) {
    const vg_type *spawner = &rules->types[type];
    return vg_class_does(spawner, VG_SPAWNS_STYPE) ? vg_type_list_set(spawner->traits.stype) : (vg_set){0};
}

static bool any_present(const vg_rules *rules, int name, const vg_set *types) {
    return name >= VG_EDGE || vg_sets_meet(vg_type_list_set(rules->types[name].family), *types);
}

bool vg_rule_can_run(const vg_rules *rules, const vg_rule *rule, const vg_set *types) {
    for (int i = 0; i < rule->pair_count && rule->arguments.enabled; i++)
        if (any_present(rules, rule->pairs[i].a, types) && any_present(rules, rule->pairs[i].b, types))
            return true;
    return false;
}

vg_set vg_rules_reachable_types(const vg_rules *rules, vg_set present) {
    for (int type = 0; rules->has_script && type < rules->type_count; type++)
        if (rules->types[type].is_leaf && rules->types[type].class && rules->types[type].place.line)
            vg_set_add(&present, type);
    for (vg_set before = {0}; !vg_set_equal(before, present);) {
        before = present;
        VG_EACH_MEMBER(type, &before)
            present = vg_set_union(present, vg_type_creates(rules, type));
        VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count)
            if ((vg_rule_outcome(rule)->does & VG_CREATES & ~VG_CLONES_A) &&
                vg_rule_can_run(rules, rule, &present))
                present = vg_set_union(present, vg_rule_creates(rules, rule));
    }
    return present;
}

vg_set vg_rules_possible_types(const vg_rules *rules) {
    vg_set placed = {0};
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        placed = vg_set_union(placed, vg_type_list_set(rules->tiles[tile].types));
    return vg_rules_reachable_types(rules, placed);
}
