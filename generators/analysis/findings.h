/* An analysis in plain words, the same for the terminal and for a report. */
#pragma once

#include "generators/analysis/analysis.h"

/* A level with all that is known of it. */
typedef struct vg_analyzed_level {
    const vg_level *level;
    const vg_analysis_options *options;
    const vg_analysis *analysis;
    bool was_stopped;
} vg_analyzed_level;

/* Adds a few lines for a terminal, each indented under its topic. */
void vg_write_findings(vg_buffer *out, const vg_analyzed_level *subject);

/* Adds the same as "findings", a list of {"topic", "text"}. */
void vg_json_findings(vg_buffer *out, const vg_analyzed_level *subject);

/* Adds "a", "a and b" or "a, b and c". */
void vg_write_mechanic_names(vg_buffer *out, const vg_game *game, vg_set mechanics);
