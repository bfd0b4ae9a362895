/* vgdlab generate. */
#include "base/file.h"
#include "tests/cli/crates.h"

#include <signal.h>
#include <unistd.h>

#define BOXES "generate boxes.txt "
#define QUICK BOXES "--effort 0.001 "
#define PUSH "avatar-pushes-box"

static void save_games(void) {
    save_boxes("boxes.txt", PUSHING);
    scratch_file("yard.txt", yard_rules);
}

TestSuite(generate, .init = save_games);
TestSuite(threads_generate, .init = save_games);

static int count_in(const char *text, char wanted) {
    int count = 0;
    for (; *text; text++)
        count += *text == wanted;
    return count;
}

Test(generate, each_level_has_its_own_combination_and_the_folder_serves_other_commands) {
    program_run run = succeeds(QUICK "--out run --json");
    const cJSON *levels = levels_of("run");
    cr_assert_gt(cJSON_GetArraySize(levels), 1);
    cr_assert_eq(number_at(parse_json(run.out), "levels"), cJSON_GetArraySize(levels));
    VG_EACH_JSON(level, levels) {
        cr_assert_str_eq(json_at(level, "needs.avatar-takes-goal"), "\"proved\"");
        cr_assert(lists(level, "essential", "avatar-takes-goal"));
        cr_assert_eq(number_at(level, "shortest"), number_at(level, "ticks"));
        for (const cJSON *other = level->next; other; other = other->next)
            cr_assert_str_neq(json_at(level, "ideas"), json_at(other, "ideas"));
    }
    assert_contains(json_at(summary_of("run"), "ideas"), "{\"name\":\"avatar-takes-goal\",\"kind\":\"skill\","
                                                         "\"twins\":[],\"variants\":[],\"universal\":true}");
    assert_replays_as_stated("run");
    succeeds("check run");
    succeeds("analyze run");
    succeeds("bench run --agents random --seeds 1 --max-ticks 5 --out bench");
    succeeds("render run --out run.png");
    succeeds("train run --epochs 1 --width 16 --heads 1 --layers 1 --hidden 16 --out model");
    succeeds("sample model --count 1 --unfiltered --out samples");
}

Test(generate, makes_levels_to_order) {
    succeeds(QUICK "--count 3 --need " PUSH
                   " --size 7x6 --tiles box=1:2,p=0 --ticks 5:30 --challenge easy --out run");
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), 3);
    VG_EACH_JSON(level, levels_of("run")) {
        const char *rows = file_in("run", text_at(level, "level"));
        cr_assert(count_in(rows, '\n') == 6 && strcspn(rows, "\n") == 7, "%s", rows);
        cr_assert(count_in(rows, 'b') >= 1 && count_in(rows, 'b') <= 2 && !strchr(rows, 'p'), "%s", rows);
        cr_assert_str_eq(json_at(level, "needs." PUSH), "\"proved\"");
        cr_assert(number_at(level, "shortest") >= 5 && number_at(level, "shortest") <= 30);
        cr_assert_leq(cJSON_GetNumberValue(vg_field_of(level, "challenge")), 10);
    }
}

Test(generate, a_block_can_be_needed) {
    scratch_file("boxes.txt", "BasicGame\n"
                              "    SpriteSet\n"
                              "        floor > Immovable\n"
                              "        hedge > Immovable\n"
                              "        berry > Immovable\n"
                              "        avatar > MovingAvatar\n"
                              "    LevelMapping\n"
                              "        w > wall\n"
                              "        . > floor\n"
                              "        h > floor hedge berry\n"
                              "        A > floor avatar\n"
                              "    InteractionSet\n"
                              "        berry avatar > killSprite\n"
                              "        avatar wall hedge > stepBack\n"
                              "    TerminationSet\n"
                              "        SpriteCounter stype=berry win=True\n");
    succeeds(QUICK "--need avatar-blocked-by-hedge --size 6x5 --out run");
    cr_assert_str_eq(json_at(levels_of("run"), "0.needs.avatar-blocked-by-hedge"), "\"proved\"");
}

Test(generate, keeps_a_partial_level) {
    const char *partial = "wwwwww\nwA**?w\nw*w*?w\nw***gw\nwwwwww\n";
    scratch_file("part.txt", partial);
    succeeds(QUICK "--partial part.txt --show avatar-takes-coin --avoid " PUSH " --out run");
    VG_EACH_JSON(level, levels_of("run")) {
        const char *rows = file_in("run", text_at(level, "level"));
        cr_assert_eq(strlen(rows), strlen(partial));
        for (size_t i = 0; partial[i]; i++)
            cr_assert(strchr("*?", partial[i]) || rows[i] == partial[i], "%s", rows);
        cr_assert(lists(level, "mechanics", "avatar-takes-coin") && !lists(level, "mechanics", PUSH));
    }
    scratch_file("part.txt", "wwwwww\nwA**?w\nw***?w\nw***gw\nwwwwww\n");
    fails(2, QUICK "--partial part.txt --show avatar-takes-coin --avoid " PUSH " --out run --resume",
          "\"partial\" was");
}

/* The timeout keeps its lost plays short. */
Test(generate, beats_an_agent) {
    scratch_file("sweep.lua", "local moves = 0\nfunction act()\n  moves = moves + 1\n"
                              "  return moves % 2 == 0 and 'RIGHT' or 'DOWN'\nend\n");
    scratch_file("boxes.txt",
                 text_of("%s        Timeout limit=30 win=False\n", text_of(YARD_OF_BOXES, PUSHING)));
    succeeds(QUICK "--beats sweep.lua@10 --count 2 --size 6x5 --out run");
    cr_assert_str_eq(json_at(levels_of("run"), "0.beats"), "\"sweep.lua@10\"");
    assert_contains(succeeds("bench run --agents sweep.lua --seeds 1 --out bench").out, "won 0 of 2");
}

Test(generate, beats_a_planner_at_its_whole_budget) {
    scratch_file("boxes.txt",
                 text_of("%s        Timeout limit=30 win=False\n", text_of(YARD_OF_BOXES, PUSHING)));
    succeeds(QUICK "--beats auto@9 --count 3 --size 7x6 --out run");
    assert_contains(succeeds("bench run --agents auto --budget 9 --seeds 2 --out bench").out, "won 0 of 6");
    succeeds("check run");
}

Test(generate, a_forfeit_is_no_defeat) {
    scratch_file("bad.lua", "function act()\n  error('no idea')\nend\n");
    fails(2, "generate zelda --beats bad.lua --out run", "no idea");
    assert_contains(fails(1, QUICK "--beats bad.lua --size 6x5 --out run", "no level was found").err,
                    "forfeited");
}

Test(generate, refuses_what_no_level_could_meet) {
    scratch_file("two.txt", "wwww\nwAAw\nw**w\nwwww\n");
    scratch_file("full.txt", "wwww\nwAgw\nwwww\n");
    scratch_file("part.txt", "wwwww\nwAbbw\nw***w\nwwwww\n");
    scratch_file("odd.txt", "wwww\nw*Zw\nwwww\n");
    const char *cases[][2] = {
        {"--count 1001", "--count"},
        {"--size 33x5", "--size"},
        {"--time 1 --effort 1", "give one of them"},
        {"--need avatar-pushes-bx", PUSH},
        {"--need " PUSH " --avoid " PUSH, "both asked for and in --avoid"},
        {"--show avatar-killed-by-pit", "always loses"},
        {"--avoid avatar-takes-goal", "no level can be won without"},
        {"--need box-stuck-at-wall --tiles box=0", "cannot happen with the tiles"},
        {"--tiles bx=1", "neither a tile nor a tag"},
        {"--tiles b=3:1", "empty range"},
        {"--tiles b=10: --size 5x5", "has room for 9"},
        {"--tiles b=2:,box=:1", "cannot both hold"},
        {"--tiles A=0", "places the avatar"},
        {"--ticks :2", "leaves no level"},
        {"--challenge tough", "easy, medium, hard"},
        {"--challenge 9:2.5", "empty range"},
        {"--beats nobody", "there is no agent 'nobody'"},
        {"--beats auto@lots", "AGENT@TICKS"},
        {"--partial two.txt", "two.txt:1: error: this partial level has 2 avatars"},
        {"--partial full.txt", "no free cell"},
        {"--partial odd.txt", "odd.txt:2"},
        {"--partial part.txt --size 6x6", "is 5x4 and --size is 6x6"},
        {"--partial part.txt --tiles b=1", "has 2 already"},
    };
    for (int i = 0; i < VG_LENGTH(cases); i++)
        fails(2, text_of(BOXES "%s --out run", cases[i][0]), cases[i][1]);
    fails(2, "generate zelda --tiles key=0 --out run", "no level can be won with the tiles");
    fails(2, "generate zelda --need sword-kill --avoid space-nokey,space-withkey --out run",
          "'sword-kill' cannot happen without");
    cr_assert_not(vg_file_exists(scratch_path("run")));
}

Test(generate, names_what_is_missing_and_why) {
    program_run run = succeeds("generate yard.txt --effort 0.001 --size 6x5 --tiles 'c=0,m=0,?=0' --out run");
    assert_contains(run.out, "By the rules, no level can need: avatar-takes-coin");
    const char *missing = json_at(summary_of("run"), "missing");
    assert_contains(missing, "{\"mechanic\":\"avatar-takes-coin\",\"impossible\":true");
    assert_contains(missing, "cannot happen without " PUSH ", which is then needed too");
    assert_contains(missing, "\"impossible\":false,\"reason\":\"not found\"");
}

Test(generate, says_what_was_nearest_and_keeps_what_it_has) {
    const char *error =
        fails(1, QUICK "--size 5x5 --ticks 900: --out run", "The nearest miss is won in ").err;
    assert_contains(error, "a wider --ticks");
    assert_contains(text_at(summary_of("run"), "explanation"), "The nearest miss");
    fails(1, QUICK "--size 5x4 --count 1000 --out few", "of 1000 different levels");
    cr_assert_gt(cJSON_GetArraySize(levels_of("few")), 0);
}

Test(generate, a_scripts_error_is_told_and_loses_no_level) {
    save_boxes("boxes.txt", "box avatar > explode");
    scratch_file("boxes.lua", "effect('explode', function()\n  error('boom')\nend)\n");
    assert_contains(fails(2, QUICK "--size 6x5 --out run", "boxes.lua:2").out, "Made");
    assert_contains(file_in("run", "incident.txt"), "b");
    fails(2, QUICK "--size 6x5 --out run --resume", "boom");
}

Test(generate, resuming_only_raises_what_the_run_began_with) {
    succeeds(BOXES "--effort 0.002 --count 2 --out run");
    fails(2, BOXES "--effort 0.001 --out run --resume", "--effort can only grow");
    fails(2, BOXES "--count 1 --out run --resume", "--count can only grow");
    fails(2, BOXES "--time 1 --out run --resume", "\"limit\" was \"effort\"");
    succeeds(BOXES "--count 3 --out run --resume");
    cr_assert_eq(cJSON_GetArraySize(levels_of("run")), 3);

    char *checkpoint = text_of("%s", file_in("run", "checkpoint.json"));
    strstr(checkpoint, "\"tiles\":\"")[strlen("\"tiles\":\"")] = 'x';
    scratch_file("run/checkpoint.json", checkpoint);
    fails(2, BOXES "--out run --resume", "damaged");
}

Test(generate, a_run_that_its_time_ends_is_complete) {
    fails(1, BOXES "--time 0.1 --ticks 2000: --out run", "a larger --time");
    cr_assert_str_eq(json_at(summary_of("run"), "complete"), "true");
    fails(2, BOXES "--time 0.1 --ticks 2000: --count 2 --out run --resume", "\"aim\" was");
}

Test(generate, a_stopped_or_killed_run_resumes_to_the_same_levels) {
    const int signals[] = {SIGINT, SIGKILL};
    succeeds(BOXES "--effort 0.008 --out whole");
    for (int i = 0; i < VG_LENGTH(signals); i++) {
        const char *folder = text_of("run%d", i);
        pid_t process = start_vgdlab(text_of(BOXES "--effort 0.008 --threads 1 --out %s", folder));
        while (!strstr(file_in(folder, "checkpoint.json"), "\"state\""))
            usleep(2000);
        stop_vgdlab(process, signals[i]);
        succeeds(text_of(BOXES "--out %s --resume", folder));
        assert_same_run("whole", folder);
    }
}

Test(threads_generate, the_levels_depend_on_the_seed_and_not_on_the_threads) {
    succeeds(QUICK "--size 6x6 --threads 1 --out one");
    succeeds(QUICK "--size 6x6 --threads 2 --out two");
    assert_same_run("one", "two");
    cr_assert_str_eq(file_in("one", "dataset.tsv"), file_in("two", "dataset.tsv"));
    succeeds(QUICK "--size 6x6 --seed 2 --out other");
    cr_assert_str_neq(json_at(levels_of("one"), "0"), json_at(levels_of("other"), "0"));
}
