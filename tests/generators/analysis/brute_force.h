/* Every play of a small level, found in the plainest way. It shares no code with the analysis. */
#ifndef TESTS_GENERATORS_ANALYSIS_BRUTE_FORCE_H
#define TESTS_GENERATORS_ANALYSIS_BRUTE_FORCE_H

#include "engine/engine.h"

/* When two states are one. */
typedef enum sameness {
    SAME_CONTENTS, /* by a reading of its own, with the order of sprites, and the clock if it can run out */
    SAME_HASH      /* as the analysis counts states: by the engine's hash, each at its earliest tick */
} sameness;

/* Where an action leads, if not to a node. */
enum {
    NOWHERE = -1,
    WON = -2,
    LOST = -3,
    TIMED_OUT = -4
};

typedef struct node {
    int to[VG_ACTION_COUNT];
    vg_set triggers[VG_ACTION_COUNT];
    int depth, parent, action;
    uint64_t hash; /* as SAME_HASH has it */
    bool can_win;
    void *snapshot;
} node;

typedef struct plays {
    node *nodes; /* the first is the start */
    int count;
    bool is_whole; /* or there were too many nodes, or chance had a say, and the rest means nothing */
    bool met_chance;
    int shortest; /* 0 if nothing wins */
    int dead_ends;
    vg_set possible;
} plays;

plays explore(const vg_level *level, sameness same, int most_nodes);
void free_plays(plays *all);

/* Sets of mechanics, none of which holds another. Starts as {0}. */
typedef struct least_sets {
    vg_set *sets;
    int count;
} least_sets;

bool is_subset(vg_set part, vg_set whole);

/* The least sets, of the mechanics that count, that a win triggers. The caller frees `sets`. */
least_sets winning_sets(const plays *all, vg_set counted);

/* Whether some win triggers none of the mechanics. */
bool wins_without(const plays *all, vg_set banned);

/* The node after the first ticks of a play, or how it ended. */
int node_after(const plays *all, const vg_replay *play, int ticks);

/* Whether an action can be taken in a node, and nothing wins after it. */
bool is_mistake(const plays *all, int from, int action);

/* Two plays to states with one hash, and an action that tells them apart; or NULL. */
const char *find_false_merge(const plays *all);

/* Plays the actions on a new state, fills in how that went, and returns what it triggered. */
vg_set play_through(const vg_level *level, vg_replay *play);

/* Makes up a play of at most `play->ticks` from its seed, on a state of any level. Returns the same. */
vg_set play_at_random(vg_state *state, const vg_level *level, vg_replay *play);

#endif
