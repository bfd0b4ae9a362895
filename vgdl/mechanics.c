/* Mechanics worked out from the rules: one for each thing that the avatar can use, each that the script
 * emits, and each effect between two names that can meet. */
#include "vgdl/mechanics.h"

#include "base/suggest.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

void vg_mechanics_free(vg_mechanics *mechanics) {
    free(mechanics->patterns);
    vg_arena_free(&mechanics->arena);
}

int vg_mechanics_find(const vg_mechanics *mechanics, const char *name) {
    for (int i = 0; i < mechanics->count; i++)
        if (strcmp(mechanics->items[i].name, name) == 0)
            return i;
    return -1;
}

bool vg_mechanics_add_pattern(vg_mechanics *mechanics, vg_pattern pattern) {
    bool added =
        VG_APPEND(mechanics->patterns, mechanics->pattern_capacity, mechanics->pattern_count, pattern);
    mechanics->arena.failed |= !added;
    return added;
}

bool vg_mechanics_parse_list(const vg_mechanics *mechanics, const char *list, const char *what, vg_set *set,
                             vg_errors *errors) {
    char *copy = strdup(list), *rest = copy;
    bool known = copy || vg_out_of_memory(errors);
    for (char *name; (name = strsep(&rest, ","));) {
        vg_suggestion suggestion = {.typed = vg_text_trim(name)};
        int mechanic = vg_mechanics_find(mechanics, suggestion.typed);
        if (mechanic >= 0) {
            vg_set_add(set, mechanic);
            continue;
        }
        for (int i = 0; i < mechanics->count; i++)
            vg_suggestion_offer(&suggestion, mechanics->items[i].name);
        known = vg_refuse(errors, "%s: unknown mechanic '%s'%s", what, suggestion.typed,
                          suggestion.best[0] ? vg_suggestion_text(&suggestion)
                                             : "; 'vgdlab mechanics GAME' lists them");
    }
    free(copy);
    return known;
}

/* What a name in a rule can match. */
static vg_set side_of(const vg_rules *rules, int name) {
    vg_set set = {0};
    if (name < VG_EDGE)
        return vg_type_list_set(rules->types[name].family);
    vg_set_add(&set, name);
    return set;
}

bool vg_pattern_fits(const vg_pattern *pattern, const vg_rules *rules, const vg_rule *rule,
                     struct vg_pair pair) {
    return pattern->effect == rule->effect && vg_sets_meet(pattern->a, side_of(rules, pair.a)) &&
           vg_sets_meet(pattern->b, side_of(rules, pair.b));
}

typedef struct deriver {
    vg_mechanics *mechanics;
    const vg_rules *rules;
    vg_set possible;
    vg_place first_left_out;
} deriver;

static const char *keep_text(deriver *work, vg_buffer *text) {
    vg_arena *arena = &work->mechanics->arena;
    arena->failed |= text->failed;
    const char *kept = text->size && !text->failed ? vg_arena_text(arena, text->data, text->size) : "";
    vg_buffer_free(text);
    return kept;
}

/* Numbers the name if it is taken. A comma would split it in --show. */
static void add(deriver *work, vg_buffer *name, vg_buffer *description, vg_place place, vg_pattern pattern) {
    vg_mechanics *mechanics = work->mechanics;
    size_t size = name->size;
    for (size_t i = 0; i < size; i++)
        if (name->data[i] == ',')
            name->data[i] = '-';
    for (int number = 2; !name->failed && vg_mechanics_find(mechanics, name->data) >= 0; number++) {
        name->size = size;
        vg_buffer_printf(name, "-%d", number);
    }
    vg_mechanic mechanic = {keep_text(work, name), keep_text(work, description), place.line};
    pattern.mechanic = mechanics->count;
    if (vg_mechanics_add_pattern(mechanics, pattern))
        mechanics->items[mechanics->count++] = mechanic;
}

static bool same_weapons(const vg_type *a, const vg_type *b) {
    return a->class == b->class &&
           vg_set_equal(vg_type_list_set(a->traits.stype), vg_type_list_set(b->traits.stype));
}

static void derive_uses(deriver *work) {
    const vg_rules *rules = work->rules;
    vg_set left = work->possible;
    VG_EACH_MEMBER(id, &left) {
        const vg_type *type = &rules->types[id];
        if (!vg_class_does(type, VG_CAN_USE))
            continue;
        vg_pattern pattern = {.a_name = type->name};
        for (int other = 0; other < rules->type_count; other++)
            if (same_weapons(type, &rules->types[other]))
                vg_set_add(&pattern.a, other);
        left = vg_set_without(left, pattern.a);
        vg_buffer name = {0}, description = {0};
        bool shoots = type->traits.stype.count > 0 && !vg_class_does(type, VG_FEELS_GROUND);
        vg_buffer_printf(&name, "use%s%s", shoots ? "-" : "",
                         shoots ? rules->types[type->traits.stype.items[0]].name : "");
        vg_buffer_printf(&description, "%s presses USE", type->name);
        add(work, &name, &description, type->place, pattern);
    }
}

static const char *plain_name(const vg_rules *rules, int type) {
    return type == VG_EDGE      ? "edge"
           : type == VG_TIME    ? "timer"
           : type == VG_NO_TYPE ? "it"
                                : rules->types[type].name;
}

static bool is_avatar(const vg_rules *rules, int name) {
    bool all = name < VG_EDGE;
    if (all)
        VG_EACH_MEMBER(type, &rules->types[name].subtypes)
            all &= !rules->types[type].is_leaf || vg_class_does(&rules->types[type], VG_IS_AVATAR);
    return all;
}

static void fill_phrase(vg_buffer *name, const vg_rules *rules, const vg_rule *rule, struct vg_pair pair) {
    const vg_arguments *arguments = &rule->arguments;
    const struct {
        const char *blank;
        int type;
    } blanks[] = {{"{a}", pair.a},
                  {"{b}", pair.b},
                  {"{stype}", arguments->stype},
                  {"{other}", arguments->other_type},
                  {"{resource}", arguments->resource}};
    const char *phrase = rule->effect->phrase;
    if (rule->effect->meaning == VG_MEANS_REMOVE && is_avatar(rules, pair.b))
        phrase = "{b}-takes-{a}";
    while (*phrase) {
        int i = 0;
        while (i < VG_LENGTH(blanks) && strncmp(phrase, blanks[i].blank, strlen(blanks[i].blank)) != 0)
            i++;
        if (i == VG_LENGTH(blanks)) {
            vg_buffer_char(name, *phrase++);
            continue;
        }
        vg_buffer_text(name, plain_name(rules, blanks[i].type));
        phrase += strlen(blanks[i].blank);
    }
}

static void derive_pair(deriver *work, const vg_rule *rule, struct vg_pair pair) {
    const vg_rules *rules = work->rules;
    vg_pattern pattern = {.effect = rule->effect,
                          .a = side_of(rules, pair.a),
                          .b = side_of(rules, pair.b),
                          .a_name = vg_rules_type_name(rules, pair.a),
                          .b_name = vg_rules_type_name(rules, pair.b)};
    if (!rule->arguments.enabled || !vg_sets_meet(pattern.a, work->possible) ||
        !(pair.b >= VG_EDGE || vg_sets_meet(pattern.b, work->possible)))
        return;
    VG_EACH(const vg_pattern, known, work->mechanics->patterns, work->mechanics->pattern_count)
        if (known->effect == pattern.effect && known->a_name == pattern.a_name &&
            known->b_name == pattern.b_name)
            return;
    if (work->mechanics->count == VG_MAX_MECHANICS) {
        work->first_left_out = rule->place;
        return;
    }
    vg_buffer name = {0}, description = {0};
    fill_phrase(&name, rules, rule, pair);
    vg_buffer_printf(&description, "%s %s > %s", pattern.a_name, pattern.b_name, rule->effect->name);
    for (int i = 0; i < rule->settings.count; i++)
        vg_buffer_printf(&description, " %s=%s", rule->settings.items[i].key, rule->settings.items[i].value);
    add(work, &name, &description, rule->place, pattern);
}

static void derive_signal(deriver *work, const vg_word *signal) {
    vg_pattern pattern = {.effect = signal, .a_name = "*", .b_name = "*"};
    for (int any = 0; any <= VG_TIME; any++)
        vg_set_add(&pattern.a, any);
    pattern.b = pattern.a;
    vg_buffer name = {0}, description = {0};
    vg_buffer_text(&name, signal->name);
    vg_buffer_text(&description, signal->help ? signal->help : signal->name);
    add(work, &name, &description, (vg_place){0}, pattern);
}

bool vg_mechanics_derive(vg_mechanics *mechanics, const vg_rules *rules, const vg_vocabulary *vocabulary,
                         vg_errors *errors) {
    deriver work = {.mechanics = mechanics, .rules = rules, .possible = vg_rules_possible_types(rules)};
    derive_uses(&work);
    for (int i = 0; i < vocabulary->signals.count && mechanics->count < VG_MAX_MECHANICS; i++)
        derive_signal(&work, vocabulary->signals.items[i]);
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count)
        for (int i = 0; i < rule->pair_count && !work.first_left_out.line; i++)
            derive_pair(&work, rule, rule->pairs[i]);
    if (work.first_left_out.line)
        vg_report(errors, VG_WARNING, work.first_left_out,
                  "only the first %d mechanics are tracked; choose them in a "
                  "mechanics file",
                  VG_MAX_MECHANICS);
    return !mechanics->arena.failed || vg_out_of_memory(errors);
}
