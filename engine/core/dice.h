/* The game's random generator. It gives the sequences that java.util.Random specifies, so a seed plays here
 * as it does in GVGAI, provided that every draw is made in the same order, even those whose outcome is
 * certain. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct vg_dice {
    uint64_t state; /* only the low 48 bits count */
    bool mattered;  /* some draw had more than one possible outcome */
} vg_dice;

#define VG_DICE_MULTIPLIER UINT64_C(0x5DEECE66D)

static inline void vg_dice_seed(vg_dice *dice, int64_t seed) {
    dice->state = (uint64_t)seed ^ VG_DICE_MULTIPLIER;
}

static inline uint32_t vg_dice_bits(vg_dice *dice, int bits) {
    dice->state = dice->state * VG_DICE_MULTIPLIER + 11;
    return (uint32_t)(dice->state << 16 >> (64 - bits));
}

/* Passes over some draws, by doubling: two steps of the generator are one step of another like it. */
static inline void vg_dice_skip(vg_dice *dice, int draws) {
    for (uint64_t times = VG_DICE_MULTIPLIER, plus = 11; draws;
         draws >>= 1, plus *= times + 1, times *= times)
        if (draws & 1)
            dice->state = dice->state * times + plus;
}

/* In [0, bound). */
static inline int vg_dice_below(vg_dice *dice, int bound) {
    uint32_t range = (uint32_t)bound, draw = vg_dice_bits(dice, 31);
    dice->mattered |= bound > 1;
    if ((range & (range - 1)) == 0)
        return (int)((uint64_t)range * draw >> 31);
    while (draw - draw % range + range - 1 >
           INT32_MAX) /* the last, incomplete run of values would add bias */
        draw = vg_dice_bits(dice, 31);
    return (int)(draw % range);
}

/* In [0, 1). */
static inline double vg_dice_unit(vg_dice *dice) {
    int64_t high = vg_dice_bits(dice, 26);
    return (double)((high << 27) + vg_dice_bits(dice, 27)) * 0x1p-53;
}

static inline bool vg_is_uncertain(double probability) {
    return (probability > 0) & (probability < 1);
}

static inline bool vg_dice_chance(vg_dice *dice, double probability) {
    dice->mattered |= vg_is_uncertain(probability);
    return vg_dice_unit(dice) < probability;
}

/* The same from a float's 24 bits, which is how spawners draw. */
static inline bool vg_dice_coarse_chance(vg_dice *dice, double probability) {
    dice->mattered |= vg_is_uncertain(probability);
    return vg_dice_bits(dice, 24) * 0x1p-24 < probability;
}
