/* The data of a benchmark's report.html, from which bench.js builds the page. */
#include "agents/bench/journal.h"
#include "base/embedded.h"
#include "render/bench/bench_report.h"
#include "render/report/page.h"
#include "render/report/replay_pack.h"

#include <stdlib.h>

VG_EMBEDDED(bench_js);
VG_EMBEDDED(bench_css);

/* Bytes of packed replays. Each level gets one seed, starting with the levels that separate the agents most;
 * the other seeds are added only while the page is small. */
enum {
    REPLAY_BUDGET = 16 << 20,
    SPARE_REPLAY_BUDGET = 4 << 20,
    MAX_FORFEITS = 50
};

typedef struct reporter {
    const vg_benchmark *self;
    const vg_bench *bench;
    vg_replay_packer **packers; /* [source] */
    int *order;                 /* of the levels */
    vg_buffer data;
    vg_errors *errors;
} reporter;

/* For each agent: wins, forfeits, mean score and mean ticks. */
static void write_level(reporter *report, int level) {
    vg_buffer *data = &report->data;
    vg_json_begin(data, NULL, '{');
    vg_json_string(data, "name", report->bench->levels[level].name);
    vg_json_string(data, "path", report->bench->levels[level].path);
    vg_json_integer(data, "source", report->bench->levels[level].source);
    vg_json_integer(data, "seeds", vg_bench_record(report->bench, 0, level).episodes);
    VG_JSON_LIST(data, "records")
        for (int agent = 0; agent < report->bench->agent_count; agent++) {
            vg_record record = vg_bench_record(report->bench, agent, level);
            vg_json_begin(data, NULL, '[');
            vg_buffer_printf(data, "%d,%d,%.1f,%.0f]", record.wins, record.forfeits,
                             vg_per_episode(&record, record.score), vg_per_episode(&record, record.ticks));
        }
    vg_json_end(data, '}');
}

/* ---- Replays ---- */

/* The seed whose results are nearest to the level's win rates, or -1 if it has no whole round. */
static int typical_seed(const vg_bench *bench, int level) {
    vg_record records[VG_BENCH_MAX_AGENTS];
    for (int agent = 0; agent < bench->agent_count; agent++)
        records[agent] = vg_bench_record(bench, agent, level);
    int best = -1, least = 0;
    for (int seed = 0; seed < bench->seed_count; seed++) {
        const vg_bench_outcome *round = vg_bench_round(bench, level, seed);
        int distance = 0;
        for (int agent = 0; agent < bench->agent_count; agent++)
            distance += abs((round[agent].result == VG_WIN) * records[agent].episodes - records[agent].wins);
        if (vg_bench_round_is_complete(bench, level, seed) && (best < 0 || distance < least)) {
            best = seed;
            least = distance;
        }
    }
    return best;
}

static bool pack_round(reporter *report, int level, int seed) {
    const vg_bench *bench = report->bench;
    const vg_bench_level *played = &bench->levels[level];
    vg_buffer *data = &report->data;
    vg_json_begin(data, NULL, '{');
    vg_json_integer(data, "level", level);
    vg_json_integer(data, "seed", vg_bench_seed(bench, level, seed));
    vg_json_begin(data, "plays", '[');
    for (int agent = 0; agent < bench->agent_count; agent++) {
        const vg_bench_outcome *outcome = &vg_bench_round(bench, level, seed)[agent];
        vg_replay replay;
        vg_bench_replay(bench, (int)(outcome - bench->outcomes), &replay);
        vg_json_begin(data, NULL, '{');
        vg_json_string(data, "forfeit", outcome->forfeit);
        /* It has been played to its end before, so it can only repeat that play's warnings. */
        if (!vg_replay_pack(report->packers[played->source], played->level, &replay, data, NULL))
            return vg_report(report->errors, VG_FAILURE, (vg_place){.file = played->path},
                             "cannot film this level");
        vg_json_end(data, '}');
    }
    vg_json_end(data, ']');
    vg_json_end(data, '}');
    return true;
}

static bool write_replays(reporter *report) {
    const vg_bench *bench = report->bench;
    size_t start = report->data.size;
    bool done = true;
    vg_json_begin(&report->data, "rounds", '[');
    for (int i = 0; done && i < bench->level_count && report->data.size - start < REPLAY_BUDGET; i++) {
        int seed = typical_seed(bench, report->order[i]);
        done = seed < 0 || pack_round(report, report->order[i], seed);
    }
    for (int i = 0; i < bench->level_count; i++) {
        int level = report->order[i], packed = typical_seed(bench, level);
        for (int seed = 0;
             done && seed < bench->seed_count && report->data.size - start < SPARE_REPLAY_BUDGET; seed++)
            if (seed != packed && vg_bench_round_is_complete(bench, level, seed))
                done = pack_round(report, level, seed);
    }
    vg_json_end(&report->data, ']');
    return done;
}

/* ---- Games ---- */

/* For each mechanic, in how many of the source's episodes an agent triggered it. */
static void write_triggers(reporter *report, const vg_bench_source *source, int agent) {
    int counts[VG_MAX_MECHANICS] = {0};
    for (int level = source->first_level; level < source->first_level + source->level_count; level++)
        for (int seed = 0; seed < report->bench->seed_count; seed++)
            if (vg_bench_round_is_complete(report->bench, level, seed))
                VG_EACH_MEMBER(mechanic, &vg_bench_round(report->bench, level, seed)[agent].mechanics)
                    counts[mechanic]++;
    vg_json_integers(&report->data, NULL, counts, vg_game_mechanic_count(source->game));
}

static bool write_source(reporter *report, int index) {
    const vg_bench_source *source = &report->self->sources.items[index];
    vg_json_begin(&report->data, NULL, '{');
    vg_json_string(&report->data, "name", source->name);
    vg_json_string(&report->data, "path", vg_game_rules(source->game)->path);
    VG_JSON_LIST(&report->data, "triggers")
        for (int agent = 0; agent < report->bench->agent_count; agent++)
            write_triggers(report, source, agent);
    VG_SCOPED(vg_art) art = {0};
    bool done = vg_art_choose(&art, source->game, report->errors) &&
                vg_page_game(&report->data, "game", source->game, &art,
                             vg_replay_packer_seen(report->packers[index]), report->errors);
    vg_json_end(&report->data, '}');
    return done;
}

/* The first few of each agent; episodes.csv has them all. */
static void write_forfeits(reporter *report) {
    int counts[VG_BENCH_MAX_AGENTS] = {0};
    VG_JSON_LIST(&report->data, "forfeits")
        for (int index = 0; index < vg_bench_job_count(report->bench); index++) {
            vg_bench_job job = vg_bench_job_at(report->bench, index);
            const char *message = report->bench->outcomes[index].forfeit;
            if (!message || counts[job.agent]++ >= MAX_FORFEITS)
                continue;
            vg_json_begin(&report->data, NULL, '{');
            vg_json_integer(&report->data, "agent", job.agent);
            vg_json_integer(&report->data, "level", job.level);
            vg_json_integer(&report->data, "seed", vg_bench_seed(report->bench, job.level, job.seed));
            vg_json_string(&report->data, "message", message);
            vg_json_end(&report->data, '}');
        }
}

static bool write_data(reporter *report, int separating) {
    const vg_bench *bench = report->bench;
    vg_buffer *data = &report->data;
    vg_json_begin(data, NULL, '{');
    vg_json_string(data, "style", vg_embedded_bench_css);
    vg_json_begin(data, "summary", '{');
    vg_json_string(data, "command", "bench");
    vg_json_integer(data, "seed", bench->seed);
    vg_json_raw(data, "settings", report->self->driver->plan.settings);
    vg_json_bool(data, "complete", vg_bench_played_count(bench) == vg_bench_job_count(bench));
    vg_json_benchmark(report->self, data);
    vg_json_end(data, '}');
    VG_JSON_LIST(data, "levels")
        for (int level = 0; level < bench->level_count; level++)
            write_level(report, level);
    vg_json_integers(data, "telling", report->order, separating);
    write_forfeits(report);
    bool done = write_replays(report);
    vg_json_begin(data, "sources", '[');
    for (int source = 0; done && source < report->self->sources.count; source++)
        done = write_source(report, source);
    vg_buffer_text(data, "]}");
    return done;
}

static bool write_page(const vg_benchmark *self, vg_buffer *html, vg_errors *errors) {
    const vg_bench_sources *sources = &self->sources;
    reporter report = {self, &self->bench, calloc((size_t)sources->count, sizeof(vg_replay_packer *)),
                       calloc((size_t)sources->level_count, sizeof(int)), .errors = errors};
    int separating =
        report.packers && report.order ? vg_bench_separating_levels(&self->bench, report.order) : -1;
    bool ready = separating >= 0;
    for (int i = 0; ready && i < sources->count; i++)
        ready = (report.packers[i] =
                     vg_replay_packer_new(sources->items[i].game, self->bench.options.tracking, false));
    bool done = ready ? write_data(&report, separating) &&
                            vg_page_write(html, "Benchmark", &report.data, vg_embedded_bench_js, errors)
                      : vg_out_of_memory(errors);
    for (int i = 0; report.packers && i < sources->count; i++)
        vg_replay_packer_free(report.packers[i]);
    free(report.packers);
    free(report.order);
    vg_buffer_free(&report.data);
    return done;
}

const vg_bench_reporter vg_default_bench_reporter = {vg_bench_verdict, vg_bench_finding, write_page};
