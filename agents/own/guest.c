/* The guest's side of the conversation, and the rules of its budget. Like a built-in agent it may finish the
 * rollout that it is in, and pays for that out of its next moves; it forfeits when it owes more than one
 * move's budget. */
#include "agents/own/guest.h"

#include "base/numbers.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    SOCKET = 3,
    /* What it may owe under a small budget: one rollout, or one pause to collect garbage. */
    LEAST_CREDIT_TICKS = 100,
    LEAST_CREDIT_MS = 50
};

/* Under a budget of ticks the clock is there only to find a loop that never ends. */
static const double STUCK_SECONDS = 2, STUCK_SECONDS_A_TICK = 0.0005;

static vg_planner *planner;

vg_planner *vg_guest_planner(void) {
    return planner;
}

/* ---- Replies ---- */

static void send_reply(vg_guest_reply *reply) {
    reply->simulated = planner ? planner->meter.ticks : 0;
    if (send(SOCKET, reply, sizeof *reply, MSG_NOSIGNAL) != sizeof *reply)
        _exit(EXIT_FAILURE);
}

void vg_guest_forfeit(int line, const char *format, ...) {
    vg_guest_reply reply = {.line = line};
    VG_PRINT_ARGUMENTS(reply.forfeit, sizeof reply.forfeit, format);
    if (!reply.forfeit[0])
        snprintf(reply.forfeit, sizeof reply.forfeit, "it gave no reason");
    send_reply(&reply);
    _exit(EXIT_SUCCESS);
}

void vg_guest_report_failure(const vg_state *state) {
    vg_guest_reply reply = {.failure_size = vg_state_size(state)};
    void *snapshot = malloc(reply.failure_size);
    if (!snapshot)
        vg_guest_forfeit(0, "it ran out of memory");
    vg_state_save(state, snapshot);
    send_reply(&reply);
    send(SOCKET, snapshot, reply.failure_size, MSG_NOSIGNAL);
    _exit(EXIT_SUCCESS);
}

/* ---- The budget ---- */

static double credit_seconds(vg_budget budget) {
    return fmax(budget.milliseconds, LEAST_CREDIT_MS) / 1000;
}

double vg_move_seconds(vg_budget budget) {
    return budget.milliseconds > 0 ? budget.milliseconds / 1000 + credit_seconds(budget)
                                   : STUCK_SECONDS + STUCK_SECONDS_A_TICK * (double)budget.ticks;
}

/* An agent cannot foresee a surcharge, so only plain ticks count here. */
void vg_guest_check_ticks(void) {
    const vg_meter *meter = &planner->meter;
    int64_t budget = meter->budget.ticks, credit = vg_max(budget, LEAST_CREDIT_TICKS);
    if (meter->budget.milliseconds <= 0 && (double)(meter->ticks - budget - credit) >= meter->start)
        vg_guest_forfeit(
            0, "it overran its budget of %" PRId64 " ticks a move; ask has_budget() before each rollout",
            budget);
}

static void check_time(void) {
    const vg_meter *meter = &planner->meter;
    if (meter->budget.milliseconds > 0 && meter->debt > credit_seconds(meter->budget))
        vg_guest_forfeit(0, "it overran its budget of %g ms a move; ask has_budget() before each rollout",
                         meter->budget.milliseconds);
}

/* ---- Serving ---- */

static void refuse_exit(void) {
    vg_guest_forfeit(0, "it called exit()");
}

/* Drops what was inherited from vgdlab: its files and locks, its standard output, its keyboard and its
 * handlers.
 */
static void detach_from_parent(int socket) {
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    /* Ctrl-C reaches the whole process group, and must not pass for the agent's fault. */
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    for (int i = 0; i < VG_LENGTH(crashes); i++)
        signal(crashes[i], SIG_DFL);
    if (socket != SOCKET)
        dup3(socket, SOCKET, O_CLOEXEC);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    closefrom(SOCKET + 1);
    __fpurge(stdout);
    setvbuf(stdout, NULL, _IONBF, 0);
    atexit(refuse_exit); /* the last to be added runs first */
}

static void receive(void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t part = TEMP_FAILURE_RETRY(recv(SOCKET, (char *)bytes + done, size - done, 0));
        if (part <= 0)
            _exit(EXIT_SUCCESS);
        done += (size_t)part;
    }
}

static vg_model *receive_present(void) {
    static char *snapshot;
    static size_t capacity;
    vg_guest_request request;
    receive(&request, sizeof request);
    if (!VG_RESERVE(snapshot, capacity, request.snapshot_size))
        vg_guest_forfeit(0, "it ran out of memory");
    receive(snapshot, request.snapshot_size);
    planner->goal = request.goal;
    return vg_models_show_present(snapshot);
}

void vg_guest_serve(int socket, const vg_language *language, const char *path, const char *text,
                    vg_planner *inherited) {
    detach_from_parent(socket);
    planner = inherited;
    if (!planner) {
        language->load(path, text);
        send_reply(&(vg_guest_reply){0});
        _exit(EXIT_SUCCESS);
    }
    /* vgdlab goes on reseeding the present from the stream that was inherited. */
    planner->random = vg_random_stream(planner->random.state, 0);
    planner->meter = (vg_meter){.budget = planner->meter.budget}; /* there is none until the first move */
    const vg_host *host = vg_models_open();
    language->load(path, text);
    language->begin(host);
    for (vg_guest_reply reply = {0};;) {
        send_reply(&reply);
        vg_model *now = receive_present();
        vg_meter_start_move(&planner->meter);
        reply.action = (int)language->act(host, now);
        vg_meter_end_move(&planner->meter);
        check_time();
    }
}
