#pragma once

#include <stdarg.h>
#include <stdio.h>

#define VG_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* In such a function, snprintf of its format and the arguments that follow it. */
#define VG_PRINT_ARGUMENTS(text, size, format)                                                               \
    do {                                                                                                     \
        va_list arguments;                                                                                   \
        va_start(arguments, format);                                                                         \
        vsnprintf(text, size, format, arguments);                                                            \
        va_end(arguments);                                                                                   \
    } while (0)

#define VG_LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* A loop in which `item` points at each of the first `count` items. Both are evaluated at every turn. */
// NOLINTNEXTLINE(bugprone-macro-parentheses): `type` is a type and `item` a declared name
#define VG_EACH(type, item, array, count) for (type *item = (array); item < (array) + (count); item++)
