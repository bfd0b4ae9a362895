/* What to train, for how long and with which kernels. docs/models.md has the measurements behind these
 * choices. */
#ifndef VG_GENERATORS_MODEL_HYPERPARAMETERS_H
#define VG_GENERATORS_MODEL_HYPERPARAMETERS_H

#include "generators/model/training.h"
#include "generators/model/training_data.h"

typedef struct vg_hyperparameters {
    vg_network_shape shape; /* without the fields that the material decides */
    vg_schedule schedule;
} vg_hyperparameters;

/* The paper's or our own, overruled by each number in `given` that is not 0, and by a caution that is not
 * negative. */
vg_hyperparameters vg_hyperparameters_for(const vg_training_data *material, bool follows_paper,
                                          const vg_hyperparameters *given);

/* The set with that name, or for NULL the fastest for a shape. */
bool vg_choose_kernels(vg_kernels *kernels, const char *name, const vg_network_shape *shape,
                       vg_errors *errors);

#endif
