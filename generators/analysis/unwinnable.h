/* A quick proof that a level cannot be won, for a caller who wants no more of an analysis than that. */
#pragma once

#include "engine/engine.h"

/* True only if the rules, or a search of at most so many ticks, prove it. The search gives up at a win, at
 * chance, and at any error. */
bool vg_prove_unwinnable(const vg_level *level, int64_t ticks);
