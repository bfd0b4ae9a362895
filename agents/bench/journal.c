#include "agents/bench/journal.h"

#include "base/json.h"
#include "base/text.h"
#include "engine/observe/trace.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    JOURNAL_FORMAT = 1
};

static const char ACTION_LETTERS[] = "NULDRX";

char *vg_actions_pack(const vg_replay *replay) {
    vg_buffer out = {0};
    vg_buffer_text(&out, "");
    for (int start = 0, end = 1; end <= replay->ticks; end++) {
        if (end < replay->ticks && replay->actions[end] == replay->actions[start])
            continue;
        vg_buffer_char(&out, ACTION_LETTERS[replay->actions[start]]);
        if (end - start > 1)
            vg_buffer_printf(&out, "%d", end - start);
        start = end;
    }
    return vg_buffer_take(&out);
}

static bool unpack(const char *packed, vg_replay *replay) {
    for (replay->ticks = 0; *packed;) {
        const char *letter = strchr(ACTION_LETTERS, *packed++);
        long count = isdigit((unsigned char)*packed) ? strtol(packed, NULL, 10) : 1;
        packed += strspn(packed, "0123456789");
        if (!letter || count > VG_MAX_TICKS - replay->ticks)
            return false;
        memset(replay->actions + replay->ticks, (int)(letter - ACTION_LETTERS), (size_t)count);
        replay->ticks += (int)count;
    }
    return true;
}

void vg_bench_replay(const vg_bench *bench, int index, vg_replay *replay) {
    vg_bench_job job = vg_bench_job_at(bench, index);
    const vg_bench_outcome *outcome = &bench->outcomes[index];
    replay->seed = vg_bench_seed(bench, job.level, job.seed);
    replay->result = outcome->result;
    replay->score = outcome->score;
    unpack(outcome->actions, replay);
}

static const vg_game *game_of(const vg_bench *bench, int index) {
    return vg_level_game(bench->levels[vg_bench_job_at(bench, index).level].level);
}

void vg_journal_write(const vg_bench *bench, int index, vg_buffer *out) {
    const vg_bench_outcome *outcome = &bench->outcomes[index];
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "format", JOURNAL_FORMAT);
    vg_json_integer(out, "job", index);
    vg_json_string(out, "result", vg_result_name(outcome->result));
    vg_json_integer(out, "score", outcome->score);
    vg_json_integer(out, "simulated", outcome->simulated);
    vg_json_mechanics(out, "mechanics", game_of(bench, index), outcome->mechanics);
    if (outcome->forfeit)
        vg_json_string(out, "forfeit", outcome->forfeit);
    vg_json_string(out, "actions", outcome->actions);
    vg_buffer_text(out, "}\n");
}

/* ---- Reading ---- */

static bool integer_field(const cJSON *entry, const char *key, int64_t *value) {
    double number = cJSON_GetNumberValue(vg_field_of(entry, key));
    bool fits = fabs(number) < 0x1p63;
    *value = fits ? (int64_t)number : 0;
    return fits;
}

static bool read_result(const char *name, vg_result *result) {
    for (*result = VG_OPEN; name && *result <= VG_LOSS; ++*result)
        if (strcmp(name, vg_result_name(*result)) == 0)
            return true;
    return false;
}

static bool read_mechanics(const vg_game *game, const cJSON *list, vg_set *mechanics) {
    VG_EACH_JSON(name, list) {
        int mechanic = cJSON_IsString(name) ? vg_game_find_mechanic(game, name->valuestring) : -1;
        if (mechanic < 0)
            return false;
        vg_set_add(mechanics, mechanic);
    }
    return cJSON_IsArray(list);
}

static bool skip_damaged(vg_place place, vg_errors *errors) {
    vg_report(errors, VG_WARNING, place, "this line is cut short or damaged; its episode is played again");
    return true;
}

static bool read_entry(vg_bench *bench, const cJSON *entry, vg_place place, vg_errors *errors) {
    int64_t format, index;
    if (integer_field(entry, "format", &format) && format > JOURNAL_FORMAT)
        return vg_report(errors, VG_BAD_INPUT, place, "a newer vgdlab wrote this line; resume with that one");
    if (!integer_field(entry, "job", &index) || index < 0)
        return skip_damaged(place, errors);
    if (index >= vg_bench_job_count(bench))
        return vg_report(errors, VG_BAD_INPUT, place,
                         "cannot resume: more than %d seed%s been played, and `seeds` can only grow",
                         bench->seed_count, bench->seed_count == 1 ? " has" : "s have");
    const char *actions = vg_text_of(entry, "actions"), *forfeit = vg_text_of(entry, "forfeit");
    vg_bench_outcome read = {0}, *outcome = &bench->outcomes[index];
    vg_replay replay;
    if (!actions || !unpack(actions, &replay) || !read_result(vg_text_of(entry, "result"), &read.result) ||
        !integer_field(entry, "score", &read.score) || !integer_field(entry, "simulated", &read.simulated) ||
        !read_mechanics(game_of(bench, (int)index), cJSON_GetObjectItem(entry, "mechanics"), &read.mechanics))
        return skip_damaged(place, errors);
    if (outcome->actions)
        return true;
    *outcome = read;
    outcome->ticks = replay.ticks;
    outcome->actions = strdup(actions);
    outcome->forfeit = forfeit ? strdup(forfeit) : NULL;
    return (outcome->actions && (!forfeit || outcome->forfeit)) || vg_out_of_memory(errors);
}

bool vg_journal_read(vg_bench *bench, const char *path, char *text, vg_errors *errors) {
    bool done = true;
    vg_place place = {.file = path, .line = 1};
    for (char *line; done && (line = vg_text_next_line(&text)); place.line++) {
        VG_OWNED(cJSON) entry = cJSON_Parse(line);
        done = !*vg_text_trim(line) || read_entry(bench, entry, place, errors);
    }
    return done;
}
