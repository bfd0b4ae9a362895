/* A run folder's report.html. It is made from the folder alone, so it can be made again at any time. */
#pragma once

#include "generators/run/run_folder.h"
#include "render/art/art.h"

/* Adds the page for a run to `html`, in the form that suits the command that made it. */
bool vg_report_run(const vg_run *run, vg_buffer *html, vg_errors *errors);
/* The same in given art, which must be for the run's game. */
bool vg_report_run_with(const vg_run *run, const vg_art *art, vg_buffer *html, vg_errors *errors);
