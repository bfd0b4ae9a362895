/* A hash table that never stops to grow. Moving a million keys takes the time of many moves, so when the
 * table is full it is set aside, and each later reservation carries a few of its keys over to a larger one.
 */
#ifndef VG_AGENTS_ROSTER_H
#define VG_AGENTS_ROSTER_H

#include "base/table.h"

/* Starts as {0}. If a key is in both tables, the current one has its value. */
typedef struct vg_roster {
    vg_table current, old;
    size_t carried; /* slots of the old table */
} vg_roster;

/* Makes room for `more` new keys, which must be a few dozen at most. False if memory ran out. */
bool vg_roster_reserve(vg_roster *roster, size_t more);
void vg_roster_clear(vg_roster *roster);
void vg_roster_free(vg_roster *roster);

/* As vg_table_put(). */
static inline uint32_t *vg_roster_put(vg_roster *roster, uint64_t key) {
    uint32_t *value = vg_table_put(&roster->current, key);
    if (!*value)
        *value = vg_table_get(&roster->old, key);
    return value;
}

#endif
