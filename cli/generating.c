#include "cli/generating.h"

#include "cli/progress.h"
#include "render/report/report.h"

#include <stdlib.h>
#include <string.h>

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

static bool print_results(cli_call *call, const vg_driver *driver, cli_describe_run *describe) {
    vg_buffer out = {0};
    if (call->json)
        vg_json_begin(&out, NULL, '{');
    if (call->json && !driver->generator->writes_one_file) {
        cli_json_run(&out, &driver->options, driver->seconds);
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
    vg_driver driver = {.options = {.out = options->out,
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
    done = driver.has_results && print_results(call, &driver, describe) && done;
    vg_driver_free(&driver);
    return done;
}

vg_run_writer *cli_begin_run(cli_call *call, const vg_run_options *options, vg_run_plan plan) {
    plan.folder = options->out;
    plan.mode = options->force ? VG_RUN_REPLACE : options->resume ? VG_RUN_RESUME : VG_RUN_KEEP;
    plan.command = call->command->name;
    plan.seed = call->seed;
    vg_run_writer *writer = vg_run_begin(&plan, call->errors);
    if (writer)
        cli_flush_warnings(call);
    return writer;
}

bool cli_write_report(cli_call *call, const vg_run_options *options, vg_run_writer *writer) {
    vg_run run;
    vg_buffer html = {0};
    /* The game's warnings were shown when it was first loaded, so open it again only to report a failure. */
    bool done = vg_run_open(&run, options->out, NULL);
    if (!done) {
        vg_run_close(&run);
        done = vg_run_open(&run, options->out, call->errors);
    }
    done = done && vg_report_run(&run, &html, call->errors) &&
           vg_run_write(writer, "report.html", &html, call->errors);
    vg_buffer_free(&html);
    vg_run_close(&run);
    return done;
}

bool cli_report_incident(cli_call *call, const vg_run_options *options, const vg_judge_pool *judges,
                         const vg_game *game, vg_run_writer *writer) {
    const vg_play_error *incident = vg_judge_pool_play_error(judges);
    if (!incident)
        return true;
    vg_buffer level = {0};
    vg_grid_write(&incident->grid, vg_game_rules(game), &level);
    vg_pass_on(call->errors, incident->problems);
    bool written = vg_run_write(writer, "incident.txt", &level, call->errors);
    vg_buffer_free(&level);
    if (written)
        vg_report(
            call->errors, VG_WARNING, (vg_place){0},
            "that happened on the level %s/incident.txt; the run went on, and counted such plays as lost",
            options->out);
    return written && incident->is_forfeit;
}

void cli_json_run(vg_buffer *out, const vg_run_options *options, double seconds) {
    char *report = vg_format("%s/report.html", options->out),
         *summary = vg_format("%s/summary.json", options->out);
    vg_json_string(out, "out", options->out);
    vg_json_string(out, "report", report);
    vg_json_string(out, "summary", summary);
    vg_json_real(out, "seconds", seconds);
    free(report);
    free(summary);
}

bool cli_adjust_palette(cli_call *call, const vg_judge_options *options, vg_palette *palette) {
    return vg_adjust_palette(palette, options, call->errors);
}

bool cli_adjust_brief(cli_call *call, const vg_judge_options *options, vg_brief *brief) {
    vg_judge_options given = *options;
    given.opening = cli_given(call, "opening") ? options->opening : VG_AUTO;
    given.fresh_seeds = cli_given(call, "fresh-seeds") ? options->fresh_seeds : VG_AUTO;
    return vg_adjust_brief(brief, &given, call->errors);
}
