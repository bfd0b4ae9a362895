/* One lesson: the smallest, plainest level that meets a brief. Illumination finds a draft that does, the
 * draft is shrunk, and it is the lesson if it then passes a stricter validation. */
#pragma once

#include "generators/edit/tidy.h"
#include "generators/elites/illumination.h"

typedef enum vg_lesson_role {
    VG_LESSON,
    VG_HAZARD,
    VG_FINALE
} vg_lesson_role;

typedef struct vg_lesson {
    vg_lesson_role role;
    vg_set teaches;   /* what it brings in; for a finale, what it combines */
    vg_set need;      /* what no win was found without */
    vg_set essential; /* and not in its ablation either */
    vg_grid grid;     /* without tiles if there is no lesson */
    vg_verdict verdict;
} vg_lesson;

typedef struct vg_lesson_maker {
    vg_illumination_plan plan;   /* its brief holds for every lesson */
    int most_width, most_height; /* of a finished lesson; at least the plan's */
    double effort;               /* scales how long each search may go on */
    vg_judge_pool *judges;
    vg_errors *errors;
    /* Called between iterations, with how much of the current search's effort is spent. May be NULL. */
    void (*progress)(void *context, double share);
    void *context;
} vg_lesson_maker;

/* The plan that suits a game's lessons. It also cuts the palette's avatar tiles down to the plainest. */
vg_illumination_plan vg_lesson_plan(vg_palette *palette);

/* The factor on all efforts: larger in a game whose plays are long, and smaller in one whose ticks are
 * costly. */
double vg_lesson_scale(const vg_lesson_maker *maker);

static inline bool vg_lesson_maker_is_stopped(const vg_lesson_maker *maker) {
    return maker->plan.stop && *maker->plan.stop;
}

typedef struct vg_lesson_task {
    vg_brief brief;
    uint64_t seed;
    int64_t effort;  /* simulated ticks, before vg_lesson_scale */
    bool is_patient; /* it is the only lesson, and worth many attempts */
    bool is_rare;    /* open levels seldom meet the brief, so most are carved */
    vg_set twins;    /* of the needed mechanics; the brief's rivals after a failed validation */
    vg_set familiar; /* mechanics that the win may have for free; any other counts against it */
    const vg_elite_map *exploration; /* has levels to start from; may be NULL */
    const vg_grid *start;            /* one more; may be NULL */
    vg_set topics; /* if the win has any of these, the lesson says whether they are needed or essential */
} vg_lesson_task;

/* These leave their result without a grid if they find none, and then add the reason to `why`, which may be
 * NULL. They return false only on an error. */

/* The first level that meets the brief. */
bool vg_draft_lesson(const vg_lesson_maker *maker, const vg_lesson_task *task, vg_lesson *draft,
                     vg_buffer *why);

/* The draft, shrunk and validated. */
bool vg_finish_lesson(const vg_lesson_maker *maker, const vg_lesson_task *task, const vg_lesson *draft,
                      vg_lesson *lesson);

/* Each stage asks more than the one before, and starts from that one's draft. Gives a finished lesson for the
 * last stage that has one. */
enum {
    VG_MAX_STAGES = 3
};
bool vg_find_lesson(const vg_lesson_maker *maker, const vg_lesson_task *stages, int stage_count,
                    vg_lesson *lesson, vg_buffer *why);

/* Takes tiles and mechanics out of a lesson and lays the rest out plainly, for as long as it stays as good,
 * and gives it a shortest win. It tries moving things about until it has simulated `effort` ticks. */
bool vg_shrink(const vg_lesson_maker *maker, vg_trial *trial, vg_lesson *lesson, int64_t effort);
