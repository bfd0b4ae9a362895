#include "generators/style/features.h"

#include "base/json.h"
#include "vgdl/grid_measures.h"

#include <math.h>

const char *const vg_measure_names[VG_MEASURES] = {"rooms",    "branching",     "linearity", "dead_ends",
                                                   "loops",    "size_variance", "tiles",     "entropy",
                                                   "symmetry", "repetition",    "motifs",    "contrast"};

/* The amounts that are scaled to one half. Stored profiles depend on them. */
static const double USUAL_ROOMS = 2.5;  /* in a hundred cells */
static const double USUAL_DEGREE = 2.5; /* edges at a node */
static const double USUAL_LOOPS = 0.6;  /* for each node */
static const double USUAL_SPREAD = 1;   /* the standard deviation of the nodes' sizes, over their mean */
static const double USUAL_RUN = 3;      /* cells in a run, after its first */
static const double USUAL_ENTROPY = 1;  /* in bits */

static void measure_structure(const vg_regions *regions, int area, double *values) {
    double nodes = fmax(regions->nodes, 1), mean_size = fmax(regions->size_sum / nodes, 1);
    double variance = fmax(regions->size_squares / nodes - mean_size * mean_size, 0);
    values[VG_ROOMS] = vg_scaled(100.0 * regions->rooms / area, USUAL_ROOMS);
    values[VG_BRANCHING] = vg_scaled(2 * regions->edges / nodes, USUAL_DEGREE);
    values[VG_LINEARITY] = regions->longest_path / nodes;
    values[VG_DEAD_ENDS] = regions->dead_ends / nodes;
    values[VG_LOOPS] = vg_scaled(regions->loops / nodes, USUAL_LOOPS);
    values[VG_SIZE_VARIANCE] = vg_scaled(sqrt(variance) / mean_size, USUAL_SPREAD);
}

static void measure_palette(const double *shares, double *values) {
    double entropy = 0, squares = 0;
    for (int category = 0; category < VG_CATEGORIES; category++) {
        entropy -= shares[category] > 0 ? shares[category] * log2(shares[category]) : 0;
        squares += shares[category] * shares[category];
    }
    values[VG_ENTROPY] = vg_scaled(entropy, USUAL_ENTROPY);
    values[VG_CONTRAST] = (squares * VG_CATEGORIES - 1) / (VG_CATEGORIES - 1);
}

typedef struct cell_counts {
    int categories[VG_CATEGORIES];
    int runs;                                  /* of one category, along the rows and down the columns */
    int inner, mirrored_across, mirrored_down; /* cells that are not empty */
} cell_counts;

/* Seen from above, the outer ring is nearly always a wall, and so is left out of the symmetry. */
static cell_counts count_cells(const vg_tileset *tileset, const vg_grid *grid) {
    const uint8_t *category_of = tileset->categories;
    int width = grid->width, height = grid->height, margin = !tileset->legend->has_gravity;
    cell_counts count = {0};
    for (int y = 0; y < height; y++) {
        const uint8_t *row = &grid->tiles[y * width], *opposite = &grid->tiles[(height - 1 - y) * width];
        for (int x = 0; x < width; x++) {
            int category = category_of[row[x]];
            count.categories[category]++;
            count.runs += x == 0 || category_of[row[x - 1]] != category;
            count.runs += y == 0 || category_of[row[x - width]] != category;
            if (category == VG_CATEGORY_EMPTY || x < margin || y < margin || x >= width - margin ||
                y >= height - margin)
                continue;
            count.inner++;
            count.mirrored_across += category_of[row[width - 1 - x]] == category;
            count.mirrored_down += category_of[opposite[x]] == category;
        }
    }
    return count;
}

vg_features vg_features_of(const vg_tileset *tileset, const vg_grid *grid) {
    vg_features features = {.regions = vg_regions_of(tileset, grid)};
    double *values = features.values;
    cell_counts count = count_cells(tileset, grid);
    for (int category = 0; category < VG_CATEGORIES; category++)
        features.shares[category] = (double)count.categories[category] / vg_grid_area(grid);
    measure_structure(&features.regions, vg_grid_area(grid), values);
    measure_palette(features.shares, values);
    values[VG_SYMMETRY] = count.inner ? fmax(count.mirrored_across, count.mirrored_down) / count.inner : 1;
    values[VG_REPETITION] = vg_scaled(2.0 * vg_grid_area(grid) / count.runs - 1, USUAL_RUN);
    values[VG_TILE_MIX] = values[VG_MOTIFS] = NAN;
    return features;
}

static void write_numbers(vg_buffer *out, const char *key, const char *const *names, const double *numbers,
                          int count) {
    VG_JSON_OBJECT(out, key)
        for (int i = 0; i < count; i++)
            if (!isnan(numbers[i]))
                vg_json_real(out, names[i], numbers[i]);
}

void vg_json_features(vg_buffer *out, const double values[VG_MEASURES], const double shares[VG_CATEGORIES]) {
    write_numbers(out, "measures", vg_measure_names, values, VG_MEASURES);
    if (shares)
        write_numbers(out, "shares", vg_category_names, shares, VG_CATEGORIES);
}
