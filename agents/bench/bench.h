/* A benchmark: every agent plays every level on the same seeds. Each episode is a numbered job that depends
 * on the plan and its number alone, so jobs may be played in any order, by any thread or process, or in a
 * later run. Jobs are numbered seed by seed: an early stop still covers every level, and more seeds only add
 * jobs. */
#pragma once

#include "agents/episode.h"
#include "base/cluster.h"

enum {
    VG_BENCH_MAX_AGENTS = 32,
    VG_BENCH_MAX_EPISODES = 2000000
};

typedef struct vg_bench_level {
    const char *name, *path;
    vg_level *level;
    int source;    /* the levels of one source are neighbours, and share a vg_game */
    int game;      /* numbered from 0; sources whose games have one name have one number */
    uint64_t salt; /* gives the level seeds of its own, whatever else is in the benchmark */
} vg_bench_level;

/* How one episode went. Starts as {0}, which is not played. */
typedef struct vg_bench_outcome {
    char *actions; /* packed as journal.h describes; NULL until it is played */
    char *forfeit; /* the reason, or NULL */
    vg_result result;
    int ticks;
    int64_t score, simulated;
    vg_set mechanics;
} vg_bench_outcome;

typedef struct vg_bench {
    const char *agents[VG_BENCH_MAX_AGENTS];
    int agent_count;
    const vg_bench_level *levels;
    int level_count, game_count, seed_count;
    int64_t seed;
    vg_episode_options options; /* but for their seeds */
    vg_bench_outcome *outcomes; /* [seed][level][agent] */
    vg_cluster *cluster;        /* may be NULL */
} vg_bench;

typedef struct vg_bench_job {
    int agent, level, seed;
} vg_bench_job;

static inline int vg_bench_job_count(const vg_bench *bench) {
    return bench->seed_count * bench->level_count * bench->agent_count;
}

static inline vg_bench_job vg_bench_job_at(const vg_bench *bench, int index) {
    int round = index / bench->agent_count;
    return (vg_bench_job){index % bench->agent_count, round % bench->level_count, round / bench->level_count};
}

/* A round is the outcomes of all the agents on one level and one seed. */
static inline vg_bench_outcome *vg_bench_round(const vg_bench *bench, int level, int seed) {
    return bench->outcomes + (seed * bench->level_count + level) * bench->agent_count;
}

bool vg_bench_round_is_complete(const vg_bench *bench, int level, int seed);
int vg_bench_played_count(const vg_bench *bench);

/* The seed of both the game and the agent, as `run --seed` takes it. Those of one level all differ. */
int32_t vg_bench_seed(const vg_bench *bench, int level, int seed);

/* Makes the outcomes, once the rest is filled in. Refuses a benchmark that is past the limit. */
bool vg_bench_prepare(vg_bench *bench, vg_errors *errors);
void vg_bench_free(vg_bench *bench);

/* Called for each job as it ends, from one thread at a time. Returning false stops the benchmark. */
typedef bool vg_bench_listener(void *context, int index, vg_errors *errors);

/* Plays the jobs that have no outcome yet, until `options.stop` is set. In a cluster, `pool` is the one that
 * the ranks were started with, and only the leader listens and gets all the outcomes. */
bool vg_bench_run(vg_bench *bench, vg_pool *pool, vg_bench_listener *listen, void *context,
                  vg_errors *errors);
