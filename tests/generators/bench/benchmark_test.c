/* `bench` as a library. */
#include "generators/bench/benchmark.h"

#include "tests/generators/runs.h"

Test(bench_generator, runs_from_its_defaults_with_or_without_a_folder) {
    const char *sources[] = {SOURCE_DIR "/games/zelda"}, *folders[] = {scratch_path("run"), NULL};
    for (int i = 0; i < VG_LENGTH(folders); i++) {
        vg_benchmark self = {.options = vg_default_bench_options(sources, 1, "idle,random")};
        self.options.seeds = 1;
        vg_driver driver = {.options = {.out = folders[i], .seed = 1}};
        cr_assert(vg_drive(&driver, &vg_bench_generator, &self, NULL));
        cr_assert_eq(self.standings.ranking[0].record.episodes, self.sources.level_count);
        cr_assert_eq(number_at(summary_of("run"), "episodes"), 2 * self.sources.level_count);
        vg_driver_free(&driver);
    }
    assert_contains(file_in("run", "episodes.csv"), "random,zelda,zelda_lvl0.txt");
}
