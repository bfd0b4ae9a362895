#include "generators/model/embedding.h"

#include <math.h>
#include <string.h>

vg_embedding vg_embedding_new(vg_arena *arena, const vg_network_shape *shape, int most_pairs) {
    return (vg_embedding){
        .pairs = VG_NEW(arena, struct vg_placed_token, most_pairs),
        .table = vg_matrix_new(arena, 4 * shape->width, most_pairs),
        .normed = vg_matrix_new(arena, shape->width, most_pairs),
        .scales = vg_matrix_new(arena, 1, most_pairs).at,
        .offsets = vg_matrix_new(arena, shape->layers * shape->heads, VG_BLOCK + shape->length),
    };
}

static void copy_offsets(vg_embedding *embedding, const vg_network *network) {
    const vg_network_shape *shape = &network->shape;
    for (int layer = 0; layer < shape->layers; layer++) {
        const float *learnt = network->weights + network->layers[layer].offsets;
        for (int head = 0; head < shape->heads; head++) {
            float *row = vg_matrix_from(embedding->offsets, layer * shape->heads + head, 0).at;
            for (int i = 0; i < VG_BLOCK; i++)
                row[i] = -INFINITY;
            if (shape->has_offsets)
                memcpy(row + VG_BLOCK, learnt + head * shape->length, (size_t)shape->length * sizeof *row);
        }
    }
}

void vg_embedding_forward(vg_embedding *embedding, const vg_network *network, const vg_kernels *kernels) {
    int width = network->shape.width, columns = vg_whole_blocks(embedding->count);
    const float *tokens = network->weights + network->token,
                *positions = network->weights + network->position;
    for (int feature = 0; feature < width; feature++) {
        float *row = vg_matrix_from(embedding->table, feature, 0).at;
        for (int i = 0; i < embedding->count; i++)
            row[i] = tokens[embedding->pairs[i].token * width + feature] +
                     positions[embedding->pairs[i].position * width + feature];
    }
    kernels->normalize(embedding->table, embedding->normed, embedding->scales, width, columns);
    vg_product qkv = vg_linear_product(network, &network->layers[0].qkv, embedding->normed,
                                       vg_matrix_from(embedding->table, width, 0), columns);
    kernels->multiply(&qkv);
    copy_offsets(embedding, network);
}

void vg_embedding_backward(const vg_embedding *embedding, const vg_network *network,
                           const vg_kernels *kernels, vg_matrix table_gradient, vg_matrix scratch,
                           float *gradient) {
    int width = network->shape.width, columns = vg_whole_blocks(embedding->count);
    vg_product back = vg_linear_back(network, kernels, &network->layers[0].qkv, embedding->normed,
                                     vg_matrix_from(table_gradient, width, 0), scratch, columns, gradient);
    kernels->multiply(&back);
    kernels->normalize_back(embedding->normed, embedding->scales, scratch, table_gradient, width, columns);
    float *tokens = gradient + network->token, *positions = gradient + network->position;
    memset(tokens, 0, (size_t)(network->shape.vocabulary * width) * sizeof *tokens);
    memset(positions, 0, (size_t)(network->shape.length * width) * sizeof *positions);
    for (int i = 0; i < embedding->count; i++) {
        for (int feature = 0; feature < width; feature++) {
            float derivative = *vg_matrix_from(table_gradient, feature, i).at;
            tokens[embedding->pairs[i].token * width + feature] += derivative;
            positions[embedding->pairs[i].position * width + feature] += derivative;
        }
    }
}
