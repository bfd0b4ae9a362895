/* The start of the network: embeddings, the first norm and the first queries, keys and values. These depend
 * only on a token and its position, and 64 maps have 4,096 tokens but at most 253 such pairs. So they are
 * worked out once for each pair and looked up, which spares a quarter of the paper's model's products. */
#pragma once

#include "generators/model/network.h"

typedef struct vg_embedding {
    int count;
    struct vg_placed_token {
        int position, token;
    } * pairs;
    vg_matrix table; /* [4 · width][pair]: the embedding, query, key and value */
    vg_matrix normed;
    float *scales;
    vg_matrix offsets; /* [layer · head][position], as vg_head wants them */
} vg_embedding;

vg_embedding vg_embedding_new(vg_arena *arena, const vg_network_shape *shape, int most_pairs);

/* Fills the table for the pairs that the caller has listed, and the offsets. */
void vg_embedding_forward(vg_embedding *embedding, const vg_network *network, const vg_kernels *kernels);

/* Turns the table's gradient, which it spoils, into that of the weights behind it. `scratch` is like
 * `normed`. */
void vg_embedding_backward(const vg_embedding *embedding, const vg_network *network,
                           const vg_kernels *kernels, vg_matrix table_gradient, vg_matrix scratch,
                           float *gradient);

static inline const float *vg_embedding_offsets(const vg_embedding *embedding, const vg_network_shape *shape,
                                                int layer, int head) {
    return vg_matrix_from(embedding->offsets, layer * shape->heads + head, VG_BLOCK).at;
}
