/* What `analyze` and `check RUN` share: their limits, and waiting for a job on each level in a terminal. */
#pragma once

#include "cli/command.h"
#include "cli/progress.h"
#include "generators/run/level_jobs.h"

/* Starts as {0}, which stands for the defaults. */
typedef struct cli_limits {
    double budget;
    int megabytes;
} cli_limits;

// clang-format off
#define CLI_LIMIT_OPTIONS(limits) \
    {"budget", "WORK", "The most work for a level, in ticks of a small one (default 2e8)", \
     .real = &(limits).budget, .least = 1, .most = 1e15}, \
    {"memory", "MB", "The most memory for a level, and so for a thread (default 1700)", \
     .integer = &(limits).megabytes, .least = 16, .most = 1 << 20}
// clang-format on

/* The context of the jobs' callbacks. Starts as {call}. */
typedef struct cli_watch {
    cli_call *call;
    cli_progress bar;
    const atomic_bool *stop;
    vg_buffer json; /* the items of the list "levels" */
    int levels, failures;
    bool cannot_print;
} cli_watch;

/* With a progress bar, and Ctrl-C. */
vg_job_options cli_watch_jobs(cli_watch *watch);

/* Prints a level's lines in place of the bar, and frees them. */
void cli_watch_print(cli_watch *watch, vg_buffer *lines);
