#include "tests/cli/crates.h"

#include <stdio.h>

#define WITH_A_WAY_ROUND "wwwwww\nwAb..w\nw..gww\nwwwwww\n"

static void analyze_boxes(void) {
    save_boxes("boxes.txt", PUSHING);
    scratch_file("a.txt", BOX_IN_THE_WAY);
    scratch_file("b.txt", "wwwww\nwA.gw\nwwwww\n");
    succeeds("analyze boxes.txt a.txt b.txt --out run");
}

static const char *broken(const char *words) {
    program_run run = run_vgdlab("%s", words);
    cr_assert_eq(run.status, 1, "%s%s", run.out, run.err);
    return run.out;
}

static const cJSON *rendered(void) {
    succeeds("render run --out page.html --force");
    return page_data(read_file(scratch_path("page.html")));
}

/* Makes the summary one of release 0.1.0. */
static void drop_hashes(void) {
    cJSON *summary = keep(cJSON_Duplicate(summary_of("run"), true), (void (*)(void *))cJSON_Delete), *level;
    cJSON_DeleteItemFromObject(summary, "game_hash");
    cJSON_ArrayForEach(level, cJSON_GetObjectItem(summary, "levels"))
        cJSON_DeleteItemFromObject(level, "hash");
    scratch_file("run/summary.json", keep(cJSON_Print(summary), cJSON_free));
}

Test(check_run, an_edit_that_opens_a_bypass_breaks_that_level_alone) {
    analyze_boxes();
    cr_assert_str_eq(json_at(parse_json(succeeds("check run --json").out), "broken"), "[]");
    scratch_file("run/levels/000.txt", WITH_A_WAY_ROUND);
    const char *text = broken("check run");
    assert_contains(text, "levels/000.txt has changed, and is broken");
    assert_contains(text, "It does not need avatar-pushes-box: a win of 3 ticks does without it.");
    assert_contains(text, "1 of 2 levels is broken.");
    cr_assert_str_eq(json_at(parse_json(broken("check run --json")), "broken"), "[\"levels/000.txt\"]");
}

Test(check_run, says_whether_a_level_can_still_be_won) {
    analyze_boxes();
    scratch_file("run/levels/001.txt", "wwwwww\nwA..gw\nwwwwww\n");
    const char *text = broken("check run");
    assert_contains(text, "The replay was a win, and now is unfinished");
    assert_contains(text, "The shortest win was 2 ticks, and is now 3.");
    assert_contains(text, "It can still be won, in 3 ticks.");
    scratch_file("run/levels/001.txt", "wwwww\nwA.gw\nwwwww\n");
    save_boxes("heavy.txt", "avatar box > stepBack");
    const cJSON *found = parse_json(broken("check run --game heavy.txt --json"));
    cr_assert_str_eq(json_at(found, "broken"), "[\"levels/000.txt\"]");
    cr_assert_str_eq(json_at(found, "levels.0.winnable"), "\"no\"");
    assert_contains(json_at(found, "levels.0.notes"), "can no longer be won");
}

Test(check_run, a_false_claim_fails_though_nothing_has_changed) {
    analyze_boxes();
    const char *summary = file_in("run", "summary.json"), *list = strstr(summary, "\"essential\":[");
    list += strlen("\"essential\":[");
    scratch_file("run/summary.json",
                 text_of("%.*s\"avatar-pushes-box\",%s", (int)(list - summary), summary, list));
    assert_contains(broken("check run"), "avatar-pushes-box is not essential");
}

Test(check_run, an_unwinnable_level_that_can_now_be_won_is_broken) {
    scratch_file("crates.txt", CRATES_GAME);
    scratch_file("a.txt", CORNERED_CRATE);
    succeeds("analyze crates.txt a.txt --out run");
    succeeds("check run");
    scratch_file("run/levels/000.txt", "wwwwww\nw@$-.w\nwwwwww\n");
    assert_contains(broken("check run"), "It can now be won, in 2 ticks.");
}

Test(check_run, a_damaged_file_breaks_its_level) {
    analyze_boxes();
    scratch_file("run/levels/000.actions", "1 1 1 2\nACTION_JUMP\n");
    cr_assert_eq(remove(scratch_path("run/levels/001.txt")), 0);
    const char *text = broken("check run");
    assert_contains(text, "levels/000.actions cannot be read");
    assert_contains(text, "It does not load");
    fails(2, "check boxes.txt --game boxes.txt", "run folder");
}

Test(check_run, a_copy_of_the_rules_gets_the_mechanics_of_the_run) {
    succeeds("tutorial zelda --need getkey --out run");
    scratch_file("copy.txt", file_in("run", "game/zelda/zelda.txt"));
    assert_contains(succeeds("check run --game copy.txt").out, "Every claim holds");
}

Test(check_run, a_report_shows_no_proof_for_an_edited_lesson) {
    save_boxes("boxes.txt", PUSHING);
    succeeds("tutorial boxes.txt --need avatar-pushes-box --out run");
    const char *lesson = file_in("run", "levels/000.txt");
    for (int is_released = 0; is_released < 2; is_released++) {
        scratch_file("run/levels/000.txt", text_of("\xEF\xBB\xBF%s  \r\n", lesson));
        cr_assert_str_eq(json_at(rendered(), "levels.0.needs.avatar-pushes-box"), "\"proved\"");
        scratch_file("run/levels/000.txt", WITH_A_WAY_ROUND);
        const char *shown = json_at(rendered(), "levels.0");
        assert_contains(shown, "This level has changed");
        cr_assert(!strstr(shown, "proved") && !strstr(shown, "cannot be won"), "%s", shown);
        drop_hashes();
    }
}

Test(check_run, a_report_notices_an_edited_game_and_tests_a_level_without_a_hash) {
    analyze_boxes();
    save_boxes("run/game/boxes/boxes.txt", "avatar box > stepBack");
    assert_contains(json_at(rendered(), "levels.1.changed"), "The game has changed");
    save_boxes("run/game/boxes/boxes.txt", PUSHING);
    drop_hashes();
    scratch_file("run/levels/000.txt", WITH_A_WAY_ROUND);
    const cJSON *page = rendered();
    assert_contains(json_at(page, "levels.0.changed"), "may have changed");
    cr_assert_str_empty(json_at(page, "levels.0.findings"));
    cr_assert_str_eq(json_at(page, "levels.1.shortest"), "2");
}
