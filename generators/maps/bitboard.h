/* A set of cells of an 8 by 8 board in one word: bit 8y + x is the cell in column x and row y. */
#pragma once

#include <stdint.h>

#define VG_NOT_FIRST_COLUMN UINT64_C(0xFEFEFEFEFEFEFEFE)
#define VG_NOT_LAST_COLUMN UINT64_C(0x7F7F7F7F7F7F7F7F)

/* The cells and their four neighbours. A macro, so that it also takes a vector of boards. */
#define VG_BOARD_GROW(cells)                                                                                 \
    ((cells) | (cells) << 8 | (cells) >> 8 | ((cells) << 1 & VG_NOT_FIRST_COLUMN) |                          \
     ((cells) >> 1 & VG_NOT_LAST_COLUMN))

static inline int vg_board_count(uint64_t cells) {
    return __builtin_popcountll(cells);
}

/* The lowest cell alone, or none. */
static inline uint64_t vg_board_first(uint64_t cells) {
    return cells & -cells;
}

/* The cells of `open` that are joined to `from`. */
static inline uint64_t vg_board_flood(uint64_t from, uint64_t open) {
    for (uint64_t before = 0; from != before;) {
        before = from;
        from = VG_BOARD_GROW(from) & open;
    }
    return from;
}

/* Swaps each cell of `mask` with the one `shift` bits above it. */
static inline uint64_t vg_board_swap(uint64_t cells, uint64_t mask, int shift) {
    uint64_t differ = (cells ^ cells >> shift) & mask;
    return cells ^ differ ^ differ << shift;
}
