/* The manual page and the shells' completion. Both come from the commands' own tables of options, so neither
 * can fall behind. `commands` ends in NULL, and each function gives the status to exit with. */
#pragma once

#include "cli/command.h"

int cli_print_manual(const cli_command *const *commands);

/* Prints what the last of a command line's words could become, one a line. The status is 1 if the name of a
 * file would do as well. */
int cli_print_completions(const cli_command *const *commands, int count, char **words);
