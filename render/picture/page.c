#include "render/report/page.h"
#include "base/embedded.h"
#include "render/picture/picture.h"
#include "render/report/replay_pack.h"

VG_EMBEDDED(replay_js);

bool vg_picture_page(const vg_picture *picture, vg_buffer *out, vg_errors *errors) {
    const vg_playback *playback = picture->playback;
    const vg_level *level = vg_state_level(playback->state);
    const vg_game *game = vg_level_game(level);
    vg_replay_packer *packer = vg_replay_packer_new(game, playback->tracking, true);
    if (!packer)
        return vg_out_of_memory(errors);
    VG_SCOPED(vg_buffer) data = {0};
    vg_json_begin(&data, NULL, '{');
    vg_json_string(&data, "level", picture->level_name);
    vg_json_integer(&data, "seed", playback->replay.seed);
    vg_json_integer(&data, "start", vg_state_ticks(playback->state));
    vg_json_integer(&data, "pace", picture->pace);
    bool written =
        vg_replay_pack(packer, level, playback->replay.ticks ? &playback->replay : NULL, &data, errors) &&
        vg_page_game(&data, "game", game, picture->art, vg_replay_packer_seen(packer), errors);
    vg_json_end(&data, '}');
    written = written && vg_page_write(out, picture->level_name, &data, vg_embedded_replay_js, errors);
    vg_replay_packer_free(packer);
    return written;
}
