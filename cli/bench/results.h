/* A benchmark's results in each of the forms that people and scripts read. All are functions of the outcomes,
 * so none depends on the order in which the episodes were played. */
#ifndef VG_CLI_BENCH_RESULTS_H
#define VG_CLI_BENCH_RESULTS_H

#include "agents/bench/standings.h"
#include "cli/bench/sources.h"

typedef struct cli_results {
    const vg_bench *bench;
    const cli_sources *sources;
    vg_standings standings;
    const char *settings; /* a JSON object */
    bool with_actions;    /* each episode has an action file */
} cli_results;

static inline const char *cli_plural(int count) {
    return count == 1 ? "" : "s";
}

static inline double cli_per_episode(const vg_record *record, double sum) {
    return record->episodes ? sum / record->episodes : 0;
}

/* ---- For scripts: data.c ---- */

void cli_results_csv(const cli_results *results, vg_buffer *out);

/* Adds the name of a job's action file, relative to the folder. */
void cli_results_actions_name(vg_buffer *out, const vg_bench *bench, int index);

/* Adds the fields of the summary to an open JSON object. */
void cli_results_json(const cli_results *results, vg_buffer *out);

/* ---- In words: verdict.c ---- */

/* One sentence on who is best, and a few on how far a pair's difference can be trusted. */
void cli_results_verdict(const cli_results *results, vg_buffer *out);
void cli_results_finding(const cli_results *results, const vg_comparison *comparison, vg_buffer *out);

/* The table of agents, the verdict and the main findings, for a terminal. */
void cli_results_text(const cli_results *results, vg_buffer *out);

/* ---- As a page: report.c ---- */

bool cli_results_report(const cli_results *results, vg_buffer *html, vg_errors *errors);

#endif
