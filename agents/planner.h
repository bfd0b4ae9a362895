/* What an agent is made of, and what it is given on each move. To add one, define a vg_agent_kind and list it
 * in VG_AGENT_KINDS. An agent reaches the game only through the planner, which never holds the real
 * generator. */
#pragma once

#include "agents/episode.h"
#include "base/random.h"

/* Counts what a move has cost. Agents ask between rollouts and so overrun a little; the excess comes out of
 * the moves that follow. What a move leaves unspent is gone. */
typedef struct vg_meter {
    vg_budget budget;
    int64_t ticks;     /* simulated in this episode */
    int64_t surcharge; /* in ticks, for those that cost far more than one; dropped once no debt is left */
    int64_t
        usual_cost;   /* if set, a tick that costs several times this many plain ones is charged as several */
    int64_t check_at; /* until the two add up to this, there is budget left */
    double start;     /* of this move, less the debt: in ticks, or in processor seconds */
    double stop, debt; /* in the same unit */
    bool is_stopped;   /* there is no more budget in this episode */
    double wall_stop;  /* processor time cannot reach `stop` before this, and it is cheaper to read */
    const atomic_bool *interrupt; /* may be NULL; once it is set, a budget of ticks has run out */
} vg_meter;

typedef struct vg_planner {
    vg_state *now;             /* a reseeded copy of the real state: look at it, and copy it to plan */
    vg_state *scratch, *spare; /* states of the same level for the agent to use */
    vg_action actions[VG_ACTION_COUNT]; /* those of `now`, VG_NIL first */
    int action_count;
    int max_ticks; /* the episode stops here, if the game has not */
    int deadline;  /* a loss from this tick on need not be avoided; the agent's to set */
    vg_goal goal;  /* what is left of it: mechanics that have been triggered are in neither set */
    bool has_goal;
    vg_random random;
    vg_meter meter;
    bool out_of_memory; /* an agent sets this, and the episode fails */
    char forfeit[VG_MAX_FORFEIT];
    vg_state *fault; /* a simulated state in which the game's script failed, or NULL */
} vg_planner;

typedef struct vg_agent_kind {
    const char *name, *help;
    size_t size;   /* of `self`, which starts zeroed */
    bool is_blind; /* it never looks at `now`, which need not be kept up to date */
    /* Optional. Runs within the first move's budget, and must forget all of earlier episodes. */
    void (*begin)(void *self, vg_planner *planner);
    vg_action (*act)(void *self, vg_planner *planner);
    void (*end)(void *self);     /* optional: runs after each episode, however it went */
    void (*release)(void *self); /* optional: frees what `self` points to */
} vg_agent_kind;

struct vg_agent {
    const vg_agent_kind *kind;
    char *name;
    void *self;
    vg_state *real;
    vg_planner planner;
};

/* An agent of any kind, under any name. NULL if memory ran out. */
vg_agent *vg_agent_of_kind(const vg_agent_kind *kind, const char *name, vg_errors *errors);

/* Starts afresh on a level, with its states at the beginning. False if memory ran out. */
bool vg_planner_begin(vg_planner *planner, const vg_level *level, const vg_episode_options *options);

void vg_planner_free(vg_planner *planner);

/* A goal cannot be followed without tracking. */
static inline vg_tracking vg_planner_tracking(const vg_planner *planner, vg_tracking asked) {
    return planner->has_goal && asked == VG_TRACK_NOTHING ? VG_TRACK_APPLIED : asked;
}

/* Ends the episode as a loss, with a message, once the agent returns. Its action is ignored. */
VG_PRINTF(2) void vg_planner_forfeit(vg_planner *planner, const char *format, ...);

/* ---- The budget ---- */

void vg_meter_start_move(vg_meter *meter);
void vg_meter_end_move(vg_meter *meter);
/* Makes the budget run out when this share of the move's is spent, until the next call. A move starts at 1,
 * and what must not be cut short may go up to VG_OVERDRAFT. */
#define VG_OVERDRAFT 1.5
void vg_meter_allow(vg_meter *meter, double share);
void vg_meter_stop(vg_meter *meter);
bool vg_meter_check(vg_meter *meter);

static inline int64_t vg_meter_charged(const vg_meter *meter) {
    return meter->ticks + meter->surcharge;
}

static inline bool vg_meter_has_budget(vg_meter *meter) {
    return vg_meter_charged(meter) < meter->check_at || vg_meter_check(meter);
}

/* ---- Simulating ---- */

enum {
    VG_PAIRS_A_TICK = 32 /* to test so many pairs of sprites takes about as long as a plain tick */
};

static inline void vg_planner_reseed(vg_planner *planner, vg_state *state) {
    vg_state_reseed(state, (int64_t)vg_random_next(&planner->random));
}

/* The scratch state, as a copy of the present with a future of its own. */
static inline vg_state *vg_planner_fork(vg_planner *planner) {
    vg_state_copy(planner->scratch, planner->now);
    vg_planner_reseed(planner, planner->scratch);
    return planner->scratch;
}

/* The result under a goal: a forbidden mechanic loses, and so does a win that lacks a wanted one. */
static inline vg_result vg_goal_result(const vg_goal *goal, const vg_state *state) {
    vg_result result = vg_state_result(state);
    vg_set mechanics = vg_state_mechanics(state);
    if (result == VG_WIN)
        return vg_goal_is_met(goal, mechanics) ? VG_WIN : VG_LOSS;
    return vg_set_is_empty(vg_set_common(goal->forbidden, mechanics)) ? result : VG_LOSS;
}

/* Keeps the state for its error and stops all planning. To steer round a script's mistake would hide it. */
void vg_planner_note_fault(vg_planner *planner, const vg_state *state);

/* Plays a tick on the budget, and gives the result under the goal. Where sprites breed without end, a tick
 * can cost as much as a million plain ones, so it is charged as about that many. */
static inline vg_result vg_planner_step(vg_planner *planner, vg_state *state, vg_action action) {
    if (planner->meter.is_stopped)
        return VG_LOSS;
    planner->meter.ticks++;
    vg_state_step(state, action);
    int64_t excess = vg_state_excess_sprites(state);
    planner->meter.surcharge += excess * excess / VG_PAIRS_A_TICK;
    if (planner->meter.usual_cost > 0)
        planner->meter.surcharge += vg_state_last_tick_cost(state) / planner->meter.usual_cost;
    vg_result result = planner->has_goal ? vg_goal_result(&planner->goal, state) : vg_state_result(state);
    if (result == VG_LOSS && vg_state_script_failed(state))
        vg_planner_note_fault(planner, state);
    return result;
}

/* The score, less ten points for each wanted mechanic that is still missing. */
static inline double vg_planner_score(const vg_planner *planner, const vg_state *state) {
    double score = (double)vg_state_score(state);
    if (planner->has_goal)
        score -= 10 * vg_set_count(vg_set_without(planner->goal.wanted, vg_state_mechanics(state)));
    return score;
}

/* The score, or far more for a win and far less for a loss: what GVGAI's sample agents maximise. */
static inline double vg_planner_value(const vg_planner *planner, const vg_state *state, vg_result result) {
    return vg_planner_score(planner, state) + (result == VG_WIN ? 1e7 : result == VG_LOSS ? -1e7 : 0);
}

/* The actions that GVGAI offers its agents, which leave out VG_NIL if there is any other. */
typedef struct vg_moves {
    const vg_action *items;
    int count;
} vg_moves;

static inline vg_moves vg_planner_moves(const vg_planner *planner) {
    int skipped = planner->action_count > 1;
    return (vg_moves){planner->actions + skipped, planner->action_count - skipped};
}

static inline vg_action vg_planner_random_move(vg_planner *planner) {
    vg_moves moves = vg_planner_moves(planner);
    return moves.items[vg_random_below(&planner->random, moves.count)];
}

/* Every built-in agent, in the order of the help. */
// clang-format off
#define VG_AGENT_KINDS(X) \
    X(idle) \
    X(random) \
    X(onestep) \
    X(mcts) \
    X(olets) \
    X(roam) \
    X(rhea) \
    X(iw) \
    X(solver) \
    X(auto)
// clang-format on

#define VG_DECLARE_KIND(name) extern const vg_agent_kind vg_##name##_agent;
VG_AGENT_KINDS(VG_DECLARE_KIND)
