#include "tests/generators/style/tiles.h"

static const cJSON *style(const char *arguments) {
    program_run run = run_vgdlab("style %s --json", arguments);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return parse_json(run.out);
}

static void write_levels(void) {
    scratch_file("legend.json", SIDE_LEGEND);
    scratch_file("flat.txt", "----------\n----------\n---<>--E--\nXXXXXXXXXX\n");
    scratch_file("steps.txt", "--o---o---\n-SS--SS-S-\n----------\nX--XX--X-X\n");
}

Test(style, an_example_fits_its_own_profile_and_another_level_does_not) {
    write_levels();
    style("flat.txt --legend legend.json --out flat.json");
    cr_assert_str_eq(json_at(parse_json(read_file(scratch_path("flat.json"))), "name"), "\"flat\"");
    const cJSON *fits = style("flat.txt steps.txt --legend legend.json --against flat.json");
    cr_assert_float_eq(number_at(fits, "levels.0.structural"), 1, 1e-3);
    cr_assert_float_eq(number_at(fits, "levels.0.visual"), 1, 1e-3);
    cr_assert_lt(number_at(fits, "levels.1.structural"), 0.9);
    cr_assert_lt(number_at(fits, "levels.1.visual"), 0.8);
    assert_contains(run_vgdlab("style steps.txt --legend legend.json --against flat.json").out, "symmetry");
}

Test(style, a_profile_of_one_number_leaves_the_rest_free) {
    write_levels();
    scratch_file("p.json", "\xef\xbb\xbf{\"visual\": {\"symmetry\": 0.25, \"entropy\": null}}\r\n");
    const cJSON *fits = style("flat.txt --legend legend.json --against p.json");
    cr_assert_float_eq(number_at(fits, "levels.0.structural"), 1, 1e-9);
    cr_assert_float_eq(number_at(fits, "levels.0.visual"),
                       1.25 - number_at(fits, "levels.0.measures.symmetry"), 1e-9);
}

Test(style, a_blend_lies_between_its_profiles) {
    scratch_file(
        "a.json",
        "{\"structural\": {\"loops\": 0.2, \"rooms\": 0.3}, \"visual\": {\"tiles\": {\"ground\": 0.4}}}");
    scratch_file("b.json", "{\"structural\": {\"loops\": 0.6}, \"visual\": {\"tiles\": {\"enemy\": 0.2}}}");
    const cJSON *blend = style("--blend a.json,b.json --mix 0.25");
    cr_assert_float_eq(number_at(blend, "structural.loops"), 0.3, 1e-9);
    cr_assert_float_eq(number_at(blend, "structural.rooms"), 0.3, 1e-9);
    cr_assert_float_eq(number_at(blend, "visual.tiles.ground"), 0.3, 1e-9);
    cr_assert_float_eq(number_at(blend, "visual.tiles.empty"), 0.65, 1e-9);
    cr_assert_str_eq(json_at(blend, "structural.linearity"), "null");
}

Test(style, a_bad_profile_is_refused_with_its_line_and_key) {
    const char *const cases[][2] = {
        {"{\n\"visual\": {\n\"symetry\": 1}}",
         "p.json:3: error: unknown key \"symetry\"; did you mean 'symmetry'?"},
        {"{\n\"structural\": {\"loops\": 1.5}}",
         "p.json:2: error: \"loops\" is 1.5, but must be from 0 to 1"},
        {"{\"visual\": {\"tiles\": {\"ground\": -1}}}", "\"ground\" is -1"},
        {"{\"colour\": 1}", "unknown key \"colour\""},
        {"{\"structural\": {\"loops\": \"many\"}}", "\"loops\" must be a number"},
        {"{\"structural\": {\"loops\": 0, \"loops\": 1}}", "\"loops\" is given twice"},
        {"{\"format\": 2}", "needs a later vgdlab"},
        {"{}", "sets no target"},
        {"{\"examples\": [{\"tiles\": {\"empty\": \"-\"}, \"rows\": [\"-x\"]}]}", "'x' is in no category"},
        {"{\"examples\": [{\"tiles\": {\"empty\": \"-\"}, \"rows\": [\"--\", \"-\"]}]}",
         "this row has 1 tiles"},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        scratch_file("p.json", cases[i][0]);
        program_run run = run_vgdlab("style --copy p.json");
        cr_assert_eq(run.status, 2);
        assert_contains(run.err, cases[i][1]);
    }
    assert_contains(run_vgdlab("style --copy medow").err, "did you mean 'meadow'?");
}

Test(style, unknown_tiles_and_differing_heights_get_warnings) {
    write_levels();
    scratch_file("odd.txt", "--Z--\nXXXXX\n");
    program_run run = run_vgdlab("style flat.txt odd.txt --legend legend.json --out p.json");
    cr_assert_eq(run.status, 0);
    assert_contains(run.err, "warning: tile 'Z' is not in legend.json");
    assert_contains(run.err, "differ in height");
    cr_assert_eq(run_vgdlab("style flat.txt --legend legend.json --out p.json").status, 2,
                 "it must not be replaced");
}

Test(style, a_game_s_categories_come_from_its_rules) {
    cr_assert_str_eq(
        json_at(style("0 --game zelda"), "examples.0.tiles"),
        "{\"empty\":\".\",\"ground\":\"w\",\"enemy\":\"2\",\"item\":\"+\",\"goal\":\"g\",\"player\":\"A\"}");
}

Test(style, play_style_comes_from_a_recording_or_else_from_the_judge) {
    scratch_file("a.txt", "wwwwww\nwA.+gw\nwwwwww\n");
    const cJSON *solved = style("a.txt --game zelda --play");
    cr_assert(number_at(solved, "play.getkey") == 1 && number_at(solved, "play.space-nokey") == 0);
    scratch_file("a.actions",
                 "1 1 7 3\nACTION_USE\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\n");
    cr_assert_eq(number_at(style("a.txt --game zelda --play"), "play.space-nokey"), 1);
    scratch_file("b.txt", "wwwwww\nwAw+gw\nwwwwww\n");
    program_run unwon = run_vgdlab("style b.txt --game zelda --play");
    cr_assert_eq(unwon.status, 1);
    assert_contains(unwon.err, "b.txt: warning: this level was not won");
}

Test(style, each_bundled_profile_has_the_targets_of_its_examples) {
    const cJSON *entry, *example, *row, *profiles = cJSON_GetObjectItem(style("--list"), "profiles");
    cr_assert_geq(cJSON_GetArraySize(profiles), 6);
    cJSON_ArrayForEach(entry, profiles) {
        const char *name = cJSON_GetObjectItem(entry, "name")->valuestring;
        const cJSON *profile =
            parse_json(read_file(text_of(SOURCE_DIR "/generators/style/bundled/%s.json", name)));
        cr_assert_str_eq(json_at(style(text_of("--copy %s", name)), "structural.loops"),
                         json_at(profile, "structural.loops"));
        const char *files = "";
        cJSON_ArrayForEach(example, cJSON_GetObjectItem(profile, "examples")) {
            const char *rows = "";
            cJSON_ArrayForEach(row, cJSON_GetObjectItem(example, "rows"))
                rows = text_of("%s%s\n", rows, row->valuestring);
            files = text_of("%s %s", files,
                            scratch_file(cJSON_GetObjectItem(example, "name")->valuestring, rows));
        }
        if (!*files)
            continue;
        const char *game = strstr(json_at(entry, "description"), "side") ? "platformer" : "zelda";
        const cJSON *learnt = style(text_of("%s --game %s", files, game));
        cr_assert_str_eq(json_at(learnt, "structural"), json_at(profile, "structural"));
        cr_assert_str_eq(json_at(learnt, "visual"), json_at(profile, "visual"));
    }
}
