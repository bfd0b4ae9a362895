/* A decoder-only transformer: its shape, and its weights as one array.
 *
 *     x = token[id] + position[t]
 *     for each layer:  x += mix(attention(qkv(norm(x))));  x += down(relu(up(norm(x))))
 *     logits = head(norm(x))
 *
 * A norm has no gain or bias, since the linear map after it has both. The conditions are added to x after the
 * first attention, so all before that depends on the token and its position alone: see embedding.h. */
#pragma once

#include "base/arena.h"
#include "generators/model/kernels/kernels.h"

#include <stdint.h>

enum {
    /* As in the paper, token 0 is padding, and 1 starts each sequence. */
    VG_PADDING_TOKEN,
    VG_START_TOKEN,
    VG_FIRST_TILE_TOKEN,

    VG_MAX_VOCABULARY = 256,
    VG_MAX_SEQUENCE = 1024,
    VG_MAX_LAYERS = 12,
    VG_MAX_HEADS = 16,
    VG_MAX_EMBEDDING_WIDTH = 1024,
    VG_MAX_HIDDEN = 4096,
    VG_MAX_TENSORS = 5 + 9 * VG_MAX_LAYERS,
};

typedef struct vg_network_shape {
    int layers, heads, width, hidden;
    bool has_offsets; /* each head learns a score for how far back a key lies */
    int vocabulary, length;
    int conditions; /* inputs besides the tokens, each 0 or 1 for a whole sequence */
} vg_network_shape;

typedef enum vg_tensor_kind {
    VG_EMBEDDING,
    VG_WEIGHTS,
    VG_BIASES,
    VG_OFFSETS
} vg_tensor_kind;

typedef struct vg_tensor {
    char name[32];
    vg_tensor_kind kind;
    int rows, columns; /* biases have one row */
    size_t at;
} vg_tensor;

/* Places in the array of weights, which are also places in an array of gradients. */
typedef struct vg_linear {
    int outputs, inputs;
    size_t weight, bias; /* [outputs][inputs], [outputs] */
} vg_linear;

typedef struct vg_layer {
    vg_linear qkv, mix, up, down;
    size_t offsets; /* [heads][length] */
} vg_layer;

typedef struct vg_network {
    vg_network_shape shape;
    size_t token, position; /* [vocabulary][width], [length][width] */
    size_t condition;       /* [width][conditions] */
    vg_layer layers[VG_MAX_LAYERS];
    vg_linear head;

    vg_tensor tensors[VG_MAX_TENSORS];
    int tensor_count;
    size_t size;
    float *weights;
} vg_network;

/* What is wrong with a shape, or NULL. */
const char *vg_shape_flaw(const vg_network_shape *shape);

/* Lays out a sound shape, and leaves `weights` for the caller to provide. */
void vg_network_lay_out(vg_network *network, const vg_network_shape *shape);
void vg_network_randomize(vg_network *network, uint64_t seed);

/* out = weight · in + bias, for the caller to adjust and run. */
vg_product vg_linear_product(const vg_network *network, const vg_linear *linear, vg_matrix in, vg_matrix out,
                             int columns);
/* stream += condition · conditions */
vg_product vg_condition_product(const vg_network *network, vg_matrix conditions, vg_matrix stream,
                                int columns);
/* Writes the gradient of a linear map's weights, and sets up the product that gives its input's. */
vg_product vg_linear_back(const vg_network *network, const vg_kernels *kernels, const vg_linear *linear,
                          vg_matrix in, vg_matrix out_gradient, vg_matrix in_gradient, int columns,
                          float *gradient);

/* Zeroed and aligned. An odd number of cache lines from row to row spreads a column over the whole cache. If
 * memory runs out, the arena remembers. */
vg_matrix vg_matrix_new(vg_arena *arena, int rows, int columns);
