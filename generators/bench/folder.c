/* The files of a benchmark. */
#include "generators/bench/benchmark.h"

#include "agents/bench/journal.h"
#include "base/file.h"

#include <errno.h>
#include <string.h>

static const char JOURNAL[] = "journal.jsonl", EPISODES[] = "episodes.csv";
static const size_t MAX_JOURNAL_SIZE = (size_t)8 << 30;

static bool write_episodes(const vg_benchmark *self, vg_errors *errors) {
    const vg_bench *bench = &self->bench;
    VG_SCOPED(vg_buffer) journal = {0}, table = {0};
    for (int index = 0; index < vg_bench_job_count(bench); index++)
        if (bench->outcomes[index].actions)
            vg_journal_write(bench, index, &journal);
    vg_bench_csv(self, &table);
    return vg_run_write(self->driver->writer, JOURNAL, &journal, errors) &&
           vg_run_write(self->driver->writer, EPISODES, &table, errors);
}

/* Read as bytes, since a crash of the machine can leave a stretch of zeros that is no reason to lose the
 * rest. */
static bool read_journal(const char *path, vg_bench *bench, vg_errors *errors) {
    VG_SCOPED(vg_buffer) text = {0};
    bool done = vg_file_read(path, MAX_JOURNAL_SIZE, &text, errors);
    for (size_t i = 0; done && i < text.size; i++)
        if (!text.data[i])
            text.data[i] = '\n';
    return done && vg_journal_read(bench, path, text.data, errors);
}

static bool cannot_write_journal(const vg_benchmark *self, vg_errors *errors) {
    return vg_report(errors, VG_FAILURE, (vg_place){.file = self->journal_path}, "cannot write it: %s",
                     strerror(errno));
}

bool vg_bench_open_journal(vg_benchmark *self, vg_errors *errors) {
    const vg_run_options *run = &self->driver->options;
    self->journal_path = vg_arena_format(&self->sources.arena, "%s/%s", run->out, JOURNAL);
    if (run->resume && vg_file_exists(self->journal_path) &&
        !read_journal(self->journal_path, &self->bench, errors))
        return false;
    /* This drops a line that was cut short, and finds a clash with the user's files before the work. */
    if (!write_episodes(self, errors))
        return false;
    self->journal = fopen(self->journal_path, "ae");
    return self->journal || cannot_write_journal(self, errors);
}

bool vg_bench_add_to_journal(const vg_benchmark *self, int index, vg_errors *errors) {
    VG_SCOPED(vg_buffer) line = {0};
    vg_journal_write(&self->bench, index, &line);
    if (line.failed)
        return vg_out_of_memory(errors);
    return (fputs(line.data, self->journal) >= 0 && fflush(self->journal) == 0) ||
           cannot_write_journal(self, errors);
}

static bool write_actions(const vg_benchmark *self, int index, vg_errors *errors) {
    VG_SCOPED(vg_buffer) name = {0}, contents = {0};
    vg_replay replay;
    vg_bench_replay(&self->bench, index, &replay);
    vg_bench_actions_name(&name, &self->bench, index);
    vg_replay_write(&replay, &contents);
    return name.failed ? vg_out_of_memory(errors)
                       : vg_run_write(self->driver->writer, name.data, &contents, errors);
}

bool vg_bench_write(const vg_benchmark *self, vg_errors *errors) {
    const vg_bench_reporter *reporter = self->options.reporter;
    vg_run_writer *writer = self->driver->writer;
    bool done = write_episodes(self, errors);
    for (int index = 0; done && self->options.actions && index < vg_bench_job_count(&self->bench); index++)
        done = !self->bench.outcomes[index].actions || write_actions(self, index, errors);
    vg_json_benchmark(self, vg_run_fields(writer));
    VG_SCOPED(vg_buffer) html = {0};
    return done && vg_run_finish(writer, self->driver->is_complete, errors) &&
           (!reporter ||
            (reporter->page(self, &html, errors) && vg_run_write(writer, "report.html", &html, errors)));
}
