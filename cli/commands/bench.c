/* vgdlab bench: agents compared on the same levels and seeds. */
#include "cli/budget.h"
#include "cli/commands/commands.h"
#include "cli/generating.h"
#include "cli/progress.h"
#include "render/bench/bench_report.h"

#include <limits.h>
#include <unistd.h>

static bool parse(cli_call *call, vg_run_options *folder, vg_bench_options *asked) {
    const cli_option options[] = {
        {"agents", "A,B,...", "Who plays: names from 'run --help', or your own .lua or .so files",
         .list = &asked->agents},
        {"seeds", "N", "Episodes for each agent on each level (default 5)", .integer = &asked->seeds,
         .least = 1, .most = VG_BENCH_MAX_EPISODES},
        CLI_BUDGET_OPTIONS(&asked->budget),
        CLI_FOLDER_OPTIONS(*folder),
        {"levels", "L,...", "Only these levels of each source: numbers or files",
         .list = &asked->sources.levels},
        {"max-ticks", "N", "Stop an episode after this many ticks", .integer = &asked->max_ticks, .least = 1,
         .most = VG_MAX_TICKS},
        {"actions", NULL, "Also write an action file for each episode", .flag = &asked->actions},
        CLI_MECHANICS_OPTION(&asked->sources.mechanics),
        {"preset", "paper", "Count a mechanic whenever its rule runs, even to no effect",
         .text = &asked->preset}};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    return (asked->agents && folder->out) ||
           vg_refuse(call->errors, "--%s is missing; give it as in 'vgdlab %s'",
                     asked->agents ? "out" : "agents", call->command->example);
}

/* On a terminal, a warning takes the line of the progress bar. */
static void show_warnings(void *call) {
    cli_progress_clear(&(cli_progress){.line_is_open = isatty(2)});
    cli_flush_warnings(call);
}

static void describe(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    const char *folder = driver->options.out;
    if (!call->json) {
        vg_bench_text(self, out);
        vg_buffer_printf(out, "\nEpisodes: %s/episodes.csv\nReport: %s/report.html", folder, folder);
        return;
    }
    /* The object starts again, so that "csv" stands with the other paths. */
    vg_buffer_free(out);
    vg_json_begin(out, NULL, '{');
    cli_json_run(call, driver, out);
    vg_json_string(out, "csv", cli_text(call, "%s/episodes.csv", folder));
    vg_json_bool(out, "complete", driver->is_complete);
    vg_json_benchmark(self, out);
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_benchmark self = {.options = {.reporter = &vg_default_bench_reporter}};
    if (!parse(call, &folder, &self.options))
        return false;
    vg_source_options *sources = &self.options.sources;
    sources->names = (const char *const *)call->operands;
    sources->count = call->operand_count;
    sources->bundled_games = cli_games_folder(call);
    sources->on_warnings = show_warnings;
    sources->context = call;
    return cli_generate(call, &folder, &vg_bench_generator, &self, describe);
}

const cli_command cli_bench_command = {
    .name = "bench",
    .operands = "SOURCE...",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .summary =
        "Compare agents on the same levels and seeds.\n"
        "A SOURCE is a game with its levels beside it, a generator's run folder, or a folder of games.",
    .example = "bench zelda --agents idle,mcts,auto --seeds 5 --out runs/bench",
    .run = run,
    .spreads = true,
};
