/* Playing by keyboard, apart from the terminal itself: what is loaded, what each key does, and when a tick is
 * due. */
#pragma once

#include "agents/episode.h"
#include "cli/terminal/controls.h"
#include "render/art/art.h"
#include "render/playback.h"

typedef struct cli_play_level {
    const char *level_path;
    const char *actions_path; /* a play of it that can be watched, or NULL */
    const char *sentence;     /* what to do there, or NULL */
    const char *title, *role; /* in a course, or NULL */
    double challenge;         /* of a level that has a role; NAN if it is not known */
} cli_play_level;

typedef struct cli_play_options {
    const char *game_path, *mechanics_path;
    const cli_play_level *levels;
    int level_count;
    vg_tracking tracking;
    int64_t seed;
    int pace; /* ticks a second, or 0 for one that suits the game */
    bool starts_paused;
    bool watches_files; /* each level starts by showing its action file */
    vg_agent *agent;    /* if not NULL, each level starts by showing its play */
    vg_budget budget;
    const char *save_path; /* or NULL for a new name at each save */
} cli_play_options;

typedef enum cli_mode {
    CLI_READY, /* until the first move */
    CLI_PLAYING,
    CLI_WATCHING
} cli_mode;

/* Keys that have no character. */
enum {
    CLI_KEY_UP = 0x200,
    CLI_KEY_LEFT,
    CLI_KEY_DOWN,
    CLI_KEY_RIGHT
};

enum {
    CLI_MAX_MESSAGE = 2000
};

/* All that a reload replaces. */
typedef struct cli_scene {
    vg_game *game;
    vg_level *level;
    vg_art art;
    vg_playback playback;
    cli_controls controls;
    vg_agent *agent; /* while it has more of `episode` to play, which it does only as that is watched */
    vg_episode episode;
} cli_scene;

typedef struct cli_session {
    const cli_play_options *settings;
    int index; /* of the level being played */
    int pace;
    cli_scene *scene;
    cli_mode mode;
    bool is_paused, is_over;
    double next_tick, next_look; /* on the caller's clock */
    uint64_t files_seen;
    char message[CLI_MAX_MESSAGE];
    bool message_is_error;
} cli_session;

/* Loads the first level. Close `session` whether or not this succeeds. */
bool cli_session_open(cli_session *session, const cli_play_options *settings, vg_errors *errors);
void cli_session_close(cli_session *session);

/* From here on a problem becomes the session's message, and what was loaded stays. */
void cli_session_press(cli_session *session, int key);

/* Plays a tick if one is due, and reloads files that have changed. Returns the seconds until it is next
 * needed. */
double cli_session_update(cli_session *session, double now);

/* Writes the play so far as an action file. */
bool cli_session_save(const cli_session *session, const char *path, vg_errors *errors);

/* Runs until the player quits. A build without ncursesw fails with the name of the package to install. */
bool cli_screen_run(cli_session *session, vg_errors *errors);
