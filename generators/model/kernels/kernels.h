/* The transformer's arithmetic. An activation is a matrix with a row for each feature and a column for each
 * token, so a vector register holds one feature of neighbouring tokens. Norms and softmaxes then run down the
 * columns with no sums across a register, and no product needs a packed or transposed copy.
 *
 * One source is compiled for each instruction set. The sets round differently, but each is deterministic. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    VG_BLOCK = 16,    /* columns come in multiples of this */
    VG_HEAD_STEP = 4, /* and the features of a head in multiples of this */
};

static inline int vg_whole_blocks(int columns) {
    return (columns + VG_BLOCK - 1) / VG_BLOCK * VG_BLOCK;
}

typedef struct vg_matrix {
    float *at;
    ptrdiff_t stride; /* from one row to the next */
} vg_matrix;

/* The part of a matrix that starts at a row and a column. */
static inline vg_matrix vg_matrix_from(vg_matrix matrix, int row, int column) {
    return (vg_matrix){matrix.at + row * matrix.stride + column, matrix.stride};
}

/* out = left · right */
typedef struct vg_product {
    int rows, columns, depth;
    const float *left; /* its entry (row, k) is at row * row_step + k * depth_step */
    ptrdiff_t row_step, depth_step;
    vg_matrix right, out;
    const float *bias; /* added to each column, or NULL */
    bool adds;         /* to what `out` holds */
    bool rectifies;    /* negative results become 0 */
    const float *gate; /* laid out like `out`, or NULL: where it is 0, so is the result */
} vg_product;

/* out = left · rightᵀ. The depth is whole blocks; rows and columns are free. */
typedef struct vg_dots {
    int rows, columns, depth;
    vg_matrix left, right, out;
} vg_dots;

/* One head of causal attention. */
typedef struct vg_head {
    int size;                    /* its features */
    int length;                  /* positions: whole blocks, except in attend_last */
    vg_matrix query, key, value; /* [size][length] */
    vg_matrix out;               /* [size][length] */
    vg_matrix shares;            /* [key][query], with a block of zeros after each row */
    /* Added to the score of a key so many places back. The block before it is -infinity: the causal mask. */
    const float *offsets;
} vg_head;

typedef struct vg_adam {
    float rate, momentum_decay, variance_decay;
    float variance_scale; /* the correction for starting at 0; the momentum's is part of `rate` */
    float shrink;         /* weight decay, as a factor */
} vg_adam;

typedef struct vg_kernels {
    const char *name;
    void (*multiply)(const vg_product *product);
    void (*dot)(const vg_dots *dots);
    /* For products that a library makes: the rest of `multiply`, given left · right; and a dense copy in
     * bf16. */
    void (*finish)(const vg_product *product, vg_matrix sums);
    void (*narrow)(vg_matrix in, uint16_t *out, int rows, int columns);

    /* Gives each column a mean of 0 and a variance of 1, and keeps the factor that did so in `scales`. */
    void (*normalize)(vg_matrix in, vg_matrix out, float *scales, int rows, int columns);
    /* Adds to `in_gradient` the gradient that `out_gradient` brings. */
    void (*normalize_back)(vg_matrix out, const float *scales, vg_matrix out_gradient, vg_matrix in_gradient,
                           int rows, int columns);
    void (*softmax)(vg_matrix scores, int rows, int columns);
    void (*sum_rows)(vg_matrix in, float *sums, int rows, int columns);

    void (*attend)(const vg_head *head);
    /* `gradients` has the gradient of each matrix of `head`: `out` is read, `shares` is scratch and the
     * others are written. The offsets' gradient is added to `offset_gradients`, unless that is NULL. */
    void (*attend_back)(const vg_head *head, const vg_head *gradients, float *offset_gradients);
    /* For a block of sequences side by side, the attention of their last position. The query, `out` and
     * `shares` are one block wide; keys and values have a block for each position. */
    void (*attend_last)(const vg_head *head);

    void (*add)(float *sums, const float *terms, size_t count);
    void (*adam)(const vg_adam *step, const float *gradients, float *momenta, float *variances,
                 float *weights, size_t count);
} vg_kernels;

/* The sets that this processor can run, from the fastest at index 0; NULL after the last. */
const vg_kernels *vg_kernels_at(int index);

typedef enum vg_precision {
    VG_F32,
    VG_BF16 /* of the factors; sums and weights stay in f32 */
} vg_precision;

/* The fastest set of kernels, with oneDNN's products. False, and `kernels` is untouched, if this build or
 * this machine lacks the library, or the processor has no instructions for that precision. */
bool vg_onednn_kernels(vg_kernels *kernels, vg_precision precision);
