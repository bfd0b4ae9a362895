/* The loss and gradient of a batch, on many threads. The batch is cut into shards whose size follows from the
 * network's shape alone. Each shard has its own gradient and these are summed in order, so the number of
 * threads changes no bit of the result. */
#pragma once

#include "base/pool.h"
#include "generators/model/pass.h"

typedef struct vg_batch {
    /* The caller fills these. */
    int count;
    uint8_t *tokens;     /* [count][length] */
    uint8_t *conditions; /* [count][conditions] */
    uint8_t *pitfalls;   /* [count][length]; at first there are none */
    float caution;       /* see vg_pass_loss */

    const vg_network *network;
    const vg_kernels *kernels;
    vg_pool *pool;
    vg_embedding embedding;
    vg_matrix table_gradient, embedding_scratch;
    int *pairs;      /* [count][length in whole blocks] */
    vg_pass *passes; /* for each worker, or for each shard if those are fewer */
    vg_shard *shards;
    double *losses;
    int shard_size, shard_count, pass_count;
    bool wants_gradient;
    vg_arena arena;
} vg_batch;

/* For up to `capacity` sequences. NULL if memory ran out. */
vg_batch *vg_batch_new(const vg_network *network, const vg_kernels *kernels, vg_pool *pool, int capacity,
                       vg_errors *errors);
void vg_batch_free(vg_batch *batch);

/* The mean loss of a token, in nats. */
double vg_batch_loss(vg_batch *batch, bool wants_gradient);

/* Sums a range of the gradient of that loss, and gives its start. Once for each range, from any thread. */
const float *vg_batch_gradient(const vg_batch *batch, size_t first, size_t count);
