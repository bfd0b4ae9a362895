#include "python/native/bridge.h"

#include "agents/episode.h"
#include "base/numbers.h"
#include "engine/core/state.h"
#include "engine/observe/planes.h"
#include "engine/observe/trace.h"
#include "generators/run/run_folder.h"

#include <stdlib.h>

const char *vgpy_version(void) {
    return VG_VERSION;
}

void vgpy_free(void *memory) {
    free(memory);
}

static char *hand_over(vg_buffer *text, vg_errors *errors) {
    char *taken = vg_buffer_take(text);
    if (!taken)
        vg_out_of_memory(errors);
    return taken;
}

/* ---- Games ---- */

char *vgpy_game_texts(const vg_game *game, vg_errors *errors) {
    vg_game_sources sources = vg_game_source_texts(game);
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_string(&out, "vgdl", sources.vgdl);
    vg_json_string(&out, "script", sources.script);
    vg_json_string(&out, "mechanics", sources.mechanics);
    vg_json_end(&out, '}');
    return hand_over(&out, errors);
}

vg_game *vgpy_game_restore(const char *name, const char *vgdl, const char *script, const char *mechanics,
                           vg_errors *errors) {
    return vg_game_restore(name, (vg_game_sources){vgdl, script, mechanics}, "mechanics.json", errors);
}

char *vgpy_level_text(const vg_level *level, vg_errors *errors) {
    vg_buffer text = {0};
    vg_grid_write(vg_level_grid(level), vg_game_rules(vg_level_game(level)), &text);
    return hand_over(&text, errors);
}

char *vgpy_run_folder(const char *folder, vg_errors *errors) {
    VG_OPENED(vg_run) run = {0};
    if (!vg_run_open(&run, folder, errors) ||
        !(run.game ||
          vg_refuse_file(errors, folder, "this run was made without a game, so its levels cannot be played")))
        return NULL;
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_string(&out, "game", vg_game_rules(run.game)->path);
    vg_json_integer(&out, "tracking", run.tracking);
    vg_json_begin(&out, "levels", '[');
    for (int i = 0; i < run.level_count; i++)
        if (vg_run_level_is_playable(&run.levels[i]))
            vg_json_string(&out, NULL, run.levels[i].path);
    vg_buffer_text(&out, "]}");
    return hand_over(&out, errors);
}

/* ---- States ---- */

void vgpy_report(const vg_state *state, vgpy_status *status) {
    const vg_world *world = state->world;
    *status =
        (vgpy_status){world, world->size, world->score, world->result, world->limits_hit || world->fault};
}

int vgpy_advance(vg_state *state, const vg_level *level, const void *snapshot, const uint8_t *actions,
                 int count, vgpy_status *status) {
    if (!vg_state_restore(state, level, snapshot))
        return -1;
    int played = 0;
    while (played < count && vg_state_result(state) == VG_OPEN)
        vg_state_step(state, actions[played++]);
    vgpy_report(state, status);
    return played;
}

bool vgpy_has_triggered(const vg_state *state, int mechanic) {
    return vg_set_has(&state->world->mechanics, mechanic);
}

bool vgpy_draw_planes(const vg_state *state, int width, int height, bool with_facing, uint8_t *out) {
    VG_SCOPED(vg_planes) planes = {0};
    if (!vg_planes_new(&planes, state->level, (vg_plane_shape){width, height, with_facing}))
        return false;
    vg_planes_draw(&planes, state, out);
    return true;
}

/* ---- Episodes ---- */

int vgpy_read_actions(const vg_level *level, const char *path, int64_t *seed, uint8_t *actions,
                      vg_errors *errors) {
    vg_replay replay;
    vg_replay_claim claim;
    if (!vg_replay_read(&replay, &claim, path, errors) ||
        !vg_replay_wait_out_death(level, &replay, claim.last_tick, errors))
        return -1;
    *seed = replay.seed;
    memcpy(actions, replay.actions, (size_t)replay.ticks);
    return replay.ticks;
}

static vg_replay replay_of(int64_t seed, const uint8_t *actions, int count) {
    vg_replay replay = {.seed = seed, .ticks = vg_min(count, VG_MAX_TICKS)};
    memcpy(replay.actions, actions, (size_t)replay.ticks);
    return replay;
}

char *vgpy_trace(const vg_level *level, int64_t seed, const uint8_t *actions, int count, vg_tracking tracking,
                 const char *forfeit, bool with_sprites, vg_errors *errors) {
    vg_replay replay = replay_of(seed, actions, count);
    VG_SCOPED(vg_buffer) lines = {0};
    vg_trace trace = {tracking, with_sprites, forfeit, .lines = &lines};
    return vg_trace_replay(level, &replay, &trace, errors) ? hand_over(&lines, errors) : NULL;
}

bool vgpy_write_actions(const vg_level *level, int64_t seed, const uint8_t *actions, int count,
                        const char *path, vg_errors *errors) {
    vg_replay replay = replay_of(seed, actions, count);
    return vg_trace_replay(level, &replay, &(vg_trace){0}, errors) && vg_replay_save(&replay, path, errors);
}

struct vgpy_episode {
    vg_agent *agent;
    vg_episode episode;
};

vgpy_episode *vgpy_episode_new(const char *agent, const vg_level *level, int64_t seed, int64_t budget,
                               double milliseconds, vg_tracking tracking, const char *show, const char *avoid,
                               vg_errors *errors) {
    const vg_mechanics *mechanics = vg_game_mechanics(vg_level_game(level));
    vg_episode_options options = {seed, (uint64_t)seed, {budget, milliseconds}, .tracking = tracking};
    if ((show && !vg_mechanics_parse_list(mechanics, show, "show", &options.goal.wanted, errors)) ||
        (avoid && !vg_mechanics_parse_list(mechanics, avoid, "avoid", &options.goal.forbidden, errors)))
        return NULL;
    vgpy_episode *run = vg_allocate(1, sizeof *run, errors);
    if (!run)
        return NULL;
    if ((run->agent = vg_agent_new(agent, errors)) &&
        vg_episode_begin(run->agent, level, &options, &run->episode, errors))
        return run;
    vg_agent_free(run->agent);
    free(run);
    return NULL;
}

void vgpy_episode_free(vgpy_episode *run) {
    vg_episode_end(run->agent);
    vg_agent_free(run->agent);
    free(run);
}

int vgpy_episode_step(vgpy_episode *run, vg_errors *errors) {
    const vg_replay *replay = &run->episode.replay;
    if (vg_episode_is_over(run->agent, &run->episode))
        return VGPY_OVER;
    if (!vg_episode_step(run->agent, &run->episode, errors))
        return VGPY_FAILED;
    return run->episode.forfeit[0] ? VGPY_OVER : replay->actions[replay->ticks - 1];
}

const char *vgpy_episode_forfeit(const vgpy_episode *run) {
    return run->episode.forfeit;
}
