/* A search on the ranks of a cluster. Each rank keeps a copy of it, and enters every batch in the same order,
 * so only the new levels travel. The judges' pool must be the one given to vg_cluster_begin. */
#pragma once

#include "base/cluster.h"
#include "generators/elites/illumination.h"

/* Brings the followers' searches, which have just started, to where the leader's stands. */
bool vg_illumination_share(vg_illumination *search, vg_cluster *cluster, vg_errors *errors);

/* Runs one iteration, on all ranks together. */
bool vg_illumination_step_across(vg_illumination *search, vg_judge_pool *judges, vg_cluster *cluster,
                                 vg_errors *errors);
