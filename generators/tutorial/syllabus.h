/* What a game has to teach, as far as its rules tell. */
#pragma once

#include "generators/game/palette.h"

typedef struct vg_syllabus {
    vg_chains chains;
    vg_set teachable; /* the palette's skills */
    vg_set hazards;
    vg_set unruled; /* see vg_unruled_mechanics */
    vg_set by_hand; /* the avatar itself takes part */
    /* By mechanic: those that do the same to the same thing, with another form of the avatar or its shot. */
    vg_set twins[VG_MAX_MECHANICS];
} vg_syllabus;

void vg_syllabus_new(vg_syllabus *syllabus, const vg_palette *palette);

/* From 0, for what the avatar itself does on the way to winning, up to 3. */
int vg_syllabus_rank(const vg_syllabus *syllabus, int mechanic);
