/* vgdlab illuminate: a level for each combination of mechanics. */
#include "generators/illuminate/illuminate.h"

#include "cli/commands/commands.h"
#include "cli/generating.h"

static void describe(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    const vg_illumination *search = &((const vg_illuminator *)self)->search;
    int elites = search->map.elite_count;
    if (call->json) {
        vg_json_integer(out, "elites", elites);
        vg_json_integer(out, "cells", search->map.count);
        vg_json_integer(out, "iterations", search->iteration);
        vg_json_integer(out, "simulated", search->simulated);
    } else if (elites > 0) {
        vg_buffer_printf(out,
                         "Found %d level%s, each with its own combination of mechanics, in %.1f s.\n"
                         "Levels: %s/levels\nReport: %s/report.html",
                         elites, elites == 1 ? "" : "s", driver->seconds, driver->options.out,
                         driver->options.out);
    }
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_illuminator self = {.options = vg_default_illuminate_options(NULL)};
    vg_illuminate_options *asked = &self.options;
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(folder),
        {"preset", "NAME", "'paper' follows the paper; 'default' gives tidy, won levels",
         .text = &asked->preset},
        {"iterations", "N", "Batches to breed (default: up to 60; 500 for the paper)",
         .integer = &asked->iterations, .least = 1, .most = 1e8},
        {"size", "WxH", "Of a level, with its border (default: suits the game)", .size = asked->size,
         .least = 3, .most = 100},
        {"ideal-time", "TICKS", "How long a win should take (default: suits the game)",
         .integer = &asked->ideal_time, .least = 1, .most = VG_MAX_TICKS},
        {"entropy", "X", "Aim at this complexity in place of the least; 0.3 is sparse, 0.7 busy",
         .real = &asked->entropy, .least = 0, .most = 1},
        {"bare", NULL, "No floor plans: only the walls that a win depends on", .flag = &asked->bare},
        {"history", NULL, "Keep every level that was won in dataset.tsv, for 'train'",
         .flag = &asked->history},
        CLI_JUDGE_OPTIONS(asked->judge),
        {"batch", "N", "Levels in an iteration (default 100; 50 for the paper)", .integer = &asked->batch,
         .least = 1, .most = 10000},
        {"plays", "N", "With --preset paper, how many a level starts with (default 8; the paper has 1)",
         .integer = &asked->plays, .least = 1, .most = 1000},
        {"fresh", "X", "The share of them that are new, not mutants (default 0.2)", .real = &asked->fresh,
         .least = 0, .most = 1},
        {"tile-weight", "X", "Of the tiles' entropy, against their derivative's (default 0.25)",
         .real = &asked->tile_weight, .least = 0, .most = 1},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)) || !cli_check_folder_options(call, &folder))
        return false;
    VG_OWNED(vg_game) game = cli_load_game(call, call->operands[0], self.options.judge.mechanics);
    self.options.game = game;
    return game && cli_generate(call, &folder, &vg_illuminate_generator, &self, describe);
}

const cli_command cli_illuminate_command = {
    .name = "illuminate",
    .operands = "GAME",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Generate a level for each combination of mechanics.\n"
               "Each comes with a replay that proves it, and the folder's report.html shows them all.",
    .example = "illuminate zelda --out runs/zelda",
    .run = run,
    .spreads = true,
};
