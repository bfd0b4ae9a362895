/* Layer norm and softmax, which treat each column alone, a block of columns at a time. */
#pragma once

#include "generators/model/kernels/vectors.h"

enum {
    PARTS = VG_BLOCK / LANES
};

/* Over the vectors of a block. */
#define EACH_PART(part) UNROLLED(int part = 0; (part) < PARTS; (part)++) // NOLINT(bugprone-macro-parentheses)
#define PART(block, row, part) AT(block, row, (part)*LANES)

static void normalize(vg_matrix in, vg_matrix out, float *scales, int rows, int columns) {
    for (int column = 0; column < columns; column += VG_BLOCK) {
        vg_matrix x = vg_matrix_from(in, 0, column), y = vg_matrix_from(out, 0, column);
        vec mean[PARTS] = {0}, spread[PARTS] = {0};
        for (int row = 0; row < rows; row++)
            EACH_PART(p)
                mean[p] += PART(x, row, p);
        EACH_PART(p)
            mean[p] /= (float)rows;
        for (int row = 0; row < rows; row++)
            EACH_PART(p)
                spread[p] += (PART(x, row, p) - mean[p]) * (PART(x, row, p) - mean[p]);
        float *scale = scales + column;
        EACH_PART(p)
            *(vec *)(scale + p * LANES) = spread[p] / (float)rows + 1e-5f;
        for (int i = 0; i < VG_BLOCK; i++)
            scale[i] = 1 / sqrtf(scale[i]);
        for (int row = 0; row < rows; row++)
            EACH_PART(p)
                PART(y, row, p) = (PART(x, row, p) - mean[p]) * load(scale + p * LANES);
    }
}

static void normalize_back(vg_matrix out, const float *scales, vg_matrix out_gradient, vg_matrix in_gradient,
                           int rows, int columns) {
    for (int column = 0; column < columns; column += VG_BLOCK) {
        vg_matrix y = vg_matrix_from(out, 0, column), dy = vg_matrix_from(out_gradient, 0, column),
                  dx = vg_matrix_from(in_gradient, 0, column);
        vec mean[PARTS] = {0}, along[PARTS] = {0};
        for (int row = 0; row < rows; row++) {
            EACH_PART(p)
                mean[p] += PART(dy, row, p);
            EACH_PART(p)
                along[p] += PART(dy, row, p) * PART(y, row, p);
        }
        EACH_PART(p)
            mean[p] /= (float)rows;
        EACH_PART(p)
            along[p] /= (float)rows;
        for (int row = 0; row < rows; row++)
            EACH_PART(p)
                PART(dx, row, p) += load(scales + column + p * LANES) *
                                    (PART(dy, row, p) - mean[p] - along[p] * PART(y, row, p));
    }
}

/* `most` has the largest score of each column. */
INLINE void softmax_below(vg_matrix block, int rows, const vec most[PARTS]) {
    vec sum[PARTS] = {0};
    for (int row = 0; row < rows; row++)
        EACH_PART(p)
            sum[p] += PART(block, row, p) = exponential(PART(block, row, p) - most[p]);
    EACH_PART(p)
        sum[p] = 1 / sum[p];
    for (int row = 0; row < rows; row++)
        EACH_PART(p)
            PART(block, row, p) *= sum[p];
}

static void softmax(vg_matrix scores, int rows, int columns) {
    for (int column = 0; column < columns; column += VG_BLOCK) {
        vg_matrix block = vg_matrix_from(scores, 0, column);
        vec most[PARTS];
        EACH_PART(p)
            most[p] = PART(block, 0, p);
        for (int row = 1; row < rows; row++)
            EACH_PART(p)
                most[p] = larger(PART(block, row, p), most[p]);
        softmax_below(block, rows, most);
    }
}

static void sum_rows(vg_matrix in, float *sums, int rows, int columns) {
    for (int row = 0; row < rows; row++) {
        vec parts[4] = {0};
        for (int column = 0; column < columns; column += VG_BLOCK)
            EACH_PART(p)
                parts[p] += AT(in, row, column + p * LANES);
        quad sum = totals(parts);
        sums[row] = (sum[0] + sum[1]) + (sum[2] + sum[3]);
    }
}
