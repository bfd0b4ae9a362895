/* vgdlab tutorial: a course of lessons, or one lesson. */
#include "generators/tutorial/tutorial.h"

#include "cli/commands/commands.h"
#include "cli/generating.h"
#include "engine/observe/trace.h"

static void list_lessons(const vg_course *course, vg_buffer *out) {
    const vg_palette *palette = course->maker.plan.palette;
    VG_EACH(const vg_lesson, lesson, course->lessons, course->lesson_count) {
        VG_SCOPED(vg_buffer) sentence = {0};
        vg_lesson_sentence(palette, lesson, &sentence);
        vg_buffer_printf(out, "%2d. %s (", (int)(lesson - course->lessons) + 1,
                         sentence.data ? sentence.data : "");
        vg_list_mechanics(out, palette->game, lesson->teaches);
        bool is_proved = vg_set_is_empty(vg_set_without(lesson->need, lesson->verdict.proved));
        if (lesson->role == VG_LESSON)
            vg_buffer_text(out, vg_set_is_empty(lesson->need) ? ": shown"
                                : is_proved                   ? ": needed, proved"
                                                              : ": needed, searched");
        vg_buffer_text(out, ")\n");
    }
    vg_set missing = vg_course_gaps(course);
    if (!vg_set_is_empty(missing)) {
        vg_buffer_text(out, "No lesson for ");
        vg_list_mechanics(out, palette->game, missing);
        vg_buffer_text(out, "; the report says why.\n");
    }
}

static void describe(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    const vg_course *course = ((const vg_tutorial *)self)->course;
    const char *folder = driver->options.out;
    if (call->json) {
        vg_json_integer(out, "lessons", course->lesson_count);
        vg_json_mechanics(out, "missing", course->maker.plan.brief.game, vg_course_missing(course));
    } else if (course->lesson_count > 0) {
        list_lessons(course, out);
        vg_buffer_printf(out, "Made %d lesson%s in %.1f s.\nReport: %s/report.html\nPlay:   vgdlab play %s",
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
        {"lessons", "N", "The most that a course may have (default 16)", .integer = &asked->lessons,
         .least = 2, .most = VG_MAX_LESSONS},
        {"size", "WxH", "The most room that a lesson may take (default: suits the game)", .size = asked->size,
         .least = 3, .most = 100},
        {"effort", "X", "Search X times as long before giving up (default 1)", .real = &asked->effort,
         .least = 0.001, .most = 1e6},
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
               "With --need or --show it makes one lesson: the smallest, plainest level that teaches those.",
    .example = "tutorial realportals --out runs/course",
    .run = run,
};
