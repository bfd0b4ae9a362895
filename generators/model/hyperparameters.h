/* What to train, for how long and with which kernels. docs/models.md has the measurements behind these
 * choices. */
#pragma once

#include "generators/model/training.h"
#include "generators/model/training_data.h"

/* As `vgdlab train --help` describes them. A number that is left out suits the preset and the data. */
typedef struct vg_train_options {
    const char *const *sources; /* see vg_training_data_read */
    int source_count;
    const char *preset, *kernels;
    int layers, heads, width, hidden, epochs, patience, batch;
    double rate;
    double caution; /* or VG_AUTO */
} vg_train_options;

typedef struct vg_hyperparameters {
    vg_network_shape shape; /* without the fields that the data decide */
    vg_schedule schedule;
} vg_hyperparameters;

/* The preset's, overruled by the numbers that are given. */
vg_hyperparameters vg_hyperparameters_for(const vg_training_data *data, const vg_train_options *given);

/* The set with that name, or for NULL the fastest for a shape. */
bool vg_choose_kernels(vg_kernels *kernels, const char *name, const vg_network_shape *shape,
                       vg_errors *errors);
