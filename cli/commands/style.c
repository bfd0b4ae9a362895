/* vgdlab style: makes, blends and lists style profiles, and says how well levels fit one. */
#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "generators/style/fit.h"

#include <limits.h>
#include <math.h>
#include <string.h>

typedef struct request {
    vg_example_options named;
    vg_examples examples;
    const char *out, *name, *against, *blend, *copy, *mechanics;
    bool force, list, play;
    double mix;
    vg_play_options playing;
} request;

static bool parse(cli_call *call, request *asked) {
    const cli_option options[] = {
        CLI_EXAMPLE_OPTIONS(asked->named),
        {"out", "FILE", "The profile to write (default: standard output)", .text = &asked->out},
        CLI_FORCE_OPTION(&asked->force),
        {"name", "TEXT", "What to call it (default: after its file)", .text = &asked->name},
        {"play", NULL, "Also learn how often each mechanic occurs in a win", .flag = &asked->play},
        {"against", "PROFILE", "Say how well the levels fit this profile", .text = &asked->against},
        {"blend", "A,B", "Make a profile that lies between two", .list = &asked->blend},
        {"mix", "X", "The share of B in the blend (default 0.5)", .real = &asked->mix, .least = 0, .most = 1},
        {"copy", "PROFILE", "Write out a bundled profile, to edit it", .text = &asked->copy},
        {"list", NULL, "Name the bundled profiles", .flag = &asked->list},
        CLI_MECHANICS_OPTION(&asked->mechanics),
        {"agents", "A,...", "Who plays a level that has no .actions file (default solver)",
         .list = &asked->playing.agents},
        {"budget", "TICKS", "What an agent may simulate for each move", .integer = &asked->playing.budget,
         .least = 1, .most = 1e9},
        {"search-budget", "TICKS", "What the solver may simulate for each level",
         .integer = &asked->playing.search_budget, .least = 1, .most = 2e9},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (!!asked->against + !!asked->blend + !!asked->copy + asked->list > 1)
        return vg_refuse(call->errors, "give only one of --against, --blend, --copy and --list");
    if ((asked->blend || asked->copy || asked->list) && call->operand_count > 0)
        return vg_refuse(call->errors, "'%s' has no use here: --blend A,B, --copy and --list take no levels",
                         call->operands[0]);
    if ((asked->against || asked->list) && asked->out)
        return vg_refuse(call->errors, "--against and --list make no profile, so leave out --out");
    return asked->blend || !cli_given(call, "mix") || vg_refuse(call->errors, "--mix goes with --blend");
}

/* ---- Profiles ---- */

static bool deliver(cli_call *call, const request *asked, vg_profile *profile) {
    bool is_file = asked->out && strcmp(asked->out, "-") != 0;
    if (asked->name)
        profile->name = asked->name;
    else if (is_file && !profile->name)
        profile->name =
            cli_text(call, "%.*s", vg_path_stem_size(vg_path_name(asked->out)), vg_path_name(asked->out));
    vg_buffer text = {0};
    vg_profile_write(profile, &text);
    return is_file ? cli_deliver(call, asked->out, &text, asked->force) : cli_print(call, &text);
}

static bool list(cli_call *call) {
    VG_SCOPED(vg_buffer) out = {0};
    bool done = true;
    vg_buffer_text(&out, call->json ? "{\"profiles\":[" : "");
    for (int i = 0; done && vg_bundled_profile(i); i++) {
        VG_OWNED(vg_profile) profile = vg_profile_load(vg_bundled_profile(i), call->errors);
        if ((done = profile != NULL) && call->json) {
            vg_json_begin(&out, NULL, '{');
            vg_json_string(&out, "name", profile->name);
            vg_json_string(&out, "description", profile->description);
            vg_json_end(&out, '}');
        } else if (done)
            vg_buffer_printf(&out, "%-9s %s\n", profile->name,
                             profile->description ? profile->description : "");
    }
    vg_buffer_text(&out, call->json ? "]}" : "");
    return done && cli_print(call, &out);
}

static bool copy(cli_call *call, const request *asked) {
    VG_OWNED(vg_profile) profile = vg_profile_load(asked->copy, call->errors);
    return profile && deliver(call, asked, profile);
}

static bool blend(cli_call *call, const request *asked) {
    const char *comma = strchr(asked->blend, ',');
    if (!comma || comma == asked->blend || !comma[1] || strchr(comma + 1, ','))
        return vg_refuse(call->errors, "--blend takes two profiles, as in --blend meadow,islands");
    VG_OWNED(vg_profile)
    a = vg_profile_load(cli_text(call, "%.*s", (int)(comma - asked->blend), asked->blend), call->errors);
    VG_OWNED(vg_profile) b = a ? vg_profile_load(comma + 1, call->errors) : NULL;
    VG_OWNED(vg_profile) between = b ? vg_profile_new(call->errors) : NULL;
    if (between) {
        vg_profile_blend(between, a, b, asked->mix);
        between->description = cli_text(call, "%.3g%% %s and %.3g%% %s", 100 * (1 - asked->mix), a->name,
                                        100 * asked->mix, b->name);
    }
    return between && deliver(call, asked, between);
}

/* ---- Levels ---- */

/* The trigger counts of each level, or NULL. */
static const vg_trigger_counts *play_levels(cli_call *call, const request *asked) {
    const vg_corpus *corpus = &asked->examples.corpus;
    vg_trigger_counts *counts = VG_NEW(call->arena, vg_trigger_counts, corpus->count);
    bool done = counts ? vg_count_example_triggers(counts, corpus, &asked->playing, call->errors)
                       : vg_out_of_memory(call->errors);
    return done ? counts : NULL;
}

static bool learn(cli_call *call, const request *asked, const vg_tileset *tileset) {
    const vg_corpus *corpus = &asked->examples.corpus;
    if (asked->play && !asked->examples.game)
        return vg_refuse(call->errors, "--play needs --game: levels with a legend are not played");
    VG_OWNED(vg_profile) profile = vg_profile_new(call->errors);
    bool done = profile && vg_profile_learn(profile, tileset, corpus, call->errors);
    if (done && asked->play) {
        const vg_trigger_counts *counts = play_levels(call, asked);
        done = counts &&
               vg_profile_learn_play(profile, asked->examples.game, counts, corpus->count, call->errors);
    }
    if (done)
        profile->description =
            cli_text(call, "From %d example%s", corpus->count, corpus->count == 1 ? "" : "s");
    return done && deliver(call, asked, profile);
}

static void add_row(vg_buffer *out, const vg_style *style, const vg_fit *fit,
                    const vg_trigger_counts *triggers, const char *path) {
    const double *values = fit->features.values, *targets = style->profile->targets;
    int worst = -1;
    for (int measure = 0; measure < VG_MEASURES; measure++)
        if (!isnan(targets[measure]) &&
            (worst < 0 || fabs(values[measure] - targets[measure]) > fabs(values[worst] - targets[worst])))
            worst = measure;
    vg_buffer_printf(out, "%10.3f  %6.3f  ", fit->structural, fit->visual);
    if (triggers)
        vg_buffer_printf(out, triggers->is_won ? "%5.3f  " : "    -  ", vg_play_adherence(style, triggers));
    vg_buffer_printf(out, "%-13s  %s\n", worst < 0 ? "-" : vg_measure_names[worst], path);
}

static void add_measures(vg_buffer *out, const vg_style *style, const vg_fit *fit) {
    vg_buffer_text(out, "\nMeasure        Level  Target\n");
    for (int measure = 0; measure < VG_MEASURES; measure++)
        if (!isnan(style->profile->targets[measure]))
            vg_buffer_printf(out, "%-13s  %5.3f  %6.3f\n", vg_measure_names[measure],
                             fit->features.values[measure], style->profile->targets[measure]);
}

static bool print_fits(cli_call *call, const vg_corpus *corpus, const vg_style *style,
                       const vg_trigger_counts *counts) {
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_targets(&out, "style", style);
        vg_json_begin(&out, "levels", '[');
    } else
        vg_buffer_printf(&out, "Structural  Visual  %sFurthest off   Level\n", counts ? " Play  " : "");
    for (int i = 0; i < corpus->count; i++) {
        const vg_fit fit = vg_fit_of(style, &corpus->examples[i].grid);
        const vg_trigger_counts *triggers = counts ? &counts[i] : NULL;
        if (call->json) {
            vg_json_begin(&out, NULL, '{');
            vg_json_string(&out, "level", corpus->examples[i].path);
            vg_json_fit(&out, style, &fit, triggers);
            vg_json_end(&out, '}');
            continue;
        }
        add_row(&out, style, &fit, triggers, corpus->examples[i].path);
        if (corpus->count == 1)
            add_measures(&out, style, &fit);
    }
    vg_buffer_text(&out, call->json ? "]}" : "");
    return cli_print(call, &out);
}

static bool compare(cli_call *call, const request *asked, const vg_tileset *tileset) {
    VG_OWNED(vg_profile) profile = vg_profile_load(asked->against, call->errors);
    VG_SCOPED(vg_style) style = {0};
    const vg_trigger_counts *counts = NULL;
    return profile && vg_style_new(&style, profile, tileset, call->errors) &&
           (vg_set_is_empty(style.mechanics) || (counts = play_levels(call, asked))) &&
           print_fits(call, &asked->examples.corpus, &style, counts);
}

static bool run(cli_call *call) {
    request asked = {.examples.corpus.is_lenient = true, .mix = 0.5, .playing = vg_default_play_options()};
    if (!parse(call, &asked))
        return false;
    if (asked.list || asked.copy || asked.blend)
        return asked.list ? list(call) : asked.copy ? copy(call, &asked) : blend(call, &asked);
    asked.playing.threads = call->threads;
    asked.playing.seed = (uint64_t)call->seed;
    VG_SCOPED(vg_palette) palette = {0};
    bool done = vg_examples_load(&asked.examples, cli_example_options(call, &asked.named, asked.mechanics),
                                 call->errors) &&
                (!asked.examples.game || vg_palette_new(&palette, asked.examples.game, call->errors));
    if (done) {
        vg_tileset tileset =
            vg_tileset_of(&asked.examples.corpus.legend, asked.examples.game ? &palette : NULL);
        done = (asked.against ? compare : learn)(call, &asked, &tileset);
    }
    vg_examples_free(&asked.examples);
    return done;
}

const cli_command cli_style_command = {
    .name = "style",
    .operands = "[LEVEL...]",
    .most_operands = INT_MAX,
    .summary = "Make a style profile from example levels, or hold levels against one.\n"
               "A profile is a JSON file of targets that you can edit, and that 'vgdlab evolve' pursues.\n"
               "A LEVEL is a file, a folder of them or a run folder. A PROFILE is a file or a bundled name.",
    .example = "style --game zelda --out zelda-style.json",
    .run = run,
};
