#include "cli/ranks.h"

#include "base/file.h"
#include "cli/progress.h"

#include <stdlib.h>
#include <unistd.h>

static const char TIMINGS_VARIABLE[] = "VGDLAB_TIMINGS";

/* mpirun may bind several ranks to the same cores, or none to any. */
static int share_of_cores(vg_launch launch) {
    int share = (int)sysconf(_SC_NPROCESSORS_ONLN) / launch.ranks_here, usable = vg_usable_cores();
    return share < 1 ? 1 : share < usable ? share : usable;
}

bool cli_join_ranks(cli_call *call) {
    vg_launch launch = vg_find_launch();
    if (launch.ranks == 1 || cli_asks_for_help(call))
        return true;
    if (!call->command->spreads)
        return !cli_given(call, "out") ||
               vg_refuse(call->errors,
                         "%d ranks were started, but only generate, illuminate and bench spread over ranks; "
                         "run %s as one "
                         "process, or set VGDLAB_ALONE=1 if each rank has work of its own",
                         launch.ranks, call->command->name);
    call->threads = share_of_cores(launch);
    call->cluster = vg_cluster_join(launch, cli_catch_interrupts(),
                                    getenv(TIMINGS_VARIABLE) ? &call->timings : NULL, call->errors);
    return call->cluster != NULL;
}

int cli_leave_ranks(cli_call *call, int status) {
    vg_cluster *cluster = call->cluster;
    if (!cluster)
        return status;
    bool follows = vg_cluster_follows(cluster);
    call->cluster = NULL;
    if (!follows && call->timings.size > 0 &&
        !vg_file_write(getenv(TIMINGS_VARIABLE), &call->timings, call->errors))
        status = status ? status : CLI_FAILED;
    vg_buffer_free(&call->timings);
    if (!follows)
        cli_flush_warnings(call);
    if (vg_cluster_leave(cluster, status == CLI_OK, call->errors))
        return follows ? CLI_OK : status;
    cli_flush_warnings(call);
    vg_cluster_abort(cluster, status);
    return status;
}
