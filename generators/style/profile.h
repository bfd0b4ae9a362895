/* A style profile: a target for each measure, and the examples whose motifs belong to the style. It stands on
 * its own, without the legend or the game that it was made from. Any part may be missing, and is then left
 * free. docs/style.md describes its file. */
#pragma once

#include "base/json.h"
#include "generators/corpus/corpus.h"
#include "generators/style/features.h"

enum {
    VG_PROFILE_FORMAT = 1,
    VG_MAX_PROFILE_EXAMPLES = 200,
    VG_MOST_TIMES = 1000 * 1000,
    VG_MAX_PROFILE_SIZE = 16 << 20
};

/* An example as text. Its rows have one length, and each of their characters is in one of the categories. */
typedef struct vg_profile_example {
    const char *name;
    const char *glyphs[VG_CATEGORIES]; /* each NULL, or the characters of that category */
    const char **rows;
    int width, height;
} vg_profile_example;

typedef struct vg_play_target {
    const char *mechanic;
    double times; /* in a winning play */
} vg_play_target;

typedef struct vg_profile {
    const char *name, *description;
    double targets[VG_MEASURES];  /* NAN for a measure that is left free */
    double shares[VG_CATEGORIES]; /* they add up to 1 if VG_TILE_MIX has a target, which is then 1 */
    vg_play_target play[VG_MAX_MECHANICS];
    int play_count;
    vg_profile_example examples[VG_MAX_PROFILE_EXAMPLES];
    int example_count;
    vg_arena arena;
} vg_profile;

/* A profile that leaves everything free, or NULL. Each of the functions that fill one in takes such a one. */
vg_profile *vg_profile_new(vg_errors *errors);
void vg_profile_free(vg_profile *profile);
VG_OWNABLE(vg_profile, vg_profile_free)

/* The means over the examples. Of a large corpus it keeps a sample, evenly spread. */
bool vg_profile_learn(vg_profile *profile, const vg_tileset *tileset, const vg_corpus *corpus,
                      vg_errors *errors);

/* `mix` is the share of `b`. What only one of them states is taken as it is. The blend borrows text from
 * both, so they must outlive it. */
void vg_profile_blend(vg_profile *blend, const vg_profile *a, const vg_profile *b, double mix);

/* The name of the bundled profile with this number, or NULL past the last. */
const char *vg_bundled_profile(int index);

/* Reads a file, or the bundled profile of that name. A profile without a name takes its file's. */
vg_profile *vg_profile_load(const char *name, vg_errors *errors);

bool vg_profile_parse(vg_profile *profile, const vg_json_file *file, vg_errors *errors);
void vg_profile_write(const vg_profile *profile, vg_buffer *out);

/* The category of a character, or -1. */
int vg_profile_example_category(const vg_profile_example *example, uint32_t character);
