#include "base/file.h"
#include "base/json.h"
#include "cli/check_run.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "generators/run/run_folder.h"

#include <limits.h>
#include <string.h>

/* What has been found so far. Problems are printed file by file, so that a long list of levels loses none. */
typedef struct tally {
    vg_buffer problems;
    int errors, warnings;
} tally;

static void take_problems(cli_call *call, tally *found) {
    for (int i = 0; i < vg_errors_count(call->errors); i++) {
        bool warning = vg_errors_severity(call->errors, i) == VG_WARNING;
        vg_place place = vg_errors_place(call->errors, i);
        ++*(warning ? &found->warnings : &found->errors);
        vg_json_begin(&found->problems, NULL, '{');
        vg_json_string(&found->problems, "severity", warning ? "warning" : "error");
        vg_json_string(&found->problems, "file", place.file);
        vg_json_integer(&found->problems, "line", place.line);
        vg_json_integer(&found->problems, "column", place.column);
        vg_json_string(&found->problems, "message", vg_errors_message(call->errors, i));
        vg_json_end(&found->problems, '}');
    }
    cli_flush_warnings(call);
}

/* A counter of something that no level can hold has reached its limit before the game starts. */
static void check_endings(cli_call *call, const vg_rules *rules) {
    vg_set possible = vg_rules_possible_types(rules);
    for (const vg_termination *ending = rules->terminations;
         ending < rules->terminations + rules->termination_count; ending++) {
        if (ending->kind->meaning == VG_MEANS_HOLD_OFF)
            return;
        if (ending->kind->meaning == VG_MEANS_TIMEOUT && ending->limit <= 0)
            vg_report(call->errors, VG_WARNING, ending->place,
                      "the game is over at its first tick; give this Timeout a limit, in ticks");
        if (ending->kind->meaning != VG_MEANS_COUNT_DOWN || ending->limit < 0)
            continue;
        const vg_type *counted = &rules->types[ending->types[0]];
        if (!vg_sets_meet(possible, vg_type_list_set(counted->family)))
            vg_report(call->errors, VG_WARNING, ending->place,
                      "the game is over at its first tick, because nothing places a '%s'; add it to the "
                      "LevelMapping",
                      counted->name);
    }
}

/* Plays the opening with no input, which also shows a script's first mistakes. */
static void check_level(cli_call *call, const vg_game *game, const char *name) {
    enum {
        OPENING = 20
    };
    vg_level *level = cli_load_level(call, game, name);
    vg_state *state = level ? vg_state_new(level, call->seed) : NULL;
    if (level && !state)
        vg_out_of_memory(call->errors);
    for (int tick = 0; state && tick < OPENING; tick++)
        vg_state_step(state, VG_NIL);
    if (state)
        vg_state_check(state, call->errors);
    vg_state_free(state);
    vg_level_free(level);
}

static bool print_tally(cli_call *call, tally *found, int levels) {
    vg_buffer out = {.failed = found->problems.failed};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_bool(&out, "ok", found->errors == 0);
        vg_json_integer(&out, "errors", found->errors);
        vg_json_integer(&out, "warnings", found->warnings);
        vg_json_begin(&out, "problems", '[');
        vg_buffer_add(&out, found->problems.data, found->problems.size);
        vg_buffer_text(&out, "]}");
    } else if (found->errors + found->warnings == 0) {
        vg_buffer_printf(&out, "The game%s fine.",
                         levels == 0   ? " is"
                         : levels == 1 ? " and its level are"
                                       : " and its levels are");
    } else {
        const char *errors =
            found->errors ? cli_text(call, "%d error%s", found->errors, found->errors == 1 ? "" : "s") : "";
        const char *warnings =
            found->warnings ? cli_text(call, "%d warning%s", found->warnings, found->warnings == 1 ? "" : "s")
                            : "";
        vg_buffer_printf(&out, "%s%s%s.", errors, *errors && *warnings ? " and " : "", warnings);
    }
    vg_buffer_free(&found->problems);
    return cli_print(call, &out);
}

static bool run(cli_call *call) {
    const char *mechanics = NULL, *changed_game = NULL;
    cli_limits limits = {0};
    const cli_option options[] = {
        CLI_MECHANICS_OPTION(&mechanics),
        {"game", "GAME", "Test a run's claims with this game in place of its own", .text = &changed_game},
        CLI_LIMIT_OPTIONS(limits)};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (vg_is_run_folder(call->operands[0]))
        return cli_check_run(call, changed_game, mechanics, limits);
    if (changed_game || limits.budget > 0 || limits.megabytes > 0)
        return vg_refuse(call->errors,
                         "--game, --budget and --memory are for a run folder, and %s has no summary.json",
                         call->operands[0]);
    tally found = {0};
    vg_game *game = cli_load_game(call, call->operands[0], mechanics);
    if (game && call->operand_count == 1)
        check_endings(call, vg_game_rules(game));
    take_problems(call, &found);
    for (int i = 1; game && i < call->operand_count; i++) {
        check_level(call, game, call->operands[i]);
        take_problems(call, &found);
    }
    vg_game_free(game);
    call->saw_bad_input = found.errors > 0;
    return print_tally(call, &found, call->operand_count - 1) && found.errors == 0;
}

const cli_command cli_check_command = {"check",
                                       "(GAME [LEVEL...] | RUN)",
                                       1,
                                       INT_MAX,
                                       "Report the mistakes in a game and its levels.\nThe exit status is 2 "
                                       "if any is an error, and 0 if all are warnings.\nFor a run folder, "
                                       "test each of its claims again; the status is 1 if one fails.",
                                       "check mygame.txt mygame_lvl0.txt",
                                       run};
