#include "generators/evolve/evolve.h"
#include "tests/generators/style/tiles.h"

static void release_domain(void *domain) {
    vg_domain_free(domain);
}

static const vg_domain *domain_of(const vg_tileset *tileset, const vg_palette *palette, int width,
                                  int height) {
    vg_domain *domain = held(sizeof *domain, release_domain);
    *domain = (vg_domain){tileset, palette};
    cr_assert(vg_domain_prepare(domain, width, height, height > width));
    return domain;
}

static const char *text_of_grid(const vg_grid *grid) {
    const char *text = "";
    for (int y = 0; y < grid->height; y++)
        text = text_of("%s%.*s\n", text, grid->width, (const char *)&grid->tiles[y * grid->width]);
    return text;
}

static const char *mended(const char *legend, const char *rows) {
    const vg_tileset *tileset = tiles_of(legend);
    vg_grid *grid = grid_of(tileset, rows);
    const vg_domain *domain = domain_of(tileset, NULL, grid->width, grid->height);
    vg_evolve_mend(&(vg_editor){NULL, grid, &(vg_random){1}, domain});
    return text_of_grid(grid);
}

Test(evolve_operators, mending_leaves_only_whole_pipes_that_stand) {
    cr_assert_str_eq(mended(SIDE_LEGEND, "<>-<--[]-<>\n---[]-[]-[]\n---[]------\nXXXXXXXXX-X\n"),
                     "<>---------\n[]---------\n[]---------\nXXXXXXXXX-X\n");
    cr_assert_str_eq(mended(SIDE_LEGEND, "<>-\n[]-\n-<-\n-[-\nX--\n"), "---\n---\n---\n---\nX--\n");
}

Test(evolve_operators, mending_leaves_one_start_and_a_goal) {
    const char *const cases[] = {"#####\n#S.S#\n#.S.#\n#...#\n#####\n",
                                 "#####\n#####\n#####\n#####\n#####\n"};
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        const char *text = mended(TOP_LEGEND, cases[i]);
        cr_assert(strchr(text, 'S') && strchr(text, 'S') == strrchr(text, 'S') && strchr(text, 'G'), "%s",
                  text);
    }
}

Test(evolve_operators, crossover_takes_one_stretch_of_the_route_from_each_parent) {
    const vg_tileset *tileset = tiles_of(SIDE_LEGEND);
    const vg_domain *domain = domain_of(tileset, NULL, 6, 2);
    for (uint64_t seed = 0; seed < 20; seed++) {
        vg_grid *child = grid_of(tileset, "------\n------\n");
        vg_evolve_crossover(&(vg_editor){NULL, child, &(vg_random){seed}, domain},
                            grid_of(tileset, "XXXXXX\nXXXXXX\n"));
        int changes = 0;
        for (int i = 1; i < 12; i++)
            changes += vg_tile_at(child, i / 2, i % 2) != vg_tile_at(child, (i - 1) / 2, (i - 1) % 2);
        cr_assert_eq(changes, 1, "%s", text_of_grid(child));
    }
}

Test(evolve_operators, one_repair_builds_a_way_through_any_noise) {
    const char *const legends[] = {SIDE_LEGEND, TOP_LEGEND};
    const int sizes[][2] = {{30, 10}, {8, 24}, {5, 5}};
    for (int i = 0; i < 60; i++) {
        vg_evolution_plan plan = {.weights = vg_default_evolve_options().weights};
        plan.domain = domain_of(tiles_of(legends[i % 2]), NULL, sizes[i % 3][0], sizes[i % 3][1]);
        vg_route route = {0};
        vg_evaluator evaluator = vg_evaluator_for(&plan, i, 0, NULL, &route, NULL);
        vg_candidate *level = vg_candidate_new(plan.domain);
        const vg_editor editor = vg_domain_editor(plan.domain, &level->grid, &evaluator.random);
        vg_evolve_randomize(&editor);
        for (int left = vg_grid_area(&level->grid); left > 0; left--)
            vg_place_tile(&editor, plan.domain->tileset->typical[VG_CATEGORY_GROUND]);
        cr_assert(vg_candidate_evaluate(&evaluator, level));
        cr_assert(level->unplayability == 0 || vg_candidate_repair_once(&evaluator, level));
        cr_assert(vg_route_find(&route, &plan.domain->reach, &level->grid));
        cr_assert(route.found, "%s", text_of_grid(&level->grid));
        vg_candidate_free(level);
        vg_route_free(&route);
    }
}
