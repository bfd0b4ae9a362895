/* Mechanic illumination (Charity, Green, Khalifa and Togelius): Constrained MAP-Elites with a cell for each
 * combination of mechanics. An iteration breeds and judges a batch of levels in parallel from the map as it
 * stood, and then enters them in order. Each level's stream comes from the seed and its number, so the result
 * depends neither on the threads nor on where a run was stopped and resumed. */
#pragma once

#include "generators/elites/map.h"
#include "generators/game/palette.h"
#include "generators/judge/judge_pool.h"
#include "generators/run/checkpoint_json.h"

#include <stdatomic.h>

typedef struct vg_illumination_plan {
    vg_brief brief;
    const vg_palette *palette;
    int width, height;
    int ideal_ticks;
    uint64_t seed;

    bool follows_paper;  /* in its operators, selection and constraint */
    int plays;           /* the most that a level gets then; the paper has 1 */
    bool rewards_skills; /* a level is fitter if its win would take longer without each of its skills */
    bool builds_rooms;   /* see generators/elites/rooms.h */
    int batch;           /* levels in an iteration */
    double fresh_share;  /* of them that are new, and not mutants */
    double tile_weight;  /* of the tiles' entropy, against that of their derivative */
    double entropy;      /* to aim at; negative for the least */

    const vg_grid *starts; /* levels of this size to breed from, besides the map's */
    int start_count;
    const atomic_bool *stop; /* may be NULL; once it is set, the iteration under way is dropped */
} vg_illumination_plan;

/* The plan that suits a game, and the paper's, which also gives the palette the paper's floor and border. */
vg_illumination_plan vg_default_illumination(const vg_palette *palette);
vg_illumination_plan vg_paper_illumination(vg_palette *palette);

/* Asks for wins of about this length. */
void vg_illumination_set_ideal(vg_illumination_plan *plan, int ticks);

typedef struct vg_coverage {
    int iteration, cells, elites;
} vg_coverage;

typedef struct vg_illumination {
    vg_illumination_plan plan;
    vg_elite_map map;
    int iteration;                /* how many are done */
    int64_t simulated;            /* ticks, in all of them */
    int64_t flaws[VG_FLAW_COUNT]; /* how many levels had each */
    vg_coverage *history;         /* after each iteration that changed it */
    size_t history_count, history_capacity;
    struct vg_dataset *dataset; /* takes every feasible level that was won, unless it is NULL */
} vg_illumination;

vg_illumination vg_illumination_start(const vg_illumination_plan *plan);
void vg_illumination_free(vg_illumination *search);

/* Runs one iteration. */
bool vg_illumination_step(vg_illumination *search, vg_judge_pool *judges, vg_errors *errors);

/* Whether the game's script has failed on every level so far, so that it is no use going on. */
static inline bool vg_illumination_is_hopeless(const vg_illumination *search) {
    return search->iteration > 0 && search->map.count == 0;
}

/* The weighted entropy of a level: the paper's measure of how busy it is. */
double vg_illumination_entropy(const vg_illumination_plan *plan, const vg_grid *grid);

/* Adds plain sentences on why there is no elite, and what to try. Options are between backticks: see
 * vg_fail_with. */
void vg_illumination_explain(const vg_illumination *search, vg_buffer *out);

/* The state as a JSON object. Loading takes a search that has just started, and is false if memory ran out.
 */
void vg_illumination_save_state(const vg_illumination *search, vg_buffer *out);
bool vg_illumination_load_state(vg_illumination *search, vg_loader *loader, const cJSON *state);
