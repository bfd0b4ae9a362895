#include "generators/tutorial/course.h"

#include <math.h>
#include <stdlib.h>

/* In simulated ticks. */
enum {
    SURVEY_EFFORT = 3000000,
    NEED_EFFORT = 2000000,
    SHOW_EFFORT = 700000,
    ONE_LESSON_EFFORT = 400000000
};

enum {
    SURVEY_ITERATIONS = 30,
    UNSEEN = 100 /* stands for how many mechanics are new with one that no surveyed win has */
};

static bool is_one_lesson(const vg_course *course) {
    const vg_brief *brief = &course->teacher.plan.brief;
    return !vg_set_is_empty(vg_set_union(brief->show, brief->need));
}

/* ---- What there is to teach ---- */

/* Being stopped by a wall needs no lesson, and neither does what other sprites do among themselves, unless
 * the player pushed them or it wins the game. */
static bool is_teachable(const vg_course *course, int mechanic) {
    const vg_graph *graph = &course->teacher.plan.palette->graph;
    vg_set players = vg_set_union(vg_set_union(graph->avatars, graph->shots), graph->pushable);
    vg_link causes[VG_MAX_CAUSES];
    for (int i = vg_mechanic_causes(graph, mechanic, causes) - 1; i >= 0; i--)
        if (!vg_link_is_dull(graph, &causes[i]) &&
            (vg_sets_meet(vg_set_union(causes[i].a, causes[i].b), players) ||
             course->chains.steps_to_win[mechanic] == 1))
            return true;
    return false;
}

vg_course *vg_course_new(const vg_teacher *teacher, int most_lessons) {
    vg_course *course = calloc(1, sizeof *course);
    if (!course)
        return NULL;
    course->teacher = *teacher;
    course->most_lessons = most_lessons;
    const vg_graph *graph = &teacher->plan.palette->graph;
    vg_graph_chains(graph, &course->chains);
    vg_set open = vg_set_without(vg_all_mechanics(teacher->plan.brief.game), teacher->plan.brief.avoid);
    course->hazards = vg_set_common(vg_hazards(graph), open);
    open = vg_set_without(open, course->hazards);
    VG_EACH_MEMBER(mechanic, &open)
        if (is_teachable(course, mechanic))
            vg_set_add(&course->teachable, mechanic);
        else
            course->omissions[mechanic] = VG_NOT_THE_PLAYERS;
    vg_illumination_plan plan = teacher->plan;
    plan.explores = true;
    plan.brief.fresh_seeds = 0;

    course->survey = vg_illumination_start(&plan);
    return course;
}

void vg_course_free(vg_course *course) {
    if (!course)
        return;
    for (int i = 0; i < course->lesson_count; i++)
        vg_grid_free(&course->lessons[i].grid);
    vg_illumination_free(&course->survey);
    vg_buffer_free(&course->explanation);
    free(course);
}

vg_set vg_course_taught(const vg_course *course, int count) {
    vg_set taught = {0};
    for (int i = 0; i < count; i++)
        taught = vg_set_union(taught, course->lessons[i].teaches);
    return taught;
}

static vg_set still_to_try(const vg_course *course, vg_set mechanics) {
    vg_set left = vg_set_without(mechanics, vg_course_taught(course, course->lesson_count));
    VG_EACH_MEMBER(mechanic, &mechanics)
        if (course->omissions[mechanic] != VG_NOT_OMITTED)
            vg_set_remove(&left, mechanic);
    return left;
}

/* A game that is hard to win gets longer. */
static double share_surveyed(const vg_course *course) {
    const vg_illumination *survey = &course->survey;
    double share =
        fmax(survey->iteration / (double)SURVEY_ITERATIONS, (double)survey->simulated / SURVEY_EFFORT);
    return share / course->teacher.effort / (survey->map.elite_count > 0 ? 1 : 5);
}

double vg_course_share(const vg_course *course, double step_share) {
    if (is_one_lesson(course))
        return step_share;
    int left = vg_set_count(still_to_try(course, vg_set_union(course->teachable, course->hazards)));
    return (fmin(share_surveyed(course), 1) + course->steps + step_share) / (course->steps + left + 2);
}

/* ---- The order ---- */

/* Of the surveyed wins that have a mechanic, the mechanics of the one with the fewest that are new. Returns
 * how many those are, or UNSEEN. */
static int easiest_win(const vg_course *course, int mechanic, vg_set *company) {
    vg_set untaught = vg_set_without(course->teachable, vg_course_taught(course, course->lesson_count));
    const vg_map *map = &course->survey.map;
    int fewest = UNSEEN;
    *company = untaught;
    for (const vg_cell *cell = map->cells; cell < map->cells + map->count; cell++) {
        vg_set new = vg_set_common(cell->mechanics, untaught);
        if (cell->elite && vg_set_has(&new, mechanic) && vg_set_count(new) < fewest) {
            fewest = vg_set_count(new);
            *company = new;
        }
    }
    return fewest;
}

/* Among equals, the mechanic nearest to winning goes first. -1 if none is left. */
static int next_mechanic(const vg_course *course, vg_set *company) {
    vg_set left = still_to_try(course, course->teachable), others;
    int next = -1, best = 0;
    VG_EACH_MEMBER(mechanic, &left) {
        int steps = course->chains.steps_to_win[mechanic];
        int rank = easiest_win(course, mechanic, &others) * 2 * VG_MAX_MECHANICS +
                   (steps > 0 ? steps : VG_MAX_MECHANICS);
        if (next < 0 || rank < best) {
            next = mechanic;
            best = rank;
            *company = others;
        }
    }
    return next;
}

/* ---- Steps ---- */

/* A lesson's win may have what was taught, and what needs no teaching. */
static vg_assignment next_assignment(const vg_course *course) {
    vg_set taught = vg_course_taught(course, course->lesson_count);
    vg_assignment task = {.brief = course->teacher.plan.brief,
                          .seed = vg_mix(course->teacher.plan.seed) + (uint64_t)course->steps,
                          .effort = SHOW_EFFORT,
                          .familiar = taught,
                          .survey = &course->survey.map};
    task.brief.avoid = vg_set_union(task.brief.avoid, vg_set_without(course->teachable, taught));
    return task;
}

/* A lesson that cannot force its mechanic can still show it. One that no surveyed win had must be shown
 * first, which is the cheaper way to fail. */
static bool teach_mechanic(const vg_course *course, int mechanic, vg_set company, vg_lesson *lesson) {
    vg_assignment task = next_assignment(course);
    task.brief.avoid = vg_set_without(task.brief.avoid, company);
    task.brief.show = vg_set_of(mechanic);
    task.is_draft = true;
    vg_lesson shown;
    if (!vg_find_lesson(&course->teacher, &task, &shown, NULL))
        return false;
    if (!shown.grid.tiles)
        return true;
    vg_assignment forced = task;
    forced.brief.need = forced.brief.show;
    forced.effort = NEED_EFFORT;
    forced.start = &shown.grid;
    forced.is_draft = task.is_draft = false;
    task.start = &shown.grid;
    bool done = vg_find_lesson(&course->teacher, &forced, lesson, NULL) &&
                (lesson->grid.tiles || vg_find_lesson(&course->teacher, &task, lesson, NULL));
    vg_grid_free(&shown.grid);
    lesson->teaches =
        vg_set_without(vg_set_common(lesson->verdict.mechanics, course->teachable), task.familiar);
    return done;
}

static bool teach_hazard(const vg_course *course, int mechanic, vg_lesson *lesson) {
    vg_assignment task = next_assignment(course);
    task.brief.meet = vg_set_of(mechanic);
    task.brief.dangers = vg_danger_tiles(&course->teacher.plan.palette->graph, task.brief.meet);
    task.effort = 2 * SHOW_EFFORT;
    bool done = vg_find_lesson(&course->teacher, &task, lesson, NULL);
    lesson->role = VG_HAZARD;
    lesson->teaches = task.brief.meet;
    return done;
}

static bool teach_as_asked(vg_course *course, vg_lesson *lesson) {
    const vg_illumination_plan *plan = &course->teacher.plan;
    vg_assignment task = {.brief = plan->brief, .seed = plan->seed, .effort = ONE_LESSON_EFFORT};
    vg_set asked = vg_set_union(task.brief.show, task.brief.need);
    /* No win can show a fatal mechanic, so its lesson is a level in which it is met and escaped. */
    task.brief.meet = vg_set_common(task.brief.show, plan->palette->fatal);
    task.brief.show = vg_set_without(task.brief.show, task.brief.meet);
    task.brief.dangers = vg_danger_tiles(&plan->palette->graph, task.brief.meet);
    bool done = vg_find_lesson(&course->teacher, &task, lesson, &course->explanation);
    lesson->role = vg_set_is_empty(task.brief.meet) ? VG_LESSON : VG_HAZARD;
    lesson->teaches = asked;
    return done;
}

static bool survey(vg_course *course) {
    vg_teacher *teacher = &course->teacher;
    while (share_surveyed(course) < 1 && !vg_teacher_is_stopped(teacher)) {
        if (teacher->progress)
            teacher->progress(teacher->context, 0);
        if (!vg_illumination_step(&course->survey, teacher->panel, teacher->errors))
            return false;
    }
    return true;
}

/* Sets `mechanic` to the one that was tried, or to -1 if this was the last step. */
static bool find_next(vg_course *course, vg_lesson *lesson, int *mechanic) {
    if (is_one_lesson(course))
        return teach_as_asked(course, lesson);
    if (!survey(course))
        return false;
    if (course->survey.map.elite_count == 0) {
        vg_illumination_explain(&course->survey, &course->explanation);
        return true;
    }
    /* Room is kept for the finale, and for up to a quarter of the course in hazards. */
    vg_set company = {0}, hazards = still_to_try(course, course->hazards);
    int room = course->most_lessons - 1 - course->lesson_count;
    if (room > fmin(vg_set_count(hazards), course->most_lessons / 4.0) &&
        (*mechanic = next_mechanic(course, &company)) >= 0)
        return teach_mechanic(course, *mechanic, company, lesson);
    if (room > 0 && (*mechanic = vg_set_next(&hazards, 0)) >= 0)
        return teach_hazard(course, *mechanic, lesson);
    return vg_find_finale(course, next_assignment(course), lesson);
}

static void complete(vg_course *course) {
    vg_set left = still_to_try(course, vg_set_union(course->teachable, course->hazards));
    VG_EACH_MEMBER(mechanic, &left)
        course->omissions[mechanic] = course->lesson_count > 0 ? VG_COURSE_IS_FULL : VG_NO_LEVEL_SHOWS;
    if (course->lesson_count == 0 && course->explanation.size == 0)
        vg_buffer_text(&course->explanation, "Levels were won, but none that has a mechanic of the player's "
                                             "could be won reliably. Try a larger --budget or --effort.");
    course->is_complete = true;
}

bool vg_course_step(vg_course *course) {
    vg_lesson lesson = {0};
    int mechanic = -1;
    bool done = find_next(course, &lesson, &mechanic);
    if (!done || vg_teacher_is_stopped(&course->teacher)) {
        vg_grid_free(&lesson.grid);
        vg_buffer_free(&course->explanation);
        return done;
    }
    course->steps++;
    if (lesson.grid.tiles)
        course->lessons[course->lesson_count++] = lesson;
    else if (mechanic >= 0)
        course->omissions[mechanic] = lesson.role == VG_HAZARD ? VG_NO_LEVEL_THREATENS : VG_NO_LEVEL_SHOWS;
    if (mechanic < 0)
        complete(course);
    return true;
}

vg_set vg_course_missing(const vg_course *course) {
    vg_set missing = {0}, taught = vg_course_taught(course, course->lesson_count);
    for (int mechanic = 0; mechanic < VG_MAX_MECHANICS && !is_one_lesson(course); mechanic++)
        if (course->omissions[mechanic] != VG_NOT_OMITTED && !vg_set_has(&taught, mechanic))
            vg_set_add(&missing, mechanic);
    return missing;
}

const char *vg_course_reason(const vg_course *course, int mechanic) {
    static const char *const reasons[VG_OMISSION_COUNT] = {
        [VG_NOT_THE_PLAYERS] =
            "It needs no lesson: it only stops or spends something, or happens without the player.",
        [VG_NO_LEVEL_SHOWS] = "No level was found that is reliably won with it.",
        [VG_NO_LEVEL_THREATENS] = "No level was found in which it is met and can be escaped.",
        [VG_COURSE_IS_FULL] = "The course was full; --lessons makes room."};
    return reasons[course->omissions[mechanic]];
}
