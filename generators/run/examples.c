#include "generators/run/examples.h"

#include "base/file.h"
#include "generators/game/teaching.h"
#include "generators/run/run_folder.h"
#include "vgdl/lookup.h"

#include <string.h>

bool vg_corpus_add_source(vg_corpus *corpus, const char *path, vg_errors *errors) {
    if (!vg_is_run_folder(path))
        return vg_corpus_add(corpus, path, errors);
    VG_OPENED(vg_run) run = {0};
    bool done = vg_run_open(&run, path, errors) &&
                (run.level_count > 0 || vg_refuse_file(errors, path, "this folder holds no levels"));
    for (int i = 0; done && i < run.level_count; i++)
        done = vg_corpus_add(corpus, run.levels[i].path, errors);
    return done;
}

static void find_legend_of_run(vg_arena *arena, vg_example_options *options, const char *folder) {
    VG_OPENED(vg_run) run = {0};
    if (vg_run_open(&run, folder, NULL) && run.game)
        options->game = vg_arena_format(arena, "%s", vg_game_rules(run.game)->path);
    else if (run.legend_path)
        options->legend = vg_arena_format(arena, "%s", run.legend_path);
}

/* The Video Game Level Corpus keeps one JSON file beside each game's levels. */
static void find_legend_in_folder(vg_arena *arena, vg_example_options *options, const char *path) {
    int count = 0;
    for (const char **name = vg_list_folder(arena, path); name && *name; name++)
        if (strcmp(*name + vg_path_stem_size(*name), ".json") == 0 && strcmp(*name, "mechanics.json") != 0 &&
            !strstr(*name, VG_TEACHING_SUFFIX))
            options->legend = count++ ? NULL : vg_arena_format(arena, "%s/%s", path, *name);
}

/* For the end of a message about something that is missing. */
static const char *usage_hint(vg_corpus *corpus, const vg_example_options *options) {
    return options->usage ? vg_arena_format(&corpus->arena, ", as in '%s'", options->usage) : "";
}

bool vg_examples_load_legend(vg_examples *examples, const vg_example_options *options, vg_errors *errors) {
    if (options->legend && options->game)
        return vg_refuse(errors, "`legend` and `game` both say what the tiles mean; give one of them");
    if (!options->legend && !options->game)
        return vg_refuse(errors, "say what the tiles mean with `legend` FILE or `game` GAME%s",
                         usage_hint(&examples->corpus, options));
    if (options->legend && options->mechanics)
        return vg_refuse(errors, "`mechanics` needs `game`: levels with a legend are not played");
    if (options->legend)
        return vg_legend_read(&examples->corpus.legend, options->legend, errors);
    const char *path = vg_lookup_game(&examples->corpus.arena, options->game, options->bundled_games, errors);
    examples->game = path ? vg_game_load(path, options->mechanics, errors) : NULL;
    return examples->game && vg_legend_of_game(&examples->corpus.legend, examples->game, errors);
}

static bool add_own_levels(vg_corpus *corpus, const vg_example_options *options, vg_errors *errors) {
    for (int number = 0; corpus->legend.game; number++) {
        const char *path = vg_numbered_level(&corpus->arena, corpus->legend.path, number);
        if (!vg_file_exists(path))
            break;
        if (!vg_corpus_add(corpus, path, errors))
            return false;
    }
    return corpus->count > 0 || vg_refuse(errors, "name some example levels%s", usage_hint(corpus, options));
}

bool vg_examples_load(vg_examples *examples, const vg_example_options *options, vg_errors *errors) {
    vg_corpus *corpus = &examples->corpus;
    vg_example_options found = *options;
    if (!options->legend && !options->game && options->level_count > 0) {
        const char *first = options->levels[0];
        (vg_is_run_folder(first) ? find_legend_of_run : find_legend_in_folder)(&corpus->arena, &found, first);
    }
    if (!vg_examples_load_legend(examples, &found, errors))
        return false;
    if (options->level_count == 0)
        return add_own_levels(corpus, options, errors);
    for (int i = 0; i < options->level_count; i++) {
        const char *level = options->levels[i];
        if (examples->game)
            level = vg_lookup_level(&corpus->arena, corpus->legend.path, level);
        if (!vg_corpus_add_source(corpus, level, errors))
            return false;
    }
    vg_corpus_check_heights(corpus, errors);
    return true;
}

void vg_examples_free(vg_examples *examples) {
    vg_corpus_free(&examples->corpus);
    vg_game_free(examples->game);
    examples->game = NULL;
}
