/* What a level demands of a player: whether it can be won, how quickly, with which mechanics, and how hard
 * that is. docs/analyze.md defines the words. Where the level's whole state graph fits in the budget, every
 * answer is read from it and is exact. Elsewhere each need takes a search of its own, and says whether it was
 * proved.
 *
 * An analysis is a pure function of the level, the options and the seed, unless it is stopped. */
#pragma once

#include "generators/analysis/decisions.h"
#include "generators/analysis/win_search.h"
#include "generators/game/mechanic_kinds.h"
#include "generators/game/palette.h"

typedef struct vg_analysis_options {
    const vg_palette *palette; /* of the level's game: it says which tiles are floor and wall */
    const vg_mechanic_kinds *kinds;
    vg_tracking tracking;
    int64_t budget; /* as vg_effort counts it */
    size_t memory;  /* bytes */
    uint64_t seed;
    const vg_replay *known_win; /* spares the search for a first win, if it does win; may be NULL */
    bool finds_idle;
    /* For a generator, which knows a win and has many levels to confirm: the searches are just large enough
     * for a claim. */
    bool is_quick;

    const atomic_bool *stop; /* may be NULL */
    void (*report)(void *context, int64_t spent);
    void *context;
} vg_analysis_options;

vg_analysis_options vg_default_analysis_options(const vg_palette *palette, const vg_mechanic_kinds *kinds);

typedef enum vg_challenge_method {
    VG_NO_CHALLENGE, /* no win is known, or the budget ran out */
    VG_BY_DECISIONS,
    VG_BY_AGENT,
    VG_BY_SETTLED_DECISIONS /* on a graph that settles; only `generate` uses it */
} vg_challenge_method;

/* A least set of skills that wins. */
typedef struct vg_way {
    vg_set skills;
    size_t win; /* an index into the analysis's wins */
} vg_way;

enum {
    VG_MAX_WAYS = 32
};

typedef struct vg_analysis {
    vg_finding winnable;
    bool is_exhausted; /* the whole graph was built */
    bool has_chance;
    int shortest; /* in ticks; 0 unless it is proved */
    uint32_t states;
    int64_t spent;

    vg_win *wins; /* the first is the shortest that is known; the rest each do without some mechanic */
    size_t win_count;
    int fresh_wins, fresh_plays; /* of `auto`, with chance */
    int move_budget;             /* that it had for them */

    double challenge;
    vg_challenge_method challenge_method;

    vg_set possible;
    vg_set needs, proved;               /* the second is part of the first */
    vg_set essential, proved_essential; /* likewise */
    vg_set unsettled;                   /* skills of every known win, for which no need could be tested */
    vg_way ways[VG_MAX_WAYS];
    int way_count;
    bool knows_all_ways;

    /* These take the whole graph. */
    uint32_t dead_ends;
    vg_mistake *mistakes; /* along the shortest win */
    size_t mistake_count;
    int *idle; /* cells */
    size_t idle_count;
    bool knows_idle;

    size_t win_capacity, mistake_capacity, idle_capacity;
} vg_analysis;

/* Memory for one analysis after another. It starts as {0}, and belongs to one thread at a time. */
typedef struct vg_analyzer {
    vg_state_graph graph;
    vg_decisions decisions;
    vg_win_searcher searcher;
} vg_analyzer;

void vg_analyzer_free(vg_analyzer *analyzer);

/* False if memory ran out or the game's script failed. Free the analysis either way. */
bool vg_analyze(vg_analyzer *analyzer, const vg_level *level, const vg_analysis_options *options,
                vg_analysis *analysis, vg_errors *errors);
void vg_analysis_free(vg_analysis *analysis);

/* Turns each idle thing of a level into floor or wall, one after another, unless `is_kept` marks its cell.
 * The analyzer must hold the level's whole graph and its decisions, and `win` is its shortest win, which
 * stays one. */
bool vg_remove_idle(vg_analyzer *analyzer, const vg_analysis_options *options, const vg_win *win,
                    vg_grid *grid, const uint8_t *is_kept, vg_effort *effort, vg_errors *errors);

/* Of some mechanics, the one whose ban leaves the most others possible, or -1. Testing needs in this order
 * lets the rules carry each answer to the mechanics that lead to it. */
int vg_least_relied_on(const vg_level *level, vg_set mechanics);

/* The first known win that triggers none of some mechanics, or NULL. */
const vg_win *vg_analysis_bypass(const vg_analysis *analysis, vg_set mechanics);
