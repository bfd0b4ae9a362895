#include "generators/tutorial/tutorial.h"

vg_tutorial_options vg_default_tutorial_options(const vg_game *game) {
    return (vg_tutorial_options){game, vg_default_judge_options(), .lessons = 16, .effort = 1};
}

static bool check_options(const vg_tutorial_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"lessons", options->lessons, 2, VG_MAX_LESSONS},
        {"size", options->size[0], 3, 100, .is_optional = !options->size[1]},
        {"size", options->size[1], 3, 100, .is_optional = !options->size[0]},
        {"effort", options->effort, 0.001, 1e6},
    };
    return vg_check_limits(limits, VG_LENGTH(limits), errors);
}

static void show_progress(void *context, double share) {
    const vg_driver *driver = context;
    const vg_course *course = ((const vg_tutorial *)driver->self)->course;
    vg_driver_progress(driver, vg_course_share(course, share), "looking for lesson %d",
                       course->lesson_count + 1);
}

static void add_settings(const vg_course *course, vg_buffer *out) {
    const vg_lesson_maker *maker = &course->maker;
    vg_json_integer(out, "lessons", course->most_lessons);
    vg_json_real(out, "effort", maker->effort);
    vg_json_integer(out, "width", maker->plan.width);
    vg_json_integer(out, "height", maker->plan.height);
    vg_json_integer(out, "most_width", maker->most_width);
    vg_json_brief(out, &maker->plan.brief);
    vg_palette_write(maker->plan.palette, out);
}

static bool start(void *generator, vg_driver *driver) {
    vg_tutorial *self = generator;
    const vg_tutorial_options *options = &self->options;
    vg_palette *palette = &self->palette;
    if (!check_options(options, driver->errors) || !vg_palette_new(palette, options->game, driver->errors))
        return false;
    if (options->size[0]) {
        palette->width = options->size[0];
        palette->height = options->size[1];
    }
    vg_lesson_maker maker = {.plan = vg_lesson_plan(palette),
                             .most_width = options->size[0] ? palette->width : 2 * palette->width + 1,
                             .most_height = palette->height,
                             .effort = options->effort,
                             .judges = &driver->judges,
                             .errors = driver->errors,
                             .progress = show_progress,
                             .context = driver};
    maker.plan.seed = (uint64_t)driver->options.seed;
    maker.plan.stop = driver->options.stop;
    if (!vg_adjust_palette(palette, &options->judge, driver->errors) ||
        !vg_adjust_brief(&maker.plan.brief, &options->judge, driver->errors))
        return false;
    if (!(self->course = vg_course_new(&maker, options->lessons)))
        return vg_out_of_memory(driver->errors);
    add_settings(self->course, &driver->settings);
    return vg_driver_add_judges(driver, &maker.plan.brief);
}

static vg_course *course_of(const void *generator) {
    return ((const vg_tutorial *)generator)->course;
}

static bool load(void *generator, vg_driver *driver) {
    return vg_course_load(course_of(generator), driver->writer, driver->errors);
}

static bool is_over(const void *generator) {
    return course_of(generator)->is_complete;
}

static bool step(void *generator, vg_driver *driver) {
    (void)driver; /* the course has its judges and its errors */
    return vg_course_step(course_of(generator));
}

static bool save(void *generator, vg_driver *driver) {
    return vg_course_save(course_of(generator), driver->writer, driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    return vg_course_write(course_of(generator), driver->writer, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_course *course = course_of(generator);
    if (!course->is_complete)
        return vg_fail(driver->errors, "stopped after %d lessons; the same command with `resume` continues",
                       course->lesson_count);
    if (course->lesson_count > 0)
        return true;
    vg_buffer why = {0};
    vg_buffer_printf(&why, "no lesson was found. %s",
                     course->explanation.data ? course->explanation.data : "");
    return vg_fail_with(driver->errors, &why);
}

static void free_tutorial(void *generator) {
    vg_tutorial *self = generator;
    vg_course_free(self->course);
    vg_palette_free(&self->palette);
}

const vg_generator vg_tutorial_generator = {
    .command = "tutorial",
    .start = start,
    .load = load,
    .is_over = is_over,
    .step = step,
    .save = save,
    .write = write_results,
    .check = check,
    .free = free_tutorial,
};
