/* generate, illuminate and bench under mpirun, with all the ranks on this machine. */
#include "base/file.h"
#include "tests/cli/crates.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define SEARCH "illuminate zelda --batch 12 --search-budget 2000 --iterations "

Test(ranks, a_command_that_does_not_spread_refuses_to_share_its_out) {
    launcher = "env OMPI_COMM_WORLD_SIZE=2";
    fails(2, "render zelda 0 --out z.html", "only generate, illuminate and bench");
    succeeds("check zelda");
    launcher = "env OMPI_COMM_WORLD_SIZE=2 VGDLAB_ALONE=1";
    succeeds("render zelda 0 --out z.html");
}

#ifdef VG_HAVE_MPI

/* Each rank leaves its process id in RANK.pid. Open MPI does not free all that it allocates. */
static void launch_ranks(int count) {
    launcher = text_of("env ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe -n %d "
                       "--mca pml ob1 --mca btl self,vader --mca odls_base_sigkill_timeout 0 "
                       "sh -c 'echo $$ >$OMPI_COMM_WORLD_RANK.pid && eval \"exec $0 $*\"'",
                       count);
}

Test(ranks, three_give_the_levels_of_one_process) {
    succeeds(SEARCH "4 --out one");
    launch_ranks(3);
    launcher = text_of("env VGDLAB_TIMINGS=timings.csv %s", launcher);
    program_run run = succeeds(SEARCH "4 --out three --json");
    cr_assert_eq(number_at(parse_json(run.out), "iterations"), 4);
    assert_same_run("one", "three");
    assert_contains(file_in(".", "timings.csv"), "\njob,3,11,");
}

Test(ranks, three_give_the_episodes_of_one_process) {
    const char *words = "bench zelda --agents random,mcts --seeds 2 --budget 20 --out";
    succeeds(text_of("%s one", words));
    launch_ranks(3);
    succeeds(text_of("%s three", words));
    cr_assert_str_eq(file_in("one", "episodes.csv"), file_in("three", "episodes.csv"));
}

Test(ranks, a_run_that_lost_a_rank_resumes_to_the_same_levels) {
    launch_ranks(3);
    pid_t process = start_vgdlab(SEARCH "100000000 --out z");
    while (!strstr(file_in("z", "checkpoint.json"), "\"state\""))
        usleep(10000);
    kill((pid_t)strtol(file_in(".", "2.pid"), NULL, 10), SIGKILL);
    cr_assert_neq(stop_vgdlab(process, 0), 0);

    const cJSON *state = cJSON_GetObjectItem(parse_json(file_in("z", "checkpoint.json")), "state");
    int iterations = number_at(state, "iteration") + 2;
    cr_assert_gt(iterations, 2);
    launch_ranks(2);
    succeeds(text_of(SEARCH "%d --out z --resume", iterations));
    launcher = "";
    succeeds(text_of(SEARCH "%d --out whole", iterations));
    assert_same_run("whole", "z");
}

Test(ranks, two_generate_the_levels_of_one_process_and_resume_its_run) {
    const char *words = "generate boxes.txt --size 6x5 --count 4";
    save_boxes("boxes.txt", PUSHING);
    succeeds(text_of("%s --effort 0.001 --out one", words));
    launch_ranks(2);
    succeeds(text_of("%s --effort 0.001 --out two", words));
    assert_same_run("one", "two");
    cr_assert_str_eq(file_in("one", "checkpoint.json"), file_in("two", "checkpoint.json"));

    int steps = number_at(summary_of("one"), "steps");
    const char *more = "generate boxes.txt --size 6x5 --count 1000 --effort 0.01 --resume --out";
    fails(1, text_of("%s two", more), "of 1000 different levels");
    launcher = "";
    fails(1, text_of("%s one", more), "of 1000 different levels");
    cr_assert_gt(number_at(summary_of("one"), "steps"), steps);
    assert_same_run("one", "two");
}

Test(ranks, a_problem_is_told_once) {
    launch_ranks(3);
    const char *message = strstr(fails(2, "illuminate zedla --out z", "zedla: error").err, "zedla: error");
    cr_assert_null(strstr(message + 1, "zedla: error"));
}

Test(ranks, all_need_the_same_options_and_files) {
    launch_ranks(2);
    fails(2, SEARCH "1 --out z --seed '$OMPI_COMM_WORLD_RANK'", "rank 1 has other options");
    scratch_file("yard0.txt", yard_rules);
    fails(2, "illuminate 'yard$OMPI_COMM_WORLD_RANK.txt' --out z", "that was rank 1");
    cr_assert(!vg_file_exists(scratch_path("z")));
}

#else

Test(ranks, the_package_to_install_is_named) {
    launcher = "env OMPI_COMM_WORLD_SIZE=2";
    fails(1, SEARCH "1 --out z", "libopenmpi-dev");
}

#endif
