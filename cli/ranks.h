/* A command under mpirun: see docs/clusters.md. Without a launcher, all of these do nothing. */
#pragma once

#include "base/cluster.h"
#include "cli/command.h"

/* Sets `call->cluster` and the default threads, or refuses a command that does not spread and whose
 * ranks would all write to one --out. */
bool cli_join_ranks(cli_call *call);

/* Gives the status to exit with, which for a follower is 0 since the leader's stands for all. If the ranks
 * cannot part in step, it prints the problems and ends them all. */
int cli_leave_ranks(cli_call *call, int status);
