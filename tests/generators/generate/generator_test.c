/* `generate` as a library. */
#include "generators/generate/generate.h"

#include "tests/cli/crates.h"

static vg_generation small_generation(void) {
    vg_generation self = {.options = vg_default_generate_options(game_of(text_of(YARD_OF_BOXES, PUSHING)))};
    self.options.effort = 0.001;
    return self;
}

Test(generate_generator, runs_from_its_defaults_with_or_without_a_folder) {
    const char *folders[] = {scratch_path("run"), NULL};
    for (int i = 0; i < VG_LENGTH(folders); i++) {
        vg_generation self = small_generation();
        vg_driver driver = {.options = {.out = folders[i], .seed = 1}};
        cr_assert(vg_drive(&driver, &vg_generate_generator, &self, NULL));
        cr_assert_gt(self.level_count, 1);
        cr_assert_eq((size_t)cJSON_GetArraySize(levels_of("run")), self.level_count);
        vg_driver_free(&driver);
    }
    assert_replays_as_stated("run");
}

Test(generate_generator, refuses_an_option_in_the_spelling_of_its_caller) {
    vg_generation self = small_generation();
    self.options.count = -1;
    vg_errors *errors = new_errors();
    vg_errors_set_spelling(errors, VG_AS_KEYWORDS);
    vg_driver driver = {0};
    cr_assert_not(vg_drive(&driver, &vg_generate_generator, &self, errors));
    assert_contains(problems_in(errors), "count= takes a number from 1 to 1000, not -1");
    vg_driver_free(&driver);
}

/* ---- Stopping ---- */

static atomic_bool stop;
static int steps_left;

static void count_step(void *context, double share, const char *text) {
    (void)context, (void)share, (void)text;
    stop = steps_left-- == 0;
}

/* Stops before the step of that number, and says whether the run ended first. */
static bool run_steps(const char *folder, int steps) {
    vg_generation self = small_generation();
    self.options.effort = 0.012;
    vg_driver driver = {.options = {.out = scratch_path(folder),
                                    .resume = true,
                                    .seed = 1,
                                    .stop = &stop,
                                    .on_progress = count_step}};
    stop = false;
    steps_left = steps;
    bool done = vg_drive(&driver, &vg_generate_generator, &self, NULL);
    cr_assert(driver.has_results);
    cr_assert_eq(done, driver.is_complete);
    vg_driver_free(&driver);
    return done;
}

/* This fails if a member that steers the search is missing from generators/generate/checkpoint.c. */
Test(generate_generator, a_checkpoint_after_every_step_changes_nothing) {
    cr_assert(run_steps("whole", 100));
    int runs = 1;
    while (!run_steps("parts", 1))
        runs++;
    cr_assert_eq(runs, number_at(summary_of("whole"), "steps"));
    assert_same_run("whole", "parts");
    cr_assert_str_eq(file_in("whole", "checkpoint.json"), file_in("parts", "checkpoint.json"));
    cr_assert_str_eq(file_in("whole", "dataset.tsv"), file_in("parts", "dataset.tsv"));
}

/* ---- The length of a run ---- */

static const vg_mechanic_kinds no_skills, one_skill = {.skills = {{1}}};

/* Each step spends a million units, and the last clear gain comes at `improved_at` million. */
static int millions_spent(vg_level_request request, size_t confirmed, int improved_at) {
    request.kinds = request.kinds ? request.kinds : &no_skills;
    vg_search_schedule schedule = {.effort = 1};
    vg_level_search search = {.archive = {.request = &request, .confirmed_count = confirmed}};
    int late_steps = 0;
    while (!vg_search_schedule_is_over(&schedule, &search)) {
        double share = vg_search_schedule_share(&schedule, &search);
        late_steps = share >= VG_LAST_SHARE ? late_steps + 1 : 0;
        vg_search_schedule_advance(&schedule, share);
        search.spent += 1000000;
        search.improved_at = ++search.steps <= improved_at ? search.spent : search.improved_at;
    }
    cr_assert_geq(late_steps, 3);
    return (int)search.steps;
}

Test(generate_schedule, ends_early_if_stagnant_and_late_if_a_count_is_unmet) {
    cr_assert_eq(millions_spent((vg_level_request){0}, 5, 1000), 300);
    cr_assert_eq(millions_spent((vg_level_request){0}, 5, 1), 60 + 3);
    cr_assert_eq(millions_spent((vg_level_request){0}, 5, 100), 200 + 3);
    cr_assert_eq(millions_spent((vg_level_request){0}, 0, 0), 300);
    cr_assert_eq(millions_spent((vg_level_request){.kinds = &one_skill}, 5, 1), 300);
    cr_assert_eq(millions_spent((vg_level_request){.count = 5}, 5, 1), 60 + 3);
    cr_assert_eq(millions_spent((vg_level_request){.count = 6}, 5, 1), 660);
    cr_assert_eq(millions_spent((vg_level_request){.count = 6, .rival = "auto"}, 5, 1), 6000);
}

Test(generate_schedule, a_time_limit_leaves_room_for_long_closing_steps) {
    vg_level_request request = {.kinds = &no_skills};
    vg_level_search search = {.archive.request = &request, .steps = 500, .spent = 900000000};
    vg_search_schedule schedule = {.effort = 1, .time = 10, .elapsed = 5};
    cr_assert_not(vg_search_schedule_is_over(&schedule, &search));
    cr_assert_eq(vg_search_schedule_share(&schedule, &search), 0.5);
    search.steps = 4;
    cr_assert_geq(vg_search_schedule_share(&schedule, &search), VG_LAST_SHARE);
    schedule.elapsed = 10;
    cr_assert(vg_search_schedule_is_over(&schedule, &search));
}
