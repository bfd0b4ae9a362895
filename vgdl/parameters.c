/* GVGAI keeps a parameter's default, and says nothing, when the value does not fit its field: `cooldown=2.0`
 * is not a whole number and `orientation=up` is not a direction. We play on in the same way, with a warning.
 */
#include "vgdl/parameters.h"

#include "base/suggest.h"
#include "base/text.h"
#include "vgdl/dictionary.h"

#include <string.h>
#include <strings.h>

/* `to` is zeroed, and keeps its last zero. */
static void copy_part(char *to, size_t room, const char *from, size_t size) {
    memcpy(to, from, size < room ? size : room - 1);
}

bool vg_parameter_next(const char **list, vg_parameter *parameter) {
    const char *entry = *list + strspn(*list, " ");
    if (!*entry)
        return false;
    *list = entry + strcspn(entry, " ");
    *parameter = (vg_parameter){.ignored = *entry == '~'};
    entry += parameter->ignored;
    size_t name_size = strcspn(entry, ".= ");
    copy_part(parameter->name, sizeof parameter->name, entry, name_size);
    entry += name_size;
    parameter->many = *entry == '.';
    entry += strspn(entry, ".");
    parameter->required = *entry != '=' && !parameter->ignored;
    if (*entry == '=')
        copy_part(parameter->fallback, sizeof parameter->fallback, entry + 1, (size_t)(*list - entry - 1));
    return true;
}

/* Walks every entry of a signature's lists. Starts as {signature}. */
typedef struct parameter_walk {
    const vg_signature *signature;
    int next_list;
    const char *rest;
    vg_parameter parameter;
} parameter_walk;

static bool advance(parameter_walk *walk) {
    while (!walk->rest || !vg_parameter_next(&walk->rest, &walk->parameter)) {
        if (walk->next_list == VG_LENGTH(walk->signature->lists))
            return false;
        walk->rest = walk->signature->lists[walk->next_list++];
    }
    return true;
}

static bool find_parameter(const vg_signature *signature, const char *name, vg_parameter *found) {
    bool any = false;
    for (parameter_walk walk = {.signature = signature}; advance(&walk);)
        if (strcmp(walk.parameter.name, name) == 0) {
            *found = walk.parameter;
            any = true;
        }
    return any;
}

bool vg_signature_takes(const vg_signature *signature, const char *name) {
    vg_parameter parameter;
    return find_parameter(signature, name, &parameter);
}

static bool read_whole(const char *text, int *value) {
    int64_t wide;
    if (!vg_parse_integer(text, &wide) || wide < INT32_MIN || wide > INT32_MAX)
        return false;
    *value = (int)wide;
    return true;
}

/* Java also reads "0.5f" and "0.5d". */
static bool read_real(vg_parser *parser, const char *text, double *value) {
    size_t size = strlen(text);
    if (size > 1 && strchr("fFdD", text[size - 1]))
        text = vg_arena_text(&parser->rules->arena, text, size - 1);
    return vg_parse_real(text, value);
}

static bool read_bool(const char *text, bool *value) {
    if (strcasecmp(text, "true") != 0 && strcasecmp(text, "false") != 0)
        return false;
    *value = strcasecmp(text, "true") == 0;
    return true;
}

static bool read_direction(const char *text, vg_vector *value) {
    static const struct {
        const char *name;
        vg_vector vector;
    } directions[] = {{"UP", {0, -1}},   {"LEFT", {-1, 0}}, {"DOWN", {0, 1}},
                      {"RIGHT", {1, 0}}, {"NONE", {0, 0}},  {"NIL", {-1, -1}}};
    for (int i = 0; i < VG_LENGTH(directions); i++)
        if (!strcmp(text, directions[i].name) || (*text == 'D' && !strcmp(text + 1, directions[i].name))) {
            *value = directions[i].vector;
            return true;
        }
    return false;
}

static bool read_physics(const char *text, bool *continuous) {
    bool on_grid = !strcmp(text, "GRID") || !strcmp(text, "0");
    if (!on_grid && strcmp(text, "CONT") != 0 && strcmp(text, "1") != 0)
        return false;
    *continuous = !on_grid;
    return true;
}

static bool read_color(const char *text, int *value) {
    static const struct {
        const char *name;
        int rgb;
    } colors[] = {
        {"BLACK", 0x000000},       {"BLUE", 0x0000C8},      {"BROWN", 0x8C7864},
        {"DARKBLUE", 0x141464},    {"DARKGRAY", 0x1E1E1E},  {"DARKGREEN", 0x23751D},
        {"GOLD", 0xFAD400},        {"GRAY", 0x5A5A5A},      {"GREEN", 0x00C800},
        {"LIGHTBLUE", 0x3264FA},   {"LIGHTGRAY", 0xEEEEEE}, {"LIGHTGREEN", 0x32FA32},
        {"LIGHTORANGE", 0xFAC864}, {"LIGHTRED", 0xFA3232},  {"LIGHTYELLOW", 0xFFFA80},
        {"ORANGE", 0xFAA000},      {"PINK", 0xFAC8C8},      {"RED", 0xC80000},
        {"WHITE", 0xFAFAFA},       {"YELLOW", 0xFAFA00},    {"RANDOM", -1},
    };
    for (int i = 0; i < VG_LENGTH(colors); i++)
        if (strcmp(text, colors[i].name) == 0) {
            *value = colors[i].rgb;
            return true;
        }
    return false;
}

static vg_token value_of(const vg_setting *setting) {
    vg_token token = {setting->value, setting->place};
    int key_size = (int)strlen(setting->key) + 1;
    token.place.column += key_size;
    token.place.length -= key_size;
    return token;
}

static void read_types(vg_parser *parser, const vg_parameter *parameter, vg_token value, vg_type_list *list) {
    uint8_t types[VG_MAX_TYPES];
    int count = 0;
    for (const char *rest = value.text; *rest && count < VG_MAX_TYPES;) {
        size_t size = parameter->many ? strcspn(rest, ",") : strlen(rest);
        vg_token name = {vg_arena_text(&parser->rules->arena, rest, size), value.place};
        name.place.column += (int)(rest - value.text);
        name.place.length = (int)size;
        int type = vg_parser_type(parser, name);
        if (type != VG_NO_TYPE)
            types[count++] = (uint8_t)type;
        rest += size + (rest[size] == ',');
    }
    *list = vg_parser_keep_list(parser, types, count);
}

/* Returns NULL, or what the value should have been. */
static const char *store(vg_parser *parser, const vg_parameter *parameter, vg_value_kind kind, vg_token value,
                         void *field) {
    const char *text = value.text;
    if (kind == VG_AS_SCORE || kind == VG_AS_BOOLS)
        text = vg_arena_text(&parser->rules->arena, text, strcspn(text, ","));
    switch (kind) {
    case VG_AS_INT:
    case VG_AS_SCORE:
        return read_whole(text, field) ? NULL : "a whole number";
    case VG_AS_AMOUNT:
        if (!strchr(parameter->fallback, '.') && !read_whole(text, &(int){0}))
            return "a whole number";
        return read_real(parser, text, field) ? NULL : "a number";
    case VG_AS_REAL:
        return read_real(parser, text, field) ? NULL : "a number";
    case VG_AS_BOOL:
    case VG_AS_BOOLS:
        return read_bool(text, field) ? NULL : "True or False";
    case VG_AS_DIRECTION:
        return read_direction(text, field) ? NULL : "UP, DOWN, LEFT or RIGHT";
    case VG_AS_PHYSICS:
        return read_physics(text, field) ? NULL : "GRID or CONT";
    case VG_AS_COLOR:
        return read_color(text, field) ? NULL : "a colour that GVGAI knows, such as RED or LIGHTBLUE";
    case VG_AS_TEXT:
        *(const char **)field = text;
        break;
    case VG_AS_TYPE:
        *(int *)field = vg_parser_type(parser, value);
        break;
    case VG_AS_TYPES:
        read_types(parser, parameter, value, field);
        break;
    case VG_AS_EFFECT:
        *(const vg_word **)field = vg_parser_word(parser, parser->vocabulary->effects, "effect", value);
        break;
    case VG_AS_CONDITION:
        *(const vg_word **)field = vg_parser_word(parser, parser->vocabulary->conditions, "condition", value);
        break;
    }
    return NULL;
}

void vg_apply_defaults(vg_parser *parser, const vg_signature *signature, void *target) {
    for (parameter_walk walk = {.signature = signature}; advance(&walk);) {
        const vg_field *field = vg_dictionary_find(signature->dictionary, walk.parameter.name);
        if (field && walk.parameter.fallback[0])
            store(parser, &walk.parameter, field->kind, (vg_token){.text = walk.parameter.fallback},
                  (char *)target + field->offset);
    }
}

static void report_unknown(vg_parser *parser, const vg_signature *signature, const vg_setting *setting) {
    vg_suggestion suggestion = {.typed = setting->key};
    for (parameter_walk walk = {.signature = signature}; advance(&walk);)
        vg_suggestion_offer(&suggestion, walk.parameter.name);
    if (signature->dictionary == VG_OF_GAME && strcmp(setting->key, "block_size") == 0) /* py-vgdl's name */
        suggestion = (vg_suggestion){.best = "square_size"};
    vg_place place = setting->place;
    place.length = (int)strlen(setting->key);
    vg_parser_warn(parser, place, "%s has no parameter '%s', so it is ignored%s", signature->owner,
                   setting->key, vg_suggestion_text(&suggestion));
}

void vg_apply_setting(vg_parser *parser, const vg_signature *signature, const vg_setting *setting,
                      void *target) {
    vg_parameter parameter;
    if (!find_parameter(signature, setting->key, &parameter)) {
        report_unknown(parser, signature, setting);
        return;
    }
    const vg_field *field = vg_dictionary_find(signature->dictionary, setting->key);
    if (!field || parameter.ignored)
        return;
    vg_token value = value_of(setting);
    double number;
    if (field->least != field->most && read_real(parser, value.text, &number) &&
        (number < field->least || number > field->most)) {
        vg_parser_error(parser, value.place, "%s is limited to the range from %g to %g", setting->key,
                        field->least, field->most);
        return;
    }
    const char *expected = store(parser, &parameter, field->kind, value, (char *)target + field->offset);
    if (expected)
        vg_parser_warn(parser, value.place, "%s takes %s, so '%s' is ignored", setting->key, expected,
                       value.text);
}

void vg_require_settings(vg_parser *parser, const vg_signature *signature, vg_settings settings,
                         vg_place place) {
    for (parameter_walk walk = {.signature = signature}; advance(&walk);)
        if (walk.parameter.required && !vg_settings_find(settings, walk.parameter.name))
            vg_parser_error(parser, place, "%s is missing its '%s'; add %s=NAME", signature->owner,
                            walk.parameter.name, walk.parameter.name);
}

void vg_read_settings(vg_parser *parser, const vg_signature *signature, vg_settings settings, vg_place place,
                      void *target) {
    vg_apply_defaults(parser, signature, target);
    for (int i = 0; i < settings.count; i++)
        vg_apply_setting(parser, signature, &settings.items[i], target);
    vg_require_settings(parser, signature, settings, place);
}
