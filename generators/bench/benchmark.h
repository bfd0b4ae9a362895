/* `bench` in the shape of a generator. Its folder is a run folder with no levels of its own, and in place of
 * a checkpoint it has a journal of the episodes that have ended. No result depends on the order in which they
 * were played. docs/bench.md describes the files. */
#pragma once

#include "agents/bench/standings.h"
#include "generators/bench/sources.h"
#include "generators/run/driver.h"

#include <stdio.h>

typedef struct vg_benchmark vg_benchmark;

/* The sentences and the page, which come from a layer above: see render/bench/bench_report.h. */
typedef struct vg_bench_reporter {
    void (*verdict)(const vg_benchmark *self, vg_buffer *out);
    void (*finding)(const vg_benchmark *self, const vg_comparison *comparison, vg_buffer *out);
    bool (*page)(const vg_benchmark *self, vg_buffer *html, vg_errors *errors);
} vg_bench_reporter;

/* As `vgdlab bench --help` describes them. 0 is the default of each, but sources and agents must be given. */
typedef struct vg_bench_options {
    vg_source_options sources;
    const char *agents, *preset;
    int seeds, max_ticks; /* a resumed run keeps its own seeds */
    struct {
        int ticks;
        double milliseconds;
    } budget;
    bool actions;
    const vg_bench_reporter *reporter; /* without one, the sentences are null and there is no report.html */
} vg_bench_options;

static inline vg_bench_options vg_default_bench_options(const char *const *sources, int count,
                                                        const char *agents) {
    return (vg_bench_options){.sources = {sources, count}, .agents = agents};
}

struct vg_benchmark {
    vg_bench_options options;
    vg_bench_sources sources;
    vg_bench bench; /* it has the episodes */
    vg_standings standings;
    char *agent_names; /* the text that `bench.agents` points into */
    int played;
    bool has_forfeited[VG_BENCH_MAX_AGENTS];
    const vg_driver *driver;
    const char *journal_path;
    FILE *journal; /* NULL if there is no folder */
};

extern const vg_generator vg_bench_generator;

/* ---- results.c ---- */

void vg_bench_csv(const vg_benchmark *self, vg_buffer *out);

/* Adds the name of a job's action file, relative to the folder. */
void vg_bench_actions_name(vg_buffer *out, const vg_bench *bench, int index);

/* Adds the fields of the summary to an open JSON object. */
void vg_json_benchmark(const vg_benchmark *self, vg_buffer *out);

/* ---- folder.c ---- */

/* When resuming, fills in the outcomes that the journal holds. Then opens it for more. */
bool vg_bench_open_journal(vg_benchmark *self, vg_errors *errors);
bool vg_bench_add_to_journal(const vg_benchmark *self, int index, vg_errors *errors);

/* Writes all the results, and puts the journal in order. */
bool vg_bench_write(const vg_benchmark *self, vg_errors *errors);
