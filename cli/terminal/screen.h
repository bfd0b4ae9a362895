/* A session in the terminal, through ncursesw. */
#pragma once

#include "cli/terminal/session.h"

/* Runs until the player quits. A build without ncursesw fails with the name of the package to install. */
bool cli_screen_run(cli_session *session, vg_errors *errors);
