/* What the judge's files share: one level being judged, and the ways to play it. */
#pragma once

#include "agents/episode.h"
#include "base/random.h"
#include "generators/analysis/win_search.h"
#include "generators/judge/judge.h"

enum {
    VG_MAX_JUDGE_AGENTS = 16
};

struct vg_judge {
    vg_agent *agents[VG_MAX_JUDGE_AGENTS]; /* NULL stands for the solver */
    int agent_count;
    vg_win_searcher searcher; /* its solver and its agent, which cannot see the dice, serve every check */
    vg_state *state;          /* NULL until the first level */
    vg_level *level;          /* the state's, which must outlive it */
    vg_errors *problems;      /* of the level being judged */
    vg_play_error play_error; /* has no tiles until there is one */
};

typedef struct vg_judging {
    vg_judge *judge;
    const vg_brief *brief;
    vg_goal goal; /* all that the brief asks of a win */
    vg_random random;
    vg_verdict *verdict;
    vg_errors *errors;
    bool met_chance; /* in the verdict's play; if not, its actions do the same on every seed */
} vg_judging;

/* Records a failed check, with a degree from 0 for a near miss to 1. Returns true, as no error occurred. */
bool vg_judging_reject(vg_judging *judging, vg_flaw flaw, double degree);

/* Plays the actions on the judge's state until they run out or the game ends, and sets the outcome. */
bool vg_judging_replay(vg_judging *judging, vg_replay *play);

/* Searches a level with the brief's tracking, and counts the cost. */
bool vg_judging_solve(vg_judging *judging, const vg_level *level, vg_solver_options options,
                      vg_solution *solution);

/* The checks that make a level a lesson, in needs.c and checks.c. False only on an error. */
bool vg_screen_needs(vg_judging *judging);
bool vg_confirm_needs(vg_judging *judging);
bool vg_check_hazard(vg_judging *judging);
bool vg_check_fresh_seeds(vg_judging *judging);

/* If the win met chance, rejects the level unless that share of so many fresh seeds is won. */
bool vg_play_fresh_seeds(vg_judging *judging, int seeds, double reliability);
