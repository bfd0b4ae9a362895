#include "agents/bench/bench.h"

#include "agents/bench/journal.h"
#include "base/random.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

bool vg_bench_round_is_complete(const vg_bench *bench, int level, int seed) {
    const vg_bench_outcome *round = vg_bench_round(bench, level, seed);
    for (int agent = 0; agent < bench->agent_count; agent++)
        if (!round[agent].actions)
            return false;
    return true;
}

int vg_bench_played_count(const vg_bench *bench) {
    int count = 0;
    for (int index = 0; index < vg_bench_job_count(bench); index++)
        count += bench->outcomes[index].actions != NULL;
    return count;
}

/* Java's generator starts alike from seeds that are close, so consecutive numbers are scrambled. Each step
 * can be undone within 31 bits, which keeps them distinct. */
int32_t vg_bench_seed(const vg_bench *bench, int level, int seed) {
    vg_random stream = vg_random_stream((uint64_t)bench->seed, bench->levels[level].salt);
    uint32_t word = (uint32_t)vg_random_game_seed(&stream) + (uint32_t)seed;
    for (int step = 0; step < 3; step++) {
        word = word * UINT32_C(0x2C1B3C6D) & INT32_MAX;
        word ^= word >> 15;
    }
    return (int32_t)word;
}

bool vg_bench_prepare(vg_bench *bench, vg_errors *errors) {
    double count = (double)bench->agent_count * bench->level_count * bench->seed_count;
    if (count > VG_BENCH_MAX_EPISODES)
        return vg_refuse(errors, "that is %.0f episodes, and the limit is %d; give fewer seeds or sources",
                         count, VG_BENCH_MAX_EPISODES);
    bench->outcomes = calloc((size_t)count, sizeof *bench->outcomes);
    return bench->outcomes || vg_out_of_memory(errors);
}

void vg_bench_free(vg_bench *bench) {
    for (int index = 0; bench->outcomes && index < vg_bench_job_count(bench); index++) {
        free(bench->outcomes[index].actions);
        free(bench->outcomes[index].forfeit);
    }
    free(bench->outcomes);
    bench->outcomes = NULL;
}

static bool is_stopped(const vg_bench *bench) {
    return bench->options.stop && *bench->options.stop;
}

/* If `options.stop` cuts the job short, this succeeds and it stays unplayed. */
static bool play_job(const vg_bench *bench, int index, vg_agent *agent, vg_bench_outcome *outcome,
                     vg_errors *errors) {
    vg_bench_job job = vg_bench_job_at(bench, index);
    const vg_bench_level *level = &bench->levels[job.level];
    vg_episode_options options = bench->options;
    options.seed = vg_bench_seed(bench, job.level, job.seed);
    options.agent_seed = (uint64_t)options.seed;
    vg_episode episode;
    if (!vg_play_episode(agent, level->level, &options, &episode, errors))
        return vg_report(errors, VG_FAILURE, (vg_place){.file = level->path},
                         "%s could not finish this level with `seed` %d", vg_agent_name(agent),
                         (int)options.seed);
    if (is_stopped(bench))
        return true;
    char *actions = vg_actions_pack(&episode.replay),
         *forfeit = *episode.forfeit ? strdup(episode.forfeit) : NULL;
    if (!actions || (*episode.forfeit && !forfeit)) {
        free(actions);
        free(forfeit);
        return vg_out_of_memory(errors);
    }
    *outcome = (vg_bench_outcome){.actions = actions,
                                  .forfeit = forfeit,
                                  .result = episode.replay.result,
                                  .ticks = episode.replay.ticks,
                                  .score = episode.replay.score,
                                  .simulated = episode.simulated,
                                  .mechanics = episode.mechanics};
    return true;
}

/* ---- Playing on threads ---- */

typedef struct worker_state {
    vg_agent *agents[VG_BENCH_MAX_AGENTS];
    vg_errors *errors;
} worker_state;

typedef struct session {
    vg_bench *bench;
    worker_state *workers;
    vg_bench_listener *listen;
    void *context;
    pthread_mutex_t listening;
    atomic_int failed_worker; /* or -1 */
} session;

static void run_job(void *context, int index, int worker) {
    session *work = context;
    vg_bench *bench = work->bench;
    vg_bench_outcome *outcome = &bench->outcomes[index];
    worker_state *own = &work->workers[worker];
    if (outcome->actions || work->failed_worker >= 0 || is_stopped(bench))
        return;
    vg_errors_clear(own->errors);
    bool done =
        play_job(bench, index, own->agents[vg_bench_job_at(bench, index).agent], outcome, own->errors);
    if (done && outcome->actions) {
        pthread_mutex_lock(&work->listening);
        done = work->listen(work->context, index, own->errors);
        pthread_mutex_unlock(&work->listening);
    }
    if (!done)
        work->failed_worker = worker;
}

static bool start_worker(worker_state *own, const vg_bench *bench, vg_errors *errors) {
    for (int agent = 0; agent < bench->agent_count; agent++)
        if (!(own->agents[agent] = vg_agent_new(bench->agents[agent], errors)))
            return false;
    return (own->errors = vg_errors_new()) || vg_out_of_memory(errors);
}

static void free_worker(worker_state *own) {
    for (int agent = 0; agent < VG_BENCH_MAX_AGENTS; agent++)
        vg_agent_free(own->agents[agent]);
    vg_errors_free(own->errors);
}

/* ---- Playing on ranks ---- */

/* A follower's outcome travels as its line of the journal. */
static bool play_for_leader(void *context, int index, int worker, vg_buffer *result, vg_errors *errors) {
    const session *work = context;
    vg_bench *bench = work->bench;
    vg_agent *agent = work->workers[worker].agents[vg_bench_job_at(bench, index).agent];
    if (!play_job(bench, index, agent, &bench->outcomes[index], errors))
        return false;
    if (bench->outcomes[index].actions && vg_cluster_follows(bench->cluster))
        vg_journal_write(bench, index, result);
    return true;
}

static bool is_played(void *context, int index) {
    const session *work = context;
    return work->bench->outcomes[index].actions != NULL;
}

static bool take_outcome(void *context, int index, char *result, vg_errors *errors) {
    const session *work = context;
    return vg_journal_read(work->bench, NULL, result, errors) &&
           (!is_played(context, index) || work->listen(work->context, index, errors));
}

bool vg_bench_run(vg_bench *bench, vg_pool *pool, vg_bench_listener *listen, void *context,
                  vg_errors *errors) {
    int size = vg_pool_size(pool);
    session work = {
        bench, calloc((size_t)size, sizeof(worker_state)), listen, context, PTHREAD_MUTEX_INITIALIZER, -1};
    if (!work.workers)
        return vg_out_of_memory(errors);
    bool done = true;
    for (int i = 0; done && i < size; i++)
        done = start_worker(&work.workers[i], bench, errors);
    vg_cluster_jobs jobs = {vg_bench_job_count(bench), &work, play_for_leader, take_outcome, is_played};
    if (done && bench->cluster)
        done = vg_cluster_run(bench->cluster, &jobs, errors);
    else if (done)
        vg_pool_run(pool, vg_bench_job_count(bench), run_job, &work);
    if (work.failed_worker >= 0) {
        vg_pass_on(errors, work.workers[work.failed_worker].errors);
        done = false;
    }
    for (int i = 0; i < size; i++)
        free_worker(&work.workers[i]);
    free(work.workers);
    pthread_mutex_destroy(&work.listening);
    return done;
}
