/* vgdlab tutorial: a course of lessons, or one lesson. */
#include "generators/tutorial/course.h"

#include "cli/commands/commands.h"
#include "cli/generating.h"
#include "cli/progress.h"
#include "engine/observe/trace.h"

typedef struct request {
    cli_folder_options folder;
    cli_judge_options judge;
    int size[2], lessons;
    double effort;

    cli_progress progress;
    vg_course *course;
} request;

static bool parse(cli_call *call, request *asked) {
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(asked->folder),
        {"lessons", "N", "The most that a course may have (default 16)", .integer = &asked->lessons,
         .least = 2, .most = VG_MAX_LESSONS},
        {"size", "WxH", "The most room that a lesson may take (default: suits the game)", .size = asked->size,
         .least = 3, .most = 100},
        {"effort", "X", "Search X times as long before giving up (default 1)", .real = &asked->effort,
         .least = 0.001, .most = 1e6},
        CLI_JUDGE_OPTIONS(asked->judge),
    };
    return cli_parse(call, options, VG_LENGTH(options)) && cli_check_folder_options(call, &asked->folder);
}

static bool make_plan(cli_call *call, const request *asked, vg_palette *palette, vg_illumination_plan *plan) {
    if (asked->size[0]) {
        palette->width = asked->size[0];
        palette->height = asked->size[1];
    }
    *plan = vg_lesson_plan(palette);
    plan->seed = (uint64_t)call->seed;
    return cli_adjust_palette(call, &asked->judge, palette) &&
           cli_adjust_brief(call, &asked->judge, &plan->brief);
}

static void show_progress(void *context, double share) {
    request *asked = context;
    cli_progress_show(&asked->progress, vg_course_share(asked->course, share), "looking for lesson %d",
                      asked->course->lesson_count + 1);
}

static void describe(const request *asked, double seconds, vg_buffer *out) {
    const vg_course *course = asked->course;
    const vg_palette *palette = course->maker.plan.palette;
    for (const vg_lesson *lesson = course->lessons; lesson < course->lessons + course->lesson_count;
         lesson++) {
        vg_buffer sentence = {0};
        vg_lesson_sentence(palette, lesson, &sentence);
        vg_buffer_printf(out, "%2d. %s (", (int)(lesson - course->lessons) + 1,
                         sentence.data ? sentence.data : "");
        vg_buffer_free(&sentence);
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
    const char *folder = asked->folder.out;
    vg_buffer_printf(out, "Made %d lesson%s in %.1f s.\nReport: %s/report.html\nPlay:   vgdlab play %s",
                     course->lesson_count, course->lesson_count == 1 ? "" : "s", seconds, folder, folder);
}

static bool tell(cli_call *call, const request *asked, double seconds) {
    const vg_course *course = asked->course;
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, &asked->folder, seconds);
        vg_json_bool(&out, "complete", course->is_complete);
        vg_json_integer(&out, "lessons", course->lesson_count);
        vg_json_mechanics(&out, "missing", course->maker.plan.brief.game, vg_course_missing(course));
        vg_json_end(&out, '}');
    } else if (course->lesson_count > 0) {
        describe(asked, seconds, &out);
    }
    if (!cli_print(call, &out))
        return false;
    if (!course->is_complete)
        return vg_fail(call->errors, "stopped after %d lessons; the same command with --resume continues",
                       course->lesson_count);
    return course->lesson_count > 0 || vg_fail(call->errors, "no lesson was found. %s",
                                               course->explanation.data ? course->explanation.data : "");
}

static bool teach(cli_call *call, vg_course *course, vg_run_writer *writer) {
    if (!vg_course_load(course, writer, call->errors))
        return false;
    while (!course->is_complete && !vg_lesson_maker_is_stopped(&course->maker))
        if (!vg_course_step(course) || !vg_course_save(course, writer, call->errors))
            return false;
    return vg_course_write(course, writer, call->errors);
}

static bool run_in_folder(cli_call *call, request *asked, const vg_illumination_plan *plan) {
    vg_buffer settings = {0};
    vg_json_begin(&settings, NULL, '{');
    vg_json_integer(&settings, "lessons", asked->lessons);
    vg_json_real(&settings, "effort", asked->effort);
    vg_json_integer(&settings, "width", plan->width);
    vg_json_integer(&settings, "height", plan->height);
    vg_json_integer(&settings, "most_width", asked->course->maker.most_width);
    vg_json_brief(&settings, &plan->brief);
    vg_palette_write(plan->palette, &settings);
    vg_json_end(&settings, '}');
    vg_run_plan run = {.game = plan->brief.game, .tracking = plan->brief.tracking, .settings = settings.data};
    vg_run_writer *writer =
        !settings.failed || vg_out_of_memory(call->errors) ? cli_begin_run(call, &asked->folder, run) : NULL;
    asked->progress = cli_progress_start();
    bool done =
        writer && teach(call, asked->course, writer) && cli_write_report(call, &asked->folder, writer);
    double seconds = cli_progress_clear(&asked->progress);
    bool is_clean =
        done && cli_report_incident(call, &asked->folder, asked->course->maker.judges, run.game, writer);
    vg_run_end(writer);
    vg_buffer_free(&settings);
    return done && tell(call, asked, seconds) && is_clean;
}

static bool run(cli_call *call) {
    request asked = {.lessons = 16, .effort = 1};
    vg_game *game =
        parse(call, &asked) ? cli_load_game(call, call->operands[0], asked.judge.mechanics) : NULL;
    vg_palette palette = {0};
    vg_judge_pool judges = {0};
    vg_lesson_maker maker = {.effort = asked.effort,
                             .judges = &judges,
                             .errors = call->errors,
                             .progress = show_progress,
                             .context = &asked};
    bool done = game && vg_palette_new(&palette, game, call->errors) &&
                make_plan(call, &asked, &palette, &maker.plan) &&
                vg_judge_pool_new(&judges, maker.plan.brief.agents, call->threads, call->errors);
    if (done) {
        maker.plan.stop = cli_catch_interrupts();
        maker.most_width = asked.size[0] ? asked.size[0] : 2 * maker.plan.width + 1;
        maker.most_height = maker.plan.height;
        asked.course = vg_course_new(&maker, asked.lessons);
        done = asked.course ? run_in_folder(call, &asked, &maker.plan) : vg_out_of_memory(call->errors);
    }
    vg_course_free(asked.course);
    vg_judge_pool_free(&judges);
    vg_palette_free(&palette);
    vg_game_free(game);
    return done;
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
