#include "generators/elites/illumination.h"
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
        vg_evolution_plan plan = vg_default_evolution();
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

/* ---- Resuming ---- */

/* Takes up to `steps` steps, from the folder's checkpoint if it has one. Returns whether the run is over. */
static bool advance(const vg_evolution_plan *plan, const char *folder, int threads, int steps) {
    vg_errors *errors = new_errors();
    vg_run_plan run_plan = {scratch_path(folder), "evolve",
                            VG_RUN_RESUME,        .game = plan->brief.game,
                            .settings = "{}",     .legend = plan->domain->tileset->legend->text};
    vg_run_writer *writer = vg_run_begin(&run_plan, errors);
    vg_evolution run;
    vg_judge_pool judges;
    bool done = writer && vg_judge_pool_new(&judges, VG_SOLVER, threads, errors) &&
                vg_evolution_new(&run, plan, errors) && vg_evolution_load(&run, writer, errors);
    while (done && steps-- > 0 && !vg_evolution_is_over(&run))
        done = vg_evolution_step(&run, &judges, errors);
    cr_assert(done && vg_evolution_save(&run, writer, errors) && vg_evolution_write(&run, writer, errors),
              "%s", problems_in(errors));
    bool is_over = vg_evolution_is_over(&run);
    cr_assert(!is_over || run.count == plan->count);
    vg_evolution_free(&run);
    vg_judge_pool_free(&judges);
    vg_run_end(writer);
    return is_over;
}

static void check_resuming(vg_evolution_plan plan) {
    plan.count = 2;
    plan.population = 8;
    plan.generations = 12;
    cr_assert(advance(&plan, "whole", 1, 1000));
    while (!advance(&plan, "pieces", 3, 3))
        continue;
    const char *const files[] = {"summary.json", "checkpoint.json", "levels/000.txt", "levels/001.txt"};
    for (int i = 0; i < VG_LENGTH(files); i++)
        cr_assert_str_eq(read_file(scratch_path(text_of("whole/%s", files[i]))),
                         read_file(scratch_path(text_of("pieces/%s", files[i]))));
}

Test(threads_evolve, a_legend_s_run_is_the_same_in_pieces_on_other_threads) {
    vg_evolution_plan plan = vg_default_evolution();
    plan.domain = domain_of(tiles_of(SIDE_LEGEND), NULL, 20, 8);
    cr_assert(vg_parse_requirements(&plan, "room_count>=4", 0, NULL));
    check_resuming(plan);
}

Test(threads_evolve, a_game_s_run_is_the_same_in_pieces_on_other_threads) {
    vg_game *game = vg_game_load(SOURCE_DIR "/games/zelda/zelda.txt", NULL, NULL);
    vg_legend legend;
    vg_palette palette;
    cr_assert(vg_legend_of_game(&legend, game, NULL) && vg_palette_new(&palette, game, NULL));
    const vg_tileset tileset = vg_tileset_of(&legend, &palette);
    vg_evolution_plan plan = vg_default_evolution();
    plan.domain = domain_of(&tileset, &palette, palette.width, palette.height);
    plan.brief = vg_default_illumination(&palette).brief;
    plan.brief.search_budget = 3000;
    check_resuming(plan);
    vg_palette_free(&palette);
    vg_legend_free(&legend);
    vg_game_free(game);
}
