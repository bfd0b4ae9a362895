/* Follows docs/scripting.md as a reader would: saves each block that has a file's name above it, and runs
 * each line of shell. */
#include "base/text.h"
#include "tests/support/files.h"

static const char *read_block(char **rest) {
    const char *block = "";
    for (char *line; (line = vg_text_next_line(rest)) && strcmp(line, "```") != 0;)
        block = text_of("%s%s\n", block, line);
    return block;
}

static int run_lines(const char *block) {
    int count = 0;
    for (char *rest = text_of("%s", block), *line; (line = vg_text_next_line(&rest)) && *line; count++) {
        cr_assert(strncmp(line, "vgdlab ", strlen("vgdlab ")) == 0, "%s", line);
        program_run run = run_vgdlab("%s", line + strlen("vgdlab "));
        cr_assert(run.status == 0 && !strstr(run.err, "warning"), "%s: %s", line, run.err);
    }
    return count;
}

static int levels_with(const cJSON *levels, const char *name) {
    int count = 0;
    const cJSON *level, *mechanic;
    cJSON_ArrayForEach(level, levels)
        cJSON_ArrayForEach(mechanic, cJSON_GetObjectItem(level, "mechanics"))
            count += strcmp(mechanic->valuestring, name) == 0;
    return count;
}

Test(guide, its_examples_work) {
    int commands = 0, files = 0;
    char *rest = text_of("%s", read_file(SOURCE_DIR "/docs/scripting.md"));
    for (char *line, *above = rest; (line = vg_text_next_line(&rest)); above = line) {
        if (strcmp(line, "```sh") == 0) {
            commands += run_lines(read_block(&rest));
        } else if (strncmp(line, "```", 3) == 0) {
            cr_assert_eq(*above, '`', "the block after '%s' names no file", above);
            scratch_file(text_of("%.*s", (int)strcspn(above + 1, "`"), above + 1), read_block(&rest));
            files++;
        }
    }
    cr_assert(commands > 0 && files > 0);
    const char *trace = read_file(scratch_path("win.jsonl"));
    assert_contains(trace, "\"result\":\"win\"");
    assert_contains(trace, "\"kind\":\"script\",\"line\":0,\"effect\":\"blast-rock\"");
    assert_contains(trace, "\"effect\":\"slide\"");
    const cJSON *levels =
        cJSON_GetObjectItem(parse_json(read_file(scratch_path("caves-levels/summary.json"))), "levels");
    cr_assert(levels_with(levels, "slide") > 0 && levels_with(levels, "slide") < cJSON_GetArraySize(levels));
    cr_assert_gt(levels_with(levels, "blast-rock"), 0);
}

Test(new_game, it_can_be_won_and_is_never_overwritten_unasked) {
    cr_assert_eq(run_vgdlab("new games/mine/").status, 0);
    assert_contains(run_vgdlab("run games/mine 0 --agent solver --json").out, "\"result\":\"win\"");
    scratch_file("games/mine/mine.lua", "-- my work");
    program_run again = run_vgdlab("new games/mine");
    cr_assert_eq(again.status, 2);
    assert_contains(again.err, "--force");
    cr_assert_str_eq(read_file(scratch_path("games/mine/mine.lua")), "-- my work");
    cr_assert_eq(run_vgdlab("new 'my game.txt'").status, 2);
}
