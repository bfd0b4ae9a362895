/* vgdlab evolve: playable levels in the style of a profile. */
#include "generators/evolve/evolve.h"

#include "base/clock.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/examples.h"
#include "cli/generating.h"
#include "cli/progress.h"
#include "generators/elites/illumination.h"

#include <math.h>
#include <string.h>

enum {
    MAX_AREA = 40 * 1000,
    SCROLL_LENGTH = 60 /* the most that a side of an example passes on to the default size */
};

typedef struct request {
    vg_example_options named;
    vg_examples tiles;
    cli_folder_options folder;
    cli_judge_options judge;
    const char *style, *method, *route, *require, *base_terms;
    int size[2], least_ticks;
    double style_weight, tolerance;
    vg_evolution_plan plan;
} request;

/* What the plan points to. */
typedef struct materials {
    vg_palette palette;
    vg_tileset tileset;
    vg_profile *profile;
    vg_style style;
    vg_domain domain;
} materials;

/* ---- The command line ---- */

static bool read_method(cli_call *call, request *asked) {
    for (int method = 0; method < VG_EVOLUTION_METHODS; method++)
        if (strcmp(asked->method, vg_evolution_method_names[method]) == 0) {
            asked->plan.method = (vg_evolution_method)method;
            return true;
        }
    return vg_refuse(call->errors, "--method is 'fi2pop', 'constructive' or 'random', not '%s'",
                     asked->method);
}

static bool read_base_terms(cli_call *call, request *asked) {
    const char *rest = asked->base_terms;
    for (int term = 0; rest && term < VG_TERMS; term++) {
        double *weight = &asked->plan.weights.terms[term];
        int size = (int)strcspn(rest, ",");
        if (!vg_parse_real(cli_text(call, "%.*s", size, rest), weight) || *weight < 0 || *weight > 1000 ||
            (rest[size] == ',') != (term < VG_TERMS - 1))
            return vg_refuse(call->errors,
                             "--base-terms takes four weights from 0 to 1000, such as 2,1,1,0, not '%s'",
                             asked->base_terms);
        rest += size + 1;
    }
    return true;
}

static bool check_legend_options(cli_call *call, const request *asked) {
    static const char *const FOR_GAMES[] = {
        "show",        "need",    "avoid",       "agents", "all-agents", "budget",     "search-budget",
        "need-budget", "opening", "fresh-seeds", "floor",  "border",     "least-ticks"};
    for (int i = 0; asked->named.legend && i < VG_LENGTH(FOR_GAMES); i++)
        if (cli_given(call, FOR_GAMES[i]))
            return vg_refuse(call->errors, "--%s needs --game: levels with a legend are not played",
                             FOR_GAMES[i]);
    return true;
}

static bool parse(cli_call *call, request *asked) {
    vg_evolution_plan *plan = &asked->plan;
    const cli_option options[] = {
        CLI_EXAMPLE_OPTIONS(asked->named),
        {"style", "PROFILE", "A file from 'vgdlab style', or a bundled name", .text = &asked->style},
        {"size", "WxH", "Of a level, with its border (default: like the examples)", .size = asked->size,
         .least = 5, .most = 1000},
        {"count", "N", "Levels to make, each by a search of its own (default 4)", .integer = &plan->count,
         .least = 1, .most = 10000, .is_kept = true},
        CLI_FOLDER_OPTIONS(asked->folder),
        {"method", "NAME", "'fi2pop', or a baseline: 'constructive' or 'random'", .text = &asked->method},
        {"route", "WAY", "'across' or 'up' (default: along the longer side)", .text = &asked->route},
        {"require", "M,...", "Hard constraints, such as loops,symmetry>=0.3,room_count=3 or all",
         .list = &asked->require},
        {"tolerance", "X", "How far a required measure may be from its target (default 0.05)",
         .real = &asked->tolerance, .least = 0, .most = 1},
        {"style-weight", "X", "Multiplies the three below; 0 only measures style (default 1)",
         .real = &asked->style_weight, .least = 0, .most = 1000},
        {"structural-weight", "X", "Of structural adherence (default 4)", .real = &plan->weights.structural,
         .least = 0, .most = 1000},
        {"visual-weight", "X", "Of visual adherence (default 4)", .real = &plan->weights.visual, .least = 0,
         .most = 1000},
        {"play-weight", "X", "Of adherence to the profile's play style (default 4)",
         .real = &plan->weights.play, .least = 0, .most = 1000},
        {"base-weight", "X", "Of base fitness (default 1)", .real = &plan->weights.base, .least = 0,
         .most = 1000},
        {"base-terms", "R,C,D,B", "Within that, of reachability, complexity, density and balance",
         .text = &asked->base_terms},
        {"generations", "N", "Stop a search after so many (default: up to 400)",
         .integer = &plan->generations, .least = 1, .most = 1e7},
        {"stall", "N", "Or after so many without gain (default 100)", .integer = &plan->stall, .least = 1,
         .most = 1e7},
        {"threshold", "X", "Or at this fitness (default 1)", .real = &plan->threshold, .least = 0, .most = 1},
        {"population", "N", "Of each kind, and the children in a generation (default 40)",
         .integer = &plan->population, .least = 2, .most = 1000},
        {"tournament", "N", "Levels that compete to be a parent (default 3)", .integer = &plan->tournament,
         .least = 1, .most = 1000},
        {"crossover", "X", "The share of children with two parents (default 0.3)", .real = &plan->crossover,
         .least = 0, .most = 1},
        {"motif-share", "X", "Of mutations that work on motifs, not single tiles (default 0.8)",
         .real = &plan->motif_share, .least = 0, .most = 1},
        CLI_JUDGE_OPTIONS(asked->judge),
        {"least-ticks", "TICKS", "How long a win must take (default: suits the size)",
         .integer = &asked->least_ticks, .least = 0, .most = VG_MAX_TICKS},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (asked->size[0] * asked->size[1] > MAX_AREA)
        return vg_refuse(call->errors, "--size %dx%d is too large: a level can have at most %d cells",
                         asked->size[0], asked->size[1], MAX_AREA);
    if (asked->route && strcmp(asked->route, "across") != 0 && strcmp(asked->route, "up") != 0)
        return vg_refuse(call->errors, "--route is 'across' or 'up', not '%s'", asked->route);
    return read_method(call, asked) && read_base_terms(call, asked) && check_legend_options(call, asked) &&
           cli_check_folder_options(call, &asked->folder);
}

/* ---- The plan ---- */

static void choose_size(request *asked, const materials *own) {
    const vg_grid *model = own->style.example_count > 0       ? own->style.examples
                           : own->palette.example_count > 0   ? own->palette.examples
                           : own->tileset.legend->has_gravity ? &(vg_grid){SCROLL_LENGTH, 14}
                                                              : &(vg_grid){13, 9};
    if (!asked->size[0]) {
        asked->size[0] = (int)fmax(fmin(model->width, SCROLL_LENGTH), 5);
        asked->size[1] = (int)fmax(fmin(model->height, SCROLL_LENGTH), 5);
    }
}

static bool choose_weights(cli_call *call, request *asked, const materials *own) {
    struct vg_weights *weights = &asked->plan.weights;
    weights->structural *= own->profile ? asked->style_weight : 0;
    weights->visual *= own->profile ? asked->style_weight : 0;
    weights->play *= vg_set_is_empty(own->style.mechanics) ? 0 : asked->style_weight;
    return weights->base + weights->structural + weights->visual + weights->play > 0 ||
           vg_refuse(call->errors, "every weight is 0, which leaves nothing to pursue; raise --base-weight");
}

/* Times and budgets follow from the level's size as they do for `illuminate`. */
static bool choose_brief(cli_call *call, request *asked, vg_palette *palette) {
    vg_brief *brief = &asked->plan.brief;
    palette->width = asked->size[0];
    palette->height = asked->size[1];
    *brief = vg_default_illumination(palette).brief;
    brief->least_ticks = cli_given(call, "least-ticks") ? asked->least_ticks : brief->least_ticks;
    brief->most_ticks = (int)fmin(fmax(brief->most_ticks, 2 * brief->least_ticks), VG_MAX_TICKS);
    return cli_adjust_brief(call, &asked->judge, brief);
}

static bool load_tiles(cli_call *call, request *asked, materials *own) {
    vg_legend *legend = &asked->tiles.corpus.legend;
    if (!vg_examples_load_legend(
            &asked->tiles, cli_example_options(call, &asked->named, asked->judge.mechanics), call->errors))
        return false;
    const vg_game *game = asked->tiles.game;
    if (game && !(vg_palette_new(&own->palette, game, call->errors) &&
                  cli_adjust_palette(call, &asked->judge, &own->palette)))
        return false;
    legend->empty = game ? own->palette.floor : legend->empty;
    own->tileset = vg_tileset_of(legend, game ? &own->palette : NULL);
    own->domain = (vg_domain){&own->tileset, game ? &own->palette : NULL};
    return true;
}

static bool make_plan(cli_call *call, request *asked, materials *own) {
    vg_evolution_plan *plan = &asked->plan;
    if (!load_tiles(call, asked, own))
        return false;
    if (asked->style && !((own->profile = vg_profile_load(asked->style, call->errors)) &&
                          vg_style_new(&own->style, own->profile, &own->tileset, call->errors)))
        return false;
    choose_size(asked, own);
    if (!choose_weights(call, asked, own) || (asked->tiles.game && !choose_brief(call, asked, &own->palette)))
        return false;
    plan->seed = (uint64_t)call->seed;
    plan->style = own->profile ? &own->style : NULL;
    plan->domain = &own->domain;
    plan->effort *= cli_given(call, "generations") ? INFINITY : 1 + vg_set_count(plan->brief.need);
    own->domain.model = own->style.example_count > 0 ? own->style.examples : NULL;
    own->domain.mechanics = vg_set_union(plan->brief.show, plan->brief.need);
    /* Only a search that pursues the look of the examples may draw on them. */
    own->domain.sources = own->style.examples;
    own->domain.source_count =
        plan->method == VG_FI2POP && plan->weights.visual > 0 ? own->style.example_count : 0;
    bool is_upward = asked->route ? strcmp(asked->route, "up") == 0 : asked->size[1] > asked->size[0];
    return (vg_domain_prepare(&own->domain, asked->size[0], asked->size[1], is_upward) ||
            vg_out_of_memory(call->errors)) &&
           (!asked->require || vg_parse_requirements(plan, asked->require, asked->tolerance, call->errors));
}

/* ---- The run ---- */

/* Checkpoints come every second, or less often if they would take over a fiftieth of the time. */
static bool evolve_until_done(cli_call *call, vg_evolution *run, vg_judge_pool *judges, vg_run_writer *writer,
                              cli_progress *progress) {
    const vg_evolution_plan *plan = run->plan;
    const vg_search_history *history = &run->search.history;
    const atomic_bool *stop = cli_catch_interrupts();
    double next_save = vg_wall_seconds() + 1;
    while (!vg_evolution_is_over(run) && !*stop) {
        double share = fmax(history->generations / (double)plan->generations,
                            (double)history->work_done.simulated / plan->effort);
        cli_progress_show(progress, (run->count + fmin(share, 1)) / plan->count, "%d of %d levels",
                          run->count, plan->count);
        if (!vg_evolution_step(run, judges, call->errors))
            return false;
        double now = vg_wall_seconds();
        if (now < next_save)
            continue;
        if (!vg_evolution_save(run, writer, call->errors))
            return false;
        next_save = cli_next_save(now);
    }
    return vg_evolution_save(run, writer, call->errors);
}

static void describe(vg_buffer *out, const cli_call *call, const request *asked, const vg_evolution *run,
                     double seconds) {
    double structural = 0, visual = 0;
    for (int i = 0; i < run->count; i++) {
        structural += run->levels[i].level->fit.structural / run->count;
        visual += run->levels[i].level->fit.visual / run->count;
    }
    if (call->json) {
        vg_json_begin(out, NULL, '{');
        cli_json_run(out, &asked->folder, seconds);
        vg_json_bool(out, "complete", vg_evolution_is_over(run));
        vg_json_integer(out, "levels", run->count);
        if (asked->style && run->count > 0) {
            vg_json_real(out, "structural", structural);
            vg_json_real(out, "visual", visual);
        }
        vg_json_evolution_work(out, &run->work_done);
        vg_json_end(out, '}');
    } else if (run->count > 0) {
        vg_buffer_printf(out, "Made %d playable level%s in %.1f s", run->count, run->count == 1 ? "" : "s",
                         seconds);
        if (asked->style)
            vg_buffer_printf(out, ", with adherence %.3f structural and %.3f visual", structural, visual);
        vg_buffer_printf(out, ".\nLevels: %s/levels\nReport: %s/report.html", asked->folder.out,
                         asked->folder.out);
    }
}

static bool tell(cli_call *call, const request *asked, const vg_evolution *run, double seconds) {
    vg_buffer out = {0};
    describe(&out, call, asked, run, seconds);
    if (!cli_print(call, &out))
        return false;
    if (!vg_evolution_is_over(run))
        return vg_fail(call->errors, "stopped at %d of %d levels; the same command with --resume continues",
                       run->count, run->plan->count);
    if (run->count >= run->plan->count)
        return true;
    vg_evolution_explain(run, &out);
    vg_fail(call->errors, "made %d of %d levels. %s", run->count, run->plan->count, out.data ? out.data : "");
    vg_buffer_free(&out);
    return false;
}

static bool run_in_folder(cli_call *call, const request *asked, vg_evolution *run, vg_judge_pool *judges) {
    vg_buffer settings = {0};
    vg_json_begin(&settings, NULL, '{');
    vg_evolution_settings(run->plan, &settings);
    vg_json_end(&settings, '}');
    vg_run_plan plan = {.game = asked->tiles.game,
                        .tracking = run->plan->brief.tracking,
                        .settings = settings.data,
                        .adjustable = "count",
                        .legend = asked->tiles.corpus.legend.text};
    vg_run_writer *writer =
        !settings.failed || vg_out_of_memory(call->errors) ? cli_begin_run(call, &asked->folder, plan) : NULL;
    cli_progress progress = cli_progress_start();
    bool done = writer && vg_evolution_load(run, writer, call->errors) &&
                evolve_until_done(call, run, judges, writer, &progress) &&
                vg_evolution_write(run, writer, call->errors) &&
                cli_write_report(call, &asked->folder, writer);
    double seconds = cli_progress_clear(&progress);
    bool is_clean = done && cli_report_incident(call, &asked->folder, judges, plan.game, writer);
    vg_run_end(writer);
    vg_buffer_free(&settings);
    return done && tell(call, asked, run, seconds) && is_clean;
}

static bool run(cli_call *call) {
    request asked = {.method = vg_evolution_method_names[VG_FI2POP],
                     .style_weight = 1,
                     .tolerance = 0.05,
                     .plan = vg_default_evolution()};
    materials own = {0};
    vg_judge_pool judges = {0};
    vg_evolution evolution = {0};
    bool done = parse(call, &asked) && make_plan(call, &asked, &own) &&
                vg_judge_pool_new(&judges, asked.tiles.game ? asked.plan.brief.agents : VG_SOLVER,
                                  call->threads, call->errors) &&
                vg_evolution_new(&evolution, &asked.plan, call->errors) &&
                run_in_folder(call, &asked, &evolution, &judges);
    vg_evolution_free(&evolution);
    vg_judge_pool_free(&judges);
    vg_domain_free(&own.domain);
    vg_style_free(&own.style);
    vg_profile_free(own.profile);
    vg_palette_free(&own.palette);
    vg_examples_free(&asked.tiles);
    return done;
}

const cli_command cli_evolve_command = {
    .name = "evolve",
    .operands = "",
    .summary = "Generate playable levels in the style of a profile.\n"
               "A game's level is won by the judge's agents, and a legend's has a route from end to end.",
    .example = "evolve --game platformer --style meadow --size 60x14 --count 4 --out runs/meadow",
    .run = run,
};
