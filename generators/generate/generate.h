/* The generator `generate`: a level for each combination of needed skills and hazards, or levels to order, by
 * the search of search.h. docs/generate.md is its manual. */
#pragma once

#include "generators/generate/missing.h"
#include "generators/generate/schedule.h"
#include "generators/run/dataset.h"
#include "generators/run/driver.h"

/* As `vgdlab generate --help` describes them. Any but the game may be 0. */
typedef struct vg_generate_options {
    const vg_game *game;
    int count;
    const char *need, *show, *avoid; /* mechanics, between commas */
    int size[2];
    const char *tiles, *partial, *ticks, *challenge, *beats;
    double time, effort;
    const char *floor, *border; /* level characters; the border may be "none" */
} vg_generate_options;

static inline vg_generate_options vg_default_generate_options(const vg_game *game) {
    return (vg_generate_options){.game = game};
}

/* Starts as {.options}, and must not move. */
typedef struct vg_generation {
    vg_generate_options options;

    /* The results, once the run has ended or stopped. */
    const vg_rated_level **levels; /* each is the part `box` of its grid */
    size_t level_count;
    vg_missing missing;
    vg_dataset dataset;

    vg_palette palette;
    vg_mechanic_kinds kinds;
    vg_level_request request;
    const char *tile_names[VG_MAX_TILE_BOUNDS]; /* as the option `tiles` has them */
    const char *rival_name;                     /* AGENT@TICKS, or NULL */
    vg_rule_probes probes;
    vg_search_schedule schedule;
    vg_level_search search;
    vg_rater *raters; /* [thread] */
    int rater_count;
    double counted_until; /* the wall clock, when the schedule last had its time */
    bool is_mid_step;     /* it was stopped after planning, so only the confirmed levels are in order */
    size_t dataset_saved; /* levels that the folder has */
    vg_arena arena;
} vg_generation;

extern const vg_generator vg_generate_generator;

/* ---- For the files that make up the generator ---- */

/* In options.c. The first checks the options and makes all from `palette` to `probes`. */
bool vg_generation_read_options(vg_generation *self, uint64_t seed, vg_errors *errors);
void vg_generation_add_settings(const vg_generation *self, vg_buffer *out);

/* In step.c. One step of the search, on the driver's threads and ranks. */
bool vg_generation_step(vg_generation *self, vg_driver *driver);

/* In results.c. The first sets the results. */
bool vg_generation_conclude(vg_generation *self, vg_errors *errors);
bool vg_generation_write(const vg_generation *self, vg_run_writer *writer, bool is_complete,
                         vg_errors *errors);

/* In explain.c. Says why the results fall short of the request. */
void vg_generation_explain(const vg_generation *self, vg_buffer *out);

static inline bool vg_generation_is_met(const vg_generation *self) {
    return self->level_count > 0 && self->level_count >= (size_t)self->request.count;
}
