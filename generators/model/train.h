/* The generator `train`: a transformer that learns a data set. `out` is required, and names the model's file.
 * Until that is written, the checkpoint lies beside it. */
#pragma once

#include "generators/model/hyperparameters.h"
#include "generators/model/model.h"
#include "generators/run/driver.h"

vg_train_options vg_default_train_options(const char *const *sources, int count);

typedef struct vg_trainer {
    vg_train_options options;
    vg_level_model model;
    vg_training training;
    double test_loss;

    vg_training_data data;
    vg_training_examples examples;
    vg_kernels kernels;
    char *checkpoint; /* its path */
} vg_trainer;

extern const vg_generator vg_train_generator;

/* Adds the fields that say how the model was trained. */
void vg_json_trainer(vg_buffer *out, const vg_trainer *self, const vg_driver *driver);
