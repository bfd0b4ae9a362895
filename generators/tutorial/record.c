/* A course in its run folder: the checkpoint, and the summary with each lesson's evidence in plain words. */
#include "generators/tutorial/course.h"
#include "generators/tutorial/instructions.h"

#include "engine/observe/trace.h"
#include "vgdl/grid_measures.h"

#include <inttypes.h>

/* Files spell options as flags, whoever made them. */
static void add_explanation(vg_buffer *out, const vg_course *course) {
    vg_buffer text = {0};
    if (course->explanation.size > 0)
        vg_buffer_text(&text, course->explanation.data);
    vg_spell_options(&text, VG_AS_FLAGS);
    vg_json_take(out, "explanation", &text);
}

/* ---- The checkpoint ---- */

bool vg_course_save(const vg_course *course, vg_run_writer *writer, vg_errors *errors) {
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "steps", course->steps);
    vg_json_bool(&out, "complete", course->is_complete);
    add_explanation(&out, course);
    VG_JSON_LIST(&out, "omissions")
        for (int mechanic = 0; mechanic < vg_game_mechanic_count(course->maker.plan.brief.game); mechanic++)
            vg_json_integer(&out, NULL, course->omissions[mechanic]);
    vg_json_begin(&out, "lessons", '[');
    VG_EACH(const vg_lesson, lesson, course->lessons, course->lesson_count) {
        vg_json_begin(&out, NULL, '{');
        vg_json_integer(&out, "role", lesson->role);
        vg_save_set(&out, "teaches", lesson->teaches);
        vg_save_set(&out, "need", lesson->need);
        vg_save_set(&out, "essential", lesson->essential);
        vg_json_integer(&out, "width", lesson->grid.width);
        vg_json_integer(&out, "height", lesson->grid.height);
        vg_save_tiles(&out, "tiles", lesson->grid.tiles, vg_grid_area(&lesson->grid));
        vg_save_verdict(&out, "verdict", &lesson->verdict);
        vg_json_end(&out, '}');
    }
    vg_buffer_text(&out, "]}");
    return vg_run_save_checkpoint(writer, &out, errors);
}

static bool load_lesson(vg_loader *loader, const cJSON *saved, const vg_lesson_maker *maker,
                        vg_lesson *lesson) {
    lesson->role = (vg_lesson_role)vg_load_number(loader, vg_field_of(saved, "role"), VG_LESSON, VG_FINALE);
    lesson->teaches = vg_load_mechanics(loader, vg_field_of(saved, "teaches"));
    lesson->need = vg_load_mechanics(loader, vg_field_of(saved, "need"));
    if (vg_field_of(saved, "essential"))
        lesson->essential = vg_load_mechanics(loader, vg_field_of(saved, "essential"));
    vg_load_verdict(loader, vg_field_of(saved, "verdict"), &lesson->verdict);
    int width = (int)vg_load_number(loader, vg_field_of(saved, "width"), 1, maker->most_width);
    int height = (int)vg_load_number(loader, vg_field_of(saved, "height"), 1, maker->most_height);
    if (!vg_grid_new(&lesson->grid, width, height, VG_BLANK))
        return false;
    vg_load_tiles(loader, vg_field_of(saved, "tiles"), &lesson->grid);
    return true;
}

bool vg_course_load(vg_course *course, const vg_run_writer *writer, vg_errors *errors) {
    const cJSON *state = vg_run_checkpoint(writer), *lessons = vg_field_of(state, "lessons");
    if (!state)
        return true;
    vg_loader loader = {.game = course->maker.plan.brief.game};
    course->steps = (int)vg_load_number(&loader, vg_field_of(state, "steps"), 0, VG_MAX_MECHANICS + 1);
    course->is_complete = cJSON_IsTrue(vg_field_of(state, "complete"));
    if (cJSON_IsString(vg_field_of(state, "explanation")))
        vg_buffer_text(&course->explanation, vg_field_of(state, "explanation")->valuestring);
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(loader.game); mechanic++)
        course->omissions[mechanic] = (uint8_t)vg_load_number(
            &loader, cJSON_GetArrayItem(vg_field_of(state, "omissions"), mechanic), 0, VG_OMISSION_COUNT - 1);
    if (!cJSON_IsArray(lessons) || cJSON_GetArraySize(lessons) + !course->is_complete > course->most_lessons)
        return vg_run_bad_checkpoint(writer, errors);
    VG_EACH_JSON(saved, lessons)
        if (!load_lesson(&loader, saved, &course->maker, &course->lessons[course->lesson_count++]))
            return vg_out_of_memory(errors);
    return !loader.is_damaged || vg_run_bad_checkpoint(writer, errors);
}

/* ---- The summary ---- */

static void add_evidence(const vg_game *game, const vg_lesson *lesson, vg_buffer *out) {
    static const char *const mistakes[] = {[VG_RUSHES] = "plays as if the danger were not there",
                                           [VG_WAITS] = "does nothing",
                                           [VG_HOLDS_KEY] = "holds one key down"};
    const vg_verdict *verdict = &lesson->verdict;
    vg_buffer text = {0};
    vg_json_begin(out, "evidence", '[');
    vg_set shown = vg_set_common(lesson->teaches, verdict->mechanics),
           met = vg_set_without(lesson->teaches, shown);
    vg_buffer_printf(&text, "The replay wins in %d ticks %s ", verdict->replay.ticks,
                     vg_set_is_empty(shown) ? "without" : "with");
    vg_list_mechanics(&text, game, vg_set_is_empty(shown) ? met : shown);
    vg_buffer_char(&text, '.');
    vg_json_take(out, NULL, &text);
    VG_EACH_MEMBER(mechanic, &lesson->need) {
        const char *name = vg_game_mechanic_name(game, mechanic);
        if (vg_set_has(&verdict->proved, mechanic))
            vg_buffer_printf(
                &text, "It cannot be won without %s: the rules, or a search of every state, prove it.", name);
        else
            vg_buffer_printf(&text,
                             "No win without %s was found by any search or agent. The solver had %" PRId64
                             " ticks; %" PRId64 " found the win with it.",
                             name, verdict->need_budget, verdict->win_cost);
        vg_json_take(out, NULL, &text);
    }
    if (!vg_set_is_empty(lesson->essential)) {
        vg_buffer_text(&text, vg_set_count(lesson->essential) > 1 ? "No win was found with any one of "
                                                                  : "No win was found with ");
        vg_list_mechanics(&text, game, lesson->essential);
        vg_buffer_text(&text, " switched off.");
        vg_json_take(out, NULL, &text);
    }
    if (lesson->role == VG_LESSON && vg_set_is_empty(lesson->need))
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

void vg_lesson_sentence(const vg_palette *palette, const vg_lesson *lesson, vg_buffer *out) {
    static const vg_course_role roles[] = {VG_ROLE_LESSON, VG_ROLE_HAZARD, VG_ROLE_FINALE};
    static const vg_teaching teaching;
    VG_SCOPED(vg_buffer) title = {0};
    vg_mechanic_kinds kinds;
    vg_lesson_facts facts = {&lesson->grid, &lesson->verdict.replay, roles[lesson->role], lesson->teaches};
    out->failed |= !vg_classify_mechanics(&kinds, palette->game, NULL) ||
                   !vg_describe_lesson(palette, &kinds, &teaching, &facts, &title, out);
}

static bool write_lesson(const vg_course *course, const vg_lesson *lesson, vg_run_writer *writer,
                         vg_errors *errors) {
    static const char *const roles[] = {
        [VG_LESSON] = "lesson", [VG_HAZARD] = "hazard", [VG_FINALE] = "finale"};
    const vg_palette *palette = course->maker.plan.palette;
    const vg_verdict *verdict = &lesson->verdict;
    vg_buffer *entry = vg_run_add_level(writer, &lesson->grid, &verdict->replay, verdict->mechanics, errors),
              sentence = {0};
    if (!entry)
        return false;
    vg_json_string(entry, "role", roles[lesson->role]);
    vg_json_mechanics(entry, "teaches", palette->game, lesson->teaches);
    vg_lesson_sentence(palette, lesson, &sentence);
    vg_json_take(entry, "sentence", &sentence);
    vg_json_needs(entry, palette->game, lesson->need, verdict);
    vg_json_mechanics(entry, "essential", palette->game, lesson->essential);
    if (verdict->fresh_plays > 0) {
        vg_json_integer(entry, "fresh_wins", verdict->fresh_wins);
        vg_json_integer(entry, "fresh_plays", verdict->fresh_plays);
    }
    add_evidence(palette->game, lesson, entry);
    return verdict->other.ticks == 0 || vg_run_add_replay(writer, "mistake", &verdict->other, errors);
}

/* Those that the graph puts on a path to winning and that a lesson's win had, the furthest from it first. */
static void add_critical(const vg_course *course, vg_buffer *out) {
    vg_set used = {0};
    for (int i = 0; i < course->lesson_count; i++)
        used = vg_set_union(used,
                            vg_set_common(course->lessons[i].verdict.mechanics, course->syllabus.teachable));
    vg_json_begin(out, "critical", '[');
    for (int steps = VG_MAX_MECHANICS; steps > 0; steps--)
        VG_EACH_MEMBER(mechanic, &used)
            if (course->syllabus.chains.steps_to_win[mechanic] == steps)
                vg_json_string(out, NULL, vg_game_mechanic_name(course->maker.plan.brief.game, mechanic));
    vg_json_end(out, ']');
}

bool vg_course_write(const vg_course *course, vg_run_writer *writer, vg_errors *errors) {
    vg_buffer *fields = vg_run_fields(writer);
    vg_set missing = vg_course_missing(course), gaps = vg_course_gaps(course);
    add_critical(course, fields);
    vg_json_begin(fields, "missing", '[');
    VG_EACH_MEMBER(mechanic, &missing) {
        vg_json_begin(fields, NULL, '{');
        vg_json_string(fields, "mechanic", vg_game_mechanic_name(course->maker.plan.brief.game, mechanic));
        vg_json_string(fields, "reason", vg_course_reason(course, mechanic));
        vg_json_bool(fields, "sought", vg_set_has(&gaps, mechanic));
        vg_json_end(fields, '}');
    }
    vg_json_end(fields, ']');
    if (course->explanation.size > 0)
        add_explanation(fields, course);
    for (int i = 0; i < course->lesson_count; i++)
        if (!write_lesson(course, &course->lessons[i], writer, errors))
            return false;
    return vg_run_finish(writer, course->is_complete, errors);
}
