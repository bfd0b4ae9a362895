#include "generators/bench/sources.h"

#include "base/file.h"
#include "base/random.h"
#include "base/text.h"
#include "generators/run/run_folder.h"
#include "vgdl/lookup.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char LEVEL_MARK[] = "_lvl";

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    return text ? vg_mix_bytes(hash, text, strlen(text)) : hash;
}

static const char *game_name(const vg_bench_source *source) {
    return vg_game_rules(source->game)->name;
}

/* For "zelda_lvl3.txt", the length of "zelda"; 0 if the name is not that of a level. */
static int game_stem_size(const char *path) {
    int end = vg_path_stem_size(path), digits = end, mark = (int)strlen(LEVEL_MARK);
    while (digits > 0 && path[digits - 1] >= '0' && path[digits - 1] <= '9')
        digits--;
    bool is_level = strcmp(path + end, ".txt") == 0 && digits < end && digits > mark &&
                    strncmp(path + digits - mark, LEVEL_MARK, (size_t)mark) == 0;
    return is_level ? digits - mark : 0;
}

/* ---- Adding games and levels ---- */

static vg_bench_source *newest(const vg_bench_sources *sources) {
    return &sources->items[sources->count - 1];
}

static bool add_game(vg_bench_sources *sources, const char *name, const char *path, vg_errors *errors) {
    for (int i = 0; i < sources->count; i++)
        if (is_same_file(path, vg_game_rules(sources->items[i].game)->path))
            return vg_refuse_file(errors, name,
                                  "this source is given twice; for more episodes, raise `seeds`");
    if (!VG_RESERVE(sources->items, sources->capacity, (size_t)sources->count + 1))
        return vg_out_of_memory(errors);
    vg_game *game = vg_game_load(path, sources->options->mechanics, errors);
    if (game)
        sources->items[sources->count++] = (vg_bench_source){name, game, .first_level = sources->level_count};
    return game != NULL;
}

static bool add_level(vg_bench_sources *sources, const char *name, const char *path, vg_errors *errors) {
    vg_bench_source *source = newest(sources);
    if (!VG_RESERVE(sources->levels, sources->level_capacity, (size_t)sources->level_count + 1))
        return vg_out_of_memory(errors);
    vg_level *level = vg_level_load(source->game, path, errors);
    if (!level)
        return false;
    const vg_grid *grid = vg_level_grid(level);
    uint64_t salt = hash_text(hash_text((uint64_t)grid->width, game_name(source)), vg_path_name(path));
    sources->levels[sources->level_count++] =
        (vg_bench_level){vg_arena_format(&sources->arena, "%s", name),
                         vg_arena_format(&sources->arena, "%s", path), level, sources->count - 1,
                         .salt = vg_mix_bytes(salt, grid->tiles, (size_t)grid->width * (size_t)grid->height)};
    source->level_count++;
    return true;
}

/* `run` is NULL for a game, whose numbers stand for the files beside it. */
static bool add_chosen_level(vg_bench_sources *sources, const vg_run *run, const char *word,
                             vg_errors *errors) {
    int64_t number;
    const vg_bench_source *source = newest(sources);
    const char *path = vg_lookup_level(&sources->arena, vg_game_rules(source->game)->path, word),
               *name = path == word ? word : vg_path_name(path);
    if (run && vg_parse_integer(word, &number)) {
        if (number < 0 || number >= run->level_count)
            return vg_refuse_file(errors, run->folder, "there is no level %s; this run has 0 to %d", word,
                                  run->level_count - 1);
        path = run->levels[number].path;
        name = run->levels[number].name;
    }
    for (int level = source->first_level; level < sources->level_count; level++)
        if (is_same_file(path, sources->levels[level].path))
            return vg_refuse(errors, "`levels` has '%s' twice", word);
    return add_level(sources, name, path, errors);
}

static bool add_chosen_levels(vg_bench_sources *sources, const vg_run *run, vg_errors *errors) {
    char *list = strdup(sources->options->levels), *rest = list;
    bool done = list || vg_out_of_memory(errors);
    for (char *word; done && (word = strsep(&rest, ","));) {
        word = vg_text_trim(word);
        done = *word ? add_chosen_level(sources, run, word, errors)
                     : vg_refuse(errors, "`levels` takes numbers or files between commas, such as 0,1,2");
    }
    free(list);
    return done;
}

/* ---- The three kinds of source ---- */

static bool is_level_of(const char *name, const char *game_file) {
    int size = vg_path_stem_size(game_file);
    return game_stem_size(name) == size && strncmp(name, game_file, (size_t)size) == 0;
}

static bool add_game_with_levels(vg_bench_sources *sources, const char *name, const char *path,
                                 vg_errors *errors) {
    if (!add_game(sources, name, path, errors))
        return false;
    if (sources->options->levels)
        return add_chosen_levels(sources, NULL, errors);
    const char *file = vg_path_name(path),
               *folder = vg_arena_format(&sources->arena, "%.*s", (int)(file - path), path);
    bool done = true;
    for (const char **level = vg_list_folder(&sources->arena, *folder ? folder : ".");
         done && level && *level; level++)
        if (is_level_of(*level, file))
            done =
                add_level(sources, *level, vg_arena_format(&sources->arena, "%s%s", folder, *level), errors);
    if (done && newest(sources)->level_count == 0)
        return vg_refuse_file(errors, name, "this game has no level such as %s; name some with `levels`",
                              vg_numbered_level(&sources->arena, path, 0));
    return done;
}

static bool add_run_levels(vg_bench_sources *sources, const char *name, const vg_run *run,
                           vg_errors *errors) {
    if (strcmp(run->command, "bench") == 0)
        return vg_refuse_file(errors, name,
                              "this folder holds a benchmark's results; give a game or a generator's run");
    if (!run->game)
        return vg_refuse_file(errors, name,
                              "this run was made without a game, so its levels cannot be played");
    if (run->level_count == 0)
        return vg_refuse_file(errors, name, "this run has no levels");
    bool done = add_game(sources, name, vg_game_rules(run->game)->path, errors);
    if (sources->options->levels)
        return done && add_chosen_levels(sources, run, errors);
    for (int i = 0; done && i < run->level_count; i++)
        done = !vg_run_level_is_playable(&run->levels[i]) ||
               add_level(sources, run->levels[i].name, run->levels[i].path, errors);
    return done;
}

static bool add_run(vg_bench_sources *sources, const char *name, vg_errors *errors) {
    VG_OPENED(vg_run) run = {0};
    /* The game is loaded again, with --mechanics, and its warnings should be shown only then. */
    return vg_run_open_quietly(&run, name, errors) && add_run_levels(sources, name, &run, errors);
}

/* In a folder of games, each is NAME/NAME.txt, or NAME.txt with a level beside it. */
static const char *game_among(vg_bench_sources *sources, const char *folder, const char **all,
                              const char *name) {
    const char *nested = vg_arena_format(&sources->arena, "%s/%s/%s.txt", folder, name, name);
    if (vg_file_exists(nested))
        return nested;
    for (int i = 0; strcmp(name + vg_path_stem_size(name), ".txt") == 0 && all[i]; i++)
        if (is_level_of(all[i], name))
            return vg_arena_format(&sources->arena, "%s/%s", folder, name);
    return NULL;
}

static void keep_first_sources(vg_bench_sources *sources, int count) {
    for (; sources->count > count; sources->count--) {
        while (sources->level_count > newest(sources)->first_level)
            vg_level_free(sources->levels[--sources->level_count].level);
        vg_game_free(newest(sources)->game);
    }
}

/* One broken game should not keep its whole folder from being played: GVGAI's own folders have some. */
static bool add_game_if_it_loads(vg_bench_sources *sources, const char *path, vg_errors *errors) {
    VG_OWNED(vg_errors) problems = vg_errors_new();
    if (!problems)
        return vg_out_of_memory(errors);
    int before = sources->count;
    bool done = true;
    if (!add_game_with_levels(sources, path, path, problems))
        keep_first_sources(sources, before);
    for (int i = 0; i < vg_errors_count(problems); i++) {
        vg_severity severity = vg_errors_severity(problems, i);
        done &= severity != VG_FAILURE;
        vg_report(errors, done ? VG_WARNING : VG_FAILURE, vg_errors_place(problems, i), "%s%s",
                  severity == VG_BAD_INPUT ? "this game is left out: " : "", vg_errors_message(problems, i));
        if (severity != VG_WARNING)
            break;
    }
    if (done && sources->options->on_warnings)
        sources->options->on_warnings(sources->options->context);
    return done;
}

static bool add_folder_of_games(vg_bench_sources *sources, const char *folder, vg_errors *errors) {
    const char **all = vg_list_folder(&sources->arena, folder);
    int before = sources->count;
    bool done = true;
    for (int i = 0; done && all && all[i]; i++) {
        const char *path = game_among(sources, folder, all, all[i]);
        done = !path || add_game_if_it_loads(sources, path, errors);
    }
    return done &&
           (sources->count > before ||
            vg_refuse_file(errors, folder,
                           "this folder has neither a run's summary.json nor a game that can be played"));
}

/* A shell's pattern for all .txt files brings levels along with their games. */
static bool skip_level(vg_bench_sources *sources, const char *level, vg_errors *errors) {
    const char *game = vg_arena_format(&sources->arena, "%.*s.txt", game_stem_size(level), level);
    for (int i = 0; i < sources->options->count; i++)
        if (is_same_file(sources->options->names[i], game))
            return true;
    return vg_refuse_file(errors, level,
                          "this is a level; give its game as the source, and the level after `levels`");
}

static bool add_source(vg_bench_sources *sources, const char *given, vg_errors *errors) {
    int size = (int)strlen(given);
    while (size > 1 && given[size - 1] == '/')
        size--;
    const char *name = vg_arena_format(&sources->arena, "%.*s", size, given);
    if (vg_is_run_folder(name) ||
        vg_file_exists(vg_arena_format(&sources->arena, "%s/checkpoint.json", name)))
        return add_run(sources, name, errors);
    if (game_stem_size(name) > 0)
        return skip_level(sources, name, errors);
    const char *path = vg_lookup_game(&sources->arena, name, sources->options->bundled_games,
                                      vg_is_folder(name) ? NULL : errors);
    if (path)
        return add_game_with_levels(sources, name, path, errors);
    return vg_is_folder(name) && add_folder_of_games(sources, name, errors);
}

/* Two runs of one game are one game to the statistics, and their levels go by their paths to stay apart. */
static void number_games(vg_bench_sources *sources) {
    VG_EACH(const vg_bench_source, source, sources->items, sources->count) {
        const vg_bench_source *namesake = NULL;
        for (const vg_bench_source *other = sources->items;
             !namesake && other < sources->items + sources->count; other++)
            if (other != source && strcmp(game_name(other), game_name(source)) == 0)
                namesake = other;
        int game = namesake && namesake < source ? sources->levels[namesake->first_level].game
                                                 : sources->game_count++;
        for (int i = 0; i < source->level_count; i++) {
            vg_bench_level *level = &sources->levels[source->first_level + i];
            level->game = game;
            level->name = namesake ? level->path : level->name;
        }
    }
}

bool vg_bench_sources_load(vg_bench_sources *sources, const vg_source_options *options, vg_errors *errors) {
    *sources = (vg_bench_sources){options};
    for (int i = 0; i < sources->options->count; i++)
        if (!add_source(sources, sources->options->names[i], errors))
            return false;
    number_games(sources);
    return !sources->arena.failed || vg_out_of_memory(errors);
}

void vg_bench_sources_free(vg_bench_sources *sources) {
    keep_first_sources(sources, 0);
    free(sources->levels);
    free(sources->items);
    vg_arena_free(&sources->arena);
}

uint64_t vg_bench_sources_hash(const vg_bench_sources *sources) {
    uint64_t hash = 0;
    for (int i = 0; i < sources->count; i++) {
        vg_game_sources texts = vg_game_source_texts(sources->items[i].game);
        hash = hash_text(hash_text(hash_text(hash, texts.vgdl), texts.script), texts.mechanics);
    }
    for (int i = 0; i < sources->level_count; i++)
        hash = vg_mix(hash + sources->levels[i].salt);
    return hash;
}
