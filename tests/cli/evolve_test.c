#include "generators/corpus/reach.h"
#include "tests/generators/style/tiles.h"

#define SIDE "--legend legend.json --size 30x12 --population 16 "
#define ZELDA "--game zelda --size 9x7 --population 12 --search-budget 4000 --count 1 "

/* The summary of a run into the folder "run". */
static const cJSON *evolve(const char *arguments) {
    scratch_file("legend.json", SIDE_LEGEND);
    program_run run = run_vgdlab("evolve %s --out run --force", arguments);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return parse_json(read_file(scratch_path("run/summary.json")));
}

static double distance(const cJSON *summary, const char *term) {
    return 2 - number_at(summary, text_of("levels.0.%s", term)) -
           number_at(summary, text_of("levels.1.%s", term));
}

static void check_route(const char *path) {
    const vg_tileset *tileset = tiles_of(SIDE_LEGEND);
    const vg_reach reach = vg_reach_of(tileset->legend, VG_PLATFORM);
    vg_route route = {0};
    cr_assert(vg_route_find(&route, &reach, grid_of(tileset, read_file(scratch_path(path)))) && route.found);
    vg_route_free(&route);
}

/* The outcome of the first level's replay, which must be a win. */
static const char *replayed(const char *game) {
    const char *outcome = run_vgdlab("replay %s run/levels/000.txt run/levels/000.actions --json", game).out;
    assert_contains(outcome, "\"result\":\"win\"");
    return outcome;
}

Test(evolve, pursuing_a_style_halves_the_distance_of_each_baseline) {
    const char *const baselines[] = {"--style-weight 0", "--method constructive", "--method random"};
    const cJSON *aware = evolve(SIDE "--style islands --count 2 --generations 80");
    check_route("run/levels/000.txt");
    for (int i = 0; i < VG_LENGTH(baselines); i++) {
        const cJSON *other =
            evolve(text_of(SIDE "--style islands --count 2 --generations 80 %s", baselines[i]));
        check_route("run/levels/001.txt");
        cr_assert_lt(distance(aware, "structural"), distance(other, "structural") / 2, "%s", baselines[i]);
        cr_assert_lt(distance(aware, "visual"), distance(other, "visual") / 2, "%s", baselines[i]);
    }
}

Test(evolve, a_style_of_weight_0_is_measured_and_changes_nothing) {
    cr_assert_str_empty(json_at(evolve(SIDE "--count 1 --generations 10"), "levels.0.visual"));
    const char *plain = read_file(scratch_path("run/levels/000.txt"));
    double visual = number_at(evolve(SIDE "--count 1 --generations 10 --style cavern --style-weight 0"),
                              "levels.0.visual");
    cr_assert_str_eq(read_file(scratch_path("run/levels/000.txt")), plain);
    cr_assert_eq(
        number_at(parse_json(run_vgdlab("style run --against cavern --json").out), "levels.0.visual"),
        visual);
}

Test(evolve, hard_constraints_hold_or_the_run_fails) {
    const cJSON *summary = evolve(SIDE "--style meadow --count 1 --generations 60 --require "
                                       "'symmetry>=0.8,room_count=5,entropy' --tolerance 0.02");
    cr_assert_geq(number_at(summary, "levels.0.measures.symmetry"), 0.8);
    cr_assert_eq(number_at(summary, "levels.0.room_count"), 5);
    cr_assert_float_eq(number_at(summary, "levels.0.measures.entropy"),
                       number_at(summary, "style.measures.entropy"), 0.02);
    program_run run = run_vgdlab("evolve " SIDE "--generations 3 --require entropy=1 --out none");
    cr_assert_eq(run.status, 1);
    assert_contains(run.err, "where at least 0.95 is required");
    cr_assert_str_eq(json_at(parse_json(read_file(scratch_path("none/summary.json"))), "levels"), "[]");
}

Test(evolve, a_search_stops_at_a_threshold_a_count_or_a_stall) {
    const char *const cases[][2] = {
        {"--threshold 0.5", "threshold"}, {"--generations 4", "generations"}, {"--stall 1", "stall"}};
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        const cJSON *summary = evolve(text_of(SIDE "--style meadow --count 1 %s", cases[i][0]));
        assert_contains(json_at(summary, "levels.0.stopped_by"), cases[i][1]);
        cr_assert_lt(number_at(summary, "levels.0.generations"), 30);
    }
}

Test(evolve, it_does_not_hand_back_its_one_example) {
    cr_assert_eq(run_vgdlab("style 0 --game zelda --out one.json").status, 0);
    evolve(ZELDA "--size 11x7 --style one.json --generations 40");
    const char *level = read_file(scratch_path("run/levels/000.txt")),
               *example = read_file(SOURCE_DIR "/games/zelda/zelda_lvl0.txt");
    int differences = 0;
    for (; *level && *example; level++, example++)
        differences += *level != *example;
    cr_assert_geq(differences, 4);
}

Test(evolve, every_method_gives_a_game_s_level_that_replays_to_a_win) {
    const char *const methods[] = {"fi2pop", "constructive", "random"};
    for (int i = 0; i < VG_LENGTH(methods); i++) {
        const cJSON *summary =
            evolve(text_of(ZELDA "--style dungeon --generations 15 --method %s", methods[i]));
        cr_assert_eq(number_at(parse_json(replayed("zelda")), "ticks"), number_at(summary, "levels.0.ticks"));
    }
    evolve("--game platformer --style meadow --size 16x8 --population 4 --generations 3 --count 1");
    replayed("platformer");
}

Test(evolve, the_win_keeps_to_show_need_and_avoid) {
    evolve(ZELDA "--generations 10 --show sword-kill --avoid space-withkey");
    assert_contains(replayed("zelda"), "sword-kill");
    cr_assert_null(strstr(replayed("zelda"), "space-withkey"));
    scratch_file(
        "dig.txt",
        "BasicGame\n SpriteSet\n  floor > Immovable\n  dirt > Immovable\n  exit > Immovable\n  avatar > "
        "MovingAvatar\n"
        " LevelMapping\n  . > floor\n  d > floor dirt\n  x > floor exit\n  A > floor avatar\n"
        " InteractionSet\n  avatar wall > stepBack\n  dirt avatar > killSprite\n  exit avatar > killSprite\n"
        " TerminationSet\n  SpriteCounter stype=exit win=True\n");
    scratch_file(
        "dig.json",
        "[{\"name\": \"dig\", \"any\": [{\"effect\": \"killSprite\", \"a\": \"dirt\", \"b\": \"avatar\"}]}]");
    const cJSON *summary = evolve("--game dig.txt --mechanics dig.json --size 7x6 --count 1 --population 12 "
                                  "--generations 15 --need dig");
    cr_assert_str_eq(json_at(summary, "levels.0.needs"), "{\"dig\":\"proved\"}");
    /* With walls for dirt it cannot be won. */
    char *walled = text_of("%s", read_file(scratch_path("run/levels/000.txt")));
    for (char *dirt; (dirt = strchr(walled, 'd'));)
        *dirt = 'w';
    scratch_file("walled.txt", walled);
    assert_contains(run_vgdlab("style walled.txt --game dig.txt --play").err, "this level was not won");
}

Test(evolve, play_style_is_a_third_term) {
    double kills[2];
    for (int many = 0; many < 2; many++) {
        scratch_file("play.json", text_of("{\"play\": {\"sword-kill\": %d}}", 4 * many));
        kills[many] =
            number_at(evolve(ZELDA "--style play.json --generations 20"), "levels.0.times.sword-kill");
    }
    cr_assert(kills[0] == 0 && kills[1] >= 2, "%g and %g", kills[0], kills[1]);
}

Test(evolve, resuming_adds_levels_and_refuses_another_profile) {
    evolve(SIDE "--style meadow --generations 8 --count 2 --threads 1");
    const char *whole = read_file(scratch_path("run/summary.json"));
    evolve(SIDE "--style meadow --generations 8 --count 1");
    cr_assert_eq(
        run_vgdlab("evolve " SIDE "--style meadow --generations 8 --count 2 --threads 3 --out run --resume")
            .status,
        0);
    cr_assert_str_eq(read_file(scratch_path("run/summary.json")), whole);
    program_run other =
        run_vgdlab("evolve " SIDE "--style cavern --generations 8 --count 2 --out run --resume");
    cr_assert_eq(other.status, 2);
    assert_contains(other.err, "cannot resume: \"style\"");
    char *checkpoint = text_of("%s", read_file(scratch_path("run/checkpoint.json")));
    strstr(checkpoint, "\"tiles\":\"")[9] = 'f';
    scratch_file("run/checkpoint.json", checkpoint);
    cr_assert_eq(
        run_vgdlab("evolve " SIDE "--style meadow --generations 8 --count 2 --out run --resume").status, 2);
}

Test(evolve, the_report_holds_the_examples_the_targets_and_the_history) {
    evolve(ZELDA "--style meadow --generations 3");
    const cJSON *data = page_data(read_file(scratch_path("run/report.html")));
    cr_assert_str_eq(json_at(data, "excerpts.0.name"), "\"orchard\"");
    cr_assert_str_not_empty(json_at(data, "excerpts.2.film"));
    cr_assert_gt(number_at(data, "run.style.measures.rooms"), 0);
    cr_assert_geq(number_at(data, "levels.0.history.2.fitness"),
                  number_at(data, "levels.0.history.0.fitness"));
}

Test(evolve, bad_options_are_refused_before_any_work) {
    const char *const cases[][2] = {
        {"--method best", "--method is"},
        {"--show jump", "--show needs --game"},
        {"--size 1000x1000", "too large"},
        {"--require symetry=1", "did you mean 'symmetry'?"},
        {"--require loops=2", "from 0 to 1"},
        {"--require loops", "no profile gives 'loops' a target"},
        {"--require 'loops>0.8,loops<0.2'", "cannot both hold"},
        {"--base-terms 1,2,3", "four weights"},
        {"--base-weight 0", "every weight is 0"},
    };
    scratch_file("legend.json", SIDE_LEGEND);
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        program_run run = run_vgdlab("evolve --legend legend.json %s --out run", cases[i][0]);
        cr_assert_eq(run.status, 2);
        assert_contains(run.err, cases[i][1]);
    }
}
