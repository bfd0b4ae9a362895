/* Random streams for agents and generators (SplitMix64). A job takes its stream from the run's seed and its
 * own index, so results do not depend on which thread runs it. The game's own generator is in
 * engine/core/dice.h.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct vg_random {
    uint64_t state;
} vg_random;

/* Scrambles a word so that each input bit affects every output bit. */
static inline uint64_t vg_mix(uint64_t word) {
    word = (word ^ word >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    word = (word ^ word >> 27) * UINT64_C(0x94D049BB133111EB);
    return word ^ word >> 31;
}

/* Folds bytes into a hash. */
static inline uint64_t vg_mix_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = vg_mix(hash + ((const unsigned char *)bytes)[i]);
    return hash;
}

static inline uint64_t vg_random_next(vg_random *random) {
    return vg_mix(random->state += UINT64_C(0x9E3779B97F4A7C15));
}

/* The stream numbered `index` of a seed. */
static inline vg_random vg_random_stream(uint64_t seed, uint64_t index) {
    vg_random base = {seed};
    return (vg_random){vg_mix(vg_random_next(&base) + index)};
}

/* In [0, bound). */
static inline int vg_random_below(vg_random *random, int bound) {
    return (int)((vg_random_next(random) >> 32) * (uint64_t)bound >> 32);
}

/* In [0, 1). */
static inline double vg_random_unit(vg_random *random) {
    return (double)(vg_random_next(random) >> 11) * 0x1p-53;
}

/* A seed for a game. GVGAI reads an action file's seed as a 32-bit integer. */
static inline int32_t vg_random_game_seed(vg_random *random) {
    return (int32_t)(vg_random_next(random) >> 33);
}
