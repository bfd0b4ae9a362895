/* A course of levels. A survey shows which ideas the game's levels can demand, and with which others. Each
 * step after it fills one slot: a lesson on the idea that brings the least that is new, practice of the last
 * lesson, or at the end a finale. Then the levels are put in order of challenge, as far as what they rely on
 * allows. A step depends only on the seed and the steps before it, so a course can be resumed between any
 * two.
 */
#pragma once

#include "generators/run/run_folder.h"
#include "generators/tutorial/lesson.h"

enum {
    VG_MAX_LESSONS = 100
};

/* Starts with the fields down to `ramp`, and the rest as 0. */
typedef struct vg_course {
    vg_lesson_maker maker;
    const vg_teaching *teaching;
    int most_lessons;
    double effort;
    vg_bounds ramp; /* the challenge of the first level, and of the finale */

    vg_lesson lessons[VG_MAX_LESSONS + 1]; /* the last is room for a level that is made again */
    int lesson_count;
    vg_rated_levels drafts; /* from the survey, and the best of each slot */
    vg_set tried;           /* ideas whose lesson has been sought */
    vg_set retried;         /* and again, as a last resort */
    vg_set practised;       /* likewise their practice */
    int steps, failed_practice, failed_finales;
    int64_t spent;
    bool is_surveyed, is_complete;
} vg_course;

void vg_course_free(vg_course *course);

/* If the brief has mechanics to show or need, the course is that one lesson. */
static inline bool vg_course_is_one_lesson(const vg_course *course) {
    return !vg_set_is_empty(vg_set_union(course->maker.brief.show, course->maker.brief.need));
}

/* Surveys the game, fills a slot, gives one up, or completes the course. A step that is stopped changes
 * nothing.
 */
bool vg_course_step(vg_course *course);

/* Replaces a level of a complete course by another that teaches the same, if one is found. */
bool vg_course_redo(vg_course *course, int index, bool *is_replaced);

/* From 0 to 1, given how far the current step is. */
double vg_course_share(const vg_course *course, double step_share);

/* ---- In syllabus.c: what is taught when ---- */

/* The ideas that the first so many levels teach, and those that the designer skips. */
vg_set vg_course_known(const vg_course *course, int count);

/* The ideas that happen in every draft before the player does anything. */
vg_set vg_unearned_ideas(const vg_course *course);

/* Sets the maker's `dangers`, from the rules and the drafts. */
void vg_find_dangers(vg_course *course);

/* Topics are taken up in this order. */
typedef enum vg_topic_kind {
    VG_DRAFTED_TOPIC,   /* some draft relies on it */
    VG_UNDRAFTED_TOPIC, /* none does, so its lesson is a long shot */
    VG_LAST_RESORT      /* drafts demand it, but it was only ever in the way or its lesson failed */
} vg_topic_kind;

/* The ideas of the next lesson, or none. */
vg_set vg_next_topic(const vg_course *course, vg_set known, bool takes_long_shots, vg_topic_kind *kind);

/* How many lessons the drafts promise yet. */
int vg_lessons_left(const vg_course *course);

void vg_arrange_course(vg_course *course);

/* ---- In checkpoint.c ---- */

bool vg_course_save(const vg_course *course, vg_run_writer *writer, vg_errors *errors);
bool vg_course_load(vg_course *course, const vg_run_writer *writer, vg_errors *errors);

/* ---- In summary.c ---- */

bool vg_course_write(const vg_course *course, vg_run_writer *writer, vg_errors *errors);

/* Adds a level's title and what it tells the player. False if memory ran out. */
bool vg_course_describe(const vg_course *course, int index, vg_buffer *title, vg_buffer *text);

/* The mechanics that have no lesson, and those of them that should have had one. */
vg_set vg_course_missing(const vg_course *course);
vg_set vg_course_gaps(const vg_course *course);

/* Why a complete course has no level at all. Options are between backticks. */
const char *vg_course_explanation(const vg_course *course);
