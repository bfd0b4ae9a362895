/* The files and messages of solve and explore, as docs/solve.md describes them. */
#pragma once

#include "generators/sat/targets.h"

#define VG_TIMES_FILE "times.json"

/* "full", "open" while it still lacks levels, or the outcome that blocked it. */
const char *vg_target_status(const vg_targets *targets, int target);

/* Says why a target is blocked, and what may help. Options are between backticks. */
void vg_target_explain(const vg_targets *targets, int target, vg_buffer *out);

/* Adds a problem's fields to the "settings" of a run. */
void vg_json_problem(vg_buffer *out, const vg_problem *problem);
/* Adds [least, most], with null for no limit. */
void vg_json_range(vg_buffer *out, const char *key, vg_range range);

typedef struct vg_targets_totals {
    int attempts[VG_ATTEMPT_OUTCOMES];
    int blocked[VG_ATTEMPT_OUTCOMES], full;         /* targets */
    int cells_before, cells_of_levels, cells_after; /* that are occupied, inside the range or not */
} vg_targets_totals;

/* Adds the fields "attempts", "cells", "cells_before" and "cells_of_levels". */
void vg_json_totals(vg_buffer *out, const vg_targets_totals *totals);

/* Writes the levels, range.json, times.json and the summary. */
bool vg_targets_write(const vg_targets *targets, vg_run_writer *writer, vg_targets_totals *totals,
                      vg_errors *errors);

#define VG_RANGE_FILE "range.json"

/* Tells the cells of an unbounded range apart. */
uint64_t vg_point_key(const vg_expressive_range *range, vg_range_point point);

/* Adds "point", and the route's fields if there is one. False if memory ran out. */
bool vg_json_point_and_route(vg_buffer *out, const vg_problem *problem, const vg_grid *grid,
                             vg_range_point point, vg_route *scratch);

bool vg_range_report_write(const vg_targets *targets, vg_run_writer *writer, vg_errors *errors);
