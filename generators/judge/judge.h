/* The judge decides whether a level is feasible, by playing it. It takes a level and a brief, and gives a
 * verdict. The checks run from the cheapest to the most costly and stop at the first that fails, so the flaw
 * also says how near the level came. A verdict is a pure function of the level, the brief and the seed. A
 * judge keeps its memory between levels and belongs to one thread at a time. */
#pragma once

#include "agents/agent.h"
#include "generators/game/palette.h"

typedef struct vg_judge vg_judge;

/* The name, among the agents, of one search for the whole play: see agents/search/solver.h. */
#define VG_SOLVER "solver"

typedef struct vg_brief {
    const vg_game *game;
    vg_tracking tracking;

    const char *agents;    /* comma-separated. They play in turn until one wins as asked */
    bool unanimous;        /* every one of them must win */
    int64_t move_budget;   /* simulated ticks for each move of an agent */
    int64_t search_budget; /* and for the solver's whole search */
    bool wants_shortest;   /* the solver searches breadth first */

    int least_ticks, most_ticks; /* that the win may take; a play is stopped after the most */

    /* Doing nothing must not lose within `opening` ticks, in `idle_passes` of VG_IDLE_RUNS runs. */
    int opening, idle_passes;
    bool idles_always; /* run that check even on a level that has failed an earlier one */

    vg_set show, avoid;   /* the win triggers all of these, and none of those */
    vg_set need;          /* shown, and for each of them no win is found without it */
    int64_t least_search; /* for such a win in the screening, in simulated ticks, */
    int search_factor;    /* and at least this many times what found the win with it */
    bool only_screens; /* the needs are not confirmed, so no user may be told of them: see vg_judge_confirm */

    vg_set essential;          /* needed, and no win is found in the mechanic's ablation either */
    const vg_palette *palette; /* for making those: see generators/analysis/ablation.h */

    vg_set meet;    /* avoided, though a careless play triggers one of them */
    vg_set dangers; /* the tiles that cause those */

    /* A level with chance is played on this many other seeds, and must be won on this share of them. */
    int fresh_seeds;
    double reliability;
} vg_brief;

enum {
    VG_IDLE_RUNS = 5,
    VG_SEARCH_FACTOR = 20 /* for any level that a user is told needs a mechanic */
};

/* The first check that a level failed. The checks run from the last of these to the first, and
 * then the needs are confirmed. */
typedef enum vg_flaw {
    VG_FEASIBLE,
    VG_LUCKY,     /* too few wins on fresh seeds */
    VG_HARMLESS,  /* no careless play triggers what it should `meet` */
    VG_BYPASSED,  /* it can be won without a mechanic that it should `need` */
    VG_AMBUSH,    /* doing nothing loses too soon */
    VG_TOO_QUICK, /* the win takes too few ticks */
    VG_OFF_BRIEF, /* the win has the wrong mechanics */
    VG_UNWON,
    VG_FAULTY, /* the game's script failed: see vg_play_error */
    VG_FLAW_COUNT
} vg_flaw;

/* How a careless play goes wrong, from the most natural. */
typedef enum vg_carelessness {
    VG_RUSHES,    /* it plays as if the danger were not there */
    VG_WAITS,     /* it does nothing */
    VG_HOLDS_KEY, /* it repeats one action */
} vg_carelessness;

typedef struct vg_verdict {
    vg_flaw flaw;
    double shortfall;  /* 0 if feasible; otherwise the flaw's number and a fraction, less for a nearer miss */
    int64_t simulated; /* ticks that all this took */

    vg_replay replay;  /* the win, or the nearest thing to one */
    vg_set mechanics;  /* that it triggers */
    int64_t win_cost;  /* ticks simulated to find it */
    vg_set called_for; /* its mechanics without which no win as quick was found; the caller sets it */

    int idle_passes;
    bool idle_wins;

    vg_set
        proved; /* needed mechanics without which the rules or an exhausted search show that nothing wins */
    int64_t need_budget; /* of each search in the screening */
    int bypassed;        /* the mechanic that `other` wins without */
    bool is_ablated;     /* it does so only with that mechanic switched off */

    vg_replay other; /* the win that bypasses, or the careless play */
    vg_carelessness carelessness;

    int fresh_wins, fresh_plays; /* none are played if the level has no chance */
} vg_verdict;

/* `agents` are those of the briefs that it will get. NULL if one is unknown or memory ran out. */
vg_judge *vg_judge_new(const char *agents, vg_errors *errors);
void vg_judge_free(vg_judge *judge);

/* Plays a level. `aim`, which may be NULL, steers the play beyond the brief and does not bind the verdict.
 * False if memory ran out. */
bool vg_judge_level(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, const vg_goal *aim,
                    uint64_t seed, vg_verdict *verdict, vg_errors *errors);

/* The same with the play of an earlier verdict in place of the agents', which costs far less. */
bool vg_judge_again(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, const vg_verdict *earlier,
                    uint64_t seed, vg_verdict *verdict, vg_errors *errors);

/* A need is screened by a short search, and if that proves nothing it is confirmed by all that
 * generators/analysis/win_search.h tries, which may take seconds. So a generator judges its drafts by a brief
 * that only screens, and gives this the whole brief and the verdict of a level that it is about to keep. The
 * verdict then stands, or gains a flaw; its `simulated` grows. */
bool vg_judge_confirm(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, uint64_t seed,
                      vg_verdict *verdict, vg_errors *errors);

/* Numbers the cells from 1 in the order that the avatar first enters them, up to 255; the rest get 0. */
bool vg_judge_trail(vg_judge *judge, const vg_game *game, const vg_grid *grid, const vg_replay *play,
                    uint8_t *trail, vg_errors *errors);

/* An error of the game's script, or a forfeit of a user's agent, costs only the level that it happened on.
 * One of them is kept to report to the user: an error before a forfeit, and then the one with the
 * least seed, so that the choice does not depend on which thread had which level. */
typedef struct vg_play_error {
    vg_errors *problems; /* an error, or for a forfeit a warning */
    vg_grid grid;
    bool is_forfeit;
    uint64_t seed;
} vg_play_error;

static inline bool vg_play_error_goes_before(const vg_play_error *play_error, const vg_play_error *other) {
    return play_error->is_forfeit != other->is_forfeit ? other->is_forfeit : play_error->seed < other->seed;
}
/* The same for the bypass in a verdict. */
bool vg_judge_bypass_trail(vg_judge *judge, const vg_palette *palette, const vg_grid *grid,
                           const vg_verdict *verdict, uint8_t *trail, vg_errors *errors);

/* The first play error that this judge has met, in the order of vg_play_error_goes_before, or NULL. */
const vg_play_error *vg_judge_play_error(const vg_judge *judge);
/* Adds one that a judge of another process met. False if memory ran out. */
bool vg_judge_add_play_error(vg_judge *judge, const vg_play_error *play_error);

/* Adds "a, b and c". */
void vg_list_mechanics(vg_buffer *out, const vg_game *game, vg_set mechanics);

/* Adds a brief's fields to the "settings" of a run. */
void vg_json_brief(vg_buffer *out, const vg_brief *brief);

/* Adds a feasible level's "needs" and "need_budget" to its JSON object, if the brief has any. */
void vg_json_needs(vg_buffer *out, const vg_game *game, vg_set need, const vg_verdict *verdict);
