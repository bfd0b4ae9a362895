/* `illuminate` as a library, and through it the driver. */
#include "generators/illuminate/illuminate.h"

#include "tests/generators/runs.h"

static vg_illuminator small_illuminator(void) {
    vg_game *game = vg_game_load(SOURCE_DIR "/games/zelda/zelda.txt", NULL, NULL);
    cr_assert_not_null(game);
    vg_illuminator self = {.options = vg_default_illuminate_options(game)};
    self.options.iterations = 1;
    return self;
}

static void finish(vg_driver *driver, const vg_illuminator *self) {
    vg_driver_free(driver);
    vg_game_free((vg_game *)self->options.game);
}

Test(illuminate_generator, runs_from_its_defaults_with_or_without_a_folder) {
    const char *folders[] = {scratch_path("run"), NULL};
    for (int i = 0; i < VG_LENGTH(folders); i++) {
        vg_illuminator self = small_illuminator();
        vg_driver driver = {.options = {.out = folders[i], .seed = 1}};
        cr_assert(vg_drive(&driver, &vg_illuminate_generator, &self, NULL));
        cr_assert_gt(self.search.map.elite_count, 0);
        cr_assert_eq(cJSON_GetArraySize(levels_of("run")), self.search.map.elite_count);
        finish(&driver, &self);
    }
    assert_replays_as_stated("run");
}

Test(illuminate_generator, refuses_an_option_in_the_spelling_of_its_caller) {
    vg_illuminator self = small_illuminator();
    self.options.preset = "`mine`";
    vg_errors *errors = vg_errors_new();
    vg_errors_set_spelling(errors, VG_AS_KEYWORDS);
    vg_driver driver = {0};
    cr_assert_not(vg_drive(&driver, &vg_illuminate_generator, &self, errors));
    cr_assert_str_eq(vg_errors_message(errors, 0), "preset= is 'paper' or 'default', not '`mine`'");
    finish(&driver, &self);

    self = small_illuminator();
    self.options.tile_weight = 2;
    driver = (vg_driver){0};
    cr_assert_not(vg_drive(&driver, &vg_illuminate_generator, &self, errors));
    assert_contains(vg_errors_message(errors, 1), "tile_weight= takes a number from 0 to 1, not 2");
    finish(&driver, &self);
    vg_errors_free(errors);
}
