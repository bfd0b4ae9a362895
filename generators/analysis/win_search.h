/* "Is there a win without these mechanics?", for a level whose state graph may be too large, or may have
 * chance in it. A need is claimed on the answer, so every cheap way round is tried before it is "none found":
 *
 *     the rules alone, which may prove that nothing wins
 *     a known win's actions, and holding each key
 *     breadth-first search, which is a proof if it runs out of states
 *     the solver, likewise, and again without USE
 *     the agent `auto`, told to avoid the mechanics; with chance, first in haste and then with care
 *
 * Where chance has a say, a lucky win is no way round. Then `auto` plays fresh seeds without seeing the dice,
 * and there is a win if it wins more than a tenth of them. */
#pragma once

#include "agents/search/solver.h"
#include "generators/analysis/state_graph.h"

/* The memory that searches share. It starts as {0}, and belongs to one thread at a time. */
typedef struct vg_win_searcher {
    vg_state_graph graph;
    vg_solver *solver;
    vg_agent *agent;
    vg_state *state;
} vg_win_searcher;

void vg_win_searcher_free(vg_win_searcher *searcher);

typedef struct vg_win_query {
    const vg_level *level;
    vg_tracking tracking;
    vg_set banned;
    const vg_replay *hint; /* a win of this level or one like it, or NULL */
    uint64_t seed;

    int64_t graph_budget, solver_budget; /* as vg_effort counts them; 0 skips that search */
    size_t memory;
    int move_budget; /* `auto`'s simulated ticks for each move */
    int max_ticks;   /* of its plays */
    int fresh_seeds;
    int careful_seeds; /* if not 0, the plays with the full budget have only so many */
} vg_win_query;

/* What one of the solver's or the agent's simulated ticks counts for. */
int64_t vg_planning_tick_work(const vg_level *level);

/* Enough for a claim that a user is told of. `hint` may be NULL. */
vg_win_query vg_default_win_query(const vg_level *level, const vg_replay *hint);

typedef struct vg_win_answer {
    vg_finding finding; /* VG_NOT_SOUGHT if the effort was over before every search had run */
    vg_win win;         /* the last that was found; with chance there may be one even if too few were */
    vg_set seen;        /* the mechanics that any play triggered */
    int wins, plays;    /* on fresh seeds; 0 without chance */
} vg_win_answer;

/* These are false if memory ran out or the game's script failed. */
bool vg_search_for_win(vg_win_searcher *searcher, const vg_win_query *query, vg_win_answer *answer,
                       vg_effort *effort, vg_errors *errors);

/* Has `auto` play the fresh seed of that number, and counts the play in the answer unless the effort cut it
 * short.
 */
bool vg_play_fresh_seed(vg_win_searcher *searcher, const vg_win_query *query, int number,
                        vg_win_answer *answer, vg_effort *effort, vg_errors *errors);

/* One run of the solver, which sees the dice. It sets the finding, and `simulated` to the ticks that it took.
 */
bool vg_solve_for_win(vg_win_searcher *searcher, const vg_win_query *query, vg_win_answer *answer,
                      int64_t *simulated, vg_effort *effort, vg_errors *errors);
