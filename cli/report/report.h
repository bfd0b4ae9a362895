/* A run folder's report.html. It is made from the folder alone, so it can be made again at any time. */
#ifndef VG_CLI_REPORT_REPORT_H
#define VG_CLI_REPORT_REPORT_H

#include "cli/art/art.h"
#include "generators/run_folder.h"

/* Adds the page for a run to `html`, in the form that suits the command that made it. */
bool cli_report_run(const vg_run *run, vg_buffer *html, vg_errors *errors);
/* The same in given art, which must be for the run's game. */
bool cli_report_run_with(const vg_run *run, const cli_art *art, vg_buffer *html, vg_errors *errors);

#endif
