#include "base/file.h"
#include "tests/generators/runs.h"

#include <math.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHORT " --iterations 3 --batch 20 --search-budget 4000 "
#define PAPER "illuminate zelda --preset paper --iterations 3 --batch 10 --budget 8 "

Test(illuminate, each_elite_is_a_win_with_its_own_mechanics_that_replays) {
    program_run run =
        succeeds("illuminate zelda --iterations 6 --batch 50 --search-budget 4000 --out z --json");
    const cJSON *levels = levels_of("z"), *level;
    int count = cJSON_GetArraySize(levels);
    cr_assert_geq(count, 8);
    cr_assert_eq(number_at(parse_json(run.out), "elites"), count);
    cr_assert_geq(number_at(summary_of("z"), "cells"), count);
    cJSON_ArrayForEach(level, levels) {
        cr_assert_str_eq(text_at(level, "result"), "win");
        for (const cJSON *other = level->next; other; other = other->next)
            cr_assert_str_neq(json_at(level, "mechanics"), json_at(other, "mechanics"));
    }
    cr_assert(count_with("z", "sword-kill") > 0 && count_with("z", "sword-kill") < count);
    assert_replays_as_stated("z");
    cr_assert_eq(cJSON_GetArraySize(cJSON_GetObjectItem(page_data(file_in("z", "report.html")), "levels")),
                 count);
}

Test(illuminate, show_need_and_avoid_bind_every_elite) {
    save_yard(NULL);
    succeeds("illuminate yard.txt --show avatar-takes-coin --avoid avatar-pushes-box --out a" SHORT);
    cr_assert_eq(count_with("a", "avatar-takes-coin"), cJSON_GetArraySize(levels_of("a")));
    cr_assert_eq(count_with("a", "avatar-pushes-box"), 0);
    succeeds("illuminate yard.txt --need avatar-takes-coin --size 7x4 --need-budget 2000 --out b" SHORT);
    const cJSON *levels = levels_of("b"), *level;
    cJSON_ArrayForEach(level, levels)
        cr_assert(lists(level, "needs", "proved") || lists(level, "needs", "searched"));
    assert_replays_as_stated("b");
}

Test(illuminate, size_and_ideal_time_are_kept) {
    succeeds("illuminate zelda --size 12x5 --ideal-time 20 --out z" SHORT);
    const cJSON *levels = levels_of("z"), *level;
    cJSON_ArrayForEach(level, levels) {
        const char *rows = file_in("z", text_at(level, "level"));
        cr_assert(strlen(rows) == 13UL * 5 && strncmp(rows, "wwwwwwwwwwww\n", 13) == 0, "%s", rows);
        cr_assert(number_at(level, "ticks") >= 15 && number_at(level, "ticks") <= 26);
    }
}

static double mean_entropy(const char *folder) {
    const cJSON *levels = levels_of(folder), *level;
    double sum = 0;
    cJSON_ArrayForEach(level, levels)
        sum += cJSON_GetObjectItem(level, "entropy")->valuedouble;
    return sum / cJSON_GetArraySize(levels);
}

Test(illuminate, entropy_is_aimed_at) {
    const char *words = "illuminate zelda --iterations 10 --batch 20 --search-budget 2000";
    succeeds(text_of("%s --entropy 0.4 --out sparse", words));
    succeeds(text_of("%s --entropy 0.6 --out busy", words));
    cr_assert_float_eq(mean_entropy("sparse"), 0.4, 0.07);
    cr_assert_float_eq(mean_entropy("busy"), 0.6, 0.07);
}

Test(illuminate, a_game_that_is_won_by_lasting_gets_wins) {
    succeeds("illuminate plants --iterations 2 --batch 10 --search-budget 4000 --out p");
    cr_assert_str_eq(json_at(levels_of("p"), "0.result"), "\"win\"");
    cr_assert_geq(number_at(levels_of("p")->child, "ticks"), 150);
    assert_replays_as_stated("p");
}

Test(illuminate, the_papers_preset_keeps_its_size_and_its_window) {
    succeeds(PAPER "--out z");
    const cJSON *levels = levels_of("z"), *level;
    cr_assert_str_eq(text_at(summary_of("z"), "events"), "every");
    cr_assert_str_eq(json_at(summary_of("z"), "settings.agents"), "\"roam\"");
    cJSON_ArrayForEach(level, levels) {
        cr_assert_eq(strlen(file_in("z", text_at(level, "level"))), 16UL * 10);
        cr_assert_leq(fabs(number_at(level, "ticks") - 70.0), lists(level, "result", "win") ? 9 : 1);
    }
    assert_replays_as_stated("z");
}

Test(illuminate, it_says_why_it_found_nothing) {
    save_yard("win=True");
    fails(1, "illuminate yard.txt --iterations 1 --batch 5 --search-budget 500 --out a", "cannot be won");
    save_yard("goal avatar");
    fails(1, "illuminate yard.txt --iterations 1 --batch 5 --search-budget 500 --out b", "the count of goal");
    assert_contains(text_at(summary_of("b"), "explanation"), "5 levels of 9x7 were tried");
    fails(1, "illuminate zelda --avoid getkey --out c" SHORT, "with the mechanics asked for");
}

Test(illuminate, bad_options_are_refused_before_anything_is_written) {
    fails(2, "illuminate zelda", "--out is missing");
    fails(2, "illuminate zelda --out z --show getkye", "did you mean 'getkey'");
    fails(2, "illuminate zelda --out z --show getkey --avoid getkey", "both asked for");
    fails(2, "illuminate zelda --out z --preset papre", "'paper' or 'default'");
    fails(2, "illuminate zelda --out z --agents atuo", "did you mean 'auto'");
    fails(2, "illuminate zelda --out z --floor A", "places an avatar");
    fails(2, "illuminate zelda --out z --force --resume", "give one of them");
    cr_assert(!vg_file_exists(scratch_path("z")));
}

/* ---- Scripts and users' agents ---- */

Test(illuminate, a_scripts_error_is_told_and_loses_no_level) {
    char *rules = text_of("%s", yard_rules);
    memcpy(strstr(rules, "killSprite scoreChange"), "explode   ", sizeof "killSprite" - 1);
    scratch_file("yard.txt", rules);
    scratch_file("yard.lua", "effect('explode', function()\n  error('boom')\nend)\n");
    program_run run = fails(2, "illuminate yard.txt --out y" SHORT, "yard.lua:2");
    assert_contains(run.err, "boom");
    assert_contains(run.out, "Found");
    assert_contains(file_in("y", "incident.txt"), "c");
    cr_assert_gt(number_at(summary_of("y"), "script_errors"), 0);
    assert_replays_as_stated("y");
}

Test(illuminate, a_forfeit_is_told_and_the_next_agent_plays) {
    scratch_file("bad.lua", "function act()\n  error('no idea')\nend\n");
    program_run run = succeeds("illuminate zelda --agents bad.lua,solver --iterations 1 --batch 10 --out z");
    assert_contains(run.err, "forfeited");
    assert_contains(run.err, "no idea");
    assert_replays_as_stated("z");
}

/* ---- Run folders ---- */

Test(run_folder, a_run_is_replaced_only_when_forced_and_a_users_file_never) {
    succeeds("illuminate zelda --out z" SHORT);
    const char *before = file_in("z", "summary.json");
    scratch_file("z/levels/notes.txt", "mine");
    fails(2, "illuminate zelda --out z --seed 2" SHORT, "holds a run already");
    cr_assert_str_eq(file_in("z", "summary.json"), before);
    succeeds("illuminate zelda --out z --iterations 1 --batch 4 --force");
    cr_assert(!vg_file_exists(scratch_path("z/levels/004.txt")));
    cr_assert_str_eq(file_in("z", "levels/notes.txt"), "mine");

    scratch_file("other/levels/000.txt", "mine");
    fails(2, "illuminate zelda --out other --force" SHORT, "did not write this file");
    cr_assert_str_eq(file_in("other", "levels/000.txt"), "mine");
}

Test(run_folder, a_finished_run_can_be_taken_further) {
    const char *searches[] = {"illuminate zelda" SHORT, PAPER};
    for (int i = 0; i < VG_LENGTH(searches); i++) {
        const char *words = strstr(searches[i], "--batch");
        const char *preset = i ? "--preset paper" : "";
        succeeds(text_of("%s --out whole --force", searches[i]));
        succeeds(text_of("illuminate zelda %s --iterations 2 %s --out parts --force", preset, words));
        succeeds(text_of("%s --out parts --resume", searches[i]));
        assert_same_run("whole", "parts");
    }
}

Test(run_folder, resuming_takes_the_same_game_and_options) {
    save_yard(NULL);
    succeeds("illuminate yard.txt --out y" SHORT);
    fails(2, "illuminate yard.txt --out y --resume --seed 2" SHORT, "\"seed\" was 1 and is now 2");
    fails(2, "illuminate yard.txt --out y --resume --size 8x7" SHORT, "\"width\" was 9 and is now 8");
    fails(2, "tutorial yard.txt --out y --resume", "\"command\"");
    save_yard("coin avatar");
    fails(2, "illuminate yard.txt --out y --resume" SHORT, "differ from the copy");
    assert_replays_as_stated("y");
}

Test(run_folder, a_bad_checkpoint_is_refused_and_the_results_stay) {
    succeeds("illuminate zelda --out z" SHORT);
    const char *good = file_in("z", "checkpoint.json");
    const struct {
        const char *old, *new, *message;
    } damages[] = {{"\"format\":1", "\"format\":9", "a newer vgdlab"},
                   {"\"iteration\":", "\"iteration\":-", "damaged"},
                   {"\"elite\":\"", "\"elite\":\"77", "damaged"},
                   {"\"actions\":\"", "\"actions\":\"9", "damaged"},
                   {"\"mechanics\":[", "\"mechanics\":[200,", "checkpoint.json:1"},
                   {"\"cells\":[", "\"cells\":[7,", "damaged"},
                   {"\"cells\":[", "\"cells\":[[", "checkpoint.json:"}};
    for (int i = 0; i < VG_LENGTH(damages); i++) {
        const char *at = strstr(good, damages[i].old);
        scratch_file("z/checkpoint.json", text_of("%.*s%s%s", (int)(at - good), good, damages[i].new,
                                                  at + strlen(damages[i].old)));
        fails(2, "illuminate zelda --out z --resume" SHORT, damages[i].message);
    }
    assert_replays_as_stated("z");
}

#define ENDLESS "illuminate zelda --batch 10 --search-budget 4000 --threads 1 --iterations "

static void assert_resumes_as_if_never_stopped(void) {
    int done =
        number_at(cJSON_GetObjectItem(parse_json(file_in("z", "checkpoint.json")), "state"), "iteration");
    succeeds(text_of(ENDLESS "%d --out z --resume", done + 2));
    succeeds(text_of(ENDLESS "%d --out whole", done + 2));
    assert_same_run("whole", "z");
}

Test(run_folder, a_killed_run_resumes_to_the_same_levels) {
    pid_t process = start_vgdlab(ENDLESS "100000000 --out z");
    kill(process, SIGSTOP); /* the second until a checkpoint is due then costs nothing */
    fails(2, ENDLESS "1 --out z --force", "another vgdlab is writing");
    sleep(1);
    kill(process, SIGCONT);
    while (!strstr(file_in("z", "checkpoint.json"), "\"state\""))
        usleep(10000);
    cr_assert(WIFSIGNALED(stop_vgdlab(process, SIGKILL)));
    assert_resumes_as_if_never_stopped();
}

Test(run_folder, ctrl_c_writes_the_levels_so_far_and_can_be_resumed) {
    succeeds(ENDLESS "2 --out z");
    int status = stop_vgdlab(start_vgdlab(ENDLESS "100000000 --out z --resume"), SIGINT);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == 1);
    assert_contains(file_in(".", "progress.log"), "--resume continues");
    cr_assert_str_eq(json_at(page_data(file_in("z", "report.html")), "run.complete"), "false");
    assert_replays_as_stated("z");
    assert_resumes_as_if_never_stopped();
}

/* ---- Threads ---- */

static void assert_threads_agree(const char *words) {
    succeeds(text_of("%s --threads 1 --out one --force", words));
    succeeds(text_of("%s --threads 2 --out two --force", words));
    assert_same_run("one", "two");
}

Test(threads_illuminate, the_levels_depend_on_the_seed_and_not_on_the_threads) {
    assert_threads_agree(PAPER);
    assert_threads_agree("illuminate zelda" SHORT);
    succeeds("illuminate zelda --seed 2 --out other" SHORT);
    cr_assert_str_neq(json_at(levels_of("one"), "0"), json_at(levels_of("other"), "0"));
}

Test(threads_illuminate, elites_differ_in_a_scripted_mechanic) {
    const char *games[][2] = {{"platformer", "jump"}, {"lasers", "light-crystal"}, {"snake", "eat-mushroom"}};
    for (int i = 0; i < VG_LENGTH(games); i++) {
        assert_threads_agree(
            text_of("illuminate %s --iterations 1 --batch 30 --search-budget 2000", games[i][0]));
        int with = count_with("one", games[i][1]);
        cr_assert(with > 0 && with < cJSON_GetArraySize(levels_of("one")), "%s", games[i][0]);
        assert_replays_as_stated("one");
    }
}
