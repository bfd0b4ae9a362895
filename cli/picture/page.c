#include "cli/report/page.h"
#include "cli/embedded.h"
#include "cli/picture/picture.h"
#include "cli/report/film.h"

CLI_EMBEDDED(replay_js);

bool cli_picture_page(const cli_picture *picture, vg_buffer *out, vg_errors *errors) {
    const cli_playback *playback = picture->playback;
    const vg_level *level = vg_state_level(playback->state);
    const vg_game *game = vg_level_game(level);
    cli_camera *camera = cli_camera_new(game, playback->tracking, true);
    if (!camera)
        return vg_out_of_memory(errors);
    vg_buffer data = {0};
    vg_json_begin(&data, NULL, '{');
    vg_json_string(&data, "level", picture->level_name);
    vg_json_integer(&data, "seed", playback->replay.seed);
    vg_json_integer(&data, "start", vg_state_ticks(playback->state));
    vg_json_integer(&data, "pace", picture->pace);
    bool written =
        cli_camera_film(camera, level, playback->replay.ticks ? &playback->replay : NULL, &data, errors) &&
        cli_page_game(&data, "game", game, picture->art, cli_camera_seen(camera), errors);
    vg_json_end(&data, '}');
    written = written && cli_page_write(out, picture->level_name, &data, cli_embedded_replay_js, errors);
    vg_buffer_free(&data);
    cli_camera_free(camera);
    return written;
}
