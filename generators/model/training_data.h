/* What a model learns from: map sketches, or judged levels of one game and size. */
#pragma once

#include "generators/maps/sketches.h"
#include "generators/run/checkpoint_json.h"
#include "generators/run/dataset.h"

/* Enough to find the data again, and to know them and their split. */
typedef struct vg_provenance {
    const char *const *sources;
    int source_count;
    size_t count;
    uint64_t hash;
    uint64_t seed; /* of the training */
} vg_provenance;

typedef struct vg_training_data {
    vg_sketches maps;
    vg_game *game; /* NULL for maps; the two fields below go with it */
    vg_dataset dataset;
    vg_brief brief; /* the first run's times and budgets */
    vg_provenance provenance;
} vg_training_data;

/* A source is a file of maps, or a folder with one; or a run folder, which gives its data set or else its
 * levels that were won. Free the data whether or not this succeeds. */
bool vg_training_data_read(vg_training_data *data, const char *const *sources, int count, vg_errors *errors);
void vg_training_data_free(vg_training_data *data);

/* The maps that a model was trained on, without those kept for validation and testing. They are read from
 * `source`, or for NULL from where they were. False if they are not there. The caller frees them. */
bool vg_recall_training_maps(const vg_provenance *provenance, const char *source, vg_sketches *maps,
                             vg_errors *errors);

/* The times and budgets of a brief, as fields. Loading sets all else as the generators do. It never names an
 * agent, which could be a file of code. */
void vg_save_limits(vg_buffer *out, const vg_brief *brief);
void vg_load_limits(vg_loader *loader, const cJSON *object, vg_brief *brief);
