/* How well a level fits a style, and that as JSON. */
#pragma once

#include "generators/style/play.h"

typedef struct vg_fit {
    vg_features features;
    /* Adherence: one less the mean distance from the targets; 1 if there are none. */
    double structural, visual;
} vg_fit;

vg_fit vg_fit_of(const vg_style *style, const vg_grid *grid);

/* Adds "structural", "visual", "measures" and "shares" to an object; and "play" and "times" if there are
 * `triggers` of a win and the style has targets for them. */
void vg_json_fit(vg_buffer *out, const vg_style *style, const vg_fit *fit, const vg_trigger_counts *triggers);

/* Adds an object with the style's name, and its targets as "measures", "shares" and "times". */
void vg_json_targets(vg_buffer *out, const char *key, const vg_style *style);
