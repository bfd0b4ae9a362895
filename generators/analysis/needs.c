/* Needs, essentials and ways. Each comes down to asking for a win without some mechanics. */
#include "generators/analysis/analysis_internal.h"

#include "base/numbers.h"
#include "generators/analysis/ablation.h"

enum {
    MOST_WAY_SWEEPS = 2000,
    MOVES_A_UNIT = 32 /* that a sweep follows, for one unit of effort */
};

static vg_finding sweep(vg_analyzing *work, vg_set banned, vg_win *win) {
    vg_state_graph *graph = &work->analyzer->graph;
    vg_effort_spend(&work->effort, (int64_t)graph->count * VG_ACTION_COUNT / MOVES_A_UNIT);
    return vg_state_graph_win(graph, banned, win);
}

/* ---- Needs ---- */

static bool is_reliable(const vg_analysis *analysis) {
    return analysis->shortest > 0 || !analysis->has_chance ||
           (analysis->fresh_plays > 0 && 4 * analysis->fresh_wins >= 3 * analysis->fresh_plays);
}

/* Without chance, any known win that lacks the mechanics settles it. With chance that may have been luck. */
static bool is_plainly_bypassed(const vg_analysis *analysis, vg_set mechanics) {
    size_t without = 0;
    for (size_t i = 0; i < analysis->win_count; i++)
        without += !vg_sets_meet(analysis->wins[i].mechanics, mechanics);
    return analysis->has_chance ? 4 * without > analysis->win_count : without > 0;
}

static bool seek_bypass(vg_analyzing *work, vg_set banned, vg_finding *finding) {
    vg_analysis *analysis = work->analysis;
    /* A mechanic is needed if the rules make it the only way to one that is. */
    vg_set lost = vg_set_without(vg_set_without(analysis->needs, banned),
                                 vg_level_possible_mechanics(work->level, banned));
    vg_win_answer answer = {vg_sets_meet(lost, analysis->proved) ? VG_NONE_PROVED : VG_NOT_SOUGHT};
    if (!answer.finding)
        answer.finding =
            vg_level_may_be_won(work->level, banned) ? sweep(work, banned, &answer.win) : VG_NONE_PROVED;
    if (answer.finding == VG_NONE_FOUND && !is_reliable(analysis)) {
        answer.finding = VG_NOT_SOUGHT;
    } else if (answer.finding == VG_NONE_FOUND && (vg_set_is_empty(lost) || !work->options->is_quick)) {
        vg_win_query query = vg_analyzing_query(work, work->level);
        query.banned = banned;
        if (!vg_search_for_win(&work->analyzer->searcher, &query, &answer, &work->effort, work->errors))
            return false;
        analysis->possible = vg_set_union(analysis->possible, answer.seen);
    }
    *finding = answer.finding;
    return answer.finding != VG_WIN_FOUND || vg_analyzing_add_win(work, &answer.win);
}

int vg_least_relied_on(const vg_level *level, vg_set mechanics) {
    int chosen = -1, most = -1;
    VG_EACH_MEMBER(mechanic, &mechanics) {
        int left = vg_set_count(vg_level_possible_mechanics(level, vg_set_of(mechanic)));
        chosen = left > most ? mechanic : chosen;
        most = vg_max(most, left);
    }
    return chosen;
}

/* The whole graph is asked about every mechanic. Searches cost far more, so they are for skills alone, and
 * twins share one. */
bool vg_find_needs(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    const vg_mechanic_kinds *kinds = work->options->kinds;
    vg_set candidates = analysis->is_exhausted
                            ? analysis->wins[0].mechanics
                            : vg_without_twins(kinds, vg_set_common(analysis->possible, kinds->skills));
    for (int mechanic; (mechanic = vg_least_relied_on(work->level, candidates)) >= 0;
         vg_set_remove(&candidates, mechanic)) {
        vg_set banned =
            analysis->is_exhausted ? vg_set_of(mechanic) : vg_with_twins(kinds, vg_set_of(mechanic));
        vg_finding finding = VG_WIN_FOUND;
        if (!is_plainly_bypassed(analysis, banned) && !seek_bypass(work, banned, &finding))
            return false;
        if (finding == VG_NOT_SOUGHT)
            analysis->unsettled = vg_set_union(analysis->unsettled, banned);
        if (finding == VG_NONE_PROVED || finding == VG_NONE_FOUND)
            analysis->needs = vg_set_union(analysis->needs, banned);
        if (finding == VG_NONE_PROVED)
            analysis->proved = vg_set_union(analysis->proved, banned);
    }
    /* A win that was found for a later mechanic may do without an earlier one. */
    VG_EACH_MEMBER(mechanic, &analysis->needs)
        if (!analysis->has_chance && vg_analysis_bypass(analysis, vg_set_of(mechanic)))
            vg_set_remove(&analysis->needs, mechanic);
    analysis->proved = vg_set_common(analysis->proved, analysis->needs);
    return true;
}

/* ---- Essentials ---- */

static const vg_replay *win_with(const vg_analysis *analysis, vg_set mechanics) {
    size_t i = 0;
    while (i + 1 < analysis->win_count && !vg_sets_meet(analysis->wins[i].mechanics, mechanics))
        i++;
    return &analysis->wins[i].replay;
}

bool vg_find_essentials(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    const vg_mechanic_kinds *kinds = work->options->kinds;
    for (vg_set left = analysis->needs; !vg_set_is_empty(left);) {
        vg_set twins = vg_set_common(left, vg_with_twins(kinds, vg_set_of(vg_set_next(&left, 0))));
        left = vg_set_without(left, twins);
        vg_level *ablation =
            vg_level_without(work->options->palette, work->level, twins, win_with(analysis, twins),
                             &work->analyzer->searcher.state, work->errors);
        if (!ablation)
            return false;
        vg_win_query query = vg_analyzing_query(work, ablation);
        query.banned = twins;
        if (work->options->is_quick)
            query.move_budget /= 5;
        if (analysis->is_exhausted)
            query.graph_budget = vg_max(query.graph_budget, 2 * work->graph_work);
        vg_win_answer answer;
        bool done =
            vg_search_for_win(&work->analyzer->searcher, &query, &answer, &work->effort, work->errors);
        vg_level_free(ablation);
        if (!done)
            return false;
        if (answer.finding == VG_NONE_PROVED || answer.finding == VG_NONE_FOUND)
            analysis->essential = vg_set_union(analysis->essential, twins);
        if (answer.finding == VG_NONE_PROVED)
            analysis->proved_essential = vg_set_union(analysis->proved_essential, twins);
        if (answer.finding == VG_NOT_SOUGHT)
            analysis->unsettled = vg_set_union(analysis->unsettled, twins);
    }
    return true;
}

/* ---- Ways ---- */

static bool is_within(vg_set part, vg_set whole) {
    return vg_set_is_empty(vg_set_without(part, whole));
}

/* Enters a known win, unless a way has no more skills than it, and drops the ways that have more. */
static void enter_way(vg_analysis *analysis, vg_set all_skills, size_t win) {
    vg_set skills = vg_set_common(analysis->wins[win].mechanics, all_skills);
    int kept = 0;
    for (int i = 0; i < analysis->way_count; i++)
        if (is_within(analysis->ways[i].skills, skills))
            return;
    for (int i = 0; i < analysis->way_count; i++)
        if (!is_within(skills, analysis->ways[i].skills))
            analysis->ways[kept++] = analysis->ways[i];
    analysis->knows_all_ways &= kept < VG_MAX_WAYS;
    if (kept < VG_MAX_WAYS)
        analysis->ways[kept++] = (vg_way){skills, win};
    analysis->way_count = kept;
}

/* Any way that is not yet known lacks a skill of each known one. So take a known way that the ban allows, ban
 * each of its skills in turn, and go on until none is allowed; then the graph has a new way, or nothing. The
 * skills in `spared` have had their turn further up. */
static bool seek_ways(vg_analyzing *work, vg_set banned, vg_set spared, int *sweeps) {
    vg_analysis *analysis = work->analysis;
    const vg_win *known = vg_analysis_bypass(analysis, banned);
    vg_win win;
    if (!known && (++*sweeps > MOST_WAY_SWEEPS || vg_effort_is_over(&work->effort)))
        analysis->knows_all_ways = false;
    if (!analysis->knows_all_ways || (!known && sweep(work, banned, &win) != VG_WIN_FOUND))
        return true;
    vg_set skills = vg_set_common(known ? known->mechanics : win.mechanics, work->options->kinds->skills);
    if (!known && !vg_analyzing_add_win(work, &win))
        return false;
    skills = vg_set_without(skills, spared);
    VG_EACH_MEMBER(skill, &skills) {
        if (!seek_ways(work, vg_set_union(banned, vg_set_of(skill)), spared, sweeps))
            return false;
        vg_set_add(&spared, skill);
    }
    return true;
}

bool vg_find_ways(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    int sweeps = 0;
    analysis->knows_all_ways = analysis->is_exhausted;
    if (analysis->is_exhausted && !seek_ways(work, (vg_set){0}, analysis->needs, &sweeps))
        return false;
    vg_set needed_skills = vg_set_common(analysis->needs, work->options->kinds->skills);
    for (size_t win = 0; win < analysis->win_count; win++)
        if (is_within(needed_skills, analysis->wins[win].mechanics)) /* or it was luck */
            enter_way(analysis, work->options->kinds->skills, win);
    return true;
}
