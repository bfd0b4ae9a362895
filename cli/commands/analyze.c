/* vgdlab analyze: what each level demands. */
#include "generators/analyze/analyze.h"

#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/watching.h"
#include "generators/analysis/analysis_json.h"
#include "render/report/report.h"

#include <limits.h>
#include <stdio.h>

/* Prints a level's problems, and returns the first error, or NULL. */
static const char *tell_problems(cli_watch *watch, const vg_errors *problems) {
    const char *error = NULL;
    for (int i = 0; i < vg_errors_count(problems); i++) {
        cli_progress_clear(&watch->bar);
        fprintf(stderr, "%s\n", vg_errors_text(problems, i));
        watch->call->saw_bad_input |= vg_errors_severity(problems, i) == VG_BAD_INPUT;
        if (!error && vg_errors_severity(problems, i) != VG_WARNING)
            error = vg_errors_message(problems, i);
    }
    return error;
}

static void on_level(void *context, const vg_level_file *file, const vg_analyzed_level *result,
                     const vg_errors *problems) {
    cli_watch *watch = context;
    const char *error = tell_problems(watch, problems);
    watch->failures += !result;
    if (watch->call->json) {
        vg_json_begin(&watch->json, NULL, '{');
        vg_json_string(&watch->json, "level", file->name);
        if (result) {
            vg_json_analysis(&watch->json, result->level, result->analysis);
        } else {
            vg_json_string(&watch->json, "winnable", "unknown");
            vg_json_string(&watch->json, "error", error);
        }
        vg_json_end(&watch->json, '}');
    } else if (result) {
        vg_buffer lines = {0};
        vg_buffer_text(&lines, watch->levels++ > 0 ? "\n" : "");
        vg_text_add_printable(&lines, file->name);
        vg_buffer_char(&lines, '\n');
        vg_write_findings(&lines, result);
        cli_watch_print(watch, &lines);
    }
}

static bool print_ending(cli_watch *watch, const char *folder) {
    cli_call *call = watch->call;
    const char *report = folder ? cli_text(call, "%s/report.html", folder) : NULL;
    vg_buffer out = {.failed = watch->json.failed};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_bool(&out, "complete", !*watch->stop);
        if (folder) {
            vg_json_string(&out, "out", folder);
            vg_json_string(&out, "report", report);
        }
        vg_json_begin(&out, "levels", '[');
        vg_buffer_add(&out, watch->json.data, watch->json.size);
        vg_buffer_text(&out, "]}");
    } else if (folder) {
        vg_buffer_printf(&out, "\nThe report is %s", report);
    }
    cli_watch_print(watch, &out);
    return !watch->cannot_print;
}

static bool list_levels(cli_call *call, const vg_game *game, vg_level_list *levels) {
    bool done = call->operand_count > 1 || vg_list_levels_beside(levels, game, call->errors);
    for (int i = 1; done && i < call->operand_count; i++)
        done = vg_list_levels_at(levels, game, cli_find_level(call, game, call->operands[i]), call->errors);
    return done;
}

static bool list_run(cli_call *call, vg_run *source, vg_level_list *levels) {
    if (call->operand_count > 1)
        return vg_refuse(call->errors,
                         "a run is analysed whole; for some of its levels, give the game in its "
                         "game/ folder and their files");
    return vg_run_open(source, call->operands[0], call->errors) &&
           vg_list_levels_of_run(levels, source, call->errors) &&
           (levels->count > 0 || vg_refuse(call->errors, "%s has no levels", source->folder));
}

static bool analyze(cli_call *call, vg_analyze_options *options) {
    cli_watch watch = {call};
    options->jobs = cli_watch_jobs(&watch);
    bool done = vg_analyze_levels(options, call->errors) && print_ending(&watch, options->out);
    cli_progress_clear(&watch.bar);
    vg_buffer_free(&watch.json);
    if (done && *watch.stop)
        return vg_fail(call->errors, "stopped before the analysis was done");
    return done && watch.failures == 0;
}

static bool run(cli_call *call) {
    const char *mechanics = NULL;
    cli_limits limits = {0};
    vg_level_list levels = {0};
    vg_analyze_options asked = {.levels = &levels, .report = vg_report_run, .on_level = on_level};
    const cli_option options[] = {
        {"out", "DIR", "Also write a report, and the action files of the evidence", .text = &asked.out},
        {"force", NULL, "Replace the run that is in the folder", .flag = &asked.force},
        CLI_LIMIT_OPTIONS(limits),
        CLI_MECHANICS_OPTION(&mechanics)};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    vg_run source = {0};
    vg_game *game = NULL;
    bool is_ready;
    if (vg_is_run_folder(call->operands[0]))
        is_ready = list_run(call, &source, &levels) &&
                   (!mechanics || (game = cli_load_game(call, vg_game_rules(source.game)->path, mechanics)));
    else
        is_ready =
            (game = cli_load_game(call, call->operands[0], mechanics)) && list_levels(call, game, &levels);
    asked.game = game ? game : source.game;
    asked.tracking = source.tracking;
    asked.seed = call->seed;
    asked.budget = (int64_t)limits.budget;
    asked.memory = (size_t)limits.megabytes << 20;
    bool done = is_ready && analyze(call, &asked);
    vg_level_list_free(&levels);
    vg_game_free(game);
    vg_run_close(&source);
    return done;
}

const cli_command cli_analyze_command = {
    .name = "analyze",
    .operands = "(GAME [LEVEL...] | RUN)",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .summary =
        "Say what a level demands, and how hard it is.\nLEVEL is a file, a folder of them, or the number "
        "of one beside the game. With none, all that\nare beside the game are analysed.",
    .example = "analyze lasers 0 1 --out runs/analysis",
    .run = run,
};
