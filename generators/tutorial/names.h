/* Sprites as nouns. A name that says nothing, such as "lcup" or "redOk", gives way to its group's name, to
 * its image's, and at last to a word for what the sprite does. */
#pragma once

#include "generators/game/teaching.h"
#include "vgdl/graph.h"

typedef enum vg_noun_kind {
    VG_COUNTED_NOUN, /* a key, two keys */
    VG_MASS_NOUN,    /* water */
    VG_PLURAL_NOUN   /* flippers */
} vg_noun_kind;

typedef struct vg_noun {
    char one[VG_MAX_NAME + 1], many[VG_MAX_NAME + 4];
    vg_noun_kind kind;
} vg_noun;

/* What some types are all called: "red key" for one, and "key" for a red and a blue. For types that have no
 * word in common it is the first one's noun. */
vg_noun vg_noun_of(const vg_graph *graph, const vg_teaching *teaching, vg_set types);

/* Whether a noun's last word is one of some words between spaces. */
bool vg_noun_is(const vg_noun *noun, const char *words);

/* The "keys" of "red keys". */
const char *vg_without_color(const char *phrase);

/* Adds "has all gems" for hasAllGems, and "blown up" for blown-up. */
void vg_say_identifier(vg_buffer *out, const char *name);
