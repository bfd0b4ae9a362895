/* vgdlab sketch: a data set for `train`, of map sketches or of a game's judged levels. */
#include "base/clock.h"
#include "cli/commands/commands.h"
#include "cli/maps.h"
#include "cli/progress.h"
#include "generators/elites/illumination.h"
#include "generators/sketch/game_levels.h"
#include "generators/sketch/search.h"

#include <string.h>

enum {
    DEFAULT_MAPS = 1000000,
    DEFAULT_LEVELS = 40000
};

typedef struct request {
    cli_folder_options folder;
    cli_judge_options judge;
    const char *method, *game;
    int count, rounds, size[2];
    bool (*search)(vg_sketch_search *search);
} request;

static bool parse(cli_call *call, request *asked) {
    const cli_option options[] = {
        CLI_FOLDER_OPTIONS(asked->folder),
        {"method", "NAME", "'cpa' (the default), 'fins' or 'random'", .text = &asked->method},
        {"count", "N", "Feasible maps to make (default 1,000,000; 40,000 levels of a game)",
         .integer = &asked->count, .least = 1, .most = VG_MAX_SKETCHES, .is_kept = true},
        CLI_ROUNDS_OPTION(&asked->rounds),
        {"game", "GAME", "Make judged levels of this game; the options below go with it",
         .text = &asked->game},
        {"size", "WxH", "Of a level, with its border (default: suits the game)", .size = asked->size,
         .least = 3, .most = 32},
        CLI_JUDGE_OPTIONS(asked->judge),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    asked->search = !strcmp(asked->method, "cpa")      ? vg_search_archives
                    : !strcmp(asked->method, "fins")   ? vg_search_novelty
                    : !strcmp(asked->method, "random") ? vg_search_randomly
                                                       : NULL;
    if (!asked->search) {
        vg_refuse(call->errors, "--method is 'cpa', 'fins' or 'random', not '%s'", asked->method);
        return false;
    }
    if (asked->game && asked->search != vg_search_archives)
        return vg_refuse(call->errors, "--game goes with --method cpa alone");
    const char *stray = asked->game ? NULL : cli_given_from(call, options, VG_LENGTH(options), "size");
    if (stray)
        return vg_refuse(call->errors, "--%s goes with --game; map sketches are 8x8 and are not played",
                         stray);
    asked->count = asked->count ? asked->count : asked->game ? DEFAULT_LEVELS : DEFAULT_MAPS;
    return cli_check_folder_options(call, &asked->folder);
}

/* Leaves the object open. */
static void begin_settings(vg_buffer *out, const request *asked) {
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "method", asked->method);
    vg_json_integer(out, "count", asked->count);
}

static bool fail_stopped(cli_call *call, size_t count) {
    return vg_fail(call->errors, "stopped at %zu; the same command with --resume finishes the data set",
                   count);
}

/* ---- Map sketches. A search takes seconds, so to resume is to run it again. ---- */

typedef struct watch {
    cli_progress progress;
    const atomic_bool *stop;
} watch;

static bool goes_on(const vg_sketch_search *search, void *context) {
    watch *user = context;
    cli_progress_show(&user->progress, (double)search->history.count / (double)search->wanted, "%zu maps",
                      search->history.count);
    return !*user->stop;
}

static bool search_maps(cli_call *call, const request *asked, vg_pool *pool, vg_run_writer *writer) {
    watch user = {cli_progress_start(), cli_catch_interrupts()};
    vg_sketch_search search = {(size_t)asked->count, vg_random_stream((uint64_t)call->seed, 0), pool, goes_on,
                               &user};
    bool done = asked->search(&search) || vg_out_of_memory(call->errors);
    cli_maps made = {.maps = &search.history,
                     .generated = search.generated,
                     .feasible = (int64_t)search.history.count,
                     .is_complete = search.history.count == search.wanted,
                     .seconds = cli_progress_clear(&user.progress)};
    done = done &&
           cli_deliver_maps(call, &asked->folder, writer, &made,
                            &(vg_map_statistics_plan){pool, (uint64_t)call->seed, asked->rounds}) &&
           (made.is_complete || fail_stopped(call, search.history.count));
    vg_sketches_free(&search.history);
    return done;
}

static bool sketch_maps(cli_call *call, const request *asked) {
    vg_buffer settings = {0};
    begin_settings(&settings, asked);
    vg_json_integer(&settings, "rounds", asked->rounds);
    vg_json_end(&settings, '}');
    vg_pool *pool =
        !settings.failed || vg_out_of_memory(call->errors) ? vg_pool_new(call->threads, call->errors) : NULL;
    vg_run_writer *writer =
        pool ? cli_begin_run(call, &asked->folder,
                             (vg_run_plan){.settings = settings.data, .adjustable = "count rounds"})
             : NULL;
    bool done = writer && search_maps(call, asked, pool, writer);
    vg_run_end(writer);
    vg_pool_free(pool);
    vg_buffer_free(&settings);
    return done;
}

/* ---- A game's levels ---- */

static bool gather(cli_call *call, vg_game_levels *harvest, vg_judge_pool *panel, vg_run_writer *writer,
                   cli_progress *progress) {
    const atomic_bool *stop = cli_catch_interrupts();
    double next_save = 0;
    while (!vg_game_levels_is_over(harvest) && !*stop) {
        cli_progress_show(progress, (double)harvest->set->count / (double)harvest->wanted, "%zu levels",
                          harvest->set->count);
        if (!vg_game_levels_step(harvest, panel, call->errors))
            return false;
        double now = vg_wall_seconds();
        if (now < next_save)
            continue;
        if (!vg_game_levels_save(harvest, writer, call->errors))
            return false;
        next_save = cli_next_save(now);
    }
    return vg_game_levels_save(harvest, writer, call->errors);
}

static bool tell(cli_call *call, const request *asked, const vg_game_levels *harvest, double seconds) {
    size_t count = harvest->set->count;
    const char *folder = asked->folder.out;
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, &asked->folder, seconds);
        vg_json_bool(&out, "complete", vg_game_levels_is_over(harvest));
        vg_json_game_levels(&out, harvest);
        vg_json_end(&out, '}');
    } else if (count > 0) {
        vg_buffer_printf(&out,
                         "Judged %lld levels and kept %zu in %.1f s.\nData:   %s/" VG_DATASET_FILE
                         "\nReport: %s/report.html",
                         (long long)harvest->generated, count, seconds, folder, folder);
    }
    if (!cli_print(call, &out))
        return false;
    if (!vg_game_levels_is_over(harvest))
        return fail_stopped(call, count);
    return count >= harvest->wanted || vg_fail(call->errors,
                                               "only %zu of %lld levels were new and feasible; try a larger "
                                               "--search-budget, another --size, or fewer mechanics",
                                               count, (long long)harvest->generated);
}

static bool harvest_into_folder(cli_call *call, const request *asked, vg_game_levels *harvest,
                                vg_judge_pool *panel) {
    const vg_game *game = harvest->brief->game;
    vg_buffer settings = {0};
    begin_settings(&settings, asked);
    vg_json_integer(&settings, "width", harvest->set->width);
    vg_json_integer(&settings, "height", harvest->set->height);
    vg_palette_write(harvest->palette, &settings);
    vg_json_brief(&settings, harvest->brief);
    vg_json_end(&settings, '}');
    vg_run_plan plan = {
        .game = game, .tracking = harvest->brief->tracking, .settings = settings.data, .adjustable = "count"};
    vg_run_writer *writer =
        !settings.failed || vg_out_of_memory(call->errors) ? cli_begin_run(call, &asked->folder, plan) : NULL;
    cli_progress progress = cli_progress_start();
    bool done = writer && vg_game_levels_load(harvest, writer, call->errors) &&
                gather(call, harvest, panel, writer, &progress) &&
                vg_game_levels_write(harvest, writer, call->errors) &&
                cli_write_report(call, &asked->folder, writer);
    double seconds = cli_progress_clear(&progress);
    bool is_clean = done && cli_report_incident(call, &asked->folder, panel, game, writer);
    vg_run_end(writer);
    vg_buffer_free(&settings);
    return done && tell(call, asked, harvest, seconds) && is_clean;
}

static bool harvest_levels(cli_call *call, const request *asked, vg_palette *palette) {
    palette->width = asked->size[0] ? asked->size[0] : palette->width;
    palette->height = asked->size[1] ? asked->size[1] : palette->height;
    vg_brief brief = vg_default_illumination(palette).brief;
    vg_dataset set = {palette->game, palette->width, palette->height};
    vg_game_levels harvest = {palette, &brief, (uint64_t)call->seed, &set, (size_t)asked->count};
    vg_judge_pool panel = {0};
    bool done =
        cli_adjust_palette(call, &asked->judge, palette) && cli_adjust_brief(call, &asked->judge, &brief) &&
        vg_judge_pool_new(&panel, brief.agents, call->threads, call->errors) &&
        vg_game_levels_start(&harvest, call->errors) && harvest_into_folder(call, asked, &harvest, &panel);
    vg_judge_pool_free(&panel);
    vg_game_levels_free(&harvest);
    vg_dataset_free(&set);
    return done;
}

static bool run(cli_call *call) {
    request asked = {.method = "cpa", .rounds = CLI_DEFAULT_ROUNDS};
    if (!parse(call, &asked))
        return false;
    if (!asked.game)
        return sketch_maps(call, &asked);
    vg_game *game = cli_load_game(call, asked.game, asked.judge.mechanics);
    vg_palette palette = {0};
    bool done =
        game && vg_palette_new(&palette, game, call->errors) && harvest_levels(call, &asked, &palette);
    vg_palette_free(&palette);
    vg_game_free(game);
    return done;
}

const cli_command cli_sketch_command = {
    .name = "sketch",
    .operands = "",
    .summary =
        "Make a diverse data set for a model to learn from.\n"
        "It holds 8x8 strategy maps, or with --game that game's levels, each with a win and its mechanics.",
    .example = "sketch --method cpa --count 1000000 --out runs/maps",
    .run = run,
};
