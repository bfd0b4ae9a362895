#include "tests/generators/runs.h"

#include "base/text.h"
#include "engine/observe/trace.h"
#include "generators/run/run_folder.h"

#include <signal.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

void save_yard(const char *dropped) {
    const char *text = "";
    char *rest = text_of("%s", yard_rules);
    for (const char *line; (line = vg_text_next_line(&rest));)
        if (!dropped || !strstr(line, dropped))
            text = text_of("%s%s\n", text, line);
    scratch_file("yard.txt", text);
}

program_run succeeds(const char *words) {
    program_run run = run_vgdlab("%s", words);
    cr_assert_eq(run.status, 0, "%s: %s", words, run.err);
    return run;
}

program_run fails(int status, const char *words, const char *message) {
    program_run run = run_vgdlab("%s", words);
    cr_assert_eq(run.status, status, "%s: %s", words, run.err);
    assert_contains(run.err, message);
    return run;
}

const char *file_in(const char *folder, const char *name) {
    return read_file(scratch_path(text_of("%s/%s", folder, name)));
}

const cJSON *summary_of(const char *folder) {
    return parse_json(file_in(folder, "summary.json"));
}

const cJSON *levels_of(const char *folder) {
    return cJSON_GetObjectItem(summary_of(folder), "levels");
}

const char *text_at(const cJSON *object, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
    cr_assert_not_null(text, "no text \"%s\"", key);
    return text;
}

int number_at(const cJSON *object, const char *key) {
    cr_assert(cJSON_IsNumber(cJSON_GetObjectItem(object, key)), "no number \"%s\"", key);
    return cJSON_GetObjectItem(object, key)->valueint;
}

bool lists(const cJSON *object, const char *key, const char *name) {
    return strstr(json_at(object, key), text_of("\"%s\"", name)) != NULL;
}

int count_with(const char *folder, const char *mechanic) {
    const cJSON *levels = levels_of(folder), *level;
    int count = 0;
    cJSON_ArrayForEach(level, levels)
        count += lists(level, "mechanics", mechanic);
    return count;
}

static void assert_replays(const vg_run *run, const vg_run_level *entry) {
    vg_level *level = vg_run_load_level(run, entry, NULL);
    vg_buffer outcome = {0};
    vg_trace trace = {.tracking = run->tracking, .outcome = &outcome};
    vg_replay replay;
    cr_assert(level && vg_replay_read(&replay, &(vg_replay_claim){0}, entry->actions_path, NULL));
    cr_assert(vg_trace_replay(level, &replay, &trace, NULL));
    const cJSON *seen = parse_json(outcome.data);
    vg_buffer_free(&outcome);
    vg_level_free(level);
    const char *fields[] = {"result", "score", "ticks", "mechanics"};
    for (int i = 0; i < VG_LENGTH(fields); i++)
        cr_assert_str_eq(json_at(seen, fields[i]), json_at(entry->entry, fields[i]), "%s: %s", entry->name,
                         fields[i]);
}

void assert_replays_as_stated(const char *folder) {
    vg_run run;
    cr_assert(vg_run_open(&run, scratch_path(folder), NULL));
    cr_assert_gt(run.level_count, 0);
    for (int i = 0; i < run.level_count; i++)
        assert_replays(&run, &run.levels[i]);
    vg_run_close(&run);
}

void assert_same_run(const char *folder, const char *other) {
    cr_assert_str_eq(file_in(folder, "summary.json"), file_in(other, "summary.json"));
    const cJSON *levels = levels_of(folder), *level;
    cJSON_ArrayForEach(level, levels) {
        cr_assert_str_eq(file_in(folder, text_at(level, "level")), file_in(other, text_at(level, "level")));
        cr_assert_str_eq(file_in(folder, text_at(level, "actions")),
                         file_in(other, text_at(level, "actions")));
    }
}

pid_t start_vgdlab(const char *words) {
    const char *log = scratch_file("progress.log", "");
    char *arguments[] = {
        "sh", "-c",
        text_of("cd '%s' && exec %s '%s' %s >>'%s' 2>&1", scratch_path(""), launcher, PROGRAM, words, log),
        NULL};
    pid_t process;
    cr_assert_eq(posix_spawn(&process, "/bin/sh", NULL, NULL, arguments, environ), 0);
    for (struct stat file; stat(log, &file) != 0 || file.st_size == 0; usleep(1000))
        cr_assert_eq(waitpid(process, NULL, WNOHANG), 0);
    return process;
}

int stop_vgdlab(pid_t process, int signal) {
    int status;
    kill(process, signal);
    cr_assert_eq(waitpid(process, &status, 0), process);
    return status;
}
