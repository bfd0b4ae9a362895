/* vgdlab's side of a user's agent: it starts a guest for each episode, shows it the present, and watches it.
 * A guest that crashes or is stuck costs that episode and nothing else. */
#include "agents/own/guest.h"
#include "base/clock.h"
#include "base/file.h"
#include "base/numbers.h"
#include "base/text.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_SCRIPT_SIZE = 1 << 20,
    LOOK_MS = 50,
    SPARE_WAITING_SECONDS = 3
};

/* Lua stops itself at the limit and can say on which line, so it is given the time to. */
static const double SPARE_SECONDS = 0.2;
static const double LOOK_SECONDS = LOOK_MS / 1000.0, IDLE_SHARE = 0.01;

typedef struct guest_process {
    const vg_language *language;
    const char *path;
    char *text;
    pid_t guest; /* 0 if there is none */
    int socket;
    char *message; /* a request and its snapshot */
    size_t capacity;
} guest_process;

/* ---- The guest's process ---- */

static bool start_guest(guest_process *self, vg_planner *planner) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    pid_t guest = fork();
    if (guest == 0)
        vg_guest_serve(ends[1], self->language, self->path, self->text, planner);
    close(ends[1]);
    if (guest < 0) {
        close(ends[0]);
        return false;
    }
    self->guest = guest;
    self->socket = ends[0];
    return true;
}

/* Returns its status, which is its own if it had already died. */
static int stop_guest(guest_process *self) {
    int status = 0;
    if (self->guest) {
        kill(self->guest, SIGKILL);
        TEMP_FAILURE_RETRY(waitpid(self->guest, &status, 0));
        close(self->socket);
        self->guest = 0;
    }
    return status;
}

VG_PRINTF(1) static vg_guest_reply failure(const char *format, ...) {
    vg_guest_reply reply = {0};
    VG_PRINT_ARGUMENTS(reply.forfeit, sizeof reply.forfeit, format);
    return reply;
}

static vg_guest_reply read_reply(guest_process *self) {
    vg_guest_reply reply;
    if (recv(self->socket, &reply, sizeof reply, MSG_DONTWAIT) == sizeof reply) {
        reply.forfeit[sizeof reply.forfeit - 1] = '\0';
        return reply;
    }
    int status = stop_guest(self);
    return WIFSIGNALED(status) ? failure("it crashed: %s", strsignal(WTERMSIG(status)))
                               : failure("it ended its process, with status %d", WEXITSTATUS(status));
}

static double seconds_used(const guest_process *self) {
    clockid_t clock;
    return clock_getcpuclockid(self->guest, &clock) == 0 ? vg_read_clock(clock) : 0;
}

/* The guest is judged by the processor time that it uses, and by the number of looks at which it had used
 * next to none. Neither grows because the machine is busy, or because the job was suspended. */
static vg_guest_reply await_reply(guest_process *self, double limit) {
    struct pollfd socket = {.fd = self->socket, .events = POLLIN};
    double first = -1, last = 0, waiting = 0;
    while (TEMP_FAILURE_RETRY(poll(&socket, 1, LOOK_MS)) <= 0) {
        double used = seconds_used(self);
        first = first < 0 ? used : first;
        waiting += used - last < IDLE_SHARE * LOOK_SECONDS ? LOOK_SECONDS : 0;
        last = used;
        if (used - first > limit + SPARE_SECONDS)
            return failure("it overran its limit of %g seconds; is there an endless loop?", limit);
        if (waiting > limit + SPARE_WAITING_SECONDS)
            return failure("it hung for %g seconds without computing", limit + SPARE_WAITING_SECONDS);
    }
    return read_reply(self);
}

/* If the guest has died, its missing reply will say so. */
static void send_all(const guest_process *self, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t part =
            TEMP_FAILURE_RETRY(send(self->socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL));
        if (part < 0)
            return;
        done += (size_t)part;
    }
}

/* The reason as UTF-8 without control codes, cut to fit between two characters. It may start as any bytes. */
static void add_reason(vg_buffer *out, const vg_guest_reply *reply) {
    char *text = vg_text_decode("", reply->forfeit, strlen(reply->forfeit), NULL);
    for (const char *c = text ? text : "it failed"; *c; c++)
        vg_buffer_char(out, (unsigned char)*c < ' ' && *c != '\n' ? ' ' : *c);
    free(text);
    if (out->failed || out->size < VG_MAX_FORFEIT)
        return;
    out->size = vg_utf8_cut(out->data, VG_MAX_FORFEIT - 1);
    out->data[out->size] = '\0';
}

/* ---- As a kind of agent ---- */

/* The planner meets the failed state as it would in a built-in agent's rollout, and so fails the episode. */
static void adopt_failure(guest_process *self, vg_planner *planner, size_t size) {
    if (!VG_RESERVE(self->message, self->capacity, size) ||
        recv(self->socket, self->message, size, MSG_WAITALL) != (ssize_t)size) {
        planner->out_of_memory = true;
        return;
    }
    vg_state_load(planner->scratch, self->message);
    vg_planner_step(planner, planner->scratch, VG_NIL);
}

static vg_action accept_reply(guest_process *self, vg_planner *planner, vg_guest_reply reply) {
    if (reply.failure_size > 0)
        adopt_failure(self, planner, reply.failure_size);
    planner->meter.ticks = vg_max(planner->meter.ticks, reply.simulated);
    if (!reply.forfeit[0] && reply.action >= 0 && reply.action < VG_ACTION_COUNT)
        return (vg_action)reply.action;
    if (!reply.forfeit[0])
        reply = failure("it returned %d, which is not an action", reply.action);
    VG_SCOPED(vg_buffer) message = {0};
    if (reply.line > 0)
        vg_buffer_printf(&message, "%s:%d: error: ", self->path, reply.line);
    add_reason(&message, &reply);
    planner->out_of_memory |= message.failed;
    vg_planner_forfeit(planner, "%s", message.size > 0 ? message.data : "it failed");
    return VG_NIL;
}

static void begin(void *context, vg_planner *planner) {
    guest_process *self = context;
    stop_guest(self);
    if (start_guest(self, planner))
        accept_reply(self, planner, await_reply(self, VG_START_SECONDS));
    else
        planner->out_of_memory = true;
}

static vg_action act(void *context, vg_planner *planner) {
    guest_process *self = context;
    vg_guest_request request = {planner->goal, vg_state_size(planner->now)};
    size_t size = sizeof request + request.snapshot_size;
    if (!VG_RESERVE(self->message, self->capacity, size)) {
        planner->out_of_memory = true;
        return VG_NIL;
    }
    memcpy(self->message, &request, sizeof request);
    vg_state_save(planner->now, self->message + sizeof request);
    send_all(self, self->message, size);
    return accept_reply(self, planner, await_reply(self, vg_move_seconds(planner->meter.budget)));
}

static void end(void *context) {
    stop_guest(context);
}

static void release(void *context) {
    guest_process *self = context;
    stop_guest(self);
    free(self->text);
    free(self->message);
}

static const vg_agent_kind own_kind = {
    .size = sizeof(guest_process), .begin = begin, .act = act, .end = end, .release = release};

/* ---- Loading ---- */

bool vg_names_own_agent(const char *name) {
    return strpbrk(name, "./") != NULL;
}

static bool find_language(guest_process *self, vg_errors *errors) {
    vg_place place = {.file = self->path};
    const char *ending = self->path + vg_path_stem_size(self->path);
    if (strcasecmp(ending, ".lua") == 0) {
        self->language = &vg_lua_language;
        return (self->text = vg_text_read(self->path, MAX_SCRIPT_SIZE, errors)) != NULL;
    }
    self->language = &vg_native_language;
    if (strcmp(ending, ".so") != 0 && !strstr(vg_path_name(self->path), ".so."))
        return vg_report(errors, VG_BAD_INPUT, place,
                         "an agent of your own is a .lua file or a .so library%s",
                         strcmp(ending, ".c") == 0 ? "; compile this with 'cc -shared -fPIC'" : "");
    return vg_file_exists(self->path) ||
           vg_report(errors, VG_BAD_INPUT, place, "cannot open it: %s", strerror(errno));
}

static bool check_loading(guest_process *self, vg_errors *errors) {
    if (!start_guest(self, NULL))
        return vg_fail(errors, "cannot start a process for %s: %s", self->path, strerror(errno));
    vg_guest_reply reply = await_reply(self, VG_START_SECONDS);
    stop_guest(self);
    if (!reply.forfeit[0])
        return true;
    VG_SCOPED(vg_buffer) reason = {0};
    add_reason(&reason, &reply);
    vg_report(errors, VG_BAD_INPUT, (vg_place){self->path, reply.line}, "%s",
              reason.size > 0 ? reason.data : "it failed");
    return false;
}

vg_agent *vg_own_agent_new(const char *path, vg_errors *errors) {
    vg_agent *agent = vg_agent_of_kind(&own_kind, path, errors);
    if (!agent)
        return NULL;
    guest_process *self = agent->self;
    self->path = agent->name;
    if (find_language(self, errors) && check_loading(self, errors))
        return agent;
    vg_agent_free(agent);
    return NULL;
}
