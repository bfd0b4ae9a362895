#include "generators/sketch/sketch.h"

#include <string.h>

enum {
    DEFAULT_MAPS = 1000000
};

typedef bool search_function(vg_sketch_search *search);

vg_sketch_options vg_default_sketch_options(const vg_game *game) {
    return (vg_sketch_options){.method = "cpa", .game = game, .judge = vg_default_judge_options()};
}

static search_function *find_method(const char *name) {
    return !strcmp(name, "cpa")      ? vg_search_archives
           : !strcmp(name, "fins")   ? vg_search_novelty
           : !strcmp(name, "random") ? vg_search_randomly
                                     : NULL;
}

static bool check_options(const vg_sketch_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"count", options->count, 1, VG_MAX_SKETCHES, .is_optional = true},
        {"rounds", options->rounds, 1, VG_MAX_ROUNDS, .is_optional = true},
        {"size", options->size[0], 3, 32, .is_optional = !options->size[1]},
        {"size", options->size[1], 3, 32, .is_optional = !options->size[0]},
    };
    if (!find_method(options->method))
        return vg_refuse(errors, "`method` is 'cpa', 'fins' or 'random', not '%s'", options->method);
    if (options->game && find_method(options->method) != vg_search_archives)
        return vg_refuse(errors, "`game` goes with `method` cpa alone");
    const char *for_games = options->size[0] ? "size" : vg_given_judge_option(&options->judge);
    if (!options->game && for_games)
        return vg_refuse(errors, "%s goes with `game`; map sketches are 8x8 and are not played",
                         vg_spell_option(errors, for_games));
    return vg_check_limits(limits, VG_LENGTH(limits), errors);
}

bool vg_begin_sketch(const vg_sketch_options *options, int usual_count, size_t *count, vg_driver *driver) {
    if (!check_options(options, driver->errors))
        return false;
    *count = (size_t)(options->count ? options->count
                                     : vg_driver_kept(driver, "count", 1, VG_MAX_SKETCHES, usual_count));
    vg_json_string(&driver->settings, "method", options->method);
    vg_json_integer(&driver->settings, "count", (int64_t)*count);
    driver->plan.adjustable = "count rounds";
    return true;
}

bool vg_check_sketch_is_complete(vg_driver *driver, size_t count) {
    return driver->is_complete ||
           vg_fail(driver->errors, "stopped at %zu; the same command with `resume` finishes the data set",
                   count);
}

/* ---- Map sketches ---- */

static bool goes_on(const vg_sketch_search *search, void *driver) {
    size_t count = search->history.count;
    vg_driver_progress(driver, (double)count / (double)search->wanted, "%zu maps", count);
    return !vg_driver_is_stopped(driver);
}

static bool start(void *generator, vg_driver *driver) {
    vg_map_sketcher *self = generator;
    size_t count;
    if (!vg_begin_sketch(&self->options, DEFAULT_MAPS, &count, driver) || !vg_driver_add_judges(driver, NULL))
        return false;
    self->results.rounds = self->options.rounds
                               ? self->options.rounds
                               : (int)vg_driver_kept(driver, "rounds", 1, VG_MAX_ROUNDS, VG_DEFAULT_ROUNDS);
    vg_json_integer(&driver->settings, "rounds", self->results.rounds);
    self->search = (vg_sketch_search){count, vg_random_stream((uint64_t)driver->options.seed, 0),
                                      driver->judges.pool, goes_on, driver};
    return true;
}

static size_t count_maps(const void *generator) {
    return ((const vg_map_sketcher *)generator)->search.history.count;
}

static bool is_over(const void *generator) {
    const vg_map_sketcher *self = generator;
    return count_maps(self) == self->search.wanted;
}

/* The whole search is one step. */
static bool step(void *generator, vg_driver *driver) {
    vg_map_sketcher *self = generator;
    return find_method(self->options.method)(&self->search) || vg_out_of_memory(driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    vg_map_sketcher *self = generator;
    self->results.generated = self->search.generated;
    self->results.feasible = (int64_t)count_maps(self);
    return vg_write_maps(&self->results, &self->search.history, NULL, driver);
}

static bool check(const void *generator, vg_driver *driver) {
    return vg_check_sketch_is_complete(driver, count_maps(generator));
}

static void free_sketcher(void *generator) {
    vg_map_sketcher *self = generator;
    vg_sketches_free(&self->search.history);
    vg_map_statistics_free(&self->results.statistics);
}

const vg_generator vg_sketch_maps_generator = {
    .command = "sketch",
    .start = start,
    .is_over = is_over,
    .step = step,
    .count = count_maps,
    .write = write_results,
    .check = check,
    .free = free_sketcher,
};
