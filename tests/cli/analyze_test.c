#include "tests/cli/crates.h"

#include "base/file.h"

#include <signal.h>
#include <sys/wait.h>

static void save_crates(void) {
    scratch_file("crates.txt", CRATES_GAME);
    scratch_file("crates_lvl0.txt", THREE_CRATES);
    scratch_file("crates_lvl1.txt", CORNERED_CRATE);
}

Test(analyze, finds_the_shortest_win_and_proves_that_there_is_none) {
    save_crates();
    const cJSON *found = parse_json(succeeds("analyze crates.txt --json").out);
    cr_assert_str_eq(json_at(found, "levels.0.shortest"), "17");
    cr_assert_str_eq(json_at(found, "levels.0.needs.avatar-pushes-crate"), "\"proved\"");
    cr_assert_str_eq(json_at(found, "levels.1.level"), "\"crates_lvl1.txt\"");
    cr_assert_str_eq(json_at(found, "levels.1.winnable"), "\"no\"");
    const char *text = succeeds("analyze crates.txt 1 0 --threads 2").out;
    assert_contains(text, "crates_lvl1.txt\n  Winnable   No.");
    assert_contains(text, "crates_lvl0.txt\n  Winnable   Yes. The shortest win takes 17 ticks.");
    cr_assert_str_eq(text, succeeds("analyze crates.txt 1 0 --threads 1").out);
}

Test(analyze, the_solver_says_at_once_that_nothing_wins) {
    save_crates();
    assert_contains(succeeds("run crates.txt 1 --agent solver").out, "No win exists");
    cr_assert_str_eq(succeeds("run crates.txt 1 --agent solver --json --actions none.actions").out,
                     "{\"result\":\"open\",\"score\":0,\"ticks\":0,\"mechanics\":[],\"winnable\":\"no\"}\n");
    cr_assert_str_empty(succeeds("replay crates.txt 1 none.actions").err);
    assert_contains(succeeds("run crates.txt 0 --agent solver").out, "Won after");
}

Test(analyze, says_what_is_needed_what_is_a_choice_and_what_is_idle) {
    save_boxes("boxes.txt", PUSHING);
    scratch_file("coin.txt", "wwwww\nwAcgw\nwpwww\nwwwcw\nwwwww\n");
    const char *text = succeeds("analyze boxes.txt coin.txt").out;
    assert_contains(text, "avatar-takes-goal: proved, and essential.");
    assert_contains(text, "avatar-takes-coin: proved, but only in the way.");
    assert_contains(text, "Hazards    avatar-killed-by-pit can strike.");
    assert_contains(text, "(3,3)");
    scratch_file("fork.txt", "wwwww\nwAcgw\nw.h.w\nwwwww\n");
    assert_contains(succeeds("analyze boxes.txt fork.txt").out,
                    "Either avatar-takes-coin; or avatar-takes-hedge.");
}

Test(analyze, names_the_limit_to_raise) {
    save_crates();
    assert_contains(succeeds("analyze crates.txt 0 --budget 2e2").out, "Unknown");
    assert_contains(succeeds("analyze crates.txt 0 --budget 2e2").out, "--budget 1e+03");
    fails(2, "analyze crates.txt 0 --budget lots", "--budget");
}

Test(analyze, a_bad_level_does_not_stop_the_others) {
    save_crates();
    cr_assert(vg_make_folders(scratch_path("mine"), NULL));
    scratch_file("mine/2.txt", "www\nw-w\n");
    scratch_file("mine/10.txt", CORNERED_CRATE);
    scratch_file("mine/README.txt", "My levels.\n");
    const cJSON *found = parse_json(fails(2, "analyze crates.txt mine --json --out run", "mine/2.txt").out);
    assert_contains(json_at(found, "levels.0.error"), "avatar");
    cr_assert_str_eq(json_at(found, "levels.1.winnable"), "\"no\"");
    cr_assert_str_empty(json_at(found, "levels.2"));
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), 1);
}

Test(analyze, its_folder_holds_the_evidence) {
    save_boxes("boxes.txt", PUSHING);
    scratch_file("fork.txt", "wwwww\nwAcgw\nw.h.w\nwwwww\n");
    succeeds("analyze boxes.txt fork.txt --out run");
    assert_replays_as_stated("run");
    const cJSON *level = cJSON_GetArrayItem(levels_of("run"), 0);
    cr_assert_str_eq(text_at(level, "source"), "fork.txt");
    cr_assert_str_eq(json_at(level, "other_wins.0.without"), "[\"avatar-takes-coin\"]");
    const char *play = succeeds("replay run/game/boxes run/levels/000.txt run/levels/000.way1.actions").out;
    assert_contains(play, "Won after 4 ticks");
    cr_assert_null(strstr(play, "coin"));
    const cJSON *page = page_data(file_in("run", "report.html"));
    cr_assert_str_eq(json_at(page, "levels.0.other_wins.0.ticks"), "4");
    assert_contains(succeeds("check run").out, "Every claim holds");
    cr_assert_str_eq(json_at(parse_json(succeeds("analyze run --json").out), "levels.0.ways"),
                     json_at(level, "ways"));
}

Test(analyze, loses_neither_a_run_nor_its_own_input) {
    save_crates();
    succeeds("analyze crates.txt 1 --out run");
    fails(2, "analyze crates.txt 1 --out run", "--force");
    fails(2, "analyze run --out run --force", "would be lost");
    fails(2, "analyze crates.txt run/levels/000.txt --out run --force", "would be lost");
    cr_assert_str_eq(file_in("run", "levels/000.txt"), CORNERED_CRATE);
    succeeds("analyze crates.txt 1 1 --out run --force");
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), 2);
}

Test(analyze, ctrl_c_keeps_what_is_known) {
    save_crates();
    scratch_file("vast.txt", "wwwwwwwwwwww\nw@---------w\nw-$-$-$-$--w\nw----------w\nw--$-$-$-$-w\n"
                             "w----------w\nw.......---w\nwwwwwwwwwwww\n");
    pid_t process =
        start_vgdlab("analyze crates.txt 1 vast.txt vast.txt --threads 1 --budget 1e12 --out run");
    int status = stop_vgdlab(process, SIGINT);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == 1);
    cr_assert_str_eq(json_at(summary_of("run"), "complete"), "false");
    cr_assert_str_eq(json_at(levels_of("run"), "0.winnable"), "\"no\"");
    cr_assert_str_eq(json_at(levels_of("run"), "2.winnable"), "\"unknown\"");
}
