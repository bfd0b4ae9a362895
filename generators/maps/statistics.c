#include "generators/maps/statistics.h"

#include "base/table.h"
#include "generators/maps/nearest.h"

#include <math.h>
#include <stdlib.h>

enum {
    CHUNK = 8192,  /* maps that one job measures */
    SUBSET = 1000, /* maps in an estimate of a density, as in the paper */
    PROBES = 1000  /* random places at which two densities are compared */
};

static const double BANDWIDTH = 0.23;

/* ---- The features' ranges ---- */

typedef struct measuring {
    const vg_sketches *maps;
    struct vg_feature_range (*chunks)[VG_SKETCH_FEATURES];
} measuring;

static void widen(struct vg_feature_range *range, struct vg_feature_extreme least,
                  struct vg_feature_extreme most) {
    range->least = least.value < range->least.value ? least : range->least;
    range->most = most.value > range->most.value ? most : range->most;
}

static void clear_ranges(struct vg_feature_range ranges[VG_SKETCH_FEATURES]) {
    for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++)
        ranges[feature] = (struct vg_feature_range){{INFINITY}, {-INFINITY}};
}

static void measure_chunk(void *context, int index, int worker) {
    (void)worker;
    const measuring *work = context;
    struct vg_feature_range *ranges = work->chunks[index];
    clear_ranges(ranges);
    for (size_t i = (size_t)index * CHUNK; i < (size_t)(index + 1) * CHUNK && i < work->maps->count; i++) {
        double values[VG_SKETCH_FEATURES];
        vg_sketch_measure_all(work->maps->maps[i], values);
        for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++) {
            struct vg_feature_extreme here = {values[feature], work->maps->maps[i]};
            widen(&ranges[feature], here, here);
            ranges[feature].sum += here.value;
            ranges[feature].bins[here.value < 1 ? (int)(here.value * VG_MAP_STATISTICS_BINS)
                                                : VG_MAP_STATISTICS_BINS - 1]++;
        }
    }
}

static bool measure_features(vg_map_statistics *statistics, vg_pool *pool) {
    int chunks = (int)((statistics->feasible.count + CHUNK - 1) / CHUNK);
    measuring work = {&statistics->feasible, malloc((size_t)chunks * sizeof *work.chunks)};
    if (!work.chunks)
        return false;
    vg_pool_run(pool, chunks, measure_chunk, &work);
    clear_ranges(statistics->features);
    statistics->hypervolume = 1;
    for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++) {
        struct vg_feature_range *all = &statistics->features[feature];
        for (int i = 0; i < chunks; i++) {
            const struct vg_feature_range *part = &work.chunks[i][feature];
            widen(all, part->least, part->most);
            all->sum += part->sum;
            for (int bin = 0; bin < VG_MAP_STATISTICS_BINS; bin++)
                all->bins[bin] += part->bins[bin];
        }
        statistics->hypervolume *= all->most.value - all->least.value;
    }
    free(work.chunks);
    return true;
}

/* ---- Distributions ---- */

typedef struct comparison {
    const vg_sketches *sets[2]; /* NULL stands for the uniform distribution */
    uint64_t seed;
    double *results;
} comparison;

/* The density of a random subset at each probe, scaled to add up to 1. */
static void estimate(const vg_sketches *set, vg_random probes, vg_random *random, double shares[PROBES]) {
    vg_nearest_block blocks[VG_NEAREST_BLOCKS(SUBSET)] = {0};
    vg_nearest neighbours = {blocks, SUBSET};
    for (int i = 0; set && i < SUBSET; i++) {
        vg_feature_point point = vg_point_of(set->maps[vg_random_below(random, (int)set->count)]);
        vg_nearest_set(&neighbours, i, &point);
    }
    double total = 0;
    for (int i = 0; i < PROBES; i++) {
        vg_feature_point probe;
        for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++)
            probe.at[feature] = (float)vg_random_unit(&probes);
        total += shares[i] = set ? vg_nearest_density(&neighbours, &probe, BANDWIDTH) : 1;
    }
    for (int i = 0; i < PROBES; i++)
        shares[i] /= total;
}

static void compare_once(void *context, int index, int worker) {
    (void)worker;
    const comparison *work = context;
    vg_random random = vg_random_stream(work->seed, (uint64_t)index), probes = {vg_random_next(&random)};
    double shares[2][PROBES], divergence = 0;
    for (int side = 0; side < 2; side++)
        estimate(work->sets[side], probes, &random, shares[side]);
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < PROBES; i++)
            if (shares[side][i] > 0)
                divergence += shares[side][i] * log(2 * shares[side][i] / (shares[0][i] + shares[1][i])) / 2;
    work->results[index] = 1 - sqrt(fmax(divergence, 0));
}

/* 1 less the Jensen-Shannon distance. */
static bool compare(const vg_sketches *a, const vg_sketches *b, const vg_map_statistics_plan *plan,
                    double *mean) {
    comparison work = {{a, b}, plan->seed, malloc((size_t)plan->rounds * sizeof(double))};
    if (!work.results)
        return false;
    vg_pool_run(plan->pool, plan->rounds, compare_once, &work);
    *mean = 0;
    for (int i = 0; i < plan->rounds; i++)
        *mean += work.results[i] / plan->rounds;
    free(work.results);
    return true;
}

/* ---- Counting ---- */

/* Counts the maps of `asked` that occur just so many times in `set`. */
static bool count_matches(const vg_sketches *asked, const vg_sketches *set, uint32_t times, size_t *count) {
    VG_SCOPED(vg_table) tally = {0};
    if (!vg_table_reserve(&tally, set->count))
        return false;
    for (size_t i = 0; i < set->count; i++)
        ++*vg_table_put(&tally, vg_sketch_hash(set->maps[i]));
    *count = 0;
    for (size_t i = 0; i < asked->count; i++)
        *count += vg_table_get(&tally, vg_sketch_hash(asked->maps[i])) == times;
    return true;
}

bool vg_map_statistics_take(vg_map_statistics *statistics, const vg_sketches *maps,
                            const vg_map_statistics_plan *plan) {
    *statistics = (vg_map_statistics){.count = maps->count, .hypervolume = NAN, .uniformity = NAN};
    vg_sketches *feasible = &statistics->feasible;
    for (size_t i = 0; i < maps->count; i++)
        if (vg_sketch_is_feasible(maps->maps[i]) && !vg_sketches_add(feasible, maps->maps[i]))
            return false;
    return feasible->count == 0 || (count_matches(feasible, feasible, 1, &statistics->unique) &&
                                    measure_features(statistics, plan->pool) &&
                                    compare(feasible, NULL, plan, &statistics->uniformity));
}

bool vg_map_statistics_compare(const vg_map_statistics *samples, const vg_sketches *data,
                               const vg_map_statistics_plan *plan, vg_map_comparison *result) {
    *result = (vg_map_comparison){NAN, NAN};
    size_t unseen;
    if (samples->feasible.count == 0 || data->count == 0)
        return true;
    if (!count_matches(&samples->feasible, data, 0, &unseen))
        return false;
    result->unseen = (double)unseen / (double)samples->feasible.count;
    return compare(&samples->feasible, data, plan, &result->similarity);
}

void vg_map_statistics_free(vg_map_statistics *statistics) {
    vg_sketches_free(&statistics->feasible);
}
