/* Matrix products, a tile of registers at a time. */
#pragma once

#include "generators/model/kernels/vectors.h"

/* A tile's sums take half of AVX-512's 32 registers, or 12 of the 16 that the other sets have. */
enum {
    ACROSS = LANES == 16 ? 4 : 2, /* vectors in a row of a tile */
    DOWN = LANES == 16 ? 4 : 6,
    SLIM_DOWN = 8, /* rows of a tile that is one vector wide */
    DOT_DOWN = LANES == 16 ? 4 : 3,
    CACHED_FLOATS = 4096, /* half of a first-level cache */
};

INLINE void store(const vg_product *p, int row, int column, vec sum) {
    ptrdiff_t at = row * p->out.stride + column;
    if (p->bias)
        sum += p->bias[row];
    if (p->adds)
        sum += load(p->out.at + at);
    if (p->rectifies)
        sum = keep(sum, sum > 0);
    if (p->gate)
        sum = keep(sum, load(p->gate + at) > 0);
    *(vec *)(p->out.at + at) = sum;
}

INLINE void multiply_tile(const vg_product *p, int row, int column, int height, int width) {
    vec sums[SLIM_DOWN][ACROSS];
    UNROLLED(int r = 0; r < height; r++) {
        UNROLLED(int c = 0; c < width; c++)
            sums[r][c] = (vec){0};
    }
    const float *left = p->left + row * p->row_step, *right = p->right.at + column;
    for (int k = p->depth; k > 0; k--, left += p->depth_step, right += p->right.stride) {
        vec factors[ACROSS];
        UNROLLED(int c = 0; c < width; c++)
            factors[c] = hold(load(right + c * LANES));
        UNROLLED(int r = 0; r < height; r++) {
            UNROLLED(int c = 0; c < width; c++)
                sums[r][c] += left[r * p->row_step] * factors[c];
        }
    }
    UNROLLED(int r = 0; r < height; r++) {
        UNROLLED(int c = 0; c < width; c++)
            store(p, row + r, column + c * LANES, sums[r][c]);
    }
}

INLINE void multiply_band(const vg_product *p, int column, int height, int width) {
    int row = 0;
    /* A tile of two rows would wait on its own sums, so eight rows go as four and four, not six and two. */
    for (; row + height <= p->rows && (height != 6 || p->rows - row != 8); row += height)
        multiply_tile(p, row, column, height, width);
    for (; height > 4 && row + 4 <= p->rows; row += 4)
        multiply_tile(p, row, column, 4, width);
    for (; row < p->rows; row++)
        multiply_tile(p, row, column, 1, width);
}

/* Inlined where the product's options are constants, so that they cost nothing. */
INLINE void multiply_inline(vg_product p) {
    int column = 0;
    for (; column + ACROSS * LANES <= p.columns; column += ACROSS * LANES)
        multiply_band(&p, column, DOWN, ACROSS);
    for (; ACROSS * LANES > VG_BLOCK && column < p.columns; column += LANES)
        multiply_band(&p, column, SLIM_DOWN, 1);
}

static void multiply(const vg_product *product) {
    multiply_inline(*product);
}

static void finish(const vg_product *product, vg_matrix sums) {
    const vg_product p = *product;
    for (int row = 0; row < p.rows; row++)
        for (int column = 0; column < p.columns; column += LANES)
            store(&p, row, column, AT(sums, row, column));
}

INLINE void dot_tile(const vg_dots *d, int row, int column, int height, int width) {
    vec sums[DOT_DOWN][4] = {0};
    for (int k = 0; k < d->depth; k += LANES) {
        UNROLLED(int c = 0; c < width; c++) {
            vec right = hold(AT(d->right, column + c, k));
            UNROLLED(int r = 0; r < height; r++)
                sums[r][c] += AT(d->left, row + r, k) * right;
        }
    }
    UNROLLED(int r = 0; r < height; r++) {
        float *out = vg_matrix_from(d->out, row + r, column).at;
        if (width == 4)
            *(quad *)out = totals(sums[r]);
        else
            *out = totals(sums[r])[0];
    }
}

INLINE void dot_rows(const vg_dots *d, int row, int height, int column, int end) {
    for (; column + 4 <= end; column += 4)
        dot_tile(d, row, column, height, 4);
    for (; column < end; column++)
        dot_tile(d, row, column, height, 1);
}

/* A band of `right` stays in the cache while all of `left` goes by. */
static void dot(const vg_dots *dots) {
    const vg_dots d = *dots;
    int band = 4 * (1 + CACHED_FLOATS / 4 / (d.depth + 1));
    for (int column = 0; column < d.columns; column += band) {
        int end = column + band < d.columns ? column + band : d.columns, row = 0;
        for (; row + DOT_DOWN <= d.rows && d.rows - row != DOT_DOWN + 1; row += DOT_DOWN)
            dot_rows(&d, row, DOT_DOWN, column, end);
        for (; row + 2 <= d.rows; row += 2)
            dot_rows(&d, row, 2, column, end);
        if (row < d.rows)
            dot_rows(&d, row, 1, column, end);
    }
}
