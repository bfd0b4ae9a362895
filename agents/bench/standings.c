#include "agents/bench/standings.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_PAIRS = VG_BENCH_MAX_AGENTS * (VG_BENCH_MAX_AGENTS - 1) / 2
};

/* Thirds and fifths that cancel leave a rounding error, which must not count as a lead. */
static const double NEGLIGIBLE = 1e-9;

static int sign_of(double value) {
    return (value > 0) - (value < 0);
}

static void add_outcomes(vg_record *record, const vg_bench *bench, int agent, int level) {
    for (int seed = 0; seed < bench->seed_count; seed++) {
        if (!vg_bench_round_is_complete(bench, level, seed))
            continue;
        const vg_bench_outcome *outcome = &vg_bench_round(bench, level, seed)[agent];
        record->episodes++;
        record->wins += outcome->result == VG_WIN;
        record->forfeits += outcome->forfeit != NULL;
        record->score += (double)outcome->score;
        record->ticks += outcome->ticks;
        record->simulated += (double)outcome->simulated;
    }
}

vg_record vg_bench_record(const vg_bench *bench, int agent, int level) {
    vg_record record = {0};
    add_outcomes(&record, bench, agent, level);
    return record;
}

/* ---- Samples ---- */

/* What to take from each round: the first agent's lead over the second, or with no second its wins. */
typedef struct sampling {
    vg_contest contest;
    int first, second;
} sampling;

enum {
    NOBODY = -1
};

/* NAN if the round does not count for this sample. */
static double value_in_round(sampling asked, const vg_bench_outcome *round) {
    const vg_bench_outcome *first = &round[asked.first];
    if (asked.second == NOBODY)
        return first->result == VG_WIN;
    const vg_bench_outcome *second = &round[asked.second];
    if (asked.contest == VG_BY_WINS)
        return (first->result == VG_WIN) - (second->result == VG_WIN);
    if (asked.contest == VG_BY_SCORE)
        return sign_of((double)first->score - (double)second->score);
    return first->result == VG_WIN && second->result == VG_WIN ? (double)sign_of(second->ticks - first->ticks)
                                                               : NAN;
}

static void add_mean(vg_running_mean *sample, const vg_running_mean *part) {
    if (part->count > 0)
        vg_running_mean_add(sample, fabs(part->sum) < NEGLIGIBLE ? 0 : part->sum / part->count);
}

static void sample_level(const vg_bench *bench, sampling asked, int level, vg_running_mean *rounds,
                         vg_running_mean *all_rounds) {
    for (int seed = 0; seed < bench->seed_count; seed++) {
        if (!vg_bench_round_is_complete(bench, level, seed))
            continue;
        double value = value_in_round(asked, vg_bench_round(bench, level, seed));
        if (!isnan(value)) {
            vg_running_mean_add(rounds, value);
            vg_running_mean_add(all_rounds, value);
        }
    }
}

/* A level's value is the mean of its rounds, and a game's is the mean of its levels. */
static void take_samples(const vg_bench *bench, sampling asked, vg_running_mean samples[VG_UNIT_COUNT]) {
    for (int game = 0; game < bench->game_count; game++) {
        vg_running_mean levels = {0};
        for (int level = 0; level < bench->level_count; level++) {
            vg_running_mean rounds = {0};
            if (bench->levels[level].game == game)
                sample_level(bench, asked, level, &rounds, &samples[VG_BY_EPISODE]);
            add_mean(&levels, &rounds);
            add_mean(&samples[VG_BY_LEVEL], &rounds);
        }
        add_mean(&samples[VG_BY_GAME], &levels);
    }
}

/* ---- Ranking and comparing ---- */

static vg_sampling_unit main_unit(const vg_running_mean samples[VG_UNIT_COUNT]) {
    return samples[VG_BY_LEVEL].count > 1 ? VG_BY_LEVEL : VG_BY_EPISODE;
}

static vg_standing assess(vg_standings *standings, const vg_bench *bench, int agent) {
    vg_running_mean samples[VG_UNIT_COUNT] = {0};
    take_samples(bench, (sampling){VG_BY_WINS, agent, NOBODY}, samples);
    for (int unit = 0; unit < VG_UNIT_COUNT; unit++)
        standings->counts[unit] = samples[unit].count;
    standings->unit = main_unit(samples);
    vg_standing standing = {.agent = agent, .win_rate = vg_estimate_rate(&samples[standings->unit])};
    for (int level = 0; level < bench->level_count; level++)
        add_outcomes(&standing.record, bench, agent, level);
    return standing;
}

/* Wins decide. Between agents that win equally often, only a clear lead in score or speed counts. */
static bool is_ahead(const vg_bench *bench, int first, int second) {
    for (vg_contest contest = 0; contest < VG_CONTEST_COUNT; contest++) {
        vg_running_mean samples[VG_UNIT_COUNT] = {0};
        take_samples(bench, (sampling){contest, first, second}, samples);
        vg_estimate lead = vg_estimate_difference(&samples[main_unit(samples)]);
        if (contest == VG_BY_WINS ? fabs(lead.mean) > NEGLIGIBLE : lead.p < VG_SIGNIFICANCE)
            return lead.mean > 0;
    }
    return false;
}

static void rank(vg_standings *standings, const vg_bench *bench) {
    for (int agent = 0; agent < bench->agent_count; agent++) {
        int place = agent;
        for (; place > 0 && is_ahead(bench, agent, standings->ranking[place - 1].agent); place--)
            standings->ranking[place] = standings->ranking[place - 1];
        standings->ranking[place] = assess(standings, bench, agent);
    }
}

static vg_comparison compare(const vg_bench *bench, int first, int second) {
    vg_comparison comparison = {.first = first, .second = second};
    for (vg_contest contest = 0; contest < VG_CONTEST_COUNT; contest++) {
        vg_running_mean samples[VG_UNIT_COUNT] = {0};
        take_samples(bench, (sampling){contest, first, second}, samples);
        for (int unit = 0; unit < VG_UNIT_COUNT; unit++)
            comparison.leads[contest][unit] =
                (vg_lead){samples[unit], vg_estimate_difference(&samples[unit])};
    }
    return comparison;
}

static void correct_for_pairs(vg_standings *standings, vg_contest contest, vg_sampling_unit unit) {
    double *p[MAX_PAIRS];
    for (int pair = 0; pair < standings->comparison_count; pair++)
        p[pair] = &standings->comparisons[pair].leads[contest][unit].estimate.p;
    vg_adjust_p_values(p, standings->comparison_count);
}

bool vg_standings_compute(vg_standings *standings, const vg_bench *bench, vg_errors *errors) {
    *standings = (vg_standings){.comparisons = calloc(MAX_PAIRS, sizeof(vg_comparison))};
    if (!standings->comparisons)
        return vg_out_of_memory(errors);
    rank(standings, bench);
    for (int high = 0; high < bench->agent_count; high++)
        for (int low = high + 1; low < bench->agent_count; low++)
            standings->comparisons[standings->comparison_count++] =
                compare(bench, standings->ranking[high].agent, standings->ranking[low].agent);
    for (vg_contest contest = 0; contest < VG_CONTEST_COUNT; contest++)
        for (vg_sampling_unit unit = 0; unit < VG_UNIT_COUNT; unit++)
            correct_for_pairs(standings, contest, unit);
    return true;
}

void vg_standings_free(vg_standings *standings) {
    free(standings->comparisons);
    standings->comparisons = NULL;
}

int vg_significant_units(const vg_comparison *comparison) {
    const vg_lead *leads = comparison->leads[VG_BY_WINS];
    int units = 0;
    while (units < VG_UNIT_COUNT && leads[units].estimate.mean > 0 &&
           leads[units].estimate.p < VG_SIGNIFICANCE)
        units++;
    return units;
}

/* ---- The levels that separate agents ---- */

typedef struct separation {
    int level;
    double wins, scores;
} separation;

/* The gaps between all pairs of agents. Those in score are relative, since games score on different scales.
 */
static separation separation_on(const vg_bench *bench, int level) {
    vg_record records[VG_BENCH_MAX_AGENTS];
    separation gaps = {.level = level};
    for (int agent = 0; agent < bench->agent_count; agent++) {
        vg_record own = records[agent] = vg_bench_record(bench, agent, level);
        for (const vg_record *other = records; own.episodes > 0 && other < records + agent; other++) {
            double gap = own.wins - other->wins;
            gaps.wins += gap * gap;
            gaps.scores +=
                fabs(own.score - other->score) / (fabs(own.score) + fabs(other->score) + own.episodes);
        }
    }
    return gaps;
}

static int by_separation(const void *a, const void *b) {
    const separation *first = a, *second = b;
    if (first->wins != second->wins)
        return sign_of(second->wins - first->wins);
    return first->scores != second->scores ? sign_of(second->scores - first->scores)
                                           : first->level - second->level;
}

int vg_bench_separating_levels(const vg_bench *bench, int *order) {
    separation *all = malloc((size_t)bench->level_count * sizeof *all);
    if (!all)
        return -1;
    for (int level = 0; level < bench->level_count; level++)
        all[level] = separation_on(bench, level);
    qsort(all, (size_t)bench->level_count, sizeof *all, by_separation);
    int separating = 0;
    for (int i = 0; i < bench->level_count; i++) {
        order[i] = all[i].level;
        separating += all[i].wins > 0 || all[i].scores > 0;
    }
    free(all);
    return separating;
}
