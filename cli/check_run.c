#include "cli/check_run.h"

#include "base/text.h"
#include "cli/inputs.h"
#include "generators/check/check.h"
#include "vgdl/lookup.h"

#include <string.h>

typedef struct tally {
    cli_watch watch;  /* first, as the jobs' context is a pointer to both */
    vg_buffer broken; /* the items of that JSON list */
    int tested, unsettled;
} tally;

/* As items of a JSON list, or as indented lines. */
static void add_sentences(cli_call *call, vg_buffer *out, const vg_buffer *sentences) {
    for (const char *at = sentences->data, *end; at && (end = strchr(at, '\n')); at = end + 1) {
        const char *sentence = cli_text(call, "%.*s", (int)(end - at), at);
        if (call->json) {
            vg_json_string(out, NULL, sentence);
        } else {
            vg_buffer_text(out, "  ");
            vg_text_add_paragraph(out, sentence, 2);
        }
    }
}

static void add_json(cli_call *call, vg_buffer *out, const vg_checked_level *level) {
    static const char *const changes[] = {
        [VG_AS_RECORDED] = "false", [VG_CHANGED] = "true", [VG_NOT_RECORDED] = "null"};
    vg_finding finding = level->results.winnable;
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "level", level->entry->name);
    vg_json_raw(out, "changed", changes[level->change]);
    vg_json_string(out, "winnable",
                   finding == VG_WIN_FOUND     ? "yes"
                   : finding == VG_NONE_PROVED ? "no"
                                               : "unknown");
    vg_json_begin(out, "failures", '[');
    add_sentences(call, out, &level->results.failures);
    vg_json_end(out, ']');
    vg_json_begin(out, "notes", '[');
    add_sentences(call, out, &level->results.notes);
    vg_json_end(out, ']');
    vg_json_end(out, '}');
}

static void on_level(void *context, const vg_checked_level *level) {
    tally *found = context;
    cli_watch *watch = &found->watch;
    bool is_broken = vg_is_broken(level), is_edited = level->change == VG_CHANGED;
    bool is_unsettled = !is_broken && level->results.is_unsettled;
    watch->levels++;
    watch->failures += is_broken;
    found->tested += level->is_tested || is_broken;
    found->unsettled += is_unsettled;
    if (is_broken)
        vg_json_string(&found->broken, NULL, level->entry->name);
    if (watch->call->json) {
        add_json(watch->call, &watch->json, level);
    } else if (is_broken || is_edited || (is_unsettled && !*watch->stop)) {
        vg_buffer lines = {0};
        vg_text_add_printable(&lines, level->entry->name);
        vg_buffer_printf(&lines, " %s%s\n", is_edited ? "has changed, and " : "",
                         is_broken      ? "is broken:"
                         : is_unsettled ? "is in doubt:"
                                        : "its claims still hold.");
        add_sentences(watch->call, &lines, &level->results.failures);
        add_sentences(watch->call, &lines, &level->results.notes);
        cli_watch_print(watch, &lines);
    }
}

static void add_verdict(vg_buffer *out, const tally *found) {
    int broken = found->watch.failures, levels = found->watch.levels;
    const char *noun = levels == 1 ? "level" : "levels";
    if (broken > 0)
        vg_buffer_printf(out, "%d of %d %s %s broken.", broken, levels, noun, broken == 1 ? "is" : "are");
    else if (found->tested == 0)
        vg_buffer_text(out, "This run has no level that a game plays, so there is no claim to test.");
    else if (found->unsettled > 0)
        vg_buffer_text(out, "No level was found broken.");
    else
        vg_buffer_printf(out, "Every claim holds, for %d %s.", found->tested, noun);
    if (found->unsettled > 0)
        vg_buffer_printf(out, " %d could not be settled%s.", found->unsettled,
                         *found->watch.stop ? "" : "; try a larger --budget");
}

static bool print_verdict(tally *found) {
    cli_watch *watch = &found->watch;
    vg_buffer out = {.failed = watch->json.failed || found->broken.failed};
    if (watch->call->json) {
        vg_json_begin(&out, NULL, '{');
        vg_json_bool(&out, "ok", watch->failures == 0 && !*watch->stop);
        vg_json_bool(&out, "complete", !*watch->stop);
        vg_json_begin(&out, "broken", '[');
        vg_buffer_add(&out, found->broken.data, found->broken.size);
        vg_json_end(&out, ']');
        vg_json_begin(&out, "levels", '[');
        vg_buffer_add(&out, watch->json.data, watch->json.size);
        vg_buffer_text(&out, "]}");
    } else {
        add_verdict(&out, found);
    }
    cli_watch_print(watch, &out);
    return !watch->cannot_print;
}

static vg_game *load_other_game(cli_call *call, const vg_run *run, const char *game, const char *mechanics) {
    if (!game && !run->game) {
        vg_refuse(call->errors, "%s holds no game for --mechanics", run->folder);
        return NULL;
    }
    const char *path = game ? vg_lookup_game(call->arena, game, cli_games_folder(call), call->errors)
                            : vg_game_rules(run->game)->path;
    if (!path)
        return NULL;
    return mechanics ? vg_game_load(path, mechanics, call->errors)
                     : vg_load_changed_game(run, path, call->errors);
}

bool cli_check_run(cli_call *call, const char *game, const char *mechanics, cli_limits limits) {
    if (call->operand_count > 1)
        return vg_refuse(call->errors, "a run is checked whole and alone; a changed game goes after --game");
    vg_run run;
    vg_game *other = NULL;
    tally found = {{call}};
    bool done = vg_run_open(&run, call->operands[0], call->errors) &&
                (!(game || mechanics) || (other = load_other_game(call, &run, game, mechanics)));
    const vg_check_options options = {.run = &run,
                                      .game = other,
                                      .seed = call->seed,
                                      .budget = (int64_t)limits.budget,
                                      .memory = (size_t)limits.megabytes << 20,
                                      .jobs = cli_watch_jobs(&found.watch),
                                      .on_level = on_level};
    done = done && vg_check_run(&options, call->errors) && print_verdict(&found) &&
           (!*found.watch.stop || vg_fail(call->errors, "stopped before every claim was tested"));
    vg_buffer_free(&found.watch.json);
    vg_buffer_free(&found.broken);
    vg_game_free(other);
    vg_run_close(&run);
    return done && found.watch.failures == 0;
}
