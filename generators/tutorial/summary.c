/* A course's summary: each level's claims with their evidence in plain words, and what has no lesson. */
#include "generators/tutorial/course.h"

#include "engine/observe/trace.h"
#include "generators/analysis/analysis_json.h"
#include "generators/tutorial/instructions.h"

#include <math.h>

/* ---- What has no lesson ---- */

static vg_set taught_before(const vg_course *course, int index) {
    vg_set taught = {0};
    VG_EACH(const vg_lesson, lesson, course->lessons, index)
        taught = vg_set_union(taught, lesson->teaches);
    return taught;
}

static bool is_drafted(const vg_course *course, int idea) {
    VG_EACH(const vg_rated_level, draft, course->drafts.items, course->drafts.count)
        if (vg_sets_meet(vg_earned_ideas(draft), vg_set_of(idea)))
            return true;
    return false;
}

/* Why a mechanic should not have a lesson, or NULL. */
static const char *why_not_sought(const vg_course *course, int mechanic) {
    const vg_level_request *request = &course->maker.request;
    vg_set idea = vg_ideas_of(request->kinds, vg_set_of(mechanic));
    bool is_skill = vg_set_has(&request->kinds->skills, mechanic);
    if (vg_set_is_empty(idea) || vg_sets_meet(idea, vg_unearned_ideas(course)))
        return "It needs no lesson: it only stops or spends something, or happens without the player.";
    if (vg_sets_meet(idea, vg_ideas_of(request->kinds, course->teaching->skip)))
        return "The teaching file skips it.";
    if (vg_sets_meet(idea, vg_course_known(course, course->lesson_count)))
        return "It needs no lesson: a twin or a variant of it has one.";
    if (is_skill && vg_set_has(&request->avoid, mechanic))
        return "It is in --avoid.";
    return is_skill && vg_set_has(&request->palette->fatal, mechanic) ? "No win can have it." : NULL;
}

static const char *why_missing(const vg_course *course, int mechanic) {
    const vg_mechanic_kinds *kinds = course->maker.request.kinds;
    const char *reason = why_not_sought(course, mechanic);
    int idea = kinds->variant_of[mechanic];
    if (reason)
        return reason;
    if (!vg_set_has(&course->tried, idea) && course->lesson_count + 1 >= course->most_lessons)
        return "The course was full; --lessons makes room.";
    if (is_drafted(course, idea))
        return "The levels that demand it were too easy, too like another, or did not stand up to the "
               "analysis.";
    return vg_set_has(&kinds->hazards, mechanic)
               ? "No level was found in which it is in the way and can be escaped."
               : "No level was found that cannot be won without it.";
}

vg_set vg_course_missing(const vg_course *course) {
    if (vg_course_is_one_lesson(course) || !course->is_complete)
        return (vg_set){0};
    return vg_set_without(vg_all_mechanics(course->maker.brief.game),
                          taught_before(course, course->lesson_count));
}

vg_set vg_course_gaps(const vg_course *course) {
    vg_set gaps = vg_course_missing(course);
    VG_EACH_MEMBER(mechanic, &gaps)
        if (why_not_sought(course, mechanic))
            vg_set_remove(&gaps, mechanic);
    return gaps;
}

const char *vg_course_explanation(const vg_course *course) {
    if (course->drafts.count == 0)
        return "No level was won. Try a larger `size` or `effort`.";
    if (vg_course_is_one_lesson(course))
        return "Levels were won, but none with the mechanics asked for. Try a larger `size` or `effort`.";
    return vg_set_is_empty(course->tried)
               ? "Levels were won, but none of them demands a skill or has a hazard in the way."
               : "Levels were won, but none reliably. Try a larger `effort`.";
}

/* ---- A level ---- */

static bool describe(const vg_course *course, int index, const char *earlier_titles, vg_buffer *title,
                     vg_buffer *text) {
    const vg_level_request *request = &course->maker.request;
    const vg_lesson *lesson = &course->lessons[index];
    vg_lesson_facts facts = {.grid = &lesson->grid,
                             .win = &lesson->verdict.replay,
                             .role = lesson->role,
                             .teaches = lesson->teaches,
                             .needs = lesson->needs,
                             .hazards = lesson->hazards,
                             .known = vg_set_union(taught_before(course, index), course->teaching->skip),
                             .is_first = index == 0,
                             .twists = lesson->twists,
                             .earlier_titles = earlier_titles,
                             .own = lesson->own ? &course->teaching->lessons[lesson->own - 1] : NULL};

    return vg_describe_lesson(request->palette, request->kinds, course->teaching, &facts, title, text);
}

bool vg_course_describe(const vg_course *course, int index, vg_buffer *title, vg_buffer *text) {
    VG_SCOPED(vg_buffer) titles = {0};
    for (int i = 0; i < index; i++) {
        VG_SCOPED(vg_buffer) unused = {0};
        if (!describe(course, i, titles.data, &titles, &unused))
            return false;
        vg_buffer_char(&titles, '\n');
    }
    return !titles.failed && describe(course, index, titles.data, title, text);
}

static void add_evidence(const vg_game *game, const vg_lesson *lesson, vg_buffer *out) {
    static const char *const mistakes[] = {[VG_RUSHES] = "plays as if the danger were not there",
                                           [VG_WAITS] = "does nothing",
                                           [VG_HOLDS_KEY] = "holds one key down"};
    const vg_verdict *verdict = &lesson->verdict;
    vg_buffer text = {0};
    vg_json_begin(out, "evidence", '[');
    vg_set shown = vg_set_common(lesson->teaches, verdict->mechanics),
           met = vg_set_without(lesson->teaches, shown);
    vg_buffer_printf(&text, "The replay wins in %d ticks", verdict->replay.ticks);
    if (!vg_set_is_empty(lesson->teaches))
        vg_buffer_text(&text, vg_set_is_empty(shown) ? " without " : " with ");
    vg_list_mechanics(&text, game, vg_set_is_empty(shown) ? met : shown);
    vg_buffer_char(&text, '.');
    vg_json_take(out, NULL, &text);
    VG_EACH_MEMBER(mechanic, &lesson->needs) {
        vg_buffer_printf(&text,
                         vg_set_has(&verdict->proved, mechanic)
                             ? "It cannot be won without %s: the rules, or a search of every state, prove it."
                             : "No win without %s was found by any search or agent.",
                         vg_game_mechanic_name(game, mechanic));
        vg_json_take(out, NULL, &text);
    }
    if (!vg_set_is_empty(lesson->essential)) {
        vg_buffer_text(&text, vg_set_count(lesson->essential) > 1 ? "No win was found with any one of "
                                                                  : "No win was found with ");
        vg_list_mechanics(&text, game, lesson->essential);
        vg_buffer_text(&text, " switched off.");
        vg_json_take(out, NULL, &text);
    }
    if (lesson->role == VG_ROLE_LESSON && !vg_set_is_empty(vg_set_without(shown, lesson->needs)))
        vg_json_string(out, NULL, "The level shows this, and may not force it.");
    if (verdict->other.ticks > 0) {
        vg_buffer_printf(&text, "A player who %s meets ", mistakes[verdict->carelessness]);
        vg_list_mechanics(&text, game, met);
        vg_buffer_char(&text, '.');
        vg_json_take(out, NULL, &text);
    }
    if (verdict->fresh_plays > 0) {
        vg_buffer_printf(&text, "An agent that cannot see the dice won on %d of %d fresh seeds.",
                         verdict->fresh_wins, verdict->fresh_plays);
        vg_json_take(out, NULL, &text);
    }
    vg_json_end(out, ']');
}

static bool write_lesson(const vg_course *course, int index, vg_run_writer *writer, vg_errors *errors) {
    const vg_game *game = course->maker.brief.game;
    const vg_lesson *lesson = &course->lessons[index];
    const vg_verdict *verdict = &lesson->verdict;
    VG_SCOPED(vg_buffer) title = {0};
    VG_SCOPED(vg_buffer) text = {0};
    if (!vg_course_describe(course, index, &title, &text))
        return vg_out_of_memory(errors);
    vg_buffer *entry = vg_run_add_level(writer, &lesson->grid, &verdict->replay, verdict->mechanics, errors);
    if (!entry)
        return false;
    vg_json_string(entry, "role", vg_course_role_name(lesson->role));
    vg_json_mechanics(entry, "teaches", game, lesson->teaches);
    vg_json_string(entry, "title", title.data ? title.data : "");
    vg_json_string(entry, "sentence", text.data ? text.data : "");
    vg_json_claims(entry, "needs", game, lesson->needs, verdict->proved);
    vg_json_integer(entry, "need_budget", verdict->need_budget);
    vg_json_integer(entry, "win_cost", verdict->win_cost);
    vg_json_mechanics(entry, "essential", game, lesson->essential);
    vg_json_mechanics(entry, "hazards", game, lesson->hazards);
    vg_json_challenge(entry, lesson->challenge, lesson->challenge_method);
    vg_json_real(entry, "shortest", lesson->shortest > 0 ? (double)lesson->shortest : NAN);
    VG_JSON_LIST(entry, "twists")
        for (int twist = 0; twist < VG_TWIST_COUNT; twist++)
            if (vg_has_trait(lesson->twists, twist))
                vg_json_string(entry, NULL, vg_twist_name(twist));
    if (lesson->own)
        vg_json_bool(entry, "own", true);
    if (verdict->fresh_plays > 0) {
        vg_json_integer(entry, "fresh_wins", verdict->fresh_wins);
        vg_json_integer(entry, "fresh_plays", verdict->fresh_plays);
    }
    add_evidence(game, lesson, entry);
    return verdict->other.ticks == 0 || vg_run_add_replay(writer, "mistake", &verdict->other, errors);
}

/* ---- The whole ---- */

/* The skills that the graph puts on a path to winning and that a level's win had, the furthest from it first.
 */
static void add_critical(const vg_course *course, vg_buffer *out) {
    const vg_level_request *request = &course->maker.request;
    vg_chains chains;
    vg_set used = {0};
    vg_graph_chains(&request->palette->graph, &chains);
    VG_EACH(const vg_lesson, lesson, course->lessons, course->lesson_count)
        used = vg_set_union(used, vg_set_common(lesson->verdict.mechanics, request->kinds->skills));
    VG_JSON_LIST(out, "critical")
        for (int steps = VG_MAX_MECHANICS; steps > 0; steps--)
            VG_EACH_MEMBER(mechanic, &used)
                if (chains.steps_to_win[mechanic] == steps)
                    vg_json_string(out, NULL, vg_game_mechanic_name(request->palette->game, mechanic));
}

bool vg_course_write(const vg_course *course, vg_run_writer *writer, vg_errors *errors) {
    vg_buffer *fields = vg_run_fields(writer);
    vg_set missing = vg_course_missing(course), gaps = vg_course_gaps(course);
    add_critical(course, fields);
    vg_json_integer(fields, "spent", course->spent);
    vg_json_begin(fields, "missing", '[');
    VG_EACH_MEMBER(mechanic, &missing) {
        vg_json_begin(fields, NULL, '{');
        vg_json_string(fields, "mechanic", vg_game_mechanic_name(course->maker.brief.game, mechanic));
        vg_json_string(fields, "reason", why_missing(course, mechanic));
        vg_json_bool(fields, "sought", vg_set_has(&gaps, mechanic));
        vg_json_end(fields, '}');
    }
    vg_json_end(fields, ']');
    if (course->is_complete && course->lesson_count == 0) {
        vg_buffer why = {0};
        vg_buffer_text(&why, vg_course_explanation(course));
        vg_spell_options(&why, VG_AS_FLAGS);
        vg_json_take(fields, "explanation", &why);
    }
    for (int i = 0; i < course->lesson_count; i++)
        if (!write_lesson(course, i, writer, errors))
            return false;
    return vg_run_finish(writer, course->is_complete, errors);
}
