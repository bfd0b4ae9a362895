/* Files that a command writes one at a time, and the output of one episode. */
#pragma once

#include "cli/command.h"
#include "engine/observe/trace.h"

#define CLI_FORCE_OPTION(force)                                                                              \
    { "force", NULL, "Replace files that exist", .flag = (force) }

/* Writes the one file that a command makes, in the same way, and says so. */
bool cli_deliver(cli_call *call, const char *path, vg_buffer *contents, bool force);

typedef struct cli_episode_output {
    const char *trace, *actions; /* paths, or NULL */
    const char *preset;
    const char *forfeit; /* as in vg_trace */
    bool is_unwinnable;  /* likewise */
    bool sprites, force;
} cli_episode_output;

#define CLI_TRACE_OPTIONS(output)                                                                            \
    {"trace", "FILE", "Write a line of JSON for each tick; - is standard output", .text = &(output)->trace}, \
        {"sprites", NULL, "List every sprite in each line of the trace", .flag = &(output)->sprites},        \
        {"preset", "paper", "Count a mechanic whenever its rule runs, even to no effect",                    \
         .text = &(output)->preset},                                                                         \
        CLI_FORCE_OPTION(&(output)->force)

/* Plays the replay, which sets its outcome, then writes the files and prints the result. */
bool cli_show_episode(cli_call *call, const vg_level *level, vg_replay *replay,
                      const cli_episode_output *output);
