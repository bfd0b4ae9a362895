/* The checkpoint of solve and explore: the visits that are finished, in any order. A resumed run starts from
 * its first wave and recalls them in place of making them. A visit that timed out is made again if the
 * timeout has grown, and so is one that the judge ended if it may now play more. */
#pragma once

#include "generators/sat/targets.h"

/* One that is still {0}, as in a run without a folder, holds nothing and keeps nothing. */
typedef struct vg_visit_checkpoint {
    const vg_targets *targets;
    vg_run_writer *writer;
    vg_visit *earlier; /* from the checkpoint */
    int earlier_count;
    vg_table numbers; /* of those, from 1, by key */
    vg_buffer text;   /* the checkpoint, with its list still open */
    double next_save;
} vg_visit_checkpoint;

/* Close the checkpoint whether or not this succeeds. */
bool vg_visit_checkpoint_open(vg_visit_checkpoint *checkpoint, const vg_targets *targets,
                              vg_run_writer *writer, vg_errors *errors);
void vg_visit_checkpoint_close(vg_visit_checkpoint *checkpoint);

/* Finishes a planned visit if the checkpoint held it. */
void vg_visit_checkpoint_recall(vg_visit_checkpoint *checkpoint, vg_visit *visit);

/* Adding saves now and then. */
bool vg_visit_checkpoint_add(vg_visit_checkpoint *checkpoint, const vg_visit *visit, vg_errors *errors);
bool vg_visit_checkpoint_save(vg_visit_checkpoint *checkpoint, vg_errors *errors);
