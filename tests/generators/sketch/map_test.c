/* The bitboards against plain loops over cells. */
#include "generators/maps/statistics.h"
#include "generators/sketch/search.h"
#include "tests/support/files.h"

#include <math.h>

enum {
    SIDE = VG_SKETCH_SIDE,
    CELLS = VG_SKETCH_CELLS,
    FAR = 1000
};

/* Over walls alone, or over all but walls. */
static void walk(const uint8_t *tiles, int from, int steps[CELLS]) {
    int queue[CELLS] = {from}, count = 1;
    for (int cell = 0; cell < CELLS; cell++)
        steps[cell] = cell == from ? 0 : FAR;
    for (int i = 0; i < count; i++)
        for (int to = 0, at = queue[i]; to < CELLS; to++)
            if (abs(to % SIDE - at % SIDE) + abs(to / SIDE - at / SIDE) == 1 && steps[to] == FAR &&
                (tiles[to] == VG_SKETCH_WALL) == (tiles[from] == VG_SKETCH_WALL))
                steps[queue[count++] = to] = steps[at] + 1;
}

static bool plainly_feasible(const uint8_t *tiles) {
    int counts[VG_SKETCH_TILES] = {0}, steps[CELLS], cut_off = 0;
    const uint8_t *base = memchr(tiles, VG_SKETCH_BASE, CELLS);
    walk(tiles, base ? (int)(base - tiles) : 0, steps);
    for (int cell = 0; cell < CELLS; cell++) {
        counts[tiles[cell]]++;
        cut_off += tiles[cell] >= VG_SKETCH_RESOURCE && steps[cell] == FAR;
    }
    return counts[VG_SKETCH_BASE] == 2 && counts[VG_SKETCH_RESOURCE] >= 4 &&
           counts[VG_SKETCH_RESOURCE] <= 10 && !cut_off;
}

static void measure_layout(const uint8_t *tiles, double values[VG_SKETCH_FEATURES]) {
    for (int cell = 0; cell < CELLS; cell++) {
        int x = cell % SIDE, y = cell / SIDE, steps[CELLS], first = cell;
        const int mirrored[] = {y * SIDE + 7 - x, (7 - y) * SIDE + x, x * SIDE + y, (7 - x) * SIDE + 7 - y};
        if (tiles[cell] != VG_SKETCH_BASE)
            values[tiles[cell]] += 1.0 / CELLS;
        for (int i = 0; i < VG_LENGTH(mirrored); i++)
            values[VG_SKETCH_HORIZONTAL_SYMMETRY + i] += (double)(tiles[cell] == tiles[mirrored[i]]) / CELLS;
        walk(tiles, cell, steps);
        for (int other = CELLS - 1; other >= 0; other--) {
            first = steps[other] < FAR ? other : first;
            if (steps[other] < FAR && tiles[cell] != VG_SKETCH_WALL)
                values[VG_SKETCH_DIAMETER] = fmax(values[VG_SKETCH_DIAMETER], steps[other] / 63.0);
        }
        values[VG_SKETCH_WALL_ISLANDS] += (tiles[cell] == VG_SKETCH_WALL && first == cell) / 32.0;
    }
}

static double balance(const double pair[2]) {
    return pair[0] == pair[1] ? 1 : 1 - fabs(pair[0] - pair[1]) / fmax(pair[0], pair[1]);
}

static void measure_contest(const uint8_t *tiles, double values[VG_SKETCH_FEATURES]) {
    int bases[2] = {(int)((const uint8_t *)memchr(tiles, VG_SKETCH_BASE, CELLS) - tiles),
                    (int)((const uint8_t *)memrchr(tiles, VG_SKETCH_BASE, CELLS) - tiles)};
    int steps[2][CELLS];
    walk(tiles, bases[0], steps[0]);
    walk(tiles, bases[1], steps[1]);
    double apart = steps[0][bases[1]], open = 0, resources = 0, safety = 0, safe[2] = {0}, explored[2] = {0};
    for (int cell = 0; cell < CELLS; cell++) {
        open += tiles[cell] != VG_SKETCH_WALL;
        resources += tiles[cell] == VG_SKETCH_RESOURCE;
        for (int own = 0; own < 2 && steps[0][cell] < FAR; own++) {
            double near = steps[own][cell], far = steps[!own][cell];
            safety += tiles[cell] == VG_SKETCH_RESOURCE ? fmax(0, (far - near) / (far + near)) : 0;
            safe[own] += 100 * (far - near) > 35 * (far + near);
            explored[own] += near <= apart;
        }
    }
    values[VG_SKETCH_BASE_DISTANCE] = apart / 63;
    values[VG_SKETCH_RESOURCE_SAFETY] = safety / resources;
    values[VG_SKETCH_RESOURCE_BALANCE] = 1 - safety / resources;
    values[VG_SKETCH_BASE_SAFETY] = (safe[0] + safe[1]) / open;
    values[VG_SKETCH_BASE_BALANCE] = balance(safe);
    values[VG_SKETCH_EXPLORATION] = (explored[0] + explored[1]) / 2 / open;
    values[VG_SKETCH_EXPLORATION_BALANCE] = balance(explored);
}

Test(sketch, feasibility_and_features_agree_with_plain_loops) {
    vg_random random = {7};
    vg_sketch parent = vg_sketch_start(&random);
    int feasible = 0;
    for (int i = 0; i < 600; i++) {
        vg_sketch map = vg_sketch_mutate(parent, &random);
        uint8_t tiles[CELLS];
        vg_sketch_unpack(map, tiles);
        vg_sketch packed = vg_sketch_pack(tiles);
        cr_assert_arr_eq(&packed, &map, sizeof map);
        cr_assert_eq(vg_sketch_is_feasible(map), plainly_feasible(tiles));
        cr_assert_eq(vg_sketch_connectedness(map) == 1, plainly_feasible(tiles));
        if (!vg_sketch_is_feasible(map))
            continue;
        feasible++;
        cr_assert_eq(vg_sketch_pitfalls(map) & vg_sketch_cells(map, VG_SKETCH_WALL), 0);
        parent = map;
        double expected[VG_SKETCH_FEATURES] = {0}, values[VG_SKETCH_FEATURES];
        measure_layout(tiles, expected);
        measure_contest(tiles, expected);
        vg_sketch_measure_all(map, values);
        for (int feature = 0; feature < VG_SKETCH_FEATURES; feature++) {
            cr_assert_float_eq(values[feature], expected[feature], 1e-9, "%s",
                               vg_sketch_feature_name(feature));
            cr_assert_eq(vg_sketch_measure(map, feature), values[feature]);
        }
    }
    cr_assert(feasible > 100 && feasible < 550);
}

Test(sketch, the_wall_that_would_shut_a_base_in_is_a_pitfall) {
    uint8_t tiles[CELLS] = {VG_SKETCH_BASE, VG_SKETCH_WALL};
    cr_assert(vg_sketch_pitfalls(vg_sketch_pack(tiles)) >> SIDE & 1);
    tiles[1] = VG_SKETCH_FLOOR;
    cr_assert_not(vg_sketch_pitfalls(vg_sketch_pack(tiles)) >> SIDE & 1);
}

static vg_sketches search_with(bool (*method)(vg_sketch_search *), size_t count, int threads) {
    vg_sketch_search search = {count, {3}, vg_pool_new(threads, NULL)};
    cr_assert(method(&search));
    vg_pool_free(search.pool);
    keep(search.history.maps, free);
    return search.history;
}

Test(threads_sketch, a_shorter_search_is_the_start_of_a_longer_one_on_any_threads) {
    bool (*const methods[])(vg_sketch_search *) = {vg_search_archives, vg_search_novelty, vg_search_randomly};
    for (int i = 0; i < VG_LENGTH(methods); i++) {
        vg_sketches shorter = search_with(methods[i], 2500, 1), longer = search_with(methods[i], 3000, 3);
        cr_assert_eq(longer.count, 3000);
        cr_assert_arr_eq(shorter.maps, longer.maps, shorter.count * sizeof(vg_sketch));
        for (size_t k = 0; k < longer.count; k++)
            cr_assert(vg_sketch_is_feasible(longer.maps[k]));
    }
}

Test(sketch, statistics_count_repeats_and_what_the_data_has) {
    vg_sketches data = search_with(vg_search_archives, 3000, 1);
    vg_sketch chosen[] = {data.maps[2990], data.maps[2990], data.maps[2000], data.maps[2999], {0, 0}};
    vg_map_statistics_plan plan = {vg_pool_new(1, NULL), 1, 1};
    vg_map_statistics statistics;
    vg_map_comparison result;
    data.count = 2500;
    cr_assert(vg_map_statistics_take(&statistics, &(vg_sketches){chosen, VG_LENGTH(chosen)}, &plan) &&
              vg_map_statistics_compare(&statistics, &data, &plan, &result));
    cr_assert_eq(statistics.feasible.count, 4);
    cr_assert_eq(statistics.unique, 2);
    cr_assert_eq(result.unseen, 0.75);
    double unlike = result.similarity;
    vg_map_statistics_free(&statistics);
    cr_assert(vg_map_statistics_take(&statistics, &data, &plan) &&
              vg_map_statistics_compare(&statistics, &data, &plan, &result));
    cr_assert(result.unseen == 0 && result.similarity > unlike && statistics.hypervolume > 0);
    vg_map_statistics_free(&statistics);
    vg_pool_free(plan.pool);
}
