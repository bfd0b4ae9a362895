/* A course between two steps as JSON. Format 1, which release 0.1.0 wrote without a number, has finished
 * lessons and no drafts. Its lessons are kept with their wins and claims, and the course goes on from them.
 */
#include "generators/tutorial/course.h"

#include "generators/generate/checkpoint.h"
#include "vgdl/grid_measures.h"

#include <limits.h>

enum {
    STATE_FORMAT = 2,
    FORMAT_1_FINALE = 2, /* it had no practice */
    MOST_SIDE = 1000
};

static void save_lesson(vg_buffer *out, const vg_lesson *lesson) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "role", lesson->role);
    vg_save_set(out, "teaches", lesson->teaches);
    vg_save_set(out, "need", lesson->needs);
    vg_save_set(out, "essential", lesson->essential);
    vg_json_integer(out, "width", lesson->grid.width);
    vg_json_integer(out, "height", lesson->grid.height);
    vg_save_tiles(out, "tiles", lesson->grid.tiles, vg_grid_area(&lesson->grid));
    vg_save_verdict(out, "verdict", &lesson->verdict);
    vg_save_set(out, "hazards", lesson->hazards);
    vg_save_set(out, "repeated", lesson->repeated);
    vg_save_set(out, "topic", lesson->topic);
    vg_json_integer(out, "shortest", lesson->shortest);
    vg_json_real(out, "challenge", lesson->challenge);
    vg_json_integer(out, "challenge_method", lesson->challenge_method);
    vg_json_integer(out, "traits", lesson->traits);
    vg_json_integer(out, "twists", lesson->twists);
    vg_json_integer(out, "own", lesson->own);
    vg_json_end(out, '}');
}

bool vg_course_save(const vg_course *course, vg_run_writer *writer, vg_errors *errors) {
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "format", STATE_FORMAT);
    vg_json_integer(&out, "steps", course->steps);
    vg_json_bool(&out, "complete", course->is_complete);
    vg_json_bool(&out, "surveyed", course->is_surveyed);
    vg_json_integer(&out, "spent", course->spent);
    vg_json_integer(&out, "failed_practice", course->failed_practice);
    vg_json_integer(&out, "failed_finales", course->failed_finales);
    vg_save_set(&out, "tried", course->tried);
    vg_save_set(&out, "retried", course->retried);
    vg_save_set(&out, "practised", course->practised);
    VG_JSON_LIST(&out, "lessons")
        VG_EACH(const vg_lesson, lesson, course->lessons, course->lesson_count)
            save_lesson(&out, lesson);
    vg_save_rated_levels(&out, "drafts", &course->drafts);
    vg_json_end(&out, '}');
    return vg_run_save_checkpoint(writer, &out, errors);
}

/* The fields that both formats have. False if memory ran out. */
static bool load_level(vg_loader *loader, const cJSON *saved, vg_lesson *lesson) {
    lesson->teaches = vg_load_mechanics(loader, vg_field_of(saved, "teaches"));
    lesson->needs = vg_load_mechanics(loader, vg_field_of(saved, "need"));
    if (vg_field_of(saved, "essential"))
        lesson->essential = vg_load_mechanics(loader, vg_field_of(saved, "essential"));
    vg_load_verdict(loader, vg_field_of(saved, "verdict"), &lesson->verdict);
    int width = vg_load_int(loader, saved, "width", 1, MOST_SIDE);
    if (!vg_grid_new(&lesson->grid, width, vg_load_int(loader, saved, "height", 1, MOST_SIDE), VG_BLANK))
        return false;
    vg_load_tiles(loader, vg_field_of(saved, "tiles"), &lesson->grid);
    return true;
}

static void load_demands(vg_loader *loader, const cJSON *saved, int own_count, vg_lesson *lesson) {
    lesson->role = (vg_course_role)vg_load_int(loader, saved, "role", 0, VG_ROLE_COUNT - 1);
    lesson->hazards = vg_load_mechanics(loader, vg_field_of(saved, "hazards"));
    lesson->repeated = vg_load_mechanics(loader, vg_field_of(saved, "repeated"));
    lesson->topic = vg_load_mechanics(loader, vg_field_of(saved, "topic"));
    lesson->shortest = vg_load_int(loader, saved, "shortest", 0, VG_MAX_TICKS);
    lesson->challenge = vg_load_number(loader, vg_field_of(saved, "challenge"), 0, INT_MAX);
    lesson->challenge_method =
        (vg_challenge_method)vg_load_int(loader, saved, "challenge_method", 0, VG_BY_SETTLED_DECISIONS);
    lesson->traits = vg_load_int(loader, saved, "traits", 0, INT_MAX);
    lesson->twists = vg_load_int(loader, saved, "twists", 0, VG_ALL_TWISTS);
    lesson->own = vg_load_int(loader, saved, "own", 0, own_count);
}

static bool load_progress(vg_loader *loader, const cJSON *state, vg_course *course) {
    vg_load_int(loader, state, "format", STATE_FORMAT, STATE_FORMAT);
    course->is_surveyed = cJSON_IsTrue(vg_field_of(state, "surveyed"));
    course->spent = vg_load_count(loader, vg_field_of(state, "spent"));
    course->failed_practice = vg_load_int(loader, state, "failed_practice", 0, INT_MAX / 2);
    course->failed_finales = vg_load_int(loader, state, "failed_finales", 0, INT_MAX / 2);
    course->retried = vg_load_mechanics(loader, vg_field_of(state, "retried"));
    course->tried = vg_load_mechanics(loader, vg_field_of(state, "tried"));
    course->practised = vg_load_mechanics(loader, vg_field_of(state, "practised"));
    return vg_load_rated_levels(loader, vg_field_of(state, "drafts"), &course->maker.request,
                                &course->drafts);
}

bool vg_course_load(vg_course *course, const vg_run_writer *writer, vg_errors *errors) {
    const cJSON *state = vg_run_checkpoint(writer), *lessons = vg_field_of(state, "lessons");
    if (!state)
        return true;
    const cJSON *format = vg_field_of(state, "format");
    if (cJSON_GetNumberValue(format) > STATE_FORMAT)
        return vg_refuse_file(errors, vg_run_folder_of(writer),
                              "a newer vgdlab wrote this checkpoint; resume it with that one");
    vg_loader loader = {.game = course->maker.brief.game};
    course->steps = vg_load_int(&loader, state, "steps", 0, INT_MAX / 2);
    course->is_complete = cJSON_IsTrue(vg_field_of(state, "complete"));
    if (!cJSON_IsArray(lessons) || cJSON_GetArraySize(lessons) > VG_MAX_LESSONS)
        return vg_run_bad_checkpoint(writer, errors);
    VG_EACH_JSON(saved, lessons) {
        vg_lesson *lesson = &course->lessons[course->lesson_count++];
        if (!load_level(&loader, saved, lesson))
            return vg_out_of_memory(errors);
        if (format) {
            load_demands(&loader, saved, course->teaching->lesson_count, lesson);
            continue;
        }
        int role = vg_load_int(&loader, saved, "role", 0, FORMAT_1_FINALE);
        lesson->role = role == FORMAT_1_FINALE ? VG_ROLE_FINALE : (vg_course_role)role;
        if (!loader.is_damaged && !vg_analyze_lesson(&course->maker, lesson))
            return false;
    }
    if (format && !load_progress(&loader, state, course))
        return vg_out_of_memory(errors);
    return !loader.is_damaged || vg_run_bad_checkpoint(writer, errors);
}
