/* Rating a level that has chance in it, or too many states, by a few short plays. */
#include "generators/generate/rater.h"

#include "base/numbers.h"
#include "generators/analysis/ablation.h"

#include <math.h>
#include <string.h>

enum {
    MOVE_BUDGET = 40,
    CARELESS_BUDGET = 16,
    BLIND_PLAYS = 6,
    CLUMSY_PLAYS = 24,
    MOST_DETOUR = 3,
    LEAST_TICKS = 3,
    LEAST_BYPASS_WORK = 20000,
    SLACK = 40 /* ticks, that a way round may take beyond twice the win's */
};

static const double SLIP_SHARE = 0.2, CHANCE_CHALLENGE = 6;

static vg_win_query quick_query(vg_rater *rater, const vg_level *level, int64_t solver_budget) {
    vg_win_query query = vg_default_win_query(level, NULL);
    query.seed = vg_random_next(&rater->random);
    query.solver_budget = solver_budget;
    query.memory = 32 << 20;
    query.move_budget = MOVE_BUDGET;
    query.max_ticks = rater->request->most_ticks;
    return query;
}

/* Someone must play better than it does. */
static void outplay_rival(const vg_level_request *request, vg_win_query *query) {
    if (request->rival)
        query->move_budget = vg_max(query->move_budget, 4 * request->rival_budget);
}

/* One try: `auto` on the seed of that number if there is chance, and otherwise the solver. */
static bool play(vg_rater *rater, const vg_rated_level *level, const vg_win_query *query, int number,
                 vg_win_answer *answer) {
    vg_win_searcher *searcher = &rater->analyzer.searcher;
    int64_t simulated;
    *answer = (vg_win_answer){0};
    if (!level->has_chance)
        return vg_solve_for_win(searcher, query, answer, &simulated, &rater->effort, rater->problems);
    bool done = vg_play_fresh_seed(searcher, query, number, answer, &rater->effort, rater->problems);
    answer->finding = answer->wins ? VG_WIN_FOUND : VG_NONE_FOUND;
    return done;
}

/* Keeps the needs that no play does without. */
static bool test_needs(vg_rater *rater, vg_rated_level *level, vg_win_query query, int seeds) {
    const vg_mechanic_kinds *kinds = rater->request->kinds;
    vg_set open = vg_without_twins(kinds, level->needs), tested = {0};
    for (int skill; (skill = vg_least_relied_on(rater->level, vg_set_without(open, tested))) >= 0;) {
        query.banned = vg_with_twins(kinds, vg_set_of(skill));
        vg_set lost = vg_set_without(vg_set_common(open, tested),
                                     vg_level_possible_mechanics(rater->level, query.banned));
        bool is_implied = !vg_set_is_empty(lost) || !vg_level_may_be_won(rater->level, query.banned);
        vg_set_add(&tested, skill);
        if (!vg_level_may_be_won(rater->level, query.banned))
            level->proved = vg_set_union(level->proved, query.banned);
        for (int seed = 0; !is_implied && seed < (level->has_chance ? seeds : 1) && vg_set_has(&open, skill);
             seed++) {
            vg_win_answer answer;
            if (!play(rater, level, &query, seed, &answer))
                return false;
            if (answer.finding == VG_WIN_FOUND)
                open = vg_set_common(open, answer.win.mechanics);
        }
    }
    level->essential = level->needs = vg_set_common(vg_with_twins(kinds, open), level->win.mechanics);
    return true;
}

static bool find_needs(vg_rater *rater, vg_rated_level *level, vg_set candidates) {
    vg_win_query query = quick_query(rater, rater->level, 2 * level->size + LEAST_BYPASS_WORK);
    query.max_ticks = vg_min(query.max_ticks, 2 * level->win.replay.ticks + SLACK);
    level->needs = candidates;
    return test_needs(rater, level, query, 1);
}

bool vg_rate_needs_again(vg_rater *rater, vg_rated_level *level) {
    vg_win_query query = quick_query(rater, rater->level, 4 * level->size + 5 * LEAST_BYPASS_WORK);
    query.move_budget *= 2;
    outplay_rival(rater->request, &query);
    query.max_ticks = vg_min(2 * level->win.replay.ticks + 6 * SLACK, VG_MAX_TICKS);
    /* The first win may have been luck, and may have been a long way round. */
    for (int seed = 0; level->has_chance && seed < 2 && level->is_won; seed++) {
        vg_win_answer answer;
        if (!play(rater, level, &query, seed, &answer))
            return false;
        level->is_won = answer.finding == VG_WIN_FOUND;
        level->needs = vg_set_common(level->needs, answer.win.mechanics);
        if (level->is_won && answer.win.replay.ticks < level->win.replay.ticks)
            level->win = answer.win;
    }
    return !level->is_won || test_needs(rater, level, query, 3);
}

/* Adds the hazards that some actions meet, played blind on a new seed, to their counts. */
static bool meet_hazards(vg_rater *rater, vg_win *play, int weight, int *met) {
    if (!vg_rater_replay(rater, play))
        return false;
    play->mechanics = vg_set_common(play->mechanics, rater->request->kinds->hazards);
    VG_EACH_MEMBER(hazard, &play->mechanics)
        met[hazard] += weight;
    return true;
}

/* With the hazard that uses up their food switched off, sprites that breed would fill the level. */
static vg_set breeding(const vg_level_request *request) {
    const vg_graph *graph = &request->palette->graph;
    vg_set mechanics = {0};
    for (const vg_link *link = graph->links; link < graph->links + graph->link_count; link++)
        if (link->rule && (link->rule->effect->does & VG_CLONES_A))
            mechanics = vg_set_union(mechanics, link->mechanics);
    return vg_set_without(mechanics, request->kinds->skills);
}

/* One kind of careless play is the win that is found when no hazard does anything. With chance, another is to
 * repeat the win without looking. */
bool vg_rate_hazards_by_play(vg_rater *rater, vg_rated_level *level, int rounds) {
    const vg_level_request *request = rater->request;
    vg_set all = request->kinds->hazards;
    vg_set known = level->hazards;
    level->hazards = (vg_set){0};
    if (vg_set_is_empty(all))
        return true;
    VG_OWNED(vg_level)
    harmless = vg_level_without(request->palette, rater->level, vg_set_union(all, breeding(request)),
                                &level->win.replay, &rater->analyzer.searcher.state, rater->problems);
    if (!harmless)
        return false;
    vg_win_query query = quick_query(rater, harmless, level->size + LEAST_BYPASS_WORK);
    query.move_budget = CARELESS_BUDGET;
    query.max_ticks = vg_min(query.max_ticks, 2 * level->win.replay.ticks + SLACK);
    int met[VG_MAX_MECHANICS] = {0};
    for (int round = 0; round < rounds; round++) {
        vg_win_answer answer;
        if (!play(rater, level, &query, round, &answer))
            return false;
        if (answer.finding == VG_WIN_FOUND) {
            rater->careless = answer.win.replay;
            if (!meet_hazards(rater, &answer.win, BLIND_PLAYS / 2, met))
                return false;
        }
        for (int i = 0; level->has_chance && i < BLIND_PLAYS; i++) {
            vg_win blind = {{vg_random_game_seed(&rater->random), .ticks = query.max_ticks}};
            memcpy(blind.replay.actions, level->win.replay.actions, (size_t)level->win.replay.ticks);
            if (!meet_hazards(rater, &blind, 1, met))
                return false;
        }
    }
    /* It takes half as much to keep a hazard as to gain one, or chance would move a level from cell to cell.
     */
    VG_EACH_MEMBER(hazard, &all)
        if (met[hazard] >= (vg_set_has(&known, hazard) ? 1 : 2) * rounds)
            vg_set_add(&level->hazards, hazard);
    return true;
}

/* A clumsy player takes the way that would be best without hazards, but sets out late and strays from it now
 * and then. A river or a busy lane catches most such plays, and a lone puddle few. The slips are the same for
 * every level. */
bool vg_rate_danger(vg_rater *rater, vg_rated_level *level) {
    const vg_replay *way = rater->careless.ticks > 0 ? &rater->careless : &level->win.replay;
    int met[VG_MAX_MECHANICS] = {0}, hurt = 0;
    for (int i = 0; i < CLUMSY_PLAYS; i++) {
        vg_random random = vg_random_stream(0, (uint64_t)i);
        int delay = vg_random_below(&random, rater->request->opening),
            detour = vg_random_below(&random, MOST_DETOUR + 1);
        vg_win clumsy = {{vg_random_game_seed(&random), .ticks = delay + detour}};
        memset(clumsy.replay.actions + delay, VG_UP + i % 4, (size_t)detour);
        for (int tick = 0; tick < way->ticks && clumsy.replay.ticks < VG_MAX_TICKS;) {
            bool slips = vg_random_unit(&random) < SLIP_SHARE;
            clumsy.replay.actions[clumsy.replay.ticks++] =
                slips ? (uint8_t)vg_random_below(&random, VG_USE) : way->actions[tick++];
        }
        if (!meet_hazards(rater, &clumsy, 1, met))
            return false;
        hurt += vg_sets_meet(clumsy.mechanics, level->hazards) && clumsy.replay.ticks > delay + detour;
    }
    level->danger = hurt / (double)CLUMSY_PLAYS;
    return true;
}

static bool turns_back(const vg_replay *play) {
    bool pressed[VG_ACTION_COUNT] = {0};
    for (int tick = 0; tick < play->ticks; tick++)
        pressed[play->actions[tick]] = true;
    return pressed[VG_USE] || (pressed[VG_UP] && pressed[VG_DOWN]) || (pressed[VG_LEFT] && pressed[VG_RIGHT]);
}

bool vg_rate_by_play(vg_rater *rater, vg_rated_level *level, int64_t most_size) {
    const vg_level_request *request = rater->request;
    level->has_chance |= !vg_level_is_deterministic(rater->level);
    vg_win_query query = quick_query(rater, rater->level, most_size);
    outplay_rival(request, &query);
    /* Doing nothing costs a fortieth of an agent's play, and wins many a level of a game that is won by
     * lasting. */
    vg_win idle = {{vg_random_game_seed(&rater->random), .ticks = request->most_ticks}};
    int met[VG_MAX_MECHANICS] = {0};
    if (!meet_hazards(rater, &idle, 0, met))
        return false;
    if (idle.replay.result == VG_WIN)
        return true;
    int64_t before = rater->effort.spent;
    vg_win_answer answer;
    if (!play(rater, level, &query, 0, &answer))
        return false;
    level->possible = vg_set_union(level->possible, vg_set_common(answer.seen, request->kinds->skills));
    if (answer.finding != VG_WIN_FOUND || answer.win.replay.ticks < LEAST_TICKS)
        return true;
    level->size = rater->effort.spent - before;
    level->win = answer.win;
    level->is_won = true;
    level->is_straight = !turns_back(&level->win.replay);
    if (!find_needs(rater, level, vg_set_common(level->win.mechanics, vg_claimable(request))) ||
        !vg_rate_hazards_by_play(rater, level, 1))
        return false;
    /* A rough stand-in for the analysis's own estimate, which takes many plays. */
    double thinking =
        (double)level->size / (double)vg_level_tick_work(rater->level) / level->win.replay.ticks;
    level->challenge = level->has_chance ? CHANCE_CHALLENGE * !vg_set_is_empty(level->hazards)
                                         : 3 * log2(fmax(thinking / 40, 1));
    level->challenge_method = VG_BY_AGENT;
    return true;
}
