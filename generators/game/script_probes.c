/* What the rules do not tell about a scripted game, and a few ticks of play do. */
#include "generators/game/palette.h"

#include "generators/game/playback.h"

/* The avatar at the start, and after one tick. */
static void note_avatar(void *context, const vg_state *state) {
    vg_sprite_view *views = context;
    vg_state_avatar(state, &views[vg_state_ticks(state) > 0]);
}

bool vg_avatar_falls(const vg_palette *palette) {
    VG_SCOPED(vg_grid) grid = {0};
    if (!vg_grid_new(&grid, palette->width, palette->height, VG_BLANK))
        return false;
    vg_palette_clear(palette, &grid);
    grid.tiles[grid.height / 2 * grid.width + grid.width / 2] = (uint8_t)vg_set_next(&palette->avatars, 0);
    vg_sprite_view views[2] = {0};
    vg_play_back(palette->game, &grid, &(vg_replay){.ticks = 1},
                 (vg_watcher){.on_state = note_avatar, .context = views}, NULL);
    return views[1].y > views[0].y && views[1].x == views[0].x && views[1].facing_y == 0;
}
