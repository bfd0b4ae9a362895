#include "generators/tutorial/course.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

/* In simulated ticks. */
enum {
    EXPLORATION_EFFORT = 2000000,
    SHOW_EFFORT = 600000,
    FORCE_EFFORT = 1200000,
    ONE_LESSON_EFFORT = 400000000,
    ONE_ESSENTIAL_EFFORT = 10000000
};

enum {
    EXPLORATION_ITERATIONS = 24,
    EXPLORATION_BATCH = 50,
    UNWON_EXPLORATION = 5, /* times as long, while no level has been won */
    UNSEEN = 100           /* stands for how many mechanics are new with one that no explored win has */
};

static bool is_one_lesson(const vg_course *course) {
    const vg_brief *brief = &course->maker.plan.brief;
    return !vg_set_is_empty(vg_set_union(brief->show, brief->need));
}

vg_course *vg_course_new(const vg_lesson_maker *maker, int most_lessons) {
    vg_course *course = calloc(1, sizeof *course);
    if (!course)
        return NULL;
    course->maker = *maker;
    course->most_lessons = most_lessons;
    vg_syllabus *syllabus = &course->syllabus;
    vg_brief *brief = &course->maker.plan.brief;
    vg_syllabus_new(syllabus, maker->plan.palette);
    brief->palette = maker->plan.palette;
    vg_set open = vg_set_without(vg_all_mechanics(brief->game), brief->avoid);
    syllabus->teachable = vg_set_common(syllabus->teachable, open);
    syllabus->hazards = vg_set_common(syllabus->hazards, open);
    open = vg_set_without(open, vg_set_union(syllabus->teachable, syllabus->hazards));
    VG_EACH_MEMBER(mechanic, &open)
        course->omissions[mechanic] = VG_NOT_THE_PLAYERS;
    vg_illumination_plan plan = maker->plan;
    plan.explores = true;
    plan.batch = EXPLORATION_BATCH;
    plan.brief.fresh_seeds = 0;
    course->exploration = vg_illumination_start(&plan);
    return course;
}

void vg_course_free(vg_course *course) {
    if (!course)
        return;
    for (int i = 0; i < course->lesson_count; i++)
        vg_grid_free(&course->lessons[i].grid);
    vg_illumination_free(&course->exploration);
    vg_buffer_free(&course->explanation);
    free(course);
}

/* ---- Where the course stands ---- */

static vg_set taught_in(const vg_course *course) {
    vg_set taught = {0};
    for (int i = 0; i < course->lesson_count; i++)
        taught = vg_set_union(taught, course->lessons[i].teaches);
    return taught;
}

static vg_set with_twins(const vg_course *course, vg_set mechanics) {
    vg_set all = mechanics;
    VG_EACH_MEMBER(mechanic, &mechanics)
        all = vg_set_union(all, course->syllabus.twins[mechanic]);
    return all;
}

static vg_set known_in(const vg_course *course) {
    return with_twins(course, taught_in(course));
}

static vg_set still_to_try(const vg_course *course, vg_set mechanics) {
    vg_set left = vg_set_without(mechanics, known_in(course));
    VG_EACH_MEMBER(mechanic, &mechanics)
        if (course->omissions[mechanic] != VG_NOT_OMITTED)
            vg_set_remove(&left, mechanic);
    return left;
}

static vg_set all_topics(const vg_course *course) {
    return vg_set_union(course->syllabus.teachable, course->syllabus.hazards);
}

static double share_explored(const vg_course *course) {
    const vg_illumination *exploration = &course->exploration;
    double share = fmax(exploration->iteration / (double)EXPLORATION_ITERATIONS,
                        (double)exploration->simulated * sqrt(exploration->plan.palette->tick_cost) /
                            EXPLORATION_EFFORT);
    return vg_illumination_is_hopeless(exploration)
               ? 1
               : share / course->maker.effort / (exploration->map.elite_count > 0 ? 1 : UNWON_EXPLORATION);
}

double vg_course_share(const vg_course *course, double step_share) {
    if (is_one_lesson(course))
        return step_share;
    int left = vg_set_count(still_to_try(course, all_topics(course)));
    return (fmin(share_explored(course), 1) + course->steps) / (course->steps + left + 2);
}

/* ---- The order ---- */

/* Of the exploration's wins that have a mechanic, the mechanics of the one with the fewest that are new.
 * Returns how many those are, or UNSEEN. */
static int easiest_win(const vg_course *course, int mechanic, vg_set *companions) {
    vg_set unknown = vg_set_without(course->syllabus.teachable, known_in(course));
    const vg_elite_map *map = &course->exploration.map;
    int fewest = UNSEEN;
    *companions = unknown;
    VG_EACH(const vg_elite_cell, cell, map->cells, map->count) {
        vg_set new = vg_set_common(cell->mechanics, unknown);
        if (cell->elite && vg_set_has(&new, mechanic) && vg_set_count(new) < fewest) {
            fewest = vg_set_count(new);
            *companions = new;
        }
    }
    return fewest;
}

static int count_wins_with(const vg_course *course, int mechanic) {
    const vg_elite_map *map = &course->exploration.map;
    int count = 0;
    VG_EACH(const vg_elite_cell, cell, map->cells, map->count)
        count += cell->elite && vg_set_has(&cell->mechanics, mechanic);
    return count;
}

/* The graph knows nothing of what a script emits; if most wins have that, as with a jump, it is as near as
 * any. */
static int steps_to_win(const vg_course *course, int mechanic) {
    int steps = course->syllabus.chains.steps_to_win[mechanic];
    bool is_basic = vg_set_has(&course->syllabus.unruled, mechanic) &&
                    2 * count_wins_with(course, mechanic) > course->exploration.map.elite_count;
    return steps > 0 ? steps : is_basic ? 1 : VG_MAX_MECHANICS;
}

/* Where there is not room for all, the lesser mechanics wait. */
static vg_set shortlist(const vg_course *course, int room) {
    vg_set left = still_to_try(course, course->syllabus.teachable), listed = {0};
    for (int rank = 0; vg_set_count(listed) < room && !vg_set_equal(listed, left); rank++)
        VG_EACH_MEMBER(mechanic, &left)
            if (vg_syllabus_rank(&course->syllabus, mechanic) == rank)
                vg_set_add(&listed, mechanic);
    return listed;
}

static bool follows_last_lesson(const vg_course *course, int mechanic) {
    vg_set last = course->lesson_count > 0 ? course->lessons[course->lesson_count - 1].teaches : (vg_set){0};
    VG_EACH_MEMBER(taught, &last)
        if (vg_set_has(&course->syllabus.chains.leads_to[taught], mechanic))
            return true;
    return false;
}

/* The one that brings the least that is new; among equals, one that the last lesson leads to, and then the
 * one nearest to winning. -1 if none is left. */
static int next_mechanic(const vg_course *course, int room, vg_set *companions) {
    vg_set listed = shortlist(course, room), others;
    int next = -1, best = 0;
    VG_EACH_MEMBER(mechanic, &listed) {
        int rank = 2 * easiest_win(course, mechanic, &others) + !follows_last_lesson(course, mechanic);
        rank = rank * 2 * VG_MAX_MECHANICS + steps_to_win(course, mechanic);
        if (next < 0 || rank < best) {
            next = mechanic;
            best = rank;
            *companions = others;
        }
    }
    return next;
}

/* ---- Steps ---- */

/* A lesson's win may have what is known, and what needs no teaching. */
static vg_lesson_task next_task(const vg_course *course) {
    vg_lesson_task task = {.brief = course->maker.plan.brief,
                           .seed = vg_mix(course->maker.plan.seed) + (uint64_t)course->steps,
                           .effort = SHOW_EFFORT,
                           .familiar = taught_in(course),
                           .exploration = &course->exploration.map};
    task.brief.avoid =
        vg_set_union(task.brief.avoid, vg_set_without(course->syllabus.teachable, known_in(course)));
    return task;
}

/* Whether it hands over something that keeps a rule from running, as boots do a fire's. */
static bool gives_protection(const vg_graph *graph, int mechanic) {
    vg_set gifts = {0};
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if (vg_set_has(&link->mechanics, mechanic))
            gifts = vg_set_union(gifts, link->gives);
    VG_EACH(const vg_link, link, graph->links, graph->link_count)
        if ((link->does & VG_LINK_UNLESS_HELD) && link->resource != VG_NO_TYPE &&
            vg_set_has(&gifts, link->resource))
            return true;
    return false;
}

/* Those that a win can depend on, by the graph: a key only if the lesson may have a lock. For any other, a
 * search would find only contrived levels. The graph cannot tell for what a script emits. */
static vg_set may_be_essential(const vg_course *course, vg_set mechanics, vg_set avoided) {
    const vg_chains *chains = &course->syllabus.chains;
    vg_set allowed = vg_set_without(course->syllabus.teachable, avoided);
    VG_EACH_MEMBER(mechanic, &mechanics) {
        int steps = chains->steps_to_win[mechanic];
        bool leads_on = steps == 1 || (steps > 1 && vg_sets_meet(chains->leads_to[mechanic], allowed));
        leads_on |= gives_protection(&course->maker.plan.palette->graph, mechanic);
        if (!leads_on && !vg_set_has(&course->syllabus.unruled, mechanic))
            vg_set_remove(&mechanics, mechanic);
    }
    return mechanics;
}

vg_set vg_lesson_claims(const vg_course *course, const vg_lesson *lesson) {
    return vg_set_without(lesson->need, vg_set_without(course->syllabus.unruled, lesson->essential));
}

/* At best the level cannot be won without what the mechanic does. Failing that it cannot be won without
 * the player triggering it, and failing that it only shows it. */
static bool teach_mechanic(const vg_course *course, int mechanic, vg_set companions, vg_lesson *lesson) {
    vg_lesson_task shown = next_task(course);
    shown.brief.avoid = vg_set_without(shown.brief.avoid, companions);
    shown.brief.show = vg_set_of(mechanic);
    shown.topics = companions;
    shown.is_rare = count_wins_with(course, mechanic) == 0;
    shown.twins = course->syllabus.twins[mechanic];
    vg_lesson_task needed = shown;
    needed.brief.need = needed.brief.earned = shown.brief.show;
    needed.effort = FORCE_EFFORT;
    vg_lesson_task essential = needed;
    essential.brief.essential = may_be_essential(course, needed.brief.need, needed.brief.avoid);
    const vg_lesson_task stages[] = {shown, needed, essential};
    bool done = vg_find_lesson(&course->maker, stages,
                               VG_LENGTH(stages) - vg_set_is_empty(essential.brief.essential), lesson, NULL);
    vg_set twins = course->syllabus.twins[mechanic];
    lesson->teaches = vg_set_without(vg_set_common(lesson->verdict.mechanics, companions), twins);
    lesson->need = vg_set_common(vg_lesson_claims(course, lesson), lesson->teaches);
    lesson->essential = vg_set_common(lesson->essential, lesson->teaches);
    return done;
}

/* At best the hazard lies where the player would go anyway. */
static bool teach_hazard(const vg_course *course, vg_lesson_task task, vg_set hazards, vg_lesson *lesson,
                         vg_buffer *why) {
    task.brief.meet = hazards;
    task.brief.dangers = vg_danger_tiles(&course->maker.plan.palette->graph, hazards);
    vg_lesson_task stages[] = {task, task};
    stages[1].brief.meets_head_on = true;
    stages[1].effort = SHOW_EFFORT;
    bool done = vg_find_lesson(&course->maker, stages, VG_LENGTH(stages), lesson, why);
    lesson->role = VG_HAZARD;
    lesson->teaches = hazards;
    return done;
}

static bool teach_as_asked(vg_course *course, vg_lesson *lesson) {
    const vg_illumination_plan *plan = &course->maker.plan;
    vg_lesson_task task = {.brief = plan->brief,
                           .seed = plan->seed,
                           .effort = ONE_LESSON_EFFORT,
                           .is_patient = true,
                           .topics = plan->brief.need};
    task.is_rare = !vg_set_is_empty(task.brief.need);
    task.twins =
        vg_set_without(with_twins(course, task.brief.need), vg_set_union(task.brief.need, task.brief.show));
    /* No win can show a fatal mechanic, so its lesson is a level in which it is met and escaped. */
    vg_set fatal = vg_set_common(task.brief.show, plan->palette->fatal);
    task.brief.show = vg_set_without(task.brief.show, fatal);
    vg_lesson_task stages[] = {task, task};
    stages[1].brief.essential = may_be_essential(course, task.brief.need, task.brief.avoid);
    stages[1].effort = ONE_ESSENTIAL_EFFORT;
    int stage_count = VG_LENGTH(stages) - vg_set_is_empty(stages[1].brief.essential);
    bool done = vg_set_is_empty(fatal)
                    ? vg_find_lesson(&course->maker, stages, stage_count, lesson, &course->explanation)
                    : teach_hazard(course, task, fatal, lesson, &course->explanation);
    lesson->teaches = vg_set_union(plan->brief.show, plan->brief.need);
    return done;
}

static bool explore(vg_course *course) {
    vg_lesson_maker *maker = &course->maker;
    while (share_explored(course) < 1 && !vg_lesson_maker_is_stopped(maker)) {
        if (maker->progress)
            maker->progress(maker->context, 0);
        if (!vg_illumination_step(&course->exploration, maker->judges, maker->errors))
            return false;
    }
    return true;
}

static int count_hazard_lessons(const vg_course *course) {
    int count = 0;
    for (int i = 0; i < course->lesson_count; i++)
        count += course->lessons[i].role == VG_HAZARD;
    return count;
}

/* Sets `mechanic` to the one that was tried, or to -1 if this was the last step. */
static bool find_next(vg_course *course, vg_lesson *lesson, int *mechanic) {
    if (is_one_lesson(course))
        return teach_as_asked(course, lesson);
    if (!explore(course))
        return false;
    if (course->exploration.map.elite_count == 0) {
        vg_illumination_explain(&course->exploration, &course->explanation);
        return true;
    }
    /* Room is kept for the finale, and a quarter of the course may be hazards. */
    vg_set companions = {0}, hazards = still_to_try(course, course->syllabus.hazards);
    int room = course->most_lessons - 1 - course->lesson_count;
    int hazard_room =
        vg_min(vg_set_count(hazards), (course->most_lessons >> 2) - count_hazard_lessons(course));
    if (room > hazard_room && (*mechanic = next_mechanic(course, room - hazard_room, &companions)) >= 0)
        return teach_mechanic(course, *mechanic, companions, lesson);
    if (room > 0 && hazard_room > 0 && (*mechanic = vg_set_next(&hazards, 0)) >= 0)
        return teach_hazard(course, next_task(course), vg_set_of(*mechanic), lesson, NULL);
    return vg_find_finale(course, next_task(course), lesson);
}

static void complete(vg_course *course) {
    vg_set left = still_to_try(course, all_topics(course)), known = known_in(course);
    VG_EACH_MEMBER(mechanic, &left)
        course->omissions[mechanic] = course->lesson_count > 0 ? VG_COURSE_IS_FULL : VG_NO_LEVEL_SHOWS;
    VG_EACH_MEMBER(mechanic, &known)
        course->omissions[mechanic] = VG_TWIN_IS_TAUGHT;
    if (course->lesson_count == 0 && course->explanation.size == 0)
        vg_buffer_text(&course->explanation,
                       vg_set_is_empty(all_topics(course))
                           ? "Levels were won, but the game has no mechanic that is the player's doing."
                           : "Levels were won, but none that has a mechanic of the player's could be won "
                             "reliably. Try a larger `budget` or `effort`.");
    course->is_complete = true;
}

bool vg_course_step(vg_course *course) {
    vg_lesson lesson = {0};
    int mechanic = -1;
    bool done = find_next(course, &lesson, &mechanic);
    if (!done || vg_lesson_maker_is_stopped(&course->maker)) {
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

/* ---- What has no lesson ---- */

vg_set vg_course_missing(const vg_course *course) {
    vg_set missing = {0}, taught = taught_in(course);
    for (int mechanic = 0; mechanic < VG_MAX_MECHANICS && !is_one_lesson(course); mechanic++)
        if (course->omissions[mechanic] != VG_NOT_OMITTED && !vg_set_has(&taught, mechanic))
            vg_set_add(&missing, mechanic);
    return missing;
}

vg_set vg_course_gaps(const vg_course *course) {
    return vg_set_without(vg_set_common(vg_course_missing(course), all_topics(course)), known_in(course));
}

const char *vg_course_reason(const vg_course *course, int mechanic) {
    static const char *const reasons[VG_OMISSION_COUNT] = {
        [VG_NOT_THE_PLAYERS] =
            "It needs no lesson: it only stops or spends something, or happens without the player.",
        [VG_NO_LEVEL_SHOWS] = "No level was found that is reliably won with it.",
        [VG_NO_LEVEL_THREATENS] = "No level was found in which it is met and can be escaped.",
        [VG_COURSE_IS_FULL] = "The course was full; --lessons makes room.",
        [VG_TWIN_IS_TAUGHT] =
            "It needs no lesson: another teaches the same with another form of the avatar or its shot."};
    return reasons[course->omissions[mechanic]];
}
