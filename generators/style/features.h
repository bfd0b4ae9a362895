/* The structural and visual measures of a level, each from 0 to 1; docs/style.md defines them. None grows
 * with the level's size. A share is taken as it is, and an amount x without an upper bound becomes x^2 / (x^2
 * + h^2), where h is an amount that is usual in real levels: the curve is steep where those differ. */
#pragma once

#include "base/table.h"
#include "generators/style/tileset.h"

/* Sums over the screens. */
typedef struct vg_regions {
    int rooms, nodes, edges;
    int dead_ends;                 /* nodes with at most one edge */
    int loops;                     /* edges - nodes + connected parts */
    int longest_path;              /* in nodes: the longest simple path that a bounded search finds */
    double size_sum, size_squares; /* of the nodes, in cells */
} vg_regions;

vg_regions vg_regions_of(const vg_tileset *tileset, const vg_grid *grid);

typedef struct vg_motifs {
    uint8_t symbols[VG_TILE_COUNT]; /* tiles with the same symbol count as the same */
    vg_table numbers;               /* of the known motifs, from 1 */
    int *counts;                    /* in the examples, by number less one */
    size_t capacity;
    int64_t total;
} vg_motifs;

/* Tiles count by category, but with `by_tile` the parts of a pipe differ, and so do a ladder and a rope. */
vg_motifs vg_motifs_start(const vg_tileset *tileset, bool by_tile);
void vg_motifs_free(vg_motifs *motifs);

/* False if memory ran out. */
bool vg_motifs_learn(vg_motifs *motifs, const vg_grid *grid);

/* The share of a level's motifs that are known, leaving out those that it uses far more than the examples do.
 */
double vg_motifs_share(const vg_motifs *motifs, const vg_grid *grid);

typedef enum vg_measure {
    VG_ROOMS,
    VG_BRANCHING,
    VG_LINEARITY,
    VG_DEAD_ENDS,
    VG_LOOPS,
    VG_SIZE_VARIANCE,

    VG_TILE_MIX, /* how near the shares of the categories are to a profile's */
    VG_ENTROPY,
    VG_SYMMETRY,
    VG_REPETITION,
    VG_MOTIFS, /* how many of the level's motifs a profile's examples have */
    VG_CONTRAST,
    VG_MEASURES,

    VG_FIRST_VISUAL = VG_TILE_MIX
} vg_measure;

extern const char *const vg_measure_names[VG_MEASURES];

static inline double vg_scaled(double amount, double usual) {
    return amount * amount / (amount * amount + usual * usual);
}

typedef struct vg_features {
    double values[VG_MEASURES]; /* NAN for the two that need a profile, until one has filled them in */
    double shares[VG_CATEGORIES];
    vg_regions regions;
} vg_features;

vg_features vg_features_of(const vg_tileset *tileset, const vg_grid *grid);

/* Adds "measures", with those that are numbers, and "shares" unless that is NULL. */
void vg_json_features(vg_buffer *out, const double values[VG_MEASURES], const double shares[VG_CATEGORIES]);
