#include "generators/bench/benchmark.h"

#include "base/file.h"
#include "base/options.h"
#include "base/random.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_SEEDS = 5,
    MAX_AGENT_FILE_SIZE = 1 << 30
};

/* ---- Starting ---- */

static bool check_options(const vg_bench_options *options, vg_errors *errors) {
    const vg_limit limits[] = {
        {"seeds", options->seeds, 1, VG_BENCH_MAX_EPISODES, .is_optional = true},
        {"max-ticks", options->max_ticks, 1, VG_MAX_TICKS, .is_optional = true},
        {"budget", options->budget.ticks, 1, 1e9, .is_optional = true},
        {"ms", options->budget.milliseconds, 0.001, 1e6, .is_optional = true},
    };
    if (!options->agents || options->sources.count < 1)
        return vg_refuse(errors, "a benchmark needs `agents` and a source of levels");
    if (options->preset && strcmp(options->preset, "paper") != 0)
        return vg_refuse(errors, "the only preset is 'paper', not '%s'", options->preset);
    if (options->budget.ticks != 0 && options->budget.milliseconds != 0)
        return vg_refuse(errors, "give `budget` or `ms`, not both");
    return vg_check_limits(limits, VG_LENGTH(limits), errors);
}

static bool add_agent(vg_bench *bench, const char *name, vg_errors *errors) {
    if (bench->agent_count == VG_BENCH_MAX_AGENTS)
        return vg_refuse(errors, "`agents` takes at most %d agents", VG_BENCH_MAX_AGENTS);
    for (int i = 0; i < bench->agent_count; i++)
        if (strcmp(bench->agents[i], name) == 0)
            return vg_refuse(errors, "`agents` has '%s' twice", name);
    bench->agents[bench->agent_count++] = name;
    vg_agent *agent = vg_agent_new(name, errors);
    vg_agent_free(agent);
    return agent != NULL;
}

static bool add_agents(vg_benchmark *self, vg_errors *errors) {
    char *rest = self->agent_names = strdup(self->options.agents);
    bool done = rest || vg_out_of_memory(errors);
    for (char *name; done && (name = strsep(&rest, ","));)
        done = add_agent(&self->bench, vg_text_trim(name), errors);
    return done;
}

/* `force` would remove the very levels that are to be played. */
static bool check_sources_are_elsewhere(vg_bench_sources *sources, const char *out, vg_errors *errors) {
    char own_games[PATH_MAX], game[PATH_MAX];
    if (!out || !realpath(vg_arena_format(&sources->arena, "%s/game", out), own_games))
        return true;
    size_t size = strlen(own_games);
    for (int i = 0; i < sources->count; i++)
        if (realpath(vg_game_rules(sources->items[i].game)->path, game) &&
            strncmp(game, own_games, size) == 0 && game[size] == '/')
            return vg_refuse_file(errors, out,
                                  "this folder holds a source of the benchmark; choose another `out`");
    return true;
}

/* Of the users' own agents, so that a resumed benchmark does not mix two versions of one. */
static uint64_t hash_agent_files(const vg_bench *bench) {
    uint64_t hash = 0;
    for (int agent = 0; agent < bench->agent_count; agent++) {
        VG_SCOPED(vg_buffer) file = {0};
        if (vg_names_own_agent(bench->agents[agent]) &&
            vg_file_read(bench->agents[agent], MAX_AGENT_FILE_SIZE, &file, NULL))
            hash = vg_mix_bytes(hash, file.data, file.size);
    }
    return hash;
}

static void add_settings(const vg_benchmark *self, vg_buffer *out) {
    const vg_bench *bench = &self->bench;
    vg_budget budget = bench->options.budget;
    vg_json_strings(out, "sources", self->options.sources.names, self->options.sources.count);
    vg_json_strings(out, "agents", bench->agents, bench->agent_count);
    vg_json_integer(out, "seeds", bench->seed_count);
    vg_json_real(out, "ms", budget.milliseconds);
    vg_json_integer(out, "budget",
                    budget.ticks || budget.milliseconds > 0 ? budget.ticks : VG_DEFAULT_BUDGET);
    vg_json_integer(out, "max_ticks", bench->options.max_ticks ? bench->options.max_ticks : VG_MAX_TICKS);
    vg_json_string(out, "preset", self->options.preset ? self->options.preset : "default");
    vg_json_hash(out, "hash_of_games_and_levels", vg_bench_sources_hash(&self->sources));
    vg_json_hash(out, "hash_of_agent_files", hash_agent_files(bench));
}

static bool start(void *generator, vg_driver *driver) {
    vg_benchmark *self = generator;
    const vg_bench_options *options = &self->options;
    vg_bench *bench = &self->bench;
    vg_errors *errors = driver->errors;
    self->driver = driver;
    if (!check_options(options, errors) || !add_agents(self, errors) ||
        !vg_bench_sources_load(&self->sources, &options->sources, errors))
        return false;
    bench->levels = self->sources.levels;
    bench->level_count = self->sources.level_count;
    bench->game_count = self->sources.game_count;
    bench->seed_count = options->seeds
                            ? options->seeds
                            : (int)vg_driver_kept(driver, "seeds", 1, VG_BENCH_MAX_EPISODES, DEFAULT_SEEDS);
    bench->seed = driver->options.seed;
    bench->cluster = driver->options.cluster;
    bench->options =
        (vg_episode_options){.budget = {options->budget.ticks, options->budget.milliseconds},
                             .max_ticks = options->max_ticks,
                             .tracking = options->preset ? VG_TRACK_EVERY_EVENT : VG_TRACK_APPLIED,
                             .stop = driver->options.stop};
    add_settings(self, &driver->settings);
    driver->plan.adjustable = "seeds sources";
    driver->options.report = NULL; /* the page needs more than the summary, so the reporter makes it */
    return vg_bench_prepare(bench, errors) &&
           check_sources_are_elsewhere(&self->sources, driver->options.out, errors) &&
           vg_driver_add_judges(driver, NULL);
}

static bool load(void *generator, vg_driver *driver) {
    vg_benchmark *self = generator;
    bool done = vg_bench_open_journal(self, driver->errors);
    self->played = vg_bench_played_count(&self->bench);
    return done;
}

/* A follower needs no state, since the leader hands out the jobs. */
static bool share(void *generator, vg_driver *driver) {
    (void)generator, (void)driver;
    return true;
}

/* ---- Running ---- */

static bool is_over(const void *generator) {
    const vg_benchmark *self = generator;
    return self->played == vg_bench_job_count(&self->bench);
}

static void show_progress(const vg_benchmark *self) {
    int total = vg_bench_job_count(&self->bench);
    vg_driver_progress(self->driver, (double)self->played / total, "%d of %d episodes", self->played, total);
}

/* At once, so that a broken agent need not cost a whole benchmark; but only the first of each agent. */
static void warn_of_forfeit(vg_benchmark *self, int index) {
    const vg_bench *bench = &self->bench;
    vg_bench_job job = vg_bench_job_at(bench, index);
    const vg_bench_outcome *outcome = &bench->outcomes[index];
    if (!outcome->forfeit || self->has_forfeited[job.agent])
        return;
    self->has_forfeited[job.agent] = true;
    vg_report(self->driver->errors, VG_WARNING, (vg_place){0}, "%s forfeits %s with seed %d at tick %d: %s",
              bench->agents[job.agent], bench->levels[job.level].name,
              (int)vg_bench_seed(bench, job.level, job.seed), outcome->ticks, outcome->forfeit);
    if (self->options.sources.on_warnings)
        self->options.sources.on_warnings(self->options.sources.context);
}

static bool on_episode(void *context, int index, vg_errors *errors) {
    vg_benchmark *self = context;
    self->played++;
    warn_of_forfeit(self, index);
    show_progress(self);
    return !self->journal || vg_bench_add_to_journal(self, index, errors);
}

/* One step plays all the episodes, since the journal keeps each as it ends. */
static bool step(void *generator, vg_driver *driver) {
    vg_benchmark *self = generator;
    show_progress(self);
    vg_standings_free(&self->standings);
    return vg_bench_run(&self->bench, driver->judges.pool, on_episode, self, driver->errors) &&
           (vg_cluster_follows(self->bench.cluster) ||
            vg_standings_compute(&self->standings, &self->bench, driver->errors));
}

/* A run that was finished or stopped at its start has had no step. */
static bool write_results(void *generator, vg_driver *driver) {
    vg_benchmark *self = generator;
    return (self->standings.comparisons ||
            vg_standings_compute(&self->standings, &self->bench, driver->errors)) &&
           vg_bench_write(self, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_benchmark *self = generator;
    return driver->is_complete ||
           vg_fail(driver->errors,
                   "stopped after %d of %d episodes; the same command with `resume` continues", self->played,
                   vg_bench_job_count(&self->bench));
}

static void free_benchmark(void *generator) {
    vg_benchmark *self = generator;
    if (self->journal)
        fclose(self->journal);
    vg_standings_free(&self->standings);
    vg_bench_free(&self->bench);
    vg_bench_sources_free(&self->sources);
    free(self->agent_names);
}

const vg_generator vg_bench_generator = {
    .command = "bench",
    .start = start,
    .load = load,
    .share = share,
    .is_over = is_over,
    .step = step,
    .write = write_results,
    .check = check,
    .free = free_benchmark,
};
