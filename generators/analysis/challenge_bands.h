/* The names for how hard a level is. */
#pragma once

#include "base/errors.h"

typedef struct vg_challenge_band {
    const char *name;   /* NULL for a range that a user gave in numbers */
    double least, most; /* both included; `most` may be INFINITY */
} vg_challenge_band;

enum {
    VG_EASY,
    VG_MEDIUM,
    VG_HARD,
    VG_CHALLENGE_BAND_COUNT
};

extern const vg_challenge_band vg_challenge_bands[VG_CHALLENGE_BAND_COUNT];

/* Reads the option `challenge`: a band's name, or A:B, of which either end may be left out. */
bool vg_parse_challenge(vg_challenge_band *band, const char *text, vg_errors *errors);
