#include "tests/support/pages.h"

#include <stdlib.h>

#define PLATFORM SOURCE_DIR "/examples/platform"

#ifndef VG_HAVE_CADICAL

Test(solve, without_the_solver_it_names_the_package) {
    program_run run = run_vgdlab("solve " PLATFORM " --out run");
    cr_assert_eq(run.status, 1);
    assert_contains(run.err, "libcadical-dev");
}

#else

/* Small enough to be quick under the sanitizers. */
#define SMALL PLATFORM "/meadow.txt --legend " PLATFORM "/legend.json --size 12x10"

static const char *file_of(const char *folder, const char *name) {
    return read_file(scratch_path(text_of("%s/%s", folder, name)));
}

static const cJSON *summary_of(const char *folder) {
    return parse_json(file_of(folder, "summary.json"));
}

static const cJSON *succeed(const char *arguments) {
    program_run run = run_vgdlab("%s --out run --force", arguments);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return summary_of("run");
}

static const char *failure_of(const char *arguments, int status) {
    program_run run = run_vgdlab("%s --out run --force", arguments);
    cr_assert_eq(run.status, status, "%s: %s", arguments, run.err);
    return run.err;
}

static const char *level_text(const char *folder, int index) {
    return file_of(folder, text_of("levels/%03d.txt", index));
}

static int count_of(const char *text, const char *tiles) {
    int count = 0;
    for (; *text; text++)
        count += strchr(tiles, *text) != NULL;
    return count;
}

static int number_at(const cJSON *value, const char *path) {
    return (int)strtol(json_at(value, path), NULL, 10);
}

static int level_count(const cJSON *summary) {
    return cJSON_GetArraySize(cJSON_GetObjectItem(summary, "levels"));
}

static void assert_same_runs(const char *one, const char *other) {
    cr_assert_str_eq(file_of(one, "summary.json"), file_of(other, "summary.json"));
    cr_assert_str_eq(file_of(one, "range.json"), file_of(other, "range.json"));
    for (int i = 0; i < level_count(summary_of(one)); i++)
        cr_assert_str_eq(level_text(one, i), level_text(other, i));
}

/* ---- solve ---- */

Test(solve, levels_have_the_counts_that_were_asked_for_and_differ_widely) {
    const cJSON *summary = succeed(
        "solve " PLATFORM " --size 20x14 --density 50:55 --difficulty 5:6 --tiles '<=1,coin=:3' --count 4");
    cr_assert_eq(number_at(summary, "examples"), 4 * 101);
    cr_assert_eq(level_count(summary), 4);
    for (int i = 0; i < 4; i++) {
        const char *level = level_text("run", i), *next = level_text("run", (i + 1) % 4);
        int density = 280 - count_of(level, "-"),
            difficulty = count_of(level, "EB") + count_of(level + 13 * 21, "-");
        cr_assert_eq(strlen(level), 14 * 21);
        cr_assert(density >= 50 && density <= 55 && difficulty >= 5 && difficulty <= 6, "%s", level);
        cr_assert(count_of(level, "<") == 1 && count_of(level, "o") <= 3, "%s", level);
        const cJSON *entry = cJSON_GetArrayItem(cJSON_GetObjectItem(summary, "levels"), i);
        cr_assert_str_eq(json_at(entry, "point"), text_of("[%d,%d]", density, difficulty));
        cr_assert_lt(number_at(entry, "path.0.0"), 4);
        cr_assert_eq(number_at(entry, "interestingness"),
                     cJSON_GetArraySize(cJSON_GetObjectItem(entry, "path")) + number_at(entry, "jumps"));
        int differing = 0;
        for (int at = 0; level[at]; at++)
            differing += level[at] != next[at];
        cr_assert_geq(differing, 30);
    }
}

Test(solve, a_partial_level_is_kept) {
    scratch_file("partial.txt",
                 "************\r\n************\r\n************\r\n************\r\n************\r\n"
                 "************\r\n************\r\n*****<>*****\r\n************\r\n**--********\r\n");
    succeed("solve " SMALL " --partial partial.txt --count 2");
    for (int i = 0; i < 2; i++) {
        const char *level = level_text("run", i);
        cr_assert(!strncmp(level + 7 * 13 + 5, "<>", 2) && !strncmp(level + 9 * 13 + 2, "--", 2), "%s",
                  level);
        cr_assert(!strncmp(level + 8 * 13 + 5, "[]", 2), "%s", level);
    }
}

Test(solve, impossible_is_told_from_timed_out) {
    const char *error = failure_of("solve " SMALL " --tiles '<=2,[=0'", 1);
    assert_contains(error, "impossible: no 12x10 level in the examples' block2 patterns has < 2 and [ 0");
    cr_assert_str_eq(json_at(summary_of("run"), "status"), "\"impossible\"");
    assert_contains(failure_of("solve " SMALL " --tiles '<=2,[=0' --timeout 0", 1), "timed out");
    cr_assert_str_eq(json_at(summary_of("run"), "status"), "\"timed out\"");
}

Test(solve, it_never_repeats_an_example_or_itself_and_says_when_none_are_left) {
    scratch_file("a.txt", "-----\n-E---\nXXXXX\n");
    const char *error = failure_of("solve a.txt --legend " PLATFORM "/legend.json --tiles E=1 --count 25", 1);
    assert_contains(error,
                    "made only 2 of 25 levels; then impossible: besides the examples and the levels made");
    cr_assert_str_neq(level_text("run", 0), level_text("run", 1));
    for (int i = 0; i < 2; i++)
        cr_assert_null(strstr(level_text("run", i), "\n-E"));
}

Test(solve, it_learns_from_a_run_folder) {
    cr_assert_eq(run_vgdlab("solve " SMALL " --count 5 --out first").status, 0);
    cr_assert_eq(number_at(succeed("solve first --pattern nbr-plus --count 1"), "examples"), 5);
}

Test(solve, bad_input_is_named) {
    static const char *const cases[][2] = {
        {"solve ragged.txt --legend " PLATFORM "/legend.json", "ragged.txt:2: error: the rows are ragged"},
        {"solve strange.txt --legend " PLATFORM "/legend.json", "tile '%' is not in"},
        {"solve " PLATFORM " --pattern diamond --size 20x4",
         "20x4 is too small for the diamond template, which needs 5x5"},
        {"solve " SMALL " --pattern rign", "did you mean 'ring'"},
        {"solve " SMALL " --density 9:3", "--density 9:3 is an empty range"},
        {"solve " SMALL " --difficulty lots", "--difficulty takes a range"},
        {"solve " SMALL " --tiles coins=2", "'coins' is neither a tile nor a tag"},
        {"solve " SMALL " --partial ragged.txt", "ragged.txt:2"},
        {"solve " SMALL " --partial small.txt", "is 3x3 and --size is 12x10"},
        {"solve " SMALL " --show jump", "--show needs --game"},
        {"solve " SMALL " --reach swim", "--reach is platform, upward, maze or none"},
        {"solve " PLATFORM " --size 2000x2000", "million clauses"},
        {"explore " SMALL " --axes density", "--axes takes two names"},
        {"explore " SMALL " --bins 1x1 --density 0:100000", "give wider --bins"},
    };
    scratch_file("ragged.txt", "----\n---\nXXXX\n");
    scratch_file("strange.txt", "----\n-%--\nXXXX\n");
    scratch_file("small.txt", "***\n***\nXXX\n");
    for (int i = 0; i < VG_LENGTH(cases); i++)
        assert_contains(failure_of(cases[i][0], 2), cases[i][1]);
}

/* ---- With a game ---- */

/* The trace of a level's replay, which must be a win. */
static const char *trace_of(const cJSON *summary, int index) {
    program_run run = run_vgdlab("replay run/%s run/levels/%03d.txt run/levels/%03d.actions --trace -",
                                 cJSON_GetStringValue(cJSON_GetObjectItem(summary, "game")), index, index);
    const char *outcome = strstr(run.out, "{\"result\":\"win\"");
    cr_assert_not_null(outcome, "%s", run.err);
    cr_assert_str_eq(json_at(parse_json(outcome), "mechanics"),
                     json_at(summary, text_of("levels.%d.mechanics", index)));
    return run.out;
}

Test(solve, zelda_levels_show_and_need_what_is_asked) {
    const cJSON *summary =
        succeed("solve --game zelda --show sword-kill --need getkey --need-budget 2000 --count 2");
    for (int i = 0; i < 2; i++) {
        assert_contains(trace_of(summary, i), "sword-kill");
        cr_assert_str_neq(json_at(summary, text_of("levels.%d.needs.getkey", i)), "");
        cr_assert_eq(count_of(level_text("run", i), "A"), 1);
    }
}

Test(solve, what_the_rules_imply_is_proved_and_what_the_judge_finds_is_not) {
    assert_contains(
        failure_of("solve --game zelda --show sword-kill --tiles enemy=0", 1),
        "impossible: no 13x9 level in the examples' block2 patterns has enemy 0 and 1 or more of '1' "
        "'2' '3' for sword-kill");
    assert_contains(failure_of("solve --game zelda --avoid getkey --plays 2 --search-budget 500", 1),
                    "rejected: the judge turned down");
}

Test(solve, a_scripts_mechanics_find_their_tiles) {
    const cJSON *summary = succeed(
        "solve --game platformer --show break-brick,open-block --avoid stomp-enemy --plays 6 --count 3");
    for (int i = 0; i < 3; i++) {
        const char *outcome = strstr(trace_of(summary, i), "{\"result\"");
        assert_contains(outcome, "\"break-brick\",\"open-block\"");
        cr_assert_null(strstr(outcome, "stomp-enemy"));
    }
}

/* ---- explore ---- */

#define EXPLORE "explore " SMALL " --bins 15x4 --per-cell 3 --density 0:44 --difficulty 0:7"

Test(explore, every_cell_ends_full_or_impossible_and_the_baseline_covers_less) {
    const cJSON *summary =
                    succeed("explore " SMALL " --bins 10x2 --per-cell 2 --density 0:49 --difficulty 0:5"),
                *target;
    int index = 0, impossible = 0;
    cJSON_ArrayForEach(target, cJSON_GetObjectItem(summary, "targets")) {
        int levels = number_at(target, "levels"), examples = number_at(target, "examples");
        if (strcmp(json_at(target, "status"), "\"impossible\"") == 0)
            impossible++;
        else
            cr_assert_eq(levels, examples < 2 ? 2 - examples : 0);
        for (; levels > 0; levels--, index++) {
            const char *level = level_text("run", index);
            cr_assert_eq((120 - count_of(level, "-")) / 10 * 10, number_at(target, "ranges.0.0"));
            cr_assert_eq((count_of(level, "E") + count_of(level + 9 * 13, "-")) / 2 * 2,
                         number_at(target, "ranges.1.0"));
        }
    }
    cr_assert_eq(index, level_count(summary));
    cr_assert_geq(impossible, 1); /* with under ten tiles, the bottom row has three gaps */
    cr_assert_eq(number_at(summary, "attempts.impossible"), impossible);
    const cJSON *blind = succeed(text_of("explore " SMALL " --bins 10x2 --baseline %d", index));
    cr_assert_eq(level_count(blind), index);
    cr_assert_gt(number_at(summary, "cells"), number_at(blind, "cells"));
}

Test(explore, an_axis_can_count_a_mechanic) {
    const cJSON *summary = succeed("explore --game zelda --axes sword-kill,density --bins 1x30 --per-cell 2 "
                                   "--triggers sword-kill=0:2 --density 60:89");
    cr_assert_str_eq(json_at(summary, "targets.2.ranges.0"), "[2,2]");
    cr_assert_geq(number_at(summary, "targets.2.levels"), 1);
    for (int i = 0; i < level_count(summary); i++) {
        int kills = 0;
        for (const char *at = trace_of(summary, i); (at = strstr(at, "\"b\":\"sword\"")); at++)
            kills++;
        cr_assert_eq(kills, number_at(summary, text_of("levels.%d.point.0", i)));
    }
}

Test(explore, the_report_has_the_examples_the_paths_and_the_attempts) {
    const cJSON *summary = succeed(EXPLORE), *data = page_data(file_of("run", "report.html"));
    cr_assert_eq(cJSON_GetArraySize(parse_json(json_at(data, "range.points"))),
                 number_at(summary, "examples"));
    cr_assert_eq(strlen(json_at(data, "range.samples.0.rows.0")), 12 + 2);
    cr_assert_eq(number_at(data, "range.level_tiles.-.0"), level_count(summary));
    cr_assert_str_eq(json_at(data, "levels.0.path"), json_at(summary, "levels.0.path"));
    cr_assert_str_eq(json_at(data, "times.attempts.0.outcome"), "\"level\"");
}

static void rewrite_checkpoint(void (*change)(cJSON *visits)) {
    cJSON *checkpoint = cJSON_Parse(file_of("run", "checkpoint.json"));
    change(cJSON_GetObjectItem(cJSON_GetObjectItem(checkpoint, "state"), "visits"));
    scratch_file("run/checkpoint.json", keep(cJSON_PrintUnformatted(checkpoint), cJSON_free));
    cJSON_Delete(checkpoint);
}

static void forget_the_later_half(cJSON *visits) {
    int count = cJSON_GetArraySize(visits);
    cr_assert_geq(count, 4);
    while (cJSON_GetArraySize(visits) > count / 2)
        cJSON_DeleteItemFromArray(visits, count / 2);
}

static void spoil_a_level(cJSON *visits) {
    cJSON *find = cJSON_GetObjectItem(visits->child, "finds")->child;
    cJSON_GetObjectItem(find, "tiles")->valuestring[0] = '0';
}

Test(explore, a_resumed_run_is_the_same_as_one_that_never_stopped) {
    cr_assert_eq(run_vgdlab(EXPLORE " --out whole").status, 0);
    assert_contains(failure_of(EXPLORE " --timeout 0", 1), "no level was made");
    cr_assert_eq(run_vgdlab(EXPLORE " --timeout 60 --out run --resume").status, 0);
    assert_same_runs("whole", "run");
    rewrite_checkpoint(forget_the_later_half);
    cr_assert_eq(run_vgdlab(EXPLORE " --out run --resume").status, 0);
    assert_same_runs("whole", "run");
    assert_contains(run_vgdlab(EXPLORE " --pattern ring --out run --resume").err,
                    "cannot resume: \"pattern\"");
    rewrite_checkpoint(spoil_a_level);
    assert_contains(run_vgdlab(EXPLORE " --out run --resume").err, "this checkpoint is damaged");
}

Test(threads_sat, levels_do_not_depend_on_the_threads) {
    const char *const commands[] = {EXPLORE, "solve --game zelda --count 6"};
    for (int i = 0; i < VG_LENGTH(commands); i++) {
        cr_assert_eq(run_vgdlab("%s --threads 1 --out one --force", commands[i]).status, 0);
        cr_assert_eq(run_vgdlab("%s --threads 3 --out three --force", commands[i]).status, 0);
        cr_assert_eq(run_vgdlab("%s --threads 2 --out three --resume", commands[i]).status, 0);
        assert_same_runs("one", "three");
    }
}

#endif
