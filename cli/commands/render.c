#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "render/picture/picture.h"
#include "render/report/report.h"

#include <string.h>
#include <strings.h>

enum {
    USUAL_SHEET_COUNT = 12
};

typedef struct request {
    const char *out, *images, *mechanics;
    int tick, count, columns;
    bool force;
    vg_picture picture;
} request;

typedef bool picture_writer(const vg_picture *picture, vg_buffer *out, vg_errors *errors);

static picture_writer *writer_for(const char *path) {
    const char *extension = path + vg_path_stem_size(path);
    if (strcasecmp(extension, ".png") == 0)
        return vg_picture_png;
    if (strcasecmp(extension, ".gif") == 0)
        return vg_picture_gif;
    return strcasecmp(extension, ".html") == 0 || strcasecmp(extension, ".htm") == 0 ? vg_picture_page : NULL;
}

/* Plays the action file through, to check it, and goes to the tick that the picture starts at. */
static bool seek_to_start(cli_call *call, const request *asked, const vg_level *level,
                          vg_playback *playback) {
    const char *path = call->operand_count > 2 ? call->operands[2] : NULL;
    vg_replay replay = {.seed = call->seed};
    vg_replay_claim claim;
    if ((path && !vg_replay_read(&replay, &claim, path, call->errors)) ||
        !vg_playback_open(playback, level, &replay, VG_TRACK_APPLIED, call->errors))
        return false;
    vg_playback_seek(playback, VG_MAX_TICKS);
    replay = vg_playback_so_far(playback);
    /* Packing a page's replay gives the warnings. */
    bool has_failed = vg_state_script_failed(playback->state);
    if ((has_failed || writer_for(asked->out) != vg_picture_page) &&
        !vg_state_check(playback->state, call->errors))
        return false;
    if (path)
        vg_replay_check_claim(&replay, &claim, path, call->errors);
    if (asked->tick > replay.ticks)
        return path ? vg_refuse(call->errors, "--tick is %d, but the play lasts %d ticks", asked->tick,
                                replay.ticks)
                    : vg_refuse(call->errors, "--tick needs an action file to play");
    bool shows_end = writer_for(asked->out) == vg_picture_png && asked->tick < 0;
    vg_playback_seek(playback, shows_end ? replay.ticks : asked->tick);
    return true;
}

static bool choose_art(cli_call *call, const request *asked, const vg_game *game, vg_art *art) {
    return vg_art_choose(art, game, call->errors) &&
           (!asked->images || vg_art_use_images(art, asked->images, call->errors));
}

static bool render_level(cli_call *call, const request *asked, const vg_game *game, const char *level_path) {
    VG_OWNED(vg_level) level = vg_level_load(game, level_path, call->errors);
    VG_SCOPED(vg_art) art = {0};
    VG_OPENED(vg_playback) playback = {0};
    VG_SCOPED(vg_buffer) contents = {0};
    vg_picture picture = asked->picture;
    picture.art = &art;
    picture.playback = &playback;
    picture.level_name = vg_path_name(level_path);
    picture.pace = picture.pace ? picture.pace : vg_ticks_per_second(vg_game_rules(game));
    return level && seek_to_start(call, asked, level, &playback) && choose_art(call, asked, game, &art) &&
           writer_for(asked->out)(&picture, &contents, call->errors) &&
           cli_deliver(call, asked->out, &contents, asked->force);
}

static bool draw_run(cli_call *call, const request *asked, const vg_run *run, vg_buffer *contents) {
    bool is_sheet = writer_for(asked->out) == vg_picture_png;
    if (!run->drawn_game || (is_sheet && run->level_count == 0))
        return vg_refuse(call->errors, "%s has no %s to draw", run->folder,
                         run->drawn_game ? "levels" : "game");
    VG_SCOPED(vg_art) art = {0};
    int usual_count = vg_run_is_course(run) ? run->level_count : USUAL_SHEET_COUNT;
    vg_sheet sheet = {&art, run, asked->count ? asked->count : usual_count, asked->picture.cell,
                      asked->columns};
    if (!choose_art(call, asked, run->drawn_game, &art))
        return false;
    if (vg_run_is_course(run))
        vg_art_use_nouns(&art);
    return (is_sheet ? vg_sheet_png(&sheet, contents, call->errors)
                     : vg_report_run_with(run, &art, contents, call->errors));
}

static bool render_run(cli_call *call, const request *asked) {
    if (call->operand_count > 1 || writer_for(asked->out) == vg_picture_gif || asked->tick >= 0 ||
        asked->mechanics)
        return vg_refuse(call->errors,
                         "a run is drawn whole, as a .png or .html with its own mechanics; for one "
                         "level, give the game in its game/ folder and the level's file");
    VG_OPENED(vg_run) run = {0};
    VG_SCOPED(vg_buffer) contents = {0};
    return vg_run_open(&run, call->operands[0], call->errors) && draw_run(call, asked, &run, &contents) &&
           cli_deliver(call, asked->out, &contents, asked->force);
}

static bool render_game(cli_call *call, const request *asked) {
    if (cli_given(call, "count") || cli_given(call, "columns"))
        return vg_refuse(call->errors, "--count and --columns are for a run folder");
    VG_OWNED(vg_game) game = cli_load_game(call, call->operands[0], asked->mechanics);
    const char *level_path = NULL;
    if (game && call->operand_count < 2)
        vg_refuse(call->errors, "name a level to draw, by its file or its number");
    else if (game)
        level_path = cli_find_level(call, game, call->operands[1]);
    return level_path && render_level(call, asked, game, level_path);
}

static bool run(cli_call *call) {
    request asked = {.tick = -1};
    const cli_option options[] = {
        {"out", "FILE", "The picture: a .png, .gif or .html", .text = &asked.out},
        {"art", "DIR", "Use the images in a folder laid out like GVGAI's sprites/", .text = &asked.images},
        {"tick", "N", "Start after N ticks (default: 0, but a PNG shows the end)", .integer = &asked.tick,
         .most = VG_MAX_TICKS},
        {"cell", "PIXELS", "A cell's side in a PNG or GIF (default: up to 40)",
         .integer = &asked.picture.cell, .least = 1, .most = 512},
        {"captions", NULL, "Put the legend, score and mechanics under a PNG or GIF",
         .flag = &asked.picture.with_captions},
        {"fps", "N", "Ticks a second (default: 10, or 25 if the avatar is slow)",
         .integer = &asked.picture.pace, .least = 1, .most = 50},
        {"count", "N", "The most levels in a PNG of a run (default: 12, or a whole course)",
         .integer = &asked.count, .least = 1, .most = 1000},
        {"columns", "N", "Levels to a row in a PNG of a run", .integer = &asked.columns, .least = 1,
         .most = 100},
        CLI_MECHANICS_OPTION(&asked.mechanics),
        CLI_FORCE_OPTION(&asked.force),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (!asked.out)
        return vg_refuse(call->errors, "say where the picture goes, as in --out level.png");
    if (!writer_for(asked.out))
        return vg_refuse(call->errors, "--out takes a name that ends in .png, .gif or .html, not '%s'",
                         asked.out);
    return (vg_is_run_folder(call->operands[0]) ? render_run : render_game)(call, &asked);
}

const cli_command cli_render_command = {
    "render",
    "(GAME LEVEL [ACTIONS] | RUN)",
    1,
    3,
    "Draw a level, a replay or a run.\nA PNG is a still and a GIF is an animation. A page has a scrubber, "
    "and shows "
    "the rules that\nran at each tick. A run folder gives a PNG of its levels, or its report.",
    "render zelda 0 --out zelda.png --captions",
    run};
