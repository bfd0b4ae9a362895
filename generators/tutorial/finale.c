/* The last level of a course grows from the first lesson. It takes on one lesson after another, forcing the
 * mechanic where that lesson did and otherwise showing it, and passes over those that will not fit. */
#include "generators/tutorial/course.h"

enum {
    MOST_COMBINED = 6,
    MOST_TRIES = 12
};

static bool has_room(const vg_teacher *teacher, int combined, int tries) {
    return combined < MOST_COMBINED && tries < MOST_TRIES && !vg_teacher_is_stopped(teacher);
}

/* Replaces the draft, and its assignment, if a level is found for a fuller brief. */
static bool try_brief(const vg_teacher *teacher, vg_assignment *task, const vg_brief *brief, vg_lesson *draft,
                      bool *found) {
    vg_assignment fuller = *task;
    fuller.brief = *brief;
    fuller.start = draft->grid.tiles ? &draft->grid : NULL;
    fuller.seed = task->seed = vg_mix(task->seed + 1);
    vg_lesson grown;
    if (!vg_find_lesson(teacher, &fuller, &grown, NULL))
        return false;
    if ((*found = grown.grid.tiles != NULL)) {
        vg_grid_free(&draft->grid);
        *draft = grown;
        task->brief = *brief;
    }
    return true;
}

static bool take_on(const vg_teacher *teacher, vg_assignment *task, const vg_lesson *lesson, vg_lesson *draft,
                    bool *found) {
    vg_brief brief = task->brief;
    if (lesson->role == VG_HAZARD) {
        brief.meet = lesson->teaches;
        brief.dangers = vg_danger_tiles(&teacher->plan.palette->graph, brief.meet);
        return try_brief(teacher, task, &brief, draft, found);
    }
    brief.show = vg_set_union(brief.show, lesson->teaches);
    vg_brief forced = brief;
    forced.need = vg_set_union(brief.need, lesson->need);
    *found = false;
    /* The first lesson's mechanics are in every win, and to check that again would only take time. */
    bool forces = draft->grid.tiles && !vg_set_is_empty(lesson->need);
    return (!forces || try_brief(teacher, task, &forced, draft, found)) &&
           (*found || try_brief(teacher, task, &brief, draft, found));
}

/* Lessons that force their mechanic come first, then one hazard, then those that only show theirs. */
static int turn_of(const vg_course *course, const vg_lesson *lesson) {
    return lesson->role == VG_HAZARD                                     ? 1
           : lesson == course->lessons || !vg_set_is_empty(lesson->need) ? 0
                                                                         : 2;
}

bool vg_find_finale(const vg_course *course, vg_assignment task, vg_lesson *finale) {
    const vg_teacher *teacher = &course->teacher;
    int combined = 0, tries = 0;
    bool done = true;
    task.is_draft = true;
    for (int turn = 0; turn < 3 && course->lesson_count > 2; turn++)
        for (const vg_lesson *lesson = course->lessons;
             done && lesson < course->lessons + course->lesson_count; lesson++) {
            bool found, is_second_hazard = lesson->role == VG_HAZARD && !vg_set_is_empty(task.brief.meet);
            if (turn_of(course, lesson) != turn || is_second_hazard ||
                !has_room(teacher, combined - (turn == 1), tries++))
                continue;
            done = take_on(teacher, &task, lesson, finale, &found);
            combined += done && found;
        }
    if (!done || combined < 2) {
        vg_grid_free(&finale->grid);
        return done;
    }
    task.is_draft = false;
    done = vg_finish_lesson(teacher, &task, finale);
    finale->role = VG_FINALE;
    finale->teaches = vg_set_union(vg_set_common(finale->verdict.mechanics, task.familiar), task.brief.meet);
    return done;
}
