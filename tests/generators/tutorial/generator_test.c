/* `tutorial` as a library. */
#include "generators/tutorial/tutorial.h"

#include "tests/generators/runs.h"

Test(tutorial_generator, runs_from_its_defaults_with_or_without_a_folder) {
    vg_game *game = vg_game_load(SOURCE_DIR "/games/zelda/zelda.txt", NULL, NULL);
    cr_assert_not_null(game);
    const char *folders[] = {scratch_path("run"), NULL};
    for (int i = 0; i < VG_LENGTH(folders); i++) {
        vg_tutorial self = {.options = vg_default_tutorial_options(game)};
        self.options.lessons = 2;
        self.options.effort = 0.002;
        vg_driver driver = {.options = {.out = folders[i], .seed = 1}};
        cr_assert(vg_drive(&driver, &vg_tutorial_generator, &self, NULL));
        cr_assert_gt(self.course->lesson_count, 0);
        cr_assert_eq(cJSON_GetArraySize(levels_of("run")), self.course->lesson_count);
        vg_driver_free(&driver);
    }
    vg_game_free(game);
    assert_replays_as_stated("run");
}
