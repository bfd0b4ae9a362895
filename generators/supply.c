/* Stocking a level from the rules: to get a sprite, place it, or place whatever makes it, and so on back. */
#include "generators/edits.h"

#include "generators/measures.h"
#include "generators/roles.h"

enum {
    MAX_DEPTH = 4,
    MAX_COPIES = 12 /* of one tile, for a count that a rule asks for */
};

static void supply(const vg_editor *editor, vg_set types, int count, int depth);

/* A random pair of a rule that passes a test, with each as likely as the next. */
typedef bool pair_test(const vg_rules *rules, const vg_cause *cause, vg_set types);

static bool choose_cause(const vg_editor *editor, pair_test *test, vg_set types, vg_cause *chosen) {
    const vg_rules *rules = editor->palette->rules;
    int seen = 0;
    for (const vg_rule *rule = rules->rules; rule < rules->rules + rules->rule_count; rule++)
        for (const struct vg_pair *pair = rule->pairs; pair < rule->pairs + rule->pair_count; pair++) {
            vg_cause cause = {rule, vg_types_under(rules, pair->a), vg_types_under(rules, pair->b), pair->a,
                              pair->b};
            if (test(rules, &cause, types) && vg_random_below(editor->random, ++seen) == 0)
                *chosen = cause;
        }
    return seen > 0;
}

static bool creates(const vg_rules *rules, const vg_cause *cause, vg_set types) {
    return vg_sets_meet(vg_rule_creates(rules, cause->rule), types);
}

static bool removes(const vg_rules *rules, const vg_cause *cause, vg_set types) {
    return vg_sets_meet(vg_rule_removes(rules, cause->rule, cause->a, cause->b), types);
}

static bool pays(const vg_rules *rules, const vg_cause *cause, vg_set types) {
    const vg_arguments *arguments = &cause->rule->arguments;
    return arguments->value > 0 && !(cause->rule->effect->does & VG_CONDITIONAL) &&
           vg_sets_meet(vg_types_under(rules, arguments->resource), types);
}

static void supply_resource(const vg_editor *editor, int resource, int amount, int depth) {
    vg_set types = vg_types_under(editor->palette->rules, resource);
    vg_cause source;
    if (vg_sets_meet(vg_tiles_with(editor->palette->rules, types), editor->palette->things) ||
        !choose_cause(editor, pays, types, &source)) {
        supply(editor, types, amount, depth);
        return;
    }
    supply(editor, source.a, amount, depth);
    supply(editor, source.b, amount, depth);
}

static void supply_cause(const vg_editor *editor, const vg_cause *cause, int depth) {
    const vg_rules *rules = editor->palette->rules;
    supply(editor, cause->a, 1, depth);
    supply(editor, cause->b, 1 + vg_set_equal(cause->a, cause->b), depth);
    if (cause->rule && cause->rule->effect->does & VG_CONDITIONAL &&
        cause->rule->arguments.resource != VG_NO_TYPE)
        supply_resource(editor, cause->rule->arguments.resource, cause->rule->arguments.limit, depth);
    if (cause->b_type >= 0 && cause->b_type < rules->type_count &&
        vg_class_does(&rules->types[cause->b_type], VG_LEADS_TO_STYPE))
        VG_EACH_TYPE(exit, rules->types[cause->b_type].traits.stype)
            supply(editor, vg_types_under(rules, exit), 1, depth);
}

static void supply_maker(const vg_editor *editor, vg_set types, int depth) {
    const vg_rules *rules = editor->palette->rules;
    vg_set spawners = {0};
    for (int type = 0; type < rules->type_count; type++)
        if (vg_sets_meet(vg_type_creates(rules, type), types))
            vg_set_add(&spawners, type);
    vg_cause cause;
    if ((vg_set_is_empty(spawners) || vg_editor_chance(editor, 0.3)) &&
        choose_cause(editor, creates, types, &cause))
        supply_cause(editor, &cause, depth);
    else
        supply(editor, spawners, 1, depth);
}

static void supply(const vg_editor *editor, vg_set types, int count, int depth) {
    const vg_palette *palette = editor->palette;
    if (vg_set_is_empty(types) || depth >= MAX_DEPTH)
        return;
    vg_set tiles = vg_tiles_with(palette->rules, types), things = vg_set_common(tiles, palette->things);
    int present = vg_grid_count(editor->grid, tiles);
    if (present > 0 && (present >= count || vg_set_is_empty(things)))
        return;
    if (vg_set_is_empty(things) || vg_editor_chance(editor, 0.1)) {
        supply_maker(editor, types, depth + 1);
        return;
    }
    int tile = vg_random_member(editor->random, things);
    for (int placed = 0; placed < MAX_COPIES && (placed == 0 || present + placed < count); placed++)
        vg_editor_place(editor, tile);
}

void vg_edit_supply(const vg_editor *editor, int mechanic) {
    vg_cause causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(editor->palette->game, mechanic, causes);
    if (count > 0)
        supply_cause(editor, &causes[vg_random_below(editor->random, count)], 0);
}

/* A count that runs down must not start at its end, and a win needs whatever moves its count. */
static void supply_termination(const vg_editor *editor, const vg_termination *end) {
    vg_set counted = vg_counted_types(editor->palette->rules, end);
    vg_cause cause;
    if (vg_counts_down(end))
        supply(editor, counted, end->limit + 1, 0);
    if ((end->win || vg_editor_chance(editor, 0.3)) &&
        choose_cause(editor, vg_counts_down(end) ? removes : creates, counted, &cause))
        supply_cause(editor, &cause, 0);
}

void vg_edit_start(const vg_editor *editor, vg_set mechanics) {
    const vg_palette *palette = editor->palette;
    vg_palette_clear(palette, editor->grid);
    vg_editor_place(editor, vg_random_member(editor->random, palette->avatars));
    for (int i = 0; i < palette->rules->termination_count; i++)
        supply_termination(editor, &palette->rules->terminations[i]);
    VG_EACH_MEMBER(mechanic, &mechanics)
        vg_edit_supply(editor, mechanic);
    double richness = vg_random_unit(editor->random);
    VG_EACH_MEMBER(tile, &palette->things) {
        double share = vg_set_has(&palette->staples, tile) ? richness : richness / 3;
        if (vg_editor_chance(editor, share) && vg_grid_count(editor->grid, vg_set_of(tile)) == 0)
            vg_editor_place(editor, tile);
    }
}
