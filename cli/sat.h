/* What the commands `solve` and `explore` share. */
#pragma once

#include "cli/generating.h"
#include "generators/sat/solve.h"

// clang-format off
#define CLI_SAT_OPTIONS(asked, folder) \
    CLI_EXAMPLE_OPTIONS((asked).examples), \
    CLI_FOLDER_OPTIONS(folder), \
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
     .real = &(asked).timeout, .least = 0, .most = VG_MAX_TIMEOUT}, \
    CLI_BRIEF_OPTIONS((asked).judge), \
    {"triggers", "M=A:B,...", "How often the winning play triggers a mechanic", .list = &(asked).triggers}, \
    {"plays", "N", "Levels that the judge may turn down in one attempt (default 300)", \
     .integer = &(asked).plays, .least = 1, .most = VG_MAX_PLAYS}
// clang-format on

/* Runs either generator once the command line is read. */
bool cli_run_sat(cli_call *call, const vg_run_options *folder, const vg_generator *generator, vg_sat *self);
