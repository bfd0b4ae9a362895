/* Channel 0 carries what concerns a whole rank: its hello, and the leader's orders. Each thread of a follower
 * has a channel of its own, on which it hands in a result and gets its next job in reply. */
#include "base/cluster.h"

#include "base/clock.h"
#include "base/json.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    LEADER = 0,
    NO_JOB = -1
};

typedef enum kind {
    /* From a follower. `number` is its threads in a hello, and otherwise the job. */
    READY,
    RESULT,
    FAILED, /* the text has the problems */
    STOPPED,
    /* From the leader. */
    TEXT,
    BATCH,
    JOB,
    DISMISSAL
} kind;

/* It follows a message's text. */
typedef struct message_tag {
    kind kind;
    int number;
    uint64_t plan;
    double waited, cpu; /* seconds that a job was waited for, and that it took */
} message_tag;

struct vg_cluster {
    vg_ranks *ranks;
    int rank, count;
    int remote_threads;
    vg_pool *pool;
    atomic_bool *stop;
    atomic_bool is_broken; /* a message was not sent or received */
    bool has_started, is_dismissed;
    vg_buffer *timings;
    int batches;
    double last_batch_ended; /* on the clock of the thread's processor time */
};

vg_cluster *vg_cluster_join(vg_launch launch, atomic_bool *stop, vg_buffer *timings, vg_errors *errors) {
    vg_cluster *cluster = vg_allocate(1, sizeof *cluster, errors);
    if (!cluster)
        return NULL;
    *cluster = (vg_cluster){.count = launch.ranks, .stop = stop, .timings = timings};
    if ((cluster->ranks = vg_ranks_open(launch, &cluster->rank, errors)))
        return cluster;
    free(cluster);
    return NULL;
}

bool vg_cluster_follows(const vg_cluster *cluster) {
    return cluster && cluster->rank != LEADER;
}

/* ---- Messages ---- */

/* A follower waits for its leader whatever happens, and is ended by the launcher if that has died. */
static const atomic_bool *give_up_flag(const vg_cluster *cluster) {
    return cluster->rank == LEADER ? cluster->stop : NULL;
}

static bool send_message(vg_cluster *cluster, vg_address to, message_tag tag, const vg_buffer *text) {
    VG_SCOPED(vg_buffer) message = {.failed = text && text->failed};
    if (text)
        vg_buffer_add(&message, text->data, text->size);
    vg_buffer_add(&message, &tag, sizeof tag);
    if (!cluster->is_broken && !vg_ranks_send(cluster->ranks, to, &message, give_up_flag(cluster)))
        cluster->is_broken = true;
    return !cluster->is_broken;
}

static bool receive_message(vg_cluster *cluster, vg_address *from, message_tag *tag, vg_buffer *text) {
    if (cluster->is_broken || !vg_ranks_receive(cluster->ranks, from, text, give_up_flag(cluster)) ||
        text->size < sizeof *tag) {
        cluster->is_broken = true;
        return false;
    }
    text->size -= sizeof *tag;
    memcpy(tag, text->data + text->size, sizeof *tag);
    text->data[text->size] = '\0';
    return true;
}

static bool check_messages(const vg_cluster *cluster, vg_errors *errors) {
    return !cluster->is_broken || (cluster->rank == LEADER && *cluster->stop) ||
           vg_fail(errors, "rank %d has no memory for a message", cluster->rank);
}

/* The leader gives an order, and a follower waits for one. */
static bool order(vg_cluster *cluster, kind expected, vg_buffer *text, vg_errors *errors) {
    message_tag tag = {expected};
    VG_SCOPED(vg_buffer) unread = {0};
    if (cluster->rank == LEADER)
        send_message(cluster, (vg_address){VG_OTHERS, 0}, tag, text);
    else if (receive_message(cluster, &(vg_address){LEADER, 0}, &tag, text ? text : &unread))
        cluster->is_dismissed = tag.kind == DISMISSAL;
    return check_messages(cluster, errors) && tag.kind == expected;
}

bool vg_cluster_share(vg_cluster *cluster, vg_buffer *text, vg_errors *errors) {
    if (cluster->timings)
        vg_buffer_printf(cluster->timings, "share,%d,,,%zu,,,\n", cluster->batches, text->size);
    return order(cluster, TEXT, text, errors);
}

static bool report_failure(const vg_buffer *text, vg_errors *errors) {
    VG_OWNED(cJSON) problems = cJSON_Parse(text->data);
    bool is_read = problems && vg_json_read_problems(problems, errors);
    return !is_read && vg_out_of_memory(errors);
}

/* ---- Starting and leaving ---- */

static bool receive_hellos(vg_cluster *cluster, uint64_t plan, vg_errors *errors) {
    VG_SCOPED(vg_buffer) text = {0};
    message_tag hello;
    bool agree = true;
    for (int rank = 1;
         rank < cluster->count && receive_message(cluster, &(vg_address){rank, 0}, &hello, &text); rank++) {
        cluster->remote_threads += hello.number;
        if (agree && hello.kind == FAILED)
            agree = report_failure(&text, errors);
        else if (agree && hello.plan != plan)
            agree = vg_refuse(errors,
                              "rank %d has other options, files or another version of vgdlab than rank 0; "
                              "give every rank the same",
                              rank);
    }
    return agree && check_messages(cluster, errors);
}

bool vg_cluster_begin(vg_cluster *cluster, uint64_t plan, vg_pool *pool, vg_errors *errors) {
    cluster->has_started = true;
    cluster->pool = pool;
    if (cluster->timings)
        vg_buffer_text(cluster->timings, "event,batch,job,rank,bytes,cpu,waited,serial\n");
    if (cluster->rank == LEADER)
        return receive_hellos(cluster, plan, errors);
    send_message(cluster, (vg_address){LEADER, 0}, (message_tag){READY, vg_pool_size(pool), plan}, NULL);
    return check_messages(cluster, errors);
}

static void send_failure(vg_cluster *cluster, vg_errors *errors) {
    char host[256] = "";
    gethostname(host, sizeof host - 1);
    vg_fail(errors, "that was rank %d, on %s; every rank must be able to read the same files", cluster->rank,
            host);
    VG_SCOPED(vg_buffer) problems = {0};
    vg_json_problems(&problems, NULL, errors);
    send_message(cluster, (vg_address){LEADER, 0}, (message_tag){FAILED}, &problems);
}

bool vg_cluster_leave(vg_cluster *cluster, bool has_finished, vg_errors *errors) {
    if (cluster->rank == LEADER) {
        if (!cluster->has_started)
            receive_hellos(cluster, 0, NULL);
        cluster->is_dismissed = order(cluster, DISMISSAL, NULL, NULL) && !*cluster->stop;
    } else if (!cluster->has_started) {
        send_failure(cluster, errors);
    }
    if (cluster->rank != LEADER && !cluster->is_dismissed && (has_finished || !cluster->has_started))
        order(cluster, DISMISSAL, NULL, errors);
    if (!cluster->is_dismissed)
        return false;
    if (cluster->rank != LEADER)
        vg_errors_clear(errors);
    vg_ranks_close(cluster->ranks);
    free(cluster);
    return true;
}

void vg_cluster_abort(vg_cluster *cluster, int status) {
    vg_ranks_abort(cluster->ranks, status);
}

/* ---- Jobs ---- */

typedef struct batch {
    vg_cluster *cluster;
    const vg_cluster_jobs *jobs;
    pthread_mutex_t lock; /* guards the fields below, the timings and the leader's callbacks */
    vg_errors *errors;
    int next;
    bool has_failed;
} batch;

/* Replaces the text with the job's result or problems. */
static message_tag run_job(const batch *work, int index, int worker, vg_buffer *text) {
    double started = vg_cpu_seconds();
    VG_OWNED(vg_errors) errors = vg_errors_new();
    vg_buffer_free(text);
    vg_buffer_text(text, "");
    bool done = errors && work->jobs->run(work->jobs->context, index, worker, text, errors) && !text->failed;
    if (!done) {
        vg_buffer_free(text);
        vg_json_problems(text, NULL, errors);
    }
    return (message_tag){!done                  ? FAILED
                         : *work->cluster->stop ? STOPPED
                                                : RESULT,
                         index, .cpu = vg_cpu_seconds() - started};
}

static void work_for_leader(void *context, int thread, int worker) {
    const batch *work = context;
    vg_address leader = {LEADER, 1 + thread};
    VG_SCOPED(vg_buffer) text = {0};
    message_tag report = {RESULT, NO_JOB}, reply;
    for (double asked = vg_wall_seconds();
         send_message(work->cluster, leader, report, &text) &&
         receive_message(work->cluster, &leader, &reply, &text) && reply.number != NO_JOB;
         asked = vg_wall_seconds()) {
        double waited = vg_wall_seconds() - asked;
        report = run_job(work, reply.number, worker, &text);
        report.waited = waited;
    }
}

/* The leader takes a thread's report, and gives its next job. */
static int exchange(batch *work, message_tag report, vg_buffer *text) {
    const vg_cluster_jobs *jobs = work->jobs;
    pthread_mutex_lock(&work->lock);
    if (report.kind == STOPPED)
        *work->cluster->stop = true;
    if (report.number != NO_JOB && !work->has_failed)
        work->has_failed =
            !(report.kind == FAILED ? report_failure(text, work->errors)
                                    : jobs->take(jobs->context, report.number, text->data, work->errors));
    while (work->next < jobs->count && jobs->is_done && jobs->is_done(jobs->context, work->next))
        work->next++;
    int next = work->has_failed || *work->cluster->stop || work->next == jobs->count ? NO_JOB : work->next++;
    pthread_mutex_unlock(&work->lock);
    return next;
}

static void note_timing(batch *work, int rank, message_tag report, size_t bytes, double serial) {
    if (report.number == NO_JOB)
        return;
    pthread_mutex_lock(&work->lock);
    vg_buffer_printf(work->cluster->timings, "job,%d,%d,%d,%zu,%.6f,%.6f,%.6f\n", work->cluster->batches,
                     report.number, rank, bytes, report.cpu, report.waited, serial);
    pthread_mutex_unlock(&work->lock);
}

static int answer(batch *work, vg_address asker, message_tag report, vg_buffer *text) {
    double started = vg_cpu_seconds();
    int next = exchange(work, report, text);
    if (asker.rank != LEADER)
        send_message(work->cluster, asker, (message_tag){JOB, next}, NULL);
    if (work->cluster->timings)
        note_timing(work, asker.rank, report, text->size, vg_cpu_seconds() - started);
    return next;
}

static void work_as_leader(void *context, int thread, int worker) {
    VG_SCOPED(vg_buffer) text = {0};
    message_tag report = {RESULT, NO_JOB};
    for (int index; (index = answer(context, (vg_address){LEADER, 1 + thread}, report, &text)) != NO_JOB;)
        report = run_job(context, index, worker, &text);
}

static void *dispatch(void *context) {
    batch *work = context;
    VG_SCOPED(vg_buffer) text = {0};
    for (int busy = work->cluster->remote_threads; busy > 0;) {
        vg_address asker = {VG_ANY, VG_ANY};
        message_tag report;
        if (!receive_message(work->cluster, &asker, &report, &text))
            break;
        busy -= answer(work, asker, report, &text) == NO_JOB;
    }
    return NULL;
}

static bool lead(batch *work) {
    vg_cluster *cluster = work->cluster;
    if (cluster->timings && cluster->batches > 0)
        vg_buffer_printf(cluster->timings, "between,%d,,,,,,%.6f\n", cluster->batches,
                         vg_cpu_seconds() - cluster->last_batch_ended);
    pthread_t dispatcher;
    int cause = pthread_create(&dispatcher, NULL, dispatch, work);
    if (cause) {
        cluster->is_broken = true;
        return vg_fail(work->errors, "cannot start a thread: %s", strerror(cause));
    }
    vg_pool_run(cluster->pool, vg_pool_size(cluster->pool), work_as_leader, work);
    pthread_join(dispatcher, NULL);
    cluster->batches++;
    cluster->last_batch_ended = vg_cpu_seconds();
    return !work->has_failed;
}

bool vg_cluster_run(vg_cluster *cluster, const vg_cluster_jobs *jobs, vg_errors *errors) {
    batch work = {cluster, jobs, PTHREAD_MUTEX_INITIALIZER, errors};
    bool done = order(cluster, BATCH, NULL, errors);
    if (done && cluster->rank == LEADER)
        done = lead(&work);
    else if (done)
        vg_pool_run(cluster->pool, vg_pool_size(cluster->pool), work_for_leader, &work);
    pthread_mutex_destroy(&work.lock);
    return done && check_messages(cluster, errors);
}
