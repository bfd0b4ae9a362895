/* A run folder of map sketches, as `sketch` and `sample` leave it: maps.txt, and its measures in the summary.
 */
#ifndef VG_CLI_MAPS_H
#define VG_CLI_MAPS_H

#include "cli/generating.h"
#include "generators/sketch/statistics.h"

enum {
    CLI_DEFAULT_ROUNDS = 20
};

#define CLI_ROUNDS_OPTION(rounds)                                                                            \
    {                                                                                                        \
        "rounds", "N", "Subsets for uniformity and similarity (default 20; the paper has 1000)",             \
            .integer = (rounds), .least = 1, .most = 100000, .is_kept = true                                 \
    }

typedef struct cli_maps {
    const vg_sketches *maps;
    const vg_sketches *data; /* that a model learnt them from, or NULL */
    int64_t generated, feasible;
    bool is_complete;
    double seconds; /* that making them took */
} cli_maps;

/* Measures the maps, finishes the folder and tells the user. */
bool cli_deliver_maps(cli_call *call, const cli_folder_options *folder, vg_run_writer *writer,
                      const cli_maps *made, const vg_map_statistics_plan *plan);

#endif
