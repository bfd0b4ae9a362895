#include "cli/command.h"

#include "base/arena.h"
#include "base/cluster.h"
#include "base/suggest.h"
#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_THREADS = 4096
};

static void print_help(const cli_command *command, const cli_option *options, int count) {
    printf("Usage: vgdlab %s %s%s[options]\n\n%s\n\nOptions:\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary);
    VG_EACH(const cli_option, option, options, count) {
        char name[64];
        snprintf(name, sizeof name, "--%s %s", option->name, option->value ? option->value : "");
        printf("  %-22s %s\n", name, option->help);
    }
    printf("\nExample:\n  vgdlab %s\n", command->example);
}

static bool in_range(const cli_option *option, double value) {
    return value >= option->least && value <= option->most;
}

static bool set_size(cli_call *call, const cli_option *option, const char *text) {
    size_t split = strcspn(text, "xX");
    int64_t width, height;
    if (!text[split] || !vg_parse_integer(vg_arena_text(call->arena, text, split), &width) ||
        !vg_parse_integer(text + split + 1, &height) || !in_range(option, (double)width) ||
        !in_range(option, (double)height))
        return vg_refuse(call->errors, "--%s takes a size such as 12x8, with sides from %g to %g, not '%s'",
                         option->name, option->least, option->most, text);
    option->size[0] = (int)width;
    option->size[1] = (int)height;
    return true;
}

static bool set_value(cli_call *call, const cli_option *option, const char *text, bool repeated) {
    int64_t integer;
    if (option->text)
        *option->text = text;
    else if (option->list)
        *option->list = repeated ? vg_arena_format(call->arena, "%s,%s", *option->list, text) : text;
    else if (option->size)
        return set_size(call, option, text);
    else if (option->integer && vg_parse_integer(text, &integer) && in_range(option, (double)integer))
        *option->integer = (int)integer;
    else if (!option->real || !vg_parse_real(text, option->real) || !in_range(option, *option->real))
        return vg_refuse(call->errors, "--%s takes a %snumber from %.10g to %.10g, not '%s'", option->name,
                         option->integer ? "whole " : "", option->least, option->most, text);
    return !call->arena->failed || vg_out_of_memory(call->errors);
}

static bool names_option(const char *argument, const char *name) {
    size_t size = strlen(name);
    return strncmp(argument, "--", 2) == 0 && strncmp(argument + 2, name, size) == 0 &&
           (argument[size + 2] == '\0' || argument[size + 2] == '=');
}

static int find_option(cli_call *call, const cli_option *options, int count, const char *argument) {
    const char *name = argument + strspn(argument, "-");
    vg_suggestion suggestion = {.typed = vg_arena_text(call->arena, name, strcspn(name, "="))};
    for (int i = 0; i < count; i++) {
        if (names_option(argument, options[i].name))
            return i;
        vg_suggestion_offer(&suggestion, options[i].name);
    }
    if (suggestion.best[0])
        vg_refuse(call->errors, "unknown option '%s'; did you mean '--%s'?", argument, suggestion.best);
    else
        vg_refuse(call->errors, "unknown option '%s'; see 'vgdlab %s --help'", argument, call->command->name);
    return -1;
}

static bool read_arguments(cli_call *call, const cli_option *options, int count) {
    bool seen[CLI_MAX_OPTIONS] = {false}, only_operands = false;
    for (int i = 0; i < call->argument_count; i++) {
        char *argument = call->arguments[i];
        if (only_operands || argument[0] != '-' || !argument[1]) {
            call->operands[call->operand_count++] = argument;
            continue;
        }
        if ((only_operands = strcmp(argument, "--") == 0))
            continue;
        int index = find_option(call, options, count, argument);
        if (index < 0)
            return false;
        const cli_option *option = &options[index];
        const char *equals = strchr(argument, '=');
        if (option->flag && equals)
            return vg_refuse(call->errors, "--%s takes no value", option->name);
        if (option->flag) {
            *option->flag = true;
            continue;
        }
        bool follows = i + 1 < call->argument_count && strncmp(call->arguments[i + 1], "--", 2) != 0;
        const char *value = equals ? equals + 1 : follows ? call->arguments[++i] : "";
        if (!*value)
            return vg_refuse(call->errors, "--%s needs a value: %s", option->name, option->value);
        if (!set_value(call, option, value, seen[index]))
            return false;
        seen[index] = true;
    }
    return true;
}

bool cli_parse(cli_call *call, const cli_option *options, int option_count) {
    int seed = 1, count = 0;
    const cli_option shared[] = {
        {"seed", "N", "Fixes the result (default 1)", .integer = &seed, .least = INT32_MIN,
         .most = INT32_MAX},
        {"threads", "N", "Threads to use (default: all cores)", .integer = &call->threads, .least = 1,
         .most = MAX_THREADS},
        {"json", NULL, "Print one JSON object", .flag = &call->json},
        {"help", NULL, "Show this help", .flag = &call->asked_for_help},
    };
    cli_option all[CLI_MAX_OPTIONS];
    for (int i = 0; i < option_count && count < CLI_MAX_OPTIONS - VG_LENGTH(shared); i++)
        all[count++] = options[i];
    for (int i = 0; i < VG_LENGTH(shared); i++)
        all[count++] = shared[i];

    const cli_command *command = call->command;
    if (call->synopsis) {
        *call->synopsis = (cli_synopsis){.count = count, .own_count = count - VG_LENGTH(shared)};
        memcpy(call->synopsis->options, all, (size_t)count * sizeof *all);
        return false;
    }
    call->asked_for_help = cli_asks_for_help(call);
    if (call->asked_for_help) {
        print_help(command, all, count);
        return false;
    }
    call->operands = VG_NEW(call->arena, char *, call->argument_count + 1);
    if (!call->operands)
        return vg_out_of_memory(call->errors);
    if (!read_arguments(call, all, count))
        return false;
    call->seed = seed;
    if (call->operand_count < command->least_operands || call->operand_count > command->most_operands)
        return vg_refuse(call->errors, "too %s arguments; the usage is 'vgdlab %s %s', as in 'vgdlab %s'",
                         call->operand_count < command->least_operands ? "few" : "many", command->name,
                         command->operands, command->example);
    return true;
}

void cli_describe(const cli_command *command, vg_arena *arena, cli_synopsis *synopsis) {
    *synopsis = (cli_synopsis){0};
    command->run(&(cli_call){.command = command, .arena = arena, .synopsis = synopsis});
}

bool cli_asks_for_help(const cli_call *call) {
    for (int i = 0; i < call->argument_count; i++)
        if (!strcmp(call->arguments[i], "--help") || !strcmp(call->arguments[i], "-h"))
            return true;
    return false;
}

bool cli_given(const cli_call *call, const char *name) {
    for (int i = 0; i < call->argument_count && strcmp(call->arguments[i], "--") != 0; i++)
        if (names_option(call->arguments[i], name))
            return true;
    return false;
}

void cli_flush_warnings(cli_call *call) {
    if (vg_cluster_follows(call->cluster))
        return;
    for (int i = 0; i < vg_errors_count(call->errors); i++)
        fprintf(stderr, "%s\n", vg_errors_text(call->errors, i));
    vg_errors_clear(call->errors);
}

bool cli_print(cli_call *call, vg_buffer *output) {
    if (output->size > 0 && output->data[output->size - 1] != '\n')
        vg_buffer_char(output, '\n');
    bool printed = !output->failed || vg_out_of_memory(call->errors);
    if (printed && output->size > 0 && (fwrite(output->data, output->size, 1, stdout) != 1 || fflush(stdout)))
        printed = vg_fail(call->errors, "cannot write to standard output: %s", strerror(errno));
    vg_buffer_free(output);
    return printed;
}
