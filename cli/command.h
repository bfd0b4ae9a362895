/* What every command shares: its description, its options, and how it ends. A command declares its options in
 * a table that points at its own variables; parsing and --help both come from that table. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

enum {
    CLI_OK = 0,
    CLI_FAILED = 1,
    CLI_BAD_INPUT = 2
};

enum {
    CLI_MAX_OPTIONS = 64
};

/* Exactly one of the pointers is set. A variable keeps its value if the option is not given. */
typedef struct cli_option {
    const char *name;  /* without the dashes */
    const char *value; /* its placeholder in the help, such as "FILE"; NULL for a flag */
    const char *help;
    bool *flag;
    const char **text;
    const char **list; /* like `text`, but repeating the option joins the values with commas */
    int *integer;
    double *real;
    int *size;          /* two ints, from "WxH" */
    double least, most; /* the range of a number or of each side */
} cli_option;

/* A command's options as --help shows them. Their pointers to variables are no longer valid. */
typedef struct cli_synopsis {
    cli_option options[CLI_MAX_OPTIONS];
    int count;
    int own_count; /* the rest are those that every command has */
} cli_synopsis;

typedef struct cli_call cli_call;

typedef struct cli_command {
    const char *name;
    const char *operands; /* such as "GAME [LEVEL...]" */
    int least_operands, most_operands;
    const char *summary;
    const char *example; /* the words after "vgdlab " */
    /* On false, the problems in `call->errors` decide the exit status. They are printed either way. */
    bool (*run)(cli_call *call);
    bool spreads; /* over the ranks of mpirun: see cli/ranks.h */
} cli_command;

struct cli_call {
    const cli_command *command;
    int argument_count;
    char **arguments; /* after the command's name */
    vg_errors *errors;
    struct vg_cluster *cluster; /* NULL unless the command is spread over ranks */
    vg_buffer timings;          /* of the cluster's jobs, if they are asked for */

    /* Set by cli_parse. */
    char **operands;
    int operand_count;
    bool json, asked_for_help;
    int64_t seed;
    int threads; /* 0 for all cores */

    bool saw_bad_input;     /* set by a command that has already printed such errors */
    struct vg_arena *arena; /* freed when the command ends */
    cli_synopsis *synopsis; /* if not NULL, cli_parse only fills this in */
};

/* Reads the command line; --json, --seed, --threads and --help come free. The command returns false if this
 * does. */
bool cli_parse(cli_call *call, const cli_option *options, int option_count);

/* Runs a command as far as its cli_parse, before which it must have no effect. */
void cli_describe(const cli_command *command, struct vg_arena *arena, cli_synopsis *synopsis);

bool cli_asks_for_help(const cli_call *call);

/* Whether an option was on the command line. */
bool cli_given(const cli_call *call, const char *name);

/* Prints the problems so far on standard error, so that warnings are seen before long work, and forgets them.
 * A rank that follows keeps quiet. */
void cli_flush_warnings(cli_call *call);

/* Prints a buffer on standard output, with a final newline if it lacks one, and frees it. */
bool cli_print(cli_call *call, vg_buffer *output);
