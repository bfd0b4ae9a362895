/* What the generators' commands share: the options for the run folder, the judge and the palette, and the
 * last steps of a run. */
#ifndef VG_CLI_GENERATING_H
#define VG_CLI_GENERATING_H

#include "cli/inputs.h"
#include "generators/game/palette.h"
#include "generators/judge/judge_pool.h"
#include "generators/run/run_folder.h"

/* ---- The run folder ---- */

typedef struct cli_folder_options {
    const char *out;
    bool force, resume;
} cli_folder_options;

// clang-format off
#define CLI_FOLDER_OPTIONS(options) \
    {"out", "DIR", "The run folder to write", .text = &(options).out}, \
    {"force", NULL, "Replace the run that is in the folder", .flag = &(options).force}, \
    {"resume", NULL, "Continue the run that is in the folder", .flag = &(options).resume}
// clang-format on

bool cli_check_folder_options(cli_call *call, const cli_folder_options *options);

/* Takes the folder, and prints the warnings so far. It fills in the plan's folder, mode, command and seed. */
vg_run_writer *cli_begin_run(cli_call *call, const cli_folder_options *options, vg_run_plan plan);

/* Writes report.html, once the summary is there. */
bool cli_write_report(cli_call *call, const cli_folder_options *options, vg_run_writer *writer);

/* Passes on the judges' incident, if they had one, and keeps its level in the folder as incident.txt. False
 * if it was an error of the game's script, which fails the command once its results are written and told. */
bool cli_report_incident(cli_call *call, const cli_folder_options *options, const vg_judge_pool *panel,
                         const vg_game *game, vg_run_writer *writer);

/* Adds the fields "out", "report", "summary" and "seconds" to the object that --json prints. */
void cli_json_run(vg_buffer *out, const cli_folder_options *options, double seconds);

/* ---- The judge and the palette ---- */

/* Starts as {0}. What is not given keeps the generator's own default. */
typedef struct cli_judge_options {
    const char *mechanics, *show, *need, *avoid, *agents, *floor, *border;
    bool all_agents;
    int budget, search_budget, need_budget, opening, fresh_seeds;
} cli_judge_options;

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

/* Each overrules the defaults with what the command line gives, and refuses what cannot be met. */
bool cli_adjust_palette(cli_call *call, const cli_judge_options *options, vg_palette *palette);
bool cli_adjust_brief(cli_call *call, const cli_judge_options *options, vg_brief *brief);

#endif
