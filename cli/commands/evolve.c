/* vgdlab evolve: playable levels in the style of a profile. */
#include "generators/evolve/evolve.h"

#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/generating.h"

#include <string.h>

static bool read_base_terms(cli_call *call, const char *text, double weights[VG_TERMS]) {
    const char *rest = text;
    for (int term = 0; rest && term < VG_TERMS; term++) {
        double *weight = &weights[term];
        int size = (int)strcspn(rest, ",");
        if (!vg_parse_real(cli_text(call, "%.*s", size, rest), weight) || *weight < 0 || *weight > 1000 ||
            (rest[size] == ',') != (term < VG_TERMS - 1))
            return vg_refuse(call->errors,
                             "--base-terms takes four weights from 0 to 1000, such as 2,1,1,0, not '%s'",
                             text);
        rest += size + 1;
    }
    return true;
}

static void describe(cli_call *call, const vg_driver *driver, const void *self, vg_buffer *out) {
    const vg_evolution *run = &((const vg_evolver *)self)->evolution;
    double structural = 0, visual = 0;
    for (int i = 0; i < run->count; i++) {
        structural += run->levels[i].level->fit.structural / run->count;
        visual += run->levels[i].level->fit.visual / run->count;
    }
    if (call->json) {
        vg_json_integer(out, "levels", run->count);
        if (run->plan->style && run->count > 0) {
            vg_json_real(out, "structural", structural);
            vg_json_real(out, "visual", visual);
        }
        vg_json_evolution_work(out, &run->work_done);
    } else if (run->count > 0) {
        vg_buffer_printf(out, "Made %d playable level%s in %.1f s", run->count, run->count == 1 ? "" : "s",
                         driver->seconds);
        if (run->plan->style)
            vg_buffer_printf(out, ", with adherence %.3f structural and %.3f visual", structural, visual);
        vg_buffer_printf(out, ".\nLevels: %s/levels\nReport: %s/report.html", driver->options.out,
                         driver->options.out);
    }
}

static bool run(cli_call *call) {
    vg_run_options folder = {0};
    vg_evolver self = {.options = vg_default_evolve_options()};
    vg_evolve_options *asked = &self.options;
    const char *base_terms = NULL;
    const cli_option options[] = {
        CLI_EXAMPLE_OPTIONS(asked->tiles),
        {"style", "PROFILE", "A file from 'vgdlab style', or a bundled name", .text = &asked->style},
        {"size", "WxH", "Of a level, with its border (default: like the examples)", .size = asked->size,
         .least = 5, .most = 1000},
        {"count", "N", "Levels to make, each by a search of its own (default 4)", .integer = &asked->count,
         .least = 1, .most = 10000},
        CLI_FOLDER_OPTIONS(folder),
        {"method", "NAME", "'fi2pop', or a baseline: 'constructive' or 'random'", .text = &asked->method},
        {"route", "WAY", "'across' or 'up' (default: along the longer side)", .text = &asked->route},
        {"require", "M,...", "Hard constraints, such as loops,symmetry>=0.3,room_count=3 or all",
         .list = &asked->require},
        {"tolerance", "X", "How far a required measure may be from its target (default 0.05)",
         .real = &asked->tolerance, .least = 0, .most = 1},
        {"style-weight", "X", "Multiplies the three below; 0 only measures style (default 1)",
         .real = &asked->style_weight, .least = 0, .most = 1000},
        {"structural-weight", "X", "Of structural adherence (default 4)", .real = &asked->weights.structural,
         .least = 0, .most = 1000},
        {"visual-weight", "X", "Of visual adherence (default 4)", .real = &asked->weights.visual, .least = 0,
         .most = 1000},
        {"play-weight", "X", "Of adherence to the profile's play style (default 4)",
         .real = &asked->weights.play, .least = 0, .most = 1000},
        {"base-weight", "X", "Of base fitness (default 1)", .real = &asked->weights.base, .least = 0,
         .most = 1000},
        {"base-terms", "R,C,D,B", "Within that, of reachability, complexity, density and balance",
         .text = &base_terms},
        {"generations", "N", "Stop a search after so many (default: up to 400)",
         .integer = &asked->generations, .least = 1, .most = 1e7},
        {"stall", "N", "Or after so many without gain (default 100)", .integer = &asked->stall, .least = 1,
         .most = 1e7},
        {"threshold", "X", "Or at this fitness (default 1)", .real = &asked->threshold, .least = 0,
         .most = 1},
        {"population", "N", "Of each kind, and the children in a generation (default 40)",
         .integer = &asked->population, .least = 2, .most = 1000},
        {"tournament", "N", "Levels that compete to be a parent (default 3)", .integer = &asked->tournament,
         .least = 1, .most = 1000},
        {"crossover", "X", "The share of children with two parents (default 0.3)", .real = &asked->crossover,
         .least = 0, .most = 1},
        {"motif-share", "X", "Of mutations that work on motifs, not single tiles (default 0.8)",
         .real = &asked->motif_share, .least = 0, .most = 1},
        CLI_JUDGE_OPTIONS(asked->judge),
        {"least-ticks", "TICKS", "How long a win must take (default: suits the size)",
         .integer = &asked->least_ticks, .least = 0, .most = VG_MAX_TICKS},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)) ||
        !read_base_terms(call, base_terms, asked->weights.terms) || !cli_check_folder_options(call, &folder))
        return false;
    cli_example_options(call, &self.options.tiles, self.options.judge.mechanics);
    return cli_generate(call, &folder, &vg_evolve_generator, &self, describe);
}

const cli_command cli_evolve_command = {
    .name = "evolve",
    .operands = "",
    .summary = "Generate playable levels in the style of a profile.\n"
               "A game's level is won by the judge's agents, and a legend's has a route from end to end.",
    .example = "evolve --game platformer --style meadow --size 60x14 --count 4 --out runs/meadow",
    .run = run,
};
