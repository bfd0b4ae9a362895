#include "generators/maps/features.h"

#include "generators/maps/bitboard.h"

#include <stdlib.h>

enum {
    LONGEST_PATH = VG_SKETCH_CELLS - 1,
    MOST_ISLANDS = VG_SKETCH_CELLS / 2,
    SAFE_PERCENT = 35 /* a cell belongs to a base if its safety is above this */
};

const char *vg_sketch_feature_name(vg_sketch_feature feature) {
    static const char *const NAMES[VG_SKETCH_FEATURES] = {
        "floor_ratio",       "wall_ratio",        "resource_ratio",        "horizontal_symmetry",
        "vertical_symmetry", "diagonal_symmetry", "antidiagonal_symmetry", "wall_islands",
        "diameter",          "base_distance",     "resource_safety",       "resource_balance",
        "base_safety",       "base_balance",      "exploration",           "exploration_balance"};
    return NAMES[feature];
}

/* ---- Tiles ---- */

/* Each reflection is three swaps: of single cells, of blocks of two, and of blocks of four. */
static uint64_t reflect(uint64_t cells, vg_sketch_feature symmetry) {
    static const struct {
        int shift;
        uint64_t masks[3];
    } MIRRORS[] = {
        {1, {0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F}},
        {8, {0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF}},
        {7, {0x00AA00AA00AA00AA, 0x0000CCCC0000CCCC, 0x00000000F0F0F0F0}},
        {9, {0x0055005500550055, 0x0000333300003333, 0x000000000F0F0F0F}},
    };
    size_t mirror = symmetry - VG_SKETCH_HORIZONTAL_SYMMETRY;
    for (int i = 0; i < 3; i++)
        cells = vg_board_swap(cells, MIRRORS[mirror].masks[i], MIRRORS[mirror].shift << i);
    return cells;
}

static int count_islands(uint64_t walls) {
    int count = 0;
    for (; walls; count++)
        walls ^= vg_board_flood(vg_board_first(walls), walls);
    return count;
}

/* The steps that the longest of some floods takes. They run side by side, in vector registers. */
enum {
    FLOODS = 8
};
static int longest_flood(const uint64_t from[FLOODS], uint64_t open) {
    uint64_t floods[FLOODS];
    for (int i = 0; i < FLOODS; i++)
        floods[i] = from[i];
    for (int steps = 0;; steps++) {
        uint64_t gained = 0;
        for (int i = 0; i < FLOODS; i++) {
            uint64_t grown = VG_BOARD_GROW(floods[i]) & open;
            gained |= grown ^ floods[i];
            floods[i] = grown;
        }
        if (!gained)
            return steps;
    }
}

static int diameter(uint64_t open) {
    int longest = 0;
    for (uint64_t left = open; left;) {
        uint64_t from[FLOODS];
        for (int i = 0; i < FLOODS; i++, left &= left - 1)
            from[i] = vg_board_first(left);
        int steps = longest_flood(from, open);
        longest = steps > longest ? steps : longest;
    }
    return longest;
}

static double measure_tiles(vg_sketch map, vg_sketch_feature feature) {
    uint64_t walls = vg_sketch_cells(map, VG_SKETCH_WALL);
    if (feature == VG_SKETCH_DIAMETER)
        return diameter(~walls) / (double)LONGEST_PATH;
    if (feature == VG_SKETCH_WALL_ISLANDS)
        return count_islands(walls) / (double)MOST_ISLANDS;
    uint64_t counted = feature <= VG_SKETCH_RESOURCE_RATIO ? vg_sketch_cells(map, (vg_sketch_tile)feature)
                                                           : ~(map.low ^ reflect(map.low, feature)) &
                                                                 ~(map.high ^ reflect(map.high, feature));
    return vg_board_count(counted) / (double)VG_SKETCH_CELLS;
}

/* ---- The contest between the bases ---- */

/* The cells within each distance of a base. The last has all that can be reached. */
typedef struct reach {
    uint64_t within[VG_SKETCH_CELLS + 1];
    int farthest;
} reach;

static void range(reach *from, uint64_t base, uint64_t open) {
    int steps = 0;
    from->within[0] = base;
    while ((from->within[steps + 1] = VG_BOARD_GROW(from->within[steps]) & open) != from->within[steps])
        steps++;
    from->farthest = steps;
}

static uint64_t within(const reach *from, int steps) {
    return from->within[steps < from->farthest ? steps : from->farthest];
}

static int distance(const reach *from, uint64_t cell) {
    int steps = 0;
    for (int i = 0; i < from->farthest; i++)
        steps += !(from->within[i] & cell);
    return steps;
}

/* Safety is (far - near) / (far + near), so each near distance has a far one that a safe cell exceeds. */
static int count_safe_cells(const reach *own, const reach *rival) {
    uint64_t safe = 0;
    for (int near = 0; near <= own->farthest; near++)
        safe |= own->within[near] & ~within(rival, near * (100 + SAFE_PERCENT) / (100 - SAFE_PERCENT));
    return vg_board_count(safe);
}

static double resource_safety(const reach bases[2], uint64_t resources) {
    double sum = 0;
    for (uint64_t left = resources; left; left &= left - 1) {
        int a = distance(&bases[0], vg_board_first(left)), b = distance(&bases[1], vg_board_first(left));
        sum += abs(a - b) / (double)(a + b);
    }
    return sum / vg_board_count(resources);
}

static double balance(int a, int b) {
    return a < b ? a / (double)b : b / (double)a;
}

/* Sets the features from the bases' distance on. */
static void measure_contest(vg_sketch map, double values[VG_SKETCH_FEATURES]) {
    uint64_t open = ~vg_sketch_cells(map, VG_SKETCH_WALL), both = vg_sketch_cells(map, VG_SKETCH_BASE);
    uint64_t first = vg_board_first(both), second = both ^ first;
    reach bases[2];
    range(&bases[0], first, open);
    range(&bases[1], second, open);
    int apart = distance(&bases[0], second), safe[2], explored[2];
    for (int i = 0; i < 2; i++) {
        safe[i] = count_safe_cells(&bases[i], &bases[!i]);
        explored[i] = vg_board_count(within(&bases[i], apart));
    }
    double passable = vg_board_count(open);
    values[VG_SKETCH_BASE_DISTANCE] = apart / (double)LONGEST_PATH;
    values[VG_SKETCH_RESOURCE_SAFETY] = resource_safety(bases, vg_sketch_cells(map, VG_SKETCH_RESOURCE));
    values[VG_SKETCH_RESOURCE_BALANCE] = 1 - values[VG_SKETCH_RESOURCE_SAFETY];
    values[VG_SKETCH_BASE_SAFETY] = (safe[0] + safe[1]) / passable;
    values[VG_SKETCH_BASE_BALANCE] = balance(safe[0], safe[1]);
    values[VG_SKETCH_EXPLORATION] = (explored[0] + explored[1]) / (2 * passable);
    values[VG_SKETCH_EXPLORATION_BALANCE] = balance(explored[0], explored[1]);
}

double vg_sketch_measure(vg_sketch map, vg_sketch_feature feature) {
    if (feature < VG_SKETCH_BASE_DISTANCE)
        return measure_tiles(map, feature);
    double values[VG_SKETCH_FEATURES];
    measure_contest(map, values);
    return values[feature];
}

void vg_sketch_measure_all(vg_sketch map, double values[VG_SKETCH_FEATURES]) {
    for (vg_sketch_feature feature = 0; feature < VG_SKETCH_BASE_DISTANCE; feature++)
        values[feature] = measure_tiles(map, feature);
    measure_contest(map, values);
}
