/* From the options and the examples to a problem. What is not given is chosen to suit the examples. */
#include "generators/sat/solve.h"

#include "base/numbers.h"
#include "generators/corpus/rows.h"
#include "generators/sat/cnf.h"
#include "vgdl/grid_measures.h"

#include <string.h>

enum {
    SEGMENT_LENGTH = 20,
    OPENING = 8 /* ticks */
};

vg_sat_options vg_default_sat_options(void) {
    return (vg_sat_options){.judge = vg_default_judge_options(),
                            .pattern = "block2",
                            .free_cell = "*",
                            .timeout = VG_AUTO,
                            .axes = "density,difficulty",
                            .per_cell = 10};
}

static bool check_options(const vg_sat_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"size", options->size[0], 1, VG_MAX_SIDE, .is_optional = !options->size[1]},
        {"size", options->size[1], 1, VG_MAX_SIDE, .is_optional = !options->size[0]},
        {"window", options->window[0], 1, VG_MAX_SIDE, .is_optional = !options->window[1]},
        {"window", options->window[1], 1, VG_MAX_SIDE, .is_optional = !options->window[0]},
        {"stride", options->stride, 1, VG_MAX_SIDE, .is_optional = true},
        {"timeout", options->timeout, 0, VG_MAX_TIMEOUT, .is_optional = true},
        {"plays", options->plays, 1, VG_MAX_PLAYS, .is_optional = true},
        {"count", options->count, 1, VG_MAX_SAT_LEVELS, .is_optional = true},
        {"bins", options->bins[0], 1, VG_MAX_CELLS, .is_optional = true},
        {"bins", options->bins[1], 1, VG_MAX_CELLS, .is_optional = true},
        {"per-cell", options->per_cell, 1, VG_MAX_SAT_LEVELS},
        {"baseline", options->baseline, 1, VG_MAX_SAT_LEVELS, .is_optional = true},
    };
    if (options->whole && (options->window[0] || options->stride))
        return vg_refuse(errors, "`whole` learns without windows, so leave out `window` and `stride`");
    return vg_check_limits(limits, VG_LENGTH(limits), errors);
}

static bool refuse_game_options(const vg_sat_options *options, vg_errors *errors) {
    const char *name = vg_given_judge_option(&options->judge);
    name = name ? name : options->triggers ? "triggers" : options->plays ? "plays" : NULL;
    return !name || vg_refuse(errors, "%s needs `game`: levels with a legend are not played",
                              vg_spell_option(errors, name));
}

/* ---- Sizes ---- */

/* The width of the narrowest example and the height of the lowest. */
static vg_grid least_size(const vg_corpus *corpus) {
    vg_grid size = {VG_MAX_SIDE, VG_MAX_SIDE};
    VG_EACH(const vg_example, example, corpus->examples, corpus->count)
        size = (vg_grid){vg_min(size.width, example->grid.width), vg_min(size.height, example->grid.height)};
    return size;
}

static int examples_holding(const vg_corpus *corpus, int width, int height) {
    int count = 0;
    VG_EACH(const vg_example, example, corpus->examples, corpus->count)
        count += example->grid.width >= width && example->grid.height >= height;
    return count;
}

static bool are_towers(const vg_corpus *corpus) {
    vg_grid least = least_size(corpus);
    return least.height > 2 * least.width;
}

/* Any stretch of a side view is a level in its own right, unless it needs a start tile. */
static bool come_in_segments(const vg_corpus *corpus) {
    int with_start = 0;
    for (int i = 0; i < corpus->count; i++)
        with_start += vg_grid_count(&corpus->examples[i].grid, corpus->legend.starts) > 0;
    return corpus->legend.has_gravity && with_start < corpus->count;
}

static vg_grid usual_size(const vg_sat *self) {
    const vg_corpus *corpus = &self->examples.corpus;
    vg_grid size = least_size(corpus);
    if (self->options.window[0])
        return (vg_grid){self->options.window[0], self->options.window[1]};
    if (!come_in_segments(corpus))
        return corpus->examples[corpus->count / 2].grid;
    return are_towers(corpus) ? (vg_grid){size.width, vg_min(size.height, SEGMENT_LENGTH)}
                              : (vg_grid){vg_min(size.width, SEGMENT_LENGTH), size.height};
}

static bool read_partial(vg_sat *self, vg_errors *errors) {
    const vg_legend *legend = &self->examples.corpus.legend;
    VG_EACH_MEMBER(tile, &legend->known)
        if (strcmp(legend->tiles[tile].glyph, self->options.free_cell) == 0)
            return vg_refuse(
                errors,
                "'%s' is a tile of %s, so it cannot mark a free cell; choose another with `free-cell`",
                self->options.free_cell, legend->path);
    vg_rows_format format = {legend, .wildcards = {self->options.free_cell}};
    return vg_read_partial(&self->problem.partial, &format, self->options.partial, self->options.size,
                           errors);
}

static bool check_fit(const vg_template *template, const char *what, int width, int height,
                      vg_errors *errors) {
    return (width >= template->side && height >= template->side) ||
           vg_refuse(errors, "%s of %dx%d is too small for the %s template, which needs %dx%d", what, width,
                     height, template->name, template->side, template->side);
}

static bool choose_size(vg_sat *self, const vg_template *template, vg_errors *errors) {
    vg_problem *problem = &self->problem;
    if (self->options.partial && !read_partial(self, errors))
        return false;
    vg_grid size = self->options.partial   ? problem->partial
                   : self->options.size[0] ? (vg_grid){self->options.size[0], self->options.size[1]}
                                           : usual_size(self);
    problem->width = size.width;
    problem->height = size.height;
    return check_fit(template, "a level", size.width, size.height, errors);
}

static bool cut_windows(vg_sat *self, const vg_template *template, vg_errors *errors) {
    vg_corpus *corpus = &self->examples.corpus;
    int *window = self->options.window;
    if (examples_holding(corpus, template->side, template->side) == 0)
        return check_fit(template, vg_arena_format(&self->arena, "the example %s", corpus->examples->path),
                         corpus->examples->grid.width, corpus->examples->grid.height, errors);
    if (!window[0] && !self->options.whole && (come_in_segments(corpus) || self->options.stride)) {
        vg_grid size = {self->problem.width, self->problem.height}, least = least_size(corpus);
        bool most_hold_it = 2 * examples_holding(corpus, size.width, size.height) >= corpus->count;
        window[0] = most_hold_it ? size.width : vg_min(size.width, least.width);
        window[1] = most_hold_it ? size.height : vg_min(size.height, least.height);
    }
    self->options.stride = vg_max(self->options.stride, 1);
    return !window[0] || (check_fit(template, "a window", window[0], window[1], errors) &&
                          vg_corpus_cut(corpus, window[0], window[1], self->options.stride, errors));
}

/* ---- Paths and plays ---- */

/* In a game it is the judge who guarantees a way through, so a path that was not asked for is soft. */
static bool choose_path(vg_sat *self, vg_errors *errors) {
    const vg_corpus *corpus = &self->examples.corpus;
    const char *usual = !corpus->legend.has_gravity ? "maze" : are_towers(corpus) ? "upward" : "platform";
    bool is_given = self->options.reach;
    const char *name = self->options.reach = is_given ? self->options.reach : usual;
    if (strcmp(name, "none") == 0)
        return true;
    vg_reach reach = vg_reach_of(&corpus->legend, strcmp(name, "maze") == 0 ? VG_MAZE : VG_PLATFORM);
    reach.is_upward = strcmp(name, "upward") == 0;
    if (reach.movement == VG_PLATFORM && !reach.is_upward && strcmp(name, "platform") != 0)
        return vg_refuse(errors, "`reach` is platform, upward, maze or none, not '%s'", name);
    vg_problem_set_path(&self->problem, reach, is_given || !self->examples.game);
    if (self->examples.game)
        self->problem.soft_reach.margin = 1;
    return true;
}

/* Budgets are the default ones for a level of this size. A new level is held to less: the examples' own
 * style decides how long a win takes, and how soon a danger comes. */
static bool choose_brief(vg_sat *self, vg_errors *errors) {
    vg_brief *brief = &self->problem.brief;
    VG_SCOPED(vg_palette) palette = {0};
    if (!vg_palette_new(&palette, self->examples.game, errors))
        return false;
    palette.width = self->problem.width;
    palette.height = self->problem.height;
    *brief = vg_default_brief(&palette);
    brief->least_ticks = self->options.partial ? 0 : brief->least_ticks / 2;
    brief->opening = OPENING;
    return vg_adjust_brief(brief, &self->options.judge, errors);
}

/* ---- The whole ---- */

bool vg_sat_prepare(vg_sat *self, vg_errors *errors) {
    vg_sat_options *options = &self->options;
    self->problem = (vg_problem){&self->examples.corpus, &self->patterns, &self->clauses};
    if (options->judge.mechanics)
        options->examples.mechanics = options->judge.mechanics;
    const vg_template *template = vg_template_find(options->pattern, errors);
    if (!template || !check_options(options, errors) ||
        !vg_examples_load(&self->examples, &options->examples, errors) ||
        !choose_size(self, template, errors) || !choose_path(self, errors) ||
        !cut_windows(self, template, errors) ||
        !(self->examples.game ? choose_brief(self, errors) : refuse_game_options(options, errors)) ||
        !vg_cnf_is_available(errors))
        return false;
    return (vg_patterns_learn(&self->patterns, template, self->problem.corpus) &&
            vg_pattern_clauses_compile(&self->clauses, &self->patterns)) ||
           vg_out_of_memory(errors);
}
