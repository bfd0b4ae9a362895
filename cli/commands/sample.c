/* vgdlab sample: maps or confirmed levels from a model. Sampling is quick, so to resume is to sample again.
 */
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/maps.h"
#include "cli/progress.h"
#include "generators/model/generate.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LEVELS = 100000
};

typedef struct request {
    cli_folder_options folder;
    cli_judge_options judge;
    vg_terms terms;
    const char *data;
    const char *for_games; /* an option that was given and needs a game, or NULL */
    int count, rounds;
    bool logits;
} request;

static bool parse(cli_call *call, request *asked) {
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(asked->folder),
        {"count", "N", "Maps or levels to deliver (default 20)", .integer = &asked->count, .least = 1,
         .most = VG_MAX_SKETCHES, .is_kept = true},
        {"unfiltered", NULL, "Keep infeasible and repeated samples too", .flag = &asked->terms.is_unfiltered},
        {"top-p", "X", "Choose among the likeliest tiles with this much chance (default 0.9)",
         .real = &asked->terms.top_p, .least = 0, .most = 1},
        {"temperature", "X", "Below 1 is more typical, above 1 more varied",
         .real = &asked->terms.temperature, .least = 0.01, .most = 100},
        {"logits", NULL, "Write logits.json, to check another program against this one",
         .flag = &asked->logits},
        {"data", "DIR", "Where the training maps are now, if they have moved", .text = &asked->data},
        CLI_ROUNDS_OPTION(&asked->rounds),
        {"unconditioned", NULL, "Tell the mechanics to the judge alone, and not to the model",
         .flag = &asked->terms.is_unconditioned},
        CLI_BRIEF_OPTIONS(asked->judge),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    asked->for_games = cli_given_from(call, options, VG_LENGTH(options), "unconditioned");
    asked->terms.count = (size_t)asked->count;
    asked->terms.seed = (uint64_t)call->seed;
    return cli_check_folder_options(call, &asked->folder);
}

/* The model's game with the mechanics of --mechanics. The model is told of those whose names it knows. */
static vg_game *with_mechanics(cli_call *call, const vg_game *game, const char *path) {
    vg_game_sources sources = vg_game_source_texts(game);
    char *text = vg_text_read(path, VG_MAX_FILE_SIZE, call->errors);
    sources.mechanics = text;
    vg_game *varied = text ? vg_game_restore(vg_game_rules(game)->path, sources, path, call->errors) : NULL;
    free(text);
    return varied;
}

static bool settle_terms(cli_call *call, request *asked, const vg_level_model *model, const vg_game *game) {
    vg_place place = {.file = call->operands[0]};
    vg_brief *brief = &asked->terms.brief;
    if (!game) {
        brief->agents = VG_SOLVER;
        return !asked->for_games ||
               vg_report(call->errors, VG_BAD_INPUT, place,
                         "this model makes map sketches, which are not played, so --%s does not apply",
                         asked->for_games);
    }
    *brief = model->brief;
    brief->game = game;
    if (asked->count > MOST_LEVELS)
        return vg_refuse(call->errors, "--count is at most %d for a game's levels", MOST_LEVELS);
    if (!cli_adjust_brief(call, &asked->judge, brief))
        return false;
    if (vg_model_experience(model, brief) == 0)
        vg_report(call->errors, VG_WARNING, place,
                  "no level in the model's data has the mechanics asked for, so few samples may pass");
    return true;
}

static void add_settings(vg_buffer *out, const request *asked, const char *model_path) {
    const vg_terms *terms = &asked->terms;
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "model", model_path);
    vg_json_integer(out, "count", asked->count);
    vg_json_real(out, "top_p", terms->top_p);
    vg_json_real(out, "temperature", terms->temperature);
    vg_json_bool(out, "unfiltered", terms->is_unfiltered);
    if (terms->brief.game) {
        vg_json_bool(out, "unconditioned", terms->is_unconditioned);
        vg_json_brief(out, &terms->brief);
    }
    vg_json_end(out, '}');
}

/* ---- Delivering ---- */

static bool deliver_maps(cli_call *call, const request *asked, const vg_generation *commission,
                         vg_run_writer *writer, double seconds) {
    vg_sketches data = {0};
    bool has_data = vg_recall_training_maps(&commission->model->data, asked->data, &data,
                                            asked->data ? call->errors : NULL);
    if (!has_data && !asked->data)
        vg_report(call->errors, VG_WARNING, (vg_place){.file = call->operands[0]},
                  "its training maps are not where they were, so 'unseen' and 'similarity' are left out; "
                  "--data says where they are");
    cli_maps made = {&commission->maps,    has_data ? &data : NULL,           commission->drawn,
                     commission->feasible, vg_generation_is_over(commission), seconds};
    vg_map_statistics_plan plan = {commission->panel->pool, (uint64_t)call->seed, asked->rounds};
    bool done = cli_deliver_maps(call, &asked->folder, writer, &made, &plan) && (has_data || !asked->data);
    vg_sketches_free(&data);
    return done;
}

static bool deliver_levels(cli_call *call, const request *asked, const vg_generation *commission,
                           vg_run_writer *writer, double seconds) {
    if (!vg_generation_write_levels(commission, writer, call->errors) ||
        !cli_write_report(call, &asked->folder, writer))
        return false;
    bool is_clean =
        cli_report_incident(call, &asked->folder, commission->panel, asked->terms.brief.game, writer);
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, &asked->folder, seconds);
        vg_json_bool(&out, "complete", vg_generation_is_over(commission));
        vg_json_generation(&out, commission);
        vg_json_end(&out, '}');
    } else if (commission->delivered > 0) {
        vg_buffer_printf(&out,
                         "Made %zu level%s in %.2f s. The judge confirmed %" PRId64 " of %" PRId64
                         " samples.\nLevels: %s/levels\nReport: %s/report.html",
                         commission->delivered, commission->delivered == 1 ? "" : "s", seconds,
                         commission->feasible, commission->drawn, asked->folder.out, asked->folder.out);
    }
    return cli_print(call, &out) && is_clean;
}

static bool fulfil(cli_call *call, const request *asked, vg_generation *commission, vg_run_writer *writer) {
    const atomic_bool *stop = cli_catch_interrupts();
    cli_progress progress = cli_progress_start();
    bool done = true;
    while (done && !vg_generation_is_over(commission) && !*stop) {
        cli_progress_show(&progress, (double)commission->delivered / asked->count,
                          "%zu of %" PRId64 " samples", commission->delivered, commission->drawn);
        done = vg_generation_step(commission, call->errors);
    }
    double seconds = cli_progress_clear(&progress);
    if (!done || (asked->logits && !vg_generation_write_logits(commission, writer, call->errors)) ||
        !(asked->terms.brief.game ? deliver_levels : deliver_maps)(call, asked, commission, writer, seconds))
        return false;
    if (!vg_generation_is_over(commission))
        return vg_fail(call->errors, "stopped at %zu; the same command with --resume gives them all",
                       commission->delivered);
    return commission->delivered == asked->terms.count ||
           vg_fail(call->errors, "only %zu of %" PRId64 " samples passed; train for longer or on more data%s",
                   commission->delivered, commission->drawn,
                   asked->terms.brief.game ? ", or ask for fewer mechanics" : "");
}

static bool sample_from(cli_call *call, const request *asked, const vg_level_model *model) {
    const vg_brief *brief = &asked->terms.brief;
    vg_buffer settings = {0};
    vg_judge_pool panel = {0};
    vg_generation commission = {0};
    add_settings(&settings, asked, call->operands[0]);
    bool is_ready = (!settings.failed || vg_out_of_memory(call->errors)) &&
                    vg_judge_pool_new(&panel, brief->agents, call->threads, call->errors) &&
                    vg_generation_start(&commission, model, &asked->terms, &panel, call->errors);
    vg_run_plan plan = {
        .game = brief->game, .tracking = brief->tracking, .settings = settings.data, .adjustable = "count"};
    vg_run_writer *writer = is_ready ? cli_begin_run(call, &asked->folder, plan) : NULL;
    bool done = writer && fulfil(call, asked, &commission, writer);
    vg_run_end(writer);
    vg_generation_free(&commission);
    vg_judge_pool_free(&panel);
    vg_buffer_free(&settings);
    return done;
}

static bool run(cli_call *call) {
    request asked = {.terms = {.top_p = 0.9, .temperature = 1}, .count = 20, .rounds = CLI_DEFAULT_ROUNDS};
    vg_level_model model = {0};
    vg_game *varied = NULL;
    bool done = parse(call, &asked) && vg_model_read(&model, call->operands[0], call->errors);
    if (done && model.game && asked.judge.mechanics)
        done = (varied = with_mechanics(call, model.game, asked.judge.mechanics)) != NULL;
    done = done && settle_terms(call, &asked, &model, varied ? varied : model.game) &&
           sample_from(call, &asked, &model);
    vg_game_free(varied);
    vg_model_free(&model);
    return done;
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
