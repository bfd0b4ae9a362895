/* Vectors of LANES floats, in the extension that GCC and Clang share. */
#pragma once

#include "generators/model/kernels/kernels.h"

#include <math.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))
/* A loop over registers, which must be unrolled for its array to stay in them. */
#define UNROLLED _Pragma("GCC unroll 16") for

typedef float vec __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef int32_t mask __attribute__((vector_size(4 * LANES)));
typedef uint32_t bits __attribute__((vector_size(4 * LANES)));
typedef float quad __attribute__((vector_size(16), aligned(4), may_alias));

/* The vector at a row and a column. */
#define AT(matrix, row, column) (*(vec *)((matrix).at + (row) * (matrix).stride + (column)))

INLINE vec load(const float *at) {
    return *(const vec *)at;
}

/* Keeps a vector in a register. The compiler would otherwise load it again for each use. */
INLINE vec hold(vec values) {
#if LANES > 4
    __asm__("" : "+v"(values));
#endif
    return values;
}

INLINE vec splat(float value) {
    return value - (vec){0};
}

INLINE vec keep(vec values, mask wanted) {
    return (vec)((mask)values & wanted);
}

INLINE vec larger(vec a, vec b) {
    mask first = a > b;
    return (vec)(((mask)a & first) | ((mask)b & ~first));
}

/* e^x for x <= 0, to 3 parts in 10^7. Below e^-30 it gives 0, so that no denormal comes of it. */
INLINE vec exponential(vec x) {
    const float rounder = 0x1.8p23f; /* adding it leaves the nearest integer in the low bits */
    vec rounded = x * 1.44269504f + rounder, r = x - (rounded - rounder) * 0.693147181f;
    vec series =
        1 + r * (0.9999997f + r * (0.4999915f + r * (0.16667636f + r * (0.04189793f + r * 0.00829031f))));
    return keep((vec)((bits)series + ((bits)rounded << 23)), x > -30);
}

/* Within each quad of lanes, the sums of a's two pairs and then of b's. */
INLINE vec add_pairs(vec a, vec b) {
#define PICK(first, at) a[(at) + (first)], a[(at) + (first) + 2], b[(at) + (first)], b[(at) + (first) + 2]
#if LANES == 16
#define PICKS(first) ((vec){PICK(first, 0), PICK(first, 4), PICK(first, 8), PICK(first, 12)})
#elif LANES == 8
#define PICKS(first) ((vec){PICK(first, 0), PICK(first, 4)})
#else
#define PICKS(first) ((vec){PICK(first, 0)})
#endif
    return PICKS(0) + PICKS(1);
}

/* The sum of the lanes of each of four vectors. */
INLINE quad totals(const vec v[4]) {
    union {
        vec whole;
        quad parts[LANES / 4];
    } sums = {add_pairs(add_pairs(v[0], v[1]), add_pairs(v[2], v[3]))};
    UNROLLED(int i = 1; i < LANES / 4; i++)
        sums.parts[0] += sums.parts[i];
    return sums.parts[0];
}
