#include "cli/examples.h"

#include "base/file.h"
#include "generators/run/run_folder.h"

#include <dirent.h>
#include <string.h>

static void borrow_from_run(cli_call *call, cli_examples *examples, const char *folder) {
    vg_run run;
    if (vg_run_open(&run, folder, NULL) && run.game)
        examples->game_name = cli_text(call, "%s", vg_game_rules(run.game)->path);
    else if (run.legend_path)
        examples->legend_path = cli_text(call, "%s", run.legend_path);
    vg_run_close(&run);
}

/* The Video Game Level Corpus keeps one JSON file beside each game's levels. */
static void borrow_from_folder(cli_call *call, cli_examples *examples, const char *path) {
    DIR *folder = opendir(path);
    int count = 0;
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (strcmp(name + vg_path_stem_size(name), ".json") == 0 && strcmp(name, "mechanics.json") != 0)
            examples->legend_path = count++ ? NULL : cli_text(call, "%s/%s", path, name);
    }
    if (folder)
        closedir(folder);
}

bool cli_load_legend(cli_call *call, cli_examples *examples, const char *mechanics_path) {
    if (examples->legend_path && examples->game_name)
        return vg_refuse(call->errors, "--legend and --game both say what the tiles mean; give one of them");
    if (!examples->legend_path && !examples->game_name)
        return vg_refuse(call->errors,
                         "say what the tiles mean with --legend FILE or --game GAME, as in 'vgdlab %s'",
                         call->command->example);
    if (examples->legend_path && mechanics_path)
        return vg_refuse(call->errors, "--mechanics needs --game: levels with a legend are not played");
    if (examples->legend_path)
        return vg_legend_read(&examples->corpus.legend, examples->legend_path, call->errors);
    examples->game = cli_load_game(call, examples->game_name, mechanics_path);
    return examples->game && vg_legend_of_game(&examples->corpus.legend, examples->game, call->errors);
}

static bool add_own_levels(cli_call *call, cli_examples *examples) {
    for (int number = 0; examples->game; number++) {
        const char *path = cli_level_path(call, examples->game, number);
        if (!vg_file_exists(path))
            break;
        if (!vg_corpus_add(&examples->corpus, path, call->errors))
            return false;
    }
    return examples->corpus.count > 0 ||
           vg_refuse(call->errors, "name some example levels, as in 'vgdlab %s'", call->command->example);
}

bool cli_load_examples(cli_call *call, cli_examples *examples, const char *mechanics_path) {
    if (!examples->legend_path && !examples->game_name && call->operand_count > 0) {
        const char *first = call->operands[0];
        (vg_is_run_folder(first) ? borrow_from_run : borrow_from_folder)(call, examples, first);
    }
    if (!cli_load_legend(call, examples, mechanics_path))
        return false;
    if (call->operand_count == 0)
        return add_own_levels(call, examples);
    for (int i = 0; i < call->operand_count; i++) {
        const char *level = call->operands[i];
        if (!vg_corpus_add(&examples->corpus,
                           examples->game ? cli_find_level(call, examples->game, level) : level,
                           call->errors))
            return false;
    }
    vg_corpus_check_heights(&examples->corpus, call->errors);
    return true;
}

void cli_examples_free(cli_examples *examples) {
    vg_corpus_free(&examples->corpus);
    vg_game_free(examples->game);
    examples->game = NULL;
}
