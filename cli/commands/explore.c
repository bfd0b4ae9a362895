/* vgdlab explore: fills the gaps in the expressive range of some examples. */
#include "cli/commands/commands.h"
#include "cli/sat.h"

#include <limits.h>

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_sat self = {.options = vg_default_sat_options()};
    const cli_option options[] = {
        {"axes", "X,Y", "Each is density, difficulty (the defaults), a tile, a tag or a mechanic",
         .text = &self.options.axes},
        {"bins", "DxH", "The width of a cell on each axis (default 10 for density, 2 for difficulty, else 1)",
         .size = self.options.bins, .least = 1, .most = VG_MAX_CELLS},
        {"per-cell", "N", "Levels that fill a cell, its examples included (default 10)",
         .integer = &self.options.per_cell, .least = 1, .most = VG_MAX_SAT_LEVELS},
        {"baseline", "N", "Aim at no cell: make N levels and see where they fall",
         .integer = &self.options.baseline, .least = 1, .most = VG_MAX_SAT_LEVELS},
        CLI_SAT_OPTIONS(self.options, folder),
    };
    return cli_parse(call, options, VG_LENGTH(options)) &&
           cli_run_sat(call, &folder, &vg_explore_generator, &self);
}

const cli_command cli_explore_command = {
    .name = "explore",
    .operands = "[LEVEL...]",
    .most_operands = INT_MAX,
    .summary = "Fill the gaps in the expressive range of some examples.\n"
               "Each cell of density and difficulty gets levels as from 'solve', or a proof that it can have "
               "no more.\n"
               "A range of what an axis counts, such as --density, replaces the examples' own.",
    .example = "explore examples/platform --pattern block2 --bins 10x2 --out runs/explored",
    .run = run,
};
