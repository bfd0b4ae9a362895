/* `evolve` as a library. */
#include "generators/evolve/evolve.h"

#include "tests/generators/runs.h"

static vg_evolve_options zelda_options(void) {
    vg_evolve_options options = vg_default_evolve_options();
    options.tiles.game = SOURCE_DIR "/games/zelda/zelda.txt";
    return options;
}

Test(evolve_generator, runs_from_its_defaults) {
    vg_evolver self = {.options = zelda_options()};
    self.options.count = 1;
    vg_driver driver = {.options = {.out = scratch_path("run"), .seed = 1}};
    cr_assert(vg_drive(&driver, &vg_evolve_generator, &self, NULL));
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), 1);
    vg_driver_free(&driver);
    assert_replays_as_stated("run");
}

Test(evolve_generator, refuses_an_option_in_the_spelling_of_its_caller) {
    vg_evolver self = {.options = zelda_options()};
    self.options.motif_share = 2;
    vg_errors *errors = new_errors();
    vg_errors_set_spelling(errors, VG_AS_KEYWORDS);
    vg_driver driver = {0};
    cr_assert_not(vg_drive(&driver, &vg_evolve_generator, &self, errors));
    cr_assert_str_eq(vg_errors_message(errors, 0), "motif_share= takes a number from 0 to 1, not 2");
    vg_driver_free(&driver);
}

/* ---- Resuming ---- */

typedef struct countdown {
    int steps;
    atomic_bool stop;
} countdown;

static void count_step(void *context, double share, const char *text) {
    (void)share;
    (void)text;
    countdown *left = context;
    left->stop = --left->steps == 0;
}

/* Takes up to `steps` steps, from the folder's checkpoint if it has one. Returns whether the run is over. */
static bool advance(const vg_evolve_options *options, const char *folder, int threads, int steps) {
    vg_errors *errors = new_errors();
    vg_evolver self = {.options = *options};
    countdown left = {steps};
    vg_driver driver = {.options = {.out = scratch_path(folder),
                                    .resume = true,
                                    .threads = threads,
                                    .stop = &left.stop,
                                    .on_progress = count_step,
                                    .context = &left}};
    bool done = vg_drive(&driver, &vg_evolve_generator, &self, errors);
    cr_assert(driver.has_results && done == driver.is_complete, "%s", problems_in(errors));
    vg_driver_free(&driver);
    return done;
}

static void check_resuming(vg_evolve_options options) {
    options.count = 2;
    options.population = 8;
    options.generations = 12;
    cr_assert(advance(&options, "whole", 1, 1000));
    while (!advance(&options, "pieces", 3, 3))
        continue;
    const char *const files[] = {"summary.json", "checkpoint.json", "levels/000.txt", "levels/001.txt"};
    for (int i = 0; i < VG_LENGTH(files); i++)
        cr_assert_str_eq(file_in("whole", files[i]), file_in("pieces", files[i]));
}

Test(threads_evolve, a_legend_s_run_is_the_same_in_pieces_on_other_threads) {
    vg_evolve_options options = vg_default_evolve_options();
    options.tiles.legend = scratch_file("legend.json", "{\"tiles\": {\"-\": [\"passable\", \"empty\"], "
                                                       "\"X\": [\"solid\", \"ground\"], "
                                                       "\"E\": [\"enemy\", \"damaging\"]}}");
    options.size[0] = 20;
    options.size[1] = 8;
    options.require = "room_count>=4";
    check_resuming(options);
}

Test(threads_evolve, a_game_s_run_is_the_same_in_pieces_on_other_threads) {
    vg_evolve_options options = zelda_options();
    options.size[0] = 9;
    options.size[1] = 7;
    options.judge.search_budget = 3000;
    check_resuming(options);
}
