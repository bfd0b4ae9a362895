/* Works out from the rules what each type can do and have done to it. Every answer may err on the side of
 * "can", which costs speed and never changes a result. */
#include "base/numbers.h"
#include "engine/script/script.h"

#include <limits.h>

enum {
    GROUND_REACH = 3,
    MAX_COOLDOWN = 1 << 30
};

static bool compile_kind(vg_game *game, int id) {
    const vg_rules *rules = &game->rules;
    const vg_type *type = &rules->types[id];
    uint8_t *rank = VG_NEW(&game->arena, uint8_t, rules->type_count);
    uint8_t *singletons = VG_NEW(&game->arena, uint8_t, rules->type_count);
    if (!rank || !singletons)
        return false;
    vg_kind *kind = &game->kinds[id];
    *kind = (vg_kind){.bit = vg_mask_of(id),
                      .class = (const vg_class *)type->class,
                      .traits = type->traits,
                      .family_rank = rank,
                      .singletons.items = singletons,
                      .turn = -1,
                      .is_avatar = vg_class_does(type, VG_IS_AVATAR),
                      .feels_ground = vg_class_does(type, VG_FEELS_GROUND),
                      .resource_slot = -1};
    kind->traits.cooldown = vg_min(kind->traits.cooldown, MAX_COOLDOWN);
    kind->spawn_threshold = (uint32_t)ceil(fmax(0, fmin(kind->traits.prob, 1)) * 0x1p24);
    memset(rank, VG_NOT_IN_FAMILY, (size_t)rules->type_count);
    for (int i = 0; i < type->family.count; i++)
        rank[type->family.items[i]] = (uint8_t)i;
    for (int name = id; name != VG_NO_TYPE; name = rules->types[name].parent)
        if (rules->types[name].traits.singleton)
            singletons[kind->singletons.count++] = (uint8_t)name;
    for (int i = 0; i < rules->order.count; i++)
        if (rules->order.items[i] == id)
            kind->turn = i;
    if (kind->is_avatar && kind->turn < 0)
        kind->turn = rules->order.count;
    if (kind->feels_ground)
        game->reach = GROUND_REACH;
    return true;
}

static bool compile_rule(vg_game *game, int index) {
    const vg_rule *source = &game->rules.rules[index];
    const vg_mechanics *mechanics = &game->mechanics;
    vg_compiled_rule *rule = &game->compiled_rules[index];
    *rule = (vg_compiled_rule){
        .source = source, .effect = (const vg_effect *)source->effect, .arguments = source->arguments};
    bool asks_script = source->arguments.condition || source->arguments.exception;
    rule->changes_b = (source->effect->does & (VG_KILLS_B | VG_CHANGES_B | VG_READS_B_STOCK)) ||
                      source->arguments.kill_second || source->arguments.kill_resource;
    rule->reads_b = rule->changes_b || (source->effect->does & VG_NEEDS_B) ||
                    source->arguments.pixel_perfect || asks_script || (source->effect->does & VG_SCRIPTED);
    rule->is_bare = !source->arguments.score && !source->arguments.score_if_killed && !asks_script;
    rule->once_is_enough =
        (source->effect->does & VG_IDEMPOTENT) && !rule->reads_b && source->arguments.score == 0;
    for (int pass = 0; pass < 2; pass++) {
        int count = 0;
        VG_EACH(const vg_pattern, pattern, mechanics->patterns, mechanics->pattern_count) {
            bool fits = false;
            for (int i = 0; i < source->pair_count && !fits && pattern->effect == source->effect; i++)
                fits = vg_pattern_fits(pattern, &game->rules, source, source->pairs[i]);
            if (fits && rule->patterns)
                rule->patterns[count] = pattern;
            count += fits;
        }
        rule->pattern_count = count;
        if (!rule->patterns && !(rule->patterns = VG_NEW(&game->arena, const vg_pattern *, count)))
            return false;
    }
    return true;
}

static bool number_once_a_tick_rules(vg_game *game, vg_errors *errors) {
    int count = 0;
    VG_EACH(vg_compiled_rule, rule, game->compiled_rules, game->rules.rule_count) {
        if (!(rule->effect->word.does & VG_ONCE_A_TICK))
            continue;
        if (count == VG_MAX_ONCE_A_TICK)
            return vg_report(errors, VG_BAD_INPUT, rule->source->place,
                             "a game is limited to %d rules with %s", VG_MAX_ONCE_A_TICK,
                             rule->effect->word.name);
        rule->once_bit = UINT32_C(1) << count++;
    }
    return true;
}

/* ---- Resources ---- */

static void give_slot(vg_game *game, int resource) {
    if (resource != VG_NO_TYPE && game->kinds[resource].resource_slot < 0)
        game->kinds[resource].resource_slot = game->resource_count++;
}

static void lay_out_resources(vg_game *game) {
    const vg_rules *rules = &game->rules;
    VG_EACH(const vg_type, type, rules->types, rules->type_count) {
        VG_EACH_TYPE(ammo, type->traits.ammo)
            give_slot(game, ammo);
        if (!vg_class_does(type, VG_HOLDS_VALUE))
            continue;
        give_slot(game, type->traits.resource);
        /* In GVGAI a pack has no say in the limit, and crashes unless it names its resource. */
        if (!vg_class_means(type, VG_MEANS_REFILL) || !vg_settings_find(type->settings, "resource_name"))
            game->kinds[type->traits.resource].resource_limit = type->traits.limit;
    }
    for (int i = 0; i < rules->rule_count; i++) {
        give_slot(game, rules->rules[i].arguments.resource);
        give_slot(game, rules->rules[i].arguments.held_resource);
    }
    game->variables_at = sizeof(vg_sprite) + (size_t)(game->resource_count + 1) / 2 * 2 * sizeof(int32_t);
    game->record_size = game->variables_at +
                        (game->script ? (size_t)game->script->sprite_variable_count * sizeof(vg_value) : 0);
}

/* ---- What can happen to whom ---- */

typedef struct affected_types {
    vg_set changed, moved, oriented, sped_up, facing_read;
} affected_types;

static void add_family(vg_set *set, const vg_rules *rules, int name) {
    if (name != VG_NO_TYPE && name < VG_EDGE)
        *set = vg_set_union(*set, vg_type_list_set(rules->types[name].family));
}

static void add_rule_effects(affected_types *to, const vg_rules *rules, const vg_compiled_rule *rule) {
    const vg_arguments *arguments = &rule->arguments;
    uint32_t does = vg_rule_outcome(rule->source)->does;
    bool reads_facing =
        (does & VG_READS_FACING) || arguments->force_orientation || arguments->take_orientation;
    vg_set named = {0};
    if (does & VG_REACHES_ALL) {
        add_family(&named, rules, arguments->stype);
        add_family(&named, rules, arguments->other_type);
    }
    VG_EACH(const struct vg_pair, pair, rule->source->pairs, rule->source->pair_count) {
        add_family(&named, rules, pair->a);
        if (rule->changes_b)
            add_family(&to->changed, rules, pair->b);
        if (reads_facing)
            add_family(&to->facing_read, rules, pair->b);
    }
    to->changed = vg_set_union(to->changed, named);
    if ((does & (VG_MOVES_A | VG_SETS_SPEED)) || arguments->pixel_perfect)
        to->moved = vg_set_union(to->moved, named);
    if (does &
        (VG_TRANSFORMS_A | VG_REACHES_ALL)) /* the new sprite can be stepped back to the old one's place */
        to->moved = vg_set_union(to->moved, vg_rule_creates(rules, rule->source));
    if (arguments->take_orientation)
        add_family(&to->oriented, rules, arguments->stype);
    if (does & VG_SETS_SPEED)
        to->sped_up = vg_set_union(to->sped_up, named);
    if (reads_facing)
        to->facing_read = vg_set_union(to->facing_read, named);
}

/* A script can do anything to any sprite. */
static void add_script_effects(affected_types *to, const vg_rules *rules) {
    for (int type = 0; type < rules->type_count; type++) {
        vg_set_add(&to->changed, type);
        vg_set_add(&to->moved, type);
        vg_set_add(&to->facing_read, type);
        if (rules->types[type].traits.is_oriented)
            vg_set_add(&to->sped_up, type);
    }
}

static bool is_inert(const vg_kind *kind, bool can_be_sped_up) {
    const vg_traits *traits = &kind->traits;
    if (kind->turn < 0 || !kind->class)
        return true;
    if (kind->is_avatar || kind->class->update || traits->time_to_live >= 0)
        return false;
    return traits->is_static || traits->only_active ||
           (!traits->continuous && traits->speed == 0 && !can_be_sped_up);
}

static void analyse(vg_game *game) {
    const vg_rules *rules = &game->rules;
    affected_types to = {0};
    vg_set hunted = {0};
    for (int i = 0; i < rules->rule_count; i++)
        add_rule_effects(&to, rules, &game->compiled_rules[i]);
    if (game->script)
        add_script_effects(&to, rules);
    VG_EACH(const vg_kind, kind, game->kinds, rules->type_count)
        if (kind->class && kind->class->memory == VG_HUNTER_MEMORY) {
            VG_EACH_TYPE(prey, kind->traits.stype)
                add_family(&hunted, rules, prey);
        }
    for (int type = 0; type < rules->type_count; type++) {
        vg_kind *kind = &game->kinds[type];
        kind->is_inert = is_inert(kind, vg_set_has(&to.sped_up, type));
        const vg_traits *traits = &kind->traits;
        kind->walks_plainly = !traits->continuous && !traits->stationary && !traits->rotate_in_place;
        kind->drifts = !traits->is_static && !traits->only_active &&
                       (traits->continuous || traits->is_oriented || vg_set_has(&to.oriented, type));
        kind->is_hunted = vg_set_has(&hunted, type);
        kind->facing_is_read = vg_set_has(&to.facing_read, type);
        kind->facing_matters =
            !kind->is_inert || kind->traits.is_oriented || kind->traits.continuous || kind->facing_is_read;
        kind->is_watcher =
            kind->is_avatar || kind->feels_ground || (kind->singletons.count > 0 && !kind->is_inert);
        if (kind->is_watcher && type < VG_SHARED_BIT)
            game->watchers |= kind->bit;
        if (kind->is_inert && type < VG_SHARED_BIT && game->reach == 0) {
            game->tile_like |= kind->bit;
            game->steady |= vg_set_has(&to.moved, type) ? 0 : kind->bit;
        }
        if (kind->is_hunted || vg_set_has(&to.changed, type))
            game->mortal |= kind->bit;
    }
}

/* An overlap need be found by only one of its two sprites. */
static void assign_overlap_tests(vg_game *game) {
    for (int type = 0; type < game->rules.type_count; type++) {
        vg_kind *kind = &game->kinds[type];
        kind->crowd = (kind->sees | kind->seen_by) & ~game->watchers;
        if (type >= VG_SHARED_BIT || game->reach)
            continue;
        vg_mask later = (vg_mask_of(VG_SHARED_BIT) - 1) & ~(2 * kind->bit - 1);
        kind->relies_on = kind->sees & kind->seen_by & later;
        if (!(kind->crowd & ~(game->steady | vg_mask_of(VG_EDGE))))
            game->strays |= kind->bit;
    }
}

/* ---- Level characters ---- */

/* A singleton is placed only if none of its family was before it, so those are placed one by one. A
 * type that was defined again stays in its old relatives' families, so kinship may go only one way. */
static bool is_kin_to_singleton(const vg_game *game, int type) {
    const vg_kind *kinds = game->kinds;
    for (int other = 0; other < game->rules.type_count; other++)
        if (kinds[other].traits.singleton && (kinds[type].family_rank[other] != VG_NOT_IN_FAMILY ||
                                              kinds[other].family_rank[type] != VG_NOT_IN_FAMILY))
            return true;
    return false;
}

static bool can_be_tile(const vg_game *game, int type) {
    const vg_kind *kind = &game->kinds[type];
    return type < VG_SHARED_BIT && kind->is_inert && !is_kin_to_singleton(game, type) &&
           kind->traits.width == 1 && kind->traits.height == 1 && !kind->feels_ground;
}

/* Only records look for collisions, so a sprite that has a rule with another on its own cell needs one. */
static vg_placement plan_placement(const vg_game *game, vg_type_list types) {
    vg_placement placement = {0};
    vg_mask plain = 0;
    for (int i = 0; i < types.count; i++) {
        const vg_kind *kind = &game->kinds[types.items[i]];
        vg_mask others = 0;
        for (int j = 0; j < types.count; j++)
            others |= j != i && can_be_tile(game, types.items[j]) ? vg_mask_of(types.items[j]) : 0;
        if (can_be_tile(game, types.items[i]) && !(kind->sees & others) && !(others & kind->bit))
            plain |= kind->bit;
        else
            placement.records |= UINT32_C(1) << i;
    }
    placement.tiles = plain;
    return placement;
}

static int first_timed_ending(const vg_rules *rules) {
    int first = INT_MAX;
    VG_EACH(const vg_termination, ending, rules->terminations, rules->termination_count) {
        int when = (int)((const vg_ending *)ending->kind)->when;
        int from = when == VG_EVERY_TICK ? 0 : when == VG_FROM_LIMIT ? ending->limit : INT_MAX;
        first = vg_min(first, from);
    }
    return first;
}

bool vg_game_compile(vg_game *game, vg_errors *errors) {
    const vg_rules *rules = &game->rules;
    game->kinds = VG_NEW(&game->arena, vg_kind, rules->type_count);
    game->compiled_rules = VG_NEW(&game->arena, vg_compiled_rule, rules->rule_count);
    bool fits = game->kinds && game->compiled_rules;
    for (int type = 0; fits && type < rules->type_count; type++)
        fits = compile_kind(game, type);
    for (int rule = 0; fits && rule < rules->rule_count; rule++)
        fits = compile_rule(game, rule);
    if (!fits)
        return vg_out_of_memory(errors);
    if (!number_once_a_tick_rules(game, errors) || !vg_game_order_steps(game, errors))
        return false;
    lay_out_resources(game);
    analyse(game);
    assign_overlap_tests(game);
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        game->placements[tile] = plan_placement(game, rules->tiles[tile].types);
    game->first_timed_ending = first_timed_ending(rules);
    return true;
}
