#include "generators/sketch/search.h"

#include "generators/maps/nearest.h"
#include "generators/sketch/archives.h"

#include <stdlib.h>
#include <string.h>

enum {
    NOVEL_ARCHIVE = 3000,
    NOVEL_PER_GENERATION = 5,
    ELITES = 2
};

static bool make_room(vg_sketch_search *search) {
    return VG_RESERVE(search->history.maps, search->history.capacity, search->wanted);
}

static bool lacks_maps(const vg_sketch_search *search) {
    return search->history.count < search->wanted;
}

static bool goes_on(const vg_sketch_search *search) {
    return lacks_maps(search) && (!search->goes_on || search->goes_on(search, search->context));
}

/* Counts a new map, and says whether it is feasible. */
static bool record(vg_sketch_search *search, vg_sketch map) {
    bool is_feasible = vg_sketch_is_feasible(map);
    search->generated++;
    if (is_feasible)
        search->history.maps[search->history.count++] = map;
    return is_feasible;
}

/* ---- FI-CPA ---- */

/* Each step depends on the one before and is over in a fraction of a microsecond, so one thread takes them
 * all. */
bool vg_search_archives(vg_sketch_search *search) {
    if (!make_room(search))
        return false;
    vg_archive rows[VG_SKETCH_FEATURES + 1] = {0};
    vg_archives archives = {rows, VG_SKETCH_FEATURES};
    vg_sketch occupants[VG_LENGTH(rows) * VG_ARCHIVE_BINS];
    vg_random *random = &search->random;
    while (search->generated % VG_SKETCH_POPULATION == 0 ? goes_on(search) : lacks_maps(search)) {
        vg_sketch map =
            search->generated < VG_SKETCH_POPULATION
                ? vg_sketch_start(random)
                : vg_sketch_mutate(occupants[vg_archives_pick(&archives, search->generated % 2, random)],
                                   random);
        int row = record(search, map) ? vg_random_below(random, VG_SKETCH_FEATURES) : VG_SKETCH_FEATURES;
        double value = row < VG_SKETCH_FEATURES ? vg_sketch_measure(map, row) : vg_sketch_connectedness(map);
        occupants[vg_archives_place(&archives, row, value)] = map;
    }
    return true;
}

/* ---- FINS and FI-Random ---- */

typedef struct population {
    vg_sketch maps[VG_SKETCH_POPULATION];
    double scores[VG_SKETCH_POPULATION];
    double wheel[VG_SKETCH_POPULATION]; /* their running total */
    int count;
} population;

typedef struct generation {
    population feasible, infeasible;
    int first_child; /* of the feasible: 1 if the elite comes before them */
} generation;

/* `neighbours` has the archive's points, and then the feasible population's. */
typedef struct novelty {
    vg_nearest neighbours;
    int archived; /* ever; past the archive's size, the oldest give way */
    population *scored;
    vg_feature_point points[VG_SKETCH_POPULATION];
    vg_nearest_block blocks[VG_NEAREST_BLOCKS(NOVEL_ARCHIVE + VG_SKETCH_POPULATION)];
} novelty;

static void join(population *group, vg_sketch map, double score) {
    group->maps[group->count] = map;
    group->scores[group->count++] = score;
}

static void add_child(vg_sketch_search *search, generation *young, vg_sketch map) {
    if (record(search, map))
        join(&young->feasible, map, 1);
    else
        join(&young->infeasible, map, vg_sketch_connectedness(map));
}

static int fittest(const double *scores, int from, int count) {
    int best = from;
    for (int i = from; i < count; i++)
        best = scores[i] > scores[best] ? i : best;
    return best;
}

static void carry_elite(const population *old, population *young) {
    int best = fittest(old->scores, 0, old->count);
    young->count = 0;
    if (old->count > 0)
        join(young, old->maps[best], old->scores[best]);
}

static void build_wheel(population *group) {
    for (int i = 0; i < group->count; i++)
        group->wheel[i] = (i > 0 ? group->wheel[i - 1] : 0) + group->scores[i];
}

static vg_sketch roulette(const population *group, vg_random *random) {
    double ticket = vg_random_unit(random) * group->wheel[group->count - 1];
    int first = 0;
    for (int size = group->count; size > 1; size -= size / 2)
        first += group->wheel[first + size / 2 - 1] <= ticket ? size / 2 : 0;
    return group->maps[first];
}

static void breed(vg_sketch_search *search, generation *old, generation *young) {
    build_wheel(&old->feasible);
    build_wheel(&old->infeasible);
    carry_elite(&old->feasible, &young->feasible);
    carry_elite(&old->infeasible, &young->infeasible);
    young->first_child = young->feasible.count;
    for (int i = 0; i < VG_SKETCH_POPULATION - ELITES && lacks_maps(search); i++) {
        const population *parents = i % 2 && old->infeasible.count > 0 ? &old->infeasible : &old->feasible;
        add_child(search, young, vg_sketch_mutate(roulette(parents, &search->random), &search->random));
    }
}

static void measure_features(void *context, int index, int worker) {
    (void)worker;
    novelty *state = context;
    state->points[index] = vg_point_of(state->scored->maps[index]);
}

static void score(void *context, int index, int worker) {
    (void)worker;
    novelty *state = context;
    state->scored->scores[index] = vg_nearest_sparseness(&state->neighbours, &state->points[index]);
}

static void score_novelty(novelty *state, generation *young, vg_pool *pool) {
    int count = young->feasible.count,
        kept = state->archived < NOVEL_ARCHIVE ? state->archived : NOVEL_ARCHIVE;
    state->scored = &young->feasible;
    state->neighbours = (vg_nearest){state->blocks, kept + count};
    vg_pool_run(pool, count, measure_features, state);
    for (int i = 0; i < count; i++)
        vg_nearest_set(&state->neighbours, kept + i, &state->points[i]);
    vg_pool_run(pool, count, score, state);

    double left[VG_SKETCH_POPULATION];
    memcpy(left, young->feasible.scores, sizeof left);
    for (int i = 0; i < NOVEL_PER_GENERATION && young->first_child + i < count; i++) {
        int best = fittest(left, young->first_child, count);
        vg_nearest_set(&state->neighbours, state->archived++ % NOVEL_ARCHIVE, &state->points[best]);
        left[best] = -1;
    }
}

static bool evolve(vg_sketch_search *search, bool seeks_novelty) {
    struct {
        generation generations[2];
        novelty novelty;
    } *state = make_room(search) ? calloc(1, sizeof *state) : NULL;
    if (!state)
        return false;
    for (int i = 0; i < VG_SKETCH_POPULATION && lacks_maps(search); i++)
        add_child(search, &state->generations[0], vg_sketch_start(&search->random));
    for (int now = 0; goes_on(search); now = !now) {
        if (seeks_novelty)
            score_novelty(&state->novelty, &state->generations[now], search->pool);
        breed(search, &state->generations[now], &state->generations[!now]);
    }
    free(state);
    return true;
}

bool vg_search_novelty(vg_sketch_search *search) {
    return evolve(search, true);
}

bool vg_search_randomly(vg_sketch_search *search) {
    return evolve(search, false);
}
