/* Training as a safetensors file, whole: what is loaded goes on exactly as what was saved would have. */
#include "generators/model/training.h"

#include "generators/model/safetensors.h"
#include "generators/run/checkpoint_json.h"
#include "generators/run/run_folder.h"

#include <float.h>

enum {
    CHECKPOINT_FORMAT = 1,
    ARRAYS = 4
};

static void list_arrays(const vg_training *training, vg_stored_tensor arrays[ARRAYS]) {
    int size = (int)training->network->size;
    arrays[0] = (vg_stored_tensor){"weights", 0, size, training->network->weights};
    arrays[1] = (vg_stored_tensor){"momenta", 0, size, training->momenta};
    arrays[2] = (vg_stored_tensor){"variances", 0, size, training->variances};
    arrays[3] = (vg_stored_tensor){"best", 0, size, training->best};
}

void vg_json_training_progress(vg_buffer *out, const vg_training_progress *progress) {
    vg_json_integer(out, "steps", progress->step);
    vg_json_integer(out, "best_epoch", progress->best_epoch);
    VG_JSON_LIST(out, "losses")
        for (int epoch = 0; epoch < progress->epoch; epoch++)
            VG_JSON_OBJECT(out, NULL) {
                vg_json_real(out, "training", progress->losses[epoch].training);
                vg_json_real(out, "validation", progress->losses[epoch].validation);
            }
}

bool vg_training_save(const vg_training *training, const char *settings, const char *path,
                      vg_errors *errors) {
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_string(&out, "kind", "checkpoint");
    vg_json_integer(&out, "format", CHECKPOINT_FORMAT);
    vg_json_raw(&out, "settings", settings);
    vg_json_training_progress(&out, &training->progress);
    vg_json_real(&out, "recent_loss", training->progress.recent_loss);
    vg_json_real(&out, "epoch_loss", training->progress.epoch_loss);
    vg_json_end(&out, '}');
    vg_stored_tensor arrays[ARRAYS];
    list_arrays(training, arrays);
    return vg_safetensors_write(path, &out, arrays, ARRAYS, errors);
}

static bool check_settings(const vg_safetensors *file, const char *settings, vg_errors *errors) {
    VG_OWNED(cJSON) wanted = cJSON_Parse(settings);
    bool same = wanted || vg_out_of_memory(errors);
    const cJSON *before = vg_field_of(file->metadata, "settings");
    VG_EACH_JSON(setting, wanted)
        same = same && vg_check_same_setting(setting, vg_field_of(before, setting->string), file->path,
                                             "data and options", errors);
    return same;
}

static bool load_progress(vg_training *training, const cJSON *from) {
    vg_training_progress *progress = &training->progress;
    vg_loader loader = {0};
    int steps = vg_steps_per_epoch(training);
    progress->step = (int64_t)vg_load_number(&loader, vg_field_of(from, "steps"), 0,
                                             (double)steps * training->schedule.epochs);
    progress->epoch = (int)(progress->step / steps);
    progress->best_epoch = vg_load_int(&loader, from, "best_epoch", progress->epoch > 0, progress->epoch);
    progress->recent_loss = vg_load_number(&loader, vg_field_of(from, "recent_loss"), -1, DBL_MAX);
    progress->epoch_loss = vg_load_number(&loader, vg_field_of(from, "epoch_loss"), -1, DBL_MAX);
    for (int epoch = 0; epoch < progress->epoch; epoch++) {
        const cJSON *item = cJSON_GetArrayItem(vg_field_of(from, "losses"), epoch);
        progress->losses[epoch] =
            (struct vg_epoch){vg_load_number(&loader, vg_field_of(item, "training"), -1, DBL_MAX),
                              vg_load_number(&loader, vg_field_of(item, "validation"), -1, DBL_MAX)};
    }
    return !loader.is_damaged;
}

bool vg_training_load(vg_training *training, const char *settings, const char *path, vg_errors *errors) {
    vg_safetensors file;
    vg_stored_tensor arrays[ARRAYS];
    list_arrays(training, arrays);
    bool done = vg_safetensors_open(&file, path, "checkpoint", CHECKPOINT_FORMAT, errors) &&
                check_settings(&file, settings, errors) &&
                (load_progress(training, file.metadata) ||
                 VG_REJECT_TENSORS(&file, errors, "this checkpoint is damaged; start again with `force`"));
    for (int i = 0; done && i < ARRAYS; i++)
        done = vg_safetensors_read(&file, &arrays[i], errors);
    vg_safetensors_close(&file);
    return done;
}
