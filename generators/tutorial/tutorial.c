#include "generators/tutorial/tutorial.h"

#include "base/numbers.h"
#include "generators/analysis/challenge_bands.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    LEAST_STEPS = 3, /* of a win */
    NEED_BUDGET = 20000,
    FRESH_SEEDS = 8
};

static const vg_bounds USUAL_RAMP = {1, 18};
static const double OPEN_RAMP = 1.4; /* times its lower end, for a band without an upper one */

vg_tutorial_options vg_default_tutorial_options(const vg_game *game) {
    return (vg_tutorial_options){game, vg_default_judge_options(), .lessons = 16, .effort = 1};
}

/* ---- Starting ---- */

static bool check_options(const vg_tutorial_options *options, const vg_driver *driver) {
    const vg_limit limits[] = {
        {"lessons", options->lessons, 2, VG_MAX_LESSONS},
        {"size", options->size[0], 3, 100, .is_optional = !options->size[1]},
        {"size", options->size[1], 3, 100, .is_optional = !options->size[0]},
        {"effort", options->effort, 0.001, 1e6},
        {"redo", options->redo, 1, VG_MAX_LESSONS, .is_optional = !options->redo},
    };
    if (options->redo && !(driver->options.resume && driver->options.out))
        return vg_refuse(driver->errors, "`redo` changes the course that is in `out`; give `resume` too");
    return vg_check_limits(limits, VG_LENGTH(limits), driver->errors);
}

/* A band's name is where the finale should stand, and A:B is the whole ramp. */
static bool read_ramp(vg_bounds *ramp, const char *text, vg_errors *errors) {
    vg_challenge_band band;
    *ramp = USUAL_RAMP;
    if (!text)
        return true;
    if (!vg_parse_challenge(&band, text, errors))
        return false;
    if (!band.name) {
        ramp->least = band.least > 0 ? band.least : fmin(ramp->least, band.most);
        ramp->most = isinf(band.most) ? fmax(ramp->most, OPEN_RAMP * band.least) : band.most;
    } else {
        ramp->most =
            isinf(band.most) ? OPEN_RAMP * band.least : band.least + 2 * (band.most - band.least) / 3;
    }
    return true;
}

/* An avatar that starts on a log, say, would have its first lesson before it has moved. */
static void keep_plainest_avatars(vg_palette *palette) {
    int fewest = VG_MAX_TILE_SPRITES;
    VG_EACH_MEMBER(tile, &palette->avatars)
        fewest = vg_min(fewest, palette->rules->tiles[tile].types.count);
    VG_EACH_MEMBER(tile, &palette->avatars)
        if (palette->rules->tiles[tile].types.count > fewest)
            vg_set_remove(&palette->avatars, tile);
}

static bool choose_brief(vg_tutorial *self, vg_lesson_maker *maker) {
    const vg_judge_options *asked = &self->options.judge;
    vg_brief *brief = &maker->brief;
    *brief = vg_default_brief(&self->palette);
    brief->least_ticks = vg_min(brief->least_ticks, (int)lround(LEAST_STEPS * self->palette.pace));
    brief->least_search = NEED_BUDGET;
    brief->search_factor = 1; /* its win's cost is that of a whole graph */
    brief->fresh_seeds = FRESH_SEEDS;
    brief->palette = &self->palette;
    brief->idles_always = asked->opening != VG_AUTO; /* otherwise the search only prefers a calm opening */
    maker->lets_agents_play = asked->agents || asked->all_agents || asked->budget || asked->search_budget;
    maker->tests_chance = asked->need_budget || asked->fresh_seeds != VG_AUTO;
    return vg_adjust_palette(&self->palette, asked, maker->errors) &&
           vg_adjust_brief(brief, asked, maker->errors);
}

static bool choose_request(vg_tutorial *self, vg_lesson_maker *maker, uint64_t seed) {
    const vg_mechanic_kinds *kinds = &self->kinds;
    const vg_brief *brief = &maker->brief;
    vg_level_request *request = &maker->request;
    *request = vg_default_level_request(&self->palette, kinds);
    request->width =
        vg_min(self->options.size[0] ? self->options.size[0] : request->width, VG_MAX_GENERATED_SIDE);
    request->height =
        vg_min(self->options.size[1] ? self->options.size[1] : request->height, VG_MAX_GENERATED_SIDE);
    request->seed = seed;
    request->extra_patience = 2; /* a game with long plays would otherwise get no level at all */
    request->observe = vg_observe_traits;
    /* The search finds the needs that are skills. It only shows any other, and leaves the rest to the judge.
     */
    request->need = vg_with_twins(kinds, vg_set_common(brief->need, kinds->skills));
    request->show = vg_set_union(vg_set_without(brief->show, self->palette.fatal),
                                 vg_set_without(brief->need, kinds->skills));
    request->avoid = vg_with_twins(kinds, brief->avoid);
    if (!vg_level_request_prepare(request, maker->errors))
        return false;
    request->opening = brief->opening;
    maker->is_action = request->look.is_action;
    return true;
}

static void show_progress(void *context, double share) {
    const vg_driver *driver = context;
    const vg_tutorial *self = driver->self;
    const vg_course *course = self->course;
    if (course->is_complete)
        vg_driver_progress(driver, share, "making level %d again", self->options.redo);
    else if (!course->is_surveyed && !vg_course_is_one_lesson(course))
        vg_driver_progress(driver, vg_course_share(course, share), "finding what there is to teach");
    else
        vg_driver_progress(driver, vg_course_share(course, share), "looking for level %d",
                           course->lesson_count + 1);
}

static void add_settings(const vg_tutorial *self, vg_buffer *out) {
    const vg_course *course = self->course;
    const vg_palette *palette = &self->palette;
    vg_json_integer(out, "lessons", course->most_lessons);
    vg_json_real(out, "effort", course->effort);
    VG_JSON_LIST(out, "challenge") {
        vg_json_real(out, NULL, course->ramp.least);
        vg_json_real(out, NULL, course->ramp.most);
    }
    vg_json_integer(out, "width", palette->width);
    vg_json_integer(out, "height", palette->height);
    vg_json_integer(out, "most_width", self->options.size[0] ? palette->width : 2 * palette->width + 1);
    VG_JSON_LIST(out, "canvas") {
        vg_json_integer(out, NULL, course->maker.request.width);
        vg_json_integer(out, NULL, course->maker.request.height);
    }
    vg_json_raw(out, "teaching", "");
    vg_buffer_printf(out, "\"hash %08" PRIx32 "\"", (uint32_t)self->teaching.course_hash);
    vg_json_brief(out, &course->maker.brief);
    vg_palette_write(palette, out);
}

static bool start(void *generator, vg_driver *driver) {
    vg_tutorial *self = generator;
    const vg_tutorial_options *options = &self->options;
    vg_errors *errors = driver->errors;
    if (!check_options(options, driver) || !vg_palette_new(&self->palette, options->game, errors) ||
        !vg_classify_mechanics(&self->kinds, options->game, errors) ||
        !vg_teaching_load(&self->teaching, options->game, errors) ||
        !(self->course = vg_allocate(1, sizeof *self->course, errors)))
        return false;
    if (options->size[0]) {
        self->palette.width = options->size[0];
        self->palette.height = options->size[1];
    }
    keep_plainest_avatars(&self->palette);
    vg_course *course = self->course;
    vg_lesson_maker *maker = &course->maker;
    *maker = (vg_lesson_maker){.judges = &driver->judges,
                               .errors = errors,
                               .stop = driver->options.stop,
                               .progress = show_progress,
                               .context = driver};
    course->teaching = &self->teaching;
    course->most_lessons = options->lessons;
    course->effort = options->effort;
    if (!read_ramp(&course->ramp, options->challenge, errors) || !choose_brief(self, maker) ||
        !choose_request(self, maker, (uint64_t)driver->options.seed))
        return false;
    add_settings(self, &driver->settings);
    if (!vg_driver_add_judges(driver, &maker->brief))
        return false;
    int threads = vg_pool_size(driver->judges.pool);
    maker->raters = vg_allocate((size_t)threads, sizeof *maker->raters, errors);
    self->rater_count = maker->raters ? threads : 0;
    return maker->raters != NULL;
}

static bool load(void *generator, vg_driver *driver) {
    const vg_tutorial *self = generator;
    const vg_course *course = self->course;
    int redo = self->options.redo;
    if (!vg_course_load(self->course, driver->writer, driver->errors))
        return false;
    if (redo && !course->is_complete)
        return vg_refuse(driver->errors, "`redo` takes a finished course; leave it out to finish this one");
    if (redo > course->lesson_count)
        return vg_refuse(driver->errors, "`redo` is %d, and the course has %d level%s", redo,
                         course->lesson_count, course->lesson_count == 1 ? "" : "s");
    return !redo || !course->lessons[redo - 1].own ||
           vg_refuse(driver->errors, "level %d is from the teaching file; change it there", redo);
}

/* ---- Running ---- */

static bool is_over(const void *generator) {
    const vg_tutorial *self = generator;
    return self->course->is_complete && (!self->options.redo || self->has_tried_redo);
}

static bool step(void *generator, vg_driver *driver) {
    vg_tutorial *self = generator;
    (void)driver; /* the course has its judges and its errors */
    if (!self->course->is_complete)
        return vg_course_step(self->course);
    self->has_tried_redo = true;
    return vg_course_redo(self->course, self->options.redo - 1, &self->is_redone);
}

static bool save(void *generator, vg_driver *driver) {
    return vg_course_save(((const vg_tutorial *)generator)->course, driver->writer, driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    return vg_course_write(((const vg_tutorial *)generator)->course, driver->writer, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_tutorial *self = generator;
    const vg_course *course = self->course;
    if (!course->is_complete)
        return vg_fail(driver->errors, "stopped after %d lessons; the same command with `resume` continues",
                       course->lesson_count);
    if (self->options.redo && !self->is_redone)
        return vg_fail(driver->errors,
                       "no other level %d was found, so it stays; the same command tries anew",
                       self->options.redo);
    if (course->lesson_count > 0)
        return true;
    vg_buffer why = {0};
    vg_buffer_printf(&why, "no lesson was found. %s", vg_course_explanation(course));
    return vg_fail_with(driver->errors, &why);
}

static void free_tutorial(void *generator) {
    vg_tutorial *self = generator;
    if (self->course) {
        VG_EACH(vg_rater, rater, self->course->maker.raters, self->rater_count)
            vg_rater_free(rater);
        free(self->course->maker.raters);
        vg_course_free(self->course);
    }
    free(self->course);
    vg_teaching_free(&self->teaching);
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
