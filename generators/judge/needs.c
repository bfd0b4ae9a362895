/* Whether a level can be won without what it should need. Most levels can, and plainly, so a screening comes
 * first: short runs of the solver, which find a bypass or a proof. A need that passes it unproved is claimed
 * only once it is confirmed, which may take seconds. */
#include "generators/judge/judge_internal.h"

#include "base/numbers.h"
#include "generators/analysis/ablation.h"

enum {
    CONFIRMING_SEEDS = 20
};

/* The share of fresh seeds that must be won with a mechanic, if losing without it is to mean anything. */
static const double CONFIRMING_RELIABILITY = 0.75;

/* A way to answer a query. It says VG_WIN_FOUND if the need must be rejected. */
typedef bool bypass_search(vg_judging *judging, vg_win_query query, vg_win_answer *answer, vg_effort *effort);

/* Any win counts, even a lucky one: to tell would cost far more than another level does. If the budget runs
 * out, a second search gets deeper by never pressing USE, and has another seed, which may open another way.
 */
static bool search_briefly(vg_judging *judging, vg_win_query query, vg_win_answer *answer,
                           vg_effort *effort) {
    *answer = (vg_win_answer){VG_NONE_PROVED};
    if (!vg_level_may_be_won(query.level, query.banned))
        return true;
    vg_win_searcher *searcher = &judging->judge->searcher;
    int64_t simulated;
    query.solver_budget = judging->verdict->need_budget * vg_planning_tick_work(query.level);
    query.seed = (uint64_t)judging->verdict->replay.seed;
    if (!vg_solve_for_win(searcher, &query, answer, &simulated, effort, judging->errors))
        return false;
    vg_set unarmed = vg_set_union(query.banned, vg_mechanics_of_use(judging->brief->game));
    bool is_the_same = vg_set_equal(unarmed, query.banned) && vg_level_is_deterministic(query.level);
    if (answer->finding != VG_NONE_FOUND || is_the_same)
        return true;
    query.banned = unarmed;
    query.seed = vg_random_next(&judging->random);
    bool done = vg_solve_for_win(searcher, &query, answer, &simulated, effort, judging->errors);
    if (answer->finding == VG_NONE_PROVED)
        answer->finding = VG_NONE_FOUND;
    return done;
}

static bool search_fully(vg_judging *judging, vg_win_query query, vg_win_answer *answer, vg_effort *effort) {
    query.seed = vg_random_next(&judging->random);
    return vg_search_for_win(&judging->judge->searcher, &query, answer, effort, judging->errors);
}

/* Searches the level, or its ablation, for a win without a mechanic. */
static bool seek_bypass(vg_judging *judging, bypass_search *search, int mechanic, bool in_ablation,
                        vg_win_answer *answer) {
    const vg_brief *brief = judging->brief;
    vg_verdict *verdict = judging->verdict;
    const vg_level *level = judging->judge->level;
    vg_level *ablation = NULL;
    if (in_ablation && !(ablation = vg_level_without(brief->palette, level, vg_set_of(mechanic),
                                                     &verdict->replay, NULL, judging->errors)))
        return false;
    vg_win_query query = vg_default_win_query(ablation ? ablation : level, &verdict->replay);
    query.tracking = brief->tracking;
    query.banned = vg_set_of(mechanic);
    vg_effort effort = {0};
    bool done = search(judging, query, answer, &effort);
    verdict->simulated += effort.spent / vg_planning_tick_work(query.level);
    vg_level_free(ablation);
    return done;
}

/* `left` of the brief's `count` claims are still to pass, this one included. */
static bool reject_as_bypassed(vg_judging *judging, const vg_replay *bypass, int left, int count) {
    vg_verdict *verdict = judging->verdict;
    verdict->other = *bypass;
    /* The longer the bypass, the nearer the level is to feasible. */
    double ease =
        verdict->idle_wins ? 1 : verdict->replay.ticks / (double)(verdict->replay.ticks + bypass->ticks);
    return vg_judging_reject(judging, VG_BYPASSED, (left - 1 + ease) / count);
}

/* Tests each need that is not yet proved, and after it whether it is essential if it should be. */
static bool check_claims(vg_judging *judging, bypass_search *search) {
    const vg_brief *brief = judging->brief;
    vg_verdict *verdict = judging->verdict;
    int count = vg_set_count(brief->need) + vg_set_count(brief->essential), left = count;
    VG_EACH_MEMBER(mechanic, &brief->need)
        for (int claim = 0; claim <= vg_set_has(&brief->essential, mechanic); claim++, left--) {
            bool in_ablation = claim > 0;
            if (!in_ablation && vg_set_has(&verdict->proved, mechanic))
                continue;
            vg_win_answer answer;
            if (!seek_bypass(judging, search, mechanic, in_ablation, &answer))
                return false;
            if (!in_ablation && answer.finding == VG_NONE_PROVED)
                vg_set_add(&verdict->proved, mechanic);
            if (answer.finding == VG_WIN_FOUND) {
                verdict->bypassed = mechanic;
                verdict->is_ablated = in_ablation;
                return reject_as_bypassed(judging, &answer.win.replay, left, count);
            }
        }
    return true;
}

bool vg_screen_needs(vg_judging *judging) {
    const vg_brief *brief = judging->brief;
    vg_verdict *verdict = judging->verdict;
    if (!vg_set_is_empty(brief->need))
        verdict->need_budget = vg_max(brief->least_search, brief->search_factor * verdict->win_cost);
    return check_claims(judging, search_briefly);
}

bool vg_confirm_needs(vg_judging *judging) {
    const vg_brief *brief = judging->brief;
    vg_verdict *verdict = judging->verdict;
    if (brief->only_screens)
        return true;
    bool is_proved = vg_set_is_empty(vg_set_without(brief->need, verdict->proved));
    bool is_reliable = verdict->fresh_plays >= CONFIRMING_SEEDS &&
                       verdict->fresh_wins >= CONFIRMING_RELIABILITY * verdict->fresh_plays;
    if (!is_proved && !is_reliable && !vg_play_fresh_seeds(judging, CONFIRMING_SEEDS, CONFIRMING_RELIABILITY))
        return false;
    return verdict->flaw != VG_FEASIBLE || check_claims(judging, search_fully);
}
