/* FI-CPA for the levels of a game. The judge says what is feasible, and the features come from its verdict:
 * whether the win triggers each mechanic, and a few measures of the play and the level. A batch is bred in
 * parallel from the archives as they stood and entered in order, so the threads change nothing. */
#ifndef VG_GENERATORS_SKETCH_HARVEST_H
#define VG_GENERATORS_SKETCH_HARVEST_H

#include "generators/palette.h"
#include "generators/panel.h"
#include "generators/sketch/archives.h"
#include "generators/sketch/dataset.h"

enum {
    VG_HARVEST_BATCH = 100
};

typedef struct vg_harvest {
    /* The caller fills these. The data set takes each feasible level. */
    const vg_palette *palette;
    const vg_brief *brief;
    uint64_t seed;
    vg_dataset *set;
    size_t wanted; /* the last batch may bring a few more */

    int64_t generated, feasible, simulated;
    vg_archives archives;
    struct vg_occupant {
        vg_set mechanics;
        uint8_t *tiles; /* NULL while the slot is empty */
    } * occupants;
    struct vg_seedling *batch;
    vg_arena arena;
} vg_harvest;

/* Free the harvest whether or not this succeeds. */
bool vg_harvest_start(vg_harvest *harvest, vg_errors *errors);
void vg_harvest_free(vg_harvest *harvest);

/* Breeds and judges one batch. */
bool vg_harvest_step(vg_harvest *harvest, vg_panel *panel, vg_errors *errors);

/* Whether it has what is wanted, or so few levels pass that it is no use going on. */
bool vg_harvest_is_over(const vg_harvest *harvest);

/* Adds the fields "count", "generated", "feasible" and "simulated". */
void vg_json_harvest(vg_buffer *out, const vg_harvest *harvest);

/* Finishes the run folder, with a level for each of the commonest combinations of mechanics. */
bool vg_harvest_write(const vg_harvest *harvest, vg_run_writer *writer, vg_errors *errors);

/* The archives and the data set. Loading does nothing unless the run is being resumed. */
bool vg_harvest_save(const vg_harvest *harvest, vg_run_writer *writer, vg_errors *errors);
bool vg_harvest_load(vg_harvest *harvest, const vg_run_writer *writer, vg_errors *errors);

#endif
