/* `solve` and `explore` as a library. */
#include "generators/sat/solve.h"

#include "tests/generators/runs.h"

static vg_sat with_platform_examples(void) {
    static const char *const levels[] = {SOURCE_DIR "/examples/platform"};
    vg_sat self = {.options = vg_default_sat_options()};
    self.options.examples = (vg_example_options){levels, VG_LENGTH(levels)};
    return self;
}

Test(solve_generator, runs_from_its_defaults_with_or_without_a_folder) {
    const char *folders[] = {scratch_path("run"), NULL};
    for (int i = 0; i < VG_LENGTH(folders); i++) {
        vg_sat self = with_platform_examples();
        self.options.count = 2;
        vg_driver driver = {.options = {.out = folders[i], .seed = 1}};
        cr_assert(vg_drive(&driver, &vg_solve_generator, &self, NULL));
        cr_assert_eq(self.targets.level_count, 2);
        vg_driver_free(&driver);
    }
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), 2);
}

Test(solve_generator, explore_fills_the_empty_cells) {
    vg_sat self = with_platform_examples();
    self.options.per_cell = 1;
    vg_driver driver = {.options = {.out = scratch_path("run"), .seed = 1}};
    cr_assert(vg_drive(&driver, &vg_explore_generator, &self, NULL));
    cr_assert_gt(self.totals.cells_after, self.totals.cells_before);
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), self.targets.level_count);
    vg_driver_free(&driver);
}

Test(solve_generator, refuses_an_option_in_the_spelling_of_its_caller) {
    vg_sat self = with_platform_examples();
    self.options.per_cell = 0;
    vg_errors *errors = vg_errors_new();
    vg_errors_set_spelling(errors, VG_AS_KEYWORDS);
    vg_driver driver = {0};
    cr_assert_not(vg_drive(&driver, &vg_explore_generator, &self, errors));
    assert_contains(vg_errors_message(errors, 0), "per_cell= takes a number from 1");
    vg_driver_free(&driver);
    vg_errors_free(errors);
}
