#include "base/random.h"
#include "generators/model/batch.h"
#include "generators/model/sampler.h"
#include "tests/support/files.h"

#include <math.h>

/* No size is a multiple of a tile, the length needs padding, and the batch takes two shards. */
static const vg_network_shape SHAPE = {.layers = 2,
                                       .heads = 3,
                                       .width = 12,
                                       .hidden = 19,
                                       .has_offsets = true,
                                       .vocabulary = 7,
                                       .length = 21,
                                       .conditions = 4};
enum {
    SEQUENCES = 10
};

static vg_network new_network(void) {
    vg_network network;
    vg_random random = {5};
    vg_network_lay_out(&network, &SHAPE);
    network.weights = keep(calloc(network.size, sizeof(float)), free);
    vg_network_randomize(&network, 1);
    for (size_t i = 0; i < network.size; i++)
        network.weights[i] += (float)(0.2 * vg_random_unit(&random) - 0.1);
    return network;
}

static void free_pool(void *pool) {
    vg_pool_free(pool);
}

static void free_batch(void *batch) {
    vg_batch_free(batch);
}

static vg_batch *new_batch(const vg_network *network, const vg_kernels *kernels, int threads) {
    vg_batch *batch =
        keep(vg_batch_new(network, kernels, keep(vg_pool_new(threads, NULL), free_pool), SEQUENCES, NULL),
             free_batch);
    vg_random random = {9};
    batch->count = SEQUENCES;
    for (int i = 0; i < SEQUENCES * SHAPE.length; i++)
        batch->tokens[i] =
            (uint8_t)(VG_FIRST_TILE_TOKEN + vg_random_below(&random, SHAPE.vocabulary - VG_FIRST_TILE_TOKEN));
    for (int i = 0; i < SEQUENCES * SHAPE.conditions; i++)
        batch->conditions[i] = (uint8_t)vg_random_below(&random, 2);
    return batch;
}

static const float *gradient_of(vg_batch *batch) {
    size_t size = batch->network->size;
    vg_batch_loss(batch, true);
    return memcpy(keep(malloc(size * sizeof(float)), free), vg_batch_gradient(batch, 0, size),
                  size * sizeof(float));
}

Test(network, every_weights_gradient_matches_a_central_difference) {
    vg_network network = new_network();
    vg_batch *batch = new_batch(&network, vg_kernels_at(0), 1);
    batch->caution = 2;
    for (int i = 0; i < SEQUENCES * SHAPE.length; i += 3)
        batch->pitfalls[i] = batch->tokens[i] == VG_FIRST_TILE_TOKEN ? VG_PADDING_TOKEN : VG_FIRST_TILE_TOKEN;
    const float *gradient = gradient_of(batch), step = 2e-3f;
    for (const vg_tensor *tensor = network.tensors; tensor < network.tensors + network.tensor_count;
         tensor++) {
        double error = 0, size = 0;
        for (size_t at = tensor->at; at < tensor->at + (size_t)(tensor->rows * tensor->columns); at++) {
            float weight = network.weights[at];
            network.weights[at] = weight + step;
            double above = vg_batch_loss(batch, false);
            network.weights[at] = weight - step;
            double slope = (above - vg_batch_loss(batch, false)) / (2 * step);
            network.weights[at] = weight;
            error += pow(slope - gradient[at], 2);
            size += slope * slope;
        }
        cr_assert_lt(sqrt(error / size), 0.03, "%s is off by %g", tensor->name, sqrt(error / size));
    }
}

static double distance(const float *a, const float *b, size_t count) {
    double error = 0, size = 0;
    for (size_t i = 0; i < count; i++) {
        error += pow(a[i] - b[i], 2);
        size += pow(b[i], 2);
    }
    return sqrt(error / size);
}

Test(network, every_set_of_kernels_gives_the_same_gradient) {
    vg_network network = new_network();
    const float *expected = gradient_of(new_batch(&network, vg_kernels_at(0), 1));
    for (int i = 1; vg_kernels_at(i); i++)
        cr_assert_lt(distance(gradient_of(new_batch(&network, vg_kernels_at(i), 1)), expected, network.size),
                     1e-4);
    vg_kernels library;
    if (vg_onednn_kernels(&library, VG_F32))
        cr_assert_lt(distance(gradient_of(new_batch(&network, &library, 1)), expected, network.size), 1e-4);
    if (vg_onednn_kernels(&library, VG_BF16))
        cr_assert_lt(distance(gradient_of(new_batch(&network, &library, 1)), expected, network.size), 0.1);
}

Test(threads_network, the_gradient_is_the_same_to_the_bit) {
    vg_network network = new_network();
    cr_assert_arr_eq(gradient_of(new_batch(&network, vg_kernels_at(0), 1)),
                     gradient_of(new_batch(&network, vg_kernels_at(0), 3)), network.size * sizeof(float));
}

Test(threads_network, the_cache_predicts_what_a_whole_pass_does) {
    vg_network network = new_network();
    vg_batch *batch = new_batch(&network, vg_kernels_at(0), 2);
    const uint8_t conditions[] = {1, 0, 0, 1};
    int positions = SEQUENCES * SHAPE.length;
    vg_draw draw = {.seed = 1,
                    .count = SEQUENCES,
                    .top_p = 1,
                    .temperature = 1,
                    conditions,
                    batch->tokens,
                    keep(calloc((size_t)positions * (size_t)SHAPE.vocabulary, sizeof(float)), free)};
    vg_sampler *sampler = vg_sampler_new(&network, vg_kernels_at(0), batch->pool, NULL);
    vg_sampler_draw(sampler, &draw);
    vg_sampler_free(sampler);
    double loss = 0;
    for (int i = 0; i < positions; i++) {
        const float *logits = draw.logits + i * SHAPE.vocabulary;
        double sum = 0;
        for (int token = 0; token < SHAPE.vocabulary; token++)
            sum += expf(logits[token]);
        loss += (log(sum) - logits[batch->tokens[i]]) / positions;
    }
    for (int i = 0; i < SEQUENCES; i++)
        memcpy(batch->conditions + i * SHAPE.conditions, conditions, sizeof conditions);
    cr_assert_float_eq(vg_batch_loss(batch, false), loss, 1e-5);
}

Test(network, top_p_keeps_the_fewest_likeliest_choices) {
    const float chances[] = {0.04f, 0.6f, 0.05f, 0.31f};
    int picks[VG_LENGTH(chances)] = {0};
    for (int i = 0; i < 910; i++)
        picks[vg_pick_top_p(chances, VG_LENGTH(chances), 0.9f, ((float)i + 0.5f) / 910)]++;
    cr_assert_arr_eq(picks, ((int[]){0, 600, 0, 310}), sizeof picks);
    cr_assert_eq(vg_pick_top_p(chances, VG_LENGTH(chances), 0, 0.99f), 1);
}
