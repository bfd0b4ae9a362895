/* The only file that knows MPI. The library is loaded here and not linked, so that a run without a launcher
 * neither needs it nor pays for it, and so that one binary takes the Open MPI that a cluster provides. */
#include "base/ranks.h"

#include "base/clock.h"
#include "base/text.h"

#include <dlfcn.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

static int count_in(const char *variable) {
    const char *text = getenv(variable);
    int64_t count;
    return text && vg_parse_integer(text, &count) && count > 0 && count <= INT_MAX ? (int)count : 0;
}

vg_launch vg_find_launch(void) {
    /* mpirun goes first, since under Slurm its ranks also inherit the count of a step that started it. */
    int ranks = count_in("OMPI_COMM_WORLD_SIZE"), here = count_in("OMPI_COMM_WORLD_LOCAL_SIZE");
    bool in_shell = getenv("SLURM_PTY_PORT") && !getenv("PMIX_RANK"); /* of `srun --pty` */
    if (!ranks)
        ranks = count_in("PMI_SIZE");
    if (!ranks && !in_shell)
        ranks = count_in("SLURM_STEP_NUM_TASKS");
    return !ranks || count_in("VGDLAB_ALONE") ? (vg_launch){1, 1} : (vg_launch){ranks, here ? here : 1};
}

#ifdef VG_HAVE_MPI
#include <mpi.h>

/* Open MPI has kept this name, and the interface behind it, since version 3. */
static const char LIBRARY[] = "libmpi.so.40";

/* A sleep is a share of the wait so far, so it adds that share to a wait at most. */
static const double SLEEP_SHARE = 1.0 / 16, LEAST_SLEEP = 20e-6, MOST_SLEEP = 4e-3;

// clang-format off
#define CALLS(X) \
    X(Init_thread) X(Comm_rank) X(Comm_size) X(Isend) X(Iprobe) X(Get_count) X(Irecv) X(Testall) X(Finalize) X(Abort)
// clang-format on

struct vg_ranks {
    pthread_mutex_t lock; /* held during each call */
    int own, count;
    MPI_Comm world;
    MPI_Datatype byte;
#define DECLARE(name) __typeof__(MPI_##name) *(name);
    CALLS(DECLARE)
};

/* It is never unloaded, since its threads and exit handlers outlive MPI_Finalize. */
static bool load(vg_ranks *ranks) {
    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_GLOBAL);
#define FIND(name) &&(ranks->name = dlsym(library, "MPI_" #name))
    return library && (ranks->world = dlsym(library, "ompi_mpi_comm_world")) &&
           (ranks->byte = dlsym(library, "ompi_mpi_byte")) CALLS(FIND);
}

static bool start(vg_ranks *ranks, vg_launch launch, vg_errors *errors) {
    if (!load(ranks))
        return vg_fail(errors, "cannot load Open MPI (%s); install openmpi-bin, or load its module",
                       dlerror());
    int threading;
    if (ranks->Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &threading) != MPI_SUCCESS ||
        threading < MPI_THREAD_SERIALIZED)
        return vg_fail(errors, "cannot start Open MPI with threads");
    ranks->Comm_rank(ranks->world, &ranks->own);
    ranks->Comm_size(ranks->world, &ranks->count);
    if (ranks->count == launch.ranks)
        return true;
    ranks->Finalize();
    return vg_fail(errors,
                   "%d ranks were started, but Open MPI finds %d; start them with its own mpirun or with "
                   "'srun --mpi=pmix', or set VGDLAB_ALONE=1 if each has its own --out",
                   launch.ranks, ranks->count);
}

vg_ranks *vg_ranks_open(vg_launch launch, int *own, vg_errors *errors) {
    vg_ranks *ranks = vg_allocate(1, sizeof *ranks, errors);
    if (!ranks || !start(ranks, launch, errors)) {
        free(ranks);
        return NULL;
    }
    pthread_mutex_init(&ranks->lock, NULL);
    *own = ranks->own;
    return ranks;
}

void vg_ranks_close(vg_ranks *ranks) {
    ranks->Finalize();
    pthread_mutex_destroy(&ranks->lock);
    free(ranks);
}

void vg_ranks_abort(vg_ranks *ranks, int status) {
    ranks->Abort(ranks->world, status);
}

typedef struct waiting {
    const atomic_bool *give_up;
    double since;
    int polls;
} waiting;

/* Between two polls; it lets go of the lock meanwhile. Every second one follows at once, since a poll that
 * fails is what makes MPI look at the network. */
static bool sleep_between_polls(vg_ranks *ranks, waiting *wait) {
    if (wait->polls++ % 2 == 0)
        return true;
    if (wait->give_up && *wait->give_up)
        return false;
    double seconds = fmin(fmax(SLEEP_SHARE * (vg_wall_seconds() - wait->since), LEAST_SLEEP), MOST_SLEEP);
    pthread_mutex_unlock(&ranks->lock);
    nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * seconds)}, NULL);
    pthread_mutex_lock(&ranks->lock);
    return true;
}

static bool finish(vg_ranks *ranks, MPI_Request *requests, int count, const atomic_bool *give_up) {
    waiting wait = {give_up, vg_wall_seconds()};
    int finished;
    do
        ranks->Testall(count, requests, &finished, MPI_STATUSES_IGNORE);
    while (!finished && sleep_between_polls(ranks, &wait));
    return finished;
}

bool vg_ranks_send(vg_ranks *ranks, vg_address to, const vg_buffer *message, const atomic_bool *give_up) {
    int count = to.rank == VG_OTHERS ? ranks->count - 1 : 1;
    MPI_Request *requests = calloc((size_t)count, sizeof(MPI_Request));
    bool sent = requests && !message->failed && message->size <= INT_MAX;
    pthread_mutex_lock(&ranks->lock);
    for (int i = 0; sent && i < count; i++)
        ranks->Isend(message->data, (int)message->size, ranks->byte,
                     to.rank == VG_OTHERS ? i + (i >= ranks->own) : to.rank, to.channel, ranks->world,
                     &requests[i]);
    sent = sent && finish(ranks, requests, count, give_up);
    pthread_mutex_unlock(&ranks->lock);
    free(requests);
    return sent;
}

static bool receive_found(vg_ranks *ranks, const MPI_Status *found, vg_buffer *message,
                          const atomic_bool *give_up) {
    int size;
    ranks->Get_count(found, ranks->byte, &size);
    if (!VG_RESERVE(message->data, message->capacity, (size_t)size + 1))
        return false;
    message->size = (size_t)size;
    message->data[size] = '\0';
    MPI_Request request;
    ranks->Irecv(message->data, size, ranks->byte, found->MPI_SOURCE, found->MPI_TAG, ranks->world, &request);
    return finish(ranks, &request, 1, give_up);
}

bool vg_ranks_receive(vg_ranks *ranks, vg_address *from, vg_buffer *message, const atomic_bool *give_up) {
    waiting wait = {give_up, vg_wall_seconds()};
    MPI_Status status;
    int found;
    pthread_mutex_lock(&ranks->lock);
    do
        ranks->Iprobe(from->rank == VG_ANY ? MPI_ANY_SOURCE : from->rank,
                      from->channel == VG_ANY ? MPI_ANY_TAG : from->channel, ranks->world, &found, &status);
    while (!found && sleep_between_polls(ranks, &wait));
    bool received = found && receive_found(ranks, &status, message, give_up);
    pthread_mutex_unlock(&ranks->lock);
    if (received)
        *from = (vg_address){status.MPI_SOURCE, status.MPI_TAG};
    return received;
}

#else

vg_ranks *vg_ranks_open(vg_launch launch, int *own, vg_errors *errors) {
    *own = 0;
    vg_fail(
        errors,
        "%d ranks were started, but this vgdlab was built without MPI; install libopenmpi-dev and build it "
        "again, or set VGDLAB_ALONE=1 if each has its own --out",
        launch.ranks);
    return NULL;
}

/* No ranks can be opened, so nothing calls these. */

void vg_ranks_close(vg_ranks *ranks) {
    (void)ranks;
}

void vg_ranks_abort(vg_ranks *ranks, int status) {
    (void)ranks, (void)status;
}

bool vg_ranks_send(vg_ranks *ranks, vg_address to, const vg_buffer *message, const atomic_bool *give_up) {
    (void)ranks, (void)to, (void)message, (void)give_up;
    return false;
}

bool vg_ranks_receive(vg_ranks *ranks, vg_address *from, vg_buffer *message, const atomic_bool *give_up) {
    (void)ranks, (void)from, (void)message, (void)give_up;
    return false;
}

#endif
