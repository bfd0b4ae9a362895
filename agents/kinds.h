/* Every built-in agent, in the order of the help. */
#pragma once

#include "agents/planner.h"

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
