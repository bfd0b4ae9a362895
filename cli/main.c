#include "base/arena.h"
#include "base/suggest.h"
#include "cli/commands/commands.h"
#include "cli/manual/manual.h"
#include "cli/ranks.h"

#include <stdio.h>
#include <string.h>

#define CLI_ADDRESS(name) &cli_##name##_command,
static const cli_command *const commands[] = {CLI_COMMANDS(CLI_ADDRESS) NULL};

static void print_usage(FILE *out) {
    fputs("Usage: vgdlab COMMAND [options]\n\n"
          "Runs VGDL games as GVGAI does, and generates levels that show their mechanics.\n\nCommands:\n",
          out);
    for (const cli_command *const *command = commands; *command; command++)
        fprintf(out, "  %-12s %.*s\n", (*command)->name, (int)strcspn((*command)->summary, "\n"),
                (*command)->summary);
    fputs("\nExample:\n  vgdlab illuminate zelda --out runs/zelda\n\n"
          "'vgdlab COMMAND --help' describes a command.\n",
          out);
}

static const cli_command *find_command(const char *name, vg_errors *errors) {
    vg_suggestion suggestion = {.typed = name};
    for (const cli_command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        vg_suggestion_offer(&suggestion, (*command)->name);
    }
    vg_refuse(errors, "unknown command '%s'%s", name,
              suggestion.best[0] ? vg_suggestion_text(&suggestion) : "; see 'vgdlab --help'");
    return NULL;
}

static int failure_status(const vg_errors *errors) {
    for (int i = 0; i < vg_errors_count(errors); i++)
        if (vg_errors_severity(errors, i) == VG_BAD_INPUT)
            return CLI_BAD_INPUT;
    return CLI_FAILED;
}

int main(int argc, char **argv) {
    if (argc == 3 && !strcmp(argv[1], "help")) {
        argv[1] = argv[2];
        argv[2] = "--help";
    }
    if (argc < 2 || !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
        print_usage(argc < 2 ? stderr : stdout);
        return argc < 2 ? CLI_BAD_INPUT : CLI_OK;
    }
    if (!strcmp(argv[1], "--version")) {
        puts("vgdlab " VG_VERSION);
        return CLI_OK;
    }
    if (!strcmp(argv[1], "--manual"))
        return cli_print_manual(commands);
    if (!strcmp(argv[1], "--complete"))
        return cli_print_completions(commands, argc - 2, argv + 2);
    VG_SCOPED(vg_arena) arena = {0};
    cli_call call = {
        .argument_count = argc - 2, .arguments = argv + 2, .errors = vg_errors_new(), .arena = &arena};
    call.command = find_command(argv[1], call.errors);
    bool done = call.command && cli_join_ranks(&call) && (call.command->run(&call) || call.asked_for_help);
    int status = done ? CLI_OK : call.saw_bad_input ? CLI_BAD_INPUT : failure_status(call.errors);
    status = cli_leave_ranks(&call, status);
    cli_flush_warnings(&call);
    vg_errors_free(call.errors);
    return status;
}
