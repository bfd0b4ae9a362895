#include "generators/analyze/level_list.h"

#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef bool name_test(const char *name, const char *game_file);

void vg_level_list_free(vg_level_list *list) {
    free(list->files);
    vg_arena_free(&list->arena);
    *list = (vg_level_list){0};
}

static bool add(vg_level_list *list, vg_level_file file, vg_errors *errors) {
    if (list->arena.failed || !VG_RESERVE(list->files, list->capacity, list->count + 1))
        return vg_out_of_memory(errors);
    list->files[list->count++] = file;
    return true;
}

static bool add_path(vg_level_list *list, const char *path, vg_errors *errors) {
    const char *kept = vg_arena_text(&list->arena, path, strlen(path));
    return add(list, (vg_level_file){kept, kept}, errors);
}

static bool is_text(const char *name, const char *game_file) {
    return *name != '.' && strcasecmp(name + vg_path_stem_size(name), ".txt") == 0 &&
           strcmp(name, game_file) != 0 && strncasecmp(name, "readme", strlen("readme")) != 0;
}

static bool is_numbered(const char *name, const char *game_file) {
    size_t stem = (size_t)vg_path_stem_size(game_file);
    return is_text(name, game_file) && strncmp(name, game_file, stem) == 0 &&
           strncmp(name + stem, "_lvl", strlen("_lvl")) == 0;
}

/* `folder` is "" for the working folder. */
static bool add_matches(vg_level_list *list, const vg_game *game, const char *folder, name_test *matches,
                        vg_errors *errors) {
    struct dirent **entries;
    int count = scandir(*folder ? folder : ".", &entries, NULL, versionsort);
    if (count < 0)
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = folder}, "cannot list this folder: %s",
                         strerror(errno));
    const char *slash = *folder && folder[strlen(folder) - 1] != '/' ? "/" : "";
    bool done = true;
    for (int i = 0; i < count; i++) {
        if (done && matches(entries[i]->d_name, vg_path_name(vg_game_rules(game)->path))) {
            char *path = vg_format("%s%s%s", folder, slash, entries[i]->d_name);
            done = path ? add_path(list, path, errors) : vg_out_of_memory(errors);
            free(path);
        }
        free(entries[i]);
    }
    free(entries);
    return done;
}

bool vg_list_levels_at(vg_level_list *list, const vg_game *game, const char *path, vg_errors *errors) {
    if (!vg_is_folder(path))
        return add_path(list, path, errors);
    size_t before = list->count;
    return add_matches(list, game, path, is_numbered, errors) &&
           (list->count > before || add_matches(list, game, path, is_text, errors)) &&
           (list->count > before ||
            vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path}, "this folder has no .txt levels"));
}

bool vg_list_levels_beside(vg_level_list *list, const vg_game *game, vg_errors *errors) {
    const char *path = vg_game_rules(game)->path, *file = vg_path_name(path);
    size_t before = list->count;
    return add_matches(list, game, vg_arena_text(&list->arena, path, (size_t)(file - path)), is_numbered,
                       errors) &&
           (list->count > before ||
            vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path},
                      "this game has no %.*s_lvl0.txt beside it; name the levels after the game",
                      vg_path_stem_size(file), file));
}

bool vg_list_levels_of_run(vg_level_list *list, const vg_run *run, vg_errors *errors) {
    if (!run->game)
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = run->folder},
                         "this run holds no game, so it has no levels that can be played");
    for (const vg_run_level *level = run->levels; level < run->levels + run->level_count; level++)
        if (vg_run_level_is_playable(level) &&
            !add(list, (vg_level_file){level->name, level->path, level->actions_path}, errors))
            return false;
    return true;
}
