#include "cli/terminal/session.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/random.h"
#include "generators/game/teaching.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_PACE = 200,
    LONG_REWIND = 10
};

static const double seconds_between_looks = 0.25;

static const cli_play_level *current_level(const cli_session *session) {
    return &session->settings->levels[session->index];
}

VG_PRINTF(2) static void say(cli_session *session, const char *format, ...) {
    VG_PRINT_ARGUMENTS(session->message, sizeof session->message, format);
    session->message_is_error = false;
}

/* Shows the first error, or else the first warning, and frees the list. */
static void show_problems(cli_session *session, vg_errors *errors) {
    int count = vg_errors_count(errors), first = 0;
    while (first < count && vg_errors_severity(errors, first) == VG_WARNING)
        first++;
    if (count > 0) {
        say(session, "%s", vg_errors_text(errors, first % count));
        session->message_is_error = first < count;
    }
    vg_errors_free(errors);
}

static void check_ending(cli_session *session) {
    if (vg_state_result(session->scene->playback.state) == VG_OPEN)
        return;
    vg_errors *errors = vg_errors_new();
    vg_state_check(session->scene->playback.state, errors);
    show_problems(session, errors);
    cli_controls_release(&session->scene->controls);
}

/* ---- Agents ---- */

static bool start_agent(cli_session *session, vg_errors *errors) {
    const cli_play_options *settings = session->settings;
    cli_scene *scene = session->scene;
    vg_episode_options options = {.seed = scene->playback.replay.seed,
                                  .agent_seed = (uint64_t)settings->seed,
                                  .budget = settings->budget};
    if (!vg_episode_begin(settings->agent, scene->level, &options, &scene->episode, errors))
        return false;
    scene->agent = settings->agent;
    session->mode = CLI_WATCHING;
    return true;
}

static void stop_agent(cli_scene *scene) {
    if (scene->agent)
        vg_episode_end(scene->agent);
    scene->agent = NULL;
}

/* Has the agent play on until there are this many ticks to show. */
static void advance_agent(cli_session *session, int ticks) {
    cli_scene *scene = session->scene;
    while (scene->agent && scene->episode.replay.ticks < ticks &&
           !vg_episode_is_over(scene->agent, &scene->episode)) {
        vg_errors *errors = vg_errors_new();
        if (!vg_episode_step(scene->agent, &scene->episode, errors))
            stop_agent(scene);
        scene->playback.replay = scene->episode.replay;
        if (scene->episode.forfeit[0])
            say(session, "%s", scene->episode.forfeit);
        show_problems(session, errors);
    }
}

/* ---- Loading ---- */

static void free_scene(cli_scene *scene) {
    if (!scene)
        return;
    stop_agent(scene);
    vg_playback_close(&scene->playback);
    vg_art_free(&scene->art);
    vg_level_free(scene->level);
    vg_game_free(scene->game);
    free(scene);
}

static uint64_t add_file(uint64_t digest, const char *path) {
    struct stat status;
    if (!path || stat(path, &status) != 0)
        return vg_mix(digest + 1);
    const int64_t facts[] = {status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size,
                             (int64_t)status.st_ino};
    for (int i = 0; i < VG_LENGTH(facts); i++)
        digest = vg_mix(digest + (uint64_t)facts[i]);
    return digest;
}

/* Changes when any file that the scene was, or would now be, read from does. */
static uint64_t look_at_files(const cli_session *session) {
    const char *game = session->settings->game_path;
    VG_OWNED(char) script = vg_format("%.*s.lua", vg_path_stem_size(game), game);
    VG_OWNED(char) beside = vg_format("%.*smechanics.json", (int)(vg_path_name(game) - game), game);
    VG_OWNED(char) teaching = vg_format("%.*s" VG_TEACHING_SUFFIX, vg_path_stem_size(game), game);
    const char *paths[] = {game,
                           script,
                           beside,
                           teaching,
                           session->settings->mechanics_path,
                           current_level(session)->level_path};
    uint64_t digest = 0;
    for (int i = 0; i < VG_LENGTH(paths); i++)
        digest = add_file(digest, paths[i]);
    return digest;
}

static bool load(cli_session *session, const vg_replay *replay, vg_errors *errors) {
    const cli_play_options *settings = session->settings;
    session->files_seen = look_at_files(session);
    cli_scene *scene = calloc(1, sizeof *scene);
    if (!scene)
        return vg_out_of_memory(errors);
    scene->game = vg_game_load(settings->game_path, settings->mechanics_path, errors);
    scene->level =
        scene->game ? vg_level_load(scene->game, current_level(session)->level_path, errors) : NULL;
    bool loaded = scene->level && vg_art_choose(&scene->art, scene->game, errors) &&
                  cli_controls_open(&scene->controls, scene->game, errors) &&
                  vg_playback_open(&scene->playback, scene->level, replay, settings->tracking, errors);
    if (loaded && current_level(session)->role)
        vg_art_use_nouns(&scene->art);
    free_scene(loaded ? session->scene : scene);
    if (loaded)
        session->scene = scene;
    return loaded;
}

/* A level that has an action file is played on that file's seed, on which it is known to be winnable. */
static bool open_level(cli_session *session, bool watches, vg_errors *errors) {
    const char *actions_path = current_level(session)->actions_path;
    vg_replay replay = {.seed = session->settings->seed};
    if (actions_path && !vg_replay_read(&replay, NULL, actions_path, errors))
        return false;
    replay.ticks = watches ? replay.ticks : 0;
    if (!load(session, &replay, errors))
        return false;
    session->mode = watches ? CLI_WATCHING : CLI_READY;
    session->is_paused = session->settings->starts_paused;
    return watches || !session->settings->agent || start_agent(session, errors);
}

static void go_to_level(cli_session *session, int index, bool watches) {
    if (index < 0 || index >= session->settings->level_count) {
        say(session, "This is the %s level.", index < 0 ? "first" : "last");
        return;
    }
    vg_errors *errors = vg_errors_new();
    int before = session->index;
    session->index = index;
    if (open_level(session, watches, errors))
        vg_state_check(session->scene->playback.state, errors);
    else {
        session->index = before;
        session->files_seen = look_at_files(session);
    }
    show_problems(session, errors);
}

/* The moves so far are played again under the new rules, so that an edit is seen where it matters. An agent
 * starts again. */
static void reload(cli_session *session) {
    if (session->settings->agent && session->mode == CLI_WATCHING) {
        say(session, "Reloaded.");
        go_to_level(session, session->index, false);
        return;
    }
    vg_replay replay = session->scene->playback.replay;
    int ticks = vg_state_ticks(session->scene->playback.state);
    vg_errors *errors = vg_errors_new();
    if (load(session, &replay, errors)) {
        vg_playback_seek(&session->scene->playback, ticks);
        say(session, ticks ? "Reloaded, and played your moves again." : "Reloaded.");
        vg_state_check(session->scene->playback.state, errors);
    }
    session->is_paused |= ticks > 0;
    show_problems(session, errors);
}

bool cli_session_open(cli_session *session, const cli_play_options *settings, vg_errors *errors) {
    *session = (cli_session){.settings = settings};
    if (!open_level(session, settings->watches_files, errors))
        return false;
    session->pace =
        settings->pace ? settings->pace : vg_ticks_per_second(vg_game_rules(session->scene->game));
    check_ending(session); /* a script can fail before the first tick */
    return true;
}

void cli_session_close(cli_session *session) {
    free_scene(session->scene);
    session->scene = NULL;
}

/* ---- Saving ---- */

bool cli_session_save(const cli_session *session, const char *path, vg_errors *errors) {
    vg_replay replay = vg_playback_so_far(&session->scene->playback);
    return vg_replay_save(&replay, path, errors);
}

/* LEVEL.actions in the current folder, or LEVEL-2.actions if that is taken, and so on. */
static char *unused_name(const char *level_path) {
    const char *name = vg_path_name(level_path);
    char *path = vg_format("%.*s.actions", vg_path_stem_size(name), name);
    for (int number = 2; path && vg_file_exists(path); number++) {
        free(path);
        path = vg_format("%.*s-%d.actions", vg_path_stem_size(name), name, number);
    }
    return path;
}

static void save(cli_session *session) {
    vg_errors *errors = vg_errors_new();
    char *path = session->settings->save_path ? strdup(session->settings->save_path)
                                              : unused_name(current_level(session)->level_path);
    if (path ? cli_session_save(session, path, errors) : vg_out_of_memory(errors))
        say(session, "Saved %s.", path);
    free(path);
    show_problems(session, errors);
}

/* ---- Time and keys ---- */

static void tick(cli_session *session) {
    vg_playback *playback = &session->scene->playback;
    if (session->mode == CLI_WATCHING) {
        advance_agent(session, vg_state_ticks(playback->state) + 1);
        session->is_paused = !vg_playback_step(playback);
    } else
        vg_playback_act(playback, cli_controls_next(&session->scene->controls, playback->state));
    check_ending(session);
}

static bool is_running(const cli_session *session) {
    return !session->is_paused && (session->mode == CLI_PLAYING || session->mode == CLI_WATCHING) &&
           vg_state_result(session->scene->playback.state) == VG_OPEN;
}

double cli_session_update(cli_session *session, double now) {
    if (now >= session->next_look) {
        session->next_look = now + seconds_between_looks;
        if (look_at_files(session) != session->files_seen)
            reload(session);
    }
    if (is_running(session) && now >= session->next_tick) {
        /* After a pause, it does not rush to catch up. */
        double period = 1.0 / session->pace;
        session->next_tick = (now - session->next_tick < period ? session->next_tick : now) + period;
        tick(session);
    }
    return (is_running(session) ? fmin(session->next_tick, session->next_look) : session->next_look) - now;
}

/* While paused, a move is a tick, which makes any game turn-based. A move takes over a play being watched. */
static void move(cli_session *session, vg_action action) {
    if (vg_state_result(session->scene->playback.state) != VG_OPEN)
        return;
    session->mode = CLI_PLAYING;
    stop_agent(session->scene);
    if (session->is_paused)
        cli_controls_release(&session->scene->controls);
    cli_controls_press(&session->scene->controls, action);
    if (session->is_paused)
        tick(session);
}

static void wind(cli_session *session, int ticks) {
    vg_playback *playback = &session->scene->playback;
    int before = vg_state_ticks(playback->state);
    session->is_paused = true;
    cli_controls_release(&session->scene->controls);
    advance_agent(session, before + ticks);
    vg_playback_seek(playback, before + ticks);
    if (ticks == 1 && vg_state_ticks(playback->state) == before)
        move(session, VG_NIL);
    check_ending(session);
}

static void restart(cli_session *session) {
    vg_playback_seek(&session->scene->playback, 0);
    if (!session->settings->agent && !session->settings->watches_files) {
        session->scene->playback.replay.ticks = 0;
        session->mode = CLI_READY;
    } else if (session->mode == CLI_PLAYING)
        go_to_level(session, session->index, session->settings->watches_files);
    session->is_paused = session->settings->starts_paused;
    cli_controls_release(&session->scene->controls);
    check_ending(session);
}

static vg_action action_of(int key) {
    static const char letters[] = "wasd ";
    if (key >= CLI_KEY_UP && key <= CLI_KEY_RIGHT)
        return (vg_action)(VG_UP + key - CLI_KEY_UP);
    const char *letter = key > 0 && key < 0x80 ? strchr(letters, key) : NULL;
    return letter ? (vg_action)(VG_UP + (letter - letters)) : VG_NIL;
}

static void command(cli_session *session, int key) {
    bool has_won = vg_state_result(session->scene->playback.state) == VG_WIN;
    if (key == 'q')
        session->is_over = true;
    else if (key == 'p')
        session->is_paused = !session->is_paused;
    else if (key == '.' || key == '>')
        wind(session, key == '.' ? 1 : LONG_REWIND);
    else if (key == ',' || key == '<')
        wind(session, key == ',' ? -1 : -LONG_REWIND);
    else if (key == 'r' || (key == '\n' && vg_state_result(session->scene->playback.state) == VG_LOSS))
        restart(session);
    else if (key == '+' || key == '=')
        session->pace = vg_min(MAX_PACE, (int)ceil(session->pace * 1.4));
    else if (key == '-')
        session->pace = vg_max(1, (int)(session->pace / 1.4));
    else if (key == 'v')
        save(session);
    else if (key == 'n' || key == 'b' || (key == '\n' && has_won))
        go_to_level(session, session->index + (key == 'b' ? -1 : 1), session->settings->watches_files);
    else if (key == 'h' && current_level(session)->actions_path)
        go_to_level(session, session->index, true);
}

void cli_session_press(cli_session *session, int key) {
    /* An error stays through ordinary moves, so that it can be read. */
    if (!session->message_is_error || key == 'r' || key == 'n' || key == 'b')
        say(session, "%s", "");
    if (action_of(key) != VG_NIL)
        move(session, action_of(key));
    else
        command(session, key);
}
