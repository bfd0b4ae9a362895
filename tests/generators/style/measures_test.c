#include "generators/style/features.h"
#include "tests/generators/style/tiles.h"

static vg_features measure(const char *legend, const char *rows) {
    const vg_tileset *tileset = tiles_of(legend);
    return vg_features_of(tileset, grid_of(tileset, rows));
}

Test(measures, rooms_in_a_row_are_linear) {
    vg_features row = measure(TOP_LEGEND, "..#..#..\n........\n");
    cr_assert_eq(row.regions.rooms, 3);
    cr_assert_eq(row.regions.edges, 2);
    cr_assert_eq(row.regions.loops, 0);
    cr_assert_float_eq(row.values[VG_LINEARITY], 1, 1e-9);
    cr_assert_float_eq(row.values[VG_DEAD_ENDS], 2.0 / 3, 1e-9);
    cr_assert_float_eq(row.values[VG_SIZE_VARIANCE], 0, 1e-9);
}

Test(measures, a_second_doorway_makes_a_loop) {
    vg_features ring = measure(TOP_LEGEND, ".......\n..#....\n.......\n");
    cr_assert_eq(ring.regions.rooms, 2);
    cr_assert_eq(ring.regions.loops, 1);
    cr_assert_eq(ring.regions.dead_ends, 0);
    /* The rooms have 6 and 12 cells, so they deviate by a third of their mean. */
    cr_assert_float_eq(ring.values[VG_SIZE_VARIANCE], 0.1, 1e-9);
}

Test(measures, corridors_have_nodes_where_they_fork_and_end) {
    vg_features cross = measure(TOP_LEGEND, "##.##\n##.##\n.....\n##.##\n##.##\n");
    cr_assert_eq(cross.regions.rooms, 0);
    cr_assert_eq(cross.regions.nodes, 5);
    cr_assert_float_eq(cross.values[VG_DEAD_ENDS], 0.8, 1e-9);
    cr_assert_float_eq(cross.values[VG_LINEARITY], 0.6, 1e-9);
}

Test(measures, ledges_are_joined_only_within_a_leap) {
    vg_regions near = measure(SIDE_LEGEND, "---------\nXXX---XXX\n").regions;
    vg_regions far = measure(SIDE_LEGEND, "-------------\nXXX-------XXX\n").regions;
    cr_assert(near.rooms == 2 && near.edges == 1);
    cr_assert(far.rooms == 2 && far.edges == 0);
}

Test(measures, they_do_not_grow_with_a_level_s_length) {
    const char *sky = "", *ground = "";
    vg_features once = {0};
    for (int piece = 1; piece <= 32; piece++) {
        sky = text_of("%s--------", sky);
        ground = text_of("%sXXX--XXX", ground);
        if (piece == 8)
            once = measure(SIDE_LEGEND, text_of("%s\n%s\n", sky, ground));
    }
    vg_features fourfold = measure(SIDE_LEGEND, text_of("%s\n%s\n", sky, ground));
    for (int i = 0; i < VG_MEASURES; i++)
        if (i != VG_TILE_MIX && i != VG_MOTIFS)
            cr_assert_float_eq(once.values[i], fourfold.values[i], 0.01, "%s", vg_measure_names[i]);
}

Test(measures, the_visual_ones_follow_their_formulas) {
    vg_features half = measure(SIDE_LEGEND, "X---\nXX-X\n");
    cr_assert_float_eq(half.shares[VG_CATEGORY_GROUND], 0.5, 1e-9);
    cr_assert_float_eq(half.values[VG_ENTROPY], 0.5, 1e-9);
    cr_assert_float_eq(half.values[VG_CONTRAST], 0.45, 1e-9);
    cr_assert_float_eq(half.values[VG_SYMMETRY], 0.5, 1e-9);
    cr_assert_float_eq(half.values[VG_REPETITION], vg_scaled(16.0 / 11 - 1, 3), 1e-9);
}

Test(measures, motifs_count_if_they_are_known_and_not_overused) {
    const vg_tileset *tileset = tiles_of(SIDE_LEGEND);
    const char *sky = "------------------------------------",
               *ground = "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX";
    const char *dots = "--S---S---S---S---S---S---S---S-----", *dot = "--S---------------------------------";
    vg_grid *example = grid_of(tileset, text_of("%s\n%s\n%s\n%s\n%s\n%s\n", sky, sky, dot, sky, sky, ground));
    vg_motifs motifs = vg_motifs_start(tileset, true);
    cr_assert(vg_motifs_learn(&motifs, example));
    cr_assert_float_eq(vg_motifs_share(&motifs, example), 1, 1e-9);
    cr_assert_float_eq(vg_motifs_share(&motifs, grid_of(tileset, "XXXX\n----\n")), 0, 1e-9);
    double dotted = vg_motifs_share(
        &motifs, grid_of(tileset, text_of("%s\n%s\n%s\n%s\n%s\n%s\n", sky, sky, dots, sky, sky, ground)));
    cr_assert(dotted > 0.5 && dotted < 0.95, "%g", dotted);
    vg_motifs_free(&motifs);
}
