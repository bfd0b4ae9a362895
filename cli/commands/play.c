#include "base/file.h"
#include "cli/budget.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "cli/terminal/session.h"
#include "generators/run/run_folder.h"

#include <unistd.h>

typedef struct request {
    const char *agent;
    cli_budget budget;
    bool force;
    cli_play_options settings;
} request;

static cli_play_level *make_levels(cli_call *call, cli_play_options *settings, int count) {
    cli_play_level *levels = VG_NEW(call->arena, cli_play_level, count);
    settings->levels = levels;
    settings->level_count = count;
    if (!levels)
        vg_out_of_memory(call->errors);
    return levels;
}

static bool list_run_levels(cli_call *call, cli_play_options *settings, const vg_run *run) {
    if (!run->game || run->level_count == 0)
        return vg_refuse(call->errors, "%s has no %s to play", run->folder, run->game ? "levels" : "game");
    if (call->operand_count > 1)
        return vg_refuse(call->errors,
                         "a run folder is played whole; for one level, try 'vgdlab play %s LEVEL'",
                         vg_game_rules(run->game)->path);
    settings->game_path = vg_game_rules(run->game)->path;
    settings->tracking = run->tracking;
    cli_play_level *levels = make_levels(call, settings, run->level_count);
    for (int i = 0; levels && i < run->level_count; i++)
        levels[i] = (cli_play_level){run->levels[i].path,
                                     run->levels[i].actions_path,
                                     vg_text_of(run->levels[i].entry, "sentence"),
                                     vg_text_of(run->levels[i].entry, "title"),
                                     vg_text_of(run->levels[i].entry, "role"),
                                     cJSON_GetNumberValue(vg_field_of(run->levels[i].entry, "challenge"))};
    return levels;
}

static bool list_game_levels(cli_call *call, cli_play_options *settings, const vg_game *game) {
    int count = call->operand_count > 1;
    while (call->operand_count == 1 && vg_file_exists(cli_level_path(call, game, count)))
        count++;
    if (count == 0)
        return vg_refuse(call->errors, "name a level to play: there is no %s", cli_level_path(call, game, 0));
    settings->game_path = vg_game_rules(game)->path;
    cli_play_level *levels = make_levels(call, settings, count);
    for (int i = 0; levels && i < count; i++)
        levels[i].level_path = call->operand_count > 1 ? cli_find_level(call, game, call->operands[1])
                                                       : cli_level_path(call, game, i);
    if (levels && call->operand_count > 2) {
        levels[0].actions_path = call->operands[2];
        settings->watches_files = true;
    }
    return levels && levels[0].level_path;
}

/* Checked before the play, which would be lost if the file were refused after it. */
static bool can_save(cli_call *call, const request *asked) {
    const char *path = asked->settings.save_path;
    if (!path)
        return true;
    vg_place place = {.file = path};
    if (asked->settings.level_count > 1)
        return vg_refuse(call->errors,
                         "--save takes one level's play; name a level, or press v to save each");
    if (vg_is_folder(path) ||
        access(cli_text(call, "%.*s.", (int)(vg_path_name(path) - path), path), W_OK) != 0)
        return vg_report(call->errors, VG_BAD_INPUT, place, "a file cannot be written here");
    return asked->force || !vg_file_exists(path) ||
           vg_report(call->errors, VG_BAD_INPUT, place,
                     "this file exists; choose another name, or add --force to replace it");
}

static bool play(cli_call *call, const cli_play_options *settings) {
    cli_session session;
    bool done = cli_session_open(&session, settings, call->errors) && cli_screen_run(&session, call->errors);
    if (done) {
        vg_replay replay = vg_playback_so_far(&session.scene->playback);
        cli_episode_output output = {.preset = settings->tracking == VG_TRACK_EVERY_EVENT ? "paper" : NULL};
        /* Restarting and then quitting must not wipe a play that was saved. */
        if (settings->save_path && (replay.ticks > 0 || !vg_file_exists(settings->save_path)))
            done = cli_session_save(&session, settings->save_path, call->errors);
        done &= cli_show_episode(call, session.scene->level, &replay, &output);
    }
    cli_session_close(&session);
    return done;
}

static bool read_options(cli_call *call, request *asked) {
    cli_play_options *settings = &asked->settings;
    const cli_option options[] = {
        {"agent", "NAME", "Watch an agent; any move takes over", .text = &asked->agent},
        CLI_BUDGET_OPTIONS(&asked->budget),
        {"save", "FILE", "Write the play as an action file on quitting", .text = &settings->save_path},
        {"paused", NULL, "Start paused, so that each move plays one tick", .flag = &settings->starts_paused},
        {"fps", "N", "Ticks a second (default: 10, or 25 if the avatar is slow)", .integer = &settings->pace,
         .least = 1, .most = 200},
        CLI_MECHANICS_OPTION(&settings->mechanics_path),
        CLI_FORCE_OPTION(&asked->force),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    settings->seed = call->seed;
    if (asked->agent && call->operand_count > 2)
        return vg_refuse(call->errors, "watch an action file or an --agent, not both");
    if (!cli_read_budget(call, asked->budget, &settings->budget))
        return false;
    if (!asked->agent && (cli_given(call, "budget") || cli_given(call, "ms")))
        return vg_refuse(call->errors, "a budget needs an --agent to spend it");
    return !asked->agent || (settings->agent = vg_agent_new(asked->agent, call->errors));
}

static bool run(cli_call *call) {
    request asked = {.settings.tracking = VG_TRACK_APPLIED};
    if (!read_options(call, &asked))
        return false;
    VG_OPENED(vg_run) folder = {0};
    VG_OWNED(vg_game) game = NULL;
    bool planned = vg_is_run_folder(call->operands[0])
                       ? vg_run_open(&folder, call->operands[0], call->errors) &&
                             list_run_levels(call, &asked.settings, &folder)
                       : (game = cli_load_game(call, call->operands[0], asked.settings.mechanics_path)) &&
                             list_game_levels(call, &asked.settings, game);
    /* The session loads the game for itself, and gives the same warnings. */
    if (planned)
        vg_errors_clear(call->errors);
    bool done = planned && can_save(call, &asked) && play(call, &asked.settings);
    vg_agent_free(asked.settings.agent);
    return done;
}

const cli_command cli_play_command = {
    "play",
    "(GAME [LEVEL [ACTIONS]] | RUN)",
    1,
    3,
    "Play in the terminal.\nWithout a level it goes through the game's levels, or a run folder's, in order. "
    "With an action\nfile it shows that play. It reloads the game and the level when their files change.",
    "play zelda 0 --save mine.actions",
    run};
