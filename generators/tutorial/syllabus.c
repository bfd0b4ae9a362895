/* The order of a course: which idea comes next, and where each level stands in the end. */
#include "generators/tutorial/course.h"

#include "base/numbers.h"
#include "generators/generate/missing.h"

#include <math.h>
#include <string.h>

/* In new ideas. Without a graph or chance, nothing says whether a draft's skills are essential. */
static const double DOUBT_COST = 1.5, DEAR_COST = 0.2, IDEA_COST = 0.15, COMMON_WORTH = 0.6,
                    HAZARD_COST = 0.1;

vg_set vg_course_known(const vg_course *course, int count) {
    vg_set known = course->teaching->skip;
    VG_EACH(const vg_lesson, lesson, course->lessons, count)
        known = vg_set_union(known, lesson->teaches);
    return vg_ideas_of(course->maker.request.kinds, known);
}

vg_set vg_unearned_ideas(const vg_course *course) {
    vg_set ideas = course->drafts.count ? course->drafts.items->unearned : (vg_set){0};
    VG_EACH(const vg_rated_level, draft, course->drafts.items, course->drafts.count)
        ideas = vg_set_common(ideas, draft->unearned);
    return ideas;
}

/* The rules do not say what brings a script's hazard. Then it is the things that all drafts with it have, and
 * most others lack. */
static vg_set dangers_in_drafts(const vg_course *course, int hazard) {
    vg_set tiles = course->maker.request.things;
    size_t others = 0, having[VG_TILE_COUNT] = {0};
    VG_EACH(const vg_rated_level, draft, course->drafts.items, course->drafts.count) {
        vg_set own = vg_tiles_in(&draft->grid);
        if (vg_set_has(&draft->ideas, hazard)) {
            tiles = vg_set_common(tiles, own);
            continue;
        }
        others++;
        VG_EACH_MEMBER(tile, &own)
            having[tile]++;
    }
    VG_EACH_MEMBER(tile, &tiles)
        if (others == course->drafts.count || 2 * having[tile] > others)
            vg_set_remove(&tiles, tile);
    return tiles;
}

void vg_find_dangers(vg_course *course) {
    const vg_level_request *request = &course->maker.request;
    vg_set hazards = vg_set_common(request->ideas, request->kinds->hazards);
    VG_EACH_MEMBER(hazard, &hazards) {
        vg_set tiles = vg_danger_tiles(&request->palette->graph, vg_mechanics_of_idea(request, hazard));
        tiles = vg_set_common(tiles, request->things);
        course->maker.dangers[hazard] = vg_set_is_empty(tiles) ? dangers_in_drafts(course, hazard) : tiles;
    }
}

/* ---- The next topic ---- */

static vg_set teachable_ideas(const vg_level_request *request) {
    vg_set unwinnable = vg_set_common(request->kinds->skills, request->palette->fatal);
    vg_set avoided = vg_set_common(request->kinds->skills, request->avoid);
    return vg_ideas_of(request->kinds, vg_set_without(vg_all_mechanics(request->palette->game),
                                                      vg_set_union(unwinnable, avoided)));
}

/* [idea]: the share of the drafts that demand it. What most levels need is basic. */
static void measure_shares(const vg_rated_levels *drafts, double *shares) {
    VG_EACH(const vg_rated_level, draft, drafts->items, drafts->count)
        VG_EACH_MEMBER(idea, &draft->ideas)
            shares[idea] += 1.0 / (double)drafts->count;
}

/* The new ideas of the draft that has the fewest, among those with one that is wanted. `all_new` also gets
 * the hazards that only lie about in it. */
static vg_set easiest_topic(const vg_course *course, const vg_course_slot *slot, vg_set wanted,
                            vg_set *all_new) {
    const vg_level_request *request = &course->maker.request;
    double shares[VG_MAX_MECHANICS] = {0}, least = INFINITY;
    vg_set easiest = {0};
    measure_shares(&course->drafts, shares);
    VG_EACH(const vg_rated_level, draft, course->drafts.items, course->drafts.count) {
        vg_set topic = vg_set_without(vg_earned_ideas(draft), slot->known);
        if (draft->shortfall > 0 || !vg_sets_meet(topic, wanted) ||
            (draft->has_idle && !slot->is_last_resort))
            continue;
        double cost = vg_set_count(vg_new_ideas(slot, draft)) +
                      DOUBT_COST * (draft->method == VG_RATED_BY_PLAY && !draft->has_chance) +
                      DEAR_COST * draft->method + IDEA_COST * vg_idea_count(request, draft->ideas) +
                      HAZARD_COST * vg_sets_meet(topic, request->kinds->hazards) +
                      /* A hazard cannot be the first thing that a player learns. */
                      (slot->earlier == 0 && !vg_sets_meet(topic, request->kinds->skills));
        VG_EACH_MEMBER(idea, &topic)
            cost -= COMMON_WORTH * shares[idea] / vg_set_count(topic);
        if (cost < least) {
            least = cost;
            easiest = topic;
            *all_new = vg_new_ideas(slot, draft);
        }
    }
    return easiest;
}

static vg_set with_merged(const vg_course *course, vg_set topic, vg_set open) {
    VG_EACH(const vg_set, merge, course->teaching->merges, course->teaching->merge_count) {
        vg_set ideas = vg_set_common(vg_ideas_of(course->maker.request.kinds, *merge), open);
        if (vg_sets_meet(ideas, topic))
            topic = vg_set_union(topic, ideas);
    }
    return topic;
}

/* The first of some ideas in the designer's order, or else all of them. */
static vg_set first_in_order(const vg_course *course, vg_set ideas) {
    VG_EACH(const uint8_t, mechanic, course->teaching->order, course->teaching->order_count) {
        int idea = course->maker.request.kinds->variant_of[*mechanic];
        if (vg_set_has(&ideas, idea))
            return vg_set_of(idea);
    }
    return ideas;
}

/* The idea that the most drafts come near, by allowing it or having it in the way. */
static vg_set nearest_idea(const vg_course *course, vg_set ideas) {
    int counts[VG_MAX_MECHANICS] = {0}, best = vg_set_next(&ideas, 0);
    VG_EACH(const vg_rated_level, draft, course->drafts.items, course->drafts.count) {
        vg_set near = vg_set_union(vg_ideas_of(course->maker.request.kinds, draft->possible), draft->ideas);
        VG_EACH_MEMBER(idea, &near)
            counts[idea]++;
    }
    VG_EACH_MEMBER(idea, &ideas)
        best = counts[idea] > counts[best] ? idea : best;
    return vg_set_of(best);
}

vg_set vg_next_topic(const vg_course *course, vg_set known, bool takes_long_shots, vg_topic_kind *kind) {
    vg_course_slot slot = {&course->maker, .known = known, .unfeared = course->tried,
                           .earlier = vg_set_count(known)};
    vg_set untaught = vg_set_without(vg_set_without(teachable_ideas(&course->maker.request), known),
                                     vg_unearned_ideas(course));
    vg_set open = vg_set_without(untaught, course->tried), wanted = first_in_order(course, open);
    /* An idea whose own lesson failed may come along, but is not insisted on again. */
    vg_set all_new = {0}, topic = vg_set_common(easiest_topic(course, &slot, wanted, &all_new), open);
    *kind = VG_DRAFTED_TOPIC;
    /* A hazard is worth a search of its own before a lesson that has it anyway. */
    vg_set hazards = vg_set_common(vg_set_common(all_new, open), course->maker.request.kinds->hazards);
    if (slot.earlier > 0 && !vg_set_is_empty(hazards) && vg_set_count(all_new) > 1)
        topic = vg_set_of(vg_set_next(&hazards, 0));
    if (vg_set_is_empty(topic) && takes_long_shots && !vg_set_is_empty(wanted)) {
        *kind = VG_UNDRAFTED_TOPIC;
        topic = nearest_idea(course, wanted);
    }
    if (!vg_set_is_empty(topic))
        return with_merged(course, topic, open);
    *kind = VG_LAST_RESORT;
    slot.is_last_resort = true;
    open = vg_set_without(untaught, course->retried);
    return vg_set_common(easiest_topic(course, &slot, open, &all_new), open);
}

int vg_lessons_left(const vg_course *course) {
    vg_set known = vg_course_known(course, course->lesson_count);
    vg_topic_kind kind;
    int count = 0;
    for (vg_set topic; !vg_set_is_empty(topic = vg_next_topic(course, known, false, &kind)); count++)
        known = vg_set_union(known, topic);
    return count;
}

/* ---- The final order ---- */

/* Whether a level that was made after another has to stay after it. */
static bool must_follow(const vg_course *course, const vg_lesson *later, const vg_lesson *earlier) {
    const vg_lesson_maker *maker = &course->maker;
    const vg_mechanic_kinds *kinds = maker->request.kinds;
    if (later->role == VG_ROLE_FINALE || earlier == course->lessons || later->own || earlier->own)
        return true;
    /* The twist that a practice is about stays new in it. */
    if (earlier->role == VG_ROLE_PRACTICE)
        return earlier->twists & later->traits & VG_ALL_TWISTS;
    vg_set taught = vg_ideas_of(kinds, earlier->teaches), tiles = vg_tiles_in(&later->grid);
    VG_EACH_MEMBER(idea, &taught)
        if (vg_sets_meet(tiles, maker->dangers[idea]))
            return true;
    return vg_sets_meet(taught, vg_ideas_of(kinds, vg_set_union(later->verdict.mechanics, later->hazards))) ||
           (course->teaching->order_count > 0 && vg_role_brings_ideas(later->role));
}

static void move_lesson(vg_lesson *lessons, int from, int to) {
    vg_lesson moved = lessons[from];
    if (from > to)
        memmove(&lessons[to + 1], &lessons[to], (size_t)(from - to) * sizeof moved);
    else
        memmove(&lessons[from], &lessons[from + 1], (size_t)(to - from) * sizeof moved);
    lessons[to] = moved;
}

/* Each place gets the easiest level that relies on nothing after it. An agent's estimate of challenge is too
 * rough to reorder an action game by. */
void vg_arrange_course(vg_course *course) {
    vg_lesson *lessons = course->lessons;
    for (int place = 1; place < course->lesson_count && !course->maker.is_action; place++) {
        int easiest = place;
        for (int i = place + 1; i < course->lesson_count; i++) {
            bool is_free = lessons[i].challenge < lessons[easiest].challenge;
            for (int before = place; before < i && is_free; before++)
                is_free = !must_follow(course, &lessons[i], &lessons[before]);
            easiest = is_free ? i : easiest;
        }
        move_lesson(lessons, easiest, place);
    }
}
