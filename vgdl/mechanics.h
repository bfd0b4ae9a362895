/* Mechanics: named sets of events, worked out from a game's rules or read from a file. */
#pragma once

#include "vgdl/rules.h"

enum {
    VG_MAX_MECHANICS = VG_SET_SIZE
};

/* Events of one effect between two sets of types. */
typedef struct vg_pattern {
    int mechanic;
    const vg_word *effect; /* or what a script emits; NULL for the avatar's USE action */
    vg_set a, b;           /* b may hold VG_EDGE and VG_TIME */
    const char *a_name, *b_name;
} vg_pattern;

typedef struct vg_mechanic {
    const char *name;
    const char *description; /* the rule as written, or NULL */
    int line;                /* of the first rule that can trigger it, or 0 */
} vg_mechanic;

typedef struct vg_mechanics {
    vg_mechanic items[VG_MAX_MECHANICS];
    int count;
    vg_pattern *patterns;
    size_t pattern_count, pattern_capacity;
    const char *source; /* the text of the file that they came from, or NULL */
    vg_arena arena;
} vg_mechanics;

/* Each fills a zeroed struct, which must be freed whether or not it succeeds. */
bool vg_mechanics_derive(vg_mechanics *mechanics, const vg_rules *rules, const vg_vocabulary *vocabulary,
                         vg_errors *errors);
bool vg_mechanics_read(vg_mechanics *mechanics, const char *path, const vg_rules *rules,
                       const vg_vocabulary *vocabulary, vg_errors *errors);
bool vg_mechanics_parse(vg_mechanics *mechanics, const char *name, const char *text, const vg_rules *rules,
                        const vg_vocabulary *vocabulary, vg_errors *errors);
void vg_mechanics_free(vg_mechanics *mechanics);
bool vg_mechanics_add_pattern(vg_mechanics *mechanics, vg_pattern pattern);

/* -1 if there is none. */
int vg_mechanics_find(const vg_mechanics *mechanics, const char *name);

/* Adds the mechanics of a comma-separated list to `set`. `what` names the list in messages, such as "--show".
 */
bool vg_mechanics_parse_list(const vg_mechanics *mechanics, const char *list, const char *what, vg_set *set,
                             vg_errors *errors);

/* Whether one pair of a rule can give an event that the pattern matches. */
bool vg_pattern_fits(const vg_pattern *pattern, const vg_rules *rules, const vg_rule *rule,
                     struct vg_pair pair);
