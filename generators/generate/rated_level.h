/* A level, what it demands, and how good it is. */
#pragma once

#include "generators/analysis/analysis.h"
#include "generators/analysis/sameness.h"
#include "generators/generate/request.h"

/* How its demands were found, from the cheapest. */
typedef enum vg_rating_method {
    VG_RATED_EXACTLY, /* on its whole state graph */
    VG_RATED_SETTLED, /* on a graph that waits for things to come to rest */
    VG_RATED_BY_PLAY, /* by the solver, or with chance by `auto` */
    VG_RATING_METHOD_COUNT
} vg_rating_method;

/* The part of a request that a level is furthest from meeting. */
typedef enum vg_unmet {
    VG_ALL_MET,
    VG_UNMET_NEED,
    VG_UNMET_SHOW,
    VG_UNMET_AVOID,
    VG_UNMET_CHALLENGE,
    VG_UNMET_TICKS,
    VG_UNMET_TILES,
    VG_UNMET_RIVAL,
    VG_UNMET_COUNT
} vg_unmet;

typedef struct vg_rated_level {
    vg_grid grid;    /* the whole canvas */
    vg_cell_box box; /* the part of it that is the level; all of it, until it is confirmed */

    vg_rating_method method;
    bool is_won; /* and it takes playing. If not, only `possible` means anything */
    bool has_chance;
    vg_win win;
    int shortest; /* 0 unless it is proved */
    /* A hash of the skills that its win uses, with their keys, in order; 0 if there are too few to tell
     * levels by. Two levels with the same are one puzzle, however their walls run. */
    int plot;
    int64_t size;    /* the work of its graph or its solver, by which its children's is bounded */
    vg_set possible; /* skills that some play triggers */
    vg_set needs, proved, essential; /* skills, with their twins */
    vg_set hazards;                  /* that stand in the way: a play that ignores them runs into them */
    vg_set ideas;                    /* of its needs and hazards: its cell */
    double challenge;
    vg_challenge_method challenge_method;
    double danger; /* in an action game, the share of clumsy plays that meet one of its hazards */
    int fresh_wins, fresh_plays;
    double rival_lead; /* 0 if the rival loses; up to 1 for an easy win */
    int rival_rung;    /* how far up its ladder of budgets it had to go */
    bool is_held;      /* holding one key wins */
    bool is_straight;  /* so do two arrow keys, without turning back */
    bool is_ambush;    /* a player who stops to look is soon lost */
    bool has_idle;     /* a skill is needed only because its things lie in the way, like a key with no door */

    int traits; /* these three are for the request's `observe` */
    vg_set repeated, unearned;

    bool is_repeat; /* the same as a confirmed level; only a climb against a rival sets it, and keeps no such
                       level */
    bool is_confirmed; /* its claims have passed the full analysis */
    vg_unmet unmet;
    double shortfall; /* 0 if it meets the request */
    double fitness;
} vg_rated_level;

/* Sets `ideas`, `has_idle`, `unmet`, `shortfall` and `fitness` from the rest. */
void vg_score_level(const vg_level_request *request, vg_rated_level *level);

/* The price of its look. */
double vg_level_clutter(const vg_level_request *request, const vg_rated_level *level);

/* The skills that make `has_idle` true. */
vg_set vg_idle_skills(const vg_level_request *request, const vg_rated_level *level);

/* One number by which levels compete: any that meets the request beats any that does not. */
double vg_level_merit(const vg_rated_level *level);

/* Whether the rival's plays of a level are worth saving: on a large graph they cost several times the graph.
 */
static inline bool vg_is_dear_to_play(const vg_level_request *request, const vg_rated_level *level) {
    enum {
        DEAR_SIZE = 6000
    };
    return request->rival && level->is_won && !level->has_chance && level->size > DEAR_SIZE;
}

/* How many ideas there are, beyond those that every level has. */
static inline int vg_idea_count(const vg_level_request *request, vg_set ideas) {
    return vg_set_count(vg_set_without(ideas, request->universal));
}
