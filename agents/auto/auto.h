/* The agent `auto`: its two ways of playing, and what both work with. */
#pragma once

#include "agents/auto/escape.h"
#include "agents/search/best_first.h"

/* Starts as {0}. */
typedef struct vg_auto_shared {
    vg_heuristic heuristic;
    vg_search search;
    vg_escape escape;
    vg_table visits;   /* by vg_visit_key() */
    vg_plan last_plan; /* the rest of the last best line, for the next search to start with */
} vg_auto_shared;

enum {
    VG_AUTO_SEARCH_MEMORY = 48 << 20
};

void vg_auto_shared_begin(vg_auto_shared *shared, vg_planner *planner);
void vg_auto_shared_free(vg_auto_shared *shared);
/* Evaluates the present state, and counts it as visited so many times. */
void vg_auto_shared_visit(vg_auto_shared *shared, vg_planner *planner, unsigned times,
                          vg_state_estimate *estimate);

/* Adds the way to the search's best node from which there is an escape, and fills that in. */
void vg_plan_safely(vg_auto_shared *shared, vg_plan *plan, uint8_t escape[VG_ESCAPE_TICKS], int ticks);

/* The first of the intended actions, unless another lowers the chance of dying by more than `tolerance`. It
 * stops sampling when the safest has had `samples`. */
vg_action vg_safest_action(vg_auto_shared *shared, vg_planner *planner,
                           const uint8_t intended[VG_ESCAPE_TICKS], float tolerance, int samples);

typedef struct vg_deterministic_play {
    vg_plan committed; /* from the start of the episode */
    enum {
        VG_NEEDS_SEARCH,
        VG_SEARCHING,
        VG_FOLLOWING_WIN,
        VG_NO_WIN_FOUND
    } phase;
    int stride;
    int forbidden_count; /* how many mechanics were forbidden when the search started */
    bool is_still;       /* waiting has been seen to change nothing */
    int wait;            /* how long the next wait in a moving world will be; 0 never waits */
} vg_deterministic_play;

void vg_deterministic_play_begin(vg_deterministic_play *play, const vg_auto_shared *shared);
vg_action vg_deterministic_play_act(vg_deterministic_play *play, vg_auto_shared *shared, vg_planner *planner);

/* Takes back the moves that have not been played yet, and leaves them in `shared->last_plan`. */
void vg_deterministic_play_interrupt(vg_deterministic_play *play, vg_auto_shared *shared, int tick);

/* Starts as {0}. Times are in ticks. */
typedef struct vg_stochastic_play {
    float best_cost; /* the least cost reached lately */
    int best_cost_at;
    bool last_plan_wins;
    int long_search_ends_at; /* or 0 if no long search is running */
    int long_search_ticks, next_long_search_at, dodges;
    vg_table trail;
    float trail_cost;
    uint32_t trail_end;
    int trail_expires_at; /* or 0 if there is none */
} vg_stochastic_play;

void vg_stochastic_play_begin(vg_stochastic_play *play, vg_auto_shared *shared, int tick);
vg_action vg_stochastic_play_act(vg_stochastic_play *play, vg_auto_shared *shared, vg_planner *planner);
void vg_stochastic_play_free(vg_stochastic_play *play);
