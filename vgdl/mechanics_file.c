/* Mechanics read from a JSON list of {"name", "any": [pattern, ...]}. */
#include "base/json.h"
#include "base/suggest.h"
#include "vgdl/mechanics.h"

#include <string.h>

enum {
    MAX_PATTERNS = 4096,
    MAX_MISTAKES = 50
};

typedef struct reader {
    vg_mechanics *mechanics;
    const vg_rules *rules;
    const vg_vocabulary *vocabulary;
    const vg_json_file *file;
    vg_errors *errors;
    int mistakes, warnings;
} reader;

VG_PRINTF(4)
static void report_problem(reader *in, vg_severity severity, const cJSON *value, const char *format, ...) {
    int *count = severity == VG_WARNING ? &in->warnings : &in->mistakes;
    if (++*count > MAX_MISTAKES)
        return;
    va_list arguments;
    va_start(arguments, format);
    vg_vreport(in->errors, severity, vg_json_place(in->file, value), format, arguments);
    va_end(arguments);
}

static void check_keys(reader *in, const cJSON *object, const char *const *keys) {
    VG_EACH_JSON(item, object) {
        vg_suggestion suggestion = {.typed = item->string};
        const char *const *key = keys;
        for (; *key && strcmp(*key, item->string) != 0; key++)
            vg_suggestion_offer(&suggestion, *key);
        if (!*key)
            report_problem(in, VG_WARNING, item, "the key '%s' is ignored%s", item->string,
                           vg_suggestion_text(&suggestion));
    }
}

static const char *text_at(reader *in, const cJSON *object, const char *key) {
    const cJSON *item = vg_field_of(object, key);
    if (cJSON_IsString(item))
        return vg_arena_text(&in->mechanics->arena, item->valuestring, strlen(item->valuestring));
    report_problem(in, VG_BAD_INPUT, item ? item : object, "\"%s\" must be given as text", key);
    return NULL;
}

static vg_set read_side(reader *in, const cJSON *object, const char *key, const char **name) {
    vg_set set = {0};
    if (!(*name = text_at(in, object, key)))
        return set;
    int type = vg_rules_find_type(in->rules, *name);
    if (type != VG_NO_TYPE)
        return in->rules->types[type].subtypes;
    for (int any = 0; any <= VG_TIME; any++)
        if (!strcmp(*name, "*") || (any >= VG_EDGE && !strcmp(*name, vg_rules_type_name(in->rules, any))))
            vg_set_add(&set, any);
    vg_suggestion suggestion = {.typed = *name};
    if (vg_set_is_empty(set))
        report_problem(in, VG_BAD_INPUT, vg_field_of(object, key), "%s has no sprite '%s'%s", in->rules->path,
                       *name, vg_rules_suggest_type(in->rules, &suggestion));
    return set;
}

static const vg_word *read_effect(reader *in, const cJSON *object) {
    vg_words effects = in->vocabulary->effects;
    vg_suggestion suggestion = {.typed = text_at(in, object, "effect")};
    const vg_word *effect = suggestion.typed ? vg_words_find(effects, suggestion.typed) : NULL;
    if (!effect && suggestion.typed)
        effect = vg_words_find(in->vocabulary->signals, suggestion.typed);
    if (effect || !suggestion.typed)
        return effect;
    for (int i = 0; i < effects.count; i++)
        vg_suggestion_offer(&suggestion, effects.items[i]->name);
    report_problem(in, VG_BAD_INPUT, vg_field_of(object, "effect"), "unknown effect '%s'%s", suggestion.typed,
                   vg_suggestion_text(&suggestion));
    return NULL;
}

/* The line of the first rule or avatar that can trigger the pattern: 0 if it has none, -1 if there is no such
 * rule. */
static int first_line(const vg_rules *rules, const vg_pattern *pattern) {
    for (int type = 0; !pattern->effect && type < rules->type_count; type++)
        if (vg_set_has(&pattern->a, type) && vg_class_does(&rules->types[type], VG_CAN_USE))
            return rules->types[type].place.line;
    VG_EACH(const vg_rule, rule, rules->rules, rules->rule_count)
        for (int i = 0; i < rule->pair_count; i++)
            if (vg_pattern_fits(pattern, rules, rule, rule->pairs[i]))
                return rule->place.line;
    return -1;
}

static int read_pattern(reader *in, const cJSON *object) {
    static const char *const keys[] = {"effect", "action", "a", "b", NULL};
    if (!cJSON_IsObject(object)) {
        report_problem(in, VG_BAD_INPUT, object,
                       "a pattern is {\"effect\", \"a\", \"b\"} or {\"action\": \"USE\", \"a\"}");
        return -1;
    }
    check_keys(in, object, keys);
    vg_pattern pattern = {.mechanic = in->mechanics->count};
    const cJSON *action = vg_field_of(object, "action");
    if (action && !(cJSON_IsString(action) && strcmp(action->valuestring, "USE") == 0))
        report_problem(in, VG_BAD_INPUT, action, "the only action that can be a mechanic is \"USE\"");
    pattern.a = read_side(in, object, "a", &pattern.a_name);
    if (!action) {
        pattern.effect = read_effect(in, object);
        pattern.b = read_side(in, object, "b", &pattern.b_name);
    }
    if (in->mechanics->pattern_count == MAX_PATTERNS)
        report_problem(in, VG_BAD_INPUT, object, "a mechanics file is limited to %d patterns", MAX_PATTERNS);
    else
        vg_mechanics_add_pattern(in->mechanics, pattern);
    bool is_emitted = pattern.effect && vg_words_find(in->vocabulary->signals, pattern.effect->name);
    return in->mistakes ? -1 : is_emitted ? 0 : first_line(in->rules, &pattern);
}

static void read_mechanic(reader *in, const cJSON *object) {
    static const char *const keys[] = {"name", "any", "description", NULL};
    vg_mechanics *mechanics = in->mechanics;
    const cJSON *any = vg_field_of(object, "any");
    if (!cJSON_IsObject(object) || !cJSON_IsArray(any) || !any->child) {
        report_problem(in, VG_BAD_INPUT, object,
                       "a mechanic is {\"name\": ..., \"any\": [...]}, with at least one pattern");
        return;
    }
    check_keys(in, object, keys);
    vg_mechanic mechanic = {.name = text_at(in, object, "name"), .line = -1};
    if (!mechanic.name)
        return;
    if (!*mechanic.name || strchr(mechanic.name, ',') || strlen(mechanic.name) > VG_MAX_NAME)
        report_problem(in, VG_BAD_INPUT, object, "a mechanic's name has 1 to %d bytes and no comma",
                       VG_MAX_NAME);
    if (vg_mechanics_find(mechanics, mechanic.name) >= 0)
        report_problem(in, VG_BAD_INPUT, object, "'%s' is named twice; put its patterns in one \"any\" list",
                       mechanic.name);
    if (vg_field_of(object, "description"))
        mechanic.description = text_at(in, object, "description");
    VG_EACH_JSON(item, any) {
        int line = in->mistakes < MAX_MISTAKES ? read_pattern(in, item) : -1;
        if (mechanic.line < 0)
            mechanic.line = line;
    }
    if (mechanic.line < 0 && !in->mistakes)
        report_problem(in, VG_WARNING, object, "no rule of %s can trigger '%s'", in->rules->path,
                       mechanic.name);
    mechanic.line = mechanic.line < 0 ? 0 : mechanic.line;
    mechanics->items[mechanics->count++] = mechanic;
}

/* Closes the file. */
static bool read_list(vg_mechanics *mechanics, vg_json_file *file, const vg_rules *rules,
                      const vg_vocabulary *vocabulary, vg_errors *errors) {
    reader in = {
        .mechanics = mechanics, .rules = rules, .vocabulary = vocabulary, .file = file, .errors = errors};
    if (!cJSON_IsArray(file->root))
        report_problem(&in, VG_BAD_INPUT, file->root,
                       "a mechanics file is a list: [{\"name\": ..., \"any\": [...]}, ...]");
    else if (cJSON_GetArraySize(file->root) > VG_MAX_MECHANICS)
        report_problem(&in, VG_BAD_INPUT, file->root, "a game is limited to %d mechanics", VG_MAX_MECHANICS);
    else
        VG_EACH_JSON(item, file->root)
            read_mechanic(&in, item);
    mechanics->source = vg_arena_text(&mechanics->arena, file->text, strlen(file->text));
    vg_json_close(file);
    return mechanics->arena.failed ? vg_out_of_memory(errors) : in.mistakes == 0;
}

bool vg_mechanics_read(vg_mechanics *mechanics, const char *path, const vg_rules *rules,
                       const vg_vocabulary *vocabulary, vg_errors *errors) {
    vg_json_file file;
    return vg_json_read(&file, path, VG_MAX_FILE_SIZE, errors) &&
           read_list(mechanics, &file, rules, vocabulary, errors);
}

bool vg_mechanics_parse(vg_mechanics *mechanics, const char *name, const char *text, const vg_rules *rules,
                        const vg_vocabulary *vocabulary, vg_errors *errors) {
    vg_json_file file;
    return vg_json_parse(&file, name, text, errors) && read_list(mechanics, &file, rules, vocabulary, errors);
}
