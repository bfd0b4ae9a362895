/* From the options and the examples to a problem. What is not given is chosen to suit the examples. */
#include "cli/sat/request.h"

#include "base/numbers.h"
#include "generators/corpus/rows.h"
#include "generators/elites/illumination.h"
#include "generators/sat/cnf.h"
#include "vgdl/grid_measures.h"

#include <string.h>

enum {
    SEGMENT_LENGTH = 20,
    OPENING = 8 /* ticks */
};

static bool check_options(cli_call *call, const cli_sat_request *asked) {
    if (asked->whole && (asked->window[0] || cli_given(call, "stride")))
        return vg_refuse(call->errors, "--whole learns without windows, so leave out --window and --stride");
    return cli_check_folder_options(call, &asked->folder);
}

static bool check_options_need_no_game(cli_call *call) {
    static const char *const options[] = {"show",       "need",        "avoid",         "agents",
                                          "all-agents", "budget",      "search-budget", "need-budget",
                                          "opening",    "fresh-seeds", "triggers",      "plays"};
    for (int i = 0; i < VG_LENGTH(options); i++)
        if (cli_given(call, options[i]))
            return vg_refuse(call->errors, "--%s needs --game: levels with a legend are not played",
                             options[i]);
    return true;
}

/* ---- Sizes ---- */

/* The width of the narrowest example and the height of the lowest. */
static vg_grid least_size(const vg_corpus *corpus) {
    vg_grid size = {VG_MAX_SIDE, VG_MAX_SIDE};
    for (const vg_example *example = corpus->examples; example < corpus->examples + corpus->count; example++)
        size = (vg_grid){vg_min(size.width, example->grid.width), vg_min(size.height, example->grid.height)};
    return size;
}

static int examples_holding(const vg_corpus *corpus, int width, int height) {
    int count = 0;
    for (const vg_example *example = corpus->examples; example < corpus->examples + corpus->count; example++)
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

static vg_grid usual_size(const cli_sat_request *asked) {
    const vg_corpus *corpus = &asked->examples.corpus;
    vg_grid size = least_size(corpus);
    if (asked->window[0])
        return (vg_grid){asked->window[0], asked->window[1]};
    if (!come_in_segments(corpus))
        return corpus->examples[corpus->count / 2].grid;
    return are_towers(corpus) ? (vg_grid){size.width, vg_min(size.height, SEGMENT_LENGTH)}
                              : (vg_grid){vg_min(size.width, SEGMENT_LENGTH), size.height};
}

static bool read_partial(cli_call *call, cli_sat_request *asked) {
    const vg_legend *legend = &asked->examples.corpus.legend;
    vg_grid *partial = &asked->problem.partial;
    VG_EACH_MEMBER(tile, &legend->known)
        if (strcmp(legend->tiles[tile].glyph, asked->free_cell) == 0)
            return vg_refuse(
                call->errors,
                "'%s' is a tile of %s, so it cannot mark a free cell; choose another with --free-cell",
                asked->free_cell, legend->path);
    if (!vg_rows_read(partial, &(vg_rows_format){legend, .wildcard = asked->free_cell}, asked->partial,
                      call->errors))
        return false;
    return !asked->size[0] || (asked->size[0] == partial->width && asked->size[1] == partial->height) ||
           vg_report(call->errors, VG_BAD_INPUT, (vg_place){.file = asked->partial, .line = 1},
                     "this partial level is %dx%d and --size is %dx%d; make them equal, or leave out --size",
                     partial->width, partial->height, asked->size[0], asked->size[1]);
}

static bool check_fit(cli_call *call, const vg_template *template, const char *what, int width, int height) {
    return (width >= template->side && height >= template->side) ||
           vg_refuse(call->errors, "%s of %dx%d is too small for the %s template, which needs %dx%d", what,
                     width, height, template->name, template->side, template->side);
}

static bool choose_size(cli_call *call, cli_sat_request *asked, const vg_template *template) {
    vg_problem *problem = &asked->problem;
    if (asked->partial && !read_partial(call, asked))
        return false;
    vg_grid size = asked->partial   ? problem->partial
                   : asked->size[0] ? (vg_grid){asked->size[0], asked->size[1]}
                                    : usual_size(asked);
    problem->width = size.width;
    problem->height = size.height;
    return check_fit(call, template, "a level", size.width, size.height);
}

static bool cut_windows(cli_call *call, cli_sat_request *asked, const vg_template *template) {
    vg_corpus *corpus = &asked->examples.corpus;
    int *window = asked->window;
    if (examples_holding(corpus, template->side, template->side) == 0)
        return check_fit(call, template, cli_text(call, "the example %s", corpus->examples->path),
                         corpus->examples->grid.width, corpus->examples->grid.height);
    if (!window[0] && !asked->whole && (come_in_segments(corpus) || cli_given(call, "stride"))) {
        vg_grid size = {asked->problem.width, asked->problem.height}, least = least_size(corpus);
        bool most_hold_it = 2 * examples_holding(corpus, size.width, size.height) >= corpus->count;
        window[0] = most_hold_it ? size.width : vg_min(size.width, least.width);
        window[1] = most_hold_it ? size.height : vg_min(size.height, least.height);
    }
    return !window[0] || (check_fit(call, template, "a window", window[0], window[1]) &&
                          vg_corpus_cut(corpus, window[0], window[1], asked->stride, call->errors));
}

/* ---- Paths and plays ---- */

/* In a game it is the judge who guarantees a way through, so a path that was not asked for is only a wish. */
static bool choose_path(cli_call *call, cli_sat_request *asked) {
    const vg_corpus *corpus = &asked->examples.corpus;
    const char *usual = !corpus->legend.has_gravity ? "maze" : are_towers(corpus) ? "upward" : "platform";
    const char *name = asked->reach_name = asked->reach ? asked->reach : usual;
    if (strcmp(name, "none") == 0)
        return true;
    vg_reach reach = vg_reach_of(&corpus->legend, strcmp(name, "maze") == 0 ? VG_MAZE : VG_PLATFORM);
    reach.is_upward = strcmp(name, "upward") == 0;
    if (reach.movement == VG_PLATFORM && !reach.is_upward && strcmp(name, "platform") != 0)
        return vg_refuse(call->errors, "--reach is platform, upward, maze or none, not '%s'", name);
    vg_problem_set_path(&asked->problem, reach, asked->reach || !asked->examples.game);
    if (asked->examples.game)
        asked->problem.soft_reach.margin = 1;
    return true;
}

/* Budgets are those of `illuminate` for a level of this size. A new level is held to less: the examples' own
 * style decides how long a win takes, and how soon a danger comes. */
static bool choose_brief(cli_call *call, cli_sat_request *asked) {
    vg_brief *brief = &asked->problem.brief;
    vg_palette palette;
    bool done = vg_palette_new(&palette, asked->examples.game, call->errors);
    if (done) {
        palette.width = asked->problem.width;
        palette.height = asked->problem.height;
        *brief = vg_default_illumination(&palette).brief;
        brief->least_ticks = asked->partial ? 0 : brief->least_ticks / 2;
        brief->opening = OPENING;
    }
    vg_palette_free(&palette);
    return done && cli_adjust_brief(call, &asked->judge, brief);
}

/* ---- The whole ---- */

bool cli_sat_prepare(cli_call *call, cli_sat_request *asked) {
    vg_problem *problem = &asked->problem;
    *problem = (vg_problem){&asked->examples.corpus, &asked->patterns, &asked->clauses};
    const vg_template *template = vg_template_find(asked->pattern, call->errors);
    if (!template || !check_options(call, asked) ||
        !vg_examples_load(&asked->examples, cli_example_options(call, &asked->named, asked->judge.mechanics),
                          call->errors) ||
        !choose_size(call, asked, template) || !choose_path(call, asked) ||
        !cut_windows(call, asked, template) ||
        !(asked->examples.game ? choose_brief(call, asked) : check_options_need_no_game(call)) ||
        !vg_cnf_is_available(call->errors))
        return false;
    if (!vg_patterns_learn(&asked->patterns, template, problem->corpus) ||
        !vg_pattern_clauses_compile(&asked->clauses, &asked->patterns))
        return vg_out_of_memory(call->errors);
    return vg_judge_pool_new(&asked->judges, problem->brief.game ? problem->brief.agents : VG_SOLVER,
                             call->threads, call->errors);
}

void cli_sat_free(cli_sat_request *asked) {
    vg_judge_pool_free(&asked->judges);
    vg_range_free(&asked->range);
    vg_grid_free(&asked->problem.partial);
    vg_pattern_clauses_free(&asked->clauses);
    vg_patterns_free(&asked->patterns);
    vg_examples_free(&asked->examples);
}
