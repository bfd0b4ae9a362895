#include "render/playback.h"

#include "base/numbers.h"

#include <stdio.h>

static void see_event(void *context, const vg_event *event) {
    vg_playback *playback = context;
    playback->firing = vg_set_union(playback->firing, event->mechanics);
    if (event->text) {
        snprintf(playback->printed, sizeof playback->printed, "%s", event->text);
        playback->printed_tick = vg_state_ticks(playback->state);
    }
}

static void start_tally(vg_playback *playback) {
    vg_state_track(playback->state, playback->tracking);
    vg_state_observe(playback->state, see_event, playback);
    playback->tally_count = 0;
    playback->printed[0] = '\0';
}

bool vg_playback_open(vg_playback *playback, const vg_level *level, const vg_replay *replay,
                      vg_tracking tracking, vg_errors *errors) {
    *playback =
        (vg_playback){.state = vg_state_new(level, replay->seed), .replay = *replay, .tracking = tracking};
    if (!playback->state)
        return vg_out_of_memory(errors);
    start_tally(playback);
    return true;
}

void vg_playback_close(vg_playback *playback) {
    vg_state_free(playback->state);
    playback->state = NULL;
}

static void count_firing(vg_playback *playback, int mechanic) {
    vg_mechanic_tally *tally = playback->tallies;
    while (tally < playback->tallies + playback->tally_count && tally->mechanic != mechanic)
        tally++;
    if (tally == playback->tallies + playback->tally_count)
        playback->tallies[playback->tally_count++] = (vg_mechanic_tally){.mechanic = mechanic};
    tally->times++;
    tally->last = vg_state_ticks(playback->state);
}

bool vg_playback_step(vg_playback *playback) {
    int ticks = vg_state_ticks(playback->state);
    if (ticks >= playback->replay.ticks || vg_state_result(playback->state) != VG_OPEN)
        return false;
    playback->firing = (vg_set){0};
    vg_state_step(playback->state, playback->replay.actions[ticks]);
    VG_EACH_MEMBER(mechanic, &playback->firing)
        count_firing(playback, mechanic);
    return true;
}

void vg_playback_seek(vg_playback *playback, int ticks) {
    if (ticks < vg_state_ticks(playback->state)) {
        /* On the same level this cannot fail. */
        vg_state_reset(playback->state, vg_state_level(playback->state), playback->replay.seed);
        start_tally(playback);
    }
    while (vg_state_ticks(playback->state) < ticks && vg_playback_step(playback))
        continue;
}

void vg_playback_act(vg_playback *playback, vg_action action) {
    int ticks = vg_state_ticks(playback->state);
    if (ticks >= VG_MAX_TICKS || vg_state_result(playback->state) != VG_OPEN)
        return;
    playback->replay.actions[ticks] = (uint8_t)action;
    playback->replay.ticks = ticks + 1;
    vg_playback_step(playback);
}

vg_replay vg_playback_so_far(const vg_playback *playback) {
    vg_replay replay = playback->replay;
    replay.ticks = vg_state_ticks(playback->state);
    replay.result = vg_state_result(playback->state);
    replay.score = vg_state_score(playback->state);
    return replay;
}

vg_set vg_playback_types(const vg_playback *playback) {
    vg_set types = {0};
    for (int type = 0; type < vg_game_type_count(vg_level_game(vg_state_level(playback->state))); type++)
        if (vg_state_count_exact(playback->state, type) > 0)
            vg_set_add(&types, type);
    return types;
}

int vg_window_start(int start, int window, int level, int player) {
    if (player < start + window / 5 || player >= start + window - window / 5)
        start = player - window / 2;
    return vg_clamp(start, 0, level - window);
}
