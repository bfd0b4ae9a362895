/* vgdlab tutorial: a course of lessons, or one lesson. */
#include "generators/tutorial/tutorial.h"

#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/generating.h"
#include "engine/observe/trace.h"

static void list_lessons(const vg_course *course, vg_buffer *out) {
    for (int i = 0; i < course->lesson_count; i++) {
        const vg_lesson *lesson = &course->lessons[i];
        VG_SCOPED(vg_buffer) title = {0};
        VG_SCOPED(vg_buffer) text = {0};
        out->failed |= !vg_course_describe(course, i, &title, &text);
        vg_buffer_printf(out, "%2d. ", i + 1);
        vg_text_add_printable(out, title.data ? title.data : "");
        vg_buffer_printf(out, " (%s, %d ticks, challenge %.1f)%s", vg_course_role_name(lesson->role),
                         lesson->verdict.replay.ticks, lesson->challenge, text.size > 0 ? "\n    " : "");
        vg_text_add_printable(out, text.data ? text.data : "");
        vg_buffer_char(out, '\n');
    }
    vg_set missing = vg_course_gaps(course);
    if (!vg_set_is_empty(missing)) {
        vg_buffer_text(out, "No lesson for ");
        vg_list_mechanics(out, course->maker.brief.game, missing);
        vg_buffer_text(out, "; the report says why.\n");
    }
}

static void describe(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    const vg_course *course = ((const vg_tutorial *)self)->course;
    const char *folder = driver->options.out;
    if (call->json) {
        vg_json_integer(out, "lessons", course->lesson_count);
        vg_json_mechanics(out, "missing", course->maker.brief.game, vg_course_missing(course));
    } else if (course->lesson_count > 0) {
        list_lessons(course, out);
        vg_buffer_printf(out, "Made %d level%s in %.1f s.\nReport: %s/report.html\nPlay:   vgdlab play %s",
                         course->lesson_count, course->lesson_count == 1 ? "" : "s", driver->seconds, folder,
                         folder);
    }
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_tutorial self = {.options = vg_default_tutorial_options(NULL)};
    vg_tutorial_options *asked = &self.options;
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(folder),
        {"lessons", "N", "The most levels that a course may have (default 16)", .integer = &asked->lessons,
         .least = 2, .most = VG_MAX_LESSONS},
        {"challenge", "BAND",
         "The finale's: easy, medium or hard; or A:B, from the first level's to the finale's",
         .text = &asked->challenge},
        {"redo", "N", "With --resume: make level N again, and keep the rest", .integer = &asked->redo,
         .least = 1, .most = VG_MAX_LESSONS},
        {"size", "WxH", "The most room that a lesson may take (default: suits the game)", .size = asked->size,
         .least = 3, .most = 100},
        {"effort", "X", "Search X times as long (default 1)", .real = &asked->effort, .least = 0.001,
         .most = 1e6},
        CLI_JUDGE_OPTIONS(asked->judge),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)) || !cli_check_folder_options(call, &folder))
        return false;
    VG_OWNED(vg_game) game = cli_load_game(call, call->operands[0], self.options.judge.mechanics);
    self.options.game = game;
    return game && cli_generate(call, &folder, &vg_tutorial_generator, &self, describe);
}

const cli_command cli_tutorial_command = {
    .name = "tutorial",
    .operands = "GAME",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Generate a course that teaches a game's mechanics one by one.\n"
               "With --need or --show it makes one lesson, a small level that teaches those.",
    .example = "tutorial realportals --out runs/course",
    .run = run,
};
