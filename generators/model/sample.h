/* The generator `sample`: maps from a model, or levels that the judge confirms. Samples are drawn and checked
 * in rounds and taken in order, so a smaller count gives the start of a larger one. It is quick, so to resume
 * is to sample again. */
#pragma once

#include "generators/judge/options.h"
#include "generators/maps/results.h"
#include "generators/model/model.h"
#include "generators/model/sampler.h"

/* As `vgdlab sample --help` describes them. The count may be left out. */
typedef struct vg_sample_options {
    const char *model; /* its file */
    int count;
    double top_p, temperature;
    bool unfiltered, logits;
    const char *data; /* this and the rounds are for maps, */
    int rounds;
    bool unconditioned; /* and the rest for a game's levels */
    vg_judge_options judge;
} vg_sample_options;

vg_sample_options vg_default_sample_options(const char *model);

typedef struct vg_sample {
    uint8_t *tiles;
    bool is_playable; /* it has one avatar; if not, it was never judged */
    vg_verdict verdict;
} vg_sample;

typedef struct vg_sampling {
    vg_sample_options options;
    size_t wanted, delivered;
    vg_sketches maps;   /* what is delivered: these, */
    vg_sample *samples; /* or these */
    size_t sample_capacity;
    int64_t drawn, feasible, simulated;
    vg_map_results results;

    vg_level_model model;
    vg_game *varied_game; /* the model's with the user's mechanics, or NULL */
    vg_brief brief;       /* has no game for maps */
    vg_sampler *sampler;
    vg_draw draw;
    uint8_t conditions[2 * VG_MAX_MECHANICS];
    vg_sample *round;
    vg_table known; /* the levels that were delivered */
    vg_arena arena;
} vg_sampling;

extern const vg_generator vg_sample_generator;

/* Adds the fields "count", "generated", "feasible" and "simulated". */
void vg_json_sampling(vg_buffer *out, const vg_sampling *self);
