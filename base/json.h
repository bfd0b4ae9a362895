/* JSON. Files are parsed by cJSON, and keep the line of each value for messages. Output is appended to a
 * buffer as it goes, since traces and reports are too long to build as trees. */
#pragma once

#include "base/buffer.h"

#include <cJSON.h>
#include <stdint.h>

VG_OWNABLE(cJSON, cJSON_Delete)

typedef struct vg_json_file {
    const char *path;
    char *text;
    cJSON *root;
} vg_json_file;

bool vg_json_read(vg_json_file *file, const char *path, size_t limit, vg_errors *errors);
/* The same from decoded text; `name` stands for the file in messages. */
bool vg_json_parse(vg_json_file *file, const char *name, const char *text, vg_errors *errors);
void vg_json_close(vg_json_file *file);

/* Both give NULL for a field that is missing, as it is from a NULL object. */
static inline const cJSON *vg_field_of(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static inline const char *vg_text_of(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(vg_field_of(object, key));
}

/* A loop over the items of a list or the fields of an object, which may be NULL. */
// NOLINTBEGIN(bugprone-macro-parentheses): `item` is a declared name
#define VG_EACH_JSON(item, list)                                                                             \
    for (const cJSON *item = cJSON_GetArrayItem(list, 0); item; item = item->next)
// NOLINTEND(bugprone-macro-parentheses)

/* The file and line of a value under `file->root`. */
vg_place vg_json_place(const vg_json_file *file, const cJSON *value);

/* Writers. `key` is NULL for an item of a list and for the outermost value. Commas are added where the text
 * so far needs one. Strings are escaped so that they are also safe inside an HTML <script>. */
void vg_json_begin(vg_buffer *out, const char *key, char bracket); /* '{' or '[' */
void vg_json_end(vg_buffer *out, char bracket);                    /* '}' or ']' */
void vg_json_string(vg_buffer *out, const char *key, const char *value);
void vg_json_take(vg_buffer *out, const char *key, vg_buffer *text); /* as a string, and frees it */
void vg_json_integer(vg_buffer *out, const char *key, int64_t value);
void vg_json_integers(vg_buffer *out, const char *key, const int *values, int count);
void vg_json_strings(vg_buffer *out, const char *key, const char *const *values, int count);
void vg_json_real(vg_buffer *out, const char *key, double value); /* reads back exactly; null if not finite */
void vg_json_hash(vg_buffer *out, const char *key, uint64_t hash); /* as 16 hexadecimal digits */
void vg_json_bool(vg_buffer *out, const char *key, bool value);
void vg_json_raw(vg_buffer *out, const char *key, const char *json);

/* Each puts brackets round what the next statement writes. That must not `break` or `continue` out. */
#define VG_JSON_LIST(out, key) VG_JSON_BETWEEN(out, key, '[', ']', in_list)
#define VG_JSON_OBJECT(out, key) VG_JSON_BETWEEN(out, key, '{', '}', in_object)
// NOLINTBEGIN(bugprone-macro-parentheses): `flag` is a declared name
#define VG_JSON_BETWEEN(out, key, open, close, flag)                                                         \
    for (bool flag = (vg_json_begin(out, key, open), true); flag; flag = (vg_json_end(out, close), false))
// NOLINTEND(bugprone-macro-parentheses)

/* A list of problems, for another process to tell. Reading adds them, and is false if there is none. */
void vg_json_problems(vg_buffer *out, const char *key, const vg_errors *errors);
bool vg_json_read_problems(const cJSON *list, vg_errors *errors);
