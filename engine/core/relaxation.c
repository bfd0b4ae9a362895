/* What could happen in a level if nothing were ever in the way or used up: a sprite that can move or be
 * created meets every other, and a resource that can be gained is held in any amount. The answer rests on the
 * effects' flags, and like those it may err only on the side of "can". */
#include "engine/core/firing.h"
#include "vgdl/graph.h"

#include <string.h>

/* Each of these only grows. */
typedef struct reach {
    vg_set present, created, removed; /* types that can exist, and of which a sprite can come or go */
    vg_set roaming;                   /* types that can be found beyond the cells where they start */
    vg_set held;                      /* resources */
    vg_set mechanics;
} reach;

typedef struct relaxation {
    const vg_game *game;
    vg_set banned;
    reach reached;
    vg_set starts_on[VG_MAX_TYPES]; /* [type]: those that share a cell with it at the start */
} relaxation;

static void include(vg_set *set, vg_set more) {
    *set = vg_set_union(*set, more);
}

static vg_set family_of(const vg_rules *rules, int name) {
    vg_set set = {0};
    if (name >= VG_EDGE)
        vg_set_add(&set, name);
    return name >= VG_EDGE || name == VG_NO_TYPE ? set : vg_type_list_set(rules->types[name].family);
}

/* Whether a rule does nothing for want of a resource. One that is run on the wrong sort of sprite, or without
 * a second one, may score before it asks. */
static bool lacks_resource(const relaxation *work, const vg_rule *rule, int a, int second_name) {
    const vg_arguments *arguments = &rule->arguments;
    int needed = VG_NO_TYPE;
    if (rule->effect->meaning == VG_MEANS_IF_HAS_MORE && arguments->limit > 0)
        needed = arguments->resource;
    if (rule->effect->meaning == VG_MEANS_COLLECT && arguments->value >= 1 &&
        vg_class_does(&work->game->rules.types[a], VG_HOLDS_VALUE))
        needed = arguments->held_resource;
    return needed != VG_NO_TYPE && second_name < VG_EDGE && !vg_set_has(&work->reached.held, needed);
}

/* To spend less than nothing is to gain. */
static int resource_given(const vg_rules *rules, const vg_rule *rule, int a) {
    const vg_arguments *arguments = &rule->arguments;
    vg_meaning meaning = rule->effect->meaning;
    if (meaning == VG_MEANS_COLLECT && vg_class_does(&rules->types[a], VG_HOLDS_VALUE))
        return rules->types[a].traits.resource;
    bool gives = (meaning == VG_MEANS_CHANGE_RESOURCE && arguments->value > 0) ||
                 (meaning == VG_MEANS_IF_HAS_MORE && (arguments->limit < 0 || arguments->spend < 0));
    return gives ? arguments->resource : VG_NO_TYPE;
}

static void fire(reach *reached, const vg_rules *rules, const vg_rule *rule, int a, int b) {
    const vg_arguments *arguments = &rule->arguments;
    uint32_t does = vg_rule_outcome(rule)->does;
    if (does & VG_CREATES)
        include(&reached->created, vg_rule_creates(rules, rule));
    if (does & VG_CLONES_A)
        vg_set_add(&reached->created, a);
    if (does & (VG_MOVES_A | VG_SETS_SPEED) || arguments->pixel_perfect)
        vg_set_add(&reached->roaming, a);
    if (does & (VG_KILLS_A | VG_TRANSFORMS_A) || arguments->kill_resource ||
        rule->effect->meaning == VG_MEANS_TELEPORT) /* which kills when there is no exit */
        vg_set_add(&reached->removed, a);
    if (does & VG_KILLS_B || arguments->kill_second || arguments->kill_resource)
        vg_set_add(&reached->removed, b);
    if (does & (VG_REACHES_ALL | VG_CREATES_OTHER))
        include(&reached->removed,
                vg_set_union(family_of(rules, arguments->stype), family_of(rules, arguments->other_type)));
    int given = resource_given(rules, rule, a);
    if (given != VG_NO_TYPE)
        vg_set_add(&reached->held, given);
}

static void try_rule(relaxation *work, const vg_compiled_rule *rule) {
    const vg_rules *rules = &work->game->rules;
    const vg_rule *source = rule->source;
    reach *reached = &work->reached;
    for (const struct vg_pair *pair = source->pairs; pair < source->pairs + source->pair_count; pair++) {
        vg_set firsts = vg_set_common(family_of(rules, pair->a), reached->present),
               seconds = vg_set_common(family_of(rules, pair->b), reached->present);
        VG_EACH_MEMBER(a, &firsts) {
            if (lacks_resource(work, source, a, pair->b))
                continue;
            vg_set met = vg_set_has(&reached->roaming, a)
                             ? seconds
                             : vg_set_common(seconds, vg_set_union(reached->roaming, work->starts_on[a]));
            VG_EACH_MEMBER(b, &met) {
                vg_set mechanics = {0};
                vg_add_rule_mechanics(&mechanics, rule, a, b);
                if (vg_sets_meet(mechanics, work->banned))
                    continue;
                include(&reached->mechanics, mechanics);
                fire(reached, rules, source, a, b);
            }
        }
    }
}

static void try_type(relaxation *work, int type) {
    const vg_kind *kind = &work->game->kinds[type];
    reach *reached = &work->reached;
    vg_set uses = kind->is_avatar ? vg_use_mechanics(work->game, type) : (vg_set){0};
    bool may_use = !vg_sets_meet(uses, work->banned);
    if (may_use)
        include(&reached->mechanics, uses);
    if (may_use || !(kind->class->word.does & VG_CAN_USE) || kind->class->arrows_create)
        include(&reached->created, vg_type_creates(&work->game->rules, type));
    if (!kind->is_inert || kind->traits.width > 1 || kind->traits.height > 1)
        vg_set_add(&reached->roaming, type);
    if (kind->traits.ammo_cost < 0)
        include(&reached->held, vg_type_list_set(kind->traits.ammo));
    bool may_fade = kind->class && kind->class->update && kind->class->memory == VG_PLAIN_MEMORY;
    if (may_fade && (kind->class->word.does & VG_SPAWNS_STYPE)) /* a Spreader may copy itself */
        vg_set_add(&reached->created, type);
    if (may_fade || kind->traits.time_to_live >= 0 || kind->traits.total > 0)
        vg_set_add(&reached->removed, type);
}

static void find_shared_cells(relaxation *work, const vg_grid *grid) {
    const vg_rules *rules = &work->game->rules;
    memset(work->starts_on, 0, (size_t)rules->type_count * sizeof *work->starts_on);
    vg_set tiles = {0};
    for (int cell = 0; cell < grid->width * grid->height; cell++)
        vg_set_add(&tiles, grid->tiles[cell]);
    VG_EACH_MEMBER(tile, &tiles) {
        vg_type_list types = rules->tiles[tile].types;
        for (int i = 0; i < types.count; i++)
            for (int j = 0; j < types.count; j++)
                if (i != j)
                    vg_set_add(&work->starts_on[types.items[i]], types.items[j]);
    }
}

static reach relax(const vg_level *level, vg_set banned) {
    const vg_rules *rules = &level->game->rules;
    relaxation work; /* not cleared as a whole, which would take longer than all the rest */
    work.game = level->game;
    work.banned = vg_set_union(banned, level->switched_off.mechanics);
    find_shared_cells(&work, &level->grid);
    reach *reached = &work.reached, before;
    *reached = (reach){0};
    for (int type = 0; type < rules->type_count; type++)
        if (level->start->by_type[type].count > 0)
            vg_set_add(&reached->present, type);
    vg_set tried = {0};
    vg_set_add(&tried, VG_EDGE);
    vg_set_add(&tried, VG_TIME);
    include(&reached->present, tried);
    vg_set_add(&reached->roaming, VG_TIME);
    do {
        vg_set fresh = vg_set_without(reached->present, tried);
        VG_EACH_MEMBER(type, &fresh)
            try_type(&work, type);
        tried = reached->present;
        before = *reached;
        for (int i = 0; i < rules->rule_count; i++)
            if (rules->rules[i].arguments.enabled)
                try_rule(&work, &level->game->compiled_rules[i]);
        include(&reached->present, reached->created);
        include(&reached->roaming, reached->created);
    } while (!vg_set_equal(before.present, reached->present) ||
             !vg_set_equal(before.roaming, reached->roaming) || !vg_set_equal(before.held, reached->held));
    return *reached;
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
    const vg_rules *rules = &level->game->rules;
    if (level->game->script)
        return true;
    reach reached = relax(level, banned);
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++)
        if ((end->win || end->by_score) && may_hold(level, end, &reached))
            return true;
    return false;
}

vg_set vg_level_possible_mechanics(const vg_level *level, vg_set banned) {
    if (!level->game->script)
        return relax(level, banned).mechanics;
    vg_set all = {0};
    for (int mechanic = 0; mechanic < level->game->mechanics.count; mechanic++)
        vg_set_add(&all, mechanic);
    return vg_set_without(all, banned);
}
