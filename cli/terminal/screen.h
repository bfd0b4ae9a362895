/* A session in the terminal, through ncursesw. */
#ifndef VG_CLI_TERMINAL_SCREEN_H
#define VG_CLI_TERMINAL_SCREEN_H

#include "cli/terminal/session.h"

/* Runs until the player quits. A build without ncursesw fails with the name of the package to install. */
bool cli_screen_run(cli_session *session, vg_errors *errors);

#endif
