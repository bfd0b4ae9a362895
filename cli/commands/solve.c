/* vgdlab solve: new levels in the local style of some examples. */
#include "cli/commands/commands.h"
#include "cli/sat.h"

#include <limits.h>

static void add_json(const vg_sat *self, vg_buffer *out) {
    const vg_targets *targets = &self->targets;
    vg_json_integer(out, "examples", self->examples.corpus.count);
    vg_json_integer(out, "levels", targets->level_count);
    vg_json_totals(out, &self->totals);
    if (!targets->plan.aims_at_cells) {
        vg_json_string(out, "status", vg_target_status(targets, 0));
        return;
    }
    vg_json_begin(out, "targets", '{');
    vg_json_integer(out, "all", targets->count);
    vg_json_integer(out, "full", self->totals.full);
    vg_json_integer(out, "impossible", self->totals.blocked[VG_ATTEMPT_IMPOSSIBLE]);
    vg_json_integer(out, "timed_out", self->totals.blocked[VG_ATTEMPT_TIMED_OUT]);
    vg_json_integer(out, "rejected", self->totals.blocked[VG_ATTEMPT_REJECTED]);
    vg_json_end(out, '}');
}

static void add_text(const vg_sat *self, const vg_driver *driver, vg_buffer *out) {
    const vg_targets_totals *totals = &self->totals;
    int made = self->targets.level_count, examples = self->examples.corpus.count;
    if (self->targets.plan.aims_at_cells) {
        vg_buffer_printf(
            out, "Made %d level%s in %.1f s. Occupied cells went from %d to %d.\nOf %d in the range: %d full",
            made, made == 1 ? "" : "s", driver->seconds, totals->cells_before, totals->cells_after,
            self->targets.count, totals->full);
        for (vg_attempt_outcome outcome = 0; outcome < VG_ATTEMPT_OUTCOMES; outcome++)
            if (totals->blocked[outcome] > 0)
                vg_buffer_printf(out, ", %d %s", totals->blocked[outcome], vg_attempt_outcome_name(outcome));
        vg_buffer_text(out, ".\n");
    } else if (made > 0) {
        vg_buffer_printf(out, "Made %d level%s from %d example%s in %.1f s.\n", made, made == 1 ? "" : "s",
                         examples, examples == 1 ? "" : "s", driver->seconds);
        if (self->options.baseline)
            vg_buffer_printf(out, "Occupied cells went from %d to %d.\n", totals->cells_before,
                             totals->cells_after);
    }
    if (made > 0)
        vg_buffer_printf(out, "Levels: %s/levels\nReport: %s/report.html", driver->options.out,
                         driver->options.out);
}

static void describe(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    if (call->json)
        add_json(self, out);
    else
        add_text(self, driver, out);
}

bool cli_run_sat(cli_call *call, const vg_run_options *folder, const vg_generator *generator, vg_sat *self) {
    cli_example_options(call, &self->options.examples, self->options.judge.mechanics);
    return cli_check_folder_options(call, folder) && cli_generate(call, folder, generator, self, describe);
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_sat self = {.options = vg_default_sat_options()};
    const cli_option options[] = {
        {"count", "N", "Levels to make (default 10)", .integer = &self.options.count, .least = 1,
         .most = VG_MAX_SAT_LEVELS},
        CLI_SAT_OPTIONS(self.options, folder),
    };
    return cli_parse(call, options, VG_LENGTH(options)) &&
           cli_run_sat(call, &folder, &vg_solve_generator, &self);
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
