#include "generators/tutorial/course.h"

#include "base/numbers.h"

#include <math.h>

enum {
    FULL_COURSE = 8,   /* levels, up to which a game with few ideas gets more practice */
    FINALE_WEIGHT = 4, /* in slots */
    FAILED_PRACTICE = 2
};

/* As vg_effort counts it, at an effort of 1. */
static const double COURSE_WORK = 380e6, ONE_LESSON_WORK = 10e6;
static const double SCRIPT_SHARE = 0.7; /* of that, where a script makes each level dear to set up */
/* Of the course's work: the survey's, the least for a slot, and the most, after which the rest is hurried. */
static const double SURVEY_SHARE = 0.2, LEAST_SHARE = 0.02, OVERTIME = 1.25;
static const double LONG_SHOT_WEIGHT = 0.6; /* in slots */
/* Of the ramp: where the level before the finale stands, and how far below the ramp a lesson does. */
static const double LAST_HEIGHT = 0.6, LESSON_HEIGHT = 0.7;

void vg_course_free(vg_course *course) {
    VG_EACH(vg_lesson, lesson, course->lessons, course->lesson_count)
        vg_grid_free(&lesson->grid);
    vg_rated_levels_free(&course->drafts);
}

static double whole_work(const vg_course *course) {
    return course->effort * (course->maker.request.palette->rules->has_script ? SCRIPT_SHARE : 1) *
           (vg_course_is_one_lesson(course) ? ONE_LESSON_WORK : COURSE_WORK);
}

static bool is_late(const vg_course *course) {
    return (double)course->spent > OVERTIME * whole_work(course);
}

double vg_course_share(const vg_course *course, double step_share) {
    double done = (double)course->spent / whole_work(course);
    double step = vg_course_is_one_lesson(course) ? 1 : course->is_surveyed ? LEAST_SHARE : SURVEY_SHARE;
    return fmin(done + step * step_share, 1);
}

/* ---- The designer's lessons ---- */

static bool is_placed(const vg_course *course, int number) {
    VG_EACH(const vg_lesson, lesson, course->lessons, course->lesson_count)
        if (lesson->own == number)
            return true;
    return false;
}

static int count_unplaced(const vg_course *course) {
    int count = 0;
    for (int number = 1; number <= course->teaching->lesson_count; number++)
        count += !is_placed(course, number);
    return count;
}

/* The number of the designer's lesson whose turn it is in place of a slot, or 0. */
static int own_lesson_for(const vg_course *course, const vg_course_slot *slot) {
    const vg_teaching *teaching = course->teaching;
    int chosen = 0, earliest = 0;
    for (int number = 1; number <= teaching->lesson_count; number++) {
        const vg_own_lesson *own = &teaching->lessons[number - 1];
        vg_set ideas = vg_ideas_of(course->maker.request.kinds, own->teaches);
        bool stands_in = vg_role_brings_ideas(own->role) == vg_role_brings_ideas(slot->role) &&
                         own->role != VG_ROLE_FINALE && vg_sets_meet(ideas, slot->topic);
        bool is_due =
            slot->role == VG_ROLE_FINALE || (own->place ? own->place <= course->lesson_count + 1 : stands_in);
        int turn = own->role == VG_ROLE_FINALE && !own->place ? 2 * VG_MAX_LESSONS
                   : own->place                               ? own->place
                                                              : course->lesson_count + 2;
        if (is_due && !is_placed(course, number) && (!chosen || turn < earliest)) {
            chosen = number;
            earliest = turn;
        }
    }
    return chosen;
}

static bool take_own_lesson(vg_course *course, int number) {
    const vg_own_lesson *own = &course->teaching->lessons[number - 1];
    const vg_lesson_maker *maker = &course->maker;
    vg_lesson *lesson = &course->lessons[course->lesson_count];
    *lesson = (vg_lesson){own->role, .teaches = own->teaches, .own = number};
    bool done = (vg_grid_clone(&lesson->grid, &own->grid) || vg_out_of_memory(maker->errors)) &&
                vg_analyze_lesson(maker, lesson) &&
                (lesson->verdict.replay.ticks > 0 ||
                 vg_report(maker->errors, VG_BAD_INPUT, own->where,
                           "no win was found for this lesson's level; `vgdlab analyze` says more"));
    if (!done) {
        vg_grid_free(&lesson->grid);
        return false;
    }
    vg_set known = vg_course_known(course, course->lesson_count);
    VG_EACH_MEMBER(skill, &lesson->needs)
        if (vg_set_is_empty(own->teaches) &&
            !(vg_role_brings_ideas(own->role) && vg_set_has(&known, maker->request.kinds->variant_of[skill])))
            vg_set_add(&lesson->teaches, skill);
    lesson->topic = vg_ideas_of(maker->request.kinds, lesson->teaches);
    course->lesson_count++;
    return true;
}

/* ---- Planning a slot ---- */

static vg_course_slot slot_at(const vg_course *course, int index) {
    return (vg_course_slot){&course->maker,
                            .known = vg_course_known(course, index),
                            .unfeared = course->tried,
                            .others = course->lessons,
                            .earlier = index,
                            .other_count = course->lesson_count,
                            .seed = vg_mix(course->maker.request.seed) + (uint64_t)course->steps};
}

static vg_course_slot asked_slot(const vg_course *course) {
    const vg_level_request *request = &course->maker.request;
    vg_course_slot slot = slot_at(course, 0);
    /* No win can show a fatal mechanic, so its lesson is a level in which it is met and escaped. */
    slot.topic =
        vg_ideas_of(request->kinds, vg_set_common(course->maker.brief.show, request->palette->fatal));
    slot.role = vg_set_is_empty(slot.topic) ? VG_ROLE_LESSON : VG_ROLE_HAZARD;
    slot.topic = vg_set_union(slot.topic, vg_ideas_of(request->kinds, request->need));
    slot.known = vg_set_without(vg_set_union(request->universal, vg_ideas_of(request->kinds, request->show)),
                                slot.topic);
    slot.is_asked = true;
    slot.challenge = course->ramp.least + 1;
    slot.work = (int64_t)whole_work(course) + 1;
    return slot;
}

/* The ideas of a lesson that are worth practising: not the bare goal, nor what is only in the way, nor a
 * puzzle's hazard. */
static vg_set worth_practising(const vg_course *course, const vg_lesson *lesson, bool is_all_there_is) {
    const vg_level_request *request = &course->maker.request;
    vg_set used = vg_set_union(lesson->essential, vg_set_common(lesson->needs, request->moving));
    used = vg_set_union(used, course->maker.is_action ? lesson->hazards : (vg_set){0});
    bool is_bare_goal = lesson == course->lessons && vg_set_is_empty(lesson->hazards) &&
                        !vg_sets_meet(lesson->needs, request->moving) && !is_all_there_is;
    return vg_role_brings_ideas(lesson->role) && !is_bare_goal
               ? vg_ideas_of(request->kinds, vg_set_common(used, lesson->teaches))
               : (vg_set){0};
}

/* A topic that has had no practice, the latest first; or with `again` each in its turn. */
static vg_set practice_topic(const vg_course *course, bool again) {
    vg_set topics[VG_MAX_LESSONS];
    int count = 0;
    for (int i = course->lesson_count - 1; i >= 0; i--) {
        topics[count] = worth_practising(course, &course->lessons[i], again && count == 0);
        if (!vg_set_is_empty(vg_set_without(topics[count], course->practised)))
            return topics[count];
        count += !vg_set_is_empty(topics[count]);
    }
    return again && count > 0 ? topics[course->steps % count] : (vg_set){0};
}

/* Lessons have the first claim on the room, and the finale the next. Returns how many slots are expected from
 * this one on, the finale's aside. */
static int choose_role(const vg_course *course, vg_course_slot *slot, vg_topic_kind *kind) {
    int count = course->lesson_count, room = course->most_lessons - 1 - count - count_unplaced(course);
    int lessons = vg_lessons_left(course), short_by = FULL_COURSE - 1 - count;

    vg_set topic = vg_next_topic(course, slot->known, !is_late(course) && count > 0, kind);
    vg_set practice = practice_topic(course, vg_set_is_empty(topic) && short_by > 0 &&
                                                 course->failed_practice < FAILED_PRACTICE);
    bool has_lesson =
        !vg_set_is_empty(topic) && room > 0 &&
        !(*kind == VG_LAST_RESORT && is_late(course) && count > 0 && vg_sets_meet(topic, course->tried));
    /* With little room for practice, it goes to the later lessons. A long shot may yet need the room. */
    bool waits =
        has_lesson && (*kind == VG_UNDRAFTED_TOPIC ||
                       (*kind == VG_DRAFTED_TOPIC && (count == 1 || 2 * (room - lessons) < lessons)));
    if (!vg_set_is_empty(practice) && room > lessons && !is_late(course) && !waits) {
        slot->role = VG_ROLE_PRACTICE;
        slot->topic = practice;
    } else if (has_lesson) {
        bool has_skill = vg_sets_meet(topic, course->maker.request.kinds->skills);
        slot->role = has_skill ? VG_ROLE_LESSON : VG_ROLE_HAZARD;
        slot->topic = topic;
        slot->is_last_resort = *kind == VG_LAST_RESORT;
    } else {
        slot->role = VG_ROLE_FINALE;
        slot->is_last_resort = course->failed_finales > 0;
        return 0;
    }
    return vg_clamp(vg_max(lessons + (2 * lessons + 2) / 3 + (slot->role == VG_ROLE_PRACTICE), short_by), 1,
                    room);
}

static vg_course_slot next_slot(const vg_course *course) {
    vg_course_slot slot = slot_at(course, course->lesson_count);
    vg_topic_kind kind;
    int left = choose_role(course, &slot, &kind), count = course->lesson_count;
    double whole = whole_work(course), rise = course->ramp.most - course->ramp.least, hardest = 0;
    double share = fmax((1 - (double)course->spent / whole) / (left + FINALE_WEIGHT), LEAST_SHARE);
    VG_EACH(const vg_lesson, lesson, course->lessons, count)
        hardest = fmax(hardest, lesson->challenge_method == VG_BY_AGENT ? 0 : lesson->challenge);
    double height = LAST_HEIGHT * count / fmax(count + left - 1, 1);
    if (slot.role == VG_ROLE_FINALE) {
        slot.challenge = fmax(course->ramp.most, 1.2 * hardest);
        share *= FINALE_WEIGHT;
    } else if (slot.role == VG_ROLE_PRACTICE) {
        slot.challenge = course->ramp.least + height * rise;
    } else {
        slot.challenge = course->ramp.least + LESSON_HEIGHT * height * rise;
        share *= kind == VG_UNDRAFTED_TOPIC ? LONG_SHOT_WEIGHT : 1;
    }
    slot.work = (int64_t)(share * whole) + 1;
    return slot;
}

/* ---- Steps ---- */

static bool survey(vg_course *course) {
    int64_t spent = 0;
    if (!vg_survey_game(&course->maker, (int64_t)(SURVEY_SHARE * whole_work(course)) + 1, &course->drafts,
                        &spent))
        return false;
    course->is_surveyed = !vg_lesson_maker_is_stopped(&course->maker);
    if (course->is_surveyed)
        course->spent += spent;
    else
        vg_rated_levels_free(&course->drafts);
    return true;
}

static bool fill(vg_course *course, const vg_course_slot *slot) {
    vg_lesson *lesson = &course->lessons[course->lesson_count];
    *lesson = (vg_lesson){0};
    if (!vg_find_lesson(*slot, &course->drafts, lesson, &course->spent))
        return false;
    if (!lesson->grid.tiles && vg_lesson_maker_is_stopped(&course->maker))
        return true;
    course->steps++;
    course->lesson_count += lesson->grid.tiles != NULL;
    if (slot->role == VG_ROLE_PRACTICE) {
        course->practised = vg_set_union(course->practised, slot->topic);
        course->failed_practice += !lesson->grid.tiles;
    } else {
        course->tried = vg_set_union(course->tried, slot->topic);
        course->retried = vg_set_union(course->retried, slot->is_last_resort ? slot->topic : (vg_set){0});
    }
    course->failed_finales += slot->role == VG_ROLE_FINALE && !lesson->grid.tiles;
    course->is_complete =
        slot->is_asked || (slot->role == VG_ROLE_FINALE && (lesson->grid.tiles || slot->is_last_resort));
    return true;
}

bool vg_course_step(vg_course *course) {
    if (vg_course_is_one_lesson(course)) {
        vg_course_slot slot = asked_slot(course);
        if (course->drafts.count == 0 &&
            !vg_draft_from_examples(&course->maker, &course->drafts, &course->spent))
            return false;
        return fill(course, &slot);
    }
    if (!course->is_surveyed)
        return survey(course);
    vg_find_dangers(course);
    vg_course_slot slot = next_slot(course);
    int count = course->lesson_count, own = own_lesson_for(course, &slot);
    if (own && count < VG_MAX_LESSONS) {
        course->practised =
            vg_set_union(course->practised, slot.role == VG_ROLE_PRACTICE ? slot.topic : (vg_set){0});
        return take_own_lesson(course, own);
    }
    if (slot.role == VG_ROLE_FINALE &&
        (count == 0 || count >= course->most_lessons || course->lessons[count - 1].role == VG_ROLE_FINALE))
        course->is_complete = true;
    else if (!fill(course, &slot))
        return false;
    if (course->is_complete)
        vg_arrange_course(course);
    return true;
}

bool vg_course_redo(vg_course *course, int index, bool *is_replaced) {
    vg_lesson *old = &course->lessons[index], *lesson = &course->lessons[course->lesson_count];
    bool is_asked = vg_course_is_one_lesson(course);
    *is_replaced = false;
    if (!is_asked && !course->is_surveyed && !survey(course))
        return false;
    vg_find_dangers(course);
    vg_course_slot slot = is_asked ? asked_slot(course) : slot_at(course, index);
    if (!is_asked) {
        slot.role = old->role;
        slot.topic = vg_role_brings_ideas(old->role) ? vg_ideas_of(course->maker.request.kinds, old->teaches)
                     : old->role == VG_ROLE_PRACTICE ? old->topic
                                                     : (vg_set){0};
        slot.challenge = old->challenge;
        slot.is_fixed = true;
        slot.is_last_resort = !vg_sets_meet(old->teaches, old->essential);
        slot.work = (int64_t)(whole_work(course) * SURVEY_SHARE / (old->role == VG_ROLE_FINALE ? 1 : 2)) + 1;
    }
    *lesson = (vg_lesson){0};
    if (!vg_find_lesson(slot, &course->drafts, lesson, &course->spent))
        return false;
    course->steps += lesson->grid.tiles || !vg_lesson_maker_is_stopped(&course->maker);
    if ((*is_replaced = lesson->grid.tiles != NULL)) {
        vg_grid_free(&old->grid);
        *old = *lesson;
    }
    return true;
}
