/* Style-aware FI-2POP (Mahlanza) and its two baselines. A run makes numbered attempts, each a search of its
 * own or one level of a baseline, and keeps those that end with a new feasible level. An attempt is a pure
 * function of the plan and its number, so the result depends neither on the threads nor on where a run was
 * resumed. */
#pragma once

#include "generators/evolve/search.h"
#include "generators/run/run_folder.h"

typedef struct vg_evolved_level {
    vg_candidate *level;
    vg_search_history history;
} vg_evolved_level;

typedef struct vg_evolution {
    const vg_evolution_plan *plan;
    vg_fi2pop search; /* the attempt under way; its number is that of those done */
    vg_evolved_level *levels;
    int count;
    size_t capacity;

    int failures;                /* in a row */
    vg_candidate *failure;       /* the level that the last of them ended with, or NULL */
    vg_evolution_work work_done; /* of the attempts that are done */
} vg_evolution;

/* Free the run whether or not this succeeds. The plan must outlive it. */
bool vg_evolution_new(vg_evolution *run, const vg_evolution_plan *plan, vg_errors *errors);
void vg_evolution_free(vg_evolution *run);

/* Whether it has all its levels, or has failed so often that it gives up. */
bool vg_evolution_is_over(const vg_evolution *run);

/* A generation, the end of a search, or some levels of a baseline. */
bool vg_evolution_step(vg_evolution *run, vg_judge_pool *judges, vg_errors *errors);

/* Counts an attempt as done, and takes over its level. False if memory ran out. */
bool vg_evolution_keep(vg_evolution *run, const vg_evolved_level *outcome);

/* Adds plain sentences on why it gave up, and what to try. Options are between backticks. */
void vg_evolution_explain(const vg_evolution *run, vg_buffer *out);

/* ---- In a run folder ---- */

/* Loading takes a new run, and does nothing unless the folder's is being resumed. */
bool vg_evolution_save(const vg_evolution *run, vg_run_writer *writer, vg_errors *errors);
bool vg_evolution_load(vg_evolution *run, const vg_run_writer *writer, vg_errors *errors);

/* Adds the fields of a vg_evolution_work, and those of a history, to an object. */
void vg_json_evolution_work(vg_buffer *out, const vg_evolution_work *work_done);
void vg_json_search_history(vg_buffer *out, const vg_search_history *history);

/* Writes the levels so far, the profile, a few of its examples and the summary. */
bool vg_evolution_write(const vg_evolution *run, vg_run_writer *writer, vg_errors *errors);
