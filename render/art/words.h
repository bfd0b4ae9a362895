/* Finding English words in the names that games give their sprites and images. */
#pragma once

#include <stdbool.h>

enum {
    VG_MAX_NAME_PARTS = 8,
    VG_MAX_NAME_PART = 48
};

/* "oryx/redKey_2" has the parts "red" and "key", and is "redkey" as a whole. */
typedef struct vg_name_words {
    char whole[VG_MAX_NAME_PART];
    char parts[VG_MAX_NAME_PARTS][VG_MAX_NAME_PART];
    int part_count;
} vg_name_words;

/* NULL gives a name that nothing fits. */
vg_name_words vg_name_split(const char *name);

/* How well the best of some words, between spaces, fits a name: 0 if none does. The whole name beats a part,
 * which beats the end of a part, which beats its start. Later parts beat earlier ones, since a "keyDoor" is a
 * door. Words that start with ? count only if `vague`. */
int vg_name_fit(const vg_name_words *name, const char *words, bool vague);
