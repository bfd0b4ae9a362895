/* `sketch`, `train` and `sample` as a library. */
#include "generators/model/sample.h"
#include "generators/model/train.h"
#include "generators/sketch/sketch.h"
#include "tests/generators/runs.h"

static void succeed(const vg_generator *generator, void *self, const char *out) {
    vg_driver driver = {.options = {.out = scratch_path(out), .seed = 1}};
    vg_errors *errors = vg_errors_new();
    bool done = vg_drive(&driver, generator, self, errors);
    cr_assert(done, "%s", vg_errors_count(errors) ? vg_errors_text(errors, 0) : "");
    vg_driver_free(&driver);
    vg_errors_free(errors);
}

static vg_map_sketcher map_sketcher(int count) {
    vg_map_sketcher self = {vg_default_sketch_options(NULL)};
    self.options.count = count;
    self.options.rounds = 1;
    return self;
}

static vg_sampling sampling(int count) {
    vg_sampling self = {vg_default_sample_options(scratch_path("model"))};
    self.options.count = count;
    self.options.rounds = 1;
    self.options.unfiltered = true;
    return self;
}

static void make_maps_and_samples(void) {
    vg_map_sketcher sketcher = map_sketcher(200);
    succeed(&vg_sketch_maps_generator, &sketcher, "maps");
    const char *source = scratch_path("maps");
    vg_trainer trainer = {vg_default_train_options(&source, 1)};
    trainer.options.epochs = 1;
    succeed(&vg_train_generator, &trainer, "model");
    vg_sampling sampler = sampling(5);
    succeed(&vg_sample_generator, &sampler, "samples");
}

Test(model_generators, run_from_their_defaults) {
    make_maps_and_samples();
    cr_assert_eq(number_at(summary_of("maps"), "count"), 200);
    cr_assert_eq(number_at(summary_of("samples"), "count"), 5);

    vg_game *game = vg_game_load(SOURCE_DIR "/games/zelda/zelda.txt", NULL, NULL);
    vg_level_sketcher sketcher = {vg_default_sketch_options(game)};
    sketcher.options.count = 2;
    succeed(&vg_sketch_levels_generator, &sketcher, "levels");
    cr_assert_geq(number_at(summary_of("levels"), "count"), 2);
    assert_replays_as_stated("levels");
    vg_game_free(game);
}

static void set_flag(void *flag, double share, const char *text) {
    (void)share;
    (void)text;
    *(atomic_bool *)flag = true;
}

/* It is stopped when it first shows progress, or before that. */
static void resume_and_stop(const vg_generator *generator, void *self, const char *out, bool at_once) {
    atomic_bool stop = at_once;
    vg_driver driver = {.options = {.out = scratch_path(out),
                                    .resume = true,
                                    .seed = 1,
                                    .stop = &stop,
                                    .on_progress = set_flag,
                                    .context = &stop}};
    vg_errors *errors = vg_errors_new();
    cr_assert_not(vg_drive(&driver, generator, self, errors));
    assert_contains(vg_errors_text(errors, 0), "stopped at");
    vg_driver_free(&driver);
    vg_errors_free(errors);
}

Test(model_generators, a_stopped_resume_replaces_results_only_with_more) {
    make_maps_and_samples();
    const char *maps = file_in("maps", "maps.txt"), *samples = file_in("samples", "maps.txt");
    vg_map_sketcher sketcher = map_sketcher(100000);
    resume_and_stop(&vg_sketch_maps_generator, &sketcher, "maps", false);
    cr_assert_str_eq(file_in("maps", "maps.txt"), maps);
    cr_assert_eq(number_at(summary_of("maps"), "count"), 200);

    vg_sampling sampler = sampling(5000);
    resume_and_stop(&vg_sample_generator, &sampler, "samples", true);
    cr_assert_str_eq(file_in("samples", "maps.txt"), samples);
    sampler = sampling(5000);
    resume_and_stop(&vg_sample_generator, &sampler, "samples", false);
    cr_assert_gt(number_at(summary_of("samples"), "count"), 5);
}
