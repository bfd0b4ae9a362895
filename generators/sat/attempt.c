#include "generators/sat/attempt.h"

#include "base/clock.h"
#include "base/numbers.h"
#include "generators/sat/draft.h"
#include "generators/sat/paths.h"
#include "generators/style/play.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* At an effort of 1, which doubles every second round. */
enum {
    DRAFTS = 8, /* but the first round has one, since the solver may well refute it at once */
    DRAFT_CONFLICTS = 100,
    PROOF_CONFLICTS = 200,
    SEARCHES = 24,
    FIRST_PROOF_ROUND = 2,
    MOST_DOUBLINGS = 12
};

/* For each draft. */
enum {
    PASTES_A_CELL = 64,
    PASTES_AT_A_TIME = 1 << 12,
    FIRST_CANDIDATES = 24, /* few, for variety */
    LATER_CANDIDATES = 100
};

struct vg_attempter {
    const vg_problem *problem;
    const vg_table *known;
    vg_judge *judge;
    vg_random random;

    vg_formula formula;
    bool is_encoded;
    vg_paths paths, soft_paths;
    int forward_guard; /* 0 until an answer has lacked a route */
    int novelty_guard, judge_guard;
    uint64_t dropped_soft; /* bits as in a core */

    vg_draft draft;
    bool *is_kept; /* for each cell: whether it is assumed to be as in the draft */
    vg_grid best_draft, answer;
    vg_route route;
    vg_verdict verdict;

    /* Of the current attempt. */
    vg_attempt *attempt;
    vg_attempt_limits limits;
    int plays;
    vg_errors *errors;
};

/* What the search does after a step. */
typedef enum next {
    SEARCH_AGAIN,
    DRAFT_AGAIN,
    TRY_HARDER,
    FINISH,
    FAIL
} next;

const char *vg_attempt_outcome_name(vg_attempt_outcome outcome) {
    static const char *const names[] = {"level", "impossible", "timed out", "rejected"};
    return names[outcome];
}

static next finish(vg_attempter *work, vg_attempt_outcome outcome) {
    work->attempt->outcome = outcome;
    if (outcome == VG_ATTEMPT_LEVEL)
        vg_draft_remember(&work->draft, &work->answer);
    return FINISH;
}

/* ---- Hard and soft constraints ---- */

static uint64_t bit(int index) {
    return UINT64_C(1) << (index & 63);
}

static uint64_t counts_in_force(const vg_attempter *work, bool with_soft) {
    uint64_t counts = 0;
    for (int i = 0; i < work->problem->count_count; i++) {
        const vg_count *count = &work->problem->counts[i];
        if (!count->is_soft ||
            (with_soft && work->plays >= count->patience && !(work->dropped_soft & bit(i))))
            counts |= bit(i);
    }
    return counts;
}

static bool wants_soft_path(const vg_attempter *work, bool with_soft) {
    return with_soft && work->problem->has_path && !(work->dropped_soft & bit(VG_CORE_PATH));
}

static void assume_guards(vg_attempter *work, bool with_soft) {
    vg_cnf *cnf = &work->formula.cnf;
    const int hard[] = {work->formula.partial_guard, work->paths.guard, work->novelty_guard,
                        work->judge_guard};
    for (int i = 0; i < VG_LENGTH(hard); i++)
        vg_cnf_assume(cnf, hard[i]);
    uint64_t counts = counts_in_force(work, with_soft);
    for (int i = 0; i < work->problem->count_count; i++)
        if (counts & bit(i))
            vg_cnf_assume(cnf, work->formula.count_guards[i]);
    if (wants_soft_path(work, with_soft))
        vg_cnf_assume(cnf, work->soft_paths.guard);
}

/* Handles a core that holds no cell of the draft: it drops a soft constraint, or else it is a proof. */
static next accept_refutation(vg_attempter *work, bool with_soft) {
    const vg_cnf *cnf = &work->formula.cnf;
    uint64_t counts = counts_in_force(work, with_soft), core = 0;
    for (int i = work->problem->count_count - 1; i >= 0; i--) {
        if (!(counts & bit(i)) || !vg_cnf_in_core(cnf, work->formula.count_guards[i]))
            continue;
        if (work->problem->counts[i].is_soft) {
            work->dropped_soft |= bit(i);
            return DRAFT_AGAIN;
        }
        core |= bit(i);
    }
    if (wants_soft_path(work, with_soft) &&
        (vg_cnf_in_core(cnf, work->soft_paths.guard) ||
         (work->forward_guard && vg_cnf_in_core(cnf, work->forward_guard)))) {
        work->dropped_soft |= bit(VG_CORE_PATH);
        return DRAFT_AGAIN;
    }
    /* An agent that fails to win proves nothing. */
    if (vg_cnf_in_core(cnf, work->judge_guard))
        return finish(work, VG_ATTEMPT_REJECTED);
    core |= vg_cnf_in_core(cnf, work->formula.partial_guard) ? bit(VG_CORE_PARTIAL) : 0;
    core |= vg_cnf_in_core(cnf, work->paths.guard) ? bit(VG_CORE_PATH) : 0;
    core |= vg_cnf_in_core(cnf, work->novelty_guard) ? bit(VG_CORE_NOVELTY) : 0;
    work->attempt->core = core;
    return finish(work, VG_ATTEMPT_IMPOSSIBLE);
}

/* ---- Checking an answer ---- */

/* If there is none, rules the answer out along with others like it. */
static bool has_route(vg_attempter *work, vg_paths *paths) {
    vg_cnf *cnf = &work->formula.cnf;
    cnf->failed |= !vg_route_find(&work->route, paths->reach, &work->answer);
    if (cnf->failed || work->route.found)
        return !cnf->failed;
    vg_paths_cut(paths, &work->route);
    if (paths == &work->soft_paths && !work->forward_guard && paths->reach->movement == VG_PLATFORM &&
        !paths->reach->is_upward)
        work->forward_guard = vg_paths_forward(paths);
    return false;
}

static next play_answer(vg_attempter *work) {
    const vg_problem *problem = work->problem;
    vg_verdict *verdict = &work->verdict;
    if (!vg_judge_level(work->judge, &problem->brief, &work->answer, NULL, vg_random_next(&work->random),
                        verdict, work->errors))
        return FAIL;
    bool is_good = verdict->flaw == VG_FEASIBLE;
    vg_trigger_counts counts = {0};
    if (is_good && problem->trigger_count > 0 &&
        !vg_count_triggers(&counts, problem->brief.game, &work->answer, &verdict->replay, work->errors))
        return FAIL;
    for (int i = 0; is_good && i < problem->trigger_count; i++)
        is_good = !vg_range_miss(problem->triggers[i].range, counts.times[problem->triggers[i].mechanic]);
    vg_formula_rule_out(&work->formula, &work->answer, is_good ? work->novelty_guard : work->judge_guard);
    if (is_good) {
        work->attempt->verdict = verdict;
        return finish(work, VG_ATTEMPT_LEVEL);
    }
    work->attempt->rejections[verdict->flaw]++;
    return ++work->plays < work->limits.plays ? DRAFT_AGAIN : finish(work, VG_ATTEMPT_REJECTED);
}

static next accept_answer(vg_attempter *work, bool with_soft) {
    vg_formula_read(&work->formula, &work->answer);
    if (!vg_problem_accepts(work->problem, &work->answer)) {
        vg_fail(work->errors, "the solver's answer failed its check; please report this with the command");
        return FAIL;
    }
    if ((wants_soft_path(work, with_soft) && !has_route(work, &work->soft_paths)) ||
        (work->problem->path_is_hard && !has_route(work, &work->paths)))
        return SEARCH_AGAIN;
    bool is_known = vg_table_get(work->known, vg_grid_hash(&work->answer));
    if (!is_known && work->problem->brief.game)
        return play_answer(work);
    vg_formula_rule_out(&work->formula, &work->answer, work->novelty_guard);
    return is_known ? SEARCH_AGAIN : finish(work, VG_ATTEMPT_LEVEL);
}

/* ---- Searching from a draft ---- */

static int draft_literal(const vg_attempter *work, int cell) {
    return vg_cell_is(&work->formula, cell, work->best_draft.tiles[cell]);
}

static void assume_kept_cells(vg_attempter *work) {
    for (int cell = 0; cell < work->formula.area; cell++)
        if (work->is_kept[cell])
            vg_cnf_assume(&work->formula.cnf, draft_literal(work, cell));
}

/* Frees a square around a random cell of the core. False if the core has none. */
static bool free_core_cells(vg_attempter *work, int radius) {
    int chosen = -1, in_core = 0, width = work->problem->width;
    for (int cell = 0; cell < work->formula.area; cell++)
        if (work->is_kept[cell] && vg_cnf_in_core(&work->formula.cnf, draft_literal(work, cell)) &&
            vg_random_below(&work->random, ++in_core) == 0)
            chosen = cell;
    for (int cell = 0; chosen >= 0 && cell < work->formula.area; cell++)
        if (abs(cell % width - chosen % width) <= radius && abs(cell / width - chosen / width) <= radius)
            work->is_kept[cell] = false;
    return chosen >= 0;
}

/* Leaves the best of some drafts in `best_draft`, and says whether it meets all its aims. */
static bool make_draft(vg_attempter *work, int drafts) {
    const vg_problem *problem = work->problem;
    const vg_reach *hard_reach = problem->path_is_hard ? &problem->reach : NULL;
    vg_cnf *cnf = &work->formula.cnf;
    vg_draft *draft = &work->draft;
    size_t area = (size_t)work->formula.area;
    double least_cost = INFINITY;
    for (int i = 0; i < drafts && least_cost > 0 && !vg_cnf_must_stop(cnf); i++) {
        vg_draft_restart(draft, counts_in_force(work, true),
                         wants_soft_path(work, true) ? &problem->soft_reach : hard_reach,
                         drafts == 1 ? FIRST_CANDIDATES : LATER_CANDIDATES);
        while (!vg_draft_improve(draft, PASTES_AT_A_TIME) &&
               draft->pastes < PASTES_A_CELL * work->formula.area && !vg_cnf_must_stop(cnf))
            continue;
        cnf->failed |= draft->failed;
        if (vg_draft_cost(draft) < least_cost)
            memcpy(work->best_draft.tiles, draft->grid.tiles, area);
        least_cost = fmin(least_cost, vg_draft_cost(draft));
    }
    memset(work->is_kept, true, area);
    return least_cost == 0;
}

/* Solves for the patterns alone. That leaves the solver's values, those of its counters too, at the draft,
 * so a cell that is set free later changes only if it has to. */
static void settle_on_draft(vg_attempter *work, int effort) {
    vg_cnf *cnf = &work->formula.cnf;
    do
        assume_kept_cells(work);
    while (vg_cnf_solve(cnf, DRAFT_CONFLICTS * effort) == VG_REFUTED && !vg_cnf_must_stop(cnf) &&
           free_core_cells(work, 1));
}

static next search_from_draft(vg_attempter *work, int drafts, int effort) {
    vg_cnf *cnf = &work->formula.cnf;
    if (!make_draft(work, drafts))
        settle_on_draft(work, effort);
    next step = SEARCH_AGAIN;
    bool lacked_route = false;
    for (int search = 0; step == SEARCH_AGAIN && search < SEARCHES * effort && !vg_cnf_must_stop(cnf);
         search++) {
        assume_guards(work, true);
        assume_kept_cells(work);
        if (lacked_route && work->forward_guard && wants_soft_path(work, true))
            vg_cnf_assume(cnf, work->forward_guard);
        vg_cnf_answer answer = vg_cnf_solve(cnf, DRAFT_CONFLICTS * effort);
        if (answer == VG_SATISFIED) {
            step = accept_answer(work, true);
            lacked_route |= work->problem->has_path && !work->route.found;
        } else if (answer == VG_UNDECIDED)
            step = TRY_HARDER;
        else if (!free_core_cells(work, 1 + search / 3))
            step = accept_refutation(work, true);
    }
    return step == SEARCH_AGAIN ? TRY_HARDER : step;
}

/* ---- Searching under the hard constraints alone ---- */

static next search_freely(vg_attempter *work, int effort) {
    vg_cnf *cnf = &work->formula.cnf;
    next step = SEARCH_AGAIN;
    for (int search = 0; step == SEARCH_AGAIN && search < SEARCHES * effort && !vg_cnf_must_stop(cnf);
         search++) {
        assume_guards(work, false);
        vg_cnf_answer answer = vg_cnf_solve(cnf, PROOF_CONFLICTS * effort);
        step = answer == VG_SATISFIED ? accept_answer(work, false)
               : answer == VG_REFUTED ? accept_refutation(work, false)
                                      : TRY_HARDER;
    }
    return step == SEARCH_AGAIN ? TRY_HARDER : step;
}

/* ---- Attempts ---- */

static void encode(vg_attempter *work) {
    vg_formula_open(&work->formula, work->problem);
    work->is_encoded = true;
    work->paths = vg_paths_new(&work->formula, &work->problem->reach);
    work->soft_paths = vg_paths_new(&work->formula, &work->problem->soft_reach);
    work->novelty_guard = vg_cnf_variable(&work->formula.cnf);
    work->judge_guard = vg_cnf_variable(&work->formula.cnf);
    if (work->problem->path_is_hard && !work->formula.cnf.failed)
        vg_paths_cut_partial(&work->paths, &work->route);
}

static next run_rounds(vg_attempter *work) {
    for (int round = 0; !vg_cnf_must_stop(&work->formula.cnf);) {
        int effort = 1 << vg_min(round / 2, MOST_DOUBLINGS);
        next step = search_from_draft(work, round == 0 ? 1 : DRAFTS * effort, effort);
        if (step == TRY_HARDER && round++ >= FIRST_PROOF_ROUND)
            step = search_freely(work, effort);
        if (step == FINISH || step == FAIL)
            return step;
    }
    return finish(work, VG_ATTEMPT_TIMED_OUT);
}

bool vg_attempt_level(vg_attempter *attempter, vg_attempt_limits limits, vg_attempt *attempt,
                      vg_errors *errors) {
    double started = vg_cpu_seconds();
    if (!attempter->is_encoded)
        encode(attempter);
    vg_cnf *cnf = &attempter->formula.cnf;
    cnf->deadline = started + limits.seconds;
    cnf->stop = limits.stop;
    *attempt = (vg_attempt){.grid = &attempter->answer};
    attempter->attempt = attempt;
    attempter->limits = limits;
    attempter->plays = 0;
    attempter->errors = errors;
    next step = run_rounds(attempter);
    attempt->seconds = vg_cpu_seconds() - started;
    return cnf->failed ? vg_out_of_memory(errors) : step != FAIL;
}

vg_attempter *vg_attempter_new(const vg_problem *problem, const vg_table *known, vg_judge *judge,
                               uint64_t seed) {
    vg_attempter *attempter = calloc(1, sizeof *attempter);
    if (!attempter)
        return NULL;
    *attempter = (vg_attempter){.problem = problem, .known = known, .judge = judge, .random = {seed}};
    attempter->is_kept = calloc((size_t)problem->width * (size_t)problem->height, sizeof(bool));
    if (attempter->is_kept && vg_draft_open(&attempter->draft, problem, &attempter->random) &&
        vg_grid_new(&attempter->answer, problem->width, problem->height, VG_BLANK) &&
        vg_grid_clone(&attempter->best_draft, &attempter->answer))
        return attempter;
    vg_attempter_free(attempter);
    return NULL;
}

void vg_attempter_avoid(vg_attempter *attempter, const vg_grid *level) {
    vg_draft_remember(&attempter->draft, level);
}

void vg_attempter_free(vg_attempter *attempter) {
    if (!attempter)
        return;
    vg_formula_close(&attempter->formula);
    vg_draft_close(&attempter->draft);
    vg_grid_free(&attempter->answer);
    vg_grid_free(&attempter->best_draft);
    vg_route_free(&attempter->route);
    free(attempter->is_kept);
    free(attempter);
}
