/* For long commands: a progress bar on standard error, and Ctrl-C. On a terminal the bar
 * redraws one line; in a log it adds a line now and then. */
#pragma once

#include "base/errors.h"

#include <stdatomic.h>

typedef struct cli_progress {
    double started, drawn;
    double first_share; /* what a resumed run had done before; negative until the first call */
    bool on_terminal, line_is_open;
} cli_progress;

cli_progress cli_progress_start(void);

/* `share` is from 0 to 1, and the text follows the bar. Call it as often as you like, from one thread at a
 * time. */
VG_PRINTF(3) void cli_progress_show(cli_progress *progress, double share, const char *format, ...);

/* Wipes the bar, so that something else can be printed, and returns the seconds since the start. */
double cli_progress_clear(cli_progress *progress);

/* From now on the first Ctrl-C or SIGTERM only sets the flag that this returns; a second ends the process. */
atomic_bool *cli_catch_interrupts(void);
/* The same flag, without catching anything yet. */
atomic_bool *cli_interrupt_flag(void);
