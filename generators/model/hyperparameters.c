#include "generators/model/hyperparameters.h"

#include <math.h>
#include <string.h>

enum {
    MOST_EPOCHS = 20,
    /* Below this width, converting for oneDNN and calling it cost more than its products save. */
    LEAST_ONEDNN_WIDTH = 128
};

static const vg_hyperparameters PAPER = {{.layers = 2, .heads = 2, .width = 256, .hidden = 256},
                                         {.epochs = 100, .patience = 3, .batch = 64, .rate = 0.001}};
static const vg_hyperparameters FOR_MAPS = {
    {.layers = 2, .heads = 4, .width = 32, .hidden = 64, .has_offsets = true},
    {.patience = 3, .batch = 64, .rate = 0.005, .decays = true, .weight_decay = 0.01, .caution = 4}};
static const vg_hyperparameters FOR_LEVELS = {
    {.layers = 2, .heads = 4, .width = 48, .hidden = 128, .has_offsets = true},
    {.patience = 3, .batch = 32, .rate = 0.004, .decays = true, .weight_decay = 0.05}};

/* The cells that a default training reads, over all its epochs. */
static const double MAP_EFFORT = 64e6, LEVEL_EFFORT = 50e6;

static int default_epochs(const vg_training_data *data) {
    double area = data->game ? data->dataset.width * data->dataset.height : VG_SKETCH_CELLS;
    double epochs = (data->game ? LEVEL_EFFORT : MAP_EFFORT) / fmax(area * (double)data->provenance.count, 1);
    return (int)fmin(fmax(round(epochs), 1), MOST_EPOCHS);
}

static void overrule(int *value, int given) {
    *value = given ? given : *value;
}

vg_hyperparameters vg_hyperparameters_for(const vg_training_data *data, const vg_train_options *given) {
    bool follows_paper = strcmp(given->preset, "paper") == 0;
    vg_hyperparameters chosen = follows_paper ? PAPER : data->game ? FOR_LEVELS : FOR_MAPS;
    if (!follows_paper)
        chosen.schedule.epochs = default_epochs(data);
    overrule(&chosen.shape.layers, given->layers);
    overrule(&chosen.shape.heads, given->heads);
    overrule(&chosen.shape.width, given->width);
    overrule(&chosen.shape.hidden, given->hidden);
    overrule(&chosen.schedule.epochs, given->epochs);
    overrule(&chosen.schedule.patience, given->patience);
    overrule(&chosen.schedule.batch, given->batch);
    chosen.schedule.rate = given->rate > 0 ? given->rate : chosen.schedule.rate;
    chosen.schedule.caution = given->caution >= 0 ? given->caution : chosen.schedule.caution;
    return chosen;
}

static bool choose_onednn(vg_kernels *kernels, vg_precision precision, vg_errors *errors) {
    if (!vg_onednn_kernels(kernels, VG_F32))
        return vg_fail(
            errors,
            "this vgdlab has no oneDNN; install libdnnl-dev and build it again, or leave out `kernels`");
    return vg_onednn_kernels(kernels, precision) ||
           vg_fail(errors, "this processor has no instructions for bf16; give `kernels` onednn-f32");
}

bool vg_choose_kernels(vg_kernels *kernels, const char *name, const vg_network_shape *shape,
                       vg_errors *errors) {
    if (!name) {
        bool is_wide = shape->width >= LEAST_ONEDNN_WIDTH;
        if (!is_wide || !(vg_onednn_kernels(kernels, VG_BF16) || vg_onednn_kernels(kernels, VG_F32)))
            *kernels = *vg_kernels_at(0);
        return true;
    }
    if (strcmp(name, "onednn-bf16") == 0 || strcmp(name, "onednn-f32") == 0)
        return choose_onednn(kernels, strcmp(name, "onednn-f32") == 0 ? VG_F32 : VG_BF16, errors);
    for (int i = 0; vg_kernels_at(i); i++) {
        *kernels = *vg_kernels_at(i);
        if (strcmp(name, kernels->name) == 0)
            return true;
    }
    return vg_refuse(errors, "this processor has no kernels named '%s'; its fastest built-in ones are '%s'",
                     name, vg_kernels_at(0)->name);
}
