/* The example levels that a command line names: LEVEL... with --legend or --game. A LEVEL is a file, a folder
 * of them or a run folder. A folder's own legend or game serves if neither option is given, and --game alone
 * stands for the levels beside the game. */
#ifndef VG_CLI_EXAMPLES_H
#define VG_CLI_EXAMPLES_H

#include "cli/inputs.h"
#include "generators/corpus/corpus.h"

/* Starts as {0}. */
typedef struct cli_examples {
    const char *legend_path, *game_name;
    vg_game *game; /* NULL for levels with a legend */
    vg_corpus corpus;
} cli_examples;

// clang-format off
#define CLI_EXAMPLE_OPTIONS(examples) \
    {"legend", "FILE", "The tiles' tags, as in the Video Game Level Corpus", .text = &(examples).legend_path}, \
    {"game", "GAME", "The VGDL game that the levels are for", .text = &(examples).game_name}
// clang-format on

/* Loads the legend or the game alone. `mechanics_path` may be NULL. */
bool cli_load_legend(cli_call *call, cli_examples *examples, const char *mechanics_path);

/* Loads that and the levels which the operands name. */
bool cli_load_examples(cli_call *call, cli_examples *examples, const char *mechanics_path);

/* Call it whether or not loading succeeded. */
void cli_examples_free(cli_examples *examples);

#endif
