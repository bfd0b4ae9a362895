/* vgdlab illuminate: a level for each combination of mechanics. */
#include "generators/illuminate/illuminate.h"

#include "base/clock.h"
#include "cli/commands/commands.h"
#include "cli/generating.h"
#include "cli/progress.h"
#include "cli/ranks.h"
#include "generators/illuminate/mpi.h"
#include "generators/illuminate/rooms.h"
#include "generators/run/dataset.h"

#include <math.h>
#include <string.h>

enum {
    DEFAULT_ITERATIONS = 60,
    PAPER_ITERATIONS = 500,
    /* Without --iterations, a game whose plays are long stops after simulating this many ticks. */
    DEFAULT_EFFORT = 30000000
};

typedef struct request {
    cli_folder_options folder;
    cli_judge_options judge;
    const char *preset;
    int size[2], iterations, ideal_time, batch, plays;
    double fresh, tile_weight, entropy;
    bool bare, history;
    double effort;
} request;

static bool parse(cli_call *call, request *asked) {
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(asked->folder),
        {"preset", "NAME", "'paper' follows the paper; 'default' gives tidy, won levels",
         .text = &asked->preset},
        {"iterations", "N", "Batches to breed (default: up to 60; 500 for the paper)",
         .integer = &asked->iterations, .least = 1, .most = 1e8, .is_kept = true},
        {"size", "WxH", "Of a level, with its border (default: suits the game)", .size = asked->size,
         .least = 3, .most = 100},
        {"ideal-time", "TICKS", "How long a win should take (default: suits the game)",
         .integer = &asked->ideal_time, .least = 1, .most = VG_MAX_TICKS},
        {"entropy", "X", "Aim at this complexity in place of the least; 0.3 is sparse, 0.7 busy",
         .real = &asked->entropy, .least = 0, .most = 1},
        {"bare", NULL, "No floor plans: only the walls that a win depends on", .flag = &asked->bare},
        {"history", NULL, "Keep every level that was won in dataset.tsv, for 'train'",
         .flag = &asked->history},
        CLI_JUDGE_OPTIONS(asked->judge),
        {"batch", "N", "Levels in an iteration (default 100; 50 for the paper)", .integer = &asked->batch,
         .least = 1, .most = 10000},
        {"plays", "N", "With --preset paper, how many a level starts with (default 8; the paper has 1)",
         .integer = &asked->plays, .least = 1, .most = 1000},
        {"fresh", "X", "The share of them that are new, not mutants (default 0.2)", .real = &asked->fresh,
         .least = 0, .most = 1},
        {"tile-weight", "X", "Of the tiles' entropy, against their derivative's (default 0.25)",
         .real = &asked->tile_weight, .least = 0, .most = 1},
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (strcmp(asked->preset, "paper") != 0 && strcmp(asked->preset, "default") != 0)
        return vg_refuse(call->errors, "--preset is 'paper' or 'default', not '%s'", asked->preset);
    if (asked->plays && strcmp(asked->preset, "paper") != 0)
        return vg_refuse(call->errors, "--plays goes with --preset paper");
    return cli_check_folder_options(call, &asked->folder);
}

static bool make_plan(cli_call *call, request *asked, vg_palette *palette, vg_illumination_plan *plan) {
    bool follows_paper = strcmp(asked->preset, "paper") == 0;
    bool wants_rooms = !follows_paper && !asked->bare && !cli_given(call, "entropy");
    if (asked->size[0]) {
        palette->width = asked->size[0];
        palette->height = asked->size[1];
    } else if (wants_rooms && vg_rooms_suit(palette, VG_ROOM_SIDE, VG_ROOM_SIDE)) {
        palette->width = (int)fmax(palette->width, VG_ROOM_SIDE);
        palette->height = (int)fmax(palette->height, VG_ROOM_SIDE);
    }
    *plan = follows_paper ? vg_paper_illumination(palette) : vg_default_illumination(palette);
    plan->seed = (uint64_t)call->seed;
    plan->width = asked->size[0] ? asked->size[0] : plan->width;
    plan->height = asked->size[1] ? asked->size[1] : plan->height;
    plan->plays = asked->plays ? asked->plays : plan->plays;
    plan->batch = asked->batch ? asked->batch : plan->batch;
    plan->fresh_share = cli_given(call, "fresh") ? asked->fresh : plan->fresh_share;
    plan->tile_weight = cli_given(call, "tile-weight") ? asked->tile_weight : plan->tile_weight;
    plan->entropy = cli_given(call, "entropy") ? asked->entropy : plan->entropy;
    if (asked->ideal_time)
        vg_illumination_set_ideal(plan, asked->ideal_time);
    if (!asked->iterations)
        asked->iterations = follows_paper ? PAPER_ITERATIONS : DEFAULT_ITERATIONS;
    bool is_capped =
        !follows_paper && asked->iterations == DEFAULT_ITERATIONS && !cli_given(call, "iterations");
    asked->effort = is_capped ? DEFAULT_EFFORT / (double)palette->tick_cost : INFINITY;
    if (!cli_adjust_palette(call, &asked->judge, palette))
        return false;
    plan->calls_for_deeds &= plan->entropy < 0;
    plan->builds_rooms = wants_rooms && vg_rooms_suit(palette, plan->width, plan->height);
    return cli_adjust_brief(call, &asked->judge, &plan->brief);
}

static double share_done(const request *asked, const vg_illumination *search) {
    if (vg_illumination_is_hopeless(search))
        return 1;
    return fmax(search->iteration / (double)asked->iterations, (double)search->simulated / asked->effort);
}

static bool search_until_done(cli_call *call, const request *asked, vg_illumination *search,
                              vg_judge_pool *panel, vg_run_writer *writer, cli_progress *progress) {
    double next_save = vg_wall_seconds() + 1;
    while (share_done(asked, search) < 1 && !*search->plan.stop) {
        cli_progress_show(progress, share_done(asked, search), "%d levels, %d cells", search->map.elite_count,
                          search->map.count);
        if (!(call->cluster ? vg_illumination_step_across(search, panel, call->cluster, call->errors)
                            : vg_illumination_step(search, panel, call->errors)))
            return false;
        double now = vg_wall_seconds();
        if (now < next_save)
            continue;
        if (!vg_illumination_save(search, writer, call->errors))
            return false;
        next_save = cli_next_save(now);
    }
    return vg_illumination_save(search, writer, call->errors);
}

static bool tell(cli_call *call, const request *asked, const vg_illumination *search, double seconds) {
    const vg_map *map = &search->map;
    bool complete = share_done(asked, search) >= 1;
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, &asked->folder, seconds);
        vg_json_bool(&out, "complete", complete);
        vg_json_integer(&out, "elites", map->elite_count);
        vg_json_integer(&out, "cells", map->count);
        vg_json_integer(&out, "iterations", search->iteration);
        vg_json_integer(&out, "simulated", search->simulated);
        vg_json_end(&out, '}');
    } else if (map->elite_count > 0) {
        vg_buffer_printf(&out,
                         "Found %d level%s, each with its own combination of mechanics, in %.1f s.\n"
                         "Levels: %s/levels\nReport: %s/report.html",
                         map->elite_count, map->elite_count == 1 ? "" : "s", seconds, asked->folder.out,
                         asked->folder.out);
    }
    if (!cli_print(call, &out))
        return false;
    if (!complete)
        return vg_fail(call->errors, "stopped after %d iterations; the same command with --resume continues",
                       search->iteration);
    if (map->elite_count > 0)
        return true;
    vg_illumination_explain(search, &out);
    vg_fail(call->errors, "no level was found. %s", out.data ? out.data : "");
    vg_buffer_free(&out);
    return false;
}

static bool run_in_folder(cli_call *call, const request *asked, vg_illumination *search, vg_judge_pool *panel,
                          const char *settings) {
    vg_run_plan plan = {.game = search->plan.brief.game,
                        .tracking = search->plan.brief.tracking,
                        .settings = settings,
                        .adjustable = "iterations",
                        .progress = "iteration"};
    vg_run_writer *writer = cli_begin_run(call, &asked->folder, plan);
    cli_progress progress = cli_progress_start();
    bool done = writer && vg_illumination_load(search, writer, call->errors) &&
                (!call->cluster || vg_illumination_share(search, call->cluster, call->errors)) &&
                search_until_done(call, asked, search, panel, writer, &progress) &&
                vg_illumination_write(search, writer, share_done(asked, search) >= 1, call->errors) &&
                cli_write_report(call, &asked->folder, writer);
    double seconds = cli_progress_clear(&progress);
    bool is_clean = done && cli_report_incident(call, &asked->folder, panel, plan.game, writer);
    vg_run_end(writer);
    return done && tell(call, asked, search, seconds) && is_clean;
}

/* Until the leader has left. */
static bool follow(cli_call *call, vg_illumination *search, vg_judge_pool *panel) {
    bool goes_on = vg_illumination_share(search, call->cluster, call->errors);
    while (goes_on)
        goes_on = vg_illumination_step_across(search, panel, call->cluster, call->errors);
    return false;
}

static bool run_search(cli_call *call, const request *asked, vg_illumination *search, vg_judge_pool *panel) {
    vg_buffer settings = {0};
    vg_json_begin(&settings, NULL, '{');
    vg_json_integer(&settings, "iterations", asked->iterations);
    vg_illumination_settings(&search->plan, &settings);
    vg_json_bool(&settings, "history", asked->history);
    vg_json_end(&settings, '}');
    search->plan.stop = cli_catch_interrupts();
    bool done =
        (!settings.failed || vg_out_of_memory(call->errors)) &&
        cli_muster_ranks(call, settings.data, search->plan.brief.game, panel->pool) &&
        (vg_cluster_follows(call->cluster) ? follow(call, search, panel)
                                           : run_in_folder(call, asked, search, panel, settings.data));
    vg_buffer_free(&settings);
    return done;
}

static bool run(cli_call *call) {
    request asked = {.preset = "default"};
    vg_game *game =
        parse(call, &asked) ? cli_load_game(call, call->operands[0], asked.judge.mechanics) : NULL;
    vg_palette palette = {0};
    vg_judge_pool panel = {0};
    vg_illumination_plan plan;
    bool done = game && vg_palette_new(&palette, game, call->errors) &&
                make_plan(call, &asked, &palette, &plan) &&
                vg_judge_pool_new(&panel, plan.brief.agents, call->threads, call->errors);
    if (done) {
        vg_illumination search = vg_illumination_start(&plan);
        vg_dataset history = {game, plan.width, plan.height};
        search.dataset = asked.history ? &history : NULL;
        done = run_search(call, &asked, &search, &panel);
        vg_dataset_free(&history);
        vg_illumination_free(&search);
    }
    vg_judge_pool_free(&panel);
    vg_palette_free(&palette);
    vg_game_free(game);
    return done;
}

const cli_command cli_illuminate_command = {
    .name = "illuminate",
    .operands = "GAME",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Generate a level for each combination of mechanics.\n"
               "Each comes with a replay that proves it, and the folder's report.html shows them all.",
    .example = "illuminate zelda --out runs/zelda",
    .run = run,
    .spreads = true,
};
