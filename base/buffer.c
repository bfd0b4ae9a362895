#include "base/buffer.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool vg_reserve(void *array_address, size_t *capacity, size_t count, size_t item_size) {
    if (count <= *capacity)
        return true;
    if (count > SIZE_MAX / 2 / item_size)
        return false;
    size_t grown = *capacity * 2 > count ? *capacity * 2 : count;
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = realloc(array, grown * item_size);
    if (!array)
        return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = grown;
    return true;
}

static bool make_room(vg_buffer *buffer, size_t size) {
    if (!buffer->failed && !VG_RESERVE(buffer->data, buffer->capacity, buffer->size + size + 1))
        buffer->failed = true;
    return !buffer->failed;
}

void vg_buffer_add(vg_buffer *buffer, const void *bytes, size_t size) {
    if (!make_room(buffer, size))
        return;
    if (size > 0)
        memcpy(buffer->data + buffer->size, bytes, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void vg_buffer_text(vg_buffer *buffer, const char *text) {
    vg_buffer_add(buffer, text, strlen(text));
}

void vg_buffer_char(vg_buffer *buffer, char c) {
    vg_buffer_add(buffer, &c, 1);
}

void vg_buffer_vprintf(vg_buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t room = buffer->capacity - buffer->size;
    int size = vsnprintf(room ? buffer->data + buffer->size : NULL, room, format, arguments);
    if (size < 0)
        buffer->failed = true;
    else if ((size_t)size >= room && make_room(buffer, (size_t)size))
        vsnprintf(buffer->data + buffer->size, (size_t)size + 1, format, again);
    if (!buffer->failed)
        buffer->size += (size_t)size;
    va_end(again);
}

void vg_buffer_printf(vg_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vg_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

char *vg_buffer_take(vg_buffer *buffer) {
    vg_buffer_add(buffer, "", 0);
    char *text = buffer->failed ? NULL : buffer->data;
    if (!text)
        free(buffer->data);
    *buffer = (vg_buffer){0};
    return text;
}

void vg_buffer_free(vg_buffer *buffer) {
    free(buffer->data);
    *buffer = (vg_buffer){0};
}

char *vg_format(const char *format, ...) {
    vg_buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    vg_buffer_vprintf(&buffer, format, arguments);
    va_end(arguments);
    return vg_buffer_take(&buffer);
}
