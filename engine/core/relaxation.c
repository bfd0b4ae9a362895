/* Whether a level could be won if every sprite could meet every other. The answer rests on the effects'
 * flags, and like those it may err only on the side of "can". */
#include "engine/core/firing.h"
#include "vgdl/graph.h"

/* The types that can come to exist, and those of which a sprite can go. */
typedef struct reach {
    vg_set present, created, removed;
} reach;

static vg_set family_of(const vg_rules *rules, int name) {
    vg_set set = {0};
    if (name >= VG_EDGE)
        vg_set_add(&set, name);
    return name >= VG_EDGE || name == VG_NO_TYPE ? set : vg_type_list_set(rules->types[name].family);
}

static void fire(reach *reached, const vg_rules *rules, const vg_rule *rule, int a, int b) {
    const vg_arguments *arguments = &rule->arguments;
    uint32_t does = vg_rule_outcome(rule)->does;
    reached->created = vg_set_union(reached->created, vg_rule_creates(rules, rule));
    if (does & (VG_KILLS_A | VG_TRANSFORMS_A) || arguments->kill_resource)
        vg_set_add(&reached->removed, a);
    if (does & VG_KILLS_B || arguments->kill_second || arguments->kill_resource)
        vg_set_add(&reached->removed, b);
    if (does & (VG_REACHES_ALL | VG_CREATES_OTHER))
        reached->removed =
            vg_set_union(reached->removed, vg_set_union(family_of(rules, arguments->stype),
                                                        family_of(rules, arguments->other_type)));
}

static void try_rule(reach *reached, const vg_rules *rules, const vg_compiled_rule *rule, vg_set banned) {
    const vg_rule *source = rule->source;
    for (const struct vg_pair *pair = source->pairs; pair < source->pairs + source->pair_count; pair++) {
        vg_set firsts = vg_set_common(family_of(rules, pair->a), reached->present),
               seconds = vg_set_common(family_of(rules, pair->b), reached->present);
        VG_EACH_MEMBER(a, &firsts)
            VG_EACH_MEMBER(b, &seconds) {
                vg_set mechanics = {0};
                vg_add_rule_mechanics(&mechanics, rule, a, b);
                if (!vg_sets_meet(mechanics, banned))
                    fire(reached, rules, source, a, b);
            }
    }
}

static void try_type(reach *reached, const vg_game *game, int type, vg_set banned) {
    const vg_kind *kind = &game->kinds[type];
    bool only_shoots = kind->class && (kind->class->word.does & VG_CAN_USE) && !kind->class->arrows_create;
    if (!only_shoots || !vg_sets_meet(vg_use_mechanics(game, type), banned))
        reached->created = vg_set_union(reached->created, vg_type_creates(&game->rules, type));
    bool may_fade = kind->class && kind->class->update && kind->class->memory == VG_PLAIN_MEMORY;
    if (may_fade && (kind->class->word.does & VG_SPAWNS_STYPE)) /* a Spreader may copy itself */
        vg_set_add(&reached->created, type);
    if (may_fade || kind->traits.time_to_live >= 0 || kind->traits.total > 0)
        vg_set_add(&reached->removed, type);
}

static bool may_hold(const vg_level *level, const vg_termination *end, const reach *reached) {
    if (vg_termination_is_timeout(end))
        return true;
    int count = 0, lasting = 0;
    bool rises = false;
    for (int i = 0; i < VG_LENGTH(end->types); i++) {
        vg_set counted = family_of(&level->game->rules, end->types[i]);
        rises |= vg_sets_meet(counted, reached->created);
        VG_EACH_MEMBER(type, &counted) {
            count += level->start->by_type[type].count;
            lasting += vg_set_has(&reached->removed, type) ? 0 : level->start->by_type[type].count;
        }
    }
    return vg_termination_wants_more(end, end->limit - 1) ? rises || count >= end->limit
                                                          : lasting <= end->limit;
}

bool vg_level_may_be_won(const vg_level *level, vg_set banned) {
    const vg_game *game = level->game;
    const vg_rules *rules = &game->rules;
    if (game->script)
        return true;
    banned = vg_set_union(banned, level->switched_off.mechanics);
    reach reached = {0};
    for (int type = 0; type < rules->type_count; type++)
        if (level->start->by_type[type].count > 0)
            vg_set_add(&reached.present, type);
    vg_set_add(&reached.present, VG_EDGE);
    vg_set_add(&reached.present, VG_TIME);
    for (vg_set before = {0}; !vg_set_equal(before, reached.present);) {
        before = reached.present;
        for (int type = 0; type < rules->type_count; type++)
            if (vg_set_has(&before, type))
                try_type(&reached, game, type, banned);
        for (int i = 0; i < rules->rule_count; i++)
            if (rules->rules[i].arguments.enabled)
                try_rule(&reached, rules, &game->compiled_rules[i], banned);
        reached.present = vg_set_union(reached.present, reached.created);
    }
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++)
        if ((end->win || end->by_score) && may_hold(level, end, &reached))
            return true;
    return false;
}
