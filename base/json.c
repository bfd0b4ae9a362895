#include "base/json.h"

#include "base/file.h"
#include "base/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int line_at(const char *text, const char *position) {
    int line = 1;
    for (; text < position && *text; text++)
        line += *text == '\n';
    return line;
}

/* JSON has no comments, so a wrong guess at the code page would garble a name. */
static char *read_text(const char *path, size_t limit, vg_errors *errors) {
    VG_SCOPED(vg_buffer) raw = {0};
    char *text =
        vg_file_read(path, limit, &raw, errors) ? vg_text_decode(path, raw.data, raw.size, errors) : NULL;
    vg_place place = {.file = path, .line = text ? vg_text_latin_line(raw.data, raw.size) : 0};
    if (place.line)
        vg_report(errors, VG_WARNING, place, "this is not UTF-8, so it is read as Latin-1; save it as UTF-8");
    return text;
}

static bool parse(vg_json_file *file, vg_errors *errors) {
    const char *stop = file->text;
    file->root = cJSON_ParseWithOpts(file->text, &stop, true);
    if (file->root)
        return true;
    char *start = file->text + (stop - file->text);
    while (start > file->text && start[-1] != '\n')
        start--;
    vg_place place = {file->path, line_at(file->text, stop), (int)(stop - start) + 1, 1, start};
    const char *cause = *stop ? "look for a missing or extra comma, quote or bracket" : "it ends too soon";
    start[strcspn(start, "\n")] = '\0';
    vg_report(errors, VG_BAD_INPUT, place, "this is not valid JSON: %s", cause);
    vg_json_close(file);
    return false;
}

bool vg_json_read(vg_json_file *file, const char *path, size_t limit, vg_errors *errors) {
    *file = (vg_json_file){.path = path, .text = read_text(path, limit, errors)};
    return file->text && parse(file, errors);
}

bool vg_json_parse(vg_json_file *file, const char *name, const char *text, vg_errors *errors) {
    *file = (vg_json_file){.path = name, .text = strdup(text)};
    return file->text ? parse(file, errors) : vg_out_of_memory(errors);
}

void vg_json_close(vg_json_file *file) {
    cJSON_Delete(file->root);
    free(file->text);
    *file = (vg_json_file){0};
}

/* Counts the keys and values that stand before `wanted` in the text. */
static bool count_until(const cJSON *node, const cJSON *wanted, int *count) {
    *count += node->string != NULL;
    if (node == wanted)
        return true;
    ++*count;
    for (const cJSON *child = node->child; child; child = child->next)
        if (count_until(child, wanted, count))
            return true;
    return false;
}

static const char *skip_token(const char *text) {
    if (*text == '[' || *text == '{')
        return text + 1;
    if (*text != '"')
        return text + strcspn(text, ",]} \t\n");
    for (text++; *text != '"'; text++)
        text += *text == '\\';
    return text + 1;
}

vg_place vg_json_place(const vg_json_file *file, const cJSON *value) {
    int before = 0;
    if (!count_until(file->root, value, &before))
        return (vg_place){.file = file->path, .line = 1};
    const char *text = file->text;
    for (;; text = skip_token(text)) {
        while (*text && ((unsigned char)*text <= ' ' || strchr(",:]}", *text)))
            text++;
        if (before-- == 0)
            return (vg_place){.file = file->path, .line = line_at(file->text, text)};
    }
}

static void add_quoted(vg_buffer *out, const char *text) {
    vg_buffer_char(out, '"');
    while (*text) {
        size_t plain = 0;
        while ((unsigned char)text[plain] >= ' ' && (unsigned char)text[plain] < 0x7F &&
               !strchr("\"\\<>&", text[plain]))
            plain++;
        vg_buffer_add(out, text, plain);
        text += plain;
        if (!*text)
            break;
        uint32_t character = vg_utf8_next(&text);
        if (character == '"' || character == '\\')
            vg_buffer_printf(out, "\\%c", (char)character);
        else if (character == '\n')
            vg_buffer_text(out, "\\n");
        else if (character < 0x80)
            vg_buffer_printf(out, "\\u%04" PRIx32, character);
        else /* a path from the command line may not be UTF-8 */
            vg_utf8_add(out, character > 0x10FFFF || character >> 11 == 0x1B ? 0xFFFD : character);
    }
    vg_buffer_char(out, '"');
}

static void start_value(vg_buffer *out, const char *key) {
    char last = out->size > 0 ? out->data[out->size - 1] : '\n';
    if (last == '"' || last == '}' || last == ']' || isalnum((unsigned char)last))
        vg_buffer_char(out, ',');
    if (key) {
        add_quoted(out, key);
        vg_buffer_char(out, ':');
    }
}

void vg_json_raw(vg_buffer *out, const char *key, const char *json) {
    start_value(out, key);
    vg_buffer_text(out, json);
}

void vg_json_begin(vg_buffer *out, const char *key, char bracket) {
    start_value(out, key);
    vg_buffer_char(out, bracket);
}

void vg_json_end(vg_buffer *out, char bracket) {
    vg_buffer_char(out, bracket);
}

void vg_json_string(vg_buffer *out, const char *key, const char *value) {
    start_value(out, key);
    if (value)
        add_quoted(out, value);
    else
        vg_buffer_text(out, "null");
}

void vg_json_take(vg_buffer *out, const char *key, vg_buffer *text) {
    vg_json_string(out, key, text->data);
    out->failed |= text->failed;
    vg_buffer_free(text);
}

void vg_json_integer(vg_buffer *out, const char *key, int64_t value) {
    start_value(out, key);
    vg_buffer_printf(out, "%" PRId64, value);
}

void vg_json_integers(vg_buffer *out, const char *key, const int *values, int count) {
    VG_JSON_LIST(out, key)
        for (int i = 0; i < count; i++)
            vg_json_integer(out, NULL, values[i]);
}

void vg_json_strings(vg_buffer *out, const char *key, const char *const *values, int count) {
    VG_JSON_LIST(out, key)
        for (int i = 0; i < count; i++)
            vg_json_string(out, NULL, values[i]);
}

void vg_json_real(vg_buffer *out, const char *key, double value) {
    char text[32] = "null";
    for (int digits = 15; isfinite(value) && digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    vg_json_raw(out, key, text);
}

void vg_json_hash(vg_buffer *out, const char *key, uint64_t hash) {
    char text[17];
    snprintf(text, sizeof text, "%016" PRIx64, hash);
    vg_json_string(out, key, text);
}

void vg_json_bool(vg_buffer *out, const char *key, bool value) {
    vg_json_raw(out, key, value ? "true" : "false");
}

/* ---- Problems ---- */

void vg_json_problems(vg_buffer *out, const char *key, const vg_errors *errors) {
    VG_JSON_LIST(out, key)
        for (int i = 0; i < vg_errors_count(errors); i++) {
            vg_place place = vg_errors_place(errors, i);
            vg_json_begin(out, NULL, '{');
            vg_json_integer(out, "severity", vg_errors_severity(errors, i));
            vg_json_string(out, "file", place.file);
            vg_json_integer(out, "line", place.line);
            vg_json_integer(out, "column", place.column);
            vg_json_string(out, "message", vg_errors_message(errors, i));
            vg_json_end(out, '}');
        }
}

static int integer_in(const cJSON *object, const char *key) {
    const cJSON *value = cJSON_GetObjectItem(object, key);
    return value ? value->valueint : 0;
}

bool vg_json_read_problems(const cJSON *list, vg_errors *errors) {
    VG_EACH_JSON(problem, list) {
        const char *message = cJSON_GetStringValue(cJSON_GetObjectItem(problem, "message"));
        vg_place place = {cJSON_GetStringValue(cJSON_GetObjectItem(problem, "file")),
                          integer_in(problem, "line"), integer_in(problem, "column")};
        vg_report(errors, (vg_severity)integer_in(problem, "severity"), place, "%s", message ? message : "");
    }
    return cJSON_GetArraySize(list) > 0;
}
