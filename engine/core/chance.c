/* Whether a level's plays can depend on the seed, judged from the sprites and rules that can appear in it. */
#include "engine/script/script.h"

static bool has_steps_before(const vg_game *game, const vg_rule *early, const vg_rule *late) {
    bool seen_early = early->pairs[0].b == VG_TIME;
    VG_EACH(const vg_step, step, game->steps, game->step_count) {
        if (seen_early && step->rule->source == late)
            return true;
        seen_early |= step->rule->source == early;
    }
    return false;
}

/* Such an effect leaves one of its type, though the old one stays until the tick ends. */
static bool keeps_one(const vg_game *game, const vg_rule *maker, const vg_rule *teleport, int exit) {
    const vg_arguments *arguments = &maker->arguments;
    if (maker->effect->meaning == VG_MEANS_KEEP_ONE && arguments->other_type != exit)
        return game->kinds[arguments->other_type].singletons.count == 0 &&
               !has_steps_before(game, maker, teleport);
    return false;
}

static bool can_be_several(const vg_level *level, const vg_rule *teleport, int exit) {
    const vg_game *game = level->game;
    const vg_rules *rules = &game->rules;
    if (level->start->by_type[exit].count > 1 || game->script)
        return true;
    VG_EACH_MEMBER(type, &level->possible) {
        vg_set children = vg_type_creates(rules, type);
        if (vg_set_has(&children, exit))
            return true;
    }
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count) {
        vg_set made = vg_rule_creates(rules, rule);
        if (vg_set_has(&made, exit) && vg_rule_can_run(rules, rule, &level->possible) &&
            !keeps_one(game, rule, teleport, exit))
            return true;
    }
    return false;
}

static bool teleport_has_a_choice(const vg_level *level, const vg_rule *rule) {
    const vg_game *game = level->game;
    for (int i = 0; i < rule->pair_count; i++) {
        if (rule->pairs[i].b >= VG_EDGE)
            continue;
        VG_EACH_TYPE(portal, game->rules.types[rule->pairs[i].b].family)
            VG_EACH_TYPE(exit, game->kinds[portal].traits.stype)
                if (vg_set_has(&level->possible, portal) && can_be_several(level, rule, exit))
                    return true;
    }
    return false;
}

bool vg_level_is_deterministic(const vg_level *level) {
    const vg_rules *rules = &level->game->rules;
    if (level->game->script && level->game->script->draws)
        return false;
    VG_EACH_MEMBER(id, &level->possible) {
        const vg_type *type = &rules->types[id];
        if (vg_class_does(type, VG_USES_DICE) || vg_is_uncertain(type->traits.prob))
            return false;
    }
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count) {
        const vg_word *effect = vg_rule_outcome(rule);
        if (!vg_rule_can_run(rules, rule, &level->possible))
            continue;
        if (vg_is_uncertain(rule->arguments.prob))
            return false;
        if ((effect->does & VG_ROLLS_DICE) &&
            (effect->meaning != VG_MEANS_TELEPORT || teleport_has_a_choice(level, rule)))
            return false;
    }
    return true;
}
