/* An analysis as JSON. docs/analyze.md lists the fields. */
#pragma once

#include "generators/analysis/analysis.h"

/* Adds its fields to an object that is open. */
void vg_json_analysis(vg_buffer *out, const vg_level *level, const vg_analysis *analysis);

/* Adds an object that says "proved" or "searched" for each of some mechanics. */
void vg_json_claims(vg_buffer *out, const char *key, const vg_game *game, vg_set claimed, vg_set proved);

/* Adds "challenge", to a tenth of a bit, and "challenge_method". */
void vg_json_challenge(vg_buffer *out, double challenge, vg_challenge_method method);
