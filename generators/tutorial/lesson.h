/* One level of a course, the slot that it is made for, and the search that makes it. */
#pragma once

#include "generators/game/teaching.h"
#include "generators/generate/search.h"
#include "generators/judge/judge_pool.h"
#include "generators/tutorial/traits.h"

enum {
    VG_FINALE_STEPS = 20 /* that a puzzle's finale takes at least */
};

typedef struct vg_lesson {
    vg_course_role role;
    vg_grid grid;   /* without tiles if there is no lesson */
    vg_set teaches; /* the mechanics that it brings in; for practice and a finale, those that it uses */
    vg_set needs, essential, hazards;
    vg_verdict verdict; /* the win, which needs are proved, and a careless play if it teaches a hazard */
    int shortest;       /* 0 unless it is proved */
    double challenge;
    vg_challenge_method challenge_method;
    int traits; /* of its win */
    vg_set repeated;
    vg_set topic; /* the ideas that it was made for */
    int twists;   /* in practice, those that are new for its topic */
    int own;      /* its number among the designer's lessons, from 1; or 0 */
} vg_lesson;

/* What all lessons of a course are made with. */
typedef struct vg_lesson_maker {
    vg_level_request request; /* that every level meets */
    vg_brief brief;           /* by which the judge has the last word */
    bool lets_agents_play;    /* the brief's agents must find a win of their own */
    bool tests_chance;        /* the judge also has its say on levels with chance */
    bool is_action;
    vg_set dangers[VG_MAX_MECHANICS]; /* [hazard idea]: the tiles that bring it; see vg_find_dangers */

    vg_judge_pool *judges;
    vg_rater *raters; /* [thread] */
    vg_errors *errors;
    const atomic_bool *stop;
    void (*progress)(void *context, double share); /* of the search under way; may be NULL */
    void *context;
} vg_lesson_maker;

/* A place in a course. Skills and hazards are given as ideas. */
typedef struct vg_course_slot {
    const vg_lesson_maker *maker;
    vg_course_role role;
    vg_set topic;    /* what it must teach or practise */
    vg_set known;    /* what it may rely on */
    vg_set unfeared; /* hazards that get no lesson, so their things may lie about */
    const vg_lesson *others;
    int earlier, other_count; /* the first so many of the others come before it */
    bool is_asked;            /* it is the only lesson, and the request says what it needs and shows */
    bool is_fixed;            /* it must bring in its topic and no more */
    bool is_last_resort;      /* a skill may be only in the way, and a finale may have few */
    double challenge;         /* to aim at */
    int64_t work;
    uint64_t seed;
    vg_set familiar; /* tiles of the earlier levels; the search sets it */
} vg_course_slot;

static inline bool vg_lesson_maker_is_stopped(const vg_lesson_maker *maker) {
    return maker->stop && *maker->stop;
}

static inline bool vg_role_brings_ideas(vg_course_role role) {
    return role == VG_ROLE_LESSON || role == VG_ROLE_HAZARD;
}

/* ---- In appeal.c: how well a level suits a slot ---- */

vg_set vg_tiles_in(const vg_grid *grid);

/* The ideas that a level demands, less those that happen by themselves. */
static inline vg_set vg_earned_ideas(const vg_rated_level *level) {
    return vg_set_without(level->ideas, level->unearned);
}

/* Those, and the hazards whose things it has, that the player has not met. */
vg_set vg_new_ideas(const vg_course_slot *slot, const vg_rated_level *level);

/* The twists of a level that no earlier level of the slot's topic has. */
int vg_new_twists(const vg_course_slot *slot, const vg_rated_level *level);

/* A request's `interest`, whose context is a slot. */
double vg_slot_appeal(const void *context, const vg_rated_level *level);

/* False for a level that is worse than leaving the slot empty. */
bool vg_suits_slot(const vg_course_slot *slot, const vg_rated_level *level);

/* ---- In lesson_search.c. Each adds its work to `spent`, and is false on an error. ---- */

/* An open search, whose drafts show what the game's levels can demand. */
bool vg_survey_game(const vg_lesson_maker *maker, int64_t work, vg_rated_levels *drafts, int64_t *spent);

/* Starts from the drafts that suit the slot best, and adds its own best to them. Leaves the lesson without a
 * grid if it finds none, and changes nothing if it is stopped. */
bool vg_find_lesson(vg_course_slot slot, vg_rated_levels *drafts, vg_lesson *lesson, int64_t *spent);

/* In examples.c, likewise. Adds what is left of a puzzle's own levels, once all that their wins do without is
 * wall. */
bool vg_draft_from_examples(const vg_lesson_maker *maker, vg_rated_levels *drafts, int64_t *spent);

/* ---- In lesson.c. Each is false on an error. ---- */

/* Makes a confirmed level the slot's lesson, if it passes the last tests. */
bool vg_admit_lesson(const vg_course_slot *slot, const vg_rated_level *level, vg_lesson *lesson,
                     int64_t *spent);

/* Finds the win and the demands of a level that was made elsewhere, and has only its role, its grid and what
 * it teaches. One that has a win already keeps that and its claims. Without a win, its replay has no ticks.
 */
bool vg_analyze_lesson(const vg_lesson_maker *maker, vg_lesson *lesson);
