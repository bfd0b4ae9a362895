/* All the kernels, for a file that has defined LANES. cmake/dnnl.cmake gives each such file its flags. */
#pragma once

#include "generators/model/kernels/attention.h"
#include "generators/model/kernels/columns.h"
#include "generators/model/kernels/products.h"

#include <string.h>

static void add(float *restrict sums, const float *restrict terms, size_t count) {
    for (size_t i = 0; i < count; i++)
        sums[i] += terms[i];
}

static void adam(const vg_adam *step, const float *restrict gradients, float *restrict momenta,
                 float *restrict variances, float *restrict weights, size_t count) {
    const vg_adam a = *step;
    for (size_t i = 0; i < count; i++) {
        float derivative =
            gradients[i] + 1e-15f; /* keeps an idle weight's moments from becoming slow denormals */
        momenta[i] += (1 - a.momentum_decay) * (derivative - momenta[i]);
        variances[i] += (1 - a.variance_decay) * (derivative * derivative - variances[i]);
        weights[i] =
            a.shrink * weights[i] - a.rate * momenta[i] / (sqrtf(a.variance_scale * variances[i]) + 1e-8f);
    }
}

static void narrow(vg_matrix in, uint16_t *restrict out, int rows, int columns) {
    for (int row = 0; row < rows; row++, out += columns) {
        const float *restrict from = vg_matrix_from(in, row, 0).at;
        for (int column = 0; column < columns; column++) {
            uint32_t word;
            memcpy(&word, from + column, sizeof word);
            out[column] = (uint16_t)((word + 0x8000) >> 16);
        }
    }
}

// clang-format off
#define KERNEL_SET(name) \
    {name, multiply, dot, finish, narrow, normalize, normalize_back, softmax, sum_rows, attend, attend_back, \
     attend_last, add, adam}
// clang-format on
