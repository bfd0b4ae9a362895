/* The games and levels that a command line names. */
#pragma once

#include "cli/command.h"
#include "generators/run/examples.h"

/* The option of every command that plays a game. */
#define CLI_MECHANICS_OPTION(path)                                                                           \
    { "mechanics", "FILE", "A JSON file that replaces the game's mechanics", .text = (path) }

/* Formatted text that lasts until the command ends. */
#define cli_text(call, ...) vg_arena_format((call)->arena, __VA_ARGS__)

/* The folder of the bundled games, or NULL if it is missing. */
const char *cli_games_folder(cli_call *call);

/* GAME is a file, a folder or a bundled name. `mechanics_path` may be NULL. */
vg_game *cli_load_game(cli_call *call, const char *game, const char *mechanics_path);

/* The path of the level with this number beside the game's file, whether or not it exists. */
const char *cli_level_path(cli_call *call, const vg_game *game, int number);

/* LEVEL is a file, or the number of one beside the game. */
const char *cli_find_level(cli_call *call, const vg_game *game, const char *level);
vg_level *cli_load_level(cli_call *call, const vg_game *game, const char *name);

/* The options that name example levels: LEVEL... with --legend or --game. */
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
