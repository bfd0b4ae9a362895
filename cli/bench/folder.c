#include "cli/bench/folder.h"

#include "agents/bench/journal.h"
#include "base/file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char JOURNAL[] = "journal.jsonl", EPISODES[] = "episodes.csv";
static const size_t MAX_JOURNAL_SIZE = (size_t)8 << 30;

static bool write_and_free(cli_bench_folder *folder, const char *name, vg_buffer *contents,
                           vg_errors *errors) {
    bool done = vg_run_write(folder->writer, name, contents, errors);
    vg_buffer_free(contents);
    return done;
}

static bool write_episodes(cli_bench_folder *folder, const cli_results *results, vg_errors *errors) {
    const vg_bench *bench = results->bench;
    vg_buffer contents = {0};
    for (int index = 0; index < vg_bench_job_count(bench); index++)
        if (bench->outcomes[index].actions)
            vg_journal_write(bench, index, &contents);
    if (!write_and_free(folder, JOURNAL, &contents, errors))
        return false;
    cli_results_csv(results, &contents);
    return write_and_free(folder, EPISODES, &contents, errors);
}

/* --force would remove the very levels that are to be played. */
static bool check_sources_are_elsewhere(cli_call *call, const char *out, const cli_sources *sources) {
    char own_games[PATH_MAX], game[PATH_MAX];
    if (!realpath(cli_text(call, "%s/game", out), own_games))
        return true;
    size_t size = strlen(own_games);
    for (int i = 0; i < sources->count; i++)
        if (realpath(vg_game_rules(sources->items[i].game)->path, game) &&
            strncmp(game, own_games, size) == 0 && game[size] == '/')
            return vg_report(call->errors, VG_BAD_INPUT, (vg_place){.file = out},
                             "this folder holds a source of the benchmark; choose another --out");
    return true;
}

/* Read as bytes, since a crash of the machine can leave a stretch of zeros that is no reason to lose the
 * rest. */
static bool read_journal(const char *path, vg_bench *bench, vg_errors *errors) {
    vg_buffer text = {0};
    bool done = vg_file_read(path, MAX_JOURNAL_SIZE, &text, errors);
    for (size_t i = 0; done && i < text.size; i++)
        if (!text.data[i])
            text.data[i] = '\n';
    done = done && vg_journal_read(bench, path, text.data, errors);
    vg_buffer_free(&text);
    return done;
}

static bool cannot_write_journal(const cli_bench_folder *folder, vg_errors *errors) {
    return vg_report(errors, VG_FAILURE, (vg_place){.file = folder->journal_path}, "cannot write it: %s",
                     strerror(errno));
}

bool cli_bench_folder_open(cli_bench_folder *folder, cli_call *call, const cli_folder_options *options,
                           vg_bench *bench, const cli_results *results) {
    folder->journal_path = cli_text(call, "%s/%s", options->out, JOURNAL);
    vg_run_plan plan = {.settings = results->settings, .adjustable = "seeds sources"};
    if (!check_sources_are_elsewhere(call, options->out, results->sources) ||
        !(folder->writer = cli_begin_run(call, options, plan)))
        return false;
    if (options->resume && vg_file_exists(folder->journal_path) &&
        !read_journal(folder->journal_path, bench, call->errors))
        return false;
    /* This drops a line that was cut short, and finds a clash with the user's files before the work. */
    if (!write_episodes(folder, results, call->errors))
        return false;
    folder->journal = fopen(folder->journal_path, "ae");
    return folder->journal || cannot_write_journal(folder, call->errors);
}

void cli_bench_folder_close(cli_bench_folder *folder) {
    if (folder->journal)
        fclose(folder->journal);
    vg_run_end(folder->writer);
    *folder = (cli_bench_folder){0};
}

bool cli_bench_folder_note(cli_bench_folder *folder, const vg_bench *bench, int index, vg_errors *errors) {
    vg_buffer line = {0};
    vg_journal_write(bench, index, &line);
    bool done = !line.failed || vg_out_of_memory(errors);
    if (done && (fputs(line.data, folder->journal) < 0 || fflush(folder->journal) != 0))
        done = cannot_write_journal(folder, errors);
    vg_buffer_free(&line);
    return done;
}

static bool write_actions(cli_bench_folder *folder, const vg_bench *bench, int index, vg_errors *errors) {
    vg_buffer name = {0}, contents = {0};
    vg_replay replay;
    vg_bench_replay(bench, index, &replay);
    cli_results_actions_name(&name, bench, index);
    vg_replay_write(&replay, &contents);
    bool done =
        name.failed ? vg_out_of_memory(errors) : vg_run_write(folder->writer, name.data, &contents, errors);
    vg_buffer_free(&name);
    vg_buffer_free(&contents);
    return done;
}

bool cli_bench_folder_finish(cli_bench_folder *folder, const cli_results *results, vg_errors *errors) {
    const vg_bench *bench = results->bench;
    bool done = write_episodes(folder, results, errors);
    for (int index = 0; done && results->with_actions && index < vg_bench_job_count(bench); index++)
        done = !bench->outcomes[index].actions || write_actions(folder, bench, index, errors);
    cli_results_json(results, vg_run_fields(folder->writer));
    vg_buffer html = {0};
    done = done &&
           vg_run_finish(folder->writer, vg_bench_played_count(bench) == vg_bench_job_count(bench), errors) &&
           cli_results_report(results, &html, errors) &&
           vg_run_write(folder->writer, "report.html", &html, errors);
    vg_buffer_free(&html);
    return done;
}
