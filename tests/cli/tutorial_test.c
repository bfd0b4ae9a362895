#include "agents/search/solver.h"
#include "tests/generators/runs.h"

#include <signal.h>

#define COURSE "tutorial yard.txt --size 8x5 --effort 0.02 --need-budget 2000 --search-budget 2000 "

/* The yard without chance, so that its levels can be exhausted. */
static void save_quiet_yard(void) {
    char *text = text_of("%s", yard_rules);
    const char *unmapped[] = {"? > trap", "m > monster"};
    for (int i = 0; i < VG_LENGTH(unmapped); i++)
        memset(strstr(text, unmapped[i]), ' ', strlen(unmapped[i]));
    scratch_file("yard.txt", text);
}

static vg_answer solve(const char *game_file, const char *level_text) {
    const vg_level *level = level_of(game_of(read_file(scratch_path(game_file))), level_text);
    vg_solver *solver = vg_solver_new();
    vg_solution solution;
    cr_assert(vg_solve(solver, level, &(vg_solver_options){.budget = 200000}, &solution, NULL));
    vg_solver_free(solver);
    return solution.answer;
}

static int count_of(const char *text, char tile) {
    int count = 0;
    for (; *text; text++)
        count += *text == tile;
    return count;
}

Test(tutorial, a_lesson_cannot_be_won_with_its_rule_taken_out_of_the_game_file) {
    const struct {
        const char *rule, *things, *sentence;
    } lessons[] = {{"hole box >", "Agbo", "Push the box into the hole to fill it."},
                   {"door avatar >", "Agkd", "Walk into the door with the key to open it."}};
    for (int i = 0; i < VG_LENGTH(lessons); i++) {
        save_yard(NULL);
        vg_set mechanics = mechanics_of(yard("Ag"), lessons[i].rule);
        const char *name = vg_game_mechanic_name(vg_level_game(yard("Ag")), vg_set_next(&mechanics, 0));
        succeeds(text_of("tutorial yard.txt --need %s --need-budget 2000 --out one --force", name));
        const cJSON *levels = levels_of("one");
        cr_assert_eq(cJSON_GetArraySize(levels), 1);
        cr_assert_str_eq(json_at(levels, text_of("0.needs.%s", name)), "\"proved\"");
        cr_assert_str_eq(text_at(levels->child, "sentence"), lessons[i].sentence);
        assert_replays_as_stated("one");

        const char *level = file_in("one", "levels/000.txt");
        for (const char *tile = "Agbokdcx?m"; *tile; tile++)
            cr_assert_eq(count_of(level, *tile), count_of(lessons[i].things, *tile), "%s", level);
        cr_assert_eq(solve("yard.txt", level), VG_SOLVED);
        save_yard(lessons[i].rule);
        cr_assert_eq(solve("yard.txt", level), VG_EXHAUSTED, "%s", level);
    }
}

Test(tutorial, a_lesson_with_chance_is_searched_and_won_on_fresh_seeds) {
    save_yard(NULL);
    succeeds("tutorial yard.txt --need avatar-takes-coin --show monster-blocked-by-wall --need-budget 500 "
             "--effort 0.05 --out one");
    const cJSON *lesson = levels_of("one")->child;
    cr_assert_str_eq(json_at(lesson, "needs.avatar-takes-coin"), "\"searched\"");
    cr_assert_geq(number_at(lesson, "need_budget"), 20 * number_at(lesson, "win_cost"));
    cr_assert_eq(number_at(lesson, "fresh_plays"), 20);
    cr_assert_gt(number_at(lesson, "fresh_wins"), 10);
}

static int lesson_for(const char *folder, const char *words) {
    const cJSON *levels = levels_of(folder), *level;
    int number = 0;
    cJSON_ArrayForEach(level, levels) {
        if (strstr(text_at(level, "sentence"), words))
            return number;
        number++;
    }
    cr_assert_fail("no lesson says '%s'", words);
    return -1;
}

/* Being stopped by something needs no lesson. */
static void assert_relies_only_on(const cJSON *level, const char *taught) {
    const cJSON *mechanics = cJSON_GetObjectItem(level, "mechanics"), *mechanic;
    cJSON_ArrayForEach(mechanic, mechanics)
        cr_assert(strstr(taught, mechanic->valuestring) || strstr(mechanic->valuestring, "blocked") ||
                      strstr(mechanic->valuestring, "stuck"),
                  "%s has not been taught", mechanic->valuestring);
}

/* A hazard is taught by escaping it, so the win does not have it. */
static void assert_needs_what_it_teaches(const cJSON *level) {
    const cJSON *teaches = cJSON_GetObjectItem(level, "teaches"), *mechanic;
    cJSON_ArrayForEach(mechanic, teaches)
        cr_assert(!lists(level, "mechanics", mechanic->valuestring) ||
                      cJSON_HasObjectItem(cJSON_GetObjectItem(level, "needs"), mechanic->valuestring),
                  "%s is not needed", mechanic->valuestring);
}

Test(tutorial, a_course_builds_up_meets_its_hazard_and_ends_with_a_finale) {
    save_quiet_yard();
    assert_contains(succeeds(COURSE "--out c").out, " 1. Reach the goal to win.");
    assert_replays_as_stated("c");
    cr_assert_lt(lesson_for("c", "Pick up the key"), lesson_for("c", "Walk into the door"));
    cr_assert_lt(lesson_for("c", "Push the box"), lesson_for("c", "into the hole"));
    const cJSON *levels = levels_of("c"), *level;
    const char *taught = "";
    cJSON_ArrayForEach(level, levels) {
        int count = cJSON_GetArraySize(cJSON_GetObjectItem(level, "teaches"));
        cr_assert_eq(lists(level, "role", "finale"), level->next == NULL);
        cr_assert(level->next ? count == 1 : count >= 3, "%s", json_at(level, "teaches"));
        taught = text_of("%s%s", taught, level->next ? json_at(level, "teaches") : "");
        assert_relies_only_on(level, taught);
        if (!level->next)
            assert_needs_what_it_teaches(level);
    }
    const cJSON *hazard = cJSON_GetArrayItem(levels, lesson_for("c", "Keep off the spikes"));
    assert_contains(succeeds(text_of("replay yard.txt c/%s c/%s --json", text_at(hazard, "level"),
                                     text_at(hazard, "mistake")))
                        .out,
                    "\"result\":\"loss\"");
}

Test(tutorial, it_names_what_has_no_lesson) {
    save_quiet_yard();
    assert_contains(succeeds(COURSE "--lessons 3 --out c").out, "No lesson for ");
    assert_contains(json_at(summary_of("c"), "missing"), "The course was full");
    fails(1, "tutorial zelda --need sword-kill --avoid getkey --effort 0.001 --out z", "no lesson was found");
    assert_contains(text_at(summary_of("z"), "explanation"), "with the mechanics asked for");
}

Test(threads_tutorial, a_course_depends_neither_on_the_threads_nor_on_being_stopped) {
    save_quiet_yard();
    succeeds(COURSE "--lessons 5 --threads 1 --out one");
    stop_vgdlab(start_vgdlab(COURSE "--lessons 5 --threads 2 --out two"), SIGINT);
    succeeds(COURSE "--lessons 5 --threads 2 --out two --resume");
    assert_same_run("one", "two");
    succeeds(COURSE "--lessons 5 --out two --resume"); /* now all of it comes from the checkpoint */
    assert_same_run("one", "two");
}
