#include "vgdl/grid_measures.h"

#include <math.h>

int vg_grid_count(const vg_grid *grid, vg_set tiles) {
    int count = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        count += vg_set_has(&tiles, grid->tiles[cell]);
    return count;
}

static double entropy_of(const int *counts, int kinds) {
    double total = 0, entropy = 0;
    for (int kind = 0; kind < kinds; kind++)
        total += counts[kind];
    for (int kind = 0; kind < kinds; kind++)
        if (counts[kind] > 0)
            entropy -= counts[kind] / total * log10(counts[kind] / total);
    return entropy;
}

double vg_grid_entropy(const vg_grid *grid) {
    int counts[VG_TILE_COUNT] = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        counts[grid->tiles[cell]]++;
    return entropy_of(counts, VG_TILE_COUNT);
}

double vg_grid_derivative_entropy(const vg_grid *grid, int margin) {
    int counts[5] = {0}, right = grid->width - 1 - margin, bottom = grid->height - 1 - margin;
    for (int y = margin; y <= bottom; y++)
        for (int x = margin; x <= right; x++) {
            const uint8_t *tile = &grid->tiles[y * grid->width + x];
            counts[(x > margin && tile[-1] != *tile) + (x < right && tile[1] != *tile) +
                   (y > margin && tile[-grid->width] != *tile) +
                   (y < bottom && tile[grid->width] != *tile)]++;
        }
    return entropy_of(counts, VG_LENGTH(counts));
}
