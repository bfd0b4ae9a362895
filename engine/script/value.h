/* What a script's variable can hold. A value is plain bytes, so it can live in a world and be copied with it.
 */
#pragma once

#include <stdint.h>
#include <string.h>

enum {
    VG_MAX_VALUE_TEXT = 15
};

typedef enum vg_value_type {
    VG_UNCHANGED, /* the variable has its first value; so a new sprite's variables are zeros */
    VG_NOTHING,
    VG_TRUTH,
    VG_WHOLE,
    VG_REAL,
    VG_TEXT,
    VG_HANDLE
} vg_value_type;

/* Equal values have equal bytes. */
typedef struct vg_value {
    uint8_t type;
    char bytes[VG_MAX_VALUE_TEXT]; /* a number or a handle in the first eight, or text padded with zeros */
} vg_value;

static inline vg_value vg_value_of(vg_value_type type, const void *bytes, size_t size) {
    vg_value value = {.type = (uint8_t)type};
    memcpy(value.bytes, bytes, size);
    return value;
}
