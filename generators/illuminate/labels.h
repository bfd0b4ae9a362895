/* Which of the mechanics that a level is filed under a win cannot do without. A run has many levels, so each
 * gets a small search, and what that leaves open is unknown. */
#pragma once

#include "generators/analysis/win_search.h"

typedef struct vg_label_test {
    const vg_level *level;
    vg_tracking tracking;
    vg_set labels;  /* what a known win triggers */
    int64_t budget; /* for all of them, as vg_effort counts it */
} vg_label_test;

/* The budget for each of so many levels. */
int64_t vg_label_budget(size_t level_count);

/* Adds "labels", which maps each to "needed" (proved), "optional" (a win did without it) or "unknown". */
void vg_json_labels(vg_buffer *out, vg_win_searcher *searcher, const vg_label_test *test);
