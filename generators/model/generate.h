/* Asking a model for so many maps, or for so many levels that meet a brief. Samples are drawn and checked in
 * rounds and taken in order, so a smaller commission gives the start of a larger one. */
#ifndef VG_GENERATORS_MODEL_GENERATE_H
#define VG_GENERATORS_MODEL_GENERATE_H

#include "generators/judge/judge_pool.h"
#include "generators/model/model.h"
#include "generators/model/sampler.h"

typedef struct vg_terms {
    size_t count;
    uint64_t seed;
    double top_p, temperature;
    bool is_unfiltered;    /* every sample is delivered */
    bool is_unconditioned; /* the model is not told what the brief asks for */
    vg_brief brief;        /* for a game */
} vg_terms;

typedef struct vg_sample {
    uint8_t *tiles;
    bool is_playable; /* it has one avatar; if not, it was never judged */
    vg_verdict verdict;
} vg_sample;

typedef struct vg_generation {
    vg_terms terms;
    size_t delivered;
    vg_sketches maps;   /* what is delivered: these, */
    vg_sample *samples; /* or these */
    size_t sample_capacity;
    int64_t drawn, feasible, simulated;

    const vg_level_model *model;
    vg_judge_pool *panel;
    vg_sampler *sampler;
    vg_draw draw;
    uint8_t conditions[2 * VG_MAX_MECHANICS];
    vg_sample *round;
    vg_table known; /* the levels that were delivered */
    vg_arena arena;
} vg_generation;

/* Free the commission whether or not this succeeds. */
bool vg_generation_start(vg_generation *commission, const vg_level_model *model, const vg_terms *terms,
                         vg_judge_pool *panel, vg_errors *errors);
void vg_generation_free(vg_generation *commission);

/* Whether it is filled, or so few samples pass that it is no use going on. */
bool vg_generation_is_over(const vg_generation *commission);

/* Runs one round. */
bool vg_generation_step(vg_generation *commission, vg_errors *errors);

/* Adds the fields "count", "generated", "feasible" and "simulated". */
void vg_json_generation(vg_buffer *out, const vg_generation *commission);

/* Writes a game's levels and the summary. */
bool vg_generation_write_levels(const vg_generation *commission, vg_run_writer *writer, vg_errors *errors);

/* Writes logits.json: the conditions, and the tokens and logits of the first samples, each as one flat list.
 */
bool vg_generation_write_logits(vg_generation *commission, vg_run_writer *writer, vg_errors *errors);

/* How many levels of the model's data have the mechanics that a brief asks for. */
size_t vg_model_experience(const vg_level_model *model, const vg_brief *brief);

#endif
