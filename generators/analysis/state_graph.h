/* The states that a level can reach, and the tick that each action leads to, labelled with the mechanics that
 * it triggers. It is built once, breadth first. After that a question such as "can it be won without
 * pushing?" is a sweep of the graph, and plays nothing.
 *
 * States that differ only in the tick are one, unless lasting wins the game. So a path through the graph may
 * be too long for a timeout, which only a replay shows. A tick in which chance has a say is not followed. */
#pragma once

#include "base/table.h"
#include "generators/analysis/deadlocks.h"
#include "generators/analysis/effort.h"
#include "generators/analysis/state_queue.h"

/* Where an action leads: to one of these, or to a later state. States are numbered in the order found. */
enum {
    VG_NO_MOVE, /* the avatar lacks the action, it triggers a banned mechanic, or it has not been tried */
    VG_WON_STATE,
    VG_LOST_STATE,
    VG_UP_TO_CHANCE,
    VG_START_STATE
};

typedef struct vg_moves_from {
    uint32_t to[VG_ACTION_COUNT];
    uint16_t label[VG_ACTION_COUNT]; /* an index into the graph's labels, of which 0 is the empty set */
} vg_moves_from;

/* Moves that need not be played, in a game where nothing happens unless the avatar takes a step of one cell:
 * waiting and walking into a wall change nothing, and a step that triggers nothing is undone by the step
 * back. That leaves about a third of the ticks. It is a guess, so the graph steers a search and proves
 * nothing. */
typedef struct vg_walking {
    vg_set walls;    /* tiles that stop the avatar for good */
    vg_set slippery; /* tiles that may move it on */
} vg_walking;

typedef struct vg_state_graph_options {
    vg_tracking tracking; /* VG_TRACK_NOTHING means VG_TRACK_APPLIED */
    vg_set banned;        /* no tick that triggers one of these is followed */
    bool stops_at_win;
    bool stops_at_chance;
    /* After each action, wait until nothing moves, as a person plays a puzzle with shots or rolling things.
     * The graph is far smaller, and its wins are real, but it proves nothing. */
    bool settles;
    int64_t budget; /* as vg_effort counts it */
    size_t memory;  /* bytes, the sweeps included */
    /* With this, all deadlocked states are one. That keeps every win, but not all that can be triggered. */
    vg_deadlocks *deadlocks;
    const vg_walking *walking; /* or NULL */
} vg_state_graph_options;

/* Starts as {0}, and keeps its memory from one level to the next. */
typedef struct vg_state_graph {
    vg_moves_from *states;
    uint32_t count, expanded; /* the states from `expanded` on have no moves yet */
    vg_set *labels;
    size_t label_count;
    vg_set possible; /* what any tick triggered, banned ones and those with chance included */
    bool has_win, met_chance;
    bool has_waited;  /* for something to settle */
    bool is_restless; /* it was to settle, and did not; so it was given up */
    vg_replay moves;  /* of the last win that was found; without the waits, if it settles */

    const vg_level *level;
    vg_state_graph_options options;
    size_t state_capacity, label_capacity;
    vg_table by_hash, label_by_hash;
    vg_state_queue queue;
    vg_state *scratch;
    /* For sweeps. */
    uint32_t *order, *came_from;
    uint8_t *label_flags;
    size_t order_capacity, came_from_capacity, label_flags_capacity;
} vg_state_graph;

/* Both stop when the options or the effort say so. The second goes on with more budget. False if memory ran
 * out or the game's script failed. */
bool vg_state_graph_build(vg_state_graph *graph, const vg_level *level, const vg_state_graph_options *options,
                          vg_effort *effort, vg_errors *errors);
bool vg_state_graph_extend(vg_state_graph *graph, int64_t budget, vg_effort *effort, vg_errors *errors);
void vg_state_graph_free(vg_state_graph *graph);

static inline uint32_t vg_state_graph_size(const vg_state_graph *graph) {
    return graph->count - VG_START_STATE;
}

/* Whether it holds every play of the level, so that what it lacks is proved impossible. */
static inline bool vg_state_graph_is_whole(const vg_state_graph *graph) {
    return graph->expanded == graph->count && !graph->met_chance && !graph->options.settles;
}

/* A play, and what it triggers. */
typedef struct vg_win {
    vg_replay replay;
    vg_set mechanics;
} vg_win;

/* The answer to "is there a win?". */
typedef enum vg_finding {
    VG_NOT_SOUGHT,
    VG_WIN_FOUND,
    VG_NONE_PROVED,
    VG_NONE_FOUND /* by every search that the budget allowed */
} vg_finding;

/* Finds the graph's shortest win without the banned mechanics. With none banned, no win is shorter unless
 * chance has a say in it. */
vg_finding vg_state_graph_win(vg_state_graph *graph, vg_set banned, vg_win *win);

/* Whether the graph has a win that presses only some keys, given as a bit for each action. */
bool vg_state_graph_wins_with(vg_state_graph *graph, unsigned keys);

/* Sets `label_flags` to whether each label has one of some mechanics. */
const uint8_t *vg_state_graph_flag_labels(vg_state_graph *graph, vg_set mechanics);

/* Plays `win->replay` on a level until its actions or the game end, and fills in the rest. */
bool vg_win_replay(vg_win *win, vg_state **state, const vg_level *level, vg_tracking tracking,
                   vg_errors *errors);
