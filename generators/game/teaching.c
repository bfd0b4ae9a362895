#include "generators/game/teaching.h"

#include "base/file.h"
#include "base/json.h"
#include "base/random.h"
#include "base/suggest.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_FILE_SIZE = 1 << 20,
    MAX_SENTENCE = 1000,
    MAX_PLACE = 1000,
    MAX_MISTAKES = 20
};

typedef struct reader {
    vg_teaching *teaching;
    const vg_game *game;
    vg_json_file file;
    vg_errors *errors;
    bool displays_only;
    int mistakes;
} reader;

const char *vg_course_role_name(vg_course_role role) {
    static const char *const names[VG_ROLE_COUNT] = {"lesson", "hazard", "practice", "finale"};
    return names[role];
}

/* ---- Values ---- */

VG_PRINTF(3) static bool refuse(reader *in, const cJSON *value, const char *format, ...) {
    if (++in->mistakes > MAX_MISTAKES)
        return false;
    va_list arguments;
    va_start(arguments, format);
    vg_vreport(in->errors, VG_BAD_INPUT, vg_json_place(&in->file, value), format, arguments);
    va_end(arguments);
    return false;
}

/* Whether `typed` is one of some words between spaces. Each is offered to the suggestion. */
static bool is_one_of(const char *words, vg_suggestion *suggestion) {
    for (size_t size; (size = strcspn(words, " ")); words += size + (words[size] == ' ')) {
        char word[VG_MAX_SUGGESTED];
        snprintf(word, sizeof word, "%.*s", (int)size, words);
        if (strcmp(word, suggestion->typed) == 0)
            return true;
        vg_suggestion_offer(suggestion, word);
    }
    return false;
}

/* `keys` is NULL if any key will do. */
static bool is_object(reader *in, const cJSON *object, const char *what, const char *keys) {
    if (!cJSON_IsObject(object))
        return object && refuse(in, object, "%s must be an object, between { and }", what);
    VG_EACH_JSON(item, object) {
        vg_suggestion suggestion = {.typed = item->string};
        if (in->mistakes > MAX_MISTAKES)
            return false;
        if (keys && !is_one_of(keys, &suggestion))
            refuse(in, item, "%s has no key '%s'%s", what, item->string, vg_suggestion_text(&suggestion));
        else if (vg_field_of(object, item->string) != item)
            refuse(in, item, "'%s' is given twice", item->string);
    }
    return true;
}

static bool is_list(reader *in, const cJSON *list, const char *what) {
    return cJSON_IsArray(list) || (list && refuse(in, list, "%s must be a list, between [ and ]", what));
}

/* NULL if it is missing, null or empty. Control codes become spaces, so the text is safe on any one line. */
static const char *read_text(reader *in, const cJSON *item, size_t limit) {
    if (!item || cJSON_IsNull(item))
        return NULL;
    if (!cJSON_IsString(item) || strlen(item->valuestring) > limit) {
        refuse(in, item, "\"%s\" must be text between quotes, of at most %zu bytes", item->string, limit);
        return NULL;
    }
    VG_SCOPED(vg_buffer) plain = {0};
    for (const char *rest = item->valuestring; *rest;) {
        uint32_t character = vg_utf8_next(&rest);
        vg_utf8_add(&plain, character < ' ' || (character >= 0x7F && character <= 0xA0) ? ' ' : character);
    }
    in->teaching->arena.failed |= plain.failed;
    const char *text = plain.data ? vg_text_trim(plain.data) : "";
    return *text ? vg_arena_text(&in->teaching->arena, text, strlen(text)) : NULL;
}

static const char *read_color(reader *in, const cJSON *item) {
    const char *text = read_text(in, item, VG_MAX_NAME);
    if (!text)
        return NULL;
    char color[VG_MAX_NAME + 1] = "";
    for (size_t i = 0; text[i]; i++)
        color[i] = (char)tolower((unsigned char)text[i]);
    vg_suggestion suggestion = {.typed = color};
    bool is_code = color[0] == '#' && strlen(color) == 7 && strspn(color + 1, "0123456789abcdef") == 6;
    if (is_code || is_one_of(VG_COLOR_WORDS, &suggestion))
        return vg_arena_text(&in->teaching->arena, color, strlen(color));
    refuse(in, item, "'%s' is not a colour; give #RRGGBB or one of: %s%s", text, VG_COLOR_WORDS,
           vg_suggestion_text(&suggestion));
    return NULL;
}

/* -1 if there is none. */
static int find_mechanic(reader *in, const cJSON *item, const char *name) {
    int mechanic = name ? vg_game_find_mechanic(in->game, name) : -1;
    if (mechanic >= 0 || in->displays_only)
        return mechanic;
    vg_suggestion suggestion = {.typed = name};
    for (int i = 0; name && i < vg_game_mechanic_count(in->game); i++)
        vg_suggestion_offer(&suggestion, vg_game_mechanic_name(in->game, i));
    if (name)
        refuse(in, item, "the game has no mechanic '%s'%s", name, vg_suggestion_text(&suggestion));
    else
        refuse(in, item, "expected the name of a mechanic, between quotes");
    return -1;
}

/* A list of mechanics, or one by itself. `order` gets them in turn, and may be NULL. */
static vg_set read_mechanics(reader *in, const cJSON *list, const char *what, uint8_t *order) {
    vg_set found = {0};
    bool is_single = cJSON_IsString(list);
    if (!is_single && !is_list(in, list, what))
        return found;
    for (const cJSON *item = is_single ? list : list->child; item; item = is_single ? NULL : item->next) {
        int mechanic = in->mistakes > MAX_MISTAKES ? -1 : find_mechanic(in, item, cJSON_GetStringValue(item));
        if (mechanic < 0)
            continue;
        if (vg_set_has(&found, mechanic))
            refuse(in, item, "%s lists '%s' twice", what, item->valuestring);
        else if (order)
            order[vg_set_count(found)] = (uint8_t)mechanic;
        vg_set_add(&found, mechanic);
    }
    return found;
}

/* ---- Names and colours ---- */

/* A text by itself is the name. */
static vg_display read_display(reader *in, const cJSON *item, const char *what, const char *keys) {
    if (cJSON_IsString(item))
        return (vg_display){.name = read_text(in, item, VG_MAX_NAME)};
    if (!is_object(in, item, what, keys))
        return (vg_display){0};
    const cJSON *color = vg_field_of(item, "color");
    return (vg_display){.name = read_text(in, vg_field_of(item, "name"), VG_MAX_NAME),
                        .color = read_color(in, color ? color : vg_field_of(item, "colour")),
                        .plural = read_text(in, vg_field_of(item, "plural"), VG_MAX_NAME),
                        .sentence = read_text(in, vg_field_of(item, "sentence"), MAX_SENTENCE)};
}

static void read_sprites(reader *in, const cJSON *sprites) {
    const vg_rules *rules = vg_game_rules(in->game);
    vg_display *displays = in->teaching->sprites;
    if (!is_object(in, sprites, "\"sprites\"", NULL))
        return;
    VG_EACH_JSON(item, sprites) {
        vg_suggestion suggestion = {.typed = item->string};
        int type = vg_rules_find_type(rules, item->string);
        if (type == VG_NO_TYPE)
            refuse(in, item, "the game has no sprite '%s'%s", item->string,
                   vg_rules_suggest_type(rules, &suggestion));
        else
            displays[type] = read_display(in, item, "a sprite", "name plural color colour note");
    }
    for (int type = 0; type < rules->type_count; type++)
        for (int above = type; (above = rules->types[above].parent) != VG_NO_TYPE;) {
            vg_display *own = &displays[type];
            own->plural = own->name || own->plural ? own->plural : displays[above].plural;
            own->name = own->name ? own->name : displays[above].name;
            own->color = own->color ? own->color : displays[above].color;
        }
}

static void read_mechanic_displays(reader *in, const cJSON *mechanics) {
    if (!is_object(in, mechanics, "\"mechanics\"", NULL))
        return;
    VG_EACH_JSON(item, mechanics) {
        int mechanic = find_mechanic(in, item, item->string);
        if (mechanic >= 0)
            in->teaching->mechanics[mechanic] =
                read_display(in, item, "a mechanic", "name sentence color colour note");
    }
}

/* ---- The course ---- */

static void read_merges(reader *in, const cJSON *list) {
    vg_teaching *teaching = in->teaching;
    vg_set merged = {0};
    if (!is_list(in, list, "\"merge\"") ||
        !(teaching->merges = VG_NEW(&teaching->arena, vg_set, VG_MAX_MECHANICS)))
        return;
    VG_EACH_JSON(item, list) {
        if (!cJSON_IsArray(item) || cJSON_GetArraySize(item) < 2) {
            refuse(in, item, "\"merge\" holds lists of two or more mechanics, as in [[\"push\", \"pull\"]]");
            return;
        }
        vg_set group = read_mechanics(in, item, "\"merge\"", NULL), again = vg_set_common(group, merged);
        if (!vg_set_is_empty(again))
            refuse(in, item, "'%s' is merged twice", vg_game_mechanic_name(in->game, vg_set_next(&again, 0)));
        else if (!vg_set_is_empty(group))
            teaching->merges[teaching->merge_count++] = group;
        merged = vg_set_union(merged, group);
    }
}

/* A level is the name of a file, from the teaching file's folder, or a list of rows. */
static void read_level(reader *in, const cJSON *level, vg_grid *grid) {
    const char *path = in->teaching->path;
    VG_SCOPED(vg_buffer) rows = {0};
    VG_OWNED(char) contents = NULL;
    if (cJSON_IsString(level)) {
        int folder = level->valuestring[0] == '/' ? 0 : (int)(vg_path_name(path) - path);
        path = vg_arena_format(&in->teaching->arena, "%.*s%s", folder, path, level->valuestring);
        if (!vg_file_exists(path) || vg_is_folder(path)) {
            refuse(in, level, "there is no level file '%s'", path);
            return;
        }
        contents = vg_text_read(path, VG_MAX_FILE_SIZE, in->errors);
    } else {
        path = vg_arena_format(&in->teaching->arena, "the rows at %s:%d", path,
                               vg_json_place(&in->file, level).line);
        VG_EACH_JSON(row, level)
            if (cJSON_IsString(row) || refuse(in, row, "a row of a level must be text between quotes"))
                vg_buffer_printf(&rows, "%s\n", row->valuestring);
    }
    const char *text = contents ? contents : rows.data;
    bool is_parsed = text && vg_grid_parse(grid, vg_game_rules(in->game), path, text, in->errors);
    VG_OWNED(vg_level) loaded = is_parsed ? vg_level_new(in->game, grid, in->errors) : NULL;
    if (!loaded)
        refuse(in, level, "this lesson's level cannot be played");
}

/* Puts a level's rows in place of its file's name. */
static void embed_level(reader *in, cJSON *lesson, const vg_grid *grid) {
    VG_SCOPED(vg_buffer) text = {0};
    vg_grid_write(grid, vg_game_rules(in->game), &text);
    cJSON_DeleteItemFromObjectCaseSensitive(lesson, "level");
    cJSON *rows = cJSON_AddArrayToObject(lesson, "level");
    in->teaching->arena.failed |= !rows || text.failed;
    for (char *rest = text.data, *row; rows && rest && (row = vg_text_next_line(&rest));)
        in->teaching->arena.failed |= !cJSON_AddItemToArray(rows, cJSON_CreateString(row));
}

static vg_course_role read_role(reader *in, const cJSON *item) {
    vg_suggestion suggestion = {.typed = read_text(in, item, VG_MAX_NAME)};
    for (vg_course_role role = VG_ROLE_LESSON; suggestion.typed && role < VG_ROLE_COUNT; role++) {
        if (strcasecmp(suggestion.typed, vg_course_role_name(role)) == 0)
            return role;
        vg_suggestion_offer(&suggestion, vg_course_role_name(role));
    }
    if (suggestion.typed)
        refuse(in, item, "a role is lesson, hazard, practice or finale, not '%s'%s", suggestion.typed,
               vg_suggestion_text(&suggestion));
    return VG_ROLE_LESSON;
}

static int read_place(reader *in, const cJSON *item) {
    double place = cJSON_IsNumber(item) ? item->valuedouble : 0;
    if (item && (place < 1 || place > MAX_PLACE || place != item->valueint))
        return refuse(in, item, "\"place\" must be a whole number from 1 to %d", MAX_PLACE);
    VG_EACH(const vg_own_lesson, other, in->teaching->lessons, in->teaching->lesson_count)
        if (item && other->place == item->valueint)
            return refuse(in, item, "the lesson on line %d has place %d too", other->where.line,
                          other->place);
    return (int)place;
}

static void read_lessons(reader *in, const cJSON *list) {
    vg_teaching *teaching = in->teaching;
    if (!is_list(in, list, "\"lessons\"") ||
        !(teaching->lessons = VG_NEW(&teaching->arena, vg_own_lesson, VG_MAX_OWN_LESSONS)))
        return;
    if (cJSON_GetArraySize(list) > VG_MAX_OWN_LESSONS) {
        refuse(in, list, "\"lessons\" is limited to %d levels", VG_MAX_OWN_LESSONS);
        return;
    }
    VG_EACH_JSON(item, list) {
        if (!is_object(in, item, "a lesson", "level place role teaches title text note"))
            continue;
        const cJSON *level = vg_field_of(item, "level");
        vg_own_lesson lesson = {
            .place = read_place(in, vg_field_of(item, "place")),
            .role = read_role(in, vg_field_of(item, "role")),
            .teaches = read_mechanics(in, vg_field_of(item, "teaches"), "\"teaches\"", NULL),
            .title = read_text(in, vg_field_of(item, "title"), VG_MAX_NAME),
            .text = read_text(in, vg_field_of(item, "text"), MAX_SENTENCE),
            .where = {.file = teaching->path, .line = vg_json_place(&in->file, item).line}};
        if (cJSON_IsString(level) || cJSON_IsArray(level))
            read_level(in, level, &lesson.grid);
        else
            refuse(in, level ? level : item, "a lesson needs a \"level\": a file's name, or a list of rows");
        teaching->lessons[teaching->lesson_count++] = lesson;
    }
}

static uint64_t hash_course(const vg_teaching *teaching) {
    if (!teaching->order_count && !teaching->merge_count && !teaching->lesson_count &&
        vg_set_is_empty(teaching->skip))
        return 0;
    uint64_t hash = vg_mix_bytes(1, teaching->order, (size_t)teaching->order_count);
    hash = vg_mix_bytes(hash, &teaching->skip, sizeof teaching->skip);
    for (int i = 0; i < teaching->merge_count; i++)
        hash = vg_mix_bytes(hash, &teaching->merges[i], sizeof(vg_set));
    for (int i = 0; i < teaching->lesson_count; i++) {
        const vg_own_lesson *lesson = &teaching->lessons[i];
        int numbers[] = {lesson->place, (int)lesson->role, lesson->grid.width};
        hash = vg_mix_bytes(hash, numbers, sizeof numbers);
        hash = vg_mix_bytes(hash, &lesson->teaches, sizeof lesson->teaches);
        hash =
            vg_mix_bytes(hash, lesson->grid.tiles, (size_t)lesson->grid.width * (size_t)lesson->grid.height);
    }
    return hash;
}

static void read_course(reader *in, const cJSON *root) {
    vg_teaching *teaching = in->teaching;
    teaching->goal = read_text(in, vg_field_of(root, "goal"), MAX_SENTENCE);
    teaching->controls = read_text(in, vg_field_of(root, "controls"), MAX_SENTENCE);
    teaching->order_count =
        vg_set_count(read_mechanics(in, vg_field_of(root, "order"), "\"order\"", teaching->order));
    teaching->skip = read_mechanics(in, vg_field_of(root, "skip"), "\"skip\"", NULL);
    read_merges(in, vg_field_of(root, "merge"));
    read_lessons(in, vg_field_of(root, "lessons"));
    teaching->course_hash = in->mistakes ? 0 : hash_course(teaching);
}

/* ---- The file ---- */

/* This edits the tree, after which its lines can no longer be told. */
static void keep_copy(reader *in) {
    vg_teaching *teaching = in->teaching;
    if (in->displays_only)
        cJSON_DeleteItemFromObjectCaseSensitive(in->file.root, "lessons");
    cJSON *lessons = cJSON_GetObjectItemCaseSensitive(in->file.root, "lessons");
    for (int i = 0; i < teaching->lesson_count; i++)
        embed_level(in, cJSON_GetArrayItem(lessons, i), &teaching->lessons[i].grid);
    VG_OWNED(char) text = cJSON_Print(in->file.root);
    teaching->arena.failed |= !text;
    teaching->copy = text ? vg_arena_format(&teaching->arena, "%s\n", text) : NULL;
}

static void read_root(reader *in) {
    const cJSON *root = in->file.root, *version = vg_field_of(root, "version");
    if (version && !(cJSON_IsNumber(version) && version->valuedouble == VG_TEACHING_VERSION)) {
        refuse(in, version, "this vgdlab reads teaching files with \"version\": %d", VG_TEACHING_VERSION);
        return;
    }
    if (!is_object(in, root, "a teaching file",
                   "version goal controls sprites mechanics order merge skip lessons note"))
        return;
    read_sprites(in, vg_field_of(root, "sprites"));
    read_mechanic_displays(in, vg_field_of(root, "mechanics"));
    if (!in->displays_only)
        read_course(in, root);
    if (!in->mistakes)
        keep_copy(in);
}

char *vg_teaching_path(const vg_game *game) {
    const char *path = vg_game_rules(game)->path;
    return vg_format("%.*s" VG_TEACHING_SUFFIX, vg_path_stem_size(path), path);
}

static bool load(vg_teaching *teaching, const vg_game *game, bool displays_only, vg_errors *errors) {
    *teaching = (vg_teaching){0};
    VG_OWNED(char) path = vg_teaching_path(game);
    if (!path || !vg_file_exists(path))
        return path || vg_out_of_memory(errors);
    teaching->path = vg_arena_text(&teaching->arena, path, strlen(path));
    reader in = {teaching, game, .errors = errors, .displays_only = displays_only};
    if (!vg_json_read(&in.file, path, MAX_FILE_SIZE, errors))
        return false;
    read_root(&in);
    vg_json_close(&in.file);
    return teaching->arena.failed ? vg_out_of_memory(errors) : in.mistakes == 0;
}

bool vg_teaching_load(vg_teaching *teaching, const vg_game *game, vg_errors *errors) {
    return load(teaching, game, false, errors);
}

bool vg_teaching_load_displays(vg_teaching *teaching, const vg_game *game, vg_errors *errors) {
    return load(teaching, game, true, errors);
}

void vg_teaching_free(vg_teaching *teaching) {
    for (int i = 0; i < teaching->lesson_count; i++)
        vg_grid_free(&teaching->lessons[i].grid);
    vg_arena_free(&teaching->arena);
    *teaching = (vg_teaching){0};
}
