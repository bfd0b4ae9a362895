#include "generators/analysis/analysis_internal.h"

#include "base/numbers.h"
#include "vgdl/graph.h"

#include <stdlib.h>

enum {
    QUICK_SEEDS = 12,
    QUICK_GRAPH_WORK = 400000,
    DEFAULT_BUDGET = 200000000,
    DEFAULT_MEMORY = 1700 << 20,
    FIRST_LOOK = 128, /* the graph's budget is this many times that of a first look at a pushing puzzle */
    HOPELESS_WORK = 1000000 /* for the graph of a level that the rules alone prove unwinnable */
};

/* Of the budget, for the level's own graph. The rest is for searches, should that not fit. */
static const double GRAPH_SHARE = 0.6;

vg_analysis_options vg_default_analysis_options(const vg_palette *palette, const vg_mechanic_kinds *kinds) {
    return (vg_analysis_options){palette,        kinds,     VG_TRACK_APPLIED,  DEFAULT_BUDGET,
                                 DEFAULT_MEMORY, .seed = 1, .finds_idle = true};
}

void vg_analyzer_free(vg_analyzer *analyzer) {
    vg_state_graph_free(&analyzer->graph);
    vg_decisions_free(&analyzer->decisions);
    vg_win_searcher_free(&analyzer->searcher);
    *analyzer = (vg_analyzer){0};
}

void vg_analysis_free(vg_analysis *analysis) {
    free(analysis->wins);
    free(analysis->mistakes);
    free(analysis->idle);
    *analysis = (vg_analysis){0};
}

const vg_win *vg_analysis_bypass(const vg_analysis *analysis, vg_set mechanics) {
    for (const vg_win *win = analysis->wins; win < analysis->wins + analysis->win_count; win++)
        if (!vg_sets_meet(win->mechanics, mechanics))
            return win;
    return NULL;
}

bool vg_analyzing_add_win(vg_analyzing *work, const vg_win *win) {
    vg_analysis *analysis = work->analysis;
    if (!VG_RESERVE(analysis->wins, analysis->win_capacity, analysis->win_count + 1))
        return vg_out_of_memory(work->errors);
    vg_win *added = &analysis->wins[analysis->win_count++];
    *added = *win;
    if (win->replay.ticks < analysis->wins[0].replay.ticks) {
        *added = analysis->wins[0];
        analysis->wins[0] = *win;
    }
    analysis->winnable = VG_WIN_FOUND;
    analysis->possible = vg_set_union(analysis->possible, win->mechanics);
    return true;
}

vg_win_query vg_analyzing_query(const vg_analyzing *work, const vg_level *level) {
    const vg_analysis *analysis = work->analysis;
    vg_win_query query = vg_default_win_query(level, analysis->win_count ? &analysis->wins[0].replay : NULL);
    query.tracking = work->options->tracking;
    query.seed = work->options->seed;
    query.memory = vg_min(query.memory, work->options->memory / 8);
    query.move_budget = vg_max(query.move_budget, analysis->move_budget);
    if (work->options->is_quick) {
        query.graph_budget = query.graph_budget * 2 / 3;
        query.solver_budget /= 6;
        query.fresh_seeds = QUICK_SEEDS;
        query.careful_seeds = QUICK_SEEDS / 2;
    }
    return query;
}

/* Builds up to the first win, which is a shortest, and then on to the end, until `limit` has been spent. */
static bool build_graph(vg_analyzing *work, int64_t limit, vg_deadlocks *deadlocks) {
    const vg_analysis_options *options = work->options;
    vg_analysis *analysis = work->analysis;
    vg_state_graph *graph = &work->analyzer->graph;
    int64_t before = work->effort.spent;
    vg_state_graph_options settings = {options->tracking,
                                       .stops_at_win = true,
                                       .stops_at_chance = true,
                                       .budget = limit - before,
                                       .memory = options->memory - options->memory / 8,
                                       .deadlocks = deadlocks};
    if (!vg_state_graph_build(graph, work->level, &settings, &work->effort, work->errors))
        return false;
    bool is_shortest = graph->has_win && !graph->met_chance;
    graph->options.stops_at_win = false;
    if (is_shortest && !vg_state_graph_extend(graph, limit - work->effort.spent, &work->effort, work->errors))
        return false;
    work->graph_work = work->effort.spent - before;
    analysis->states = vg_state_graph_size(graph);
    analysis->is_exhausted = vg_state_graph_is_whole(graph) && !deadlocks;
    analysis->has_chance = graph->met_chance;
    analysis->possible = vg_set_union(analysis->possible, graph->possible);
    if (analysis->winnable != VG_NONE_FOUND)
        return true;
    vg_win win;
    analysis->winnable = vg_state_graph_win(graph, (vg_set){0}, &win);
    if (analysis->winnable != VG_WIN_FOUND)
        return true;
    analysis->shortest = is_shortest ? win.replay.ticks : 0;
    return vg_analyzing_add_win(work, &win);
}

static bool rate_by_decisions(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    vg_analyzer *analyzer = work->analyzer;
    if (!vg_decisions_find(&analyzer->decisions, &analyzer->graph, work->options->kinds->skills))
        return vg_out_of_memory(work->errors);
    analysis->challenge = vg_decisions_challenge(&analyzer->decisions, &analysis->wins[0].replay);
    analysis->challenge_method = VG_BY_DECISIONS;
    return true;
}

/* Most puzzles fit in a first look. For the rest, the graph without deadlocks gives the shortest win and the
 * challenge. The whole graph is larger, so it is tried again only if that one fitted. */
static bool explore_puzzle(vg_analyzing *work, int64_t limit, vg_deadlocks *deadlocks) {
    vg_analysis *analysis = work->analysis;
    if (!build_graph(work, limit / FIRST_LOOK, NULL))
        return false;
    if (analysis->is_exhausted || vg_effort_is_over(&work->effort))
        return true;
    if (!build_graph(work, limit, deadlocks))
        return false;
    if (analysis->winnable != VG_WIN_FOUND || !vg_state_graph_is_whole(&work->analyzer->graph))
        return true;
    return rate_by_decisions(work) && build_graph(work, limit, NULL);
}

static bool explore(vg_analyzing *work) {
    int64_t limit = (int64_t)(GRAPH_SHARE * (double)work->options->budget);
    if (work->options->is_quick)
        limit = vg_min(limit, QUICK_GRAPH_WORK * vg_level_tick_work(work->level));
    work->analysis->winnable = vg_level_may_be_won(work->level, (vg_set){0}) ? VG_NONE_FOUND : VG_NONE_PROVED;
    if (work->analysis->winnable == VG_NONE_PROVED)
        return build_graph(work, vg_min(limit, HOPELESS_WORK), NULL);
    vg_deadlocks deadlocks;
    if (!vg_deadlocks_find(&deadlocks, work->level))
        return vg_out_of_memory(work->errors);
    bool done = deadlocks.cells ? explore_puzzle(work, limit, &deadlocks) : build_graph(work, limit, NULL);
    work->analyzer->graph.options.deadlocks = NULL;
    vg_deadlocks_free(&deadlocks);
    return done;
}

static bool try_known_win(vg_analyzing *work) {
    if (!work->options->known_win || work->analysis->winnable != VG_NONE_FOUND)
        return true;
    vg_win win = {*work->options->known_win};
    vg_state **state = &work->analyzer->searcher.state;
    if (!vg_win_replay(&win, state, work->level, work->options->tracking, work->errors))
        return false;
    work->analysis->has_chance |= vg_state_met_chance(*state);
    return win.replay.result != VG_WIN || vg_analyzing_add_win(work, &win);
}

static bool rate(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    if (analysis->is_exhausted && analysis->winnable == VG_WIN_FOUND) {
        if (!rate_by_decisions(work))
            return false;
        analysis->dead_ends = work->analyzer->decisions.dead_ends;
        return vg_find_mistakes(work);
    }
    if (analysis->winnable == VG_NONE_PROVED || analysis->challenge_method == VG_BY_DECISIONS)
        return true;
    return (analysis->has_chance || vg_rate_by_solver(work)) &&
           (!analysis->has_chance || vg_rate_on_fresh_seeds(work));
}

bool vg_analyze(vg_analyzer *analyzer, const vg_level *level, const vg_analysis_options *options,
                vg_analysis *analysis, vg_errors *errors) {
    *analysis = (vg_analysis){0};
    vg_effort effort = {0, options->budget, options->stop, options->report, options->context};
    vg_analyzing work = {analyzer, level, options, analysis, effort, .errors = errors};
    bool done = explore(&work) && try_known_win(&work) && rate(&work) &&
                (analysis->winnable != VG_WIN_FOUND ||
                 (vg_find_needs(&work) && vg_find_ways(&work) && vg_find_essentials(&work) &&
                  (!options->finds_idle || !analysis->is_exhausted || vg_find_idle(&work))));
    analysis->spent = work.effort.spent;
    return done;
}
