/* vgdlab bench: agents compared on the same levels and seeds. */
#include "agents/own/own.h"
#include "base/file.h"
#include "base/random.h"
#include "base/text.h"
#include "cli/bench/folder.h"
#include "cli/budget.h"
#include "cli/commands/commands.h"
#include "cli/progress.h"
#include "cli/ranks.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_SEEDS = 5,
    MAX_AGENT_FILE_SIZE = 1 << 30
};

typedef struct benchmark {
    cli_call *call;
    const char *agents, *preset;
    cli_budget budget;
    cli_folder_options options;
    cli_sources sources;
    vg_bench bench;
    vg_pool *pool;
    cli_results results;
    cli_bench_folder folder;
    cli_progress progress;
    int played;
    bool has_forfeited[VG_BENCH_MAX_AGENTS];
} benchmark;

/* ---- The plan ---- */

static bool add_agent(cli_call *call, vg_bench *bench, const char *name) {
    if (bench->agent_count == VG_BENCH_MAX_AGENTS)
        return vg_refuse(call->errors, "--agents takes at most %d agents", VG_BENCH_MAX_AGENTS);
    for (int i = 0; i < bench->agent_count; i++)
        if (strcmp(bench->agents[i], name) == 0)
            return vg_refuse(call->errors, "--agents has '%s' twice", name);
    bench->agents[bench->agent_count++] = cli_text(call, "%s", name);
    vg_agent *agent = vg_agent_new(name, call->errors);
    bool exists = agent != NULL;
    vg_agent_free(agent);
    return exists;
}

static bool read_agents(benchmark *work) {
    char *list = strdup(work->agents), *rest = list;
    bool done = list || vg_out_of_memory(work->call->errors);
    for (char *name; done && (name = strsep(&rest, ","));)
        done = add_agent(work->call, &work->bench, vg_text_trim(name));
    free(list);
    return done;
}

static bool parse(benchmark *work) {
    cli_call *call = work->call;
    vg_bench *bench = &work->bench;
    const cli_option options[] = {
        {"agents", "A,B,...", "Who plays: names from 'run --help', or your own .lua or .so files",
         .list = &work->agents},
        {"seeds", "N", "Episodes for each agent on each level (default 5)", .integer = &bench->seed_count,
         .least = 1, .most = VG_BENCH_MAX_EPISODES, .is_kept = true},
        CLI_BUDGET_OPTIONS(&work->budget),
        CLI_FOLDER_OPTIONS(work->options),
        {"levels", "L,...", "Only these levels of each source: numbers or files",
         .list = &work->sources.chosen},
        {"max-ticks", "N", "Stop an episode after this many ticks", .integer = &bench->options.max_ticks,
         .least = 1, .most = VG_MAX_TICKS},
        {"actions", NULL, "Also write an action file for each episode", .flag = &work->results.with_actions},
        CLI_MECHANICS_OPTION(&work->sources.mechanics_path),
        {"preset", "paper", "Count a mechanic whenever its rule runs, even to no effect",
         .text = &work->preset}};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    if (!work->agents || !work->options.out)
        return vg_refuse(call->errors, "--%s is missing; give it as in 'vgdlab %s'",
                         work->agents ? "out" : "agents", call->command->example);
    if (work->preset && strcmp(work->preset, "paper") != 0)
        return vg_refuse(call->errors, "the only preset is 'paper', not '%s'", work->preset);
    bench->seed = call->seed;
    bench->options.tracking = work->preset ? VG_TRACK_EVERY_EVENT : VG_TRACK_APPLIED;
    return cli_check_folder_options(call, &work->options) &&
           cli_read_budget(call, work->budget, &bench->options.budget) && read_agents(work);
}

static bool load_levels(benchmark *work) {
    if (!cli_sources_load(&work->sources, work->call))
        return false;
    work->bench.levels = work->sources.levels;
    work->bench.level_count = work->sources.level_count;
    work->bench.game_count = work->sources.game_count;
    return vg_bench_prepare(&work->bench, work->call->errors);
}

/* Of the users' own agents, so that a resumed benchmark does not mix two versions of one. */
static uint64_t agents_fingerprint(const vg_bench *bench) {
    uint64_t hash = 0;
    for (int agent = 0; agent < bench->agent_count; agent++) {
        vg_buffer file = {0};
        if (vg_names_own_agent(bench->agents[agent]) &&
            vg_file_read(bench->agents[agent], MAX_AGENT_FILE_SIZE, &file, NULL))
            hash = vg_mix_bytes(hash, file.data, file.size);
        vg_buffer_free(&file);
    }
    return hash;
}

static void add_names(vg_buffer *out, const char *key, const char *const *names, int count) {
    vg_json_begin(out, key, '[');
    for (int i = 0; i < count; i++)
        vg_json_string(out, NULL, names[i]);
    vg_json_end(out, ']');
}

static void describe_settings(const benchmark *work, vg_buffer *out) {
    const vg_bench *bench = &work->bench;
    vg_budget budget = bench->options.budget;
    vg_json_begin(out, NULL, '{');
    add_names(out, "sources", (const char *const *)work->call->operands, work->call->operand_count);
    add_names(out, "agents", bench->agents, bench->agent_count);
    vg_json_integer(out, "seeds", bench->seed_count);
    vg_json_real(out, "ms", budget.milliseconds);
    vg_json_integer(out, "budget",
                    budget.ticks || budget.milliseconds > 0 ? budget.ticks : VG_DEFAULT_BUDGET);
    vg_json_integer(out, "max_ticks", bench->options.max_ticks ? bench->options.max_ticks : VG_MAX_TICKS);
    vg_json_string(out, "preset", work->preset ? work->preset : "default");
    vg_json_string(out, "hash_of_games_and_levels",
                   cli_text(work->call, "%016" PRIx64, cli_sources_fingerprint(&work->sources)));
    vg_json_string(out, "hash_of_agent_files",
                   cli_text(work->call, "%016" PRIx64, agents_fingerprint(bench)));
    vg_json_end(out, '}');
}

/* ---- Playing ---- */

static void show_progress(benchmark *work) {
    int total = vg_bench_job_count(&work->bench);
    cli_progress_show(&work->progress, (double)work->played / total, "%d of %d episodes", work->played,
                      total);
}

/* At once, so that a broken agent need not cost a whole benchmark; but only the first of each agent. */
static void warn_of_forfeit(benchmark *work, int index) {
    vg_bench_job job = vg_bench_job_at(&work->bench, index);
    const vg_bench_result *outcome = &work->bench.outcomes[index];
    if (!outcome->forfeit || work->has_forfeited[job.agent])
        return;
    work->has_forfeited[job.agent] = true;
    cli_progress_clear(&work->progress);
    vg_report(work->call->errors, VG_WARNING, (vg_place){0}, "%s forfeits %s with seed %d at tick %d: %s",
              work->bench.agents[job.agent], work->bench.levels[job.level].name,
              (int)vg_bench_seed(&work->bench, job.level, job.seed), outcome->ticks, outcome->forfeit);
    cli_flush_warnings(work->call);
}

static bool hear_episode(void *context, int index, vg_errors *errors) {
    benchmark *work = context;
    work->played++;
    warn_of_forfeit(work, index);
    show_progress(work);
    return cli_bench_folder_note(&work->folder, &work->bench, index, errors);
}

static bool play(benchmark *work) {
    cli_flush_warnings(work->call);
    work->played = vg_bench_played_count(&work->bench);
    work->progress = cli_progress_start();
    show_progress(work);
    bool done = vg_bench_run(&work->bench, work->pool, hear_episode, work, work->call->errors);
    cli_progress_clear(&work->progress);
    return done;
}

static bool tell(benchmark *work) {
    const char *folder = work->options.out;
    int total = vg_bench_job_count(&work->bench);
    vg_buffer out = {0};
    if (work->call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, &work->options, cli_progress_clear(&work->progress));
        vg_json_string(&out, "csv", cli_text(work->call, "%s/episodes.csv", folder));
        vg_json_bool(&out, "complete", work->played == total);
        cli_results_json(&work->results, &out);
        vg_json_end(&out, '}');
    } else {
        cli_results_text(&work->results, &out);
        vg_buffer_printf(&out, "\nEpisodes: %s/episodes.csv\nReport: %s/report.html", folder, folder);
    }
    return cli_print(work->call, &out) &&
           (work->played == total ||
            vg_fail(work->call->errors,
                    "stopped after %d of %d episodes; the same command with --resume continues", work->played,
                    total));
}

static bool run_in_folder(benchmark *work) {
    vg_errors *errors = work->call->errors;
    bool done =
        cli_bench_folder_open(&work->folder, work->call, &work->options, &work->bench, &work->results) &&
        play(work) && vg_standings_compute(&work->results.standings, &work->bench, errors) &&
        cli_bench_folder_finish(&work->folder, &work->results, errors) && tell(work);
    cli_bench_folder_close(&work->folder);
    vg_standings_free(&work->results.standings);
    return done;
}

static bool run_benchmark(benchmark *work) {
    cli_call *call = work->call;
    vg_buffer settings = {0};
    describe_settings(work, &settings);
    work->results.settings = settings.data;
    work->bench.options.stop = cli_catch_interrupts();
    work->bench.cluster = call->cluster;
    bool done =
        (!settings.failed || vg_out_of_memory(call->errors)) &&
        (work->pool = vg_pool_new(call->threads, call->errors)) &&
        cli_muster_ranks(call, settings.data, NULL, work->pool) &&
        (vg_cluster_follows(call->cluster) ? vg_bench_run(&work->bench, work->pool, NULL, NULL, call->errors)
                                           : run_in_folder(work));
    vg_pool_free(work->pool);
    vg_buffer_free(&settings);
    return done;
}

static bool run(cli_call *call) {
    benchmark work = {.call = call, .bench.seed_count = DEFAULT_SEEDS};
    work.results = (cli_results){.bench = &work.bench, .sources = &work.sources};
    bool done = parse(&work) && load_levels(&work) && run_benchmark(&work);
    vg_bench_free(&work.bench);
    cli_sources_free(&work.sources);
    return done;
}

const cli_command cli_bench_command = {
    .name = "bench",
    .operands = "SOURCE...",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .summary =
        "Compare agents on the same levels and seeds.\n"
        "A SOURCE is a game with its levels beside it, a generator's run folder, or a folder of games.",
    .example = "bench zelda --agents idle,mcts,auto --seeds 5 --out runs/bench",
    .run = run,
    .spreads = true,
};
