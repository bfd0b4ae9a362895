/* A data set: levels of one game and size, each with the win that the judge accepted. In a run folder it is
 * the file dataset.tsv, which docs/sketches.md describes. */
#pragma once

#include "base/table.h"
#include "generators/judge/judge.h"
#include "generators/run/run_folder.h"

#define VG_DATASET_FILE "dataset.tsv"

enum {
    VG_DATASET_FORMAT = 1,
    VG_MAX_DATASET_SIZE = 1 << 30 /* bytes of the file */
};

typedef struct vg_dataset_level {
    vg_set mechanics; /* that the win triggers */
    int64_t seed, score;
    int ticks;
    const uint8_t *tiles;   /* [height][width], as in a vg_grid */
    const uint8_t *actions; /* [ticks] */
} vg_dataset_level;

/* Starts as {.game, .width, .height}. No two levels have both the same tiles and the same mechanics. */
typedef struct vg_dataset {
    const vg_game *game;
    int width, height;
    size_t limit; /* it takes no more than this many, unless this is 0 */
    vg_dataset_level *levels;
    size_t count, capacity;
    vg_table known;
    vg_arena arena;
} vg_dataset;

void vg_dataset_free(vg_dataset *set);

/* Copies a level and its win, unless the set has that level with those mechanics. False if memory ran out. */
bool vg_dataset_add(vg_dataset *set, const uint8_t *tiles, const vg_replay *win, vg_set mechanics);

/* The hash by which a set knows a level. */
uint64_t vg_dataset_key(const vg_dataset *set, const uint8_t *tiles, vg_set mechanics);

void vg_dataset_level_replay(const vg_dataset_level *level, vg_replay *win);

/* Adds a file's levels to a set that has its game. A set of size 0 by 0 takes the file's size; any other must
 * agree with it. */
bool vg_dataset_read(vg_dataset *set, const char *path, vg_errors *errors);

/* The set as the file of a run folder. Loading takes no more than `most` levels. */
bool vg_dataset_save(const vg_dataset *set, vg_run_writer *writer, vg_errors *errors);
bool vg_dataset_load(vg_dataset *set, const vg_run_writer *writer, size_t most, vg_errors *errors);

typedef struct vg_combination {
    vg_set mechanics;
    size_t count, first; /* of the levels that have just these */
} vg_combination;

/* Starts as {0}. */
typedef struct vg_combinations {
    vg_combination *items;
    size_t count, capacity;
} vg_combinations;

/* Lists those of a set, from the commonest. False if memory ran out. */
bool vg_dataset_combinations(const vg_dataset *set, vg_combinations *list);
void vg_combinations_free(vg_combinations *list);
