/* What `solve` and `explore` share: their options, the problem that those describe, and running it. */
#ifndef VG_CLI_SAT_REQUEST_H
#define VG_CLI_SAT_REQUEST_H

#include "cli/examples.h"
#include "cli/generating.h"
#include "generators/sat/results.h"

enum {
    CLI_MOST_LEVELS = 100000
};

typedef struct cli_sat_request {
    cli_folder_options folder;
    cli_judge_options judge;
    vg_example_options named;
    vg_examples examples;
    const char *pattern, *reach, *density, *difficulty, *tiles, *triggers, *partial, *free_cell;
    int size[2], window[2], stride, plays;
    bool whole;
    double timeout;

    /* Made from the options. */
    const char *reach_name;
    vg_patterns patterns;
    vg_pattern_clauses clauses;
    vg_problem problem;
    vg_expressive_range range;
    vg_judge_pool judges;
} cli_sat_request;

// clang-format off
#define CLI_SAT_DEFAULTS {.pattern = "block2", .free_cell = "*", .stride = 1, .plays = 300, .timeout = 60}

#define CLI_SAT_OPTIONS(asked) \
    CLI_EXAMPLE_OPTIONS((asked).named), \
    CLI_FOLDER_OPTIONS((asked).folder), \
    {"pattern", "NAME", "From loose to strict: nbr-plus, block2 (default), ring or diamond", \
     .text = &(asked).pattern}, \
    {"size", "WxH", "Of a new level (default: suits the examples)", .size = (asked).size, .least = 1, \
     .most = VG_MAX_SIDE}, \
    {"density", "A:B", "Tiles that are not background; both ends count, and one may be left out", \
     .text = &(asked).density}, \
    {"difficulty", "A:B", "Hazards, and gaps in the bottom row of a side view", .text = &(asked).difficulty}, \
    {"tiles", "T=A:B,...", "How many cells hold a tile, or any tile with a tag", .list = &(asked).tiles}, \
    {"partial", "FILE", "A level whose tiles are kept, with * for each free cell", .text = &(asked).partial}, \
    {"free-cell", "CHAR", "The character of a free cell, in place of *", .text = &(asked).free_cell}, \
    {"reach", "KIND", "The path: platform, upward, maze or none (default: suits the examples)", \
     .text = &(asked).reach}, \
    {"window", "WxH", "Learn from windows of this size (default in a side view: --size)", \
     .size = (asked).window, .least = 1, .most = VG_MAX_SIDE}, \
    {"stride", "N", "The step from one window to the next (default 1)", .integer = &(asked).stride, \
     .least = 1, .most = VG_MAX_SIDE}, \
    {"whole", NULL, "Learn from whole levels", .flag = &(asked).whole}, \
    {"timeout", "SECONDS", "Processor time for each attempt at a level (default 60)", \
     .real = &(asked).timeout, .least = 0, .most = 1e6, .is_kept = true}, \
    CLI_BRIEF_OPTIONS((asked).judge), \
    {"triggers", "M=A:B,...", "How often the winning play triggers a mechanic", .list = &(asked).triggers}, \
    {"plays", "N", "Levels that the judge may turn down in one attempt (default 300)", \
     .integer = &(asked).plays, .least = 1, .most = 1e8, .is_kept = true}
// clang-format on

/* Loads the examples, learns their patterns and makes the problem, but for its ranges. Free the request
 * whether or not this succeeds. */
bool cli_sat_prepare(cli_call *call, cli_sat_request *asked);
void cli_sat_free(cli_sat_request *asked);

/* Makes an axis of density, difficulty, a tile, a tag or a mechanic, with bins of the usual width. */
bool cli_sat_find_axis(cli_call *call, const cli_sat_request *asked, const char *name, vg_axis *axis);

/* Completes the problem with the ranges that the options ask for, and places the examples on the axes. With
 * `limits_axes`, a range of what an axis counts goes to that axis and not to the problem. */
bool cli_sat_set_ranges(cli_call *call, cli_sat_request *asked, bool limits_axes);

typedef struct cli_sat_result {
    const vg_targets *targets;
    vg_targets_totals totals;
    double seconds;
} cli_sat_result;

/* Adds how a run went to the output, and fails if it was not well enough. In JSON it adds to an open object.
 */
typedef bool cli_sat_teller(cli_call *call, const cli_sat_result *result, vg_buffer *out);

/* The teller for a targets with one target. */
cli_sat_teller cli_sat_tell_levels;

/* Runs the targets in its folder, on a range that has been measured. */
bool cli_sat_run(cli_call *call, cli_sat_request *asked, bool aims_at_cells, int quota, cli_sat_teller *tell);

#endif
