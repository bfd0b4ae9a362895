#include "generators/corpus/corpus.h"
#include "generators/corpus/reach.h"
#include "generators/corpus/rows.h"
#include "generators/run/examples.h"
#include "generators/run/run_folder.h"
#include "generators/sat/problem.h"
#include "tests/support/files.h"

#include <stdlib.h>

static const char LEGEND[] =
    "{\"tiles\": {\"X\": [\"solid\", \"ground\"], \"-\": [\"passable\", \"empty\"],\n"
    "\"E\": [\"enemy\"], \"#\": [\"climbable\", \"ladder\"], \"T\": [\"solidtop\"]}}";

static void free_corpus(void *corpus) {
    vg_corpus_free(corpus);
    free(corpus);
}

static vg_corpus *new_corpus(void) {
    vg_corpus *corpus = keep(calloc(1, sizeof *corpus), free_corpus);
    cr_assert(vg_legend_read(&corpus->legend, scratch_file("legend.json", LEGEND), NULL));
    return corpus;
}

static vg_corpus *corpus_of(const char *level) {
    vg_corpus *corpus = new_corpus();
    vg_errors *errors = new_errors();
    cr_assert(vg_corpus_add(corpus, scratch_file("level.txt", level), errors), "%s", problems_in(errors));
    return corpus;
}

static const char *problem_with(const char *level) {
    vg_errors *errors = new_errors();
    cr_assert_not(vg_corpus_add(new_corpus(), scratch_file("level.txt", level), errors));
    return problems_in(errors);
}

/* Its length and jumps, or "none". */
static const char *route_through(const char *level, vg_movement movement) {
    const vg_corpus *corpus = corpus_of(level);
    vg_reach reach = vg_reach_of(&corpus->legend, movement);
    reach.margin = 1;
    vg_route route = {0};
    cr_assert(vg_route_find(&route, &reach, &corpus->examples->grid));
    const char *found = route.found ? text_of("%d+%d", route.length, route.jumps) : "none";
    vg_route_free(&route);
    return found;
}

Test(corpus, a_bad_level_is_diagnosed) {
    assert_contains(problem_with("---\n--\nXXX\n"), "level.txt:2: error: the rows are ragged");
    assert_contains(problem_with("---\n-Z-\nXXX\n"), "level.txt:2:2: error: tile 'Z' is not in");
    assert_contains(problem_with("\n\n"), "the level is empty");
}

Test(corpus, an_ordinary_file_reads_like_a_clean_one) {
    cr_assert_eq(vg_corpus_hash(corpus_of("\xEF\xBB\xBF-E- \r\nXXX\r\n\r\n")),
                 vg_corpus_hash(corpus_of("-E-\nXXX")));
}

Test(corpus, a_lenient_corpus_warns_of_an_unknown_tile_once) {
    vg_corpus *corpus = new_corpus();
    vg_errors *errors = new_errors();
    corpus->is_lenient = true;
    cr_assert(vg_corpus_add(corpus, scratch_file("level.txt", "ZZ\nXX\n"), errors));
    cr_assert_eq(vg_errors_count(errors), 1);
    assert_contains(problems_in(errors), "warning: tile 'Z'");
}

Test(corpus, windows_keep_to_the_bottom_of_a_low_level_and_climb_a_tall_one) {
    vg_corpus *low = corpus_of("-----\n-----\n--E--\nX-XXX\n"), *tall = corpus_of("--\n--\n--\nXX\n");
    cr_assert(vg_corpus_cut(low, 3, 3, 1, NULL) && vg_corpus_cut(tall, 2, 2, 1, NULL));
    cr_assert_eq(low->count, 3);
    cr_assert_eq(tall->count, 3);
    vg_count density = vg_density_count(&low->legend), difficulty = vg_difficulty_count(&low->legend);
    cr_assert_eq(vg_count_value(&density, &low->examples[0].grid), 3);
    cr_assert_eq(vg_count_value(&difficulty, &low->examples[0].grid), 2);
    cr_assert_not(vg_corpus_cut(low, 4, 3, 1, NULL));
}

Test(corpus, tags_come_from_a_games_rules) {
    vg_game *game = vg_game_load(SOURCE_DIR "/games/platformer/platformer.txt", NULL, NULL);
    vg_legend legend;
    cr_assert(vg_legend_of_game(&legend, game, NULL));
    cr_assert(legend.has_gravity && legend.empty == '-');
    cr_assert(vg_set_has(&legend.solid, '[') && vg_set_has(&legend.hazards, 'E'));
    cr_assert_eq(vg_set_count(vg_tiles_tagged(&legend, "pipe")), 4);
    vg_legend_free(&legend);
    vg_game_free(game);
}

Test(reach, a_jump_rises_four_cells) {
    cr_assert_str_eq(route_through("---\n---\nXXX\n", VG_PLATFORM), "3+0");
    cr_assert_str_eq(route_through("---\n-XX\n-XX\n-XX\n-XX\nXXX\n", VG_PLATFORM), "7+1");
    cr_assert_str_eq(route_through("---\n-XX\n-XX\n-XX\n-XX\n-XX\nXXX\n", VG_PLATFORM), "none");
    cr_assert_str_eq(route_through("---\n-#X\n-#X\n-#X\n-#X\n-#X\nXXX\n", VG_PLATFORM), "8+0");
}

Test(reach, a_jump_and_a_fall_cross_seven_cells) {
    const char *sky = "----------\n----------\n----------\n----------\n----------\n";
    cr_assert_str_eq(route_through(text_of("%sXX-------X\n", sky), VG_PLATFORM), "18+1");
    cr_assert_str_eq(route_through(text_of("%sX--------X\n", sky), VG_PLATFORM), "none");
}

Test(reach, a_maze_has_no_diagonal_steps) {
    cr_assert_str_eq(route_through("--X\nX--\n", VG_MAZE), "4+0");
    cr_assert_str_eq(route_through("-XX\nX--\n", VG_MAZE), "none");
}

Test(corpus, a_run_with_a_legend_can_be_drawn_and_learned_from) {
    vg_corpus *corpus = corpus_of("-#E\nXXT\n");
    vg_run_plan plan = {.folder = scratch_path("run"), .command = "test", .settings = "{}", .legend = LEGEND};
    vg_run_writer *writer = vg_run_begin(&plan, NULL);
    cr_assert(vg_run_add_level(writer, &corpus->examples->grid, NULL, (vg_set){0}, NULL));
    cr_assert(vg_run_finish(writer, true, NULL));
    vg_run_end(writer);
    program_run drawn = run_vgdlab("render run --out page.html");
    cr_assert_eq(drawn.status, 0, "%s", drawn.err);
    assert_contains(read_file(scratch_path("page.html")), "\"climbable\"");
    cr_assert(vg_corpus_add_source(corpus, plan.folder, NULL));
    cr_assert_eq(vg_grid_hash(&corpus->examples[0].grid), vg_grid_hash(&corpus->examples[1].grid));
}
