#include "base/file.h"
#include "cli/budget.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "cli/terminal/screen.h"
#include "generators/run/run_folder.h"

#include <unistd.h>

typedef struct request {
    const char *agent;
    cli_budget budget;
    bool force;
    cli_tour tour;
} request;

static cli_stop *make_stops(cli_call *call, cli_tour *tour, int count) {
    cli_stop *stops = VG_NEW(call->arena, cli_stop, count);
    tour->stops = stops;
    tour->stop_count = count;
    if (!stops)
        vg_out_of_memory(call->errors);
    return stops;
}

static bool tour_run(cli_call *call, cli_tour *tour, const vg_run *run) {
    if (!run->game || run->level_count == 0)
        return vg_refuse(call->errors, "%s has no %s to play", run->folder, run->game ? "levels" : "game");
    if (call->operand_count > 1)
        return vg_refuse(call->errors,
                         "a run folder is played whole; for one level, try 'vgdlab play %s LEVEL'",
                         vg_game_rules(run->game)->path);
    tour->game_path = vg_game_rules(run->game)->path;
    tour->tracking = run->tracking;
    cli_stop *stops = make_stops(call, tour, run->level_count);
    for (int i = 0; stops && i < run->level_count; i++)
        stops[i] = (cli_stop){run->levels[i].path, run->levels[i].actions_path,
                              cJSON_GetStringValue(cJSON_GetObjectItem(run->levels[i].entry, "sentence"))};
    return stops;
}

static bool tour_game(cli_call *call, cli_tour *tour, const vg_game *game) {
    int count = call->operand_count > 1;
    while (call->operand_count == 1 && vg_file_exists(cli_level_path(call, game, count)))
        count++;
    if (count == 0)
        return vg_refuse(call->errors, "name a level to play: there is no %s", cli_level_path(call, game, 0));
    tour->game_path = vg_game_rules(game)->path;
    cli_stop *stops = make_stops(call, tour, count);
    for (int i = 0; stops && i < count; i++)
        stops[i].level_path = call->operand_count > 1 ? cli_find_level(call, game, call->operands[1])
                                                      : cli_level_path(call, game, i);
    if (stops && call->operand_count > 2) {
        stops[0].actions_path = call->operands[2];
        tour->watches_files = true;
    }
    return stops && stops[0].level_path;
}

/* Checked before the play, which would be lost if the file were refused after it. */
static bool can_save(cli_call *call, const request *asked) {
    const char *path = asked->tour.save_path;
    if (!path)
        return true;
    vg_place place = {.file = path};
    if (asked->tour.stop_count > 1)
        return vg_refuse(call->errors,
                         "--save takes one level's play; name a level, or press v to save each");
    if (vg_is_folder(path) ||
        access(cli_text(call, "%.*s.", (int)(vg_path_name(path) - path), path), W_OK) != 0)
        return vg_report(call->errors, VG_BAD_INPUT, place, "a file cannot be written here");
    return asked->force || !vg_file_exists(path) ||
           vg_report(call->errors, VG_BAD_INPUT, place,
                     "this file exists; choose another name, or add --force to replace it");
}

static bool play(cli_call *call, const cli_tour *tour) {
    cli_session session;
    bool done = cli_session_open(&session, tour, call->errors) && cli_screen_run(&session, call->errors);
    if (done) {
        vg_replay replay = vg_playback_so_far(&session.scene->playback);
        cli_episode_output output = {.preset = tour->tracking == VG_TRACK_EVERY_EVENT ? "paper" : NULL};
        /* Restarting and then quitting must not wipe a play that was saved. */
        if (tour->save_path && (replay.ticks > 0 || !vg_file_exists(tour->save_path)))
            done = cli_session_save(&session, tour->save_path, call->errors);
        done &= cli_show_episode(call, session.scene->level, &replay, &output);
    }
    cli_session_close(&session);
    return done;
}

static bool read_options(cli_call *call, request *asked) {
    cli_tour *tour = &asked->tour;
    const cli_option options[] = {
        {"agent", "NAME", "Watch an agent; any move takes over", .text = &asked->agent},
        CLI_BUDGET_OPTIONS(&asked->budget),
        {"save", "FILE", "Write the play as an action file on quitting", .text = &tour->save_path},
        {"paused", NULL, "Start paused, so that each move plays one tick", .flag = &tour->starts_paused},
        {"fps", "N", "Ticks a second (default: 10, or 25 if the avatar is slow)", .integer = &tour->pace,
         .least = 1, .most = 200},
        CLI_MECHANICS_OPTION(&tour->mechanics_path),
        CLI_FORCE_OPTION(&asked->force),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    tour->seed = call->seed;
    if (asked->agent && call->operand_count > 2)
        return vg_refuse(call->errors, "watch an action file or an --agent, not both");
    if (!cli_read_budget(call, asked->budget, &tour->budget))
        return false;
    if (!asked->agent && (cli_given(call, "budget") || cli_given(call, "ms")))
        return vg_refuse(call->errors, "a budget needs an --agent to spend it");
    return !asked->agent || (tour->agent = vg_agent_new(asked->agent, call->errors));
}

static bool run(cli_call *call) {
    request asked = {.tour.tracking = VG_TRACK_APPLIED};
    if (!read_options(call, &asked))
        return false;
    vg_run folder = {0};
    vg_game *game = NULL;
    bool planned =
        vg_is_run_folder(call->operands[0])
            ? vg_run_open(&folder, call->operands[0], call->errors) && tour_run(call, &asked.tour, &folder)
            : (game = cli_load_game(call, call->operands[0], asked.tour.mechanics_path)) &&
                  tour_game(call, &asked.tour, game);
    /* The session loads the game for itself, and gives the same warnings. */
    if (planned)
        vg_errors_clear(call->errors);
    bool done = planned && can_save(call, &asked) && play(call, &asked.tour);
    vg_agent_free(asked.tour.agent);
    vg_game_free(game);
    vg_run_close(&folder);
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
