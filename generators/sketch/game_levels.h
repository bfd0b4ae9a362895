/* FI-CPA for the levels of a game. The judge says what is feasible, and the features come from its verdict:
 * whether the win triggers each mechanic, and a few measures of the play and the level. A batch is bred in
 * parallel from the archives as they stood and entered in order, so the threads change nothing. */
#ifndef VG_GENERATORS_SKETCH_GAME_LEVELS_H
#define VG_GENERATORS_SKETCH_GAME_LEVELS_H

#include "generators/game/palette.h"
#include "generators/judge/judge_pool.h"
#include "generators/run/dataset.h"
#include "generators/sketch/archives.h"

enum {
    VG_GAME_LEVELS_BATCH = 100
};

typedef struct vg_game_levels {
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
} vg_game_levels;

/* Free the harvest whether or not this succeeds. */
bool vg_game_levels_start(vg_game_levels *harvest, vg_errors *errors);
void vg_game_levels_free(vg_game_levels *harvest);

/* Breeds and judges one batch. */
bool vg_game_levels_step(vg_game_levels *harvest, vg_judge_pool *panel, vg_errors *errors);

/* Whether it has what is wanted, or so few levels pass that it is no use going on. */
bool vg_game_levels_is_over(const vg_game_levels *harvest);

/* Adds the fields "count", "generated", "feasible" and "simulated". */
void vg_json_game_levels(vg_buffer *out, const vg_game_levels *harvest);

/* Finishes the run folder, with a level for each of the commonest combinations of mechanics. */
bool vg_game_levels_write(const vg_game_levels *harvest, vg_run_writer *writer, vg_errors *errors);

/* The archives and the data set. Loading does nothing unless the run is being resumed. */
bool vg_game_levels_save(const vg_game_levels *harvest, vg_run_writer *writer, vg_errors *errors);
bool vg_game_levels_load(vg_game_levels *harvest, const vg_run_writer *writer, vg_errors *errors);

#endif
