#include "generators/illuminate/illuminate.h"

#include "base/numbers.h"
#include "generators/elites/rooms.h"

#include <math.h>
#include <string.h>

enum {
    DEFAULT_ITERATIONS = 60,
    PAPER_ITERATIONS = 500,
    MAX_ITERATIONS = 100000000,
    /* Unless the iterations are given, a game whose plays are long stops after simulating this many ticks. */
    DEFAULT_EFFORT = 30000000
};

vg_illuminate_options vg_default_illuminate_options(const vg_game *game) {
    return (vg_illuminate_options){.game = game,
                                   .judge = vg_default_judge_options(),
                                   .preset = "default",
                                   .fresh = 0.2,
                                   .tile_weight = 0.25,
                                   .entropy = VG_AUTO};
}

/* ---- Starting ---- */

static bool follows_paper(const vg_illuminate_options *options) {
    return strcmp(options->preset, "paper") == 0;
}

static bool check_options(const vg_illuminate_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"iterations", options->iterations, 1, MAX_ITERATIONS, .is_optional = true},
        {"size", options->size[0], 3, 100, .is_optional = !options->size[1]},
        {"size", options->size[1], 3, 100, .is_optional = !options->size[0]},
        {"ideal-time", options->ideal_time, 1, VG_MAX_TICKS, .is_optional = true},
        {"entropy", options->entropy, 0, 1, .is_optional = true},
        {"batch", options->batch, 1, 10000, .is_optional = true},
        {"plays", options->plays, 1, 1000, .is_optional = true},
        {"fresh", options->fresh, 0, 1},
        {"tile-weight", options->tile_weight, 0, 1},
    };
    if (!follows_paper(options) && strcmp(options->preset, "default") != 0)
        return vg_refuse(errors, "`preset` is 'paper' or 'default', not '%s'", options->preset);
    if (options->plays && !follows_paper(options))
        return vg_refuse(errors, "`plays` goes with `preset` paper");
    return vg_check_limits(limits, VG_LENGTH(limits), errors);
}

static bool make_plan(const vg_illuminate_options *options, vg_palette *palette, vg_illumination_plan *plan,
                      vg_errors *errors) {
    bool wants_rooms = !follows_paper(options) && !options->bare && options->entropy < 0;
    if (options->size[0]) {
        palette->width = options->size[0];
        palette->height = options->size[1];
    } else if (wants_rooms && vg_rooms_suit(palette, VG_ROOM_SIDE, VG_ROOM_SIDE)) {
        palette->width = vg_max(palette->width, VG_ROOM_SIDE);
        palette->height = vg_max(palette->height, VG_ROOM_SIDE);
    }
    *plan = follows_paper(options) ? vg_paper_illumination(palette) : vg_default_illumination(palette);
    plan->width = options->size[0] ? options->size[0] : plan->width;
    plan->height = options->size[1] ? options->size[1] : plan->height;
    plan->plays = options->plays ? options->plays : plan->plays;
    plan->batch = options->batch ? options->batch : plan->batch;
    plan->fresh_share = options->fresh;
    plan->tile_weight = options->tile_weight;
    plan->entropy = options->entropy;
    plan->rewards_skills &= plan->entropy < 0;
    if (options->ideal_time)
        vg_illumination_set_ideal(plan, options->ideal_time);
    if (!vg_adjust_palette(palette, &options->judge, errors))
        return false;
    plan->builds_rooms = wants_rooms && vg_rooms_suit(palette, plan->width, plan->height);
    return vg_adjust_brief(&plan->brief, &options->judge, errors);
}

static void choose_length(vg_illuminator *self, const vg_driver *driver) {
    const vg_illuminate_options *options = &self->options;
    int usual = follows_paper(options) ? PAPER_ITERATIONS : DEFAULT_ITERATIONS;
    self->iterations = options->iterations
                           ? options->iterations
                           : (int)vg_driver_kept(driver, "iterations", 1, MAX_ITERATIONS, usual);
    bool is_capped = !follows_paper(options) && !options->iterations && self->iterations == usual;
    self->most_simulated = is_capped ? DEFAULT_EFFORT / (double)self->palette.tick_cost : INFINITY;
}

static void add_settings(const vg_illuminator *self, vg_buffer *out) {
    const vg_illumination_plan *plan = &self->search.plan;
    vg_json_integer(out, "iterations", self->iterations);
    vg_json_string(out, "preset", plan->follows_paper ? "paper" : "default");
    vg_json_integer(out, "width", plan->width);
    vg_json_integer(out, "height", plan->height);
    vg_json_integer(out, "ideal_time", plan->ideal_ticks);
    vg_json_brief(out, &plan->brief);
    vg_palette_write(plan->palette, out);
    if (plan->follows_paper)
        vg_json_integer(out, "plays", plan->plays);
    vg_json_bool(out, "rooms", plan->builds_rooms);
    vg_json_integer(out, "batch", plan->batch);
    vg_json_real(out, "fresh", plan->fresh_share);
    vg_json_real(out, "tile_weight", plan->tile_weight);
    if (plan->entropy >= 0)
        vg_json_real(out, "entropy", plan->entropy);
    else
        vg_json_string(out, "entropy", "least");
    vg_json_bool(out, "history", self->options.history);
}

static bool start(void *generator, vg_driver *driver) {
    vg_illuminator *self = generator;
    const vg_illuminate_options *options = &self->options;
    vg_illumination_plan plan;
    if (!check_options(options, driver->errors) ||
        !vg_palette_new(&self->palette, options->game, driver->errors) ||
        !make_plan(options, &self->palette, &plan, driver->errors))
        return false;
    plan.seed = (uint64_t)driver->options.seed;
    plan.stop = driver->options.stop;
    self->search = vg_illumination_start(&plan);
    self->history = (vg_dataset){options->game, plan.width, plan.height};
    self->search.dataset = options->history ? &self->history : NULL;
    choose_length(self, driver);
    add_settings(self, &driver->settings);
    driver->plan.adjustable = "iterations";
    driver->plan.progress = "iteration";
    return vg_driver_add_judges(driver, &plan.brief);
}

/* ---- Running ---- */

static bool load(void *generator, vg_driver *driver) {
    vg_illumination *search = &((vg_illuminator *)generator)->search;
    const cJSON *state = vg_run_checkpoint(driver->writer);
    if (!state)
        return true;
    vg_loader loader = {.game = search->plan.brief.game};
    if (!vg_illumination_load_state(search, &loader, state))
        return vg_out_of_memory(driver->errors);
    size_t recorded = search->dataset ? (size_t)vg_load_count(&loader, vg_field_of(state, "recorded")) : 0;
    if (loader.is_damaged)
        return vg_run_bad_checkpoint(driver->writer, driver->errors);
    return !search->dataset || vg_dataset_load(search->dataset, driver->writer, recorded, driver->errors);
}

static bool share(void *generator, vg_driver *driver) {
    vg_illuminator *self = generator;
    return vg_illumination_share(&self->search, driver->options.cluster, driver->errors);
}

static double share_done(const vg_illuminator *self) {
    const vg_illumination *search = &self->search;
    if (vg_illumination_is_hopeless(search))
        return 1;
    return fmax(search->iteration / (double)self->iterations,
                (double)search->simulated / self->most_simulated);
}

static bool is_over(const void *generator) {
    return share_done(generator) >= 1;
}

static bool step(void *generator, vg_driver *driver) {
    vg_illuminator *self = generator;
    vg_illumination *search = &self->search;
    vg_cluster *cluster = driver->options.cluster;
    vg_driver_progress(driver, share_done(self), "%d levels, %d cells", search->map.elite_count,
                       search->map.count);
    return cluster ? vg_illumination_step_across(search, &driver->judges, cluster, driver->errors)
                   : vg_illumination_step(search, &driver->judges, driver->errors);
}

static bool save(void *generator, vg_driver *driver) {
    const vg_illumination *search = &((vg_illuminator *)generator)->search;
    VG_SCOPED(vg_buffer) state = {0};
    vg_illumination_save_state(search, &state);
    return (!search->dataset || vg_dataset_save(search->dataset, driver->writer, driver->errors)) &&
           vg_run_save_checkpoint(driver->writer, &state, driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    const vg_illuminator *self = generator;
    return vg_illumination_write(&self->search, driver->writer, driver->is_complete, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_illumination *search = &((const vg_illuminator *)generator)->search;
    if (!driver->is_complete)
        return vg_fail(driver->errors,
                       "stopped after %d iterations; the same command with `resume` continues",
                       search->iteration);
    if (search->map.elite_count > 0)
        return true;
    vg_buffer why = {0};
    vg_buffer_text(&why, "no level was found. ");
    vg_illumination_explain(search, &why);
    return vg_fail_with(driver->errors, &why);
}

static void free_illuminator(void *generator) {
    vg_illuminator *self = generator;
    vg_dataset_free(&self->history);
    vg_illumination_free(&self->search);
    vg_palette_free(&self->palette);
}

const vg_generator vg_illuminate_generator = {
    .command = "illuminate",
    .start = start,
    .load = load,
    .share = share,
    .is_over = is_over,
    .step = step,
    .save = save,
    .write = write_results,
    .check = check,
    .free = free_illuminator,
};
