/* What the rules do not tell about a scripted game, and a few ticks of play do. */
#include "generators/game/palette.h"

#include "base/random.h"
#include "generators/game/playback.h"

enum {
    PLAYS = 12, /* of each example */
    PLAY_TICKS = 60,
    HELD_TICKS = 4, /* for which an action is held */
    LEAST_LOSSES = 3
};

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

typedef struct observations {
    vg_set survived;
    int losses[VG_MAX_MECHANICS];
} observations;

static void play_at_random(vg_state *state, vg_random *random, observations *seen) {
    vg_state_track(state, VG_TRACK_APPLIED);
    vg_action action = VG_NIL;
    for (int tick = 0; tick < PLAY_TICKS && vg_state_result(state) == VG_OPEN; tick++) {
        action = tick % HELD_TICKS ? action : (vg_action)vg_random_below(random, VG_ACTION_COUNT);
        vg_state_step(state, action);
        if (vg_state_result(state) != VG_LOSS)
            seen->survived = vg_set_union(seen->survived, vg_state_mechanics(state));
    }
    vg_set triggered = vg_state_mechanics(state);
    VG_EACH_MEMBER(mechanic, &triggered)
        seen->losses[mechanic] += vg_state_result(state) == VG_LOSS;
}

/* A level that cannot be set up tells nothing. If memory ran out, the judge is about to find that out. */
vg_set vg_seen_to_be_fatal(const vg_palette *palette) {
    observations seen = {0};
    vg_random random = {0};
    for (int i = 0; i < palette->example_count; i++) {
        VG_OWNED(vg_level) level = vg_level_new(palette->game, &palette->examples[i], NULL);
        VG_OWNED(vg_state) state = level ? vg_state_new(level, 0) : NULL;
        for (int play = 0; state && play < PLAYS && vg_state_reset(state, level, play); play++)
            play_at_random(state, &random, &seen);
    }
    vg_set fatal = {0};
    for (int mechanic = 0; mechanic < VG_MAX_MECHANICS; mechanic++)
        if (seen.losses[mechanic] >= LEAST_LOSSES && !vg_set_has(&seen.survived, mechanic))
            vg_set_add(&fatal, mechanic);
    return fatal;
}
