#include "generators/analysis/win_search.h"

#include "agents/episode.h"
#include "base/numbers.h"
#include "base/random.h"
#include "generators/game/mechanic_queries.h"
#include "vgdl/graph.h"

#include <stdlib.h>
#include <string.h>

enum {
    GRAPH_TICKS = 600000, /* for 100,000 states or more */
    SOLVER_TICKS = 300000,
    GRAPH_MEMORY = 128 << 20,
    MOVE_BUDGET = 300,
    LEAST_PLAY_TICKS = 600,
    FRESH_SEEDS = 20,
    HASTE = 5,
    HELD_TICKS = 150,
    PLANNING_WORK = 4 /* a planner's tick also runs its heuristic */
};

void vg_win_searcher_free(vg_win_searcher *searcher) {
    vg_state_graph_free(&searcher->graph);
    vg_solver_free(searcher->solver);
    vg_agent_free(searcher->agent);
    vg_state_free(searcher->state);
    *searcher = (vg_win_searcher){0};
}

int64_t vg_planning_tick_work(const vg_level *level) {
    return PLANNING_WORK * vg_level_tick_work(level);
}

vg_win_query vg_default_win_query(const vg_level *level, const vg_replay *hint) {
    int64_t work = vg_level_tick_work(level);
    return (vg_win_query){.level = level,
                          .tracking = VG_TRACK_APPLIED,
                          .hint = hint,
                          .graph_budget = GRAPH_TICKS * work,
                          .solver_budget = SOLVER_TICKS * PLANNING_WORK * work,
                          .memory = GRAPH_MEMORY,
                          .move_budget = MOVE_BUDGET,
                          .max_ticks = hint ? vg_max(LEAST_PLAY_TICKS, 2 * hint->ticks) : VG_MAX_TICKS,
                          .fresh_seeds = FRESH_SEEDS};
}

static int64_t game_seed(const vg_win_query *query, int number) {
    vg_random random = vg_random_stream(query->seed, (uint64_t)number);
    return vg_random_game_seed(&random);
}

/* Returns whether a play answers the query, and keeps it if so. */
static bool offer(const vg_win_query *query, const vg_replay *play, vg_set mechanics, vg_win_answer *answer) {
    answer->seen = vg_set_union(answer->seen, mechanics);
    bool answers = play->result == VG_WIN && !vg_sets_meet(mechanics, query->banned);
    if (answers)
        answer->win = (vg_win){*play, mechanics};
    return answers;
}

bool vg_solve_for_win(vg_win_searcher *searcher, const vg_win_query *query, vg_win_answer *answer,
                      int64_t *simulated, vg_effort *effort, vg_errors *errors) {
    if (!searcher->solver && !(searcher->solver = vg_solver_new()))
        return vg_out_of_memory(errors);
    int64_t work = vg_planning_tick_work(query->level);
    int64_t left = effort->limit > 0 ? effort->limit - effort->spent : INT64_MAX;
    vg_solver_options options = {.seed = game_seed(query, 0),
                                 .budget = vg_max(vg_min(query->solver_budget, left) / work, 0) + 1,
                                 .usual_cost = work,
                                 .memory = query->memory / 2,
                                 .tracking = query->tracking,
                                 .goal.forbidden = query->banned,
                                 .stop = effort->stop};
    vg_solution solution;
    if (!vg_solve(searcher->solver, query->level, &options, &solution, errors))
        return false;
    *simulated = solution.simulated;
    vg_effort_spend(effort, solution.charged * work);
    answer->seen = vg_set_union(answer->seen, solution.reachable);
    answer->finding = offer(query, &solution.replay, solution.mechanics, answer) ? VG_WIN_FOUND
                      : solution.answer == VG_EXHAUSTED                          ? VG_NONE_PROVED
                                                                                 : VG_NONE_FOUND;
    return true;
}

bool vg_play_fresh_seed(vg_win_searcher *searcher, const vg_win_query *query, int number,
                        vg_win_answer *answer, vg_effort *effort, vg_errors *errors) {
    if (!searcher->agent && !(searcher->agent = vg_agent_new("auto", errors)))
        return false;
    vg_episode_options options = {.seed = game_seed(query, number),
                                  .agent_seed = vg_mix(query->seed) + (uint64_t)number,
                                  .budget.ticks = query->move_budget,
                                  .max_ticks = query->max_ticks,
                                  .tracking = query->tracking,
                                  .goal.forbidden = query->banned};
    vg_episode episode;
    if (!vg_episode_begin(searcher->agent, query->level, &options, &episode, errors))
        return false;
    bool done = true, is_over = false;
    for (int64_t paid = 0; done && !is_over && !vg_effort_is_over(effort); paid = episode.simulated) {
        done = vg_episode_step(searcher->agent, &episode, errors);
        const vg_state *now = vg_agent_final_state(searcher->agent);
        is_over =
            vg_episode_is_over(searcher->agent, &episode) || vg_sets_meet(episode.mechanics, query->banned);
        vg_effort_spend(effort, (episode.simulated - paid + 1) * PLANNING_WORK * vg_tick_work(now));
    }
    vg_episode_end(searcher->agent);
    answer->plays += is_over;
    answer->wins += done && offer(query, &episode.replay, episode.mechanics, answer);
    return done;
}

/* ---- The whole search ---- */

typedef struct search {
    vg_win_searcher *searcher;
    const vg_win_query *query;
    vg_win_answer *answer;
    vg_effort *effort;
    vg_errors *errors;
    bool met_chance;
    vg_win lucky; /* a win that depended on its seed; it has no ticks if there is none */
} search;

static bool is_settled(const search *work) {
    return work->answer->finding == VG_WIN_FOUND || work->answer->finding == VG_NONE_PROVED;
}

/* Plays some actions without looking, and sets `won`. */
static bool play_blind(search *work, vg_win play, int seed_number, bool *won) {
    const vg_win_query *query = work->query;
    play.replay.seed = game_seed(query, seed_number);
    if (!vg_win_replay(&play, &work->searcher->state, query->level, query->tracking, work->errors))
        return false;
    vg_effort_spend(work->effort, play.replay.ticks * vg_tick_work(work->searcher->state));
    *won = offer(query, &play.replay, play.mechanics, work->answer);
    return true;
}

/* A win in which chance had no say settles the query. One in which it had is kept for the fresh seeds. */
static bool try_actions(search *work, const vg_replay *actions) {
    bool won;
    if (!play_blind(work, (vg_win){*actions}, 0, &won))
        return false;
    bool met_chance = vg_state_met_chance(work->searcher->state);
    work->met_chance |= met_chance;
    work->answer->finding = won && !met_chance ? VG_WIN_FOUND : VG_NONE_FOUND;
    if (won)
        work->lucky = work->answer->win;
    return true;
}

static bool try_without_thought(search *work) {
    if (work->query->hint && !try_actions(work, work->query->hint))
        return false;
    for (int action = 0; action < VG_ACTION_COUNT && !is_settled(work); action++) {
        vg_replay held = {.ticks = HELD_TICKS};
        memset(held.actions, action, HELD_TICKS);
        if (!try_actions(work, &held))
            return false;
    }
    return true;
}

static bool try_breadth_first(search *work) {
    const vg_win_query *query = work->query;
    vg_state_graph *graph = &work->searcher->graph;
    vg_state_graph_options options = {query->tracking, query->banned, .stops_at_win = true,
                                      .budget = query->graph_budget, .memory = query->memory};
    if (!vg_state_graph_build(graph, query->level, &options, work->effort, work->errors))
        return false;
    work->met_chance |= graph->met_chance;
    work->answer->seen = vg_set_union(work->answer->seen, graph->possible);
    work->answer->finding = vg_state_graph_win(graph, query->banned, &work->answer->win);
    return true;
}

static bool solve(search *work, const vg_win_query *query) {
    int64_t simulated;
    return query->solver_budget == 0 ||
           (vg_solve_for_win(work->searcher, query, work->answer, &simulated, work->effort, work->errors) &&
            (work->answer->finding != VG_WIN_FOUND || try_actions(work, &work->answer->win.replay)));
}

static bool try_solver(search *work) {
    return solve(work, work->query);
}

/* Shots multiply the states, so a search that never shoots goes much further. */
static bool try_solver_without_use(search *work) {
    vg_win_query query = *work->query;
    query.banned = vg_set_union(query.banned, vg_mechanics_of_use(vg_level_game(query.level)));
    if (vg_set_equal(query.banned, work->query->banned) || work->met_chance)
        return true;
    bool done = solve(work, &query);
    if (work->answer->finding == VG_NONE_PROVED)
        work->answer->finding = VG_NONE_FOUND;
    return done;
}

static bool count_agent_wins(search *work, const vg_win_query *query) {
    vg_win_answer *answer = work->answer;
    answer->wins = answer->plays = 0;
    int allowed = query->fresh_seeds / 10;
    for (int number = 1; number <= query->fresh_seeds && answer->wins <= allowed; number++) {
        bool won = false;
        if (work->lucky.replay.ticks > 0 && !play_blind(work, work->lucky, number, &won))
            return false;
        answer->plays += won;
        answer->wins += won;
        if (!won && !vg_play_fresh_seed(work->searcher, query, number, answer, work->effort, work->errors))
            return false;
        work->met_chance =
            work->met_chance || vg_state_met_chance(vg_agent_final_state(work->searcher->agent));
        if (!work->met_chance)
            allowed = 0;
        /* So many losses in a row leave little doubt. */
        bool is_clear = answer->wins == 0 && 4 * number >= 3 * query->fresh_seeds;
        if (!work->met_chance || is_clear || vg_effort_is_over(work->effort))
            break;
    }
    answer->finding = answer->wins > allowed ? VG_WIN_FOUND : VG_NONE_FOUND;
    if (!work->met_chance)
        answer->wins = answer->plays = 0;
    return true;
}

/* With little time to think it takes risks, and gets past a danger that it would otherwise wait for ever to
 * pass. */
static bool try_hasty_agent(search *work) {
    vg_win_query query = *work->query;
    query.move_budget = vg_max(query.move_budget / HASTE, 1);
    return !work->met_chance || count_agent_wins(work, &query);
}

static vg_win_query careful_query(const search *work) {
    vg_win_query query = *work->query;
    query.fresh_seeds = query.careful_seeds ? query.careful_seeds : query.fresh_seeds;
    return query;
}

/* It also sees further if it never shoots. */
static bool try_agent_without_use(search *work) {
    vg_win_query query = careful_query(work);
    query.banned = vg_set_union(query.banned, vg_mechanics_of_use(vg_level_game(query.level)));
    bool is_worth_trying = work->met_chance && !vg_set_equal(query.banned, work->query->banned) &&
                           vg_level_may_be_won(query.level, query.banned);
    return !is_worth_trying || count_agent_wins(work, &query);
}

static bool try_agent(search *work) {
    vg_win_query query = careful_query(work);
    return count_agent_wins(work, &query);
}

bool vg_search_for_win(vg_win_searcher *searcher, const vg_win_query *query, vg_win_answer *answer,
                       vg_effort *effort, vg_errors *errors) {
    *answer =
        (vg_win_answer){vg_level_may_be_won(query->level, query->banned) ? VG_NONE_FOUND : VG_NONE_PROVED};
    search work = {searcher, query, answer, effort, errors};
    bool (*const steps[])(search *) = {
        try_without_thought, try_breadth_first,     try_solver, try_solver_without_use,
        try_hasty_agent,     try_agent_without_use, try_agent};
    for (int i = 0; i < VG_LENGTH(steps) && !is_settled(&work) && !vg_effort_is_over(effort); i++)
        if (!steps[i](&work))
            return false;
    if (!is_settled(&work) && vg_effort_is_over(effort))
        answer->finding = VG_NOT_SOUGHT;
    return true;
}
