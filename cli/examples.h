/* The options that name example levels: LEVEL... with --legend or --game. */
#pragma once

#include "cli/inputs.h"
#include "generators/run/examples.h"

// clang-format off
#define CLI_EXAMPLE_OPTIONS(options) \
    {"legend", "FILE", "The tiles' tags, as in the Video Game Level Corpus", .text = &(options).legend}, \
    {"game", "GAME", "The VGDL game that the levels are for", .text = &(options).game}
// clang-format on

/* Completes the options once the command line is read, and returns them. */
static inline const vg_example_options *cli_example_options(cli_call *call, vg_example_options *options,
                                                            const char *mechanics) {
    options->levels = (const char *const *)call->operands;
    options->level_count = call->operand_count;
    options->mechanics = mechanics;
    options->bundled_games = cli_games_folder(call);
    options->usage = cli_text(call, "vgdlab %s", call->command->example);
    return options;
}
