/* The options that say how long an agent may think. */
#pragma once

#include "agents/agent.h"
#include "cli/command.h"

/* Starts as {0}. */
typedef struct cli_budget {
    int ticks;
    double milliseconds;
} cli_budget;

// clang-format off
#define CLI_BUDGET_OPTIONS(given) \
    {"budget", "TICKS", "Simulated ticks for each move, so that a run repeats (default 5000)", \
     .integer = &(given)->ticks, .least = 1, .most = 1e9}, \
    {"ms", "N", "Milliseconds of processor time for each move, in place of --budget", \
     .real = &(given)->milliseconds, .least = 0.001, .most = 1e6}
// clang-format on

static inline bool cli_read_budget(cli_call *call, cli_budget given, vg_budget *budget) {
    *budget = (vg_budget){given.ticks, given.milliseconds};
    return given.ticks == 0 || given.milliseconds == 0 ||
           vg_refuse(call->errors, "give --budget or --ms, not both");
}
