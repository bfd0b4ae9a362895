/* Many plays of one game, stepped in one call: what both Gymnasium environments are made of.
 *
 * Between calls a play is a snapshot, and only each thread has a whole state. So thousands of plays take
 * little memory, and a scripted game needs one Lua machine for each thread. Each play draws its levels and
 * its games' seeds from a stream of its own, so neither the batch's size nor its threads change it. */
#pragma once

#include "engine/engine.h"

/* The rows of the tables that each call fills in. */
enum {
    VGPY_LEVEL,
    VGPY_SEED,
    VGPY_TICKS,
    VGPY_SCORE
};
enum {
    VGPY_TERMINATED,
    VGPY_TRUNCATED,
    VGPY_WON,
    VGPY_FIRST_MECHANIC
};

/* vgdlab/_native.py has the same struct. What it points to must outlive the batch. */
typedef struct vgpy_plan {
    const vg_level *const *levels;
    int level_count, count, threads;
    int width, height; /* of an observation, in cells */
    int cell;          /* its side in pixels, or 0 for planes */
    int max_ticks;
    vg_tracking tracking;
    bool with_facing;
    bool restarts; /* a step of a play that is over starts the next; otherwise it does nothing */
    double win_reward, loss_reward;
    double *rewards;  /* [play] */
    int64_t *numbers; /* [row][play] */
    bool *flags;      /* [row][play] */
} vgpy_plan;

typedef struct vgpy_batch vgpy_batch;

vgpy_batch *vgpy_batch_new(const vgpy_plan *plan, vg_errors *errors);
void vgpy_batch_free(vgpy_batch *batch);

/* Where a play's stream stands. To seed it, set that. */
uint64_t *vgpy_batch_stream(vgpy_batch *batch, int index);

/* In place of a level's number. */
enum {
    VGPY_ANY_LEVEL = -1,
    VGPY_GO_ON = -2
};

/* Each takes a number for each play, and fills in all the observations. */
bool vgpy_batch_reset(vgpy_batch *batch, const int64_t *levels, uint8_t *observations, vg_errors *errors);
bool vgpy_batch_step(vgpy_batch *batch, const int64_t *actions, uint8_t *observations, vg_errors *errors);

/* A play's actions so far; the tables have its level, its seed and their number. Resuming plays them again.
 */
const uint8_t *vgpy_batch_actions(const vgpy_batch *batch, int index);
bool vgpy_batch_resume(vgpy_batch *batch, int index, const uint8_t *actions, vg_errors *errors);
