/* --resume never takes results away. */
#include "tests/generators/runs.h"

static void assert_only_grows(const char *words, const char *name, int first) {
    succeeds(text_of("%s --%s %d --out run --force", words, name, first));
    succeeds(text_of("%s --%s %d --out run --resume", words, name, first + 2));
    const char *summary = file_in("run", "summary.json");
    fails(2, text_of("%s --%s %d --out run --resume", words, name, first + 1),
          text_of("--%s can only grow", name));
    cr_assert_str_eq(file_in("run", "summary.json"), summary);
    succeeds(text_of("%s --out run --resume", words));
    cr_assert_eq(number_at(cJSON_GetObjectItem(summary_of("run"), "settings"), name), first + 2, "%s", words);
}

Test(resume, a_setting_only_grows_and_is_kept_when_left_out) {
    assert_only_grows("sketch --count 50", "rounds", 1);
    assert_only_grows("sketch --rounds 1", "count", 100);
    succeeds("train run --epochs 1 --width 16 --heads 1 --layers 1 --hidden 16 --out model");
    assert_only_grows("sample model --unfiltered --rounds 1", "count", 3);
    assert_only_grows("sketch --game zelda --search-budget 2000", "count", 5);
    assert_only_grows("illuminate zelda --batch 40 --search-budget 2000", "iterations", 1);
    assert_only_grows("evolve --game zelda --generations 3", "count", 1);
    assert_only_grows("bench zelda --levels 0 --agents idle --max-ticks 5", "seeds", 1);
    assert_only_grows("solve --game zelda --count 1", "plays", 400);
    assert_only_grows("solve --game zelda --count 1", "timeout", 100);
}

Test(resume, a_run_that_has_outgrown_its_checkpoint_keeps_its_maps) {
    succeeds("sketch --count 100 --rounds 1 --out run");
    const char *checkpoint = file_in("run", "checkpoint.json");
    succeeds("sketch --count 300 --out run --resume");
    const char *maps = file_in("run", "maps.txt");
    scratch_file("run/checkpoint.json", checkpoint);
    fails(2, "sketch --count 100 --out run --resume", "100 is less than this run's 300");
    succeeds("sketch --out run --resume");
    cr_assert_str_eq(file_in("run", "maps.txt"), maps);
}
