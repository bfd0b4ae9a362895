#include "base/file.h"
#include "tests/support/pages.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static const char GAME[] =
    "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n    coin > Immovable\n"
    "    bat > RandomNPC\n  LevelMapping\n    c > coin\n    b > bat\n  InteractionSet\n"
    "    coin avatar > killSprite scoreChange=3\n    avatar EOS > stepBack\n"
    "    bat EOS > stepBack\n  TerminationSet\n    SpriteCounter stype=coin win=True\n"
    "    Timeout limit=20 win=False\n";

static void make_game(const char *name, int levels) {
    scratch_file(text_of("%s.txt", name), GAME);
    for (int level = 0; level < levels; level++)
        scratch_file(text_of("%s_lvl%d.txt", name, level),
                     text_of("A%*sc\nb%*s\n", level % 3, "", level % 3 + 1, ""));
}

static const char *result_file(const char *folder, const char *name) {
    return read_file(scratch_path(text_of("%s/%s", folder, name)));
}

static program_run bench(const char *words) {
    program_run run = run_vgdlab("bench %s", words);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return run;
}

static void refuses(const char *words, const char *message) {
    program_run run = run_vgdlab("bench %s", words);
    cr_assert_eq(run.status, 2, "%s: %s", words, run.err);
    assert_contains(run.err, message);
}

static int count_lines(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

static void assert_same_results(const char *a, const char *b) {
    const char *names[] = {"episodes.csv", "summary.json", "journal.jsonl", "report.html"};
    for (int i = 0; i < VG_LENGTH(names); i++)
        cr_assert(strcmp(result_file(a, names[i]), result_file(b, names[i])) == 0, "%s differs", names[i]);
}

/* A cell of a row that has no quotes; both are numbered from 0, and row 0 is the heading. */
static const char *cell(const char *csv, int row, int column) {
    for (; row > 0; row--)
        csv = strchr(csv, '\n') + 1;
    for (; column > 0; column--)
        csv = strchr(csv, ',') + 1;
    return text_of("%.*s", (int)strcspn(csv, ",\n"), csv);
}

Test(bench, it_says_who_is_better_and_how_sure_that_is) {
    make_game("coins", 11);
    program_run run = bench("coins.txt --agents idle,mcts --seeds 2 --budget 200 --out b");
    assert_contains(run.out, "mcts is the better agent, with at least 95% confidence.");
    assert_contains(run.out, "(ahead in 11 of 11 levels, behind in 0; p < 0.001)");
    const char *csv = result_file("b", "episodes.csv");
    assert_contains(csv, "agent,game,level,seed,result,score,ticks,");
    cr_assert_eq(count_lines(csv), 1 + 2 * 11 * 2);
    cr_assert_str_eq(cell(csv, 22, 2), "coins_lvl10.txt");
    cr_assert_str_eq(cell(csv, 1, 3), cell(csv, 23, 3), "both agents get the same seeds");
    cr_assert_str_neq(cell(csv, 1, 3), cell(csv, 2, 3));

    const cJSON *data = page_data(result_file("b", "report.html"));
    assert_contains(json_at(data, "summary.verdict"), "mcts is the better agent");
    cr_assert_str_eq(json_at(data, "rounds.0.plays.1.result"), "\"win\"");
    cr_assert_str_eq(json_at(data, "sources.0.triggers.0.0"), "0");
    cr_assert_str_eq(json_at(data, "sources.0.triggers.1.0"), "22");
}

Test(bench, it_claims_no_more_than_the_levels_show) {
    make_game("coins", 2);
    const cJSON *json =
        parse_json(bench("coins.txt --agents idle,mcts --seeds 9 --budget 200 --out b --json").out);
    assert_contains(json_at(json, "verdict"), "on these 2 levels");
    cr_assert_str_eq(json_at(json, "comparisons.0.shown_by"), "\"episodes\"");
    cr_assert_str_eq(json_at(json, "agents.0.win_rate"), "1");
    assert_contains(bench("coins.txt --agents idle,mcts --seeds 1 --budget 200 --out c").out,
                    "could be luck");
}

Test(bench, speed_tells_apart_agents_that_win_alike) {
    make_game("coins", 1);
    scratch_file("coins_lvl0.txt", "A  c\n");
    assert_contains(
        bench("coins.txt --agents idle,mcts,solver --seeds 40 --budget 400 --out b").out,
        "solver and mcts win equally often, but solver wins sooner. Both are better than idle on this level");
}

Test(bench, a_row_repeats_with_run_and_with_its_action_file) {
    make_game("coins", 3);
    bench("coins.txt --agents random --seeds 2 --levels 2,1 --actions --out b");
    const char *csv = result_file("b", "episodes.csv");
    cr_assert_eq(count_lines(csv), 5);
    for (int row = 1; row <= 4; row++) {
        const char *files = text_of("%s %s", cell(csv, row, 10), cell(csv, row, 11));
        const char *outcome = text_of("{\"result\":\"%s\",\"score\":%s,\"ticks\":%s,", cell(csv, row, 4),
                                      cell(csv, row, 5), cell(csv, row, 6));
        assert_contains(run_vgdlab("run %s --agent random --seed %s --json", files, cell(csv, row, 3)).out,
                        outcome);
        assert_contains(run_vgdlab("replay %s b/%s --json", files, cell(csv, row, 12)).out, outcome);
    }
}

Test(bench, sources_may_be_runs_folders_of_games_and_patterns) {
    make_game("all/a", 2);
    make_game("all/b/b", 1);
    scratch_file("all/broken.txt", "BasicGame\n  Nonsense\n");
    scratch_file("all/broken_lvl0.txt", "A\n");
    make_game("run/game/a/a", 1);
    scratch_file("run/summary.json", "{\"format\":1,\"command\":\"illuminate\",\"game\":\"game/a/a.txt\","
                                     "\"levels\":[{\"level\":\"game/a/a_lvl0.txt\"}]}");
    program_run run = bench("all run/ --agents idle --seeds 1 --out b --json");
    assert_contains(run.err, "all/broken.txt:2");
    assert_contains(run.err, "this game is left out");
    cr_assert_str_eq(json_at(parse_json(run.out), "episodes"), "4");
    assert_contains(result_file("b", "episodes.csv"), "idle,a,run/game/a/a_lvl0.txt,");
    cr_assert_str_eq(json_at(parse_json(bench("all/a*.txt --agents idle --out c --json").out), "episodes"),
                     "10");
    refuses("run --agents idle --out run --force", "holds a source");
    cr_assert(vg_file_exists(scratch_path("run/game/a/a_lvl0.txt")));
    refuses("b --agents idle --out d", "holds a benchmark's results");
}

Test(bench, users_text_stays_text) {
    make_game("=<img>,\"x", 1);
    bench("'=<img>,\"x.txt' --agents idle --seeds 1 --out b");
    assert_contains(result_file("b", "episodes.csv"), "\nidle,\"'=<img>,\"\"x\",");
    cr_assert_null(strstr(result_file("b", "report.html"), "<img"));
}

Test(bench, bad_input_is_refused_before_anything_is_written) {
    make_game("coins", 1);
    scratch_file("bare.txt", GAME);
    refuses("coins.txt --out b", "--agents is missing");
    refuses("coins.txt --agents idle", "--out is missing");
    refuses("coins.txt --agents idle,mtcs --out b", "did you mean 'mcts'");
    refuses("coins.txt --agents idle,idle --out b", "'idle' twice");
    refuses("coins.txt ./coins.txt --agents idle --out b", "given twice");
    refuses("coins_lvl0.txt --agents idle --out b", "this is a level");
    refuses("bare.txt --agents idle --out b", "bare_lvl0.txt");
    refuses("coins.txt --agents idle --levels 4 --out b", "coins_lvl4.txt");
    refuses("coins.txt --agents idle,random --seeds 2000000 --out b", "the limit is");
    cr_assert_not(vg_file_exists(scratch_path("b")));
}

Test(bench, results_are_replaced_only_when_asked_and_a_users_file_never) {
    make_game("coins", 1);
    bench("coins.txt --agents idle --actions --out b");
    scratch_file("b/notes.txt", "mine");
    refuses("coins.txt --agents random --out b", "--force");
    bench("coins.txt --agents random --out b --force");
    assert_contains(result_file("b", "episodes.csv"), "\nrandom,");
    cr_assert_not(vg_file_exists(scratch_path("b/actions")));
    cr_assert_str_eq(result_file("b", "notes.txt"), "mine");
    scratch_file("c/episodes.csv", "mine");
    refuses("coins.txt --agents idle --out c --force", "did not write this file");
    cr_assert_str_eq(result_file("c", "episodes.csv"), "mine");
}

Test(bench, resuming_mends_the_journal_adds_seeds_and_refuses_other_changes) {
    make_game("coins", 2);
    bench("coins.txt --agents random,mcts --budget 50 --seeds 4 --out whole");
    bench("coins.txt --agents random,mcts --budget 50 --seeds 2 --out b");
    const char *journal = result_file("b", "journal.jsonl");
    scratch_file("b/journal.jsonl", text_of("{\"job\":1}\n%.*s", (int)strlen(journal) - 9, journal));
    program_run run = bench("coins.txt --agents random,mcts --budget 50 --seeds 4 --out b --resume");
    assert_contains(run.err, "journal.jsonl:9: warning");
    assert_contains(run.err, " 7 of 16 episodes");
    assert_same_results("whole", "b");

    refuses("coins.txt --agents random,mcts --budget 50 --seeds 3 --out b --resume", "--seeds can only grow");
    refuses("coins.txt --agents random,mcts --budget 60 --seeds 4 --out b --resume", "\"budget\" was 50");
    refuses("coins.txt --agents mcts,random --budget 50 --seeds 4 --out b --resume", "\"agents\" was");
    scratch_file("coins_lvl1.txt", "cA\n");
    refuses("coins.txt --agents random,mcts --budget 50 --seeds 4 --out b --resume", "games_and_levels");
    assert_same_results("whole", "b");
}

/* Runs a benchmark until it has played something, sends it a signal, and returns its status. */
static int interrupt(const char *words, const char *folder, int signal) {
    char *arguments[] = {"sh", "-c",
                         text_of("cd '%s' && exec '%s' bench %s --out %s >/dev/null 2>&1", scratch_path(""),
                                 PROGRAM, words, folder),
                         NULL};
    const char *journal = scratch_path(text_of("%s/journal.jsonl", folder));
    pid_t child;
    int status;
    cr_assert_eq(posix_spawn(&child, "/bin/sh", NULL, NULL, arguments, environ), 0);
    while (!vg_file_exists(journal) || !*read_file(journal)) {
        cr_assert_eq(waitpid(child, &status, WNOHANG), 0);
        usleep(1000);
    }
    kill(child, signal);
    waitpid(child, &status, 0);
    return status;
}

Test(bench, a_killed_benchmark_resumes_to_the_same_results) {
    const char *words = "coins.txt --agents random,mcts --budget 1000 --seeds 40 --threads 1";
    make_game("coins", 3);
    bench(text_of("%s --out whole", words));
    interrupt(words, "b", SIGKILL);
    cr_assert_null(strstr(bench(text_of("%s --out b --resume", words)).err, " 0 of 240 episodes"));
    assert_same_results("whole", "b");
}

Test(bench, ctrl_c_leaves_the_results_so_far) {
    make_game("coins", 3);
    int status = interrupt("coins.txt --agents idle,mcts --seeds 10000 --threads 1", "b", SIGINT);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == 1);
    cr_assert_str_eq(json_at(parse_json(result_file("b", "summary.json")), "complete"), "false");
    cr_assert_eq(count_lines(result_file("b", "episodes.csv")),
                 1 + count_lines(result_file("b", "journal.jsonl")));
    cr_assert_str_eq(json_at(page_data(result_file("b", "report.html")), "summary.complete"), "false");
}

Test(threads_bench, the_results_do_not_depend_on_the_threads) {
    make_game("coins", 4);
    const char *words = "coins.txt --agents random,mcts,olets,auto --budget 50 --seeds 3";
    bench(text_of("%s --threads 1 --out one", words));
    bench(text_of("%s --threads 4 --out four", words));
    assert_same_results("one", "four");
    bench(text_of("%s --seed 2 --out other", words));
    cr_assert_str_neq(result_file("one", "episodes.csv"), result_file("other", "episodes.csv"));
}
