#include "base/file.h"
#include "base/json.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "cli/picture/picture.h"

#include <string.h>
#include <strings.h>

typedef struct request {
    const char *out, *images, *mechanics;
    int tick;
    bool force;
    cli_picture picture;
} request;

typedef bool picture_writer(const cli_picture *picture, vg_buffer *out, vg_errors *errors);

static picture_writer *writer_for(const char *path) {
    const char *extension = path + vg_path_stem_size(path);
    if (strcasecmp(extension, ".png") == 0)
        return cli_picture_png;
    if (strcasecmp(extension, ".gif") == 0)
        return cli_picture_gif;
    return strcasecmp(extension, ".html") == 0 || strcasecmp(extension, ".htm") == 0 ? cli_picture_page
                                                                                     : NULL;
}

/* Plays the action file through, to check it, and goes to the tick that the picture starts at. */
static bool cue(cli_call *call, const request *asked, const vg_level *level, cli_playback *playback) {
    const char *path = call->operand_count > 2 ? call->operands[2] : NULL;
    vg_replay replay = {.seed = call->seed};
    vg_replay_claim claim;
    if ((path && !vg_replay_read(&replay, &claim, path, call->errors)) ||
        !cli_playback_open(playback, level, &replay, VG_TRACK_APPLIED, call->errors))
        return false;
    cli_playback_seek(playback, VG_MAX_TICKS);
    replay = cli_playback_so_far(playback);
    if (path)
        vg_replay_check_claim(&replay, &claim, path, call->errors);
    /* A page's film makes this check for itself. */
    if (writer_for(asked->out) != cli_picture_page && !vg_state_check(playback->state, call->errors))
        return false;
    if (asked->tick > replay.ticks)
        return path ? vg_refuse(call->errors, "--tick is %d, but the play lasts %d ticks", asked->tick,
                                replay.ticks)
                    : vg_refuse(call->errors, "--tick needs an action file to play");
    bool shows_end = writer_for(asked->out) == cli_picture_png && asked->tick < 0;
    cli_playback_seek(playback, shows_end ? replay.ticks : asked->tick);
    return true;
}

static bool announce(cli_call *call, const char *path, size_t size) {
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_string(&out, "out", path);
        vg_json_integer(&out, "bytes", (int64_t)size);
        vg_json_end(&out, '}');
    } else
        vg_buffer_printf(&out, "Wrote %s", path);
    return cli_print(call, &out);
}

static bool render(cli_call *call, const request *asked, const vg_game *game, const char *level_path) {
    vg_level *level = vg_level_load(game, level_path, call->errors);
    cli_art art = {0};
    cli_playback playback = {0};
    vg_buffer contents = {0};
    cli_picture picture = asked->picture;
    picture.art = &art;
    picture.playback = &playback;
    picture.level_name = vg_path_name(level_path);
    picture.pace = picture.pace ? picture.pace : cli_ticks_per_second(vg_game_rules(game));
    bool done = level && cue(call, asked, level, &playback) && cli_art_choose(&art, game, call->errors) &&
                (!asked->images || cli_art_use_images(&art, asked->images, call->errors)) &&
                writer_for(asked->out)(&picture, &contents, call->errors);
    size_t size = contents.size;
    done = done && cli_write(call, asked->out, &contents, asked->force) && announce(call, asked->out, size);
    vg_buffer_free(&contents);
    cli_playback_close(&playback);
    cli_art_free(&art);
    vg_level_free(level);
    return done;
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
    vg_game *game = cli_load_game(call, call->operands[0], asked.mechanics);
    const char *level_path = game ? cli_find_level(call, game, call->operands[1]) : NULL;
    bool done = level_path && render(call, &asked, game, level_path);
    vg_game_free(game);
    return done;
}

const cli_command cli_render_command = {
    "render",
    "GAME LEVEL [ACTIONS]",
    2,
    3,
    "Draw a level or a replay.\nA PNG is a still and a GIF is an animation. A page has a scrubber, and shows "
    "the rules that\nran at each tick.",
    "render zelda 0 --out zelda.png --captions",
    run};
