/* A profile's file. People edit it, so it is written a value to a line, and read strictly: a misspelt key
 * would otherwise leave a measure free without a word. */
#include "generators/style/profile.h"

#include "base/suggest.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

/* ---- Reading ---- */

typedef struct reader {
    vg_profile *profile;
    const vg_json_file *file;
    vg_errors *errors;
} reader;

#define REFUSE(in, value, ...)                                                                               \
    vg_report((in)->errors, VG_BAD_INPUT, vg_json_place((in)->file, value), __VA_ARGS__)

static bool is_repeated(const reader *in, const cJSON *object, const cJSON *field) {
    return vg_field_of(object, field->string) != field &&
           !REFUSE(in, field, "\"%s\" is given twice; keep one", field->string);
}

/* The index of a field's key, or -1 after an error. */
static int find_key(const reader *in, const cJSON *object, const cJSON *field, const char *const *keys,
                    int count) {
    vg_suggestion suggestion = {.typed = field->string};
    VG_SCOPED(vg_buffer) all = {0};
    for (int i = 0; i < count; i++)
        if (strcmp(keys[i], field->string) == 0)
            return is_repeated(in, object, field) ? -1 : i;
    for (int i = 0; i < count; i++) {
        vg_suggestion_offer(&suggestion, keys[i]);
        vg_buffer_printf(&all, "%s%s", i ? ", " : "; the keys here are ", keys[i]);
    }
    const char *hint = vg_suggestion_text(&suggestion);
    REFUSE(in, field, "unknown key \"%s\"%s", field->string, *hint || !all.data ? hint : all.data);
    return -1;
}

static bool expect_object(const reader *in, const cJSON *value) {
    return cJSON_IsObject(value) || REFUSE(in, value, "\"%s\" must be an object, in braces", value->string);
}

static bool read_number(const reader *in, const cJSON *value, double most, double *number) {
    if (!cJSON_IsNumber(value))
        return REFUSE(in, value, "\"%s\" must be a number from 0 to %.0f", value->string, most);
    *number = value->valuedouble;
    return (*number >= 0 && *number <= most) ||
           REFUSE(in, value, "\"%s\" is %g, but must be from 0 to %.0f", value->string, *number, most);
}

static bool read_text(const reader *in, const cJSON *value, const char **text) {
    if (!cJSON_IsString(value))
        return REFUSE(in, value, "\"%s\" must be text, in quotes", value->string);
    *text = vg_arena_text(&in->profile->arena, value->valuestring, strlen(value->valuestring));
    return true;
}

static bool read_shares(const reader *in, const cJSON *object) {
    double *shares = in->profile->shares, sum = 0;
    if (!expect_object(in, object))
        return false;
    VG_EACH_JSON(field, object) {
        int category = find_key(in, object, field, vg_category_names, VG_CATEGORIES);
        if (category < 0 || !read_number(in, field, 1, &shares[category]))
            return false;
        sum += shares[category];
    }
    if (!vg_field_of(object, "empty") && sum < 1) {
        shares[VG_CATEGORY_EMPTY] = 1 - sum;
        sum = 1;
    }
    if (sum == 0)
        return REFUSE(in, object, "\"tiles\" gives no category a share");
    for (int category = 0; category < VG_CATEGORIES; category++)
        shares[category] /= sum;
    in->profile->targets[VG_TILE_MIX] = 1;
    return true;
}

static bool read_targets(const reader *in, const cJSON *object, int first, int count) {
    if (!expect_object(in, object))
        return false;
    VG_EACH_JSON(field, object) {
        int index = find_key(in, object, field, vg_measure_names + first, count);
        if (index < 0)
            return false;
        if (!cJSON_IsNull(field) &&
            !(first + index == VG_TILE_MIX ? read_shares(in, field)
                                           : read_number(in, field, 1, &in->profile->targets[first + index])))
            return false;
    }
    return true;
}

static bool read_play_targets(const reader *in, const cJSON *object) {
    vg_profile *profile = in->profile;
    if (!expect_object(in, object))
        return false;
    VG_EACH_JSON(field, object) {
        if (profile->play_count == VG_MAX_MECHANICS)
            return REFUSE(in, field, "\"play\" can hold at most %d mechanics", VG_MAX_MECHANICS);
        if (cJSON_IsNull(field))
            continue;
        vg_play_target *target = &profile->play[profile->play_count++];
        target->mechanic = vg_arena_text(&profile->arena, field->string, strlen(field->string));
        if (is_repeated(in, object, field) || !read_number(in, field, VG_MOST_TIMES, &target->times))
            return false;
    }
    return true;
}

static bool read_glyphs(const reader *in, const cJSON *object, vg_profile_example *example) {
    if (!expect_object(in, object))
        return false;
    VG_EACH_JSON(field, object) {
        int category = find_key(in, object, field, vg_category_names, VG_CATEGORIES);
        if (category < 0 || !read_text(in, field, &example->glyphs[category]))
            return false;
        if (strlen(example->glyphs[category]) > VG_TILE_COUNT)
            return REFUSE(in, field, "\"%s\" has too many characters; list each once", field->string);
    }
    return true;
}

static bool read_row(const reader *in, const cJSON *row, vg_profile_example *example) {
    if (!cJSON_IsString(row))
        return REFUSE(in, row, "a row must be text, in quotes");
    int width = 0;
    for (const char *rest = row->valuestring; *rest; width++) {
        const char *glyph = rest;
        if (vg_profile_example_category(example, vg_utf8_next(&rest)) < 0)
            return REFUSE(in, row, "'%.*s' is in no category; add it to this example's \"tiles\"",
                          (int)(rest - glyph), glyph);
    }
    if (width < 1 || width > VG_MAX_SIDE)
        return REFUSE(in, row, "a row must have from 1 to %d tiles", VG_MAX_SIDE);
    if (example->height > 0 && width != example->width)
        return REFUSE(in, row, "this row has %d tiles, but the first has %d", width, example->width);
    example->width = width;
    example->rows[example->height++] =
        vg_arena_text(&in->profile->arena, row->valuestring, strlen(row->valuestring));
    return true;
}

static bool read_example(const reader *in, const cJSON *object, vg_profile_example *example) {
    enum {
        NAME,
        TILES,
        ROWS
    };
    static const char *const KEYS[] = {[NAME] = "name", [TILES] = "tiles", [ROWS] = "rows"};
    const cJSON *rows = NULL;
    example->name = "example";
    VG_EACH_JSON(field, cJSON_IsObject(object) ? object : NULL) {
        int key = find_key(in, object, field, KEYS, VG_LENGTH(KEYS));
        if (key < 0 || (key == NAME && !read_text(in, field, &example->name)) ||
            (key == TILES && !read_glyphs(in, field, example)))
            return false;
        rows = key == ROWS ? field : rows;
    }
    int height = cJSON_IsArray(rows) ? cJSON_GetArraySize(rows) : 0;
    if (height < 1 || height > VG_MAX_SIDE)
        return REFUSE(in, object, "an example needs \"tiles\" and a list of 1 to %d \"rows\"", VG_MAX_SIDE);
    if (!(example->rows = VG_NEW(&in->profile->arena, const char *, height)))
        return vg_out_of_memory(in->errors);
    VG_EACH_JSON(field, rows)
        if (!read_row(in, field, example))
            return false;
    return true;
}

static bool read_examples(const reader *in, const cJSON *list) {
    if (!cJSON_IsArray(list) || cJSON_GetArraySize(list) > VG_MAX_PROFILE_EXAMPLES)
        return REFUSE(in, list, "\"examples\" must be a list of at most %d", VG_MAX_PROFILE_EXAMPLES);
    VG_EACH_JSON(item, list)
        if (!read_example(in, item, &in->profile->examples[in->profile->example_count++]))
            return false;
    return true;
}

static bool read_field(const reader *in, const cJSON *field) {
    enum {
        FORMAT,
        NAME,
        DESCRIPTION,
        STRUCTURAL,
        VISUAL,
        PLAY,
        EXAMPLES
    };
    static const char *const KEYS[] = {"format", "name", "description", "structural",
                                       "visual", "play", "examples"};
    switch (find_key(in, in->file->root, field, KEYS, VG_LENGTH(KEYS))) {
    case FORMAT:
        return true;
    case NAME:
        return read_text(in, field, &in->profile->name);
    case DESCRIPTION:
        return read_text(in, field, &in->profile->description);
    case STRUCTURAL:
        return read_targets(in, field, 0, VG_FIRST_VISUAL);
    case VISUAL:
        return read_targets(in, field, VG_FIRST_VISUAL, VG_MEASURES - VG_FIRST_VISUAL);
    case PLAY:
        return read_play_targets(in, field);
    case EXAMPLES:
        return read_examples(in, field);
    default:
        return false;
    }
}

bool vg_profile_parse(vg_profile *profile, const vg_json_file *file, vg_errors *errors) {
    const reader in = {profile, file, errors};
    const cJSON *root = file->root;
    if (!cJSON_IsObject(root))
        return REFUSE(&in, root, "this is not a style profile; 'vgdlab style' makes one");
    const cJSON *format = vg_field_of(root, "format");
    if (format && !cJSON_IsNumber(format))
        return REFUSE(&in, format, "\"format\" must be the number %d, without quotes", VG_PROFILE_FORMAT);
    if (format && cJSON_GetNumberValue(format) != VG_PROFILE_FORMAT)
        return REFUSE(&in, format,
                      "this vgdlab reads profiles of \"format\" %d; a later one needs a later vgdlab",
                      VG_PROFILE_FORMAT);
    VG_EACH_JSON(field, root)
        if (!read_field(&in, field))
            return false;
    if (profile->example_count == 0)
        profile->targets[VG_MOTIFS] = NAN;
    bool has_target = profile->play_count > 0;
    for (int measure = 0; measure < VG_MEASURES; measure++)
        has_target |= !isnan(profile->targets[measure]);
    if (!has_target)
        return REFUSE(&in, root,
                      "this profile sets no target; give it one, as in {\"visual\": {\"symmetry\": 1}}");
    return !profile->arena.failed || vg_out_of_memory(errors);
}

/* ---- Writing ---- */

/* Escapes only what JSON must, so that rows keep their look. */
static void write_text(vg_buffer *out, const char *text) {
    vg_buffer_char(out, '"');
    for (; *text; text++)
        if ((unsigned char)*text < ' ')
            vg_buffer_printf(out, "\\u%04x", (unsigned)*text);
        else
            vg_buffer_printf(out, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    vg_buffer_char(out, '"');
}

/* Starts an item of an object or list on a new line. `key` may be NULL. */
static void write_key(vg_buffer *out, int depth, const char *key) {
    bool is_first = out->size == 0 || strchr("{[", out->data[out->size - 1]);
    vg_buffer_printf(out, "%s\n%*s", is_first ? "" : ",", 2 * depth, "");
    if (key) {
        write_text(out, key);
        vg_buffer_text(out, ": ");
    }
}

static void write_open(vg_buffer *out, int depth, const char *key, char bracket) {
    write_key(out, depth, key);
    vg_buffer_char(out, bracket);
}

static void write_close(vg_buffer *out, int depth, char bracket) {
    vg_buffer_printf(out, "\n%*s%c", 2 * depth, "", bracket);
}

static void write_number(vg_buffer *out, int depth, const char *key, double value) {
    write_key(out, depth, key);
    if (isnan(value))
        vg_buffer_text(out, "null");
    else
        vg_buffer_printf(out, "%.10g", round(value * 1e4) / 1e4);
}

static void write_targets(vg_buffer *out, const vg_profile *profile, const char *key, int first, int end) {
    write_open(out, 1, key, '{');
    for (int measure = first; measure < end; measure++) {
        if (measure != VG_TILE_MIX || isnan(profile->targets[measure])) {
            write_number(out, 2, vg_measure_names[measure], profile->targets[measure]);
            continue;
        }
        write_open(out, 2, vg_measure_names[measure], '{');
        for (int category = 0; category < VG_CATEGORIES; category++)
            write_number(out, 3, vg_category_names[category], profile->shares[category]);
        write_close(out, 2, '}');
    }
    write_close(out, 1, '}');
}

static void write_example(vg_buffer *out, const vg_profile_example *example) {
    write_open(out, 2, NULL, '{');
    write_key(out, 3, "name");
    write_text(out, example->name);
    write_open(out, 3, "tiles", '{');
    for (int category = 0, written = 0; category < VG_CATEGORIES; category++)
        if (example->glyphs[category]) {
            vg_buffer_printf(out, "%s\"%s\": ", written++ ? ", " : "", vg_category_names[category]);
            write_text(out, example->glyphs[category]);
        }
    vg_buffer_char(out, '}');
    write_open(out, 3, "rows", '[');
    for (int y = 0; y < example->height; y++) {
        write_key(out, 4, NULL);
        write_text(out, example->rows[y]);
    }
    write_close(out, 3, ']');
    write_close(out, 2, '}');
}

void vg_profile_write(const vg_profile *profile, vg_buffer *out) {
    vg_buffer_char(out, '{');
    write_number(out, 1, "format", VG_PROFILE_FORMAT);
    write_key(out, 1, "name");
    write_text(out, profile->name ? profile->name : "");
    write_key(out, 1, "description");
    write_text(out, profile->description ? profile->description : "");
    write_targets(out, profile, "structural", 0, VG_FIRST_VISUAL);
    write_targets(out, profile, "visual", VG_FIRST_VISUAL, VG_MEASURES);
    if (profile->play_count > 0) {
        write_open(out, 1, "play", '{');
        for (int i = 0; i < profile->play_count; i++)
            write_number(out, 2, profile->play[i].mechanic, profile->play[i].times);
        write_close(out, 1, '}');
    }
    if (profile->example_count > 0) {
        write_open(out, 1, "examples", '[');
        for (int i = 0; i < profile->example_count; i++)
            write_example(out, &profile->examples[i]);
        write_close(out, 1, ']');
    }
    vg_buffer_text(out, "\n}\n");
}
