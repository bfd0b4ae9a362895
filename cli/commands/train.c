/* vgdlab train: a transformer that learns a data set. */
#include "base/clock.h"
#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/progress.h"
#include "generators/model/hyperparameters.h"
#include "generators/model/model.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct request {
    const char *out, *checkpoint, *preset, *kernels;
    bool force, resume;
    vg_hyperparameters given; /* as vg_hyperparameters_for takes it */
} request;

static bool parse(cli_call *call, request *asked) {
    vg_network_shape *shape = &asked->given.shape;
    vg_schedule *schedule = &asked->given.schedule;
    const cli_option options[] = {
        {"out", "MODEL", "The safetensors file to write", .text = &asked->out},
        {"force", NULL, "Replace that file and its checkpoint", .flag = &asked->force},
        {"resume", NULL, "Continue from MODEL.checkpoint", .flag = &asked->resume},
        {"preset", "NAME", "'paper' is the paper's model; 'default' is smaller and quicker",
         .text = &asked->preset},
        {"epochs", "N", "The most passes over the data (default: suits its size)",
         .integer = &schedule->epochs, .least = 1, .most = VG_MAX_EPOCHS},
        {"patience", "N", "Stop after this many epochs that do not improve (default 3)",
         .integer = &schedule->patience, .least = 1, .most = VG_MAX_EPOCHS},
        {"batch", "N", "Levels in a step", .integer = &schedule->batch, .least = 1, .most = 1024},
        {"rate", "X", "Adam's learning rate", .real = &schedule->rate, .least = 1e-7, .most = 1},
        {"caution", "X", "The penalty for a wall that would cut a map sketch in two",
         .real = &schedule->caution, .least = 0, .most = 1000},
        {"layers", "N", "Decoder layers", .integer = &shape->layers, .least = 1, .most = VG_MAX_LAYERS},
        {"heads", "N", "Attention heads in each", .integer = &shape->heads, .least = 1, .most = VG_MAX_HEADS},
        {"width", "N", "Features of a token; a multiple of four times the heads", .integer = &shape->width,
         .least = VG_HEAD_STEP, .most = VG_MAX_EMBEDDING_WIDTH},
        {"hidden", "N", "Features of a feed-forward layer", .integer = &shape->hidden, .least = 1,
         .most = VG_MAX_HIDDEN},
        {"kernels", "NAME", "onednn-bf16, onednn-f32, avx512, avx2 or plain (default: the fastest)",
         .text = &asked->kernels},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (strcmp(asked->preset, "paper") != 0 && strcmp(asked->preset, "default") != 0)
        return vg_refuse(call->errors, "--preset is 'paper' or 'default', not '%s'", asked->preset);
    if (!asked->out)
        return vg_refuse(call->errors, "--out is missing: name a file for the model, as in 'vgdlab %s'",
                         call->command->example);
    asked->checkpoint = cli_text(call, "%s.checkpoint", asked->out);
    return !(asked->force && asked->resume) ||
           vg_refuse(call->errors, "--force starts again and --resume continues; give one of them");
}

/* Finds now, and not after the work, whether the model can be written. */
static bool claim_files(cli_call *call, const request *asked) {
    vg_place place = {.file = asked->out};
    bool has_checkpoint = vg_file_exists(asked->checkpoint);
    if (vg_is_folder(asked->out))
        return vg_report(call->errors, VG_BAD_INPUT, place, "this is a folder; --out names the model's file");
    if (has_checkpoint && !asked->force && !asked->resume)
        return vg_report(call->errors, VG_BAD_INPUT, place,
                         "its training was interrupted; give --resume to continue it, --force to start "
                         "again, or another --out");
    if (vg_file_exists(asked->out) && !asked->force && !has_checkpoint)
        return vg_report(call->errors, VG_BAD_INPUT, place,
                         "this file exists%s; give --force to replace it, or another --out",
                         asked->resume ? " and has no checkpoint to resume" : "");
    if (asked->resume && !has_checkpoint)
        vg_report(call->errors, VG_WARNING, place, "there is no training to resume here, so it starts now");
    int folder_size = (int)(vg_path_name(asked->out) - asked->out);
    return folder_size == 0 || vg_make_folders(cli_text(call, "%.*s", folder_size, asked->out), call->errors);
}

static void add_settings(vg_buffer *out, const vg_level_model *model, const vg_schedule *schedule) {
    vg_json_begin(out, NULL, '{');
    vg_buffer_printf(out, "\"data\":\"%016" PRIx64 "\",\"seed\":\"%" PRIu64 "\"", model->data.hash,
                     schedule->seed);
    vg_json_shape(out, &model->network.shape);
    vg_json_integer(out, "epochs", schedule->epochs);
    vg_json_integer(out, "patience", schedule->patience);
    vg_json_integer(out, "batch", schedule->batch);
    vg_json_real(out, "rate", schedule->rate);
    vg_json_bool(out, "decays", schedule->decays);
    vg_json_real(out, "weight_decay", schedule->weight_decay);
    vg_json_real(out, "caution", schedule->caution);
    vg_json_end(out, '}');
}

static void show_progress(cli_progress *bar, const vg_training *training) {
    const vg_progress *progress = &training->progress;
    char validation[32] = "";
    if (progress->epoch > 0)
        snprintf(validation, sizeof validation, ", validation %.4f",
                 progress->losses[progress->epoch - 1].validation);
    cli_progress_show(bar, (double)progress->step / vg_steps_per_epoch(training) / training->schedule.epochs,
                      "epoch %d, loss %.4f%s", progress->epoch + !vg_training_is_over(training),
                      progress->recent_loss, validation);
}

static bool learn(cli_call *call, const request *asked, vg_training *training, const char *settings,
                  cli_progress *bar) {
    const atomic_bool *stop = cli_catch_interrupts();
    double next_save = 0;
    while (!vg_training_is_over(training)) {
        if (!vg_training_step(training, call->errors))
            return false;
        show_progress(bar, training);
        double now = vg_wall_seconds();
        bool stops = *stop;
        if (now < next_save && !stops)
            continue;
        if (!vg_training_save(training, settings, asked->checkpoint, call->errors))
            return false;
        if (stops)
            return vg_fail(call->errors, "stopped in epoch %d; the same command with --resume continues",
                           training->progress.epoch + 1);
        next_save = cli_next_save(now);
    }
    return true;
}

static void add_outcome(vg_buffer *out, const vg_training *training, const char *settings, double test_loss) {
    vg_json_raw(out, "settings", settings);
    vg_json_string(out, "kernels", training->batch->kernels->name);
    vg_json_integer(out, "weights", (int64_t)training->network->size);
    vg_json_progress(out, &training->progress);
    vg_json_real(out, "test_loss", test_loss);
    vg_json_end(out, '}');
}

static bool deliver(cli_call *call, const request *asked, const vg_level_model *model, vg_training *training,
                    const char *settings, double seconds) {
    double test_loss = vg_training_finish(training);
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    add_outcome(&out, training, settings, test_loss);
    bool written = (!out.failed || vg_out_of_memory(call->errors)) &&
                   vg_model_write(model, out.data, asked->out, call->errors);
    vg_buffer_free(&out);
    if (!written)
        return false;
    unlink(asked->checkpoint);
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_string(&out, "out", asked->out);
        vg_json_real(&out, "seconds", seconds);
        add_outcome(&out, training, settings, test_loss);
    } else {
        vg_buffer_printf(&out,
                         "Trained %zu weights on %d levels in %.0f s. Epoch %d of %d was the best, with a "
                         "test loss of %.4f.\nModel: %s",
                         model->network.size, training->split.training, seconds,
                         training->progress.best_epoch, training->progress.epoch, test_loss, asked->out);
    }
    return cli_print(call, &out);
}

static bool run_training(cli_call *call, const request *asked, const vg_level_model *model,
                         vg_training *training) {
    vg_buffer settings = {0};
    add_settings(&settings, model, &training->schedule);
    bool done = (!settings.failed || vg_out_of_memory(call->errors)) &&
                (!asked->resume || !vg_file_exists(asked->checkpoint) ||
                 vg_training_load(training, settings.data, asked->checkpoint, call->errors));
    if (done)
        cli_flush_warnings(call);
    cli_progress bar = cli_progress_start();
    done = done && learn(call, asked, training, settings.data, &bar);
    double seconds = cli_progress_clear(&bar);
    done = done && deliver(call, asked, model, training, settings.data, seconds);
    vg_buffer_free(&settings);
    return done;
}

static bool train_on(cli_call *call, const request *asked, vg_training_data *material) {
    vg_hyperparameters recipe =
        vg_hyperparameters_for(material, strcmp(asked->preset, "paper") == 0, &asked->given);
    material->data.seed = recipe.schedule.seed = (uint64_t)call->seed;
    vg_level_model model = {0};
    vg_training training = {0};
    vg_training_set examples;
    vg_kernels kernels;
    vg_pool *pool = vg_pool_new(call->threads, call->errors);
    bool done = pool && vg_choose_kernels(&kernels, asked->kernels, &recipe.shape, call->errors) &&
                vg_model_design(&model, recipe.shape, material, &examples, call->errors) &&
                vg_training_start(&training, &model.network, &examples, &recipe.schedule, &kernels, pool,
                                  call->errors) &&
                run_training(call, asked, &model, &training);
    vg_training_free(&training);
    vg_model_free(&model);
    vg_pool_free(pool);
    return done;
}

static bool run(cli_call *call) {
    request asked = {.preset = "default", .given.schedule.caution = -1};
    vg_training_data material = {0};
    bool done = parse(call, &asked) &&
                vg_training_data_read(&material, (const char *const *)call->operands, call->operand_count,
                                      call->errors) &&
                claim_files(call, &asked) && train_on(call, &asked, &material);
    vg_training_data_free(&material);
    return done;
}

const cli_command cli_train_command = {
    .name = "train",
    .operands = "DIR...",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .summary = "Train a transformer on data sets or run folders.\n"
               "A model of a game's levels also learns which mechanics go with them.",
    .example = "train runs/maps --out maps.safetensors",
    .run = run,
};
