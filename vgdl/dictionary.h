/* The field that each parameter name fills, and how its value is read. */
#pragma once

#include "vgdl/parameters.h"

typedef enum vg_value_kind {
    VG_AS_INT,
    VG_AS_REAL,
    VG_AS_AMOUNT, /* a double that must be whole unless its default has a decimal point */
    VG_AS_SCORE,  /* an int for each player, between commas */
    VG_AS_BOOL,
    VG_AS_BOOLS, /* one for each player */
    VG_AS_DIRECTION,
    VG_AS_PHYSICS,
    VG_AS_COLOR,
    VG_AS_TEXT,
    VG_AS_TYPE,
    VG_AS_TYPES,
    VG_AS_EFFECT,
    VG_AS_CONDITION,
} vg_value_kind;

typedef struct vg_field {
    const char *name;
    vg_value_kind kind;
    size_t offset;
    double least, most; /* if they differ, a number outside them is an error */
} vg_field;

/* NULL if the name fills no field. */
const vg_field *vg_dictionary_find(vg_dictionary dictionary, const char *name);
