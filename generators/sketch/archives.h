/* Cross-Pollination of Axis-Aligned Archives, with a feasible and an infeasible group (FI-CPA). Each feature
 * has an archive of its own, a row of bins from 0 to 1, and the infeasible group has one more. A newcomer
 * goes to one archive, at random, and always evicts the bin's occupant. Only the bookkeeping is here: a
 * *slot* numbers a bin of an archive, and the caller keeps what is in it. */
#pragma once

#include "base/random.h"

#include <stdbool.h>

enum {
    VG_ARCHIVE_BINS = 65
};

typedef struct vg_archive {
    uint8_t bins[VG_ARCHIVE_BINS]; /* those in use, in order */
    int count;
} vg_archive;

typedef struct vg_archives {
    vg_archive *rows; /* zeroed at the start: one for each feature, and then the infeasible group's */
    int features;
    bool has_feasible;
} vg_archives;

static inline int vg_archive_bin(double value) {
    return value >= 1 ? VG_ARCHIVE_BINS - 1 : value > 0 ? (int)(value * VG_ARCHIVE_BINS) : 0;
}

static inline int vg_archives_slot_count(const vg_archives *archives) {
    return (archives->features + 1) * VG_ARCHIVE_BINS;
}

/* Takes the slot for a value in a row: a feature's number, or `features` for an infeasible newcomer. */
int vg_archives_place(vg_archives *archives, int row, double value);

/* The slot of a parent from a group, or from the other if that is empty. -1 if both are. */
int vg_archives_pick(const vg_archives *archives, bool feasible, vg_random *random);
