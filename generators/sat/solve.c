#include "generators/sat/solve.h"

#include "generators/sat/formula.h"

enum {
    DEFAULT_COUNT = 10,
    DEFAULT_TIMEOUT = 60,
    DEFAULT_PLAYS = 300
};

/* ---- Starting ---- */

static bool check_cells(const vg_expressive_range *range, int per_cell, vg_errors *errors) {
    int64_t cells = vg_range_cell_count(range);
    return (cells <= VG_MAX_RANGE_CELLS && cells * per_cell <= VG_MAX_SAT_LEVELS) ||
           vg_refuse(
               errors,
               "%d by %d cells of %d levels pass the limit of %d cells and %d levels; give wider `bins`, "
               "narrower ranges or a smaller `per-cell`",
               range->axes[0].bin_count, range->axes[1].bin_count, per_cell, VG_MAX_RANGE_CELLS,
               VG_MAX_SAT_LEVELS);
}

static bool check_formula_size(const vg_targets *targets, vg_errors *errors) {
    vg_problem largest = vg_targets_problem(targets, targets->count - 1);
    double clauses = vg_formula_size(&largest);
    return clauses <= VG_MAX_CLAUSES ||
           vg_refuse(errors,
                     "a level of %dx%d with these patterns and counts takes %.0f million clauses, and the "
                     "limit is %d million; ask for a smaller size, a looser `pattern` or fewer counts",
                     largest.width, largest.height, clauses / 1e6 + 0.5, VG_MAX_CLAUSES / 1000000);
}

static void add_settings(vg_buffer *out, const vg_sat_options *options, const vg_targets_plan *plan) {
    vg_json_problem(out, plan->problem);
    vg_json_string(out, "reach", options->reach);
    vg_json_integer(out, "window_width", options->window[0]);
    vg_json_integer(out, "window_height", options->window[1]);
    vg_json_integer(out, "stride", options->stride);
    vg_json_bool(out, "aims_at_cells", plan->aims_at_cells);
    vg_json_integer(out, "count", plan->quota);
    VG_JSON_LIST(out, "axes")
        VG_EACH(const vg_axis, axis, plan->range->axes, VG_AXES)
            VG_JSON_OBJECT(out, NULL) {
                vg_json_string(out, "name", axis->count.name);
                vg_json_integer(out, "bin", axis->bin);
                vg_json_range(out, "range", axis->count.range);
            }
    vg_json_real(out, "timeout", plan->limits.seconds);
    vg_json_integer(out, "plays", plan->limits.plays);
}

static vg_attempt_limits choose_limits(const vg_sat_options *options, const vg_driver *driver) {
    vg_attempt_limits limits = {options->timeout, options->plays, driver->options.stop};
    if (options->timeout == VG_AUTO)
        limits.seconds = vg_driver_kept(driver, "timeout", 0, VG_MAX_TIMEOUT, DEFAULT_TIMEOUT);
    if (!options->plays)
        limits.plays = (int)vg_driver_kept(driver, "plays", 1, VG_MAX_PLAYS, DEFAULT_PLAYS);
    return limits;
}

/* The problem and the axes are ready. */
static bool start_targets(vg_sat *self, vg_driver *driver, bool aims_at_cells, int quota) {
    vg_errors *errors = driver->errors;
    const vg_targets_plan plan = {.problem = &self->problem,
                                  .range = &self->range,
                                  .aims_at_cells = aims_at_cells,
                                  .quota = quota,
                                  .limits = choose_limits(&self->options, driver),
                                  .seed = (uint64_t)driver->options.seed};
    if (!vg_driver_add_judges(driver, &self->problem.brief) ||
        !vg_sat_add_limits(self, aims_at_cells, driver->judges.workers->judge, errors) ||
        !vg_range_measure(&self->range, &self->problem, &driver->judges, plan.seed, errors) ||
        (aims_at_cells && !check_cells(&self->range, quota, errors)) ||
        !vg_targets_start(&self->targets, &plan, errors) || !check_formula_size(&self->targets, errors))
        return false;
    add_settings(&driver->settings, &self->options, &plan);
    driver->plan.adjustable = "timeout plays";
    driver->plan.legend = self->examples.corpus.legend.text;
    return true;
}

static bool start_solving(void *generator, vg_driver *driver) {
    vg_sat *self = generator;
    int count = self->options.count
                    ? self->options.count
                    : (int)vg_driver_kept(driver, "count", 1, VG_MAX_SAT_LEVELS, DEFAULT_COUNT);
    return vg_sat_prepare(self, driver->errors) &&
           vg_sat_choose_axes(self, "density,difficulty", (int[VG_AXES]){0}, driver->errors) &&
           start_targets(self, driver, false, count);
}

static bool start_exploring(void *generator, vg_driver *driver) {
    vg_sat *self = generator;
    const vg_sat_options *options = &self->options;
    return vg_sat_prepare(self, driver->errors) &&
           vg_sat_choose_axes(self, options->axes, options->bins, driver->errors) &&
           start_targets(self, driver, !options->baseline,
                         options->baseline ? options->baseline : options->per_cell);
}

/* ---- Running ---- */

static bool load(void *generator, vg_driver *driver) {
    vg_sat *self = generator;
    return vg_visit_checkpoint_open(&self->checkpoint, &self->targets, driver->writer, driver->errors);
}

static bool is_over(const void *generator) {
    return vg_targets_is_over(&((const vg_sat *)generator)->targets);
}

static bool step(void *generator, vg_driver *driver) {
    vg_sat *self = generator;
    return vg_targets_run_wave(&self->targets, &self->checkpoint, driver);
}

static bool save(void *generator, vg_driver *driver) {
    return vg_visit_checkpoint_save(&((vg_sat *)generator)->checkpoint, driver->errors);
}

static bool write_results(void *generator, vg_driver *driver) {
    vg_sat *self = generator;
    return vg_targets_write(&self->targets, driver->writer, &self->totals, driver->errors);
}

/* A run with one target must fill it. One that aims at cells fails only if it made nothing. */
static bool check(const void *generator, vg_driver *driver) {
    const vg_targets *targets = &((const vg_sat *)generator)->targets;
    int made = targets->level_count, blocked = 0;
    while (blocked < targets->count && !targets->items[blocked].is_blocked)
        blocked++;
    if (blocked == targets->count || (targets->plan.aims_at_cells && made > 0))
        return driver->is_complete ||
               vg_fail(driver->errors, "stopped after %d levels; the same command with `resume` continues",
                       made);
    vg_buffer why = {0};
    if (targets->plan.aims_at_cells)
        vg_buffer_text(&why, "no level was made. The first cell that lacks some is ");
    else if (made > 0)
        vg_buffer_printf(&why, "made only %d of %d levels; then ", made, targets->plan.quota);
    vg_target_explain(targets, blocked, &why);
    return vg_fail_with(driver->errors, &why);
}

static void free_sat(void *generator) {
    vg_sat *self = generator;
    vg_visit_checkpoint_close(&self->checkpoint);
    vg_targets_free(&self->targets);
    vg_range_free(&self->range);
    vg_grid_free(&self->problem.partial);
    vg_pattern_clauses_free(&self->clauses);
    vg_patterns_free(&self->patterns);
    vg_examples_free(&self->examples);
    vg_arena_free(&self->arena);
}

#define SHARED_STEPS                                                                                         \
    .load = load, .is_over = is_over, .step = step, .save = save, .write = write_results, .check = check,    \
    .free = free_sat

const vg_generator vg_solve_generator = {.command = "solve", .start = start_solving, SHARED_STEPS};
const vg_generator vg_explore_generator = {.command = "explore", .start = start_exploring, SHARED_STEPS};
