/* What a level must be like, and the plain check that one is. A hard constraint must hold. A soft one is a
 * guess at what makes a level good or winnable: it steers the search, and no claim that a level is impossible
 * rests on it.
 */
#pragma once

#include "generators/corpus/reach.h"
#include "generators/judge/judge.h"
#include "generators/run/ranges.h"
#include "generators/sat/pattern_clauses.h"

enum {
    VG_MAX_COUNTS = 56,
    VG_MAX_USER_COUNTS = 24,
    VG_MAX_USER_TRIGGERS = 8,
    VG_AXES = 2
};

/* How many cells hold some tiles. */
typedef struct vg_count {
    const char *name;
    bool is_implied;            /* by the mechanic or the rule that `name` gives */
    vg_set tiles, bottom_tiles; /* those that count above the bottom row, and in it */
    vg_range range;
    bool is_soft;
    int patience; /* a soft count waits until the judge has turned down this many answers in a row */
} vg_count;

/* Each has a range that allows anything. Density counts the tiles that are not background. Difficulty counts
 * hazards, and under gravity the gaps too: background tiles in the bottom row. */
vg_count vg_count_of(const char *name, vg_set tiles);
vg_count vg_density_count(const vg_legend *legend);
vg_count vg_difficulty_count(const vg_legend *legend);

int vg_count_in(const vg_count *count, const vg_grid *grid, vg_area area);
int vg_count_value(const vg_count *count, const vg_grid *grid);

/* How often the winning play triggers a mechanic. */
typedef struct vg_trigger_limit {
    int mechanic;
    vg_range range;
} vg_trigger_limit;

typedef struct vg_problem {
    const vg_corpus *corpus;
    const vg_patterns *patterns;
    const vg_pattern_clauses *clauses;
    int width, height;

    vg_count counts[VG_MAX_COUNTS];
    int count_count;
    vg_grid partial; /* VG_ANY_TILE where a cell is free; it has no tiles if all are */

    bool has_path, path_is_hard; /* or else it is soft */
    vg_reach reach, soft_reach;
    vg_set barrier; /* soft: every route leads through one of these tiles */

    vg_brief brief; /* its game is NULL if levels are not played */
    vg_trigger_limit triggers[VG_MAX_USER_TRIGGERS + VG_AXES];
    int trigger_count;
} vg_problem;

/* A count that does not fit is left out, which only an implied one can come to. */
void vg_problem_add(vg_problem *problem, vg_count count);

/* Asks for a path, and prefers one that keeps to the lower rows and passes all that there is to collect in a
 * maze. */
void vg_problem_set_path(vg_problem *problem, vg_reach reach, bool is_hard);

/* Adds soft counts: the tiles that every example has, and no more of a rare one than some example has. */
void vg_problem_prefer_common_tiles(vg_problem *problem);

/* Whether a level meets the hard constraints on its patterns, counts and fixed tiles. It shares no code with
 * the encoding. */
bool vg_problem_accepts(const vg_problem *problem, const vg_grid *grid);

/* The route under `soft_reach` if there is one, and else under `reach`. False if memory ran out. */
bool vg_problem_route(const vg_problem *problem, const vg_grid *grid, vg_route *route);
