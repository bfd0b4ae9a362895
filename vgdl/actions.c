#include "vgdl/actions.h"

#include "base/file.h"
#include "base/suggest.h"
#include "base/text.h"
#include "vgdl/rules.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *vg_action_name(vg_action action) {
    static const char *const names[] = {"ACTION_NIL",  "ACTION_UP",    "ACTION_LEFT",
                                        "ACTION_DOWN", "ACTION_RIGHT", "ACTION_USE"};
    return names[action];
}

const char *vg_result_name(vg_result result) {
    return result == VG_WIN ? "win" : result == VG_LOSS ? "loss" : "open";
}

static bool read_header(vg_replay *replay, vg_replay_claim *claim, vg_place place, vg_errors *errors) {
    char words[200] = "", *rest = words, *fields[5];
    snprintf(words, sizeof words, "%s", place.source);
    for (int i = 0; i < VG_LENGTH(fields); i++)
        fields[i] = strtok_r(i == 0 ? words : NULL, " \t", &rest);
    int64_t won;
    claim->line = place.line;
    if (!fields[3] || fields[4] || !vg_parse_integer(fields[0], &replay->seed) ||
        !vg_parse_integer(fields[1], &won) || !vg_parse_real(fields[2], &claim->score) ||
        !vg_parse_integer(fields[3], &claim->last_tick))
        return vg_report(errors, VG_BAD_INPUT, place,
                         "an action file starts with SEED WON SCORE LAST_TICK, such as '1 0 0 0'");
    claim->won = won == 1;
    return true;
}

/* -1 after reporting a word that is no action. */
static int read_action(vg_place place, vg_errors *errors) {
    for (int action = 0; action < VG_ACTION_COUNT; action++)
        if (strcasecmp(place.source, vg_action_name((vg_action)action)) == 0)
            return action;
    vg_suggestion suggestion = {.typed = place.source};
    for (int action = 0; action < VG_ACTION_COUNT; action++)
        vg_suggestion_offer(&suggestion, vg_action_name((vg_action)action));
    place.column = 1;
    place.length = (int)strlen(place.source);
    vg_report(errors, VG_BAD_INPUT, place, "unknown action '%s'%s", place.source,
              suggestion.best[0] ? vg_suggestion_text(&suggestion)
                                 : "; write ACTION_NIL, _UP, _LEFT, _DOWN, _RIGHT or _USE");
    return -1;
}

bool vg_replay_parse(vg_replay *replay, vg_replay_claim *claim, const char *path, char *text,
                     vg_errors *errors) {
    enum {
        MAX_MISTAKES = 20
    };
    vg_replay_claim header = {0};
    vg_place place = {.file = path};
    int mistakes = 0;
    *replay = (vg_replay){0};
    for (char *line; mistakes < MAX_MISTAKES && (line = vg_text_next_line(&text));) {
        place.line++;
        place.source = vg_text_trim(line);
        if (!*place.source)
            continue;
        if (!header.line) {
            if (!read_header(replay, &header, place, errors))
                return false;
            continue;
        }
        if (strcasecmp(place.source, "ACTION_ESCAPE") == 0) /* GVGAI's "quit" */
            break;
        int action = read_action(place, errors);
        mistakes += action < 0;
        if (action >= 0 && replay->ticks < VG_MAX_TICKS)
            replay->actions[replay->ticks++] = (uint8_t)action;
    }
    if (claim)
        *claim = header;
    if (!header.line)
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path, .line = 1},
                         "the file is empty; an action file starts with SEED WON SCORE LAST_TICK");
    return mistakes == 0;
}

bool vg_replay_read(vg_replay *replay, vg_replay_claim *claim, const char *path, vg_errors *errors) {
    VG_OWNED(char) text = vg_text_read(path, VG_MAX_FILE_SIZE, errors);
    return text && vg_replay_parse(replay, claim, path, text, errors);
}

/* GVGAI credits a win with at least one point. */
static int64_t recorded_score(const vg_replay *replay) {
    return replay->result == VG_WIN && replay->score <= 0 ? 1 : replay->score;
}

void vg_replay_write(const vg_replay *replay, vg_buffer *out) {
    vg_buffer_printf(out, "%" PRId64 " %d %" PRId64 " %d\n", replay->seed, replay->result == VG_WIN,
                     recorded_score(replay), replay->ticks - 1);
    for (int tick = 0; tick < replay->ticks; tick++)
        vg_buffer_printf(out, "%s\n", vg_action_name((vg_action)replay->actions[tick]));
}

bool vg_replay_save(const vg_replay *replay, const char *path, vg_errors *errors) {
    VG_SCOPED(vg_buffer) text = {0};
    vg_replay_write(replay, &text);
    return vg_file_write(path, &text, errors);
}

void vg_replay_check_claim(const vg_replay *replay, const vg_replay_claim *claim, const char *path,
                           vg_errors *errors) {
    bool won = replay->result == VG_WIN;
    if (claim->won != won || claim->score != (double)recorded_score(replay) ||
        claim->last_tick != replay->ticks - 1)
        vg_report(errors, VG_WARNING, (vg_place){.file = path, .line = claim->line},
                  "the header says WON %d, SCORE %g, LAST_TICK %" PRId64 ", but the replay gave %d, %" PRId64
                  ", %d",
                  claim->won, claim->score, claim->last_tick, won, recorded_score(replay), replay->ticks - 1);
}
