/* The forward and backward passes over a few sequences, on one thread. Sequences lie end to end along the
 * columns, each padded to whole blocks. */
#pragma once

#include "generators/model/embedding.h"

/* The sequences of one pass. */
typedef struct vg_shard {
    int count;
    const uint8_t *tokens;        /* [count][length]: what each position should predict */
    const uint8_t *conditions;    /* [count][conditions] */
    const uint8_t *pitfalls;      /* [count][length]: what it must not, or VG_PADDING_TOKEN */
    const int *pairs;             /* [column]: its input, as a column of the embedding */
    vg_matrix embedding_gradient; /* [4 · width][column]: the gradient of what was looked up there */
    float *gradient;              /* of all the weights but the embedding's */
} vg_shard;

typedef struct vg_pass {
    const vg_network *network;
    const vg_kernels *kernels;
    const vg_embedding *embedding;
    int columns; /* in use */

    vg_matrix stream, conditions, logits;
    struct vg_normed {
        vg_matrix values;
        float *scales;
    } last;
    struct vg_activations {
        struct vg_normed before_attention, before_hidden;
        vg_matrix qkv, attended, hidden;
        vg_matrix shares; /* [sequence · head · key][query] */
    } layers[VG_MAX_LAYERS];

    vg_matrix narrow_gradient, hidden_gradient, share_gradient, offset_gradient;
} vg_pass;

vg_pass vg_pass_new(vg_arena *arena, const vg_network *network, const vg_kernels *kernels,
                    const vg_embedding *embedding, int most_sequences);

/* Leaves the logits. */
void vg_pass_forward(vg_pass *pass, const vg_shard *shard);

/* The sum of the cross-entropies, and of -caution · log(1 - chance) for each pitfall. It turns the logits
 * into their gradient, times `weight`. */
double vg_pass_loss(vg_pass *pass, const vg_shard *shard, float caution, float weight);

void vg_pass_backward(vg_pass *pass, const vg_shard *shard);
