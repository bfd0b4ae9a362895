#include "vgdl/lookup.h"

#include "base/file.h"
#include "base/suggest.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *game_in_folder(vg_arena *arena, const char *folder) {
    char resolved[PATH_MAX];
    if (!vg_is_folder(folder) || !realpath(folder, resolved))
        return NULL;
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    const char *path = vg_arena_format(arena, "%s%s%s.txt", folder, slash, vg_path_name(resolved));
    return vg_file_exists(path) ? path : NULL;
}

const char *vg_lookup_game(vg_arena *arena, const char *game, const char *bundled, vg_errors *errors) {
    if (vg_file_exists(game) && !vg_is_folder(game))
        return game;
    const char *path = game_in_folder(arena, game), *games = strchr(game, '/') ? NULL : bundled;
    if (!path && games)
        path = game_in_folder(arena, vg_arena_format(arena, "%s/%s", games, game));
    if (path)
        return path;
    vg_suggestion suggestion = {.typed = game};
    for (const char **name = games ? vg_list_folder(arena, games) : NULL; name && *name; name++)
        if (**name != '.')
            vg_suggestion_offer(&suggestion, *name);
    vg_refuse_file(errors, game, "%s%s",
                   vg_is_folder(game) ? "this folder has no game file of its own name"
                                      : "there is no such file or bundled game",
                   vg_suggestion_text(&suggestion));
    return NULL;
}

const char *vg_numbered_level(vg_arena *arena, const char *game_path, int number) {
    return vg_arena_format(arena, "%.*s_lvl%d.txt", vg_path_stem_size(game_path), game_path, number);
}

const char *vg_lookup_level(vg_arena *arena, const char *game_path, const char *level) {
    int64_t number;
    bool numbered =
        !vg_file_exists(level) && vg_parse_integer(level, &number) && number >= 0 && number <= INT_MAX;
    return numbered ? vg_numbered_level(arena, game_path, (int)number) : level;
}
