#include "generators/model/batch.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHARD_COLUMNS = 256, /* enough to keep the products busy, and few enough to stay in the cache */
    FOLDED_ROWS =
        16, /* of the embedding's gradient, in one job: a width is a multiple of a quarter of this */
};

static int least(int a, int b) {
    return a < b ? a : b;
}

vg_batch *vg_batch_new(const vg_network *network, const vg_kernels *kernels, vg_pool *pool, int capacity,
                       vg_errors *errors) {
    vg_batch *batch = vg_allocate(1, sizeof *batch, errors);
    if (!batch)
        return NULL;
    const vg_network_shape *shape = &network->shape;
    int span = vg_whole_blocks(shape->length), size = (SHARD_COLUMNS + span - 1) / span;
    int shards = (capacity + size - 1) / size, pairs = shape->length * least(capacity, shape->vocabulary);
    *batch = (vg_batch){.network = network,
                        .kernels = kernels,
                        .pool = pool,
                        .shard_size = size,
                        .pass_count = least(shards, vg_pool_size(pool))};
    vg_arena *arena = &batch->arena;
    batch->tokens = VG_NEW(arena, uint8_t, capacity * shape->length);
    batch->conditions = VG_NEW(arena, uint8_t, capacity * shape->conditions + 1);
    batch->pitfalls = VG_NEW(arena, uint8_t, capacity * shape->length);
    batch->pairs = VG_NEW(arena, int, (capacity * span));
    batch->embedding = vg_embedding_new(arena, shape, pairs);
    batch->table_gradient = vg_matrix_new(arena, 4 * shape->width, pairs);
    batch->embedding_scratch = vg_matrix_new(arena, shape->width, pairs);
    batch->losses = VG_NEW(arena, double, shards);
    batch->passes = VG_NEW(arena, vg_pass, batch->pass_count);
    batch->shards = VG_NEW(arena, vg_shard, shards);
    for (int i = 0; i < batch->pass_count && !arena->failed; i++)
        batch->passes[i] = vg_pass_new(arena, network, kernels, &batch->embedding, size);
    for (int i = 0; i < shards && !arena->failed; i++) {
        batch->shards[i] =
            (vg_shard){.tokens = batch->tokens + i * size * shape->length,
                       .conditions = batch->conditions + i * size * shape->conditions,
                       .pitfalls = batch->pitfalls + i * size * shape->length,
                       .pairs = batch->pairs + i * size * span,
                       .embedding_gradient = vg_matrix_new(arena, 4 * shape->width, size * span),
                       .gradient = VG_NEW(arena, float, network->size)};
    }
    if (!arena->failed)
        return batch;
    vg_batch_free(batch);
    vg_out_of_memory(errors);
    return NULL;
}

void vg_batch_free(vg_batch *batch) {
    if (batch)
        vg_arena_free(&batch->arena);
    free(batch);
}

/* A position's input is the token before it. Padding keeps pair 0, and no real position attends to it. */
static void list_pairs(vg_batch *batch) {
    const vg_network_shape *shape = &batch->network->shape;
    vg_embedding *embedding = &batch->embedding;
    embedding->count = 0;
    for (int t = 0; t < shape->length; t++) {
        int listed[VG_MAX_VOCABULARY]; /* from 1 */
        memset(listed, 0, (size_t)shape->vocabulary * sizeof *listed);
        for (int i = 0; i < batch->count; i++) {
            int token = t ? batch->tokens[i * shape->length + t - 1] : VG_START_TOKEN;
            if (!listed[token]) {
                embedding->pairs[embedding->count++] = (struct vg_placed_token){t, token};
                listed[token] = embedding->count;
            }
            batch->pairs[i * vg_whole_blocks(shape->length) + t] = listed[token] - 1;
        }
    }
}

static void run_shard(void *context, int index, int worker) {
    vg_batch *batch = context;
    vg_pass *pass = &batch->passes[batch->pass_count < vg_pool_size(batch->pool) ? index : worker];
    vg_shard *shard = &batch->shards[index];
    shard->count = least(batch->shard_size, batch->count - index * batch->shard_size);
    vg_pass_forward(pass, shard);
    batch->losses[index] = vg_pass_loss(pass, shard, batch->caution,
                                        1.0f / (float)(batch->count * batch->network->shape.length));
    if (batch->wants_gradient)
        vg_pass_backward(pass, shard);
}

/* Sums the gradients of the columns that looked up the same pair. */
static void fold_rows(void *context, int index, int worker) {
    (void)worker;
    const vg_batch *batch = context;
    int span = vg_whole_blocks(batch->network->shape.length), first = index * FOLDED_ROWS;
    vg_matrix sums = vg_matrix_from(batch->table_gradient, first, 0);
    memset(sums.at, 0, (size_t)(FOLDED_ROWS * sums.stride) * sizeof(float));
    VG_EACH(const vg_shard, shard, batch->shards, batch->shard_count) {
        for (int row = 0; row < FOLDED_ROWS; row += 2) {
            const float *from = vg_matrix_from(shard->embedding_gradient, first + row, 0).at;
            float *to = vg_matrix_from(sums, row, 0).at;
            for (int column = 0; column < shard->count * span; column++) {
                to[shard->pairs[column]] += from[column];
                to[shard->pairs[column] + sums.stride] += from[column + shard->embedding_gradient.stride];
            }
        }
    }
}

double vg_batch_loss(vg_batch *batch, bool wants_gradient) {
    const vg_network *network = batch->network;
    batch->wants_gradient = wants_gradient;
    batch->shard_count = (batch->count + batch->shard_size - 1) / batch->shard_size;
    list_pairs(batch);
    vg_embedding_forward(&batch->embedding, network, batch->kernels);
    vg_pool_run(batch->pool, batch->shard_count, run_shard, batch);
    if (wants_gradient) {
        vg_pool_run(batch->pool, 4 * network->shape.width / FOLDED_ROWS, fold_rows, batch);
        vg_embedding_backward(&batch->embedding, network, batch->kernels, batch->table_gradient,
                              batch->embedding_scratch, batch->shards[0].gradient);
    }
    double loss = 0;
    for (int i = 0; i < batch->shard_count; i++)
        loss += batch->losses[i];
    return loss / (batch->count * network->shape.length);
}

const float *vg_batch_gradient(const vg_batch *batch, size_t first, size_t count) {
    float *sums = batch->shards[0].gradient + first;
    for (int i = 1; i < batch->shard_count; i++)
        batch->kernels->add(sums, batch->shards[i].gradient + first, count);
    return sums;
}
