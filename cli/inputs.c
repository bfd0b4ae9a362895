#include "cli/inputs.h"

#include "base/file.h"
#include "vgdl/lookup.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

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

vg_game *cli_load_game(cli_call *call, const char *game, const char *mechanics_path) {
    const char *path = vg_lookup_game(call->arena, game, cli_games_folder(call), call->errors);
    return path ? vg_game_load(path, mechanics_path, call->errors) : NULL;
}

const char *cli_level_path(cli_call *call, const vg_game *game, int number) {
    return vg_numbered_level(call->arena, vg_game_rules(game)->path, number);
}

const char *cli_find_level(cli_call *call, const vg_game *game, const char *level) {
    return vg_lookup_level(call->arena, vg_game_rules(game)->path, level);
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
    VG_OWNED(vg_state) state = vg_state_new(level, call->seed);
    bool over = state != NULL;
    for (int action = VG_ACTION_COUNT - 1; over && action >= VG_NIL; action--) {
        vg_state_reset(state, level, call->seed);
        vg_state_step(state, (vg_action)action);
        over = vg_state_ending(state) >= 0;
    }
    if (over)
        report_instant_end(call, state, path);
}

vg_level *cli_load_level(cli_call *call, const vg_game *game, const char *name) {
    const char *path = cli_find_level(call, game, name);
    vg_level *level = vg_level_load(game, path, call->errors);
    if (level)
        try_first_tick(call, level, path);
    return level;
}
