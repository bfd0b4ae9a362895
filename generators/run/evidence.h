/* An analysed level in a run folder, with the plays that bear the analysis out. render/report/web/evidence.js
 * draws what this writes. */
#pragma once

#include "generators/analysis/findings.h"
#include "generators/run/run_folder.h"

/* As vg_run_add_level, with the best win as the level's play. It adds the analysis's fields, "findings", and
 * in "other_wins" each way and a bypass of each skill that the best win uses but does not need. */
vg_buffer *vg_run_add_analyzed_level(vg_run_writer *writer, const vg_analyzed_level *subject,
                                     vg_errors *errors);
