/* vgdlab sample: maps or confirmed levels from a model. */
#include "generators/model/sample.h"

#include "cli/commands/commands.h"
#include "cli/generating.h"

#include <inttypes.h>

static void describe(cli_call *call, const vg_driver *driver, const void *generator, vg_buffer *out) {
    const vg_sampling *self = generator;
    if (!self->model.game)
        cli_describe_maps(call, driver, &self->results, out);
    else if (call->json)
        vg_json_sampling(out, self);
    else if (self->delivered > 0)
        vg_buffer_printf(out,
                         "Made %zu level%s in %.2f s. The judge confirmed %" PRId64 " of %" PRId64
                         " samples.\nLevels: %s/levels\nReport: %s/report.html",
                         self->delivered, self->delivered == 1 ? "" : "s", driver->seconds, self->feasible,
                         self->drawn, driver->options.out, driver->options.out);
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_sampling self = {.options = vg_default_sample_options(NULL)};
    vg_sample_options *asked = &self.options;
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(folder),
        {"count", "N", "Maps or levels to deliver (default 20)", .integer = &asked->count, .least = 1,
         .most = VG_MAX_SKETCHES},
        {"unfiltered", NULL, "Keep infeasible and repeated samples too", .flag = &asked->unfiltered},
        {"top-p", "X", "Choose among the likeliest tiles with this much chance (default 0.9)",
         .real = &asked->top_p, .least = 0, .most = 1},
        {"temperature", "X", "Below 1 is more typical, above 1 more varied", .real = &asked->temperature,
         .least = 0.01, .most = 100},
        {"logits", NULL, "Write logits.json, to check another program against this one",
         .flag = &asked->logits},
        {"data", "DIR", "Where the training maps are now, if they have moved", .text = &asked->data},
        CLI_ROUNDS_OPTION(&asked->rounds),
        {"unconditioned", NULL, "Tell the mechanics to the judge alone, and not to the model",
         .flag = &asked->unconditioned},
        CLI_BRIEF_OPTIONS(asked->judge),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)) || !cli_check_folder_options(call, &folder))
        return false;
    self.options.model = call->operands[0];
    return cli_generate(call, &folder, &vg_sample_generator, &self, describe);
}

const cli_command cli_sample_command = {
    .name = "sample",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Draw maps or levels from a model.\n"
               "Each map is feasible, and each level has a win that the judge confirmed.",
    .example = "sample zelda.safetensors --show getkey --count 20 --out runs/samples",
    .run = run,
};
