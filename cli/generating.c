#include "cli/generating.h"

#include "cli/progress.h"
#include "render/report/report.h"

bool cli_check_folder_options(cli_call *call, const vg_run_options *options) {
    if (!options->out)
        return vg_refuse(call->errors, "--out is missing: name a folder for the levels, as in 'vgdlab %s'",
                         call->command->example);
    return vg_check_run_options(options, call->errors);
}

typedef struct terminal {
    cli_call *call;
    cli_progress bar;
} terminal;

/* Until now Ctrl-C has ended the process, so that it stops a run before that replaces anything. */
static void on_begin(void *context) {
    terminal *user = context;
    cli_catch_interrupts();
    cli_flush_warnings(user->call);
    user->bar = cli_progress_start();
}

static void on_progress(void *context, double share, const char *text) {
    terminal *user = context;
    cli_progress_show(&user->bar, share, "%s", text);
}

void cli_json_run(cli_call *call, const vg_driver *driver, vg_buffer *out) {
    const char *folder = driver->options.out;
    vg_json_string(out, "out", folder);
    vg_json_string(out, "report", cli_text(call, "%s/report.html", folder));
    vg_json_string(out, "summary", cli_text(call, "%s/summary.json", folder));
    vg_json_real(out, "seconds", driver->seconds);
}

static bool print_results(cli_call *call, const vg_driver *driver, cli_describe_run *describe) {
    vg_buffer out = {0};
    if (call->json)
        vg_json_begin(&out, NULL, '{');
    if (call->json && !driver->generator->writes_one_file) {
        cli_json_run(call, driver, &out);
        vg_json_bool(&out, "complete", driver->is_complete);
    }
    describe(call, driver, driver->self, &out);
    if (call->json)
        vg_json_end(&out, '}');
    return cli_print(call, &out);
}

bool cli_generate(cli_call *call, const vg_run_options *options, const vg_generator *generator, void *self,
                  cli_describe_run *describe) {
    terminal user = {call};
    VG_SCOPED(vg_driver)
    driver = {.options = {.out = options->out,
                          .force = options->force,
                          .resume = options->resume,
                          .seed = call->seed,
                          .threads = call->threads,
                          .stop = cli_interrupt_flag(),
                          .cluster = call->cluster,
                          .report = vg_report_run,
                          .on_begin = on_begin,
                          .on_progress = on_progress,
                          .context = &user}};
    bool done = vg_drive(&driver, generator, self, call->errors);
    cli_progress_clear(&user.bar);
    return driver.has_results && print_results(call, &driver, describe) && done;
}

void cli_describe_maps(cli_call *call, const vg_driver *driver, const vg_map_results *results,
                       vg_buffer *out) {
    if (call->json) {
        vg_json_map_results(out, results);
        return;
    }
    const vg_map_statistics *statistics = &results->statistics;
    vg_buffer_printf(out, "Made %zu map%s in %.1f s.", statistics->count, statistics->count == 1 ? "" : "s",
                     driver->seconds);
    if (statistics->feasible.count > 0)
        vg_buffer_printf(out, " %.1f%% of the tries were feasible; of those, %.1f%% are unique%s",
                         100 * results->feasibility,
                         100.0 * (double)statistics->unique / (double)statistics->feasible.count,
                         results->is_compared
                             ? cli_text(call, " and %.1f%% unseen.", 100 * results->comparison.unseen)
                             : ".");
    vg_buffer_printf(out, "\nMaps:   %s/" VG_SKETCHES_FILE "\nReport: %s/report.html", driver->options.out,
                     driver->options.out);
}
