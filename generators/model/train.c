#include "generators/model/train.h"

#include "base/file.h"
#include "base/options.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

vg_train_options vg_default_train_options(const char *const *sources, int count) {
    return (vg_train_options){
        .sources = sources, .source_count = count, .preset = "default", .caution = VG_AUTO};
}

/* ---- Starting ---- */

static bool check_options(const vg_train_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"epochs", options->epochs, 1, VG_MAX_EPOCHS, .is_optional = true},
        {"patience", options->patience, 1, VG_MAX_EPOCHS, .is_optional = true},
        {"batch", options->batch, 1, 1024, .is_optional = true},
        {"rate", options->rate, 1e-7, 1, .is_optional = true},
        {"caution", options->caution, 0, 1000, .is_optional = true},
    };
    if (strcmp(options->preset, "paper") != 0 && strcmp(options->preset, "default") != 0)
        return vg_refuse(errors, "`preset` is 'paper' or 'default', not '%s'", options->preset);
    return vg_check_limits(limits, VG_LENGTH(limits), errors); /* vg_model_design checks the shape */
}

/* Finds now, and not after the work, whether the model can be written. */
static bool claim_files(vg_trainer *self, const vg_run_options *run, vg_errors *errors) {
    if (!run->out)
        return vg_refuse(errors, "`out` is missing: name a file for the model");
    if (!(self->checkpoint = vg_format("%s.checkpoint", run->out)))
        return vg_out_of_memory(errors);
    vg_place place = {.file = run->out};
    bool has_checkpoint = vg_file_exists(self->checkpoint);
    if (vg_is_folder(run->out))
        return vg_report(errors, VG_BAD_INPUT, place, "this is a folder; `out` names the model's file");
    if (has_checkpoint && !run->force && !run->resume)
        return vg_report(errors, VG_BAD_INPUT, place,
                         "its training was interrupted; give `resume` to continue it, `force` to start "
                         "again, or another `out`");
    if (vg_file_exists(run->out) && !run->force && !has_checkpoint)
        return vg_report(errors, VG_BAD_INPUT, place,
                         "this file exists%s; give `force` to replace it, or another `out`",
                         run->resume ? " and has no checkpoint to resume" : "");
    if (run->resume && !has_checkpoint)
        vg_report(errors, VG_WARNING, place, "there is no training to resume here, so it starts now");
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s", (int)(vg_path_name(run->out) - run->out), run->out);
    return !*folder || vg_make_folders(folder, errors);
}

static void add_settings(vg_buffer *out, const vg_level_model *model, const vg_schedule *schedule) {
    vg_buffer_printf(out, "\"data\":\"%016" PRIx64 "\",\"seed\":\"%" PRIu64 "\"", model->provenance.hash,
                     schedule->seed);
    vg_json_shape(out, &model->network.shape);
    vg_json_integer(out, "epochs", schedule->epochs);
    vg_json_integer(out, "patience", schedule->patience);
    vg_json_integer(out, "batch", schedule->batch);
    vg_json_real(out, "rate", schedule->rate);
    vg_json_bool(out, "decays", schedule->decays);
    vg_json_real(out, "weight_decay", schedule->weight_decay);
    vg_json_real(out, "caution", schedule->caution);
}

static bool start(void *generator, vg_driver *driver) {
    vg_trainer *self = generator;
    const vg_train_options *options = &self->options;
    vg_errors *errors = driver->errors;
    if (!check_options(options, errors) ||
        !vg_training_data_read(&self->data, options->sources, options->source_count, errors) ||
        !claim_files(self, &driver->options, errors) || !vg_driver_add_judges(driver, NULL))
        return false;
    vg_hyperparameters chosen = vg_hyperparameters_for(&self->data, options);
    self->data.provenance.seed = chosen.schedule.seed = (uint64_t)driver->options.seed;
    if (!vg_choose_kernels(&self->kernels, options->kernels, &chosen.shape, errors) ||
        !vg_model_design(&self->model, chosen.shape, &self->data, &self->examples, errors))
        return false;
    add_settings(&driver->settings, &self->model, &chosen.schedule);
    return vg_training_start(&self->training, &self->model.network, &self->examples, &chosen.schedule,
                             &self->kernels, driver->judges.pool, errors);
}

/* ---- Running ---- */

static bool load(void *generator, vg_driver *driver) {
    vg_trainer *self = generator;
    return !driver->options.resume || !vg_file_exists(self->checkpoint) ||
           vg_training_load(&self->training, driver->plan.settings, self->checkpoint, driver->errors);
}

static bool is_over(const void *generator) {
    return vg_training_is_over(&((const vg_trainer *)generator)->training);
}

static bool step(void *generator, vg_driver *driver) {
    vg_training *training = &((vg_trainer *)generator)->training;
    if (!vg_training_step(training, driver->errors))
        return false;
    const vg_training_progress *progress = &training->progress;
    char validation[32] = "";
    if (progress->epoch > 0)
        snprintf(validation, sizeof validation, ", validation %.4f",
                 progress->losses[progress->epoch - 1].validation);
    vg_driver_progress(driver,
                       (double)progress->step / vg_steps_per_epoch(training) / training->schedule.epochs,
                       "epoch %d, loss %.4f%s", progress->epoch + !vg_training_is_over(training),
                       progress->recent_loss, validation);
    return true;
}

static bool save(void *generator, vg_driver *driver) {
    const vg_trainer *self = generator;
    return vg_training_save(&self->training, driver->plan.settings, self->checkpoint, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_trainer *self = generator;
    return driver->is_complete ||
           vg_fail(driver->errors, "stopped in epoch %d; the same command with `resume` continues",
                   self->training.progress.epoch + 1);
}

void vg_json_trainer(vg_buffer *out, const vg_trainer *self, const vg_driver *driver) {
    vg_json_raw(out, "settings", driver->plan.settings);
    vg_json_string(out, "kernels", self->kernels.name);
    vg_json_integer(out, "weights", (int64_t)self->model.network.size);
    vg_json_training_progress(out, &self->training.progress);
    vg_json_real(out, "test_loss", self->test_loss);
}

/* A training that was stopped leaves only its checkpoint. */
static bool write_model(void *generator, vg_driver *driver) {
    vg_trainer *self = generator;
    if (!check(self, driver))
        return false;
    self->test_loss = vg_training_finish(&self->training);
    VG_SCOPED(vg_buffer) record = {0};
    VG_JSON_OBJECT(&record, NULL)
        vg_json_trainer(&record, self, driver);
    bool written = (!record.failed || vg_out_of_memory(driver->errors)) &&
                   vg_model_write(&self->model, record.data, driver->options.out, driver->errors);
    if (written)
        unlink(self->checkpoint);
    return written;
}

static void free_trainer(void *generator) {
    vg_trainer *self = generator;
    vg_training_free(&self->training);
    vg_model_free(&self->model);
    vg_training_data_free(&self->data);
    free(self->checkpoint);
}

const vg_generator vg_train_generator = {
    .command = "train",
    .writes_one_file = true,
    .start = start,
    .load = load,
    .is_over = is_over,
    .step = step,
    .save = save,
    .write = write_model,
    .check = check,
    .free = free_trainer,
};
