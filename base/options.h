/* Checking the numbers of an options struct. */
#pragma once

#include "base/errors.h"

/* An optional number is left to the library by 0, or by VG_AUTO where 0 has a meaning of its own. */
enum {
    VG_AUTO = -1
};

typedef struct vg_limit {
    const char *option;
    double value, least, most;
    bool is_optional;
} vg_limit;

/* Refuses the first value that is out of its range. */
bool vg_check_limits(const vg_limit *limits, int count, vg_errors *errors);
