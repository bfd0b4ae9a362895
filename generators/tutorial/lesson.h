/* One lesson: the smallest, plainest level that meets a brief. Illumination finds rough levels that do, a few
 * of those are shrunk, and the best that passes a sterner hearing is the lesson. */
#ifndef VG_GENERATORS_TUTORIAL_LESSON_H
#define VG_GENERATORS_TUTORIAL_LESSON_H

#include "generators/illuminate/illuminate.h"
#include "generators/tidy.h"

typedef enum vg_role {
    VG_LESSON,
    VG_HAZARD,
    VG_FINALE
} vg_role;

typedef struct vg_lesson {
    vg_role role;
    vg_set teaches; /* what it brings in; for a finale, what it combines */
    vg_set need;    /* what no win was found without */
    vg_grid grid;   /* without tiles if there is no lesson */
    vg_verdict verdict;
} vg_lesson;

typedef struct vg_teacher {
    vg_illumination_plan plan; /* its brief holds for every lesson */
    double effort;             /* scales how long each search may go on */
    vg_panel *panel;
    vg_errors *errors;
    /* Called between iterations, with how much of the current search's effort is spent. May be NULL. */
    void (*progress)(void *context, double share);
    void *context;
} vg_teacher;

/* The plan that suits a game's lessons. */
vg_illumination_plan vg_lesson_plan(const vg_palette *palette);

static inline bool vg_teacher_is_stopped(const vg_teacher *teacher) {
    return teacher->plan.stop && *teacher->plan.stop;
}

typedef struct vg_assignment {
    vg_brief brief;
    uint64_t seed;
    int64_t effort;       /* simulated ticks, before the teacher's scale */
    vg_set familiar;      /* mechanics that the win may have for free; any other counts against it */
    const vg_map *survey; /* has levels to start from; may be NULL */
    const vg_grid *start; /* one more; may be NULL */
    bool is_draft;        /* the first level that meets the brief will do, unshrunk */
} vg_assignment;

/* Sets the lesson's grid, verdict and `need`, or if none is found adds the reason to `why`, which may be
 * NULL. False only on an error. */
bool vg_find_lesson(const vg_teacher *teacher, const vg_assignment *task, vg_lesson *lesson, vg_buffer *why);

/* Shrinks and confirms a draft, and frees its grid if it does not hold up. */
bool vg_finish_lesson(const vg_teacher *teacher, const vg_assignment *task, vg_lesson *lesson);

/* Cuts out rows, columns, tiles and mechanics for as long as the level stays as good, and gives it a shortest
 * win. It tries rearranging the level until it has simulated `effort` ticks. The grid keeps its memory. */
bool vg_shrink(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, int64_t effort, const atomic_bool *stop);

#endif
