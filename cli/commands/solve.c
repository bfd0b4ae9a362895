/* vgdlab solve: new levels in the local style of some examples. */
#include "cli/commands/commands.h"
#include "cli/sat/request.h"

#include <limits.h>

static bool run(cli_call *call) {
    cli_sat_request asked = CLI_SAT_DEFAULTS;
    int count = 10;
    const cli_option options[] = {
        {"count", "N", "Levels to make (default 10)", .integer = &count, .least = 1, .most = CLI_MOST_LEVELS,
         .is_kept = true},
        CLI_SAT_OPTIONS(asked),
    };
    bool done = cli_parse(call, options, VG_LENGTH(options)) && cli_sat_prepare(call, &asked) &&
                cli_sat_find_axis(call, &asked, "density", &asked.range.axes[0]) &&
                cli_sat_find_axis(call, &asked, "difficulty", &asked.range.axes[1]) &&
                cli_sat_set_ranges(call, &asked, false) &&
                cli_sat_run(call, &asked, false, count, cli_sat_tell_levels);
    cli_sat_free(&asked);
    return done;
}

const cli_command cli_solve_command = {
    .name = "solve",
    .operands = "[LEVEL...]",
    .most_operands = INT_MAX,
    .summary =
        "Generate levels in the local style of some examples, to order.\n"
        "Each has the counts that you ask for and a way through, or you are told that none can.\n"
        "A LEVEL is a file, a folder of them or a run folder. --game alone takes the game's own levels.",
    .example = "solve examples/platform --pattern ring --density 50:60 --difficulty 4:6 --out runs/solved",
    .run = run,
};
