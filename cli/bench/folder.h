/* A benchmark's folder. It is a run folder with no levels of its own, so --force, --resume and the safety of
 * the user's files work as they do for a generator. Its journal holds every episode that has ended. */
#ifndef VG_CLI_BENCH_FOLDER_H
#define VG_CLI_BENCH_FOLDER_H

#include "cli/bench/results.h"
#include "cli/generating.h"

#include <stdio.h>

/* Starts as {0}. */
typedef struct cli_bench_folder {
    vg_run_writer *writer;
    const char *journal_path;
    FILE *journal;
} cli_bench_folder;

/* Takes the folder, and when resuming fills in the outcomes that it holds. `results` describes `bench`. Close
 * `folder` whether or not this succeeds. */
bool cli_bench_folder_open(cli_bench_folder *folder, cli_call *call, const cli_folder_options *options,
                           vg_bench *bench, const cli_results *results);
void cli_bench_folder_close(cli_bench_folder *folder);

/* Adds a job's outcome to the journal. */
bool cli_bench_folder_note(cli_bench_folder *folder, const vg_bench *bench, int index, vg_errors *errors);

/* Writes all the results, and puts the journal in order. */
bool cli_bench_folder_finish(cli_bench_folder *folder, const cli_results *results, vg_errors *errors);

#endif
