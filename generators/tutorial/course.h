/* A course of lessons. A short run of MAP-Elites, the exploration, finds which mechanics wins really have
 * together; the mechanic graph says which lead to winning (AtDelfi's critical path). From the two, each step
 * picks the mechanic that can be taught with the fewest others that are new. Hazards follow, and a finale
 * combines what was taught. A step depends only on the seed and the steps before it, so a course can be
 * resumed between any two. */
#pragma once

#include "generators/run/run_folder.h"
#include "generators/tutorial/lesson.h"
#include "generators/tutorial/syllabus.h"

enum {
    VG_MAX_LESSONS = 100
};

/* Why a mechanic has no lesson. */
typedef enum vg_omission {
    VG_NOT_OMITTED,
    VG_NOT_THE_PLAYERS, /* it only blocks, or happens without the player */
    VG_NO_LEVEL_SHOWS,
    VG_NO_LEVEL_THREATENS,
    VG_COURSE_IS_FULL,
    VG_TWIN_IS_TAUGHT,
    VG_OMISSION_COUNT
} vg_omission;

typedef struct vg_course {
    vg_lesson_maker maker;
    int most_lessons;

    vg_syllabus syllabus;
    vg_illumination exploration; /* run again on resuming */

    vg_lesson lessons[VG_MAX_LESSONS];
    int lesson_count, steps;
    uint8_t omissions[VG_MAX_MECHANICS];
    bool is_complete;
    vg_buffer explanation; /* if there is no lesson at all; options are between backticks */
} vg_course;

/* If the brief has mechanics to show or need, the course is that one lesson. NULL if memory ran out. */
vg_course *vg_course_new(const vg_lesson_maker *maker, int most_lessons);
void vg_course_free(vg_course *course);

/* Adds the next lesson, gives up on a mechanic, or completes the course. A step that is stopped changes
 * nothing. */
bool vg_course_step(vg_course *course);

/* From 0 to 1, given how far the current step is. */
double vg_course_share(const vg_course *course, double step_share);

/* The needs that a lesson may state. A script may emit a mechanic for something that the win never comes
 * near, such as a gate that opens elsewhere, so those count only if they are essential. */
vg_set vg_lesson_claims(const vg_course *course, const vg_lesson *lesson);

/* In generators/tutorial/finale.c. Leaves the lesson without a grid if there is nothing to combine. */
bool vg_find_finale(const vg_course *course, vg_lesson_task task, vg_lesson *finale);

/* ---- In a run folder ---- */

bool vg_course_save(const vg_course *course, vg_run_writer *writer, vg_errors *errors);
bool vg_course_load(vg_course *course, const vg_run_writer *writer, vg_errors *errors);
bool vg_course_write(const vg_course *course, vg_run_writer *writer, vg_errors *errors);

/* Adds what to do in a lesson, in plain words. In generators/tutorial/instructions.c. */
void vg_lesson_sentence(const vg_palette *palette, const vg_lesson *lesson, vg_buffer *out);

/* The mechanics that have no lesson and whose turn will not come, and the reason for one of them. */
vg_set vg_course_missing(const vg_course *course);
const char *vg_course_reason(const vg_course *course, int mechanic);
/* Those of them that should have had one. */
vg_set vg_course_gaps(const vg_course *course);
