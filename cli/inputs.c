#include "cli/inputs.h"

#include "base/file.h"
#include "base/suggest.h"
#include "base/text.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *cli_text(cli_call *call, const char *format, ...) {
    vg_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    vg_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    const char *kept = text.failed || !text.data ? "" : vg_arena_text(call->arena, text.data, text.size);
    vg_buffer_free(&text);
    return kept;
}

const char *cli_games_folder(cli_call *call) {
    static const char *const beside_program[] = {"games", "../share/vgdlab/games"};
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
        return NULL;
    for (int i = 0; i < VG_LENGTH(beside_program); i++) {
        const char *folder =
            cli_text(call, "%.*s%s", (int)(vg_path_name(program) - program), program, beside_program[i]);
        char resolved[PATH_MAX];
        if (vg_is_folder(folder) && realpath(folder, resolved))
            return cli_text(call, "%s", resolved);
    }
    return NULL;
}

static const char *game_in_folder(cli_call *call, const char *folder) {
    char resolved[PATH_MAX];
    if (!vg_is_folder(folder) || !realpath(folder, resolved))
        return NULL;
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    const char *path = cli_text(call, "%s%s%s.txt", folder, slash, vg_path_name(resolved));
    return vg_file_exists(path) ? path : NULL;
}

static void offer_bundled_games(vg_suggestion *suggestion, const char *games) {
    DIR *folder = games ? opendir(games) : NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            vg_suggestion_offer(suggestion, entry->d_name);
    if (folder)
        closedir(folder);
}

const char *cli_game_path(cli_call *call, const char *game) {
    if (vg_file_exists(game) && !vg_is_folder(game))
        return game;
    const char *path = game_in_folder(call, game), *games = strchr(game, '/') ? NULL : cli_games_folder(call);
    if (!path && games)
        path = game_in_folder(call, cli_text(call, "%s/%s", games, game));
    if (path)
        return path;
    vg_suggestion suggestion = {.typed = game};
    offer_bundled_games(&suggestion, games);
    vg_report(call->errors, VG_BAD_INPUT, (vg_place){.file = game}, "%s%s",
              vg_is_folder(game) ? "this folder has no game file of its own name"
                                 : "there is no such file or bundled game",
              vg_suggestion_text(&suggestion));
    return NULL;
}

vg_game *cli_load_game(cli_call *call, const char *game, const char *mechanics_path) {
    const char *path = cli_game_path(call, game);
    return path ? vg_game_load(path, mechanics_path, call->errors) : NULL;
}

const char *cli_level_path(cli_call *call, const vg_game *game, int number) {
    const char *path = vg_game_rules(game)->path;
    return cli_text(call, "%.*s_lvl%d.txt", vg_path_stem_size(path), path, number);
}

const char *cli_find_level(cli_call *call, const vg_game *game, const char *level) {
    int64_t number;
    bool numbered =
        !vg_file_exists(level) && vg_parse_integer(level, &number) && number >= 0 && number <= INT_MAX;
    return numbered ? cli_level_path(call, game, (int)number) : level;
}

static void report_instant_end(cli_call *call, const vg_state *state, const char *path) {
    const vg_rules *rules = vg_game_rules(vg_level_game(vg_state_level(state)));
    const vg_termination *ending = &rules->terminations[vg_state_ending(state)];
    const char *counts = "";
    for (int i = 0; i < VG_LENGTH(ending->types); i++)
        if (ending->types[i] != VG_NO_TYPE)
            counts = cli_text(call, "%s%s %d '%s'", counts, *counts ? " and" : ", with",
                              vg_state_count(state, ending->types[i]), rules->types[ending->types[i]].name);
    vg_report(call->errors, VG_WARNING, ending->place,
              "the game is over at its first tick on %s: this %s ends it as a %s%s", path, ending->kind->name,
              vg_result_name(vg_state_result(state)), counts);
}

/* Warns if a termination ends the game in its first tick, whatever the player does. */
static void try_first_tick(cli_call *call, const vg_level *level, const char *path) {
    vg_state *state = vg_state_new(level, call->seed);
    bool over = state != NULL;
    for (int action = VG_ACTION_COUNT - 1; over && action >= VG_NIL; action--) {
        vg_state_reset(state, level, call->seed);
        vg_state_step(state, (vg_action)action);
        over = vg_state_ending(state) >= 0;
    }
    if (over)
        report_instant_end(call, state, path);
    vg_state_free(state);
}

vg_level *cli_load_level(cli_call *call, const vg_game *game, const char *name) {
    const char *path = cli_find_level(call, game, name);
    vg_level *level = vg_level_load(game, path, call->errors);
    if (level)
        try_first_tick(call, level, path);
    return level;
}
