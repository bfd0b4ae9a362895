/* The manual page is manual.roff with the commands put in. */
#include "cli/manual/manual.h"

#include "base/arena.h"
#include "base/embedded.h"

#include <stdio.h>
#include <string.h>

VG_EMBEDDED(manual_roff);
static const char MARK[] = "@COMMANDS@\n";

/* As text that no line of can be taken for a request, and whose dashes and quotes can be pasted. */
static void print_line(const char *text) {
    fputs("\\&", stdout);
    for (; *text; text++) {
        const char *escape = *text == '\n'   ? "\n.br\n\\&"
                             : *text == '-'  ? "\\-"
                             : *text == '\\' ? "\\e"
                             : *text == '\'' ? "\\(aq"
                                             : NULL;
        if (*text == '\n')
            text += strspn(text + 1, " ");
        fputs(escape ? escape : (char[]){*text, '\0'}, stdout);
    }
    putchar('\n');
}

static void print_options(const cli_option *options, int count) {
    VG_EACH(const cli_option, option, options, count) {
        char name[80];
        snprintf(name, sizeof name, "--%s%s%s", option->name, option->value ? " " : "",
                 option->value ? option->value : "");
        fputs(".TP\n.B ", stdout);
        print_line(name);
        print_line(option->help);
    }
}

static void print_command(const cli_command *command, const cli_synopsis *synopsis) {
    printf(".SS vgdlab %s ", command->name);
    print_line(command->operands);
    print_line(command->summary);
    fputs(".PP\n.RS\n.B vgdlab\n.B ", stdout);
    print_line(command->example);
    puts(".RE");
    print_options(synopsis->options, synopsis->own_count);
}

int cli_print_manual(const cli_command *const *commands) {
    const char *page = vg_embedded_manual_roff, *mark = strstr(page, MARK);
    VG_SCOPED(vg_arena) arena = {0};
    cli_synopsis synopsis = {0};
    printf(".TH VGDLAB 1 \"\" \"vgdlab %s\"\n%.*s", VG_VERSION, (int)(mark - page), page);
    for (; *commands; commands++) {
        cli_describe(*commands, &arena, &synopsis);
        print_command(*commands, &synopsis);
    }
    puts(".SH OPTIONS OF EVERY COMMAND");
    print_options(synopsis.options + synopsis.own_count, synopsis.count - synopsis.own_count);
    fputs(mark + strlen(MARK), stdout);
    return fflush(stdout) == 0 ? CLI_OK : CLI_FAILED;
}
