/* One lesson: the smallest, plainest level that meets a brief. Illumination finds a draft that does, the
 * draft is shrunk, and it is the lesson if it then passes a sterner hearing. */
#ifndef VG_GENERATORS_TUTORIAL_LESSON_H
#define VG_GENERATORS_TUTORIAL_LESSON_H

#include "generators/edit/tidy.h"
#include "generators/illuminate/illuminate.h"

typedef enum vg_role {
    VG_LESSON,
    VG_HAZARD,
    VG_FINALE
} vg_role;

typedef struct vg_lesson {
    vg_role role;
    vg_set teaches;   /* what it brings in; for a finale, what it combines */
    vg_set need;      /* what no win was found without */
    vg_set essential; /* and not in its ablation either */
    vg_grid grid;     /* without tiles if there is no lesson */
    vg_verdict verdict;
} vg_lesson;

typedef struct vg_teacher {
    vg_illumination_plan plan;   /* its brief holds for every lesson */
    int most_width, most_height; /* of a finished lesson; at least the plan's */
    double effort;               /* scales how long each search may go on */
    vg_judge_pool *panel;
    vg_errors *errors;
    /* Called between iterations, with how much of the current search's effort is spent. May be NULL. */
    void (*progress)(void *context, double share);
    void *context;
} vg_teacher;

/* The plan that suits a game's lessons. It also leaves the palette only the plainest of its avatars' tiles.
 */
vg_illumination_plan vg_lesson_plan(vg_palette *palette);

/* Its effort, more in a game whose plays are long, and less in one whose ticks are dear. */
double vg_teacher_scale(const vg_teacher *teacher);

static inline bool vg_teacher_is_stopped(const vg_teacher *teacher) {
    return teacher->plan.stop && *teacher->plan.stop;
}

typedef struct vg_assignment {
    vg_brief brief;
    uint64_t seed;
    int64_t effort;  /* simulated ticks, before the teacher's scale */
    bool is_patient; /* it is the only lesson, and worth many attempts */
    bool is_rare;    /* open levels seldom meet the brief, so most are carved */
    vg_set twins; /* of the needed mechanics: the likeliest ways round, and rivals once a level has not held
                     up */
    vg_set familiar;      /* mechanics that the win may have for free; any other counts against it */
    const vg_map *survey; /* has levels to start from; may be NULL */
    const vg_grid *start; /* one more; may be NULL */
    vg_set topics; /* if the win has any of these, the lesson says whether they are needed or essential */
} vg_assignment;

/* These leave their result without a grid if they find none, and then add the reason to `why`, which may be
 * NULL. They return false only on an error. */

/* The first level that meets the brief. */
bool vg_draft_lesson(const vg_teacher *teacher, const vg_assignment *task, vg_lesson *draft, vg_buffer *why);

/* The draft, shrunk and confirmed. */
bool vg_finish_lesson(const vg_teacher *teacher, const vg_assignment *task, const vg_lesson *draft,
                      vg_lesson *lesson);

/* Each rung of a ladder asks more than the one below, and starts from that one's draft. Gives a finished
 * lesson for the highest rung that has one. */
enum {
    VG_MAX_RUNGS = 3
};
bool vg_climb_to_lesson(const vg_teacher *teacher, const vg_assignment *ladder, int rungs, vg_lesson *lesson,
                        vg_buffer *why);

/* Takes tiles and mechanics out of a lesson and lays the rest out plainly, for as long as it stays as good,
 * and gives it a shortest win. It tries moving things about until it has simulated `effort` ticks. */
bool vg_shrink(const vg_teacher *teacher, vg_trial *trial, vg_lesson *lesson, int64_t effort);

#endif
