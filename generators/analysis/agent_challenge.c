/* Where the state graph is out of reach, the challenge is estimated from how many ticks an agent has to
 * simulate for each move of a win. The same plays show that the level can be won. */
#include "generators/analysis/analysis_internal.h"

#include "agents/episode.h"
#include "base/numbers.h"

#include <math.h>

enum {
    QUICK_SLOWNESS = 4, /* in a quick analysis, a play is lost after this many times the known win's ticks, */
    QUICK_SLACK = 100,  /* and these more */
    THOUGHTLESS = 10,   /* simulated ticks for each move that count as no challenge */
    FIRST_RUNG = 20,    /* with chance: below this `auto` cannot even walk */
    RUNG = 4,           /* each budget of the ladder is this many times the last */
    TOP_RUNG = 1280,
    SEEDS_A_RUNG = 4,
    RELIABILITY_SEEDS = 12
};

/* The bits of challenge that twice the thinking stands for, fitted on levels that have both measures. */
static const double BITS_A_DOUBLING = 4.5;

static void set_challenge(vg_analysis *analysis, double ticks_a_move) {
    analysis->challenge = BITS_A_DOUBLING * log2(fmax(ticks_a_move / THOUGHTLESS, 1));
    analysis->challenge_method = VG_BY_AGENT;
}

/* Half of what is left, so that the needs get the rest. */
static vg_effort half_effort(const vg_effort *whole) {
    vg_effort half = *whole;
    half.limit = whole->spent + (whole->limit - whole->spent) / 2;
    return half;
}

static bool solve(vg_analyzing *work, int64_t *simulated) {
    vg_analysis *analysis = work->analysis;
    vg_win_searcher *searcher = &work->analyzer->searcher;
    vg_win_query query = vg_analyzing_query(work, work->level);
    if (!work->options->is_quick)
        query.solver_budget = half_effort(&work->effort).limit - work->effort.spent;
    vg_win_answer answer = {0};
    if (!vg_solve_for_win(searcher, &query, &answer, simulated, &work->effort, work->errors))
        return false;
    analysis->possible = vg_set_union(analysis->possible, answer.seen);
    if (answer.finding != VG_WIN_FOUND) {
        analysis->winnable = analysis->win_count ? VG_WIN_FOUND : answer.finding;
        return true;
    }
    if (!vg_win_replay(&answer.win, &searcher->state, work->level, query.tracking, work->errors))
        return false;
    analysis->has_chance |= vg_state_met_chance(searcher->state);
    return vg_analyzing_add_win(work, &answer.win);
}

bool vg_rate_by_solver(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    int64_t simulated;
    if (!solve(work, &simulated))
        return false;
    if (analysis->win_count > 0) {
        set_challenge(analysis, (double)simulated / analysis->wins[0].replay.ticks);
        return true;
    }
    /* An agent that acts as it goes often wins a long level that no single search does. */
    vg_effort effort = half_effort(&work->effort);
    vg_win_query query = vg_analyzing_query(work, work->level);
    query.move_budget = TOP_RUNG;
    vg_win_answer answer = {0};
    if (analysis->winnable == VG_NONE_PROVED)
        return true;
    if (!vg_play_fresh_seed(&work->analyzer->searcher, &query, 0, &answer, &effort, work->errors))
        return false;
    work->effort.spent = effort.spent;
    analysis->has_chance |= vg_state_met_chance(vg_agent_final_state(work->analyzer->searcher.agent));
    if (answer.wins > 0)
        set_challenge(analysis, TOP_RUNG);
    return answer.wins == 0 || vg_analyzing_add_win(work, &answer.win);
}

/* Plays seeds until `answer` has so many plays, and keeps each win that triggers something different. */
static bool play_seeds(vg_analyzing *work, const vg_win_query *query, int count, vg_win_answer *answer,
                       vg_effort *effort) {
    vg_analysis *analysis = work->analysis;
    for (int wins = answer->wins; answer->plays < count && !vg_effort_is_over(effort); wins = answer->wins) {
        /* Other numbers than those on which needs are tested. */
        int number = -1 - answer->plays;
        if (!vg_play_fresh_seed(&work->analyzer->searcher, query, number, answer, effort, work->errors) ||
            (answer->wins > wins && !vg_analyzing_add_win(work, &answer->win)))
            return false;
    }
    analysis->possible = vg_set_union(analysis->possible, answer->seen);
    return true;
}

/* Climbs a ladder of budgets until `auto` wins every seed. Each rung adds its share of losses to the
 * logarithm of the thinking that is needed. */
bool vg_rate_on_fresh_seeds(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    vg_effort effort = half_effort(&work->effort);
    vg_win_query query = vg_analyzing_query(work, work->level);
    const vg_replay *known = work->options->is_quick ? work->options->known_win : NULL;
    query.max_ticks =
        known ? vg_min(QUICK_SLOWNESS * known->ticks + QUICK_SLACK, VG_MAX_TICKS) : VG_MAX_TICKS;
    vg_win_answer answer = {0};
    int top = work->options->is_quick ? TOP_RUNG / RUNG : TOP_RUNG;
    double thinking = THOUGHTLESS;
    for (int budget = FIRST_RUNG; budget <= top && !vg_effort_is_over(&effort); budget *= RUNG) {
        query.move_budget = budget;
        answer = (vg_win_answer){0};
        if (!play_seeds(work, &query, SEEDS_A_RUNG, &answer, &effort) ||
            (answer.wins >= SEEDS_A_RUNG - 1 &&
             !play_seeds(work, &query, RELIABILITY_SEEDS, &answer, &effort)))
            return false;
        if (answer.plays < SEEDS_A_RUNG)
            break;
        thinking *= pow(RUNG, 1 - answer.wins / (double)answer.plays);
        if (answer.wins * analysis->fresh_plays >= analysis->fresh_wins * answer.plays) {
            analysis->fresh_wins = answer.wins;
            analysis->fresh_plays = answer.plays;
            analysis->move_budget = budget;
        }
        if (answer.wins == answer.plays)
            break;
    }
    work->effort.spent = effort.spent;
    int64_t simulated;
    if (analysis->win_count == 0 && !solve(work, &simulated))
        return false;
    if (analysis->win_count > 0 && analysis->fresh_plays > 0)
        set_challenge(analysis, thinking);
    return true;
}
