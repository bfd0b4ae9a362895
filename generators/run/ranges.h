/* Ranges as options spell them: 2:5, 2:, :5 or 3, alone or in a list such as box=2:5,hole=1. */
#pragma once

#include "base/arena.h"
#include "base/errors.h"

#include <limits.h>

enum {
    VG_NO_LIMIT = INT_MAX
};

/* Both ends are included. */
typedef struct vg_range {
    int least, most;
} vg_range;

/* How far outside the range a value is. */
static inline int vg_range_miss(vg_range range, int value) {
    return value < range.least ? range.least - value : value > range.most ? value - range.most : 0;
}

bool vg_parse_range(vg_range *range, const char *option, const char *text, vg_errors *errors);

/* Calls `take` with the two texts of each item of a list, which may be NULL. They last as long as the arena.
 */
typedef bool vg_take_named_range(void *context, const char *name, const char *range);
bool vg_each_named_range(const char *option, const char *list, vg_take_named_range *take, void *context,
                         vg_arena *arena, vg_errors *errors);
