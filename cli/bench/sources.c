#include "cli/bench/sources.h"

#include "base/file.h"
#include "base/random.h"
#include "base/text.h"
#include "cli/inputs.h"
#include "generators/run/run_folder.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char LEVEL_MARK[] = "_lvl";

static bool refuse(cli_call *call, const char *source, const char *cause) {
    return vg_report(call->errors, VG_BAD_INPUT, (vg_place){.file = source}, "%s", cause);
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    return text ? vg_mix_bytes(hash, text, strlen(text)) : hash;
}

static const char *game_name(const cli_source *source) {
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

static cli_source *newest(const cli_sources *sources) {
    return &sources->items[sources->count - 1];
}

static bool add_game(cli_sources *sources, cli_call *call, const char *name, const char *path) {
    for (int i = 0; i < sources->count; i++)
        if (is_same_file(path, vg_game_rules(sources->items[i].game)->path))
            return refuse(call, name, "this source is given twice; for more episodes, raise --seeds");
    if (!VG_RESERVE(sources->items, sources->capacity, (size_t)sources->count + 1))
        return vg_out_of_memory(call->errors);
    vg_game *game = vg_game_load(path, sources->mechanics_path, call->errors);
    if (game)
        sources->items[sources->count++] = (cli_source){name, game, .first_level = sources->level_count};
    return game != NULL;
}

static bool add_level(cli_sources *sources, cli_call *call, const char *name, const char *path) {
    cli_source *source = newest(sources);
    if (!VG_RESERVE(sources->levels, sources->level_capacity, (size_t)sources->level_count + 1))
        return vg_out_of_memory(call->errors);
    vg_level *level = vg_level_load(source->game, path, call->errors);
    if (!level)
        return false;
    const vg_grid *grid = vg_level_grid(level);
    uint64_t salt = hash_text(hash_text((uint64_t)grid->width, game_name(source)), vg_path_name(path));
    sources->levels[sources->level_count++] =
        (vg_bench_level){cli_text(call, "%s", name), cli_text(call, "%s", path), level, sources->count - 1,
                         .salt = vg_mix_bytes(salt, grid->tiles, (size_t)grid->width * (size_t)grid->height)};
    source->level_count++;
    return true;
}

/* `run` is NULL for a game, whose numbers stand for the files beside it. */
static bool add_chosen_level(cli_sources *sources, cli_call *call, const vg_run *run, const char *word) {
    int64_t number;
    const cli_source *source = newest(sources);
    const char *path = cli_find_level(call, source->game, word),
               *name = path == word ? word : vg_path_name(path);
    if (run && vg_parse_integer(word, &number)) {
        if (number < 0 || number >= run->level_count)
            return refuse(
                call, run->folder,
                cli_text(call, "there is no level %s; this run has 0 to %d", word, run->level_count - 1));
        path = run->levels[number].path;
        name = run->levels[number].name;
    }
    for (int level = source->first_level; level < sources->level_count; level++)
        if (is_same_file(path, sources->levels[level].path))
            return vg_refuse(call->errors, "--levels has '%s' twice", word);
    return add_level(sources, call, name, path);
}

static bool add_chosen_levels(cli_sources *sources, cli_call *call, const vg_run *run) {
    char *list = strdup(sources->chosen), *rest = list;
    bool done = list || vg_out_of_memory(call->errors);
    for (char *word; done && (word = strsep(&rest, ","));) {
        word = vg_text_trim(word);
        done = *word
                   ? add_chosen_level(sources, call, run, word)
                   : vg_refuse(call->errors, "--levels takes numbers or files between commas, such as 0,1,2");
    }
    free(list);
    return done;
}

/* ---- The three kinds of source ---- */

/* The names in a folder, with "lvl9" before "lvl10". One that cannot be read has none. */
typedef struct listing {
    struct dirent **entries;
    int count;
} listing;

static listing list_folder(const char *path) {
    listing found = {0};
    found.count = scandir(path, &found.entries, NULL, versionsort);
    return found;
}

static void free_listing(listing found) {
    for (int i = 0; i < found.count; i++)
        free(found.entries[i]);
    free(found.entries);
}

static bool is_level_of(const char *name, const char *game_file) {
    int size = vg_path_stem_size(game_file);
    return game_stem_size(name) == size && strncmp(name, game_file, (size_t)size) == 0;
}

static bool add_game_with_levels(cli_sources *sources, cli_call *call, const char *name, const char *path) {
    if (!add_game(sources, call, name, path))
        return false;
    if (sources->chosen)
        return add_chosen_levels(sources, call, NULL);
    const char *file = vg_path_name(path), *folder = cli_text(call, "%.*s", (int)(file - path), path);
    listing beside = list_folder(*folder ? folder : ".");
    bool done = true;
    for (int i = 0; done && i < beside.count; i++) {
        const char *level = beside.entries[i]->d_name;
        if (is_level_of(level, file))
            done = add_level(sources, call, level, cli_text(call, "%s%s", folder, level));
    }
    free_listing(beside);
    if (done && newest(sources)->level_count == 0)
        return refuse(call, name,
                      cli_text(call, "this game has no level such as %s; name some with --levels",
                               cli_level_path(call, newest(sources)->game, 0)));
    return done;
}

static bool add_run_levels(cli_sources *sources, cli_call *call, const char *name, const vg_run *run) {
    if (strcmp(run->command, call->command->name) == 0)
        return refuse(call, name,
                      "this folder holds a benchmark's results; give a game or a generator's run");
    if (!run->game)
        return refuse(call, name, "this run was made without a game, so its levels cannot be played");
    if (run->level_count == 0)
        return refuse(call, name, "this run has no levels");
    bool done = add_game(sources, call, name, vg_game_rules(run->game)->path);
    if (sources->chosen)
        return done && add_chosen_levels(sources, call, run);
    for (int i = 0; done && i < run->level_count; i++)
        done = !vg_run_level_is_playable(&run->levels[i]) ||
               add_level(sources, call, run->levels[i].name, run->levels[i].path);
    return done;
}

static bool add_run(cli_sources *sources, cli_call *call, const char *name) {
    vg_run run;
    /* The game is loaded again, with --mechanics, and its warnings should be shown only then. */
    bool opened = vg_run_open(&run, name, NULL);
    if (!opened) {
        vg_run_close(&run);
        opened = vg_run_open(&run, name, call->errors);
    }
    bool done = opened && add_run_levels(sources, call, name, &run);
    vg_run_close(&run);
    return done;
}

/* In a folder of games, each is NAME/NAME.txt, or NAME.txt with a level beside it. */
static const char *game_among(cli_call *call, const char *folder, listing all, const char *name) {
    const char *nested = cli_text(call, "%s/%s/%s.txt", folder, name, name);
    if (vg_file_exists(nested))
        return nested;
    for (int i = 0; strcmp(name + vg_path_stem_size(name), ".txt") == 0 && i < all.count; i++)
        if (is_level_of(all.entries[i]->d_name, name))
            return cli_text(call, "%s/%s", folder, name);
    return NULL;
}

static void keep_first_sources(cli_sources *sources, int count) {
    for (; sources->count > count; sources->count--) {
        while (sources->level_count > newest(sources)->first_level)
            vg_level_free(sources->levels[--sources->level_count].level);
        vg_game_free(newest(sources)->game);
    }
}

/* One broken game should not keep its whole folder from being played: GVGAI's own folders have some. */
static bool add_game_if_it_loads(cli_sources *sources, cli_call *call, const char *path) {
    cli_call attempt = *call;
    if (!(attempt.errors = vg_errors_new()))
        return vg_out_of_memory(call->errors);
    int before = sources->count;
    bool done = true;
    if (!add_game_with_levels(sources, &attempt, path, path))
        keep_first_sources(sources, before);
    for (int i = 0; i < vg_errors_count(attempt.errors); i++) {
        vg_severity severity = vg_errors_severity(attempt.errors, i);
        done &= severity != VG_FAILURE;
        vg_report(call->errors, done ? VG_WARNING : VG_FAILURE, vg_errors_place(attempt.errors, i), "%s%s",
                  severity == VG_BAD_INPUT ? "this game is left out: " : "",
                  vg_errors_message(attempt.errors, i));
        if (severity != VG_WARNING)
            break;
    }
    vg_errors_free(attempt.errors);
    if (done)
        cli_flush_warnings(call);
    return done;
}

static bool add_folder_of_games(cli_sources *sources, cli_call *call, const char *folder) {
    listing all = list_folder(folder);
    int before = sources->count;
    bool done = true;
    for (int i = 0; done && i < all.count; i++) {
        const char *path = game_among(call, folder, all, all.entries[i]->d_name);
        done = !path || add_game_if_it_loads(sources, call, path);
    }
    free_listing(all);
    return done && (sources->count > before ||
                    refuse(call, folder,
                           "this folder has neither a run's summary.json nor a game that can be played"));
}

/* A shell's pattern for all .txt files brings levels along with their games. */
static bool pass_over_level(cli_call *call, const char *level) {
    const char *game = cli_text(call, "%.*s.txt", game_stem_size(level), level);
    for (int i = 0; i < call->operand_count; i++)
        if (is_same_file(call->operands[i], game))
            return true;
    return refuse(call, level, "this is a level; give its game as the source, and the level after --levels");
}

static bool add_source(cli_sources *sources, cli_call *call, const char *given) {
    int size = (int)strlen(given);
    while (size > 1 && given[size - 1] == '/')
        size--;
    const char *name = cli_text(call, "%.*s", size, given);
    if (vg_is_run_folder(name) || vg_file_exists(cli_text(call, "%s/checkpoint.json", name)))
        return add_run(sources, call, name);
    if (game_stem_size(name) > 0)
        return pass_over_level(call, name);
    cli_call quietly = *call;
    quietly.errors = NULL;
    const char *path = cli_game_path(vg_is_folder(name) ? &quietly : call, name);
    if (path)
        return add_game_with_levels(sources, call, name, path);
    return vg_is_folder(name) && add_folder_of_games(sources, call, name);
}

/* Two runs of one game are one game to the statistics, and their levels go by their paths to stay apart. */
static void number_games(cli_sources *sources) {
    for (const cli_source *source = sources->items; source < sources->items + sources->count; source++) {
        const cli_source *twin = NULL;
        for (const cli_source *other = sources->items; !twin && other < sources->items + sources->count;
             other++)
            if (other != source && strcmp(game_name(other), game_name(source)) == 0)
                twin = other;
        int game = twin && twin < source ? sources->levels[twin->first_level].game : sources->game_count++;
        for (int i = 0; i < source->level_count; i++) {
            vg_bench_level *level = &sources->levels[source->first_level + i];
            level->game = game;
            level->name = twin ? level->path : level->name;
        }
    }
}

bool cli_sources_load(cli_sources *sources, cli_call *call) {
    for (int i = 0; i < call->operand_count; i++)
        if (!add_source(sources, call, call->operands[i]))
            return false;
    number_games(sources);
    return !call->arena->failed || vg_out_of_memory(call->errors);
}

void cli_sources_free(cli_sources *sources) {
    keep_first_sources(sources, 0);
    free(sources->levels);
    free(sources->items);
}

uint64_t cli_sources_fingerprint(const cli_sources *sources) {
    uint64_t hash = 0;
    for (int i = 0; i < sources->count; i++) {
        vg_game_sources texts = vg_game_source_texts(sources->items[i].game);
        hash = hash_text(hash_text(hash_text(hash, texts.vgdl), texts.script), texts.mechanics);
    }
    for (int i = 0; i < sources->level_count; i++)
        hash = vg_mix(hash + sources->levels[i].salt);
    return hash;
}
