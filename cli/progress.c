#include "cli/progress.h"

#include "base/clock.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 20,
    MAX_LINE = 200
};

static const double TERMINAL_PERIOD = 0.1, LOG_PERIOD = 5;

cli_progress cli_progress_start(void) {
    return (cli_progress){.started = vg_wall_seconds(), .first_share = -1, .on_terminal = isatty(2)};
}

static int terminal_width(void) {
    struct winsize size;
    return ioctl(2, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void describe_time_left(const cli_progress *progress, double share, char *text, size_t size) {
    double elapsed = progress->drawn - progress->started, gained = share - progress->first_share;
    *text = '\0';
    if (elapsed < 1 || gained <= 0)
        return;
    double left = elapsed * (1 - share) / gained;
    snprintf(text, size, left < 100 ? ", %.0f s left" : ", %.0f min left", left < 100 ? left : left / 60);
}

void cli_progress_show(cli_progress *progress, double share, const char *format, ...) {
    double now = vg_wall_seconds();
    share = fmin(fmax(share, 0), 1);
    if (progress->first_share < 0)
        progress->first_share = share;
    else if (now - progress->drawn < (progress->on_terminal ? TERMINAL_PERIOD : LOG_PERIOD))
        return;
    progress->drawn = now;

    char bar[BAR_WIDTH + 1] = "", text[MAX_LINE], left[32], line[2 * MAX_LINE];
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < (int)(share * BAR_WIDTH) ? '#' : '-';
    VG_PRINT_ARGUMENTS(text, sizeof text, format);
    describe_time_left(progress, share, left, sizeof left);
    snprintf(line, sizeof line, "[%s] %3d%% %s%s", bar, (int)(100 * share), text, left);
    if (progress->on_terminal) /* a line that wrapped could not be redrawn */
        fprintf(stderr, "\r%.*s\033[K", terminal_width() - 1, line);
    else
        fprintf(stderr, "%s\n", line);
    progress->line_is_open = progress->on_terminal;
}

double cli_progress_clear(cli_progress *progress) {
    if (progress->line_is_open)
        fputs("\r\033[K", stderr);
    progress->line_is_open = false;
    return vg_wall_seconds() - progress->started;
}

/* A signal handler can reach nothing but a global. */
static atomic_bool interrupted;
static _Atomic double interrupted_at;

static void on_interrupt(int number) {
    double now = vg_wall_seconds();
    /* `timeout` and job schedulers signal both a process and its group: that is still one request. */
    if (!atomic_exchange(&interrupted, true)) {
        interrupted_at = now;
    } else if (interrupted_at > 0 && now - interrupted_at > 0.2) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

atomic_bool *cli_interrupt_flag(void) {
    return &interrupted;
}

atomic_bool *cli_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    return &interrupted;
}
