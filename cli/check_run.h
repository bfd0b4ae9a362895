/* `check RUN`: prints which levels of a run are broken, and why. */
#pragma once

#include "cli/watching.h"

/* `game` and `mechanics` may be NULL. False if a level is broken. */
bool cli_check_run(cli_call *call, const char *game, const char *mechanics, cli_limits limits);
