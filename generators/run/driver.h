/* The one loop that runs every generator. A generator is a table of functions over a struct of its own, whose
 * `options` the caller fills in and whose other fields start as 0:
 *
 *     vg_illuminator self = {.options = vg_default_illuminate_options(game)};
 *     vg_driver driver = {.options = {.out = "runs/zelda", .seed = 1}};
 *     bool done = vg_drive(&driver, &vg_illuminate_generator, &self, errors);
 *     ...read the results from `self`, if driver.has_results...
 *     vg_driver_free(&driver);
 *
 * The driver locks the folder, applies the rules of `force` and `resume`, steps until the work is over or
 * stopped, saves checkpoints on the way, and has the results and the report written. Only the time of a
 * checkpoint depends on the clock, so a step must leave a state that can be saved. */
#pragma once

#include "base/cluster.h"
#include "generators/judge/judge_pool.h"
#include "generators/run/run_folder.h"

typedef struct vg_driver vg_driver;

/* What every generator takes. All of it may be 0. */
typedef struct vg_run_options {
    const char *out; /* NULL keeps the results in memory alone: nothing is loaded, saved or written */
    bool force, resume;
    int64_t seed;
    int threads;             /* 0 for one a core */
    const atomic_bool *stop; /* once it is set, the run ends with what it has */
    vg_cluster *cluster;     /* for a generator that has `share`; its stop flag must be the one above */

    bool (*report)(const vg_run *run, vg_buffer *html, vg_errors *errors); /* such as vg_report_run */
    void (*on_begin)(void *context); /* all input is accepted, and the long work comes next */
    void (*on_progress)(void *context, double share, const char *text); /* from one thread at a time */
    void *context;
} vg_run_options;

/* In the order of the calls. A function that is false has added to `driver->errors`. */
typedef struct vg_generator {
    const char *command;  /* as the summary names it */
    bool writes_one_file; /* `out` is no run folder: there is no `writer`, and `start` must claim the file */

    /* Checks the options, and settles those that were left out. It calls vg_driver_add_judges, adds the
     * fields of `driver->settings` and sets the rest of `driver->plan`, such as `adjustable`. */
    bool (*start)(void *self, vg_driver *driver);
    /* Optional. Takes up the checkpoint, if there is one. */
    bool (*load)(void *self, vg_driver *driver);
    /* Optional, and called on every rank: brings the followers to the leader's state. They then step with it.
     */
    bool (*share)(void *self, vg_driver *driver);

    bool (*is_over)(const void *self);
    /* Does a little work, and tells vg_driver_progress. A long step also watches vg_driver_is_stopped. */
    bool (*step)(void *self, vg_driver *driver);
    /* Optional. */
    bool (*save)(void *self, vg_driver *driver);
    /* For a generator that resumes by starting again: its results so far, which its summary calls "count". If
     * it is stopped before it has more than the folder holds, the folder keeps those. */
    size_t (*count)(const void *self);

    /* Optional, and called with or without a folder. Chooses the results, once the steps are over or stopped.
     */
    bool (*conclude)(void *self, vg_driver *driver);
    /* Writes the results, as far as vg_run_finish. */
    bool (*write)(void *self, vg_driver *driver);
    /* Fails, saying why, if the run was stopped or gave less than was asked for. */
    bool (*check)(const void *self, vg_driver *driver);
    /* Called whether or not `start` succeeded. */
    void (*free)(void *self);
} vg_generator;

/* Starts as {.options}, and must not move. */
struct vg_driver {
    vg_run_options options;

    /* For the generator. */
    vg_errors *errors;
    vg_run_plan plan;
    vg_buffer settings; /* an open JSON object, for all that decides the result but the seed and the game */
    vg_judge_pool judges;
    vg_run_writer *writer; /* from `load` to `write`; NULL if there is no folder */

    /* For both. */
    double seconds;   /* that the steps so far have taken */
    bool is_complete; /* it was not stopped before its end; known from `write` on */
    bool has_results; /* they are written and worth showing, even if vg_drive is false */

    const vg_generator *generator;
    void *self;
};

/* False if the run failed, was stopped, fell short or met an error of the game's script; and always on a
 * follower. Free the driver either way, which also frees what `self` holds. */
bool vg_drive(vg_driver *driver, const vg_generator *generator, void *self, vg_errors *errors);
void vg_driver_free(vg_driver *driver);

/* vg_drive does this too, for a caller who wants to know before loading the input. */
bool vg_check_run_options(const vg_run_options *options, vg_errors *errors);

/* ---- For generators ---- */

/* Starts the threads, each with a judge, and gives the plan the brief's game. `brief` may be NULL or have no
 * game, if nothing is played. */
bool vg_driver_add_judges(vg_driver *driver, const vg_brief *brief);

/* The value for an adjustable setting that was left out: a resumed run's own, if that is within the range,
 * and otherwise `fallback`. */
double vg_driver_kept(const vg_driver *driver, const char *setting, double least, double most,
                      double fallback);

/* `share` is from 0 to 1. */
VG_PRINTF(3) void vg_driver_progress(const vg_driver *driver, double share, const char *format, ...);

static inline bool vg_driver_is_stopped(const vg_driver *driver) {
    return driver->options.stop && *driver->options.stop;
}
