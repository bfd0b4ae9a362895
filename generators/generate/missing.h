/* What a run has no level for, and whether the rules are why. */
#pragma once

#include "generators/generate/rated_level.h"
#include "generators/generate/rule_probes.h"

typedef struct vg_gap {
    bool is_skill;    /* one that no level needs; or else a small combination of ideas that has no level */
    vg_set mechanics; /* the skill, or all the ideas of the cell */
    bool is_impossible;
    const char *reason;
} vg_gap;

/* The skills come first, and then the combinations from the smallest. Starts as {0}. */
typedef struct vg_missing {
    vg_gap *gaps;
    size_t count, capacity;
    vg_arena arena;
} vg_missing;

/* A combination is small if it has at most two ideas beyond those that every level has or that were asked
 * for. False if memory ran out. */
bool vg_find_missing(vg_missing *missing, const vg_level_request *request, const vg_rule_probes *probes,
                     const vg_rated_level *const *levels, size_t count);
void vg_missing_free(vg_missing *missing);

/* Adds the field "missing". */
void vg_json_missing(vg_buffer *out, const vg_missing *missing, const vg_level_request *request);

/* Adds a few lines for a terminal. */
void vg_write_missing(vg_buffer *out, const vg_missing *missing, const vg_level_request *request);

/* All the mechanics that an idea stands for. */
vg_set vg_mechanics_of_idea(const vg_level_request *request, int idea);
