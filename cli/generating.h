/* What the generators' commands share: their flags, and running a generator in a terminal. */
#pragma once

#include "cli/inputs.h"
#include "generators/judge/options.h"
#include "generators/maps/results.h"

/* ---- The run ---- */

// clang-format off
#define CLI_FOLDER_OPTIONS(options) \
    {"out", "DIR", "The run folder to write", .text = &(options).out}, \
    {"force", NULL, "Replace the run that is in the folder", .flag = &(options).force}, \
    {"resume", NULL, "Continue the run that is in the folder", .flag = &(options).resume}
// clang-format on

bool cli_check_folder_options(cli_call *call, const vg_run_options *options);

/* Adds what a command prints about its results: text, or with --json further fields of the open object. */
typedef void cli_describe_run(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out);

/* Runs a generator with a progress bar, Ctrl-C and a report, prints the results, and frees what `self` holds.
 * `options` has what CLI_FOLDER_OPTIONS read. */
bool cli_generate(cli_call *call, const vg_run_options *options, const vg_generator *generator, void *self,
                  cli_describe_run *describe);

/* Adds the fields "out", "report", "summary" and "seconds", with which --json starts. */
void cli_json_run(cli_call *call, const vg_driver *driver, vg_buffer *out);

/* ---- The judge and the palette ---- */

// clang-format off
#define CLI_BRIEF_OPTIONS(options) \
    CLI_MECHANICS_OPTION(&(options).mechanics), \
    {"show", "M,...", "The winning play triggers these mechanics", .list = &(options).show}, \
    {"need", "M,...", "It triggers these, and no win is found without them", .list = &(options).need}, \
    {"avoid", "M,...", "It triggers none of these", .list = &(options).avoid}, \
    {"agents", "A,...", "Who plays the levels; the first to win counts", .list = &(options).agents}, \
    {"all-agents", NULL, "Every one of the agents must win", .flag = &(options).all_agents}, \
    {"budget", "TICKS", "What an agent may simulate for each move", .integer = &(options).budget, \
     .least = 1, .most = 1e9}, \
    {"search-budget", "TICKS", "What the solver may simulate for each level", \
     .integer = &(options).search_budget, .least = 1, .most = 2e9}, \
    {"need-budget", "TICKS", "The least to spend on a win without a needed mechanic", \
     .integer = &(options).need_budget, .least = 1, .most = 2e9}, \
    {"opening", "TICKS", "How long a player who does nothing must survive", .integer = &(options).opening, \
     .least = 0, .most = VG_MAX_TICKS}, \
    {"fresh-seeds", "N", "A level with chance must be won on most of N other seeds", \
     .integer = &(options).fresh_seeds, .least = 0, .most = 1000}
#define CLI_JUDGE_OPTIONS(options) \
    CLI_BRIEF_OPTIONS(options), \
    {"floor", "CHAR", "The level character of an empty cell", .text = &(options).floor}, \
    {"border", "CHAR", "The level character round the edge, or 'none'", .text = &(options).border}
// clang-format on

/* ---- Map sketches ---- */

// clang-format off
#define CLI_ROUNDS_OPTION(rounds) \
    {"rounds", "N", "Subsets for uniformity and similarity (default 20; the paper has 1000)", \
     .integer = (rounds), .least = 1, .most = VG_MAX_ROUNDS}
// clang-format on

/* As a cli_describe_run does. */
void cli_describe_maps(cli_call *call, const vg_driver *driver, const vg_map_results *results,
                       vg_buffer *out);
