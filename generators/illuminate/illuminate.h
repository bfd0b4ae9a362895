/* The generator `illuminate`: a level for each combination of mechanics, by the search of generators/elites/.
 */
#pragma once

#include "generators/elites/illumination.h"
#include "generators/judge/options.h"
#include "generators/run/dataset.h"
#include "generators/run/driver.h"

/* As `vgdlab illuminate --help` describes them. A number that is left out suits the preset and the game. */
typedef struct vg_illuminate_options {
    const vg_game *game;
    vg_judge_options judge;
    const char *preset;
    int size[2], iterations, ideal_time, batch, plays;
    double fresh, tile_weight;
    double entropy; /* or VG_AUTO for the least */
    bool bare, history;
} vg_illuminate_options;

vg_illuminate_options vg_default_illuminate_options(const vg_game *game);

typedef struct vg_illuminator {
    vg_illuminate_options options;
    vg_palette palette;
    vg_illumination search; /* its map has the results */
    vg_dataset history;
    int iterations;
    double most_simulated; /* ticks, after which it ends whatever the iterations */
} vg_illuminator;

extern const vg_generator vg_illuminate_generator;

/* Writes the elites, from the fewest mechanics to the most and those that need no player last, and the
 * summary. */
bool vg_illumination_write(const vg_illumination *search, vg_run_writer *writer, bool complete,
                           vg_errors *errors);

/* A search on the ranks of a cluster. Each rank keeps a copy of it, and enters every batch in the same order,
 * so only the new levels travel. The judges' pool must be the one given to vg_cluster_begin. */

/* Brings the followers' searches, which have just started, to where the leader's stands. */
bool vg_illumination_share(vg_illumination *search, vg_cluster *cluster, vg_errors *errors);

/* Runs one iteration, on all ranks together. */
bool vg_illumination_step_across(vg_illumination *search, vg_judge_pool *judges, vg_cluster *cluster,
                                 vg_errors *errors);
