#include "agents/search/solver.h"
#include "tests/generators/runs.h"

#include <signal.h>
#include <sys/stat.h>

#define COURSE "tutorial yard.txt --size 7x6 --effort 0.02 "
#define RELEASED SOURCE_DIR "/tests/generators/tutorial/released/"
#define SPIKES "tutorial spikes.txt --effort 0.02 --lessons 5 "

/* The yard without chance, so that its levels can be exhausted. */
static void save_quiet_yard(void) {
    char *text = text_of("%s", yard_rules);
    const char *unmapped[] = {"? > trap", "m > monster"};
    for (int i = 0; i < VG_LENGTH(unmapped); i++)
        memset(strstr(text, unmapped[i]), ' ', strlen(unmapped[i]));
    scratch_file("yard.txt", text);
}

static void save_spikes(void) {
    scratch_file("spikes.txt", read_file(RELEASED "spikes.txt"));
}

static vg_answer solve(const char *game_file, const char *level_text) {
    const vg_level *level = level_of(game_of(read_file(scratch_path(game_file))), level_text);
    vg_solver *solver = vg_solver_new();
    vg_solution solution;
    cr_assert(vg_solve(solver, level, &(vg_solver_options){.budget = 200000}, &solution, NULL));
    vg_solver_free(solver);
    return solution.answer;
}

static const char *level_text(const char *folder, int index) {
    return file_in(folder, text_of("levels/%03d.txt", index));
}

static bool brings_ideas(const cJSON *level) {
    return lists(level, "role", "lesson") || lists(level, "role", "hazard");
}

/* The index of the level that brings in a mechanic whose name has some words, or -1. */
static int lesson_for(const char *folder, const char *words) {
    const cJSON *levels = levels_of(folder), *level;
    int index = 0;
    cJSON_ArrayForEach(level, levels) {
        if (brings_ideas(level) && strstr(json_at(level, "teaches"), words))
            return index;
        index++;
    }
    return -1;
}

static double challenge_of(const cJSON *level) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(level, "challenge"));
}

/* ---- One lesson ---- */

Test(tutorial, a_lesson_cannot_be_won_with_its_rule_taken_out_of_the_game_file) {
    const char *rules[] = {"hole box >", "door avatar >"};
    for (int i = 0; i < VG_LENGTH(rules); i++) {
        save_yard(NULL);
        vg_set mechanics = mechanics_of(yard("Ag"), rules[i]);
        const char *name = vg_game_mechanic_name(vg_level_game(yard("Ag")), vg_set_next(&mechanics, 0));
        succeeds(text_of("tutorial yard.txt --need %s --effort 0.2 --out one --force", name));
        const cJSON *levels = levels_of("one");
        cr_assert_eq(cJSON_GetArraySize(levels), 1);
        cr_assert_str_eq(json_at(levels, text_of("0.needs.%s", name)), "\"proved\"");
        assert_replays_as_stated("one");

        const char *level = level_text("one", 0);
        cr_assert_eq(solve("yard.txt", level), VG_SOLVED);
        save_yard(rules[i]);
        cr_assert_eq(solve("yard.txt", level), VG_EXHAUSTED, "%s", level);
    }
}

Test(tutorial, showing_a_fatal_mechanic_gives_a_level_that_escapes_it) {
    save_spikes();
    succeeds("tutorial spikes.txt --show avatar-killed-by-spikes --effort 0.1 --out one");
    const cJSON *level = levels_of("one")->child;
    cr_assert_str_eq(text_at(level, "role"), "hazard");
    const char *replay =
        text_of("replay spikes.txt one/%s one/%s --json", text_at(level, "level"), text_at(level, "mistake"));
    assert_contains(succeeds(replay).out, "\"result\":\"loss\"");
}

Test(tutorial, the_agents_that_are_named_must_win_it) {
    save_spikes();
    succeeds("tutorial spikes.txt --need avatar-pushes-box --agents solver --effort 0.05 --out one");
    fails(1, "tutorial spikes.txt --need avatar-pushes-box --agents idle --effort 0.05 --out two",
          "no lesson was found");
    assert_contains(text_at(summary_of("two"), "explanation"), "with the mechanics asked for");
}

/* ---- A course ---- */

Test(tutorial, a_course_relies_only_on_what_it_has_taught_and_rises_to_a_finale) {
    save_quiet_yard();
    succeeds(COURSE "--effort 0.04 --out c");
    assert_replays_as_stated("c");
    cr_assert_eq(lesson_for("c", "goal"), 0);
    cr_assert_gt(lesson_for("c", "door"), 0);
    cr_assert_gt(lesson_for("c", "spikes"), 0);
    cr_assert_gt(lesson_for("c", "hole"), lesson_for("c", "pushes-box"));
    const cJSON *levels = levels_of("c"), *level, *need;
    const char *taught = "";
    int practices = 0;
    cJSON_ArrayForEach(level, levels) {
        taught = text_of("%s%s", taught, brings_ideas(level) ? json_at(level, "teaches") : "");
        cJSON_ArrayForEach(need, cJSON_GetObjectItem(level, "needs"))
            assert_contains(taught, need->string);
        cr_assert_eq(lists(level, "role", "finale"), level->next == NULL);
        if (lists(level, "role", "practice"))
            cr_assert_gt(cJSON_GetArraySize(cJSON_GetObjectItem(level, "twists")), 0);
        practices += lists(level, "role", "practice");
    }
    cr_assert_gt(practices, 0);
    const cJSON *finale = cJSON_GetArrayItem(levels, cJSON_GetArraySize(levels) - 1);
    cr_assert_geq(number_at(finale, "shortest"), 20);
    cr_assert_gt(challenge_of(finale), challenge_of(levels->child));
    assert_contains(succeeds("check c").out, "Every claim holds");
}

Test(tutorial, it_names_what_has_no_lesson) {
    save_quiet_yard();
    assert_contains(succeeds(COURSE "--effort 0.005 --lessons 3 --out c").out, "No lesson for ");
    cr_assert_leq(cJSON_GetArraySize(levels_of("c")), 3);
    assert_contains(json_at(summary_of("c"), "missing"), "The course was full");
}

Test(tutorial, challenge_sets_the_height_of_the_ramp) {
    save_spikes();
    double sums[2] = {0};
    const char *ramps[] = {"0:1", "5:12"};
    for (int i = 0; i < VG_LENGTH(ramps); i++) {
        succeeds(text_of(SPIKES "--challenge %s --out c --force", ramps[i]));
        const cJSON *levels = levels_of("c"), *level;
        cJSON_ArrayForEach(level, levels)
            sums[i] += challenge_of(level) / cJSON_GetArraySize(levels);
    }
    cr_assert_gt(sums[1], sums[0] + 1);
    fails(2, SPIKES "--challenge steep --out d", "steep");
}

Test(tutorial, one_level_is_made_again_while_the_rest_stay) {
    save_spikes();
    succeeds(SPIKES "--out c");
    int count = cJSON_GetArraySize(levels_of("c")), index = lesson_for("c", "pushes-box");
    const char *before[5];
    for (int i = 0; i < count; i++)
        before[i] = level_text("c", i);
    succeeds(text_of(SPIKES "--out c --resume --redo %d", index + 1));
    cr_assert_eq(cJSON_GetArraySize(levels_of("c")), count);
    cr_assert_eq(lesson_for("c", "pushes-box"), index);
    for (int i = 0; i < count; i++)
        cr_assert_eq(strcmp(level_text("c", i), before[i]) != 0, i == index, "level %d", i);
    assert_replays_as_stated("c");
    fails(2, SPIKES "--out c --redo 1", "--resume");
    fails(2, SPIKES "--out c --resume --redo 9", "the course has");
}

Test(tutorial, the_teaching_file_orders_merges_skips_and_adds_lessons) {
    save_quiet_yard();
    scratch_file(
        "yard.teaching.json",
        "{\"order\": [\"avatar-takes-goal\", \"avatar-pushes-box\"], \"skip\": [\"avatar-takes-coin\"],"
        " \"merge\": [[\"avatar-pushes-box\", \"avatar-killed-by-spikes\"]],"
        " \"lessons\": [{\"level\": [\"wwwww\", \"wA gw\", \"wwwww\"], \"text\": \"Walk.\", \"place\": 1}]}");
    succeeds(COURSE "--lessons 4 --out c");
    cr_assert_str_eq(level_text("c", 0), "wwwww\nwA gw\nwwwww\n");
    cr_assert_str_eq(text_at(levels_of("c")->child, "sentence"), "Walk.");
    cr_assert_eq(lesson_for("c", "pushes-box"), 1);
    cr_assert_eq(lesson_for("c", "spikes"), 1);
    assert_contains(json_at(summary_of("c"), "missing"), "The teaching file skips it");

    scratch_file("yard.teaching.json",
                 "{\"lessons\": [{\"level\": [\"wwwww\", \"wAwgw\", \"wwwww\"], \"place\": 1}]}");
    fails(2, COURSE "--effort 0.001 --out d", "yard.teaching.json:1");
}

/* ---- Resuming ---- */

Test(threads_tutorial, a_course_depends_neither_on_the_threads_nor_on_being_stopped) {
    save_spikes();
    succeeds(SPIKES "--threads 1 --out one");
    stop_vgdlab(start_vgdlab(SPIKES "--threads 2 --out two"), SIGINT);
    succeeds(SPIKES "--threads 2 --out two --resume");
    assert_same_run("one", "two");
    succeeds(SPIKES "--out two --resume"); /* now all of it comes from the checkpoint */
    assert_same_run("one", "two");
}

static void resume_released(const char *folder, const char *checkpoint) {
    cr_assert_eq(mkdir(scratch_path(folder), 0777), 0);
    scratch_file(text_of("%s/vgdlab-files.txt", folder), "checkpoint.json\n");
    scratch_file(text_of("%s/checkpoint.json", folder), checkpoint);
    succeeds(text_of(SPIKES "--out %s --resume", folder));
    assert_replays_as_stated(folder);
    cr_assert_str_eq(level_text(folder, 0), "wwwwww\nwA  gw\nwwwwww\n");
    cr_assert_str_eq(level_text(folder, 2), "wwwwwww\nw     w\nwA x gw\nwwwwwww\n");
    cr_assert_str_eq(json_at(levels_of(folder), "1.needs.avatar-pushes-box"), "\"proved\"");
    cr_assert_not_null(text_at(cJSON_GetArrayItem(levels_of(folder), 2), "mistake"));
}

Test(tutorial, a_checkpoint_of_the_first_release_keeps_its_lessons) {
    save_spikes();
    char *checkpoint = text_of("%s", read_file(RELEASED "checkpoint.json"));
    resume_released("finished", checkpoint);
    cr_assert_eq(cJSON_GetArraySize(levels_of("finished")), 4);
    cr_assert_str_eq(json_at(levels_of("finished"), "3.role"), "\"finale\"");

    /* As it was before its finale. */
    *strstr(checkpoint, ",{\"role\":2") = '\0';
    char *flag = strstr(checkpoint, "true");
    *flag = '\0';
    resume_released("stopped", text_of("%sfalse%s]}}", checkpoint, flag + strlen("true")));
    cr_assert_gt(cJSON_GetArraySize(levels_of("stopped")), 3);
}
