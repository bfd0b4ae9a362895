/* Draws sequences from a network, a block of them side by side on each thread, with a cache of keys and
 * values. Sequence i has random stream i of the seed, so it is the same however many are drawn, and on any
 * threads. */
#pragma once

#include "base/pool.h"
#include "generators/model/network.h"

typedef struct vg_sampler vg_sampler;

typedef struct vg_draw {
    uint64_t seed;
    int64_t first; /* the number of the first sequence */
    int count;
    double top_p, temperature;
    const uint8_t *conditions; /* [conditions], for all of them; NULL for zeros */
    uint8_t *tokens;           /* receives [count][length] */
    float *logits;             /* receives [count][length][vocabulary], unless NULL */
} vg_draw;

/* The network must stay as it is. NULL if memory ran out. */
vg_sampler *vg_sampler_new(const vg_network *network, const vg_kernels *kernels, vg_pool *pool,
                           vg_errors *errors);
void vg_sampler_free(vg_sampler *sampler);

void vg_sampler_draw(vg_sampler *sampler, const vg_draw *draw);

/* Picks among the fewest likeliest choices whose chances add up to `top_p`. `unit` is in [0, 1). */
int vg_pick_top_p(const float *chances, int count, float top_p, float unit);
