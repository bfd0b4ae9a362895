#include "generators/sketch/statistics.h"

#include "base/json.h"
#include "base/table.h"
#include "generators/sketch/nearest.h"

#include <math.h>
#include <stdlib.h>

enum {
    CHUNK = 8192,  /* maps that one job measures */
    SUBSET = 1000, /* maps in an estimate of a density, as in the paper */
    PROBES = 1000  /* random places at which two densities are compared */
};

static const double BANDWIDTH = 0.23;

/* ---- The features' ranges ---- */

typedef struct survey {
    const vg_sketches *maps;
    struct vg_spread (*chunks)[VG_SKETCH_FEATURES];
} survey;

static void widen(struct vg_spread *spread, struct vg_extreme least, struct vg_extreme most) {
    spread->least = least.value < spread->least.value ? least : spread->least;
    spread->most = most.value > spread->most.value ? most : spread->most;
}

static void clear_spreads(struct vg_spread spreads[VG_SKETCH_FEATURES]) {
    for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++)
        spreads[feature] = (struct vg_spread){{INFINITY}, {-INFINITY}};
}

static void survey_chunk(void *context, int index, int worker) {
    (void)worker;
    const survey *work = context;
    struct vg_spread *spreads = work->chunks[index];
    clear_spreads(spreads);
    for (size_t i = (size_t)index * CHUNK; i < (size_t)(index + 1) * CHUNK && i < work->maps->count; i++) {
        double values[VG_SKETCH_FEATURES];
        vg_sketch_measure_all(work->maps->maps[i], values);
        for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++) {
            struct vg_extreme here = {values[feature], work->maps->maps[i]};
            widen(&spreads[feature], here, here);
            spreads[feature].sum += here.value;
            spreads[feature].bins[here.value < 1 ? (int)(here.value * VG_MAP_STATISTICS_BINS)
                                                 : VG_MAP_STATISTICS_BINS - 1]++;
        }
    }
}

static bool survey_features(vg_map_statistics *census, vg_pool *pool) {
    int chunks = (int)((census->feasible.count + CHUNK - 1) / CHUNK);
    survey work = {&census->feasible, malloc((size_t)chunks * sizeof *work.chunks)};
    if (!work.chunks)
        return false;
    vg_pool_run(pool, chunks, survey_chunk, &work);
    clear_spreads(census->features);
    census->hypervolume = 1;
    for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++) {
        struct vg_spread *all = &census->features[feature];
        for (int i = 0; i < chunks; i++) {
            const struct vg_spread *part = &work.chunks[i][feature];
            widen(all, part->least, part->most);
            all->sum += part->sum;
            for (int bin = 0; bin < VG_MAP_STATISTICS_BINS; bin++)
                all->bins[bin] += part->bins[bin];
        }
        census->hypervolume *= all->most.value - all->least.value;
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
    vg_nearest cloud = {blocks, SUBSET};
    for (int i = 0; set && i < SUBSET; i++) {
        vg_feature_point point = vg_point_of(set->maps[vg_random_below(random, (int)set->count)]);
        vg_nearest_set(&cloud, i, &point);
    }
    double total = 0;
    for (int i = 0; i < PROBES; i++) {
        vg_feature_point probe;
        for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++)
            probe.at[feature] = (float)vg_random_unit(&probes);
        total += shares[i] = set ? vg_nearest_density(&cloud, &probe, BANDWIDTH) : 1;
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
    vg_table tally = {0};
    if (!vg_table_reserve(&tally, set->count))
        return false;
    for (size_t i = 0; i < set->count; i++)
        ++*vg_table_put(&tally, vg_sketch_hash(set->maps[i]));
    *count = 0;
    for (size_t i = 0; i < asked->count; i++)
        *count += vg_table_get(&tally, vg_sketch_hash(asked->maps[i])) == times;
    vg_table_free(&tally);
    return true;
}

bool vg_map_statistics_take(vg_map_statistics *census, const vg_sketches *maps,
                            const vg_map_statistics_plan *plan) {
    *census = (vg_map_statistics){.count = maps->count, .hypervolume = NAN, .uniformity = NAN};
    vg_sketches *feasible = &census->feasible;
    for (size_t i = 0; i < maps->count; i++)
        if (vg_sketch_is_feasible(maps->maps[i]) && !vg_sketches_add(feasible, maps->maps[i]))
            return false;
    return feasible->count == 0 ||
           (count_matches(feasible, feasible, 1, &census->unique) && survey_features(census, plan->pool) &&
            compare(feasible, NULL, plan, &census->uniformity));
}

bool vg_map_statistics_compare(const vg_map_statistics *samples, const vg_sketches *data,
                               const vg_map_statistics_plan *plan, vg_likeness *likeness) {
    *likeness = (vg_likeness){NAN, NAN};
    size_t unseen;
    if (samples->feasible.count == 0 || data->count == 0)
        return true;
    if (!count_matches(&samples->feasible, data, 0, &unseen))
        return false;
    likeness->unseen = (double)unseen / (double)samples->feasible.count;
    return compare(&samples->feasible, data, plan, &likeness->similarity);
}

void vg_map_statistics_free(vg_map_statistics *census) {
    vg_sketches_free(&census->feasible);
}

/* ---- As JSON ---- */

void vg_json_census(vg_buffer *out, const vg_map_statistics *census) {
    vg_json_integer(out, "count", (int64_t)census->count);
    vg_json_real(out, "unique", (double)census->unique / (double)census->feasible.count);
    vg_json_real(out, "hypervolume", census->hypervolume);
    vg_json_real(out, "uniformity", census->uniformity);
}

static void add_extreme(vg_buffer *out, const char *key, struct vg_extreme extreme) {
    char digits[VG_SKETCH_CELLS + 1];
    vg_sketch_digits(extreme.map, digits);
    vg_json_begin(out, key, '{');
    vg_json_real(out, "value", extreme.value);
    vg_json_string(out, "map", digits);
    vg_json_end(out, '}');
}

void vg_json_spreads(vg_buffer *out, const vg_map_statistics *census) {
    vg_json_begin(out, "features", '[');
    for (int feature = 0; census->feasible.count > 0 && feature < VG_SKETCH_FEATURES; feature++) {
        const struct vg_spread *spread = &census->features[feature];
        vg_json_begin(out, NULL, '{');
        vg_json_string(out, "name", vg_sketch_feature_name(feature));
        vg_json_real(out, "mean", spread->sum / (double)census->feasible.count);
        add_extreme(out, "least", spread->least);
        add_extreme(out, "most", spread->most);
        vg_json_begin(out, "histogram", '[');
        for (int bin = 0; bin < VG_MAP_STATISTICS_BINS; bin++)
            vg_json_integer(out, NULL, spread->bins[bin]);
        vg_buffer_text(out, "]}");
    }
    vg_json_end(out, ']');
}
