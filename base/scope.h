/* Local variables that are freed when they go out of scope, on every way out of it but a longjmp. Each needs
 * an initializer, and must not be returned or kept:
 *
 *     VG_SCOPED(vg_buffer) text = {0};                   ends with vg_buffer_free(&text)
 *     VG_OPENED(vg_run) run = {0};                       ends with vg_run_close(&run)
 *     VG_OWNED(vg_level) level = vg_level_load(...);     ends with vg_level_free(level), unless it is NULL
 */
#pragma once

#include <stdint.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type
#define VG_SCOPED(type) __attribute__((cleanup(type##_free))) type
#define VG_OPENED(type) __attribute__((cleanup(type##_close))) type
#define VG_OWNED(type) __attribute__((cleanup(vg_drop_##type))) type *

/* Lets a type be VG_OWNED. */
#define VG_OWNABLE(type, release)                                                                            \
    static inline void vg_drop_##type(type **pointer) {                                                      \
        if (*pointer)                                                                                        \
            release(*pointer);                                                                               \
    }
// NOLINTEND(bugprone-macro-parentheses)

VG_OWNABLE(char, free)
VG_OWNABLE(uint8_t, free)
