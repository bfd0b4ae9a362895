#include "base/file.h"
#include "base/json.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"

#include <string.h>

/* The first sentence of the comment that a game's file opens with. */
static const char *describe(cli_call *call, const char *source) {
    const char *text = "";
    for (size_t size; *source == '#'; source += size + (source[size] == '\n')) {
        source += strspn(source, "# ");
        size = strcspn(source, "\n");
        text = cli_text(call, "%s%s%.*s", text, *text ? " " : "", (int)size, source);
    }
    const char *stop = strstr(text, ". ");
    return stop ? cli_text(call, "%.*s", (int)(stop + 1 - text), text) : text;
}

static void list_game(cli_call *call, vg_buffer *out, const vg_game *game) {
    const vg_rules *rules = vg_game_rules(game);
    vg_game_sources sources = vg_game_source_texts(game);
    const char *description = describe(call, sources.vgdl);
    int levels = 0;
    while (vg_file_exists(cli_level_path(call, game, levels)))
        levels++;
    if (!call->json) {
        vg_buffer_printf(out, "%-12s %6d %9d  %-3s  %s\n", rules->name, levels, vg_game_mechanic_count(game),
                         sources.script ? "yes" : "", description);
        return;
    }
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "name", rules->name);
    vg_json_string(out, "path", rules->path);
    vg_json_string(out, "description", description);
    vg_json_integer(out, "levels", levels);
    vg_json_integer(out, "mechanics", vg_game_mechanic_count(game));
    vg_json_bool(out, "scripted", sources.script);
    vg_json_end(out, '}');
}

static bool run(cli_call *call) {
    if (!cli_parse(call, NULL, 0))
        return false;
    const char *folder = cli_games_folder(call);
    const char **names = folder ? vg_list_folder(call->arena, folder) : NULL;
    if (!names)
        return vg_fail(call->errors, "the folder of bundled games is missing; build or install vgdlab again");
    vg_buffer out = {0};
    vg_buffer_text(&out, call->json ? "{\"games\":[" : "GAME         LEVELS MECHANICS  LUA  ABOUT\n");
    bool all_loaded = true;
    for (; *names; names++) {
        const char *path = cli_text(call, "%s/%s/%s.txt", folder, *names, *names);
        if (!vg_file_exists(path))
            continue;
        VG_OWNED(vg_game) game = vg_game_load(path, NULL, call->errors);
        if (game)
            list_game(call, &out, game);
        all_loaded &= game != NULL;
    }
    vg_buffer_text(&out,
                   call->json ? "]}" : cli_text(call, "\nThey are in %s. Try 'vgdlab play zelda'.", folder));
    return cli_print(call, &out) && all_loaded;
}

const cli_command cli_games_command = {
    "games", "", 0, 0, "List the bundled games.\nAny command takes their names in place of a game's file.",
    "games", run};
