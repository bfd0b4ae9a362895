/* Agents, as their callers see them. An agent keeps its memory from one episode to the next, on any level of
 * any game, but nothing that it learned: an episode depends only on its level and its options. An agent
 * belongs to one thread at a time, so make one for each worker. */
#pragma once

#include "engine/engine.h"

typedef struct vg_agent vg_agent;

/* What an agent may spend on each move. With neither set, it is VG_DEFAULT_BUDGET ticks. */
typedef struct vg_budget {
    int64_t ticks;       /* simulated ticks, so that the episode repeats */
    double milliseconds; /* of the thread's processor time; if above 0, `ticks` is ignored */
} vg_budget;

enum {
    VG_DEFAULT_BUDGET = 5000
};

/* What a play should do besides winning. Agents that plan count a forbidden mechanic as a loss, and seek the
 * wanted ones before they win. They may fail, so check the episode's mechanics. Starts as {0}. */
typedef struct vg_goal {
    vg_set wanted, forbidden;
} vg_goal;

static inline bool vg_goal_is_met(const vg_goal *goal, vg_set mechanics) {
    return vg_set_is_empty(vg_set_without(goal->wanted, mechanics)) &&
           !vg_sets_meet(goal->forbidden, mechanics);
}

/* A built-in agent, or the path of a user's .lua or .so file. NULL if there is no such agent, which is
 * reported. */
vg_agent *vg_agent_new(const char *name, vg_errors *errors);
void vg_agent_free(vg_agent *agent);
const char *vg_agent_name(const vg_agent *agent);

/* The built-in agents, numbered from 0. */
int vg_builtin_agent_count(void);
const char *vg_builtin_agent_name(int index);
const char *vg_builtin_agent_help(int index); /* one line */

/* ---- Users' own agents: a Lua file or a shared library ---- */

/* Whether a name is a file's, and so cannot be that of a built-in agent. */
bool vg_names_own_agent(const char *name);

/* Loads the file once to check it. NULL if that fails, which is reported. */
vg_agent *vg_own_agent_new(const char *path, vg_errors *errors);
