#include "generators/model/sampler.h"

#include "base/random.h"
#include "generators/model/embedding.h"

#include <stdlib.h>
#include <string.h>

/* One thread's activations. All but the cache are one block wide. */
typedef struct desk {
    vg_matrix chosen; /* [vocabulary]: 1 for each sequence's last token */
    vg_matrix conditions, stream, normed, query, shares, attended, hidden, logits;
    vg_matrix cache[VG_MAX_LAYERS]; /* [2 · width][position · block]: keys, then values */
} desk;

struct vg_sampler {
    const vg_network *network;
    const vg_kernels *kernels;
    vg_pool *pool;
    vg_embedding embedding; /* of every pair, by position and then token */
    desk *desks;
    const vg_draw *draw;
    vg_arena arena;
};

static desk new_desk(vg_arena *arena, const vg_network_shape *shape) {
    desk made = {
        .chosen = vg_matrix_new(arena, shape->vocabulary, VG_BLOCK),
        .conditions = vg_matrix_new(arena, shape->conditions, VG_BLOCK),
        .stream = vg_matrix_new(arena, shape->width, VG_BLOCK),
        .normed = vg_matrix_new(arena, shape->width, VG_BLOCK),
        .query = vg_matrix_new(arena, shape->width, VG_BLOCK),
        .shares = vg_matrix_new(arena, shape->length, VG_BLOCK),
        .attended = vg_matrix_new(arena, shape->width, VG_BLOCK),
        .hidden = vg_matrix_new(arena, shape->hidden, VG_BLOCK),
        .logits = vg_matrix_new(arena, shape->vocabulary, VG_BLOCK),
    };
    for (int i = 0; i < shape->layers; i++)
        made.cache[i] = vg_matrix_new(arena, 2 * shape->width, shape->length * VG_BLOCK);
    return made;
}

vg_sampler *vg_sampler_new(const vg_network *network, const vg_kernels *kernels, vg_pool *pool,
                           vg_errors *errors) {
    vg_sampler *sampler = vg_allocate(1, sizeof *sampler, errors);
    if (!sampler)
        return NULL;
    const vg_network_shape *shape = &network->shape;
    int pairs = shape->length * shape->vocabulary;
    *sampler = (vg_sampler){.network = network, .kernels = kernels, .pool = pool};
    sampler->embedding = vg_embedding_new(&sampler->arena, shape, pairs);
    sampler->desks = VG_NEW(&sampler->arena, desk, vg_pool_size(pool));
    for (int i = 0; i < vg_pool_size(pool) && !sampler->arena.failed; i++)
        sampler->desks[i] = new_desk(&sampler->arena, shape);
    if (sampler->arena.failed) {
        vg_sampler_free(sampler);
        vg_out_of_memory(errors);
        return NULL;
    }
    for (int i = 0; i < pairs; i++)
        sampler->embedding.pairs[i] = (struct vg_placed_token){i / shape->vocabulary, i % shape->vocabulary};
    sampler->embedding.count = pairs;
    vg_embedding_forward(&sampler->embedding, network, kernels);
    return sampler;
}

void vg_sampler_free(vg_sampler *sampler) {
    if (sampler)
        vg_arena_free(&sampler->arena);
    free(sampler);
}

/* ---- One position ---- */

/* Copies rows of the embedding for each sequence's token: as a product with `chosen`, it needs no gather. */
static void look_up(const vg_sampler *sampler, const desk *at, int t, int first_row, int rows,
                    vg_matrix out) {
    int vocabulary = sampler->network->shape.vocabulary;
    vg_matrix table = vg_matrix_from(sampler->embedding.table, first_row, t * vocabulary);
    sampler->kernels->multiply(
        &(vg_product){rows, VG_BLOCK, vocabulary, table.at, table.stride, 1, at->chosen, out});
}

static void normalize(const vg_sampler *sampler, const desk *at) {
    float scales[VG_BLOCK];
    sampler->kernels->normalize(at->stream, at->normed, scales, sampler->network->shape.width, VG_BLOCK);
}

typedef enum ending {
    SETS,
    ADDS,
    RECTIFIES
} ending;

static void apply(const vg_sampler *sampler, vg_linear linear, vg_matrix in, vg_matrix out, ending how) {
    vg_product product = vg_linear_product(sampler->network, &linear, in, out, VG_BLOCK);
    product.adds = how == ADDS;
    product.rectifies = how == RECTIFIES;
    sampler->kernels->multiply(&product);
}

static vg_linear outputs_of(vg_linear linear, int first, int count) {
    return (vg_linear){count, linear.inputs, linear.weight + (size_t)(first * linear.inputs),
                       linear.bias + (size_t)first};
}

static void attend(const vg_sampler *sampler, const desk *at, int layer, int t) {
    const vg_network_shape *shape = &sampler->network->shape;
    int width = shape->width, size = width / shape->heads;
    vg_matrix cache = at->cache[layer], newest = vg_matrix_from(cache, 0, t * VG_BLOCK);
    if (layer == 0) {
        look_up(sampler, at, t, width, width, at->query);
        look_up(sampler, at, t, 2 * width, 2 * width, newest);
    } else {
        vg_linear qkv = sampler->network->layers[layer].qkv;
        normalize(sampler, at);
        apply(sampler, outputs_of(qkv, 0, width), at->normed, at->query, SETS);
        apply(sampler, outputs_of(qkv, width, 2 * width), at->normed, newest, SETS);
    }
    for (int head = 0, row = 0; head < shape->heads; head++, row += size)
        sampler->kernels->attend_last(
            &(vg_head){size, t + 1, vg_matrix_from(at->query, row, 0), vg_matrix_from(cache, row, 0),
                       vg_matrix_from(cache, width + row, 0), vg_matrix_from(at->attended, row, 0),
                       at->shares, vg_embedding_offsets(&sampler->embedding, shape, layer, head)});
}

static void predict(const vg_sampler *sampler, const desk *at, int t) {
    const vg_network *network = sampler->network;
    look_up(sampler, at, t, 0, network->shape.width, at->stream);
    for (int i = 0; i < network->shape.layers; i++) {
        const vg_layer *layer = &network->layers[i];
        attend(sampler, at, i, t);
        apply(sampler, layer->mix, at->attended, at->stream, ADDS);
        if (i == 0 && sampler->draw->conditions) {
            vg_product product = vg_condition_product(network, at->conditions, at->stream, VG_BLOCK);
            sampler->kernels->multiply(&product);
        }
        normalize(sampler, at);
        apply(sampler, layer->up, at->normed, at->hidden, RECTIFIES);
        apply(sampler, layer->down, at->hidden, at->stream, ADDS);
    }
    normalize(sampler, at);
    apply(sampler, network->head, at->normed, at->logits, SETS);
}

/* ---- Choosing ---- */

int vg_pick_top_p(const float *chances, int count, float top_p, float unit) {
    /* A choice is in if those ahead of it fall short. Counting them takes no branch, unlike sorting. */
    float reach[VG_MAX_VOCABULARY], total = 0;
    for (int i = 0; i < count; i++) {
        float ahead = 0;
        for (int k = 0; k < count; k++)
            ahead += chances[k] * (float)((chances[k] > chances[i]) | ((chances[k] == chances[i]) & (k < i)));
        reach[i] = total += chances[i] * (float)((ahead < top_p) | (ahead == 0));
    }
    int choice = 0;
    for (int i = 0; i < count; i++)
        choice += (reach[i] <= unit * total) & (reach[i] < total);
    return choice;
}

static void keep_logits(const vg_sampler *sampler, const desk *at, int first, int count, int t) {
    const vg_network_shape *shape = &sampler->network->shape;
    for (int i = 0; i < count; i++) {
        float *out = sampler->draw->logits +
                     ((size_t)(first + i) * (size_t)shape->length + (size_t)t) * (size_t)shape->vocabulary;
        for (int token = 0; token < shape->vocabulary; token++)
            out[token] = *vg_matrix_from(at->logits, token, i).at;
    }
}

static void draw_block(void *context, int index, int worker) {
    const vg_sampler *sampler = context;
    const vg_network_shape *shape = &sampler->network->shape;
    const vg_draw *draw = sampler->draw;
    const desk *at = &sampler->desks[worker];
    int first = index * VG_BLOCK, count = draw->count - first < VG_BLOCK ? draw->count - first : VG_BLOCK;
    int tiles = shape->vocabulary - VG_FIRST_TILE_TOKEN;
    vg_matrix chances = vg_matrix_from(at->logits, VG_FIRST_TILE_TOKEN, 0);
    size_t chosen_size = (size_t)shape->vocabulary * VG_BLOCK * sizeof(float);
    vg_random randoms[VG_BLOCK];
    memset(at->chosen.at, 0, chosen_size);
    for (int i = 0; i < VG_BLOCK; i++) {
        randoms[i] = vg_random_stream(draw->seed, (uint64_t)(draw->first + first + i));
        *vg_matrix_from(at->chosen, VG_START_TOKEN, i).at = 1;
        for (int row = 0; draw->conditions && row < shape->conditions; row++)
            *vg_matrix_from(at->conditions, row, i).at = draw->conditions[row];
    }
    for (int t = 0; t < shape->length; t++) {
        predict(sampler, at, t);
        if (draw->logits)
            keep_logits(sampler, at, first, count, t);
        for (int i = 0; draw->temperature != 1 && i < tiles * VG_BLOCK; i++)
            chances.at[i] /= (float)draw->temperature;
        sampler->kernels->softmax(chances, tiles, VG_BLOCK);
        memset(at->chosen.at, 0, chosen_size);
        for (int i = 0; i < count; i++) {
            float column[VG_MAX_VOCABULARY];
            for (int tile = 0; tile < tiles; tile++)
                column[tile] = *vg_matrix_from(chances, tile, i).at;
            int token = VG_FIRST_TILE_TOKEN +
                        vg_pick_top_p(column, tiles, (float)draw->top_p, (float)vg_random_unit(&randoms[i]));
            draw->tokens[(size_t)(first + i) * (size_t)shape->length + (size_t)t] = (uint8_t)token;
            *vg_matrix_from(at->chosen, token, i).at = 1;
        }
    }
}

void vg_sampler_draw(vg_sampler *sampler, const vg_draw *draw) {
    sampler->draw = draw;
    vg_pool_run(sampler->pool, (draw->count + VG_BLOCK - 1) / VG_BLOCK, draw_block, sampler);
}
