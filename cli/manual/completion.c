/* The scripts in this folder only pass the words to `vgdlab --complete`. */
#include "agents/agent.h"
#include "cli/inputs.h"
#include "cli/manual/manual.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>

enum {
    NO_FILES = 0,
    FILES_TOO = 1
};

/* The word in hand. In a list, only what follows the last comma is matched. */
typedef struct word {
    const char *text;
    int settled;
} word;

static void offer(word typed, const char *candidate) {
    const char *rest = typed.text + typed.settled;
    if (strncmp(candidate, rest, strlen(rest)) == 0)
        printf("%.*s%s\n", typed.settled, typed.text, candidate);
}

static void offer_games(cli_call *call, word typed) {
    const char *path = cli_games_folder(call);
    DIR *folder = path ? opendir(path) : NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            offer(typed, entry->d_name);
    if (folder)
        closedir(folder);
}

/* Of the game that an earlier word names. */
static void offer_mechanics(cli_call *call, word typed) {
    const char *name = call->arguments[0];
    for (int i = 0; i + 1 < call->argument_count; i++)
        if (strcmp(call->arguments[i], "--game") == 0)
            name = call->arguments[i + 1];
    VG_OWNED(vg_game) game = cli_load_game(call, name, NULL);
    for (int i = 0; game && i < vg_game_mechanic_count(game); i++)
        offer(typed, vg_game_mechanic_name(game, i));
}

static int offer_values(cli_call *call, const cli_option *option, word typed) {
    const char *comma = option->list ? strrchr(typed.text, ',') : NULL;
    typed.settled = comma ? (int)(comma + 1 - typed.text) : 0;
    if (strcmp(option->value, "M,...") == 0) {
        offer_mechanics(call, typed);
        return NO_FILES;
    }
    if (strcmp(option->value, "GAME") == 0)
        offer_games(call, typed);
    if (strcmp(option->name, "agent") == 0 || strcmp(option->name, "agents") == 0)
        for (int i = 0; i < vg_builtin_agent_count(); i++)
            offer(typed, vg_builtin_agent_name(i));
    return option->text || option->list ? FILES_TOO : NO_FILES;
}

static int complete_argument(cli_call *call) {
    int last = call->argument_count - 1;
    word typed = {call->arguments[last]};
    cli_synopsis synopsis;
    cli_describe(call->command, call->arena, &synopsis);
    VG_EACH(const cli_option, option, synopsis.options, synopsis.count) {
        const char *name = cli_text(call, "--%s", option->name);
        if (typed.text[0] == '-')
            offer(typed, name);
        else if (option->value && last > 0 && strcmp(call->arguments[last - 1], name) == 0)
            return offer_values(call, option, typed);
    }
    if (typed.text[0] == '-')
        return NO_FILES;
    const char *operands = call->command->operands;
    if ((last == 0 && strncmp(operands, "GAME", 4) == 0) || strncmp(operands, "SOURCE", 6) == 0)
        offer_games(call, typed);
    return FILES_TOO;
}

int cli_print_completions(const cli_command *const *commands, int count, char **words) {
    VG_SCOPED(vg_arena) arena = {0};
    cli_call call = {.argument_count = count - 1, .arguments = words + 1, .arena = &arena};
    for (; count > 0 && *commands; commands++)
        if (count == 1)
            offer((word){words[0]}, (*commands)->name);
        else if (strcmp((*commands)->name, words[0]) == 0)
            call.command = *commands;
    return call.command ? complete_argument(&call) : NO_FILES;
}
