/* What `sketch` and `sample` share for map sketches. */
#pragma once

#include "cli/generating.h"
#include "generators/maps/results.h"

#define CLI_ROUNDS_OPTION(rounds)                                                                            \
    {                                                                                                        \
        "rounds", "N", "Subsets for uniformity and similarity (default 20; the paper has 1000)",             \
            .integer = (rounds), .least = 1, .most = VG_MAX_ROUNDS                                           \
    }

/* As a cli_describe_run does. */
void cli_describe_maps(cli_call *call, const vg_driver *driver, const vg_map_results *results,
                       vg_buffer *out);
