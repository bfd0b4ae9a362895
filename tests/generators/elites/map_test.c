#include "generators/elites/breed.h"
#include "vgdl/grid_measures.h"

#include <criterion/criterion.h>
#include <math.h>

static void offer_elite(vg_elite_map *map, vg_set mechanics, uint8_t tile, double fitness) {
    cr_assert(vg_elite_map_offer_elite(map, &tile, &(vg_verdict){.mechanics = mechanics}, fitness));
}

Test(map, an_elite_gives_way_only_to_a_fitter_level) {
    vg_elite_map map = {.area = 1};
    cr_assert_null(vg_elite_map_find(&map, vg_set_of(3)));
    offer_elite(&map, vg_set_of(3), 'a', 0.5);
    offer_elite(&map, vg_set_of(3), 'b', 0.5);
    offer_elite(&map, vg_set_of(3), 'c', 0.4);
    cr_assert_eq(vg_elite_map_find(&map, vg_set_of(3))->elite->tiles[0], 'a');
    offer_elite(&map, vg_set_of(3), 'd', 0.6);
    cr_assert_eq(vg_elite_map_find(&map, vg_set_of(3))->elite->tiles[0], 'd');
    cr_assert(map.count == 1 && map.elite_count == 1);
    vg_elite_map_free(&map);
}

Test(map, a_cell_keeps_its_nearest_misses_in_order_and_breeds_most_from_the_first) {
    vg_elite_map map = {.area = 1};
    for (int i = 0; i < 50; i++) {
        uint8_t shortfall = (uint8_t)(i * 7 % 50);
        cr_assert(vg_elite_map_offer_miss(&map, &shortfall, (vg_set){0}, shortfall));
    }
    const vg_elite_cell *cell = vg_elite_map_find(&map, (vg_set){0});
    cr_assert(map.elite_count == 0 && cell->miss_count == VG_MAX_INFEASIBLE);
    for (int rank = 0; rank < VG_MAX_INFEASIBLE; rank++)
        cr_assert_eq(cell->misses[rank]->tiles[0], rank);
    int picks[VG_MAX_INFEASIBLE] = {0};
    vg_random random = {1};
    for (int i = 0; i < 21000; i++)
        picks[vg_pick_miss(cell, &random)->tiles[0]]++;
    for (int rank = 0; rank < VG_MAX_INFEASIBLE; rank++)
        cr_assert_float_eq(picks[rank], 100 * (VG_MAX_INFEASIBLE - rank), 150);
    vg_elite_map_free(&map);
}

Test(map, it_has_only_the_cells_that_were_reached_however_many_mechanics_there_are) {
    vg_elite_map map = {.area = 1};
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < 1000; i++) {
            vg_set mechanics = vg_set_union(vg_set_of(i % 40), vg_set_of(VG_MAX_MECHANICS - 1 - i / 40));
            if (pass == 0)
                offer_elite(&map, mechanics, 'a', i);
            else
                cr_assert_eq(vg_elite_map_find(&map, mechanics), &map.cells[i]);
        }
    cr_assert_eq(map.count, 1000);
    vg_elite_map_free(&map);
}

Test(map, entropies_are_those_of_the_papers_code) {
    uint8_t tiles[] = "wwwww"
                      "w.A.w"
                      "w...w"
                      "wwwww";
    vg_grid grid = {5, 4, tiles};
    cr_assert_float_eq(vg_grid_entropy(&grid), -0.7 * log10(0.7) - 0.25 * log10(0.25) - 0.05 * log10(0.05),
                       1e-12);
    /* Inside the border, one cell differs from three neighbours, three from one and two from none. */
    cr_assert_float_eq(vg_grid_derivative_entropy(&grid, 1), log10(6) / 6 + log10(2) / 2 + log10(3) / 3,
                       1e-12);
}
