/* Memory that grows. A buffer remembers that it ran out of memory, so a writer checks once, at the end. */
#pragma once

#include "base/errors.h"

#include <stddef.h>

/* Starts as {0}. Once anything is added, `data` ends in a NUL that `size` does not count. */
typedef struct vg_buffer {
    char *data;
    size_t size, capacity;
    bool failed;
} vg_buffer;

void vg_buffer_add(vg_buffer *buffer, const void *bytes, size_t size);
void vg_buffer_text(vg_buffer *buffer, const char *text);
void vg_buffer_char(vg_buffer *buffer, char c);
VG_PRINTF(2) void vg_buffer_printf(vg_buffer *buffer, const char *format, ...);
void vg_buffer_vprintf(vg_buffer *buffer, const char *format, va_list arguments);

/* Hands the text to the caller, who frees it, and empties the buffer. NULL if memory ran out. */
char *vg_buffer_take(vg_buffer *buffer);
void vg_buffer_free(vg_buffer *buffer);

/* What follows an item of a list in prose, if `left` more are to come. */
static inline const char *vg_list_joint(int left) {
    return left > 1 ? ", " : left ? " and " : "";
}

/* A new string that the caller frees, or NULL. */
VG_PRINTF(1) char *vg_format(const char *format, ...);

/* Makes room for `count` items in a malloc'd array. On failure the array is left as it was. */
#define VG_RESERVE(array, capacity, count) vg_reserve(&(array), &(capacity), (count), sizeof *(array))
bool vg_reserve(void *array_address, size_t *capacity, size_t count, size_t item_size);

/* Appends the last argument to such an array, and counts it. False if memory ran out. */
#define VG_APPEND(array, capacity, count, ...)                                                               \
    (((size_t)(count) < (capacity) || VG_RESERVE(array, capacity, (size_t)(count) + 1)) &&                   \
     ((array)[(count)++] = (__VA_ARGS__), true))
