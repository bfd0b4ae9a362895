#include "generators/generate/generate.h"

#include "base/numbers.h"
#include "generators/generate/checkpoint.h"
#include "generators/judge/options.h"

#include <limits.h>
#include <stdlib.h>

enum {
    STATE_FORMAT = 1,
    MOST_IN_DATASET = 40000
};

/* ---- Starting ---- */

/* A resumed run keeps the count and the length that are left out. */
static void choose_length(vg_generation *self, const vg_driver *driver) {
    vg_generate_options *options = &self->options;
    if (options->count == 0)
        options->count = (int)vg_driver_kept(driver, "count", 1, VG_MAX_GENERATED_COUNT, 0);
    if (options->time == 0 && options->effort == 0) {
        options->time = vg_driver_kept(driver, "time", VG_LEAST_TIME, VG_MOST_TIME, 0);
        options->effort = vg_driver_kept(driver, "effort", VG_LEAST_EFFORT, VG_MOST_EFFORT, 0);
    }
    self->schedule = (vg_search_schedule){options->effort > 0 ? options->effort : 1, options->time};
}

static bool start(void *generator, vg_driver *driver) {
    vg_generation *self = generator;
    choose_length(self, driver);
    if (!vg_generation_read_options(self, (uint64_t)driver->options.seed, driver->errors))
        return false;
    self->search.archive.request = &self->request;
    self->dataset =
        (vg_dataset){self->options.game, self->request.width, self->request.height, MOST_IN_DATASET};
    vg_generation_add_settings(self, &driver->settings);
    driver->plan.adjustable = "count effort time";
    vg_brief brief = vg_default_brief(&self->palette);
    if (!vg_driver_add_judges(driver, &brief))
        return false;
    int threads = vg_pool_size(driver->judges.pool);
    self->raters = calloc((size_t)threads, sizeof *self->raters);
    self->rater_count = self->raters ? threads : 0;
    return self->raters || vg_out_of_memory(driver->errors);
}

/* ---- The state ---- */

static void save_state(const vg_generation *self, const vg_driver *driver, vg_buffer *out) {
    const vg_play_error *fault = vg_judge_pool_play_error(&driver->judges);
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "format", STATE_FORMAT);
    vg_json_real(out, "elapsed", self->schedule.elapsed);
    vg_json_integer(out, "closing_steps", self->schedule.closing_steps);
    vg_json_integer(out, "recorded", (int64_t)self->dataset.count);
    if (fault)
        vg_save_play_error(out, fault);
    vg_save_level_search(out, &self->search);
    vg_json_end(out, '}');
}

/* False if memory ran out. */
static bool load_state(vg_generation *self, const vg_driver *driver, vg_loader *loader, const cJSON *state) {
    const cJSON *fault = vg_field_of(state, "incident");
    uint8_t tiles[VG_MAX_GENERATED_AREA] = {0};
    const vg_grid canvas = {self->request.width, self->request.height, tiles};
    vg_load_int(loader, state, "format", 1, STATE_FORMAT);
    self->schedule.elapsed = vg_load_number(loader, vg_field_of(state, "elapsed"), 0, 2 * VG_MOST_TIME);
    self->schedule.closing_steps = vg_load_int(loader, state, "closing_steps", 0, INT_MAX / 2);
    return (!fault || vg_load_play_error(loader, fault, &canvas, driver->judges.workers[0].judge)) &&
           vg_load_level_search(loader, state, &self->search);
}

static bool load(void *generator, vg_driver *driver) {
    vg_generation *self = generator;
    const cJSON *state = vg_run_checkpoint(driver->writer);
    if (!state)
        return true;
    if (cJSON_GetNumberValue(vg_field_of(state, "format")) > STATE_FORMAT)
        return vg_report(driver->errors, VG_BAD_INPUT, (vg_place){.file = driver->options.out},
                         "a newer vgdlab wrote this checkpoint; resume it with that one");
    vg_loader loader = {.game = self->options.game};
    if (!load_state(self, driver, &loader, state))
        return vg_out_of_memory(driver->errors);
    self->dataset_saved = (size_t)vg_load_count(&loader, vg_field_of(state, "recorded"));
    if (loader.is_damaged)
        return vg_run_bad_checkpoint(driver->writer, driver->errors);
    return self->dataset_saved == 0 ||
           vg_dataset_load(&self->dataset, driver->writer, self->dataset_saved, driver->errors);
}

static bool share(void *generator, vg_driver *driver) {
    vg_generation *self = generator;
    bool follows = vg_cluster_follows(driver->options.cluster);
    VG_SCOPED(vg_buffer) text = {0};
    if (!follows)
        save_state(self, driver, &text);
    bool done = vg_cluster_share(driver->options.cluster, &text, driver->errors);
    if (done && follows) {
        vg_loader loader = {.game = self->options.game};
        VG_OWNED(cJSON) state = cJSON_Parse(text.data);
        bool has_memory = state && load_state(self, driver, &loader, state);
        done = vg_check_message(&loader, has_memory, driver->errors);
    }
    return done;
}

/* Planning takes drafts out of the archive. So after a step that was stopped, the last checkpoint stands, and
 * a resumed run repeats the few steps since. */
static bool save(void *generator, vg_driver *driver) {
    vg_generation *self = generator;
    if (self->dataset.count > self->dataset_saved &&
        !vg_dataset_save(&self->dataset, driver->writer, driver->errors))
        return false;
    self->dataset_saved = self->dataset.count;
    if (self->is_mid_step)
        return true;
    VG_SCOPED(vg_buffer) state = {0};
    save_state(self, driver, &state);
    return vg_run_save_checkpoint(driver->writer, &state, driver->errors);
}

/* ---- Running ---- */

static bool is_over(const void *generator) {
    const vg_generation *self = generator;
    return !self->is_mid_step && vg_search_schedule_is_over(&self->schedule, &self->search);
}

static void show_progress(const vg_generation *self, const vg_driver *driver) {
    const vg_level_archive *archive = &self->search.archive;
    size_t filled = 0, wanted = (size_t)self->request.count;
    for (size_t i = 0; i < archive->count; i++)
        filled += archive->cells[i].confirmed.count > 0;
    size_t levels = wanted ? vg_min(archive->confirmed_count, wanted) : filled;
    vg_driver_progress(driver, vg_search_schedule_progress(&self->schedule, &self->search),
                       "%zu levels, %zu cells", levels, archive->count);
}

static bool step(void *generator, vg_driver *driver) {
    show_progress(generator, driver);
    return vg_generation_step(generator, driver);
}

static bool conclude(void *generator, vg_driver *driver) {
    return vg_generation_conclude(generator, driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    return vg_generation_write(generator, driver->writer, driver->is_complete, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_generation *self = generator;
    if (!driver->is_complete)
        return vg_fail(driver->errors, "stopped with %zu level%s; the same command with `resume` continues",
                       self->level_count, self->level_count == 1 ? "" : "s");
    if (vg_generation_is_met(self))
        return true;
    vg_buffer why = {0};
    vg_generation_explain(self, &why);
    return vg_fail_with(driver->errors, &why);
}

static void free_generation(void *generator) {
    vg_generation *self = generator;
    for (int i = 0; i < self->rater_count; i++)
        vg_rater_free(&self->raters[i]);
    free(self->raters);
    free(self->levels);
    vg_missing_free(&self->missing);
    vg_dataset_free(&self->dataset);
    vg_level_search_free(&self->search);
    vg_rule_probes_free(&self->probes);
    vg_grid_free(&self->request.partial);
    vg_palette_free(&self->palette);
    vg_arena_free(&self->arena);
}

const vg_generator vg_generate_generator = {
    .command = "generate",
    .start = start,
    .load = load,
    .share = share,
    .is_over = is_over,
    .step = step,
    .save = save,
    .conclude = conclude,
    .write = write_results,
    .check = check,
    .free = free_generation,
};
