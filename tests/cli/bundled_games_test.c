/* Every bundled level can be won: tests/cli/wins.txt has a play for each. */
#include "base/text.h"
#include "tests/support/files.h"

/* An action is its name's first letter, but X for USE and a dot for NIL. */
static const char *action_file(const char *letters) {
    static const char *const names[] = {"NIL", "UP", "LEFT", "DOWN", "RIGHT", "USE"}, *const known = ".ULDRX";
    vg_buffer text = {0};
    vg_buffer_text(&text, "1 1 1 1\n");
    for (; *letters; letters++)
        vg_buffer_printf(&text, "ACTION_%s\n", names[strchr(known, *letters) - known]);
    const char *path = scratch_file("play.actions", text.data);
    vg_buffer_free(&text);
    return path;
}

Test(bundled_games, every_level_is_won_by_its_play) {
    char *rest = text_of("%s", read_file(SOURCE_DIR "/tests/cli/wins.txt"));
    int count = 0;
    for (char *line; (line = vg_text_next_line(&rest)) && *line; count++) {
        char *letters = strrchr(line, ' ');
        *letters++ = '\0';
        program_run run = run_vgdlab("replay %s %s --json", line, action_file(letters));
        cr_expect(strstr(run.out, "\"result\":\"win\""), "%s: %s%s", line, run.out, run.err);
    }
    cr_assert_eq(count, 40);
}

Test(bundled_games, plants_is_lost_by_waiting) {
    char waits[200] = {0};
    memset(waits, '.', sizeof waits - 1);
    for (int level = 0; level < 5; level++)
        assert_contains(run_vgdlab("replay plants %d %s --json", level, action_file(waits)).out,
                        "\"result\":\"loss\"");
}

Test(bundled_games, they_have_no_warnings) {
    const char *const games[] = {"zelda",      "solarfox", "plants", "realportals",
                                 "platformer", "lasers",   "snake",  "vault"};
    for (int i = 0; i < VG_LENGTH(games); i++) {
        program_run run = run_vgdlab("check %s 0 1 2 3 4", games[i]);
        cr_expect(run.status == 0 && !*run.err, "%s", run.err);
    }
}

Test(bundled_games, games_lists_them) {
    program_run table = run_vgdlab("games");
    cr_assert_eq(table.status, 0);
    assert_contains(table.out, "Fetch the key and leave by the door.\n");
    const cJSON *game, *zelda = NULL;
    cJSON_ArrayForEach(game, cJSON_GetObjectItem(parse_json(run_vgdlab("games --json").out), "games"))
        if (strcmp(cJSON_GetObjectItem(game, "name")->valuestring, "zelda") == 0)
            zelda = game;
    cr_assert_eq(cJSON_GetNumberValue(cJSON_GetObjectItem(zelda, "levels")), 5);
    cr_assert_eq(cJSON_GetNumberValue(cJSON_GetObjectItem(zelda, "mechanics")), 8);
    cr_assert(cJSON_IsFalse(cJSON_GetObjectItem(zelda, "scripted")));
}

static const char *vault_result(const char *level, const char *letters) {
    program_run run =
        run_vgdlab("replay vault %s %s --json", scratch_file("level.txt", level), action_file(letters));
    return cJSON_GetStringValue(cJSON_GetObjectItem(parse_json(run.out), "result"));
}

Test(bundled_games, a_gate_of_the_vault_is_open_while_a_crate_is_on_the_plate) {
    cr_expect_str_eq(vault_result("Ac_.\nw=ww\nwe..\n", "RDD"), "win");
    cr_expect_str_eq(vault_result("Ac_.\nw=ww\nwe..\n", "RRLDD"), "open");
}

Test(bundled_games, a_guard_of_the_vault_sees_all_but_what_is_covered_or_sliding) {
    const char *room = "wwGww\nAc..w\nw...e\n";
    cr_expect_str_eq(vault_result(room, "RDRRR"), "win");
    cr_expect_str_eq(vault_result(room, "RR"), "loss");
    cr_expect_str_eq(vault_result("wwGww\nA.i.e\n", "RRR"), "win");
    cr_expect_str_eq(vault_result("wwGww\nAi..e\n", "R"), "loss");
}
