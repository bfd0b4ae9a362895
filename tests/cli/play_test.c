#include "tests/support/files.h"

Test(play, bad_requests_are_refused_before_the_terminal_is_taken) {
    const char *const cases[][2] = {
        {"zelda 0 --save mine.actions", "--force"}, {"zelda 0 --save no/such.actions", "cannot be written"},
        {"zelda --save new.actions", "one level"},  {"zelda 0 --agent nobody", "nobody"},
        {"zelda 0 --budget 5", "--agent"},          {"zelda 0 mine.actions", "mine.actions:1"}};
    scratch_file("mine.actions", "mine");
    for (int i = 0; i < VG_LENGTH(cases); i++) {
        program_run run = run_vgdlab("play %s </dev/null", cases[i][0]);
        cr_expect_eq(run.status, 2, "%s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
    }
}

#ifdef VG_HAVE_CURSES
#include <pty.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* Plays in a pseudo-terminal, typing the keys once the screen is up, and returns all that was shown. */
static const char *play(const char *arguments, const char *keys) {
    const char *command = text_of("cd '%s' && TERM=xterm LC_ALL=C.UTF-8 exec '%s' play %s", scratch_path(""),
                                  PROGRAM, arguments);
    int terminal, status;
    pid_t child = forkpty(&terminal, NULL, NULL, &(struct winsize){.ws_row = 24, .ws_col = 80});
    cr_assert_neq(child, -1);
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", command, NULL);
        _exit(127);
    }
    vg_buffer shown = {0};
    char bytes[4096];
    for (ssize_t size; (size = read(terminal, bytes, sizeof bytes)) > 0;) {
        vg_buffer_add(&shown, bytes, (size_t)size);
        if (keys && strstr(shown.data, "quit")) {
            cr_assert_eq(write(terminal, keys, strlen(keys)), (ssize_t)strlen(keys));
            keys = NULL;
        }
    }
    close(terminal);
    waitpid(child, &status, 0);
    const char *text = keep(vg_buffer_take(&shown), free);
    cr_assert_eq(status, 0, "%s", text);
    return text;
}

Test(play, a_level_is_won_by_keyboard_and_saved, .timeout = 30) {
    scratch_file("l.txt", "A+g\n");
    const char *shown = play("zelda l.txt --paused --save won.actions", "d\033OCq");
    assert_contains(shown, "getkey");
    assert_contains(shown, "WON");
    assert_contains(run_vgdlab("replay zelda l.txt won.actions").out, "Won after 2 ticks");
}

Test(play, a_course_is_played_in_order_with_its_sentences, .timeout = 30) {
    scratch_file("g.txt", read_file(SOURCE_DIR "/games/zelda/zelda.txt"));
    scratch_file("a.txt", "A+g\n");
    scratch_file("b.txt", "A+.g\n");
    scratch_file(
        "summary.json",
        "{\"format\":1,\"command\":\"tutorial\",\"game\":\"g.txt\",\"levels\":["
        "{\"level\":\"a.txt\",\"sentence\":\"first\"},{\"level\":\"b.txt\",\"sentence\":\"SECOND\"}]}");
    const char *shown = play(". --paused", "dd\ndddq");
    assert_contains(shown, "first");
    assert_contains(strstr(shown, "first"), "SECOND");
    assert_contains(shown, "Won after 3 ticks");
}

Test(play, it_needs_a_terminal) {
    assert_contains(run_vgdlab("play zelda 0 </dev/null").err, "needs a terminal");
}
#else
Test(play, without_ncurses_the_package_is_named) {
    assert_contains(run_vgdlab("play zelda 0").err, "libncurses-dev");
}
#endif
