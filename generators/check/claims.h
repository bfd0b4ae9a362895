/* Tests again what a run's summary says of one level: its plays, its needs and, where it has them, the
 * results of its analysis. A claim fails only on evidence, or if it was a proof, the level or the game has
 * changed, and it cannot be proved again. */
#pragma once

#include "generators/analysis/analysis.h"
#include "generators/run/run_folder.h"

typedef struct vg_claims {
    const vg_run *run;
    const vg_run_level *entry;
    const vg_level *level; /* the entry's file, in the run's game or another */
    bool may_have_changed; /* the level or the game */
    /* Its memory and seed. Without a palette and kinds, only the plays and the needs are tested. */
    const vg_analysis_options *options;
} vg_claims;

/* Starts as {0}. Each buffer has a sentence a line. */
typedef struct vg_claim_results {
    vg_buffer failures;
    vg_buffer notes;     /* what a user should know besides */
    vg_finding winnable; /* VG_NOT_SOUGHT if no claim asks */
    bool is_unsettled;   /* some claim was neither confirmed nor refuted */
    bool lacks_proof;    /* and it was a proof */
} vg_claim_results;

/* False if memory ran out or the game's script failed. Free the results either way. */
bool vg_test_claims(const vg_claims *claims, vg_claim_results *results, vg_effort *effort, vg_errors *errors);
void vg_claim_results_free(vg_claim_results *results);

/* Ends a sentence in one of the results' buffers. A name from a user's file cannot break the line. */
VG_PRINTF(2) void vg_add_sentence(vg_buffer *sentences, const char *format, ...);
