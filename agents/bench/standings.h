/* What a benchmark shows: each agent's win rate, and for each pair whether one is better. Only whole rounds
 * count, so all agents are judged on the same episodes.
 *
 * Seeds of one level are alike, and so are levels of one game, so what counts as one observation depends on
 * the claim. Episodes can show that a lead on these very levels is not luck; only levels can show that it
 * holds on other levels, and only games that it holds in other games. */
#pragma once

#include "agents/bench/bench.h"
#include "agents/bench/statistics.h"

typedef enum vg_sampling_unit {
    VG_BY_EPISODE,
    VG_BY_LEVEL,
    VG_BY_GAME,
    VG_UNIT_COUNT
} vg_sampling_unit;

/* What one agent did on some episodes. */
typedef struct vg_record {
    int episodes, wins, forfeits;
    double score, ticks, simulated; /* sums */
} vg_record;

static inline double vg_per_episode(const vg_record *record, double sum) {
    return record->episodes ? sum / record->episodes : 0;
}

typedef struct vg_standing {
    int agent;
    vg_record record;
    vg_estimate win_rate;
} vg_standing;

/* In a round, an agent is ahead by 1, behind by 1, or level with another. */
typedef enum vg_contest {
    VG_BY_WINS,
    VG_BY_SCORE,
    VG_BY_SPEED, /* in the rounds that both won */
    VG_CONTEST_COUNT
} vg_contest;

typedef struct vg_lead {
    vg_running_mean sample;
    vg_estimate estimate; /* its p is corrected for the number of pairs */
} vg_lead;

typedef struct vg_comparison {
    int first, second; /* agents; the first has the higher standing */
    vg_lead leads[VG_CONTEST_COUNT][VG_UNIT_COUNT];
} vg_comparison;

typedef struct vg_standings {
    vg_sampling_unit unit;     /* of the win rates' intervals: the level, unless there is only one */
    int counts[VG_UNIT_COUNT]; /* of whole rounds, and of the levels and games that have one */
    vg_standing ranking[VG_BENCH_MAX_AGENTS]; /* best first */
    vg_comparison *comparisons;               /* first with second, first with third, and so on */
    int comparison_count;
} vg_standings;

vg_record vg_bench_record(const vg_bench *bench, int agent, int level);

/* Free `standings` whether or not this succeeds. */
bool vg_standings_compute(vg_standings *standings, const vg_bench *bench, vg_errors *errors);
void vg_standings_free(vg_standings *standings);

/* How many units, from the episode up, show the first agent to be ahead in wins. A wider claim is tested only
 * if the narrower ones hold, so trying three adds no false findings. */
int vg_significant_units(const vg_comparison *comparison);

/* Fills `order` with all the levels, starting with those on which the agents differ most. Returns how many
 * show any difference in wins or score, or -1 if memory ran out. */
int vg_bench_separating_levels(const vg_bench *bench, int *order);
