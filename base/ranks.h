/* Messages between the processes that mpirun or srun starts, which are called ranks. Any thread may send and
 * receive. A thread that waits sleeps, where MPI's own calls would spin. */
#pragma once

#include "base/buffer.h"

#include <stdatomic.h>

/* What a launcher has put in the environment. Without one, or with VGDLAB_ALONE set, both are 1. */
typedef struct vg_launch {
    int ranks, ranks_here; /* in all, and on this machine as far as is known */
} vg_launch;
vg_launch vg_find_launch(void);

typedef struct vg_ranks vg_ranks;

/* Loads MPI and meets the other ranks, once in a process. `own` gets this one's number, from 0. */
vg_ranks *vg_ranks_open(vg_launch launch, int *own, vg_errors *errors);

/* Closing waits for all the ranks to close. Aborting has the launcher end them all, and does not return. */
void vg_ranks_close(vg_ranks *ranks);
void vg_ranks_abort(vg_ranks *ranks, int status);

enum {
    VG_ANY = -1,   /* rank or channel to receive from */
    VG_OTHERS = -2 /* all the other ranks, to send to */
};

/* Messages on one channel keep their order. Channels run from 0 to 32767. */
typedef struct vg_address {
    int rank, channel;
} vg_address;

/* Both are false if memory ran out, or if they were waiting when `give_up`, which may be NULL, was set. The
 * ranks can then only be aborted. Receiving replaces the message, and fills in what `from` left open. */
bool vg_ranks_send(vg_ranks *ranks, vg_address to, const vg_buffer *message, const atomic_bool *give_up);
bool vg_ranks_receive(vg_ranks *ranks, vg_address *from, vg_buffer *message, const atomic_bool *give_up);
