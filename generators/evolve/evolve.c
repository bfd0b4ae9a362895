#include "generators/evolve/evolve.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum {
    DEFAULT_COUNT = 4,
    MAX_COUNT = 10000,
    DEFAULT_GENERATIONS = 400,
    DEFAULT_EFFORT = 3000000, /* simulated ticks for a search, unless its generations are given */
    MAX_AREA = 40 * 1000,
    SCROLL_LENGTH = 60 /* the most that a side of an example passes on to the default size */
};

vg_evolve_options vg_default_evolve_options(void) {
    return (vg_evolve_options){.judge = vg_default_judge_options(),
                               .method = vg_evolution_method_names[VG_FI2POP],
                               .least_ticks = VG_AUTO,
                               .stall = 100,
                               .population = 40,
                               .tournament = 3,
                               .tolerance = 0.05,
                               .style_weight = 1,
                               .threshold = 1,
                               .crossover = 0.3,
                               .motif_share = 0.8,
                               .weights = {1, 4, 4, 4, {1, 1, 1, 1}}};
}

/* ---- The options ---- */

static bool check_numbers(const vg_evolve_options *options, vg_errors *errors) {
    const vg_fitness_weights *weights = &options->weights;
    const vg_limit limits[] = {
        {"size", options->size[0], 5, 1000, .is_optional = !options->size[1]},
        {"size", options->size[1], 5, 1000, .is_optional = !options->size[0]},
        {"count", options->count, 1, MAX_COUNT, .is_optional = true},
        {"generations", options->generations, 1, 1e7, .is_optional = true},
        {"least-ticks", options->least_ticks, 0, VG_MAX_TICKS, .is_optional = true},
        {"stall", options->stall, 1, 1e7},
        {"population", options->population, 2, 1000},
        {"tournament", options->tournament, 1, 1000},
        {"tolerance", options->tolerance, 0, 1},
        {"threshold", options->threshold, 0, 1},
        {"crossover", options->crossover, 0, 1},
        {"motif-share", options->motif_share, 0, 1},
        {"style-weight", options->style_weight, 0, 1000},
        {"base-weight", weights->base, 0, 1000},
        {"structural-weight", weights->structural, 0, 1000},
        {"visual-weight", weights->visual, 0, 1000},
        {"play-weight", weights->play, 0, 1000},
    };
    for (int term = 0; term < VG_TERMS; term++)
        if (!vg_check_limits(&(vg_limit){"base-terms", weights->terms[term], 0, 1000}, 1, errors))
            return false;
    return vg_check_limits(limits, VG_LENGTH(limits), errors) &&
           (options->size[0] * options->size[1] <= MAX_AREA ||
            vg_refuse(errors, "`size` %dx%d is too large: a level can have at most %d cells",
                      options->size[0], options->size[1], MAX_AREA));
}

/* The first option that was given of those that are about playing, or NULL. */
static const char *game_option_in(const vg_evolve_options *options) {
    vg_judge_options judge = options->judge;
    judge.mechanics = NULL; /* whoever loads the tiles refuses this one */
    const char *name = vg_given_judge_option(&judge);
    return name ? name : options->least_ticks != VG_AUTO ? "least-ticks" : NULL;
}

/* VG_EVOLUTION_METHODS if there is none of that name. */
static vg_evolution_method find_method(const char *name) {
    int method = 0;
    while (method < VG_EVOLUTION_METHODS && strcmp(name, vg_evolution_method_names[method]) != 0)
        method++;
    return (vg_evolution_method)method;
}

static bool check_options(const vg_evolve_options *options, vg_errors *errors) {
    if (!check_numbers(options, errors))
        return false;
    if (options->route && strcmp(options->route, "across") != 0 && strcmp(options->route, "up") != 0)
        return vg_refuse(errors, "`route` is 'across' or 'up', not '%s'", options->route);
    if (find_method(options->method) == VG_EVOLUTION_METHODS)
        return vg_refuse(errors, "`method` is 'fi2pop', 'constructive' or 'random', not '%s'",
                         options->method);
    const char *misplaced = options->tiles.legend ? game_option_in(options) : NULL;
    return !misplaced ||
           vg_refuse(errors, "`%s` needs `game`: levels with a legend are not played", misplaced);
}

/* ---- The plan ---- */

static bool load_tiles_and_style(vg_evolver *self, vg_errors *errors) {
    const vg_evolve_options *options = &self->options;
    vg_legend *legend = &self->tiles.corpus.legend;
    if (!vg_examples_load_legend(&self->tiles, &options->tiles, errors))
        return false;
    vg_palette *palette = self->tiles.game ? &self->palette : NULL;
    if (palette && !(vg_palette_new(palette, self->tiles.game, errors) &&
                     vg_adjust_palette(palette, &options->judge, errors)))
        return false;
    legend->empty = palette ? palette->floor : legend->empty;
    self->tileset = vg_tileset_of(legend, palette);
    self->domain = (vg_domain){&self->tileset, palette};
    return !options->style || ((self->profile = vg_profile_load(options->style, errors)) &&
                               vg_style_new(&self->style, self->profile, &self->tileset, errors));
}

/* A grid without tiles. */
static vg_grid choose_size(const vg_evolver *self) {
    if (self->options.size[0])
        return (vg_grid){self->options.size[0], self->options.size[1]};
    const vg_grid *model = self->style.example_count > 0       ? self->style.examples
                           : self->palette.example_count > 0   ? self->palette.examples
                           : self->tileset.legend->has_gravity ? &(vg_grid){SCROLL_LENGTH, 14}
                                                               : &(vg_grid){13, 9};
    return (vg_grid){vg_clamp(model->width, 5, SCROLL_LENGTH), vg_clamp(model->height, 5, SCROLL_LENGTH)};
}

static bool choose_weights(vg_evolver *self, vg_errors *errors) {
    vg_fitness_weights *weights = &self->plan.weights;
    double style_weight = self->profile ? self->options.style_weight : 0;
    weights->structural *= style_weight;
    weights->visual *= style_weight;
    weights->play *= vg_set_is_empty(self->style.mechanics) ? 0 : style_weight;
    return weights->base + weights->structural + weights->visual + weights->play > 0 ||
           vg_refuse(errors, "every weight is 0, which leaves nothing to pursue; raise `base-weight`");
}

static bool choose_brief(vg_evolver *self, vg_grid size, vg_errors *errors) {
    vg_brief *brief = &self->plan.brief;
    self->palette.width = size.width;
    self->palette.height = size.height;
    *brief = vg_default_brief(&self->palette);
    brief->least_ticks =
        self->options.least_ticks == VG_AUTO ? brief->least_ticks : self->options.least_ticks;
    brief->most_ticks = vg_min(vg_max(brief->most_ticks, 2 * brief->least_ticks), VG_MAX_TICKS);
    return vg_adjust_brief(brief, &self->options.judge, errors);
}

static bool prepare_domain(vg_evolver *self, vg_grid size, vg_errors *errors) {
    const vg_evolution_plan *plan = &self->plan;
    vg_domain *domain = &self->domain;
    domain->model = self->style.example_count > 0 ? self->style.examples : NULL;
    domain->mechanics = vg_set_union(plan->brief.show, plan->brief.need);
    /* Only a search that pursues the look of the examples may draw on them. */
    domain->sources = self->style.examples;
    domain->source_count =
        plan->method == VG_FI2POP && plan->weights.visual > 0 ? self->style.example_count : 0;
    bool is_upward = self->options.route ? strcmp(self->options.route, "up") == 0 : size.height > size.width;
    return vg_domain_prepare(domain, size.width, size.height, is_upward) || vg_out_of_memory(errors);
}

static bool start(void *generator, vg_driver *driver) {
    vg_evolver *self = generator;
    const vg_evolve_options *options = &self->options;
    vg_evolution_plan *plan = &self->plan;
    vg_errors *errors = driver->errors;
    if (!check_options(options, errors) || !load_tiles_and_style(self, errors))
        return false;
    *plan = (vg_evolution_plan){
        .method = find_method(options->method),
        .count = options->count ? options->count
                                : (int)vg_driver_kept(driver, "count", 1, MAX_COUNT, DEFAULT_COUNT),
        .seed = (uint64_t)driver->options.seed,
        .domain = &self->domain,
        .style = self->profile ? &self->style : NULL,
        .weights = options->weights,
        .population = options->population,
        .tournament = options->tournament,
        .crossover = options->crossover,
        .motif_share = options->motif_share,
        .generations = options->generations ? options->generations : DEFAULT_GENERATIONS,
        .stall = options->stall,
        .threshold = options->threshold};
    vg_grid size = choose_size(self);
    if (!choose_weights(self, errors) || (self->tiles.game && !choose_brief(self, size, errors)) ||
        !prepare_domain(self, size, errors) ||
        (options->require && !vg_parse_requirements(plan, options->require, options->tolerance, errors)))
        return false;
    plan->effort = options->generations ? INFINITY : DEFAULT_EFFORT * (1.0 + vg_set_count(plan->brief.need));
    vg_evolution_settings(plan, &driver->settings);
    driver->plan.adjustable = "count";
    driver->plan.legend = self->tiles.corpus.legend.text;
    return vg_driver_add_judges(driver, &plan->brief) && vg_evolution_new(&self->evolution, plan, errors);
}

/* ---- Running ---- */

static bool load(void *generator, vg_driver *driver) {
    return vg_evolution_load(&((vg_evolver *)generator)->evolution, driver->writer, driver->errors);
}

static bool is_over(const void *generator) {
    return vg_evolution_is_over(&((const vg_evolver *)generator)->evolution);
}

static bool step(void *generator, vg_driver *driver) {
    vg_evolution *run = &((vg_evolver *)generator)->evolution;
    const vg_evolution_plan *plan = run->plan;
    const vg_search_history *history = &run->search.history;
    double share = fmax(history->generations / (double)plan->generations,
                        (double)history->work_done.simulated / plan->effort);
    vg_driver_progress(driver, (run->count + fmin(share, 1)) / plan->count, "%d of %d levels", run->count,
                       plan->count);
    return vg_evolution_step(run, &driver->judges, driver->errors);
}

static bool save(void *generator, vg_driver *driver) {
    return vg_evolution_save(&((vg_evolver *)generator)->evolution, driver->writer, driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    return vg_evolution_write(&((vg_evolver *)generator)->evolution, driver->writer, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_evolution *run = &((const vg_evolver *)generator)->evolution;
    if (!driver->is_complete)
        return vg_fail(driver->errors, "stopped at %d of %d levels; the same command with `resume` continues",
                       run->count, run->plan->count);
    if (run->count >= run->plan->count)
        return true;
    vg_buffer why = {0};
    vg_buffer_printf(&why, "made %d of %d levels. ", run->count, run->plan->count);
    vg_evolution_explain(run, &why);
    return vg_fail_with(driver->errors, &why);
}

static void free_evolver(void *generator) {
    vg_evolver *self = generator;
    vg_evolution_free(&self->evolution);
    vg_domain_free(&self->domain);
    vg_style_free(&self->style);
    vg_profile_free(self->profile);
    vg_palette_free(&self->palette);
    vg_examples_free(&self->tiles);
}

const vg_generator vg_evolve_generator = {
    .command = "evolve",
    .start = start,
    .load = load,
    .is_over = is_over,
    .step = step,
    .save = save,
    .write = write_results,
    .check = check,
    .free = free_evolver,
};
