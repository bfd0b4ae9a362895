/* Every command, in the order of the help. Each is defined in the file of its name. */
#pragma once

#include "cli/command.h"

// clang-format off
#define CLI_COMMANDS(X) \
    X(generate) \
    X(illuminate) \
    X(tutorial) \
    X(analyze) \
    X(solve) \
    X(explore) \
    X(style) \
    X(evolve) \
    X(sketch) \
    X(train) \
    X(sample) \
    X(bench) \
    X(run) \
    X(replay) \
    X(play) \
    X(render) \
    X(new) \
    X(games) \
    X(analyze) X(check) \
    X(mechanics) \
    X(speed)
// clang-format on

#define CLI_DECLARE(name) extern const cli_command cli_##name##_command;
CLI_COMMANDS(CLI_DECLARE)
