#include "cli/watching.h"

#include "base/clock.h"

/* An answer that comes sooner needs no progress bar. */
static const double QUIET_SECONDS = 0.5;

static void on_begin(void *context) {
    cli_watch *watch = context;
    cli_catch_interrupts();
    cli_flush_warnings(watch->call);
    watch->bar = cli_progress_start();
}

static void on_progress(void *context, double share, const char *text) {
    cli_watch *watch = context;
    if (vg_wall_seconds() - watch->bar.started > QUIET_SECONDS)
        cli_progress_show(&watch->bar, share, "%s", text);
}

vg_job_options cli_watch_jobs(cli_watch *watch) {
    watch->stop = cli_interrupt_flag();
    return (vg_job_options){watch->call->threads, watch->stop, on_begin, on_progress, watch};
}

void cli_watch_print(cli_watch *watch, vg_buffer *lines) {
    cli_progress_clear(&watch->bar);
    watch->cannot_print = watch->cannot_print || !cli_print(watch->call, lines);
    vg_buffer_free(lines);
}
