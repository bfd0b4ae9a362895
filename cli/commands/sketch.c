/* vgdlab sketch: a data set for `train`, of map sketches or of a game's judged levels. */
#include "generators/sketch/sketch.h"
#include "cli/commands/commands.h"
#include "cli/generating.h"

static void describe_maps(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    cli_describe_maps(call, driver, &((const vg_map_sketcher *)self)->results, out);
}

static void describe_levels(cli_call *call, const vg_driver *driver, const void *generator, vg_buffer *out) {
    const vg_level_sketcher *self = generator;
    const char *folder = driver->options.out;
    if (call->json)
        vg_json_level_sketcher(out, self);
    else if (self->dataset.count > 0)
        vg_buffer_printf(out,
                         "Judged %lld levels and kept %zu in %.1f s.\nData:   %s/" VG_DATASET_FILE
                         "\nReport: %s/report.html",
                         (long long)self->generated, self->dataset.count, driver->seconds, folder, folder);
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_sketch_options asked = vg_default_sketch_options(NULL);
    const char *name = NULL;
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(folder),
        {"method", "NAME", "'cpa' (the default), 'fins' or 'random'", .text = &asked.method},
        {"count", "N", "Feasible maps to make (default 1,000,000; 40,000 levels of a game)",
         .integer = &asked.count, .least = 1, .most = VG_MAX_SKETCHES},
        CLI_ROUNDS_OPTION(&asked.rounds),
        {"game", "GAME", "Make judged levels of this game; the options below go with it", .text = &name},
        {"size", "WxH", "Of a level, with its border (default: suits the game)", .size = asked.size,
         .least = 3, .most = 32},
        CLI_JUDGE_OPTIONS(asked.judge),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)) || !cli_check_folder_options(call, &folder))
        return false;
    if (!name)
        return cli_generate(call, &folder, &vg_sketch_maps_generator, &(vg_map_sketcher){asked},
                            describe_maps);
    VG_OWNED(vg_game) game = cli_load_game(call, name, asked.judge.mechanics);
    asked.game = game;
    return game && cli_generate(call, &folder, &vg_sketch_levels_generator, &(vg_level_sketcher){asked},
                                describe_levels);
}

const cli_command cli_sketch_command = {
    .name = "sketch",
    .operands = "",
    .summary =
        "Make a diverse data set for a model to learn from.\n"
        "It holds 8x8 strategy maps, or with --game that game's levels, each with a win and its mechanics.",
    .example = "sketch --method cpa --count 1000000 --out runs/maps",
    .run = run,
};
