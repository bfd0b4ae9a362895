/* Training: the 80/15/5 split, Adam, validation after each epoch, and early stopping. Every random choice
 * follows from the seed and the step's number, so the weights and the fields of vg_training_progress are all
 * that a checkpoint needs. */
#pragma once

#include "base/buffer.h"
#include "generators/model/batch.h"

enum {
    VG_LEAST_EXAMPLES = 20, /* so that each part of the split has one */
    VG_MAX_EPOCHS = 1000
};

typedef struct vg_training_examples {
    int count;
    uint8_t *tokens; /* [count][length] */
    /* [count][conditions / 2]: whether an example has each trait. A trait makes two conditions, "has" and
     * "lacks". Training hides traits at random, with both at 0, so that a request may leave any of them open.
     */
    uint8_t *traits;
    uint8_t *pitfalls; /* [count][length]: a token that would spoil the level there, or VG_PADDING_TOKEN */
} vg_training_examples;

typedef struct vg_schedule {
    uint64_t seed;
    int epochs;   /* at most */
    int patience; /* epochs in a row that may fail to improve the validation loss */
    int batch;
    double rate;
    bool decays; /* the rate rises for a short while and falls to 0 by the last epoch; otherwise it is
                    constant */
    double weight_decay;
    double caution; /* the weight of the pitfalls in training; validation and testing leave them out */
} vg_schedule;

typedef struct vg_training_progress {
    int64_t step;
    int epoch, best_epoch;          /* epochs that are complete; the best counts from 1 */
    double recent_loss, epoch_loss; /* a moving mean; the sum over this epoch's examples */
    struct vg_epoch {
        double training, validation;
    } losses[VG_MAX_EPOCHS];
} vg_training_progress;

typedef struct vg_split {
    int training, validation, test;
    int *order; /* the examples, in those three parts */
} vg_split;

/* The split that training with this seed makes. `order` is NULL if memory ran out. */
vg_split vg_split_new(vg_arena *arena, int count, uint64_t seed);

typedef struct vg_training {
    vg_network *network;
    const vg_training_examples *examples;
    vg_schedule schedule;
    vg_split split;
    vg_training_progress progress;
    float *momenta, *variances, *best; /* each like the weights */

    vg_batch *batch;
    int *shuffled, shuffled_epoch;
    struct vg_weight_span {
        size_t first, count;
        vg_tensor_kind kind;
    } * spans; /* of the weights, one for each job of an update */
    int span_count;
    vg_arena arena;
} vg_training;

/* Starts from random weights, with at least VG_LEAST_EXAMPLES. Free `training` whether or not this succeeds.
 */
bool vg_training_start(vg_training *training, vg_network *network, const vg_training_examples *examples,
                       const vg_schedule *schedule, const vg_kernels *kernels, vg_pool *pool,
                       vg_errors *errors);
void vg_training_free(vg_training *training);

int vg_steps_per_epoch(const vg_training *training);
bool vg_training_is_over(const vg_training *training);

/* Learns from one batch, and validates if that ends an epoch. False if the loss is no longer finite. */
bool vg_training_step(vg_training *training, vg_errors *errors);

/* Puts the best epoch's weights in the network, and gives their loss on the test set. */
double vg_training_finish(vg_training *training);

/* Checkpoints. `settings` is a JSON object with all that decides the result, and loading refuses any other.
 */
bool vg_training_save(const vg_training *training, const char *settings, const char *path, vg_errors *errors);
bool vg_training_load(vg_training *training, const char *settings, const char *path, vg_errors *errors);

/* Adds the fields "steps", "best_epoch" and "losses". */
void vg_json_training_progress(vg_buffer *out, const vg_training_progress *progress);
