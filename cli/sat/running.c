/* Running a targets in its folder, and telling the user. */
#include "cli/sat/request.h"

#include "cli/progress.h"
#include "generators/sat/formula.h"

static bool check_formula_size(cli_call *call, const vg_targets *targets) {
    vg_problem largest = vg_targets_problem(targets, targets->count - 1);
    double clauses = vg_formula_size(&largest);
    return clauses <= VG_MAX_CLAUSES ||
           vg_refuse(call->errors,
                     "a level of %dx%d with these patterns and counts takes %.0f million clauses, and the "
                     "limit is %d "
                     "million; ask for a smaller size, a looser --pattern or fewer counts",
                     largest.width, largest.height, clauses / 1e6 + 0.5, VG_MAX_CLAUSES / 1000000);
}

static void write_settings(vg_buffer *out, const cli_sat_request *asked, const vg_targets_plan *plan) {
    vg_json_begin(out, NULL, '{');
    vg_json_problem(out, plan->problem);
    vg_json_string(out, "reach", asked->reach_name);
    vg_json_integer(out, "window_width", asked->window[0]);
    vg_json_integer(out, "window_height", asked->window[1]);
    vg_json_integer(out, "stride", asked->stride);
    vg_json_bool(out, "aims_at_cells", plan->aims_at_cells);
    vg_json_integer(out, "count", plan->quota);
    vg_json_begin(out, "axes", '[');
    for (const vg_axis *axis = asked->range.axes; axis < asked->range.axes + VG_AXES; axis++) {
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, "name", axis->count.name);
        vg_json_integer(out, "bin", axis->bin);
        vg_json_range(out, "range", axis->count.range);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
    vg_json_real(out, "timeout", asked->timeout);
    vg_json_integer(out, "plays", asked->plays);
    vg_json_end(out, '}');
}

static void show_progress(void *progress, int made, int sought) {
    cli_progress_show(progress, made + sought > 0 ? made / (double)(made + sought) : 1, "%d levels, %d to go",
                      made, sought);
}

static bool tell_user(cli_call *call, const cli_sat_request *asked, const cli_sat_result *result,
                      cli_sat_teller *tell) {
    const vg_targets *targets = result->targets;
    bool complete = vg_targets_is_over(targets);
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, &asked->folder, result->seconds);
        vg_json_bool(&out, "complete", complete);
        vg_json_integer(&out, "examples", asked->examples.corpus.count);
        vg_json_integer(&out, "levels", targets->level_count);
        vg_json_totals(&out, &result->totals);
    }
    bool is_good = tell(call, result, &out);
    if (call->json)
        vg_json_end(&out, '}');
    else if (targets->level_count > 0)
        vg_buffer_printf(&out, "Levels: %s/levels\nReport: %s/report.html", asked->folder.out,
                         asked->folder.out);
    return cli_print(call, &out) && is_good &&
           (complete ||
            vg_fail(call->errors, "stopped after %d levels; the same command with --resume continues",
                    targets->level_count));
}

static bool run_in_folder(cli_call *call, cli_sat_request *asked, vg_targets *targets, cli_sat_teller *tell) {
    vg_buffer settings = {0};
    write_settings(&settings, asked, &targets->plan);
    vg_run_plan plan = {.game = asked->examples.game,
                        .tracking = asked->problem.brief.tracking,
                        .settings = settings.data,
                        .adjustable = "timeout plays",
                        .legend = asked->examples.corpus.legend.text};
    vg_run_writer *writer =
        !settings.failed || vg_out_of_memory(call->errors) ? cli_begin_run(call, &asked->folder, plan) : NULL;
    cli_progress progress = cli_progress_start();
    cli_sat_result result = {targets};
    bool done = writer &&
                vg_targets_run(targets, &asked->judges, writer,
                               (vg_targets_listener){show_progress, &progress}, call->errors) &&
                vg_targets_write(targets, writer, &result.totals, call->errors) &&
                cli_write_report(call, &asked->folder, writer);
    result.seconds = cli_progress_clear(&progress);
    bool is_clean = done && cli_report_incident(call, &asked->folder, &asked->judges, plan.game, writer);
    vg_run_end(writer);
    vg_buffer_free(&settings);
    return done && tell_user(call, asked, &result, tell) && is_clean;
}

bool cli_sat_run(cli_call *call, cli_sat_request *asked, bool aims_at_cells, int quota,
                 cli_sat_teller *tell) {
    vg_targets_plan plan = {.problem = &asked->problem,
                            .range = &asked->range,
                            .aims_at_cells = aims_at_cells,
                            .quota = quota,
                            .limits = {asked->timeout, asked->plays, cli_catch_interrupts()},
                            .seed = (uint64_t)call->seed};
    vg_targets targets;
    bool done = vg_targets_start(&targets, &plan, call->errors) && check_formula_size(call, &targets) &&
                run_in_folder(call, asked, &targets, tell);
    vg_targets_free(&targets);
    return done;
}

bool cli_sat_tell_levels(cli_call *call, const cli_sat_result *result, vg_buffer *out) {
    const vg_targets *targets = result->targets;
    int made = targets->level_count, examples = targets->plan.problem->corpus->count;
    if (call->json)
        vg_json_string(out, "status", vg_target_status(targets, 0));
    else if (made > 0)
        vg_buffer_printf(out, "Made %d level%s from %d example%s in %.1f s.\n", made, made == 1 ? "" : "s",
                         examples, examples == 1 ? "" : "s", result->seconds);
    if (!targets->items->is_blocked)
        return true;
    vg_buffer why = {0};
    vg_target_explain(targets, 0, &why);
    if (made > 0)
        vg_fail(call->errors, "made only %d of %d levels; then %s", made, targets->plan.quota,
                why.data ? why.data : "");
    else
        vg_fail(call->errors, "%s", why.data ? why.data : "");
    vg_buffer_free(&why);
    return false;
}
