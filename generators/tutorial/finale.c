/* The last level of a course grows from the first lesson. It takes on one lesson after another, forcing the
 * mechanic where that lesson did and otherwise showing it, and passes over those that will not fit. It
 * is said to combine only what it turns out to need. */
#include "generators/tutorial/course.h"

enum {
    MOST_COMBINED = 7,
    MOST_TRIES = 12,
    LEAST_COMBINED = 2,
    MOST_FINISHED = 3, /* stages, from the last, until one passes validation */
    LEAST_LESSONS = 3  /* the second of two has the first in it already */
};

/* Each stage asks for one lesson more than the one before, and has a draft that does it. */
typedef struct growth {
    const vg_lesson_maker *maker;
    vg_lesson_task stages[MOST_COMBINED + 1];
    vg_lesson drafts[MOST_COMBINED + 1];
    int top, tries;
} growth;

static bool try_brief(growth *work, const vg_brief *brief) {
    vg_lesson_task *task = &work->stages[work->top + 1];
    *task = work->stages[work->top];
    task->brief = *brief;
    task->start = work->top > 0 ? &work->drafts[work->top].grid : NULL;
    task->seed = vg_mix(task->seed + (uint64_t)++work->tries);
    if (!vg_draft_lesson(work->maker, task, &work->drafts[work->top + 1], NULL))
        return false;
    work->top += work->drafts[work->top + 1].grid.tiles != NULL;
    return true;
}

static bool add_lesson(growth *work, const vg_lesson *lesson) {
    int top = work->top;
    vg_brief brief = work->stages[top].brief;
    if (lesson->role == VG_HAZARD) {
        bool has_hazard = !vg_set_is_empty(brief.meet);
        brief.meet = lesson->teaches;
        brief.dangers = vg_danger_tiles(&work->maker->plan.palette->graph, brief.meet);
        brief.meets_head_on = true;
        return has_hazard || lesson->verdict.carelessness == VG_HOLDS_KEY || try_brief(work, &brief);
    }
    brief.show = vg_set_union(brief.show, lesson->teaches);
    vg_brief forced = brief;
    forced.need =
        vg_set_union(brief.need, vg_set_is_empty(lesson->essential) ? lesson->need : lesson->essential);
    forced.earned = forced.need;
    forced.essential = vg_set_union(brief.essential, lesson->essential);
    /* The first lesson's mechanics are in every win, and to check that again would only take time. */
    if (top > 0 && !vg_set_is_empty(lesson->need) && !try_brief(work, &forced))
        return false;
    return work->top > top || try_brief(work, &brief);
}

/* The lessons that a win depends on come first, then one hazard, then the rest. */
static int priority_of(const vg_course *course, const vg_lesson *lesson) {
    if (lesson->role == VG_HAZARD)
        return 1;
    if (lesson == course->lessons || !vg_set_is_empty(lesson->essential))
        return 0;
    return vg_set_is_empty(lesson->need) ? 3 : 2;
}

static bool grow(growth *work, const vg_course *course) {
    for (int priority = 0; priority < 4; priority++)
        VG_EACH(const vg_lesson, lesson, course->lessons, course->lesson_count) {
            bool has_room = work->top < MOST_COMBINED && work->tries < MOST_TRIES;
            if (priority_of(course, lesson) == priority && has_room && !add_lesson(work, lesson))
                return false;
        }
    return true;
}

bool vg_find_finale(const vg_course *course, vg_lesson_task task, vg_lesson *finale) {
    task.topics = task.familiar;
    growth work = {.maker = &course->maker, .stages[0] = task};
    bool done = course->lesson_count < LEAST_LESSONS || grow(&work, course);
    for (int stage = work.top;
         done && stage >= LEAST_COMBINED && stage > work.top - MOST_FINISHED && !finale->grid.tiles;
         stage--) {
        done = vg_finish_lesson(work.maker, &work.stages[stage], &work.drafts[stage], finale);
        finale->role = VG_FINALE;
        finale->need = vg_lesson_claims(course, finale);
        finale->teaches = vg_set_union(finale->need, work.stages[stage].brief.meet);
        if (vg_set_count(finale->teaches) < LEAST_COMBINED)
            vg_grid_free(&finale->grid);
    }
    for (int stage = 0; stage <= work.top; stage++)
        vg_grid_free(&work.drafts[stage].grid);
    return done;
}
