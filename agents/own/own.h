/* Users' own agents: a Lua file or a shared library. */
#pragma once

#include "agents/agent.h"

/* Whether a name is a file's, and so cannot be that of a built-in agent. */
bool vg_names_own_agent(const char *name);

/* Loads the file once to check it. NULL if that fails, which is reported. */
vg_agent *vg_own_agent_new(const char *path, vg_errors *errors);
