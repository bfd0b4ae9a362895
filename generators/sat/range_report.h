/* What a report shows of the examples beside the levels: range.json. It holds how often each tile lies on
 * each cell, how many examples each cell of the expressive range has, and a few of them. */
#pragma once

#include "generators/sat/targets.h"

#define VG_RANGE_FILE "range.json"

/* Tells the cells of an unbounded range apart. */
uint64_t vg_point_key(const vg_expressive_range *range, vg_range_point point);

/* Adds "point", and the route's fields if there is one. False if memory ran out. */
bool vg_json_point_and_route(vg_buffer *out, const vg_problem *problem, const vg_grid *grid,
                             vg_range_point point, vg_route *scratch);

bool vg_range_report_write(const vg_targets *targets, vg_run_writer *writer, vg_errors *errors);
