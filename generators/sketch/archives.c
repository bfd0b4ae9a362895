#include "generators/sketch/archives.h"

#include <string.h>

int vg_archives_place(vg_archives *archives, int row, double value) {
    vg_archive *archive = &archives->rows[row];
    int bin = vg_archive_bin(value);
    if (!memchr(archive->bins, bin, (size_t)archive->count)) {
        int at = archive->count++;
        for (; at > 0 && archive->bins[at - 1] > bin; at--)
            archive->bins[at] = archive->bins[at - 1];
        archive->bins[at] = (uint8_t)bin;
    }
    archives->has_feasible |= row < archives->features;
    return row * VG_ARCHIVE_BINS + bin;
}

int vg_archives_pick(const vg_archives *archives, bool feasible, vg_random *random) {
    const vg_archive *rows = archives->rows;
    int row = archives->features;
    if (archives->has_feasible && (feasible || rows[row].count == 0)) {
        do
            row = vg_random_below(random, archives->features);
        while (rows[row].count == 0);
    }
    if (rows[row].count == 0)
        return -1;
    return row * VG_ARCHIVE_BINS + rows[row].bins[vg_random_below(random, rows[row].count)];
}
