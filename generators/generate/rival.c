/* How a level fares against the agent that must lose it. A win or a loss alone would give a search nothing to
 * climb, and a loss is dear. So the rival climbs a ladder of budgets, from a small share of its own, and its
 * lead is less the higher it has to go and the longer it thinks there. */
#include "generators/generate/rater.h"

#include "agents/episode.h"
#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum {
    TOP_RUNG = 3,     /* where it has its whole budget */
    RUNG_FACTOR = 3,  /* from one rung's budget to the next */
    CHANCE_PLAYS = 3, /* that it must lose on each rung, if the level has chance */
    PROVING_PLAYS = 5,
    TICK_FACTOR = 3,        /* an agent's tick costs this many of a graph's */
    OWN_START_WORK = 20000, /* a user's agent runs in a process of its own */
    OWN_MOVE_WORK = 200
};

/* In doublings of the rival's thinking: what a rung is worth, and a level that does not wait for it. */
static const double RUNG_BITS = 3, DEADLINE_BITS = 2;
static const double LEAST_LEAD = 0.02;

static bool is_dead_end(const vg_decisions *decisions, uint32_t state) {
    return state >= VG_START_STATE && decisions->to_win[state] == VG_CANNOT_WIN;
}

/* VG_NO_MOVE once the play has left the graph. */
static uint32_t follow(const vg_decisions *decisions, uint32_t state, vg_action action) {
    return state >= VG_START_STATE ? decisions->graph->states[state].to[action] : VG_NO_MOVE;
}

/* The ticks after which a player who does nothing can no longer win, or 0 if the level waits. */
static int deadline_of(const vg_decisions *decisions) {
    uint32_t state = VG_START_STATE;
    for (int tick = 1; decisions && tick <= VG_MAX_TICKS; tick++) {
        state = follow(decisions, state, VG_NIL);
        if (state == VG_LOST_STATE || is_dead_end(decisions, state))
            return tick;
    }
    return 0;
}

/* One play, on a new seed. With the level's `decisions`, it is lost as soon as it comes to a dead end. A
 * forfeit is no defeat, but a problem. */
static bool play(vg_rater *rater, const vg_decisions *decisions, int budget, vg_episode *episode) {
    bool is_own = vg_names_own_agent(rater->request->rival);
    vg_episode_options options = {.seed = vg_random_game_seed(&rater->random),
                                  .agent_seed = vg_random_next(&rater->random),
                                  .budget.ticks = budget};
    rater->effort.spent += is_own ? OWN_START_WORK : 0;
    if ((!rater->rival && !(rater->rival = vg_agent_new(rater->request->rival, rater->problems))) ||
        !vg_episode_begin(rater->rival, rater->level, &options, episode, rater->problems))
        return false;
    bool done = true;
    for (uint32_t state = decisions ? VG_START_STATE : VG_NO_MOVE;
         done && !vg_episode_is_over(rater->rival, episode) &&
         vg_effort_spend(&rater->effort, is_own ? OWN_MOVE_WORK : 0);) {
        done = vg_episode_step(rater->rival, episode, rater->problems);
        if (!done || episode->replay.result != VG_OPEN)
            break;
        state = follow(decisions, state, episode->replay.actions[episode->replay.ticks - 1]);
        if (is_dead_end(decisions, state))
            episode->replay.result = VG_LOSS;
    }
    vg_episode_end(rater->rival);
    vg_effort_spend(&rater->effort, TICK_FACTOR * (episode->simulated + episode->replay.ticks) *
                                        vg_level_tick_work(rater->level));
    return done && (!episode->forfeit[0] || vg_report(rater->problems, VG_WARNING, (vg_place){0},
                                                      "the agent %s forfeited a level: %s",
                                                      vg_agent_name(rater->rival), episode->forfeit));
}

static int budget_at(const vg_level_request *request, int rung) {
    return vg_max((int)(request->rival_budget / pow(RUNG_FACTOR, TOP_RUNG - rung)), 1);
}

static double lead_of(const vg_level_request *request, const vg_episode *win, int rung, bool has_deadline) {
    double bits = log2(1.0 + (double)win->simulated + win->replay.ticks) + RUNG_BITS * rung +
                  DEADLINE_BITS * has_deadline;
    double most = log2((double)VG_MAX_TICKS * request->rival_budget) + RUNG_BITS * TOP_RUNG + DEADLINE_BITS;
    return fmax(LEAST_LEAD, 1 - bits / most);
}

bool vg_rate_rival(vg_rater *rater, vg_rated_level *level, int parent_rung) {
    const vg_level_request *request = rater->request;
    if (!request->rival || !level->is_won)
        return true;
    const vg_decisions *decisions = level->method == VG_RATED_EXACTLY ? &rater->analyzer.decisions : NULL;
    int deadline = deadline_of(decisions);
    level->is_ambush |= deadline > 0 && deadline < request->opening;
    level->rival_lead = 0;
    /* A level that it wins on the rung below the parent's is worse than the parent, whatever lies lower. */
    for (int rung = vg_clamp(parent_rung - 1, 0, TOP_RUNG - 1); rung <= TOP_RUNG && level->rival_lead == 0;
         rung++) {
        vg_episode episode;
        int plays = level->has_chance ? CHANCE_PLAYS : 1;
        do {
            if (!play(rater, decisions, budget_at(request, rung), &episode))
                return vg_rater_excuse(rater, level);
        } while (episode.replay.result == VG_LOSS && --plays > 0);
        level->rival_rung = rung;
        if (episode.replay.result != VG_LOSS)
            level->rival_lead = lead_of(request, &episode, rung, deadline > 0);
        else if (episode.simulated == 0) /* it has no use for a budget */
            rung = vg_max(rung, TOP_RUNG - 1);
    }
    level->is_won = !vg_effort_is_over(&rater->effort);
    vg_score_level(request, level);
    return true;
}

static bool is_same_play(const vg_episode *one, const vg_episode *other) {
    return one->simulated == other->simulated && one->replay.ticks == other->replay.ticks &&
           memcmp(one->replay.actions, other->replay.actions, (size_t)one->replay.ticks) == 0;
}

bool vg_prove_rival_loses(vg_rater *rater, vg_rated_level *level, const vg_decisions *decisions) {
    const vg_level_request *request = rater->request;
    vg_episode plays[2];
    for (int i = 0; request->rival && i < PROVING_PLAYS && level->rival_lead == 0; i++) {
        if (!play(rater, decisions, request->rival_budget, &plays[i % 2]))
            return false;
        if (plays[i % 2].replay.result != VG_LOSS)
            level->rival_lead = LEAST_LEAD;
        /* Where neither the level nor the agent heeds the seed, more plays would show nothing. */
        if (i == 1 && !level->has_chance && plays[0].simulated > 0 && is_same_play(&plays[0], &plays[1]))
            break;
    }
    return true;
}
